package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// Systems that are composed, compared or put in a network get one initial parameter. Where their
// types for it differ, the usual cause is a register without a start value that only one of them has.

// member is one of the systems that are to get the same initial parameter.
type member struct {
	at     syntax.Span
	system *kernel.System
}

// component is one value of an initial parameter, which is taken as a tuple.
type component struct {
	name     string
	typ      *kernel.Type
	register bool // it is a register without a start value
}

// components returns the values in the initial parameter of a system, by the names that its machine has for them.
func (s *scope) components(system *kernel.System) (all []component) {
	t := system.Param()
	if t.Kind() == kernel.UnitType {
		return nil
	}
	names, registers := s.parameterNames(system)
	for ; t.Kind() == kernel.ProductType && t.Alias() == nil && len(all)+1 != len(names); t = t.Right() {
		all = append(all, component{typ: t.Left()})
	}
	all = append(all, component{typ: t})
	for i := range all {
		all[i].name = fmt.Sprint("x", i+1)
		if len(names) == len(all) {
			all[i].name, all[i].register = names[i], registers
		}
	}
	return all
}

// parameterNames returns what the declaration of a machine calls the values of its initial parameter,
// and whether those are registers. It returns nil if the system is no machine, or if a value has no plain name.
func (s *scope) parameterNames(system *kernel.System) (names []string, registers bool) {
	if a, b, ok := system.Parts(); ok {
		left, leftRegisters := s.parameterNames(a)
		right, rightRegisters := s.parameterNames(b)
		if len(left) >= len(right) {
			return left, leftRegisters
		}
		return right, rightRegisters
	}
	machine := s.declaredMachine(system)
	if machine == nil {
		return nil, false
	}
	var patterns []*syntax.Expr
	switch from := machine.Args[1]; {
	case from == nil:
		for _, register := range machine.Args[2:] {
			if register.Args[1] == nil {
				patterns = append(patterns, register.Args[0])
			}
		}
	case from.Bare().Kind == syntax.Parens:
		patterns = from.Bare().Args
	default:
		patterns = []*syntax.Expr{from}
	}
	for _, p := range patterns {
		name := withoutAnnotation(p)
		if name.Kind != syntax.Name || name.Text == "_" {
			return nil, false
		}
		names = append(names, name.Text)
	}
	return names, machine.Args[1] == nil
}

// declaredMachine returns the machine that a system is declared as, or nil. It is nil too if the system has since been given another parameter.
func (s *scope) declaredMachine(system *kernel.System) *syntax.Expr {
	name, _, _ := strings.Cut(system.Name(), "(")
	en := s.env.Lookup(name)
	if en == nil || en.Term.System == nil || !shareParameter(en.Term.System, system) {
		return nil
	}
	for st := range syntax.NewSource(name, printer.Describe(s.env, en).Statement).Statements(nil) {
		if d, err := st.Declaration(); err == nil && d.Body != nil && d.Body.Bare().Kind == syntax.Machine {
			return d.Body.Bare()
		}
	}
	return nil
}

// withoutAnnotation returns the x of (x : T).
func withoutAnnotation(x *syntax.Expr) *syntax.Expr {
	if x = x.Bare(); x.Kind == syntax.Annotated {
		return x.Args[0].Bare()
	}
	return x
}

// pick finds a different one of the offered values for each that is needed. It prefers one of the same name, and then the first.
func pick(needed, offered []component) (picked []int, ok bool) {
	picked = slices.Repeat([]int{-1}, len(needed))
	for _, byName := range []bool{true, false} {
		for i, need := range needed {
			for j, offer := range offered {
				if picked[i] < 0 && !slices.Contains(picked, j) && (!byName || need.name == offer.name) && mayBeEqual(need.typ, offer.typ) {
					picked[i] = j
				}
			}
		}
	}
	return picked, !slices.Contains(picked, -1)
}

func mayBeEqual(a, b *kernel.Type) bool {
	var solver kernel.Solver
	return solver.Unify(solver.Written(a), solver.Written(b)) == nil
}

// projection returns the function from a tuple of n values to the tuple of those that are picked.
func projection(picked []int, n int) (*kernel.Func, error) {
	var b kernel.Builder
	tuple := kernel.Primitive(kernel.Discard)
	for i, index := range slices.Backward(picked) {
		steps := append([]*kernel.Func{kernel.Primitive(kernel.Identity)}, slices.Repeat([]*kernel.Func{kernel.Primitive(kernel.Project2)}, index)...)
		if index < n-1 {
			steps[0] = kernel.Primitive(kernel.Project1)
		}
		if value := b.Compose(steps...); i == len(picked)-1 {
			tuple = value
		} else {
			tuple = b.Pair(value, tuple)
		}
	}
	return tuple, b.Err
}

// adapter is a way for a system to take a wider initial parameter than its own.
type adapter struct {
	system  *kernel.System // that takes the wider one
	text    string         // how that is written
	ignored []component
}

