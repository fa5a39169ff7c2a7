package printer

import (
	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// derive returns the typing derivation of t. It looks behind a name if expand says so.
func derive(t env.Term, expand func(named *kernel.Func) bool) (*kernel.Derivation, error) {
	switch t.Sort {
	case env.FuncSort:
		return t.Func.Derive(expand)
	case env.BodySort:
		return t.Body.Derive(expand)
	}
	return t.System.Derive(expand)
}

// DeriveHoles derives t as far as its holes. It returns nil if it has none.
func DeriveHoles(t env.Term) (*kernel.Derivation, error) {
	if !t.HasHole() {
		return nil, nil
	}
	return derive(t, (*kernel.Func).HasHole)
}

// HolesOf returns the first use of each hole in d, from left to right.
func HolesOf(d *kernel.Derivation) (holes []*kernel.Derivation) {
	type key struct {
		symbol *kernel.Symbol
		isFunc bool
	}
	seen := map[key]bool{}
	var walk func(d *kernel.Derivation)
	walk = func(d *kernel.Derivation) {
		var k key
		if d.Func != nil && d.Func.Kind() == kernel.Hole {
			k = key{d.Func.Symbol(), true}
		} else if d.Body != nil && d.Body.Kind() == kernel.HoleBody {
			k = key{d.Body.Symbol(), false}
		}
		if k.symbol != nil && !seen[k] {
			seen[k], holes = true, append(holes, d)
		}
		for _, premise := range d.Premises {
			walk(premise)
		}
	}
	walk(d)
	return holes
}

// Judgement is one conclusion of a derivation. Its premises are the judgements
// of the next depth that follow it.
type Judgement struct {
	Depth int    `json:"depth"`
	Rule  string `json:"rule"`
	Term  string `json:"term"`
	Type  string `json:"type"`
}

// Derivation returns the typing derivation of t by the rules of Figures 1 and 2.
// It looks behind the name of t itself, and behind all others if expand is set.
func (p Printer) Derivation(t env.Term, expand bool) ([]Judgement, error) {
	const most = 5000
	d, err := derive(t, func(f *kernel.Func) bool {
		return expand || f == t.Func && len(f.Args()) == 0 || !p.Env.IsLive(f.Symbol())
	})
	if err != nil {
		return nil, err
	}
	p = p.Renaming()
	var all []Judgement
	printed := 0
	var walk func(d *kernel.Derivation, depth int)
	add := func(depth int, rule, term, typ string) {
		all, printed = append(all, Judgement{depth, rule, Shorten(term), Shorten(typ)}), printed+len(term)+len(typ)
	}
	arrow := func(from, to *kernel.Derivation) string {
		return p.partial(from.Shape, from.Dom) + " → " + p.partial(to.Shape, to.Dom)
	}
	walk = func(d *kernel.Derivation, depth int) {
		premises := d.Premises
		switch {
		case len(all) > most || printed > 1<<26:
			return
		case d.Func != nil && d.Func.Kind() == kernel.Annotated:
			depth--
		case d.Func != nil:
			add(depth, ruleOf(d.Func), p.write(func(w *writer) { w.unfolded(d.Func, loose) }), p.Judgement(d))
		case d.System != nil:
			loop := &kernel.Derivation{Shape: d.Shape, Dom: d.Cod}
			add(depth, "g x", p.System(d.System), p.Judgement(d))
			add(depth+1, "⌈f⌉", "⌈"+p.Func(d.System.Init())+"⌉", p.Judgement(loop)+" → "+p.Judgement(d))
			walk(premises[0], depth+2)
			add(depth+1, "μ", "μ("+p.Body(d.System.Body())+")", p.Judgement(loop))
			premises, depth = premises[1:], depth+1
		case d.Body.Symbol() == env.TailSymbol:
		case d.Body.Left() == nil || d.Body.Right() != nil:
			rule := map[kernel.BodyKind]string{kernel.OmegaBody: "ω", kernel.TensorBody: "⊗", kernel.OplusBody: "⊕", kernel.HoleBody: "hole"}[d.Body.Kind()]
			add(depth, rule, p.Body(d.Body), p.Judgement(d))
		default:
			rest := premises[len(premises)-1]
			if rest.Body.Symbol() != env.TailSymbol {
				add(depth, "h ∘ g", p.Body(d.Body), p.Judgement(d))
				depth++
			}
			if d.Body.Kind() == kernel.LiftBody {
				add(depth, "⌈f⌉", "⌈"+p.Func(d.Body.Func())+"⌉", arrow(rest, d))
				walk(premises[0], depth+1)
			} else {
				port := map[kernel.BodyKind]string{kernel.AlphaBody: "α", kernel.BetaBody: "β"}[d.Body.Kind()]
				add(depth, port, port, arrow(rest, d))
			}
			premises, depth = premises[len(premises)-1:], depth-1
		}
		for _, premise := range premises {
			walk(premise, depth+1)
		}
	}
	walk(d, 0)
	if len(all) > most || printed > 1<<26 {
		return nil, &kernel.LimitError{Name: "lines of ordinary length in a derivation", Max: most}
	}
	return all, nil
}

func ruleOf(f *kernel.Func) string {
	switch f.Kind() {
	case kernel.Call:
		return "Γ"
	case kernel.Composition:
		return "g ∘ f"
	case kernel.Pairing:
		return "⟨f, g⟩"
	case kernel.Cases:
		return "[f, g]"
	case kernel.Named:
		return "def"
	case kernel.Hole:
		return "hole"
	}
	return env.PrimitiveNames[f.Kind()]
}
