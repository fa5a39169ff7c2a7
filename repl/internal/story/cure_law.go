package story

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
)

// suspects returns the calls that lead up to the missed one, and that one, as far as the implementation does not make them.
func (x *examination) suspects() (calls []*event) {
	b := bearing{}
	b.add(x.missed)
	for _, e := range x.spec.events[:x.missed.index+1] {
		if b[e] && e.is(kernel.Call) && e.f.Role() != kernel.Effect && !x.isMade(e) {
			calls = append(calls, e)
		}
	}
	return calls
}

// stateLaw words the advice to state a law, whose left side is a call of f.
func (x *examination) stateLaw(f *kernel.Func, law string) string {
	if f.Role().IsPure() {
		return "If that is meant, state:\n  law " + law
	}
	return fmt.Sprintf("If that is meant, declare %s with pure in place of opaque, and state:\n  law %s", x.name(f), law)
}

// regrouping is for an implementation that gives a function the same operands in another order, or in other groups.
func (x *examination) regrouping() string {
	for _, e := range x.suspects() {
		if !isBinary(e.f) || e.f.Cod().Count() == 1 {
			continue
		}
		name := x.name(e.f)
		swapped := x.made.Result(e.f, kernel.Tuple(e.arg.value.Second(), e.arg.value.First()))
		if swapped != nil && (!x.InLaw(e.f) || swapped.Key() != e.result.value.Key()) {
			return fmt.Sprintf("%s calls %s with the same arguments, swapped. %s", x.Impl.Name, name, x.stateLaw(e.f, fmt.Sprintf("%s(x, y) = %[1]s(y, x)", name)))
		}
		if e.f.Cod().Equal(e.f.Dom().Left()) && x.isRegrouped(e) {
			return fmt.Sprintf("%s calls %s on the same three values, in other groups. %s", x.Impl.Name, name,
				x.stateLaw(e.f, fmt.Sprintf("%s(%[1]s(x, y), z) = %[1]s(x, %[1]s(y, z))", name)))
		}
	}
	return ""
}

// isRegrouped reports whether a call is the inner one of f(f(a, b), c) where the implementation has f(a, f(b, c)), or the other way round.
func (x *examination) isRegrouped(inner *event) bool {
	made := func(a, b *kernel.Value) *kernel.Value {
		if a == nil || b == nil {
			return nil
		}
		return x.made.Result(inner.f, kernel.Tuple(a, b))
	}
	first, second := inner.arg.value.First(), inner.arg.value.Second()
	for _, outer := range x.spec.events[inner.index:] {
		if outer.f.Symbol() != inner.f.Symbol() {
			continue
		}
		var other *kernel.Value
		switch left, right := outer.arg.parts[0], outer.arg.parts[1]; inner {
		case left.origin:
			other = made(first, made(second, right.value))
		case right.origin:
			other = made(made(left.value, first), second)
		}
		if other != nil && (!x.InLaw(inner.f) || other.Key() != outer.result.value.Key()) {
			return true
		}
	}
	return false
}

// knownResult is for an implementation that skips a call such as load(store(m, a, v), a), and uses v in place of its result.
func (x *examination) knownResult() string {
	for _, e := range x.suspects() {
		if e.result.value.Kind() != kernel.AtomValue {
			continue
		}
		for _, operand := range e.arg.operands() {
			inner := operand.origin
			if !inner.is(kernel.Call) || inner.f.Symbol() == e.f.Symbol() || !operand.equals(inner.result) {
				continue
			}
			known := slices.IndexFunc(inner.arg.operands(), func(t *traced) bool { return x.usesInstead(t.value, e) })
			law := x.undoingLaw(e, inner, known)
			if law != "" {
				return fmt.Sprintf("%s skips a call of %s, and uses in its place a value that %s was given. %s", x.Impl.Name, x.name(e.f), x.name(inner.f), x.stateLaw(e.f, law))
			}
		}
	}
	return ""
}

// operands returns the members of a tuple that groups to the right.
func (t *traced) operands() []*traced {
	if t.value.Kind() != kernel.PairValue {
		return []*traced{t}
	}
	return append([]*traced{t.parts[0]}, t.parts[1].operands()...)
}

// usesInstead reports whether the specification passes the result of a call to a function to which the implementation passes v.
func (x *examination) usesInstead(v *kernel.Value, call *event) bool {
	result := call.result.value
	if v.Kind() != kernel.AtomValue || v.Type() != result.Type() || v.Number() == result.Number() {
		return false
	}
	replace := func(atom *kernel.Value) *kernel.Value {
		if atom.Type() == result.Type() && atom.Number() == result.Number() {
			return v
		}
		return atom
	}
	return slices.ContainsFunc(x.spec.events[call.index:], func(e *event) bool {
		return e.is(kernel.Call) && e.arg.comesFrom(call) && !x.isMade(e) && x.made.Result(e.f, e.arg.value.Map(replace)) != nil
	})
}

// undoingLaw writes the law that outer gives back one operand of inner. It is "" unless each operand of outer is the result of inner, or an operand of it.
func (x *examination) undoingLaw(outer, inner *event, known int) string {
	variables, given := []string{"x", "y", "z", "u", "v", "w"}, inner.arg.operands()
	if known < 0 || len(given) > len(variables) {
		return ""
	}
	var operands []string
	for _, operand := range outer.arg.operands() {
		i := slices.IndexFunc(given, func(t *traced) bool { return t.value.Type() == operand.value.Type() && t.equals(operand) })
		switch {
		case operand.origin == inner:
			operands = append(operands, x.name(inner.f)+"("+strings.Join(variables[:len(given)], ", ")+")")
		case i >= 0:
			operands = append(operands, variables[i])
		default:
			return ""
		}
	}
	return x.name(outer.f) + "(" + strings.Join(operands, ", ") + ") = " + variables[known]
}
