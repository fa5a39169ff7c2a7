package stepping

import (
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/wording"
)

// Running is a run, with what is needed to show it and to go back.
type Running struct {
	*step.Run
	Names      []string
	provenance operand.Provenance
	follows    *similarity.Counterexample // if its outcomes are those of a counterexample
	renamed    []renamed
	previous   *Running
}

// IsPart lets the state of a session hold the present run.
func (*Running) IsPart() {}

// PresentRun returns the run that :step goes on with, or nil.
func PresentRun(s engine.State) *Running { return engine.Get[*Running](s.Parts) }

// renamed is an atom that the user has named.
type renamed struct {
	atom *kernel.Value
	name string
}

func (r *Running) then(run *step.Run) *Running {
	next := *r
	next.Run, next.previous = run, r
	return &next
}

// begin returns a run of one system or of two, in which nothing has happened.
func begin(c *engine.Call, operands []*lang.Expr) (*Running, error) {
	if len(operands) == 2 {
		pair, err := operand.Compare(c, operands[0], operands[1])
		if err != nil {
			return nil, err
		}
		return BeginBoth(pair), nil
	}
	s, err := c.Env.Finished(c.Ctx, operands[0])
	if err == nil {
		s, err = s.Symbolic()
	}
	if err != nil {
		return nil, err
	}
	return &Running{Run: step.New(s), Names: []string{operands[0].Span.Brief()}, provenance: operand.Provenance{Env: c.Env, Operands: operands}}, nil
}

// BeginBoth returns a run of the two sides of a comparison, in which nothing has happened.
func BeginBoth(pair operand.Comparison) *Running {
	return &Running{Run: step.New(pair.Spec.System, pair.Impl.System), Names: []string{pair.Spec.Name, pair.Impl.Name}, provenance: pair.Provenance}
}

// ignoredLaws returns the laws that the outcomes of r need not obey. Those of a counterexample obey them all.
func (r *Running) ignoredLaws(c *engine.Call) []string {
	if r.follows != nil {
		return nil
	}
	return wording.Laws(operand.FunctionsOf(r.Systems...).Laws(c))
}

// noteOutdated says so if r runs systems that their names do not stand for any more.
func noteOutdated(c *engine.Call, r *Running) {
	names := r.provenance.Outdated(c.Env)
	if len(names) == 0 {
		return
	}
	command := ":start"
	if r.follows != nil {
		command = ":verify"
	}
	advice := ""
	if !slices.ContainsFunc(names, func(name string) bool { return !c.Env.Has(name) }) {
		advice = " For the present meaning, use " + command + " " + strings.Join(r.Names, " ≲ ") + "."
	}
	c.Note("this run uses the old definition of %s, which has since been changed or removed.%s", strings.Join(names, " and "), advice)
}
