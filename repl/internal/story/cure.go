package story

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
)

// Case is a counterexample, with what is needed to suggest a cure for it.
type Case struct {
	Spec, Impl Side
	Found      *verify.Counterexample
	Printer    lang.Printer
	InLaw      func(*kernel.Func) bool // reports whether some law speaks of a function
}

// examination sets the run of the specification beside the calls of the implementation.
type examination struct {
	Case
	spec      *run
	missed    *event
	unmatched []*event // the calls that had to be matched, and were not
	made      kernel.Memo
}

// Cures returns the declarations that are likely to be missing, if the design is right after all. Each is a sentence or two.
func (c Case) Cures() ([]string, error) {
	cures := c.equalityCures()
	if c.Found.Extra {
		return cures, nil
	}
	x, err := c.examine()
	if err != nil {
		return nil, err
	}
	for _, cure := range []func() string{x.impureLaw, x.unusedResult, x.regrouping, x.knownResult} {
		text := cure()
		if text != "" {
			return append(cures, text), nil
		}
	}
	return cures, nil
}

func (c Case) name(f *kernel.Func) string { return c.Printer.Name(f.Symbol()) }

// equalityCures points from each function that is named and typed like an equality test to the real one.
func (c Case) equalityCures() (cures []string) {
	names := []string{"eq", "eql", "equal", "equals", "same", "iseq", "isequal", "issame"}
	test := kernel.Sum(kernel.Unit(), kernel.Unit())
	for _, call := range c.Found.Table {
		f := call.Func
		if f.Kind() != kernel.Call || !isBinary(f) || !f.Cod().Equal(test) {
			continue
		}
		word := strings.ToLower(strings.ReplaceAll(f.Symbol().Name(), "_", ""))
		cure := fmt.Sprintf("%s is an unknown function, whatever its name, and may call different values equal. To compare values, write a == b.", c.name(f))
		if slices.Contains(names, word) && !slices.Contains(cures, cure) {
			cures = append(cures, cure)
		}
	}
	return cures
}

// isBinary reports whether f takes two arguments of one type.
func isBinary(f *kernel.Func) bool {
	return f.Dom().Kind() == kernel.ProductType && f.Dom().Left().Equal(f.Dom().Right())
}

func (c Case) examine() (*examination, error) {
	spec, err := follow(c.Spec, c.Found, len(c.Found.Spec.Cycles)-1)
	if err != nil {
		return nil, err
	}
	x := &examination{Case: c, spec: spec}
	for _, call := range slices.Concat(c.Found.Impl.Cycles...) {
		x.made.Record(call.Func, call.Arg, call.Result)
	}
	for _, e := range spec.events {
		if e.is(kernel.Call) && !e.f.Role().IsPure() && !x.isMade(e) {
			x.unmatched = append(x.unmatched, e)
		}
	}
	if len(x.unmatched) == 0 {
		return nil, errNoOutcome
	}
	x.missed = x.unmatched[0]
	return x, nil
}

func (x *examination) isMade(e *event) bool { return x.made.Result(e.f, e.arg.value) != nil }

// excused returns the functions of the unmatched calls, if the first call of each has an excuse and none is an effect.
func (x *examination) excused(hasExcuse func(*event) bool) (names []string) {
	for _, e := range x.unmatched {
		switch {
		case slices.Contains(names, x.name(e.f)):
		case e.f.Role() != kernel.Required || !hasExcuse(e):
			return nil
		default:
			names = append(names, x.name(e.f))
		}
	}
	return names
}

// impureLaw is for a counterexample in which only calls of the functions of laws are missed.
func (x *examination) impureLaw() string {
	names := x.excused(func(e *event) bool { return x.InLaw(e.f) })
	if names == nil {
		return ""
	}
	return fmt.Sprintf("This turns on calls of %s alone, and a law does not change which calls have to be made. %s",
		strings.Join(names, " and "), declarePure(names))
}

// unusedResult is for a counterexample in which the specification drops the results of the calls that are missed.
func (x *examination) unusedResult() string {
	names := x.excused(x.isUnused)
	if names == nil {
		return ""
	}
	return fmt.Sprintf("%s does not use the result of that call. %s", x.Spec.Name, declarePure(names))
}

func declarePure(names []string) string {
	if len(names) == 1 {
		return fmt.Sprintf("If only the result of %s matters, declare it with pure in place of opaque.", names[0])
	}
	return fmt.Sprintf("If only the results of %s matter, declare them with pure in place of opaque.", strings.Join(names, " and "))
}

// isUnused reports whether a call has a result that goes nowhere. A call with no result is made for its own sake, and a sum may have been looked at.
func (x *examination) isUnused(call *event) bool {
	if call.f.Cod().Count() != 0 || hasChoice(call.f.Cod()) || x.spec.state.comesFrom(call) {
		return false
	}
	return !slices.ContainsFunc(x.spec.events[call.index:], func(e *event) bool { return e.arg.comesFrom(call) })
}

// comesFrom reports whether an event gave t or a part of it.
func (t *traced) comesFrom(e *event) bool {
	return t.origin == e || slices.ContainsFunc(t.parts, func(part *traced) bool { return part.comesFrom(e) })
}
