package repl

import (
	"slices"
	"strings"

	"sysrepl/lang"
)

// provenance is how some systems were written, and what the names meant then.
type provenance struct {
	env      *lang.Env
	operands []*lang.Expr
}

// outdated returns the names in the operands that mean something else in env, or nothing.
func (p provenance) outdated(env *lang.Env) (names []string) {
	for _, operand := range p.operands {
		for _, name := range namesIn(operand.Span) {
			if p.env.Has(name) && !p.env.Agrees(env, name) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// namesIn returns the words of a span that could be names.
func namesIn(at lang.Span) (names []string) {
	for word := range strings.FieldsFuncSeq(at.Text(), func(r rune) bool { return !lang.IsNameRune(r) }) {
		names = append(names, lang.Canonical(word))
	}
	return names
}

// noteOutdated says so if r runs systems that their names do not stand for any more.
func (c *call) noteOutdated(r *running) {
	names := r.provenance.outdated(c.env)
	if len(names) == 0 {
		return
	}
	command := ":start"
	if r.follows != nil {
		command = ":verify"
	}
	advice := ""
	if !slices.ContainsFunc(names, func(name string) bool { return !c.env.Has(name) }) {
		advice = " For the present meaning, use " + command + " " + strings.Join(r.names, " ≲ ") + "."
	}
	c.note("this run uses the old definition of %s, which has since been changed or removed.%s", strings.Join(names, " and "), advice)
}
