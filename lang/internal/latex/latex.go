// Package latex sets printed terms and derivations as mathematics.
package latex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"sysrepl/kernel"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// Math turns what a [printer.Printer.Braced] printed into mathematics in the paper's notation.
func Math(text string) string {
	var b strings.Builder
	symbols := latexSymbols()
	for text != "" {
		word := text[:len(text)-len(strings.TrimLeftFunc(text, syntax.IsNameRune))]
		if strings.HasPrefix(text[len(word):], "{") {
			word = strings.TrimSuffix(word, "_") // a port
		}
		r, n := utf8.DecodeRuneInString(text)
		switch {
		case symbols[word] != "":
			b.WriteString(symbols[word])
		case r == '\'' && word != "":
			b.WriteString(`\mathit{` + word[1:] + `}`)
		case word != "" && strings.Trim(word, "0123456789") == "" || word == "G" || word != "" && strings.TrimRight(word, "'") == "F":
			b.WriteString(word)
		case word != "":
			b.WriteString(`\textsf{` + latexName(word, symbols) + `}`)
		case symbols[text[:n]] != "":
			word = text[:n]
			b.WriteString(symbols[word])
		default:
			word = text[:n]
			b.WriteString(word)
		}
		text = text[len(word):]
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

func latexSymbols() map[string]string {
	symbols := map[string]string{
		"×": `\times `, "∘": `\circ `, "→": `\longrightarrow `, "⊗": `\otimes `, "⊕": `\oplus `, "◁": `\triangleleft `, "…": `\ldots `,
		"⟨": `\langle `, "⟩": ` \rangle`, "⌈": `\lceil `, "⌉": ` \rceil`, "?": `{?}`, "@": `\textsf{@}`, "′": `{}'`, "Id": `\mathrm{Id}`, "id": `\mathrm{id}`,
		"π₁": `\pi_1`, "π₂": `\pi_2`, "κ₁": `\kappa_1`, "κ₂": `\kappa_2`, "δ₁": `\delta_1`, "δ₂": `\delta_2`, "σπ": `\sigma_\pi`, "σκ": `\sigma_\kappa`,
	}
	greek := map[string]string{
		"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "ζ": "zeta", "η": "eta", "θ": "theta",
		"ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi", "ρ": "rho",
		"σ": "sigma", "τ": "tau", "υ": "upsilon", "φ": "varphi", "χ": "chi", "ψ": "psi", "ω": "omega",
		"Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Ξ": "Xi", "Π": "Pi", "Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega",
	}
	for letter, name := range greek {
		symbols[letter] = `\` + name
	}
	return symbols
}

// latexName spells a user's name in what plain LaTeX can set. A letter that it cannot is shown by its code.
func latexName(name string, symbols map[string]string) string {
	accents := map[rune]string{0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c"}
	letters := map[rune]string{'_': `\_`, '\'': `$'$`, 'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`}
	var b strings.Builder
	for _, r := range name {
		switch parts := []rune(norm.NFD.String(string(r))); {
		case letters[r] != "":
			b.WriteString(letters[r])
		case r <= unicode.MaxASCII:
			b.WriteRune(r)
		case symbols[string(r)] != "":
			b.WriteString("$" + symbols[string(r)] + "$")
		case r >= '₀' && r <= '₉':
			fmt.Fprintf(&b, "$_%d$", r-'₀')
		case len(parts) == 2 && parts[0] <= unicode.MaxASCII && accents[parts[1]] != "":
			fmt.Fprintf(&b, `\%s{%c}`, accents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&b, "[U+%04X]", r)
		}
	}
	return b.String()
}

// Proof sets a derivation from a [printer.Printer.Braced] as a tree of fractions.
func Proof(all []printer.Judgement) (string, error) {
	const most, deepest = 60, 20 // beyond these, TeX runs out of width or of groups
	for _, j := range all {
		if len(all) > most || j.Depth > deepest || strings.Contains(j.Term+j.Type, "…") {
			return "", &kernel.LimitError{Name: fmt.Sprintf("short lines, %d deep, in a derivation for LaTeX", deepest), Max: most}
		}
	}
	var proof func() string
	proof = func() string {
		j, indent := all[0], strings.Repeat("  ", all[0].Depth)
		var premises []string
		for all = all[1:]; len(all) > 0 && all[0].Depth > j.Depth; {
			premises = append(premises, proof())
		}
		above := ""
		if premises != nil {
			above = "\n" + strings.Join(premises, " \\quad\n") + "\n" + indent
		}
		return indent + `\dfrac{` + above + `}{\Gamma \vdash ` + Math(j.Term+" : "+j.Type) + "}"
	}
	return proof(), nil
}
