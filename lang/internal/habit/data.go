package habit

import (
	"strings"

	"sysrepl/lang/internal/syntax"
)

// dataHabits are other ways to write types, records and networks.
func dataHabits() []habit {
	return []habit{
		{"an array is a map from numbers, as in Map(Fin(4), V)", func(d *draft, i int) []edit {
			if !d.is(i, "[") || !d.isInType(i-1) || !d.isWord(i-1) || d.is(i-1, "Fin") || !d.is(i+2, "]") || !d.isNumeral(i+1) {
				return nil
			}
			return []edit{d.replace(i-1, i+3, "Map(Fin("+d.written(i+1, i+2)+"), "+d.written(i-1, i)+")")}
		}},
		{"the arguments of a type or a variant stand in parentheses, as in Map(K, V) or Add(N)", typeArguments},
		{"a record is declared as in type R = (a: A, b: B)", recordType},
		{"a product of types is written with ×, which is * in ASCII, and the unit type is 1", tupleType},
		{"a function takes its arguments as one product, as in A × B → C", changing("*", func(d *draft, i int) bool {
			return d.is(i, "→") && d.statement.Keyword.DeclaresFunctions() && d.is(d.until(i+1, "→"), "→")
		})},
		{"a record is built as in R(a = x, b = y), and r(a = x) is r with another a", recordValue},
		{"a field is selected with a dot", changing(".", func(d *draft, i int) bool {
			return d.is(i, "→") && d.isNamed(i) && d.isWord(i-1) && d.isWord(i+1) && d.spaceAfter(i-1) != "" && d.spaceAfter(i) != ""
		})},
		{"a map is read with m[k]", func(d *draft, i int) []edit {
			if !d.isNamed(i) || !d.is(i, "∘") || !d.isForeign(i+1, "get", "at", "lookup") || !d.is(i+2, "(") || d.closer[i+2] > d.last() {
				return nil
			}
			return []edit{d.replace(i, i+3, "["), d.change(d.closer[i+2], "]")}
		}},
		{"systems run side by side as the parts of a network", sideBySide},
		{"the parts of a network stand in braces, with commas between them: network { A, B }", network},
		{"channels are renamed as in S[out = a, in = b]", renaming},
	}
}

// isInType reports whether a token is in a statement that holds nothing but types, after its = or colon.
func (d *draft) isInType(i int) bool {
	return (d.is(0, "type") || d.statement.Keyword.DeclaresFunctions()) && i > d.until(0, "=", ":")
}

// parenthesized makes parentheses of the brackets that open at i, and closes up the space around them.
func (d *draft) parenthesized(i int) []edit {
	end := d.closer[i]
	if end > d.last() {
		return nil
	}
	open := d.remove(i)
	open.text = "("
	if d.isWord(i - 1) {
		open.start = d.tokens[i-1].Span.End
	}
	if d.is(end-1, ",") {
		return []edit{open, d.replace(end-1, end+1, ")")}
	}
	return []edit{open, d.attach(end, end+1, ")")}
}

// typeArguments mends Map<K, V>, Map[K, V], Map K V and Add of N.
func typeArguments(d *draft, i int) []edit {
	if !d.isWord(i-1) || !d.isInType(i-1) && !d.isForeign(i-1, "Map", "Fin") {
		return nil
	}
	switch {
	case d.is(i, "⟨", "["):
		return d.parenthesized(i)
	case d.is(i, "<") && d.is(d.until(i, ">"), ">"):
		return []edit{d.change(i, "("), d.change(d.until(i, ">"), ")")}
	case d.isForeign(i, "of") && d.beginsOperand(i+1):
		end := d.until(i, "|")
		return []edit{d.attach(i, end, "("+d.written(i+1, end)+")")}
	case d.isWord(i) && !d.is(i, "deriving") && !strings.HasPrefix(d.tokens[i].Text, "_"):
		end := i
		for d.beginsOperand(end) {
			end = d.after(end)
		}
		arguments, _ := d.listed(i, end)
		return []edit{d.attach(i, end, "("+arguments+")")}
	}
	return nil
}

// recordType mends { a: A, b: B } and (a = A, b = B).
func recordType(d *draft, i int) []edit {
	switch {
	case !d.is(0, "type"):
		return nil
	case d.is(i, "{") && d.is(i+2, ":", "="):
		return d.parenthesized(i)
	case d.is(i, "=") && d.opener[i] >= 0:
		return []edit{d.attach(i, i+1, ":")}
	case d.is(i, ";") && d.opener[i] >= 0:
		return []edit{d.change(i, ",")}
	}
	return nil
}

