package lang

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/lang/internal/env"
)

// adopt returns an environment that names the opaque types and functions of w.
func adopt(w *kerneltest.World) *Env {
	var made []env.Binding
	add := func(symbol *kernel.Symbol, t Term) {
		en := &env.Entry{Name: symbol.Name(), Symbol: symbol, Opaque: true, Term: t.inner()}
		made = append(made, env.Binding{Entry: en, At: Span{Source: &Source{}}})
	}
	for _, t := range w.Types {
		add(t.Symbol(), Term{Sort: TypeSort, Type: t})
	}
	for _, f := range w.Funcs {
		add(f.Symbol(), Term{Sort: FuncSort, Func: f})
	}
	e, _, err := Prelude().inner().Bind(nil, made)
	return (*Env)(kerneltest.Must(e, err))
}

// meaning returns the term that a name stands for.
func (e *Env) meaning(name string) Term { return termOf(e.inner().Live(name).Term) }

// way returns the sides that lead to one of n summands, outermost first.
func way(index, n int) []kernel.Side {
	sides := slices.Repeat([]kernel.Side{kernel.Right}, index)
	if index < n-1 {
		sides = append(sides, kernel.Left)
	}
	return sides
}
