package printer

import (
	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Derive returns the typing derivation of t. It looks behind a name if expand says so.
func Derive(t env.Term, expand func(named *kernel.Func) bool) (*kernel.Derivation, error) {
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
	return Derive(t, (*kernel.Func).HasHole)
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
	d, err := Derive(t, func(f *kernel.Func) bool {
		return expand || f == t.Func && len(f.Args()) == 0 || !p.Env.IsLive(f.Symbol())
	})
	if err != nil {
		return nil, err
	}
	p = p.Renaming()
	w := derivationWriter{print: p}
	w.walk(d, 0)
	if w.isFull() {
		return nil, &kernel.LimitError{Name: "lines of ordinary length in a derivation", Max: maxJudgements}
	}
	return w.all, nil
}

// The limits of a derivation: its lines, and their bytes before they are shortened.
const (
	maxJudgements = 5000
	maxPrinted    = 1 << 26
)

// derivationWriter lists the judgements of a derivation, each before its premises.
type derivationWriter struct {
	print   Printer
	all     []Judgement
	printed int
}

func (w *derivationWriter) isFull() bool { return len(w.all) > maxJudgements || w.printed > maxPrinted }

func (w *derivationWriter) add(depth int, rule, term, typ string) {
	w.all = append(w.all, Judgement{depth, rule, Shorten(term), Shorten(typ)})
	w.printed += len(term) + len(typ)
}

func (w *derivationWriter) walk(d *kernel.Derivation, depth int) {
	p := w.print
	switch {
	case w.isFull():
	case d.Func != nil && d.Func.Kind() == kernel.Annotated: // which is no rule
		w.walkAll(d.Premises, depth)
	case d.Func != nil:
		w.add(depth, ruleOf(d.Func), p.write(func(w *writer) { w.unfolded(d.Func, loose) }), p.Judgement(d))
		w.walkAll(d.Premises, depth+1)
	case d.System != nil:
		w.system(d, depth)
	case d.Body.Symbol() == env.TailSymbol: // which the user did not write
	case d.Body.Kind() == kernel.HoleBody:
		w.add(depth, "hole", p.Body(d.Body), p.Judgement(d))
	case d.Body.Kind() == kernel.OmegaBody, d.Body.Kind() == kernel.TensorBody, d.Body.Kind() == kernel.OplusBody:
		w.add(depth, bodySymbol(d.Body.Kind()), p.Body(d.Body), p.Judgement(d))
		w.walkAll(d.Premises, depth+1)
	default:
		w.stage(d, depth)
	}
}

func (w *derivationWriter) walkAll(premises []*kernel.Derivation, depth int) {
	for _, premise := range premises {
		w.walk(premise, depth)
	}
}

// system derives ⌈init⌉(μ(body)), as the lift applied to the loop.
func (w *derivationWriter) system(d *kernel.Derivation, depth int) {
	p, loop := w.print, &kernel.Derivation{Shape: d.Shape, Dom: d.Cod}
	w.add(depth, "g x", p.System(d.System), p.Judgement(d))
	w.add(depth+1, "⌈f⌉", "⌈"+p.Func(d.System.Init())+"⌉", p.Judgement(loop)+" → "+p.Judgement(d))
	w.walk(d.Premises[0], depth+2)
	w.add(depth+1, "μ", "μ("+p.Body(d.System.Body())+")", p.Judgement(loop))
	w.walkAll(d.Premises[1:], depth+2)
}

// stage derives α, β or a lift, composed with the rest of the cycle if there is any.
func (w *derivationWriter) stage(d *kernel.Derivation, depth int) {
	p, rest := w.print, d.Premises[len(d.Premises)-1]
	if rest.Body.Symbol() != env.TailSymbol {
		w.add(depth, "h ∘ g", p.Body(d.Body), p.Judgement(d))
		depth++
	}
	typ := p.partial(rest.Shape, rest.Dom) + " → " + p.partial(d.Shape, d.Dom)
	if d.Body.Kind() == kernel.LiftBody {
		w.add(depth, "⌈f⌉", "⌈"+p.Func(d.Body.Func())+"⌉", typ)
		w.walk(d.Premises[0], depth+1)
	} else {
		port := bodySymbol(d.Body.Kind())
		w.add(depth, port, port, typ)
	}
	w.walk(rest, depth)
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
	return env.PrimitiveName(f)
}
