package circuit

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// Modules and width parameters are seen from other files. So the spelling of each
// depends on the user's name alone, and no two names share one. A name stays as
// it is where it can. Any other begins with _, as none of the user's names does.

const (
	longestName = 100
	widthSuffix = "_WIDTH"

	// ownNames are those that the modules written here declare, and Verilator's name for the root of a design.
	ownNames = "clk rst param state unused call arg result dut cycle scramble bits crc i TOP"
)

// spellFunction returns the name of the module for an opaque function.
func spellFunction(name string) string {
	if isPlain(name) && !slices.Contains(strings.Fields(reserved+" "+ownNames), name) {
		return name
	}
	return escape(name)
}

// spellSystem returns the name of the module for a system. Verilator does not let
// the top module share its name with one of its own ports or parameters.
func spellSystem(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	isPort := stem != name && (stem == "sel" || stem == "data")
	if isPort || strings.HasSuffix(name, widthSuffix) {
		return escape(name)
	}
	return spellFunction(name)
}

// spellChannel returns what the names of the signals of a channel begin with.
func spellChannel(name string) string {
	if isPlain(name) {
		return name
	}
	return escape(name)
}

// spellWidth returns the name of the parameter for the width of a type.
func spellWidth(name string) string {
	if isPlain(name) {
		return name + widthSuffix
	}
	return escape(name) + widthSuffix
}

func isLetter(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }

func isLetterOrDigit(r rune) bool { return isLetter(r) || r >= '0' && r <= '9' }

// isPlain reports whether a name has the form of an identifier that begins with a letter.
func isPlain(name string) bool {
	isOdd := func(r rune) bool { return !isLetterOrDigit(r) && r != '_' }
	return name != "" && len(name) <= longestName && isLetter(rune(name[0])) && !strings.ContainsFunc(name, isOdd)
}

// escape spells any name. After the first _, each _ begins a code, so the name
// can be read back; but the end of a very long one is replaced by a hash.
func escape(name string) string {
	var b strings.Builder
	b.WriteByte('_')
	for i, r := range name {
		switch {
		case isLetter(r) || i > 0 && isLetterOrDigit(r):
			b.WriteRune(r)
		case i == 0: // Verilator has its own uses for a double _
			fmt.Fprintf(&b, "0%s", code(r))
		default:
			fmt.Fprintf(&b, "_%s", code(r))
		}
	}
	if b.Len() <= longestName {
		return b.String()
	}
	hash := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%s_h%x", strings.TrimRight(b.String()[:longestName/2], "_"), hash[:16])
}

// code spells one character. No code is the beginning of another.
func code(r rune) string {
	switch {
	case r == '_':
		return "0"
	case r == '\'':
		return "prime"
	case r > 0xffff:
		return fmt.Sprintf("U%06x", r)
	}
	return fmt.Sprintf("u%04x", r)
}
