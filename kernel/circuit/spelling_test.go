package circuit

import (
	"regexp"
	"strings"
	"testing"
)

func TestOrdinaryNamesAreSpelledAsTheyAre(t *testing.T) {
	for _, name := range []string{"P", "xor_2", "f_prime", "Caf_u00e9", "top", "P_C", "P_bench", "WIDER", "data", "a__b"} {
		if spellFunction(name) != name || spellSystem(name) != name || spellWidth(name) != name+"_WIDTH" {
			t.Errorf("%s is spelled %s, %s and %s", name, spellFunction(name), spellSystem(name), spellWidth(name))
		}
	}
}

func TestNoTwoNamesShareASpelling(t *testing.T) {
	pieces := []string{"", "xor", "f", "_", "2", "0", "'", "prime", "é", "u00e9", "𐐀", "\u1040", "_WIDTH", "sel", strings.Repeat("a", 99)}
	identifier := regexp.MustCompile(`^[A-Za-z_]\w{0,119}$`)
	modules, widths := map[string]string{}, map[string]string{}
	check := func(seen map[string]string, name, spelling string) {
		if other, ok := seen[spelling]; ok && other != name || !identifier.MatchString(spelling) {
			t.Fatalf("%q is spelled %s; so is %q", name, spelling, other)
		}
		seen[spelling] = name
	}
	for _, a := range pieces[1:] {
		for _, b := range pieces {
			for _, c := range pieces {
				name := a + b + c
				check(modules, name, spellFunction(name))
				check(modules, name, spellSystem(name))
				check(widths, name, spellWidth(name))
			}
		}
	}
}