// adapt returns the adapter that lets m take the parameter of wide, if there is one.
func (s *scope) adapt(m member, wide *kernel.System, offered []component) (a adapter, ok bool) {
	picked, ok := pick(s.components(m.system), offered)
	if !ok {
		return a, false
	}
	f, err := projection(picked, len(offered))
	if err == nil {
		a.system, err = kernel.Initialize(f, m.system)
	}
	if err != nil || !shareParameter(wide, a.system) {
		return a, false
	}
	var pattern, value []string
	for i, c := range offered {
		if !slices.Contains(picked, i) {
			a.ignored = append(a.ignored, c)
			c.name = "_"
		}
		pattern = append(pattern, c.name)
	}
	for _, i := range picked {
		value = append(value, offered[i].name)
	}
	a.text = fmt.Sprintf("⌈fn %s => %s⌉", tupleText(pattern), tupleText(value))
	return a, true
}

func shareParameter(a, b *kernel.System) bool {
	_, _, err := kernel.UnifyParams(a, b)
	return err == nil
}

func tupleText(items []string) string {
	if len(items) == 1 {
		return items[0]
	}
	return "(" + strings.Join(items, ", ") + ")"
}

// proposeAdapters adds to err how the members can take the parameter of the one that has the most
// values in it. It reports false, and adds nothing, unless that makes them all agree.
func (s *scope) proposeAdapters(err *syntax.Error, members []member) bool {
	const most = 32 // members, and values in a parameter
	if len(members) > most {
		return false
	}
	widest := slices.MaxFunc(members, func(a, b member) int { return cmp.Compare(len(s.components(a.system)), len(s.components(b.system))) })
	offered, common := s.components(widest.system), widest.system
	if len(offered) > most {
		return false
	}
	var fixes []syntax.Fix
	var written []string
	var last adapter
	for _, m := range members {
		if !shareParameter(common, m.system) {
			var ok bool
			if last, ok = s.adapt(m, common, offered); !ok {
				return false
			}
			m.system = last.system
			fixes = append(fixes, syntax.Fix{Span: m.at, Text: last.text + "(" + m.at.Text() + ")"})
			written = append(written, last.text+"("+m.at.Brief()+")")
		}
		common, _, _ = kernel.UnifyParams(common, m.system) // they share it
	}
	if len(fixes) == 0 {
		return false
	}
	err.Fixes = joinFixes(fixes...)
	var extra []string
	for _, c := range last.ignored {
		extra = append(extra, c.name)
	}
	switch {
	case len(extra) == 0:
		err.Notef("the same values come in another order; to rearrange them, write")
	case last.ignored[0].register:
		err.Notef("a register without a start value is part of the parameter, and %s has %d more: %s", widest.at.Brief(), len(extra), strings.Join(extra, ", "))
		err.Notef("give each a start value, as in %s = …, or else write", extra[0])
	default:
		err.Notef("to pass on only the values that are needed, write")
	}
	for _, text := range written {
		err.Notef("%s", text)
	}
	return true
}

// joinFixes makes one fix of several. It makes none if they overlap, as they can where a statement stands for another.
func joinFixes(fixes ...syntax.Fix) []syntax.Fix {
	slices.SortFunc(fixes, func(a, b syntax.Fix) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	whole := fixes[0]
	for _, fix := range fixes[1:] {
		if fix.Span.Source != whole.Span.Source || fix.Span.Start < whole.Span.End {
			return nil
		}
		between := whole.Span.Source.Text[whole.Span.End:fix.Span.Start]
		whole = syntax.Fix{Span: whole.Span.To(fix.Span), Text: whole.Text + between + fix.Text}
	}
	return []syntax.Fix{whole}
}

// differentParameters returns the error for two systems whose initial parameter types cannot be unified.
func (s *scope) differentParameters(a, b member, mismatch *kernel.TypeError) *syntax.Error {
	left, right := a.at.Brief(), b.at.Brief()
	err := a.at.To(b.at).Errorf("%s and %s have different initial parameter types", left, right)
	p := s.print.Renaming()
	err.Notef("%s takes %s", left, printer.Shorten(p.Type(mismatch.Want))).Notef("%s takes %s", right, printer.Shorten(p.Type(mismatch.Got)))
	s.noteEarlierMeanings(err, mismatch)
	if !s.proposeAdapters(err, []member{a, b}) {
		err.Notef("if each is to start from a value of its own, write ⌈π₁⌉(%s) and ⌈π₂⌉(%s)", left, right)
		err.Fixes = joinFixes(syntax.Fix{Span: a.at, Text: "⌈π₁⌉(" + a.at.Text() + ")"}, syntax.Fix{Span: b.at, Text: "⌈π₂⌉(" + b.at.Text() + ")"})
	}
	return err
}
