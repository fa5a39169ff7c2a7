package habit

import (
	"slices"
	"strings"

	"sysrepl/lang/internal/syntax"
)

const similarLesson = "two systems are compared with ≲, which is <~ in ASCII"

// symbolHabits are other spellings of one symbol.
func symbolHabits() []habit {
	return []habit{
		{"a comment begins with --, and ends with its line", comment},
		{similarLesson, similar},
		{"a variant is written without the name of its type", func(d *draft, i int) []edit {
			if !d.isNamed(i) || !d.isWord(i) || !d.isPair(i+1, ":", ":") || !d.isWord(i+3) || d.spaceAfter(i) == "" {
				return nil
			}
			return []edit{d.replace(i, i+3, "")}
		}},
		{"a type follows a single colon", pair(":", ":", ":")},
		{"numbers are compared with <, <=, > and >=", order},
		{"two values are compared with ==", changing("==", func(d *draft, i int) bool {
			return d.isForeign(i, "is") && d.isNamed(i) && d.endsOperand(i-1) && d.beginsOperand(i+1)
		})},
		{"two values are compared with ==", pair("==", "=", "==")},
		{"two values differ if a != b", differs},
		{"a product is written with ×, which is * in ASCII", changing("*", func(d *draft, i int) bool {
			return d.isForeign(i, "x", "X") && d.isInfix(i) && d.is(0, "type", "shape", "opaque", "pure", "effect", "fair", "def", ":variants")
		})},
		{"functions are composed with ∘, which is . in ASCII", changing(".", func(d *draft, i int) bool {
			return d.isForeign(i, "o") && d.isInfix(i)
		})},
		{"the type of a function has the arrow →, which is -> in ASCII", changing("->", func(d *draft, i int) bool {
			return d.is(i, "=>") && !d.isNamed(i) && d.is(d.since(i, ":", "="), ":") && d.statement.Keyword != syntax.NoKeyword
		})},
		{"a name is given its meaning with =", changing("=", func(d *draft, i int) bool {
			return d.is(i, ":=") && (d.opener[i] < 0 && !d.isNamed(i) || d.is(d.since(i, "let", ";", "="), "let"))
		})},
		{"an assertion compares with a single =", changing("=", func(d *draft, i int) bool {
			return d.is(i, "==") && d.is(0, "assert") && d.opener[i] < 0 && !d.isNamed(i)
		})},
		{"a statement ends with its line, and has no ; after it", func(d *draft, i int) []edit {
			if i == 0 || i != d.last() || !d.is(i, ";") {
				return nil
			}
			return []edit{d.attach(i, i+1, "")}
		}},
	}
}

// isInfix reports whether a word stands between two operands, outside the notation with named variables.
func (d *draft) isInfix(i int) bool {
	return i > 1 && !d.isNamed(i) && d.endsOperand(i-1) && (d.isWord(i+1) || d.token(i+1).Nesting > 0) &&
		d.tokens[i].Span.End < d.tokens[i+1].Span.Start
}

func pair(first, second, meant string) func(*draft, int) []edit {
	return func(d *draft, i int) []edit {
		if !d.isPair(i, first, second) {
			return nil
		}
		return []edit{d.replace(i, i+2, meant)}
	}
}

// comment mends //, # and /* … */ or (* … *) at the end of a line.
func comment(d *draft, i int) []edit {
	switch {
	case d.isPair(i, "/", "/"):
		return []edit{d.replace(i, i+2, "--")}
	case d.is(i, "#"):
		return []edit{d.change(i, "--")}
	case d.isPair(i, "/", "×"), d.isPair(i, "(", "×") && !d.is(i+2, ")"):
		start := d.tokens[i+1].Span.End
		line, _, _ := strings.Cut(d.text[start:], "\n")
		for _, end := range []string{"*/", "*)"} {
			if words, ok := strings.CutSuffix(strings.TrimSpace(line), end); ok && !strings.Contains(words, end) {
				return []edit{{d.tokens[i].Span.Start, start + len(line), "-- " + strings.TrimSpace(words)}}
			}
		}
	}
	return nil
}

// similar mends S <= T, S < T, S ~< T and S =< T.
func similar(d *draft, i int) []edit {
	switch {
	case i == 0 || d.opener[i] >= 0 || d.isNamed(i) || !d.endsOperand(i-1) || !d.mayCompareSystems():
		return nil
	case d.isPair(i, "~", "<"), d.isPair(i, "=", "<"), d.isPair(i, "<", "-"), d.isPair(i, "≤", "~"):
		return []edit{d.replace(i, i+2, "<~")}
	case d.is(i, "≤", "<", "⊑", "⊆", "≼", "⪯"):
		return []edit{d.change(i, "<~")}
	}
	return nil
}

func (d *draft) mayCompareSystems() bool {
	if d.statement.Keyword != syntax.Command {
		return d.is(0, "assert") || d.statement.Keyword == syntax.NoKeyword
	}
	return slices.ContainsFunc([]string{"verify", "prove", "sim", "start", "run"}, func(command string) bool {
		return strings.HasPrefix(command, d.statement.Name())
	})
}

// order mends a =< b, and a => b in a condition.
func order(d *draft, i int) []edit {
	switch {
	case !d.isNamed(i) || !d.is(i, "=", "=>") || !d.is(d.since(i, "if", "then", "fn", "|", ";"), "if"):
		return nil
	case d.is(i, "=>"):
		return []edit{d.change(i, ">=")}
	case d.isPair(i, "=", "⟨"):
		return []edit{d.replace(i, i+2, "<=")}
	}
	return nil
}

// differs mends a /= b, a <> b and a !== b.
func differs(d *draft, i int) []edit {
	if d.isNamed(i) && (d.isPair(i, "/", "=") || d.isPair(i, "<", "⟩") || d.isPair(i, "≠", "=") || d.isPair(i, "~", "=")) {
		return []edit{d.replace(i, i+2, "!=")}
	}
	return nil
}
