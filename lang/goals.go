package lang

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
)

// localGoal is a hole among named variables, while they are being checked.
type localGoal struct {
	name string
	want *kernel.Unknown // nil if it stands for commands
	vs   *variables
}

// locals is what is known at such a hole.
type locals struct {
	want  *kernel.Type
	names []string
	types []*kernel.Type
}

func (c *checker) keepGoals() (err error) {
	for _, g := range c.goals {
		l := &locals{}
		if g.want != nil {
			l.want, err = c.solver.Resolve(*g.want)
		}
		for vs := g.vs; vs != nil && err == nil && len(l.names) < 100; vs = vs.outer {
			if !slices.Contains(l.names, vs.name) {
				var t *kernel.Type
				t, err = c.solver.Resolve(vs.typ)
				l.names, l.types = slices.Insert(l.names, 0, vs.name), slices.Insert(l.types, 0, t)
			}
		}
		if err != nil {
			return err
		}
		if c.locals == nil {
			c.locals = map[string]*locals{}
		}
		c.locals["?"+g.name] = l
	}
	return nil
}

// Goal is an open hole.
type Goal struct {
	Name      string   `json:"name"`
	In        string   `json:"in"`              // the definition that has it
	Type      string   `json:"type,omitempty"`  // of a function, value or system
	Shape     string   `json:"shape,omitempty"` // still to be served, by the rest of a cycle
	Holds     string   `json:"holds,omitempty"`
	Stores    string   `json:"stores,omitempty"`
	Variables []string `json:"variables,omitempty"`
	Fits      []string `json:"fits,omitempty"`  // what would close it
	Steps     []string `json:"steps,omitempty"` // what would refine it
}

func (en *entry) holes() (names []string) {
	for _, p := range en.text {
		if p.hole != "" && !slices.Contains(names, p.hole) {
			names = append(names, p.hole)
		}
	}
	return names
}

// Goals returns the open holes of the definitions, oldest first.
func (e *Env) Goals(ctx context.Context) (goals []Goal, err error) {
	entries := e.entries()
	var taken []string
	for _, en := range entries {
		taken = append(taken, en.holes()...)
	}
	for _, en := range entries {
		if len(en.holes()) == 0 {
			continue
		}
		d, err := en.term.deriveHoles()
		if err = errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		var holes []*kernel.Derivation
		if d != nil {
			holes = holesOf(d)
		}
		a := adviser{e, e.Printer().renaming(), entries, taken, e.parameters(en)}
		for _, name := range en.holes() {
			goals = append(goals, a.goal(en, name, holes))
		}
	}
	return goals, nil
}

// adviser words goals, and finds what fits them.
type adviser struct {
	env     *Env
	print   Printer
	entries []*entry
	taken   []string
	hidden  []string // by the parameters of the definition
}

func (a adviser) goal(en *entry, name string, holes []*kernel.Derivation) Goal {
	g := Goal{Name: name, In: a.env.nameOf(en.symbol)}
	var function, body *kernel.Derivation
	for _, h := range holes {
		if h.Func != nil && h.Func.Symbol().Name() == name {
			function = h
		} else if h.Body != nil && h.Body.Symbol().Name() == name {
			body = h
		}
	}
	l, shown := en.locals[name], a.env.respell(en)
	switch {
	case function != nil && body != nil:
		g.Type = a.print.Judgement(&kernel.Derivation{Shape: body.Shape, Dom: function.Dom})
		g.Steps = a.fresh("⌈?init⌉(μ(?loop))", "machine state = ?init { ?loop }")
	case body != nil:
		g.Shape, g.Stores = a.print.Shape(body.Shape), a.print.Type(body.Cod)
		if l == nil {
			g.Holds = a.print.Type(body.Dom)
		}
		g.Fits, g.Steps = a.forBody(body, l != nil)
	case l != nil && l.want != nil:
		g.Type = a.print.Type(l.want)
		for i, t := range l.types {
			if unifies(t, l.want) {
				g.Fits = append(g.Fits, shown.local(l.names[i]))
			}
		}
		g.Steps = a.leadingTo(l.want, "%s(?x)")
	case function != nil:
		g.Type = a.print.Judgement(function)
		g.Fits, g.Steps = a.forFunction(function.Dom, function.Cod)
	}
	if l != nil {
		for i, t := range l.types {
			g.Variables = append(g.Variables, shown.local(l.names[i])+" : "+a.print.Type(t))
		}
	}
	return g
}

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
			rest := strings.TrimLeftFunc(parts[j], IsNameRune)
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

func (a adviser) functions(entries []*entry) (funcs []*kernel.Func) {
	for _, en := range entries {
		if f := en.term.Func; f != nil && len(en.params) == 0 && !f.HasHole() && a.env.isLive(en.symbol) && !slices.Contains(a.hidden, en.name) {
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

func (a adviser) forFunction(dom, cod *kernel.Type) (closing, steps []string) {
	candidates := a.functions(a.entries)
	for kind := range primitiveNames {
		candidates = append(candidates, kernel.Primitive(kernel.FuncKind(kind)))
	}
	for _, f := range append(candidates, a.functions(inOrder(a.env.prelude))...) {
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
	forms := [...][2]string{
		kernel.IdShape:      {"⌈?store⌉ ∘ ω", "next ?state"},
		kernel.InputShape:   {"α ∘ ?rest", "input x; ?rest"},
		kernel.OutputShape:  {"⌈?emit⌉ ∘ β ∘ ?rest", "output ?value; ?rest"},
		kernel.ProductShape: {"?left ⊗ ?right", "offer { ?left | ?right }"},
		kernel.SumShape:     {"⌈?choose⌉ ∘ (?left ⊕ ?right)", "select ?sum { inl x => ?left | inr y => ?right }"},
	}
	for kind, form := range forms {
		if d.Shape.Kind() == kernel.ShapeKind(kind) || d.Shape.Kind() == kernel.UnknownShape {
			steps = append(steps, form[map[bool]int{true: 1}[commands]])
		}
	}
	if !commands && d.Shape.Kind() == kernel.SumShape && unifies(d.Dom, kernel.Sum(kernel.Variable(1000), kernel.Variable(1001))) {
		steps = append([]string{"?left ⊕ ?right"}, steps...)
	}
	return closing, a.fresh(steps...)
}
