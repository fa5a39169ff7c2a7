package holes

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

func unifies(a, b *kernel.Type) bool {
	var s kernel.Solver
	return s.Unify(s.Written(a), s.Written(b)) == nil
}

// fits reports whether f can have a domain and a codomain, either of which may be nil for any.
func fits(f *kernel.Func, dom, cod *kernel.Type) bool {
	var s kernel.Solver
	from, to := s.Signature(f)
	return (dom == nil || s.Unify(s.Written(dom), from) == nil) && (cod == nil || s.Unify(s.Written(cod), to) == nil)
}

// fresh renames the holes in some suggestions, so that none is an open one.
func (a adviser) fresh(texts ...string) []string {
	for i, text := range texts {
		parts := strings.Split(text, "?")
		for j := 1; j < len(parts); j++ {
			rest := strings.TrimLeftFunc(parts[j], syntax.IsNameRune)
			stem := strings.TrimSuffix(parts[j], rest)
			name := stem
			for n := 2; slices.Contains(a.taken, "?"+name); n++ {
				name = fmt.Sprint(stem, n)
			}
			parts[j] = name + rest
		}
		texts[i] = strings.Join(parts, "?")
	}
	return texts
}

const mostAdvice = 8

func (a adviser) functions(entries []*env.Entry) (funcs []*kernel.Func) {
	for _, en := range entries {
		if f := en.Term.Func; f != nil && len(en.Params) == 0 && !f.HasHole() && a.env.IsLive(en.Symbol) && !slices.Contains(a.hidden, en.Name) {
			funcs = append(funcs, f)
		}
	}
	return funcs
}

// leadingTo suggests the user's functions that give a known type.
func (a adviser) leadingTo(cod *kernel.Type, format string) (steps []string) {
	for _, f := range a.functions(a.entries) {
		if len(steps) < mostAdvice && cod.Kind() != kernel.VariableType && f.Cod().Kind() != kernel.VariableType && fits(f, nil, cod) {
			steps = append(steps, fmt.Sprintf(format, a.print.Func(f)))
		}
	}
	return a.fresh(steps...)
}

// builtinsFor returns the built-in functions, unless a goal is so open that most of them would fit it.
func builtinsFor(dom, cod *kernel.Type) []*kernel.Func {
	if dom.Kind() == kernel.VariableType && cod.Kind() != kernel.MapType || cod.Kind() == kernel.VariableType {
		return nil
	}
	return slices.DeleteFunc(env.Builtins(), func(f *kernel.Func) bool {
		narrowed, err := kernel.Annotate(f, dom, cod)
		return err != nil || narrowed.Validate() != nil
	})
}

func (a adviser) forFunction(dom, cod *kernel.Type) (closing, steps []string) {
	for _, f := range slices.Concat(a.functions(a.entries), env.Primitives(), a.functions(a.env.LivePrelude()), builtinsFor(dom, cod)) {
		if len(closing) < mostAdvice && fits(f, dom, cod) {
			closing = append(closing, a.print.Func(f))
		}
	}
	switch {
	case dom.Kind() == kernel.SumType:
		steps = append(steps, "[?left, ?right]")
	case dom.Kind() == kernel.ProductType && dom.Right().Kind() == kernel.SumType:
		steps = append(steps, "[?left, ?right] ∘ δ₁")
	}
	switch cod.Kind() {
	case kernel.ProductType:
		steps = append(steps, "⟨?first, ?second⟩")
	case kernel.SumType:
		steps = append(steps, "κ₁ ∘ ?f", "κ₂ ∘ ?f")
	}
	return closing, append(a.fresh(steps...), a.leadingTo(cod, "%s ∘ ?f")...)
}

func (a adviser) forBody(d *kernel.Derivation, commands bool) (closing, steps []string) {
	if !commands && d.Shape.Kind() == kernel.IdShape && unifies(d.Dom, d.Cod) {
		closing = []string{"ω"}
	}
	forms := [...]struct{ combinators, commands string }{
		kernel.IdShape:      {"⌈?store⌉ ∘ ω", "next ?state"},
		kernel.InputShape:   {"α ∘ ?rest", "input x; ?rest"},
		kernel.OutputShape:  {"⌈?emit⌉ ∘ β ∘ ?rest", "output ?value; ?rest"},
		kernel.ProductShape: {"?left ⊗ ?right", "offer { ?left | ?right }"},
		kernel.SumShape:     {"⌈?choose⌉ ∘ (?left ⊕ ?right)", "select ?sum { inl x => ?left | inr y => ?right }"},
	}
	for kind, form := range forms {
		if d.Shape.Kind() != kernel.ShapeKind(kind) && d.Shape.Kind() != kernel.UnknownShape {
			continue
		}
		if commands {
			steps = append(steps, form.commands)
		} else {
			steps = append(steps, form.combinators)
		}
	}
	anySum := kernel.Sum(kernel.Variable(1000), kernel.Variable(1001)) // numbered apart from the goal's own variables
	if !commands && d.Shape.Kind() == kernel.SumShape && unifies(d.Dom, anySum) {
		steps = append([]string{"?left ⊕ ?right"}, steps...)
	}
	return closing, a.fresh(steps...)
}
