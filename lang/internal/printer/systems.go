package printer

import (
	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Body prints a loop function.
func (p Printer) Body(g *kernel.Body) string { return p.write(func(w *writer) { w.body(g, loose) }) }

func (w *writer) body(g *kernel.Body, context int) {
	switch g.Kind() {
	case kernel.OmegaBody:
		w.text("ω")
	case kernel.HoleBody:
		w.text(g.Symbol().Name())
	case kernel.TensorBody, kernel.OplusBody:
		op := bodySymbol(g.Kind())
		infix(w, context, levelOf(op), op, g.Left(), g.Right(), func(g *kernel.Body, context int) {
			// As in the paper, a chain under ⊗ or ⊕ has parentheses that it could do without.
			if g.Left() != nil && g.Right() == nil {
				w.text("(")
				defer w.text(")")
			}
			w.body(g, context)
		})
	default:
		if g.Kind() == kernel.LiftBody {
			w.lift(g.Func())
		} else {
			w.text(bodySymbol(g.Kind()))
		}
		if g.Left().Symbol() != env.TailSymbol {
			w.text(" ∘ ")
			w.body(g.Left(), inComposition)
		}
	}
}

// bodySymbol returns the paper's symbol for a loop function that is no lift or hole.
func bodySymbol(kind kernel.BodyKind) string {
	switch kind {
	case kernel.AlphaBody:
		return "α"
	case kernel.BetaBody:
		return "β"
	case kernel.TensorBody:
		return "⊗"
	case kernel.OplusBody:
		return "⊕"
	}
	return "ω"
}

func (w *writer) lift(f *kernel.Func) {
	w.text("⌈")
	w.function(f, loose)
	w.text("⌉")
}

// Stage prints a loop function in the grammar of §4.2, as Figure 3 meets it.
func (p Printer) Stage(s *kernel.Stage) string {
	lift := ""
	if s.Lift().Kind() != kernel.Identity {
		lift = "⌈" + p.Func(s.Lift()) + "⌉ ∘ "
	}
	choice := func(text string) string {
		if lift == "" {
			return text
		}
		return lift + "(" + text + ")"
	}
	switch s.Kind() {
	case kernel.AlphaBody:
		return "α ∘ …"
	case kernel.BetaBody:
		return lift + "β ∘ …"
	case kernel.TensorBody:
		return choice("… ⊗ …")
	case kernel.OplusBody:
		return choice("… ⊕ …")
	}
	return lift + "ω"
}

// System prints s as ⌈init⌉(μ(…)), followed by its channels if it has any.
func (p Printer) System(s *kernel.System) string {
	return p.write(func(w *writer) {
		w.lift(s.Init())
		w.text("(μ(")
		w.body(s.Body(), loose)
		w.text("))", ChannelSuffix(s))
	})
}
