package printer

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Func prints f. It uses the prelude's names wherever their definitions appear.
func (p Printer) Func(f *kernel.Func) string {
	return p.write(func(w *writer) { w.function(f, loose) })
}

// shown returns f without the annotations and names that will not be printed.
func (w *writer) shown(f *kernel.Func) *kernel.Func {
	for f.Kind() == kernel.Annotated && !FixesSize(f) || f.Kind() == kernel.Named && (w.expanded || !w.Env.IsLive(f.Symbol())) {
		f = f.Left()
	}
	return f
}

func (w *writer) function(f *kernel.Func, context int) { w.unfolded(w.fold(w.shown(f)), context) }

func (w *writer) unfolded(f *kernel.Func, context int) {
	switch f.Kind() {
	case kernel.Call:
		w.text(w.Name(f.Symbol()))
	case kernel.Hole:
		w.text(f.Symbol().Name())
	case kernel.Composition: // which is associative, so it needs no parentheses
		w.function(f.Left(), inComposition)
		w.text(" ∘ ")
		w.function(f.Right(), inComposition)
	case kernel.Annotated:
		w.text("(")
		w.function(f.Left(), loose)
		w.text(" : ")
		w.typ(f.Dom(), loose)
		w.text(" → ")
		w.typ(f.Cod(), loose)
		w.text(")")
	case kernel.Pairing:
		w.bracket("⟨", f, "⟩")
	case kernel.Cases:
		w.bracket("[", f, "]")
	case kernel.Named:
		name, args := f.Symbol().Name(), f.Args()
		if env.IsOperator(name) && args[0].Func != nil && args[1].Func != nil {
			infix(w, context, levelOf(name), name, args[0].Func, args[1].Func, w.function)
			return
		} else if env.IsOperator(name) {
			w.function(f.Left(), context)
			return
		}
		w.text(name)
		arguments(w, args, func(arg kernel.Arg) {
			if arg.Func != nil {
				w.function(arg.Func, loose)
			} else {
				w.typ(arg.Type, loose)
			}
		})
	default:
		w.text(env.PrimitiveName(f))
	}
}

func (w *writer) bracket(open string, f *kernel.Func, closer string) {
	w.text(open)
	w.function(f.Left(), loose)
	w.text(", ")
	w.function(f.Right(), loose)
	w.text(closer)
}

// fold returns f as a use of a definition in the prelude, if it is one.
func (w *writer) fold(f *kernel.Func) *kernel.Func {
	if f.Right() == nil {
		return f
	}
	if w.folds == nil {
		w.folds = w.Env.LivePrelude()
		slices.Reverse(w.folds)
	}
	for _, en := range w.folds {
		var found [2]kernel.Arg
		if args := found[:len(en.Params)]; w.match(en, en.Term.Func, f, args) {
			return kernel.Name(en.Symbol, slices.Clone(args), f)
		}
	}
	return f
}

// match reports whether f is the pattern, with args for the parameters of en.
func (w *writer) match(en *env.Entry, pattern, f *kernel.Func, args []kernel.Arg) bool {
	pattern = pattern.Unwrap()
	if pattern.Kind() == kernel.Hole {
		args[slices.IndexFunc(en.Params, func(p *env.Param) bool { return p.Term.Func == pattern })].Func = f
		return true
	}
	f = w.shown(f)
	if f.Kind() != pattern.Kind() {
		return false
	}
	return f.Right() == nil || w.match(en, pattern.Right(), f.Right(), args) && w.match(en, pattern.Left(), f.Left(), args)
}