// tupleType mends (A, B) and ().
func tupleType(d *draft, i int) []edit {
	switch {
	case !d.is(i, "(") || !d.isInType(i) || d.isWord(i-1) || d.is(i+2, ":"):
		return nil
	case d.is(i+1, ")"):
		return []edit{d.replace(i, i+2, "1")}
	case !d.is(d.until(i+1, ","), ","):
		return nil
	}
	var factors []string
	for at := i + 1; at < d.closer[i]; at = d.until(at, ",") + 1 {
		factors = append(factors, d.factor(at, d.until(at, ",")))
	}
	return []edit{d.replace(i, d.after(i), "("+strings.Join(factors, " * ")+")")}
}

// recordValue mends R { a = x }, R(a: x), r(a := x) and { r with a = x }.
func recordValue(d *draft, i int) []edit {
	if !d.isNamed(i) {
		return nil
	}
	open := d.opener[i]
	inArguments := d.is(open, "(") && d.endsOperand(open-1) && d.is(i-2, "(", ",") && d.isWord(i-1)
	switch {
	case d.is(i, "{") && d.isForeign(i+2, "with") && d.closer[i] <= d.last():
		return []edit{d.replace(i, d.after(i), d.written(i+1, i+2)+"("+d.written(i+3, d.closer[i])+")")}
	case d.is(i, "{") && d.endsOperand(i-1) && d.is(i+2, "=", ":", ":=") && !d.isControl(i+3) && !d.is(d.until(i+1, ";"), ";"):
		return d.parenthesized(i)
	case inArguments && (d.is(i, ":=") || d.is(i, ":") && !d.namesType(i+1)):
		return []edit{d.attach(i, i+1, " =")}
	}
	return nil
}

// namesType reports whether a type may begin at a token, to judge by its spelling.
func (d *draft) namesType(i int) bool {
	text := d.token(i).Text
	return !d.isWord(i) || text != strings.ToLower(text) || text == "1" || text[0] == '\''
}

// network mends network(A, B), network A, B and network { A; B }, and parts on lines of their own.
func network(d *draft, i int) []edit {
	inParts := d.inBlock(i) && d.isForeign(d.opener[i]-1, "network")
	switch {
	case d.isForeign(i, "network") && d.is(i+1, "(", "[") && d.closer[i+1] <= d.last():
		return []edit{d.attach(i+1, i+2, " { "), d.change(d.closer[i+1], " }")}
	case d.isForeign(i, "network") && d.is(i-1, "=") && d.isWord(i+1):
		return []edit{d.append(i, " {"), d.append(d.last(), " }")}
	case inParts && d.is(i, ";", "|", "∥"):
		return []edit{d.attach(i, i+1, ",")}
	case inParts && d.isWord(i) && d.endsOperand(i-1) && d.startsLine(i):
		return []edit{d.append(i-1, ",")}
	}
	return nil
}

// sideBySide mends system N = A || B.
func sideBySide(d *draft, i int) []edit {
	equals := d.until(0, "=")
	if !d.is(i, "∥") || !d.is(0, "system") || d.opener[i] >= 0 || equals+1 >= i {
		return nil
	}
	return []edit{d.prepend(equals+1, "network { "), d.attach(i, i+1, ","), d.append(d.last(), " }")}
}

// renaming mends S[out -> a], S[out as a], S[out := a] and S(out = a).
func renaming(d *draft, i int) []edit {
	open := d.opener[i]
	if d.statement.Keyword != syntax.SystemKeyword || d.isNamed(i) || !d.endsOperand(open-1) || !d.isWord(i-1) || !d.is(i-2, "[", "(", "{", ",") || d.closer[open] > d.last() {
		return nil
	}
	switch {
	case d.is(open, "[") && d.is(i, "→", "=>", ":=", ":", "as", "to"):
		return []edit{d.attach(i, i+1, " ="+d.spaceAfter(i))}
	case d.is(open, "(", "{") && d.is(i, "=") && !d.is(open-1, "network"):
		return []edit{d.attach(open, open+1, "["), d.attach(d.closer[open], d.closer[open]+1, "]")}
	}
	return nil
}
