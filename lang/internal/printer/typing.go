package printer

import (
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Typing is the type of a function, loop function or system, as text.
type Typing struct {
	Type  string
	State string   // the loop state type of a system
	Where []string // the type of each parameter

	Channels []Channel // of a system
}

// Typing returns the type of t, in the form of Figures 1 and 2.
func (p Printer) Typing(t env.Term) Typing {
	d := &kernel.Derivation{Func: t.Func, Body: t.Body, System: t.System}
	switch {
	case t.Func != nil:
		d.Dom, d.Cod = t.Func.Dom(), t.Func.Cod()
	case t.Body != nil:
		d.Shape, d.Dom, d.Cod = t.Body.Shape(), t.Body.Param(), t.Body.State()
	case t.System != nil:
		d.Shape, d.Dom, d.Cod = t.System.Shape(), t.System.Param(), t.System.State()
	}
	var holes []*kernel.Derivation
	if full, err := DeriveHoles(t); err == nil && full != nil {
		d, holes = full, HolesOf(full)
	}
	var typing Typing
	p = p.Renaming()
	if i := slices.IndexFunc(holes, func(h *kernel.Derivation) bool { return h.Body != nil && h.Body.Symbol() == env.TailSymbol }); i >= 0 {
		typing.Type = p.partial(holes[i].Shape, holes[i].Dom) + " → " + p.partial(d.Shape, d.Dom)
	} else {
		typing.Type = p.Judgement(d)
	}
	if t.System != nil {
		typing.State, typing.Channels = p.Type(d.Cod), p.channels(t.System, d.Shape)
	}
	for _, hole := range holes {
		if hole.Func != nil && !strings.HasPrefix(hole.Func.Symbol().Name(), "?") {
			typing.Where = append(typing.Where, hole.Func.Symbol().Name()+" : "+p.Judgement(hole))
		}
	}
	return typing
}

// Judgement returns the type that a derivation concludes.
func (p Printer) Judgement(d *kernel.Derivation) string {
	switch {
	case d.Func != nil:
		return p.Type(d.Dom) + " → " + p.Type(d.Cod)
	case d.Body != nil:
		return "[G ◁ G]^" + p.portType(d.Cod) + " → " + p.partial(d.Shape, d.Dom)
	}
	shape := p.Shape(d.Shape)
	return "[" + shape + " ◁ " + shape + "]^" + p.portType(d.Dom)
}

func (p Printer) partial(f kernel.Shape, param *kernel.Type) string {
	return "[" + p.Shape(f) + " ◁ G]^" + p.portType(param)
}
