package habit

import (
	"strings"

	"sysrepl/lang/internal/syntax"
)

// statementHabits are other ways to begin a statement.
func statementHabits() []habit {
	return []habit{
		{"an equation that is assumed begins with law", changing("law", func(d *draft, i int) bool {
			return i == 0 && d.isForeign(i, "axiom", "assume", "rule") && d.isWord(1)
		})},
		{"an opaque function is declared as in opaque f : A → B", atStart(signature)},
		{"a definition begins with def, system, shape or type", atStart(definition)},
		{"a type is declared with type, as in type Op = Add(N) | Halt or type R = (a: A, b: B)", atStart(dataType)},
		{"a system is defined as in system S = machine w { … }", atStart(namedMachine)},
		{"a declaration has one keyword: pure, effect and fair stand in place of opaque", atStart(twoKeywords)},
		{"the type of an opaque function follows a colon", func(d *draft, i int) []edit {
			if d.statement.Keyword.DeclaresFunctions() && d.is(i, "=") && i == d.until(0, ":", "=") && d.is(d.until(i, "→"), "→") {
				return []edit{d.change(i, ":")}
			}
			return nil
		}},
		{"an opaque function has a type and no parameters, as in opaque f : A × B → C", parameterList},
		{"a claim begins with assert", atStart(func(d *draft) []edit {
			if d.statement.Keyword != syntax.NoKeyword || !d.is(d.until(0, "≲", "≴"), "≲", "≴") || d.isWord(1) {
				return nil
			}
			return []edit{d.prepend(0, "assert ")}
		})},
		{`import takes one path in quotes, as in import "parts/link.sysr"`, atStart(unquotedImport)},
		{"a law holds for all values of its lower-case names, and needs no forall", quantifier},
	}
}

func atStart(mend func(*draft) []edit) func(*draft, int) []edit {
	return func(d *draft, i int) []edit {
		if i > 0 {
			return nil
		}
		return mend(d)
	}
}

// definition mends let h = …, fn h(x) …, and a definition with no keyword.
func definition(d *draft) []edit {
	switch {
	case d.statement.Keyword != syntax.NoKeyword || !d.isWord(0):
		return nil
	case d.isForeign(0, "let", "val", "var", "const", "fun", "func", "function", "define", "fn") && d.isWord(1) && !d.is(2, "=>", "→"):
		return []edit{d.change(0, "def")}
	case d.is(d.until(0, "=", "=>"), "=") && !d.isForeign(0, "data", "enum", "struct", "record", "newtype", "typedef", "datatype", "machine") &&
		(!d.isWord(1) || d.hasPlainParameters()):
		return []edit{d.prepend(0, "def ")}
	}
	return nil
}

// hasPlainParameters reports whether the statement begins as h x y = …, and not with a misspelt keyword.
func (d *draft) hasPlainParameters() bool {
	equals := d.until(0, "=")
	for i := equals + 1; i < len(d.tokens); i++ {
		if d.is(i, d.tokens[1].Text) {
			return true
		}
	}
	return false
}

// dataType mends data X = …, enum X { A, B } and struct X { a: A }.
func dataType(d *draft) []edit {
	if !d.isForeign(0, "data", "enum", "struct", "record", "newtype", "typedef", "datatype") || !d.isWord(1) {
		return nil
	}
	edits := []edit{d.change(0, "type")}
	open := d.until(1, "{", "=")
	switch {
	case !d.is(open, "{") || d.closer[open] != d.last():
		return edits
	case d.is(open+2, ":"):
		return append(edits, d.prepend(open, "= "))
	}
	var variants []string
	for i := open + 1; i < d.last(); i = d.until(i, ",") + 1 {
		variants = append(variants, d.written(i, d.until(i, ",")))
	}
	return append(edits, d.replace(open, len(d.tokens), "= "+strings.Join(variants, " | ")))
}

// signature mends f : A → B and val f : A → B.
func signature(d *draft) []edit {
	switch {
	case d.statement.Keyword != syntax.NoKeyword || d.until(0, "=") < len(d.tokens):
		return nil
	case d.isWord(0) && d.is(1, ":", ",") && d.is(d.until(0, ":"), ":"):
		return []edit{d.prepend(0, "opaque ")}
	case d.isForeign(0, "val", "extern", "function", "fun", "fn") && d.isWord(1) && d.is(2, ":"):
		return []edit{d.change(0, "opaque")}
	}
	return nil
}

// namedMachine mends system S { … } and system S = { … }.
func namedMachine(d *draft) []edit {
	switch {
	case !d.is(0, "system") || !d.isWord(1) || d.namedFrom < len(d.tokens):
		return nil
	case d.is(2, "{"):
		return []edit{d.prepend(2, "= machine ")}
	case d.is(2, "=") && d.is(3, "{") && d.is(4, "input", "output", "offer", "select", "let", "next"):
		return []edit{d.prepend(3, "machine ")}
	}
	return nil
}

// twoKeywords mends pure opaque f, opaque pure f and pure def f.
func twoKeywords(d *draft) []edit {
	switch {
	case !d.isWord(2):
		return nil
	case d.is(0, "opaque") && d.is(1, "pure", "effect", "fair", "type"), d.is(0, "pure", "effect", "fair") && d.is(1, "def") && d.is(d.until(0, "="), "="):
		return []edit{d.remove(0)}
	case d.statement.Keyword.DeclaresFunctions() && d.is(1, "opaque", "def", "fn", "function", "pure"):
		return []edit{d.remove(1)}
	}
	return nil
}

// parameterList mends opaque f(x: A, y: B) : C.
func parameterList(d *draft, i int) []edit {
	if i != 2 || !d.statement.Keyword.DeclaresFunctions() || !d.is(i, "(") || !d.is(d.after(i), ":", "→") {
		return nil
	}
	var types []string
	for at := i + 1; at < d.closer[i]; at = d.until(at, ",") + 1 {
		if d.is(at+1, ":") {
			at += 2
		}
		types = append(types, d.factor(at, d.until(at, ",")))
	}
	if types == nil {
		types = []string{"1"}
	}
	return []edit{d.attach(i, d.after(i)+1, " : "+strings.Join(types, " * ")+" ->")}
}

// factor returns the text of a type, in parentheses if a product would tear it apart.
func (d *draft) factor(from, to int) string {
	if d.until(from, "+", "×") < to {
		return "(" + d.written(from, to) + ")"
	}
	return d.written(from, to)
}

func unquotedImport(d *draft) []edit {
	path := d.written(1, len(d.tokens))
	if !d.is(0, "import") || !strings.Contains(path, "/") && !strings.Contains(path, ".sysr") || strings.ContainsAny(path, "\"“” \n") {
		return nil
	}
	return []edit{d.replace(1, len(d.tokens), `"`+strings.Trim(path, "'<>")+`"`)}
}

// quantifier mends law forall x y. … and law ∀x. ….
func quantifier(d *draft, i int) []edit {
	if i != 1 || !d.is(0, "law") || !d.isForeign(i, "forall", "∀") {
		return nil
	}
	end := d.until(i, "∘")
	if end >= d.until(i, "=") {
		end = d.since(d.until(i, "="), ",", ":")
	}
	if end <= i || end >= d.last() {
		return nil
	}
	return []edit{d.attach(i, end+1, "")}
}
