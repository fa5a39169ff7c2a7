package check

import (
	"errors"
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// The kernel types a loop function from its end, so a misused α, β or ⊕ shows only as a type that
// would contain itself. To find the place, a flow follows what the system holds from the start of the cycle.

type flow struct {
	*scope
	solver kernel.Solver
	state  kernel.Unknown
	budget int // the steps that are left, since each side of a choice goes through all that follows it
}

// trail is what has happened so far on one way through a cycle.
type trail struct {
	holds  kernel.Unknown
	port   *syntax.Expr // the last α, β or ⊕, if no lift has followed it
	branch string       // the side of the last choice, in words
}

// blameStage returns a better error than err, if that is about the loop state of μ(body) and a place can be found.
func (s *scope) blameStage(body *syntax.Expr, err error) error {
	e, cause := s.asMismatch(err)
	if e == nil || !cause.Cyclic && cause.Place != kernel.AtLoop && cause.Place != kernel.AtNextState {
		return err
	}
	f := &flow{scope: s, budget: 2000}
	f.state = f.solver.Fresh()
	if fault := f.follow([]*syntax.Expr{body}, trail{holds: f.state}); fault != nil {
		return fault
	}
	return err
}

// follow returns the first fault in a chain of stages, or nil if it finds none.
func (f *flow) follow(chain []*syntax.Expr, t trail) *syntax.Error {
	f.budget--
	if len(chain) == 0 || f.budget < 0 {
		return nil
	}
	x, rest := chain[0].Bare(), chain[1:]
	first, second := f.solver.Fresh(), f.solver.Fresh()
	switch {
	case x.Is("∘"):
		return f.follow(slices.Concat(x.Chain("∘"), rest), t)
	case x.Is("ω"):
		return f.end(x, t)
	case x.Is("α"):
		t.holds, t.port = f.solver.Join(kernel.ProductType, t.holds, first), x
	case x.Is("β"):
		if got := f.mismatch(f.solver.Join(kernel.ProductType, first, second), t.holds); got != nil {
			return x.Span.Errorf("β needs a pair, but%s the system holds %s", t.where(), f.show(got.Got)).Notef(pairForBeta)
		}
		t.holds, t.port = first, x
	case x.Is("⊕"):
		if got := f.mismatch(f.solver.Join(kernel.SumType, first, second), t.holds); got != nil {
			return x.Mark.Errorf("⊕ needs a sum, but%s the system holds %s", t.where(), f.show(got.Got)).Notef(sumForOplus)
		}
		return f.sides(x, rest, trail{holds: first, port: x}, trail{holds: second, port: x})
	case x.Is("⊗"):
		return f.sides(x, rest, t, t)
	case x.Kind == syntax.Ceilings:
		lifted, err := f.lifted(x)
		if err != nil {
			return nil
		}
		dom, cod := f.solver.Signature(lifted)
		if got := f.mismatch(dom, t.holds); got != nil {
			return t.explain(x.Span.Errorf("%s cannot take what the system holds%s", x.Span.Brief(), t.where()).
				Notef("it takes %s", f.show(got.Want)).Notef("the system holds %s", f.show(got.Got)))
		}
		t.holds, t.port = cod, nil
	default: // a part with a name, or a hole
		return nil
	}
	return f.follow(rest, t)
}

const (
	pairForBeta = "before β, give a pair: what to keep, and what to output"
	sumForOplus = "before ⊕, give a sum, whose side makes the choice; δ₁ brings one out of a pair"
)

func (f *flow) sides(choice *syntax.Expr, rest []*syntax.Expr, left, right trail) *syntax.Error {
	left.branch, right.branch = "on the left of "+choice.Text, "on the right of "+choice.Text
	if fault := f.follow(slices.Concat(choice.Args[:1], rest), left); fault != nil {
		return fault
	}
	return f.follow(slices.Concat(choice.Args[1:], rest), right)
}

func (f *flow) end(omega *syntax.Expr, t trail) *syntax.Error {
	got := f.mismatch(f.state, t.holds)
	if got == nil {
		return nil
	}
	return t.explain(omega.Span.Errorf("the loop must store the type that it starts from, but%s it stores another", t.where()).
		Notef("it starts from %s", f.show(got.Want)).Notef("it stores      %s", f.show(got.Got)))
}

// mismatch unifies two types, and returns how they differ, or nil.
func (f *flow) mismatch(want, got kernel.Unknown) *kernel.TypeError {
	err := f.solver.Unify(want, got)
	if err != nil {
		f.budget = 0
	}
	mismatch, _ := errors.AsType[*kernel.TypeError](err)
	return mismatch
}

func (f *flow) show(t *kernel.Type) string { return printer.Shorten(f.print.Type(t)) }

func (t trail) where() string {
	if t.branch == "" {
		return " here"
	}
	return " " + t.branch
}

// explain adds to err what the last port did to the value that is held.
func (t trail) explain(err *syntax.Error) *syntax.Error {
	switch {
	case t.port == nil:
	case t.port.Is("α"):
		err.Notef("α pairs what is held with the input; after it, ⌈π₁⌉ keeps what was held, and ⌈π₂⌉ keeps the input")
	case t.port.Is("β"):
		err.Notef("β outputs the second half of a pair, and keeps only the first; ⌈⟨id, id⟩⌉ ∘ β outputs a value and keeps it too")
	default:
		err.Notef("each side of ⊕ holds only its own side of the sum; ⌈κ₁⌉ on the left and ⌈κ₂⌉ on the right make a sum of it again")
	}
	return err
}
