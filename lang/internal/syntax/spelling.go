package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Spelling is one symbol of the language.
type Spelling struct {
	Paper, ASCII string
	Escape       string // what Tab turns into the symbol, after a backslash
	others       string // what people also type or paste, separated by spaces
	kind         tokenKind
}

// spellings lists every symbol. Within the program each has its Paper form.
var spellings = []Spelling{
	{"×", "*", "times", "✕ ⨯ ∗", tOperator},
	{"+", "+", "", "＋", tOperator},
	{"∘", ".", "circ", "◦ ○ ⚬ ° · ⋅", tOperator},
	{"→", "->", "to", "⟶ −> −→ –> ➝ ➔", tOperator},
	{"⊗", "<*>", "otimes", "⨂", tOperator},
	{"⊕", "<+>", "oplus", "⨁", tOperator},
	{"⊛", "<@>", "circledast", "⍟", tOperator},
	{"≲", "<~", "lesssim", "≲◇ ≲⋄ ≲♢ ≲◊ ≲_◇ ≲_⋄", tOperator},
	{"≴", "!<~", "nlesssim", "≲\u0338 \u0338≲ !≲", tOperator},
	{"◁", "<|", "triangleleft", "⊲ ◃", tOperator},
	{"∥", "||", "parallel", "‖", tOperator},
	{"==", "==", "", "⩵ ≟", tOperator},
	{"≠", "!=", "ne", "=\u0338", tOperator},
	{"≤", "<=", "le", "⩽", tOperator},
	{"≥", ">=", "ge", "⩾", tOperator},
	{"-", "-", "", "−", tOperator},
	{":=", ":=", "", "≔", tPunctuation},
	{"|", "|", "", "", tBar},
	{"=>", "=>", "", "⇒ ↦", tPunctuation},
	{"=", "=", "", "", tPunctuation},
	{",", ",", "", "，", tPunctuation},
	{":", ":", "", "∶ ：", tPunctuation},
	{";", ";", "", "", tPunctuation},
	{"^", "^", "", "ˆ", tPunctuation},
	{"~", "~", "", "∼ ˜", tPunctuation},
	{"(", "(", "", "（", tOpen},
	{")", ")", "", "）", tClose},
	{"[", "[", "", "", tOpen},
	{"]", "]", "", "", tClose},
	{"⟨", "<", "langle", "\u2329 \u3008 ‹ ❬ ⧼ ˂", tOpen},
	{"⟩", ">", "rangle", "\u232a \u3009 › ❭ ⧽ ˃", tClose},
	{"⌈", "{", "lceil", "⎡", tOpen},
	{"⌉", "}", "rceil", "⎤", tClose},
	{"μ", "mu", "mu", "", tName},
	{"ω", "omega", "omega", "", tName},
	{"α", "alpha", "alpha", "", tName},
	{"β", "beta", "beta", "", tName},
	{"θ", "theta", "theta", "", tName},
	{"π₁", "pi1", "pi1", "π1 π_1 pi_1", tName},
	{"π₂", "pi2", "pi2", "π2 π_2 pi_2", tName},
	{"κ₁", "kappa1", "kappa1", "κ1 κ_1 kappa_1", tName},
	{"κ₂", "kappa2", "kappa2", "κ2 κ_2 kappa_2", tName},
	{"δ₁", "delta1", "delta1", "δ1 δ_1 delta_1", tName},
	{"δ₂", "delta2", "delta2", "δ2 δ_2 delta_2", tName},
	{"σπ", "sigma_pi", "sigma_pi", "σ_π", tName},
	{"σκ", "sigma_kappa", "sigma_kappa", "σ_κ", tName},
}

// Spellings returns the symbols of the language.
func Spellings() []Spelling { return append([]Spelling(nil), spellings...) }

// spelled finds a symbol by any of its forms.
var spelled = func() map[string]*Spelling {
	index := make(map[string]*Spelling, 4*len(spellings))
	for i := range spellings {
		s := &spellings[i]
		index[s.Paper], index[s.ASCII] = s, s
		for form := range strings.FieldsSeq(s.others) {
			index[form] = s
		}
	}
	return index
}()

// symbolAt returns the longest symbol that text begins with, and its length.
func symbolAt(text string) (symbol *Spelling, length int) {
	const longest = 3
	for i, n := 0, 0; i < longest && n < len(text); i++ {
		_, size := utf8.DecodeRuneInString(text[n:])
		n += size
		if s := spelled[text[:n]]; s != nil && s.kind != tName {
			symbol, length = s, n
		}
	}
	return symbol, length
}

// Canonical returns the one form that all the spellings of a name or symbol share.
func Canonical(name string) string {
	if s := spelled[name]; s != nil {
		return s.Paper
	}
	if !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return name
	}
	var b strings.Builder
	for _, r := range name {
		switch {
		case isInvisible(r):
		case r == '′' || r == '’':
			b.WriteByte('\'')
		case r >= 0x1d400 && r <= 0x1d7ff, r >= 'ﬀ' && r <= 'ﬆ', r == 'ℎ': // a PDF's italics and ligatures
			b.WriteString(norm.NFKC.String(string(r)))
		default:
			b.WriteRune(r)
		}
	}
	if s := spelled[norm.NFKC.String(b.String())]; s != nil {
		return s.Paper
	}
	return norm.NFC.String(b.String())
}

// ASCII respells the symbols in text. Users' names stay as they are.
func ASCII(text string) string {
	var b strings.Builder
	for text != "" {
		n := nameLength(text)
		if n == 0 {
			_, n = utf8.DecodeRuneInString(text)
		}
		if s := spelled[text[:n]]; s != nil {
			b.WriteString(s.ASCII)
		} else {
			b.WriteString(text[:n])
		}
		text = text[n:]
	}
	return b.String()
}

func isInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

// IsNameRune reports whether r can be part of a name.
func IsNameRune(r rune) bool {
	return unicode.IsLetter(r) && r != 'ˆ' || unicode.IsNumber(r) || unicode.IsMark(r) && r != '\u0338' ||
		r == '_' || r == '\'' || r == '′' || r == '’'
}

// nameLength returns how many bytes at the start of text make up one word.
func nameLength(text string) (n int) {
	for i, r := range text {
		switch {
		case IsNameRune(r):
			n = i + utf8.RuneLen(r)
		case n == 0 || !isInvisible(r) || keywordOf(text[:n]) != NoKeyword:
			return n
		}
	}
	return n
}
