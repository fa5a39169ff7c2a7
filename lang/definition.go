package lang

import (
	"context"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// Definition describes what a name means.
type Definition struct {
	Name      string
	Keyword   string // that declares it
	Head      string // the name with its parameters
	Doc       string
	Statement string // as it was written
	Opaque    bool
	Term      Term // with a hole or a variable for each parameter
	Template  bool // it has parameters
	holes     bool
	entry     *entry
}

// HasHole reports whether d is unfinished. The parameters of a template are no holes.
func (d Definition) HasHole() bool { return d.holes || !d.Template && d.Term.HasHole() }

func (e *Env) describe(en *entry) Definition {
	d := Definition{
		Name: e.nameOf(en.symbol), Head: e.head(en), Doc: en.doc, Statement: e.statement(en),
		Opaque: en.opaque, Term: en.term, Template: len(en.params) > 0, holes: len(en.holes()) > 0, entry: en,
	}
	d.Keyword = [...]string{"", "type", "shape", "def", "def", "system"}[en.term.Sort]
	if en.opaque && en.term.Sort == FuncSort {
		d.Keyword = "opaque"
	}
	if len(en.text) == 0 {
		d.Statement = e.statement(en.uses[0])
	}
	return d
}

// head returns the name of en with its parameters. One that is called as a type in the type of en gets a prime.
func (e *Env) head(en *entry) string {
	var params []string
	for _, p := range en.params {
		params = append(params, p.name)
	}
	for i, p := range en.params {
		if p.term.Sort == TypeSort && en.term.Sort >= FuncSort && e.Has(p.name) {
			typing := e.Printer().Typing(en.term)
			if mentions(typing.Type + " " + typing.State)[p.name] {
				params[i] = e.primed(p.name, mentions(strings.Join(params, " ")))
			}
		}
	}
	return headOf(e.nameOf(en.symbol), params)
}

func headOf(name string, params []string) string {
	switch {
	case isOperator(name):
		return strings.Join(params, " "+name+" ")
	case len(params) > 0:
		return name + "(" + strings.Join(params, ", ") + ")"
	default:
		return name
	}
}

// Definitions returns what the user has declared, oldest first.
func (e *Env) Definitions() []Definition { return e.describeAll(e.entries()) }

// PreludeDefinitions returns those of the prelude that still have their names.
func (e *Env) PreludeDefinitions() []Definition {
	return e.describeAll(slices.DeleteFunc(inOrder(e.prelude), func(en *entry) bool { return !e.isLive(en.symbol) }))
}

func (e *Env) describeAll(entries []*entry) (all []Definition) {
	for _, en := range entries {
		all = append(all, e.describe(en))
	}
	return all
}

// Find returns the definition of the name or operator that is written at a span.
func (e *Env) Find(at Span) (Definition, error) {
	name := &Expr{Span: at, Text: syntax.Canonical(at.Text())}
	if bare := strings.TrimRight(name.Text, "'"); isOperator(syntax.Canonical(bare)) { // whose prime is always ′
		name.Text = syntax.Canonical(bare) + strings.Repeat("′", len(name.Text)-len(bare))
	}
	if isReserved(name.Text) {
		return Definition{}, at.Errorf("%s is built in, so it has no definition", at.Text()).Notef(":help %s explains it", at.Text())
	}
	en, err := e.newScope(context.Background()).resolve(name, 0)
	if err != nil {
		return Definition{}, err
	}
	return e.describe(en), nil
}

// Describe returns the definition that a declaration made.
func (e *Env) Describe(c Change) Definition { return e.describe(e.live(c.Name)) }

// Definition prints what d stands for, rather than its name.
func (p Printer) Definition(d Definition) string {
	if d.Term.Func != nil {
		return p.write(func(w *writer) {
			f := d.Term.Func.Unwrap()
			if folded := w.fold(f); folded.Kind() == kernel.Named && folded.Symbol().Name() != d.Name {
				f = folded
			}
			w.unfolded(f, loose)
		})
	}
	if d.Term.Type != nil {
		p = p.Expanded()
	}
	return p.Term(d.Term)
}

// Successors tells what became of a name's old meaning: the name it has now,
// and the definitions that still use it. Both are empty if nothing does.
func (e *Env) Successors(c Change) (name string, users []string) {
	name = e.retired().names[c.old.symbol]
	if name == "" {
		return "", nil
	}
	tainted := map[*entry]bool{c.old: true}
	for _, en := range e.entries() {
		if slices.ContainsFunc(en.uses, func(u *entry) bool { return tainted[u] }) {
			tainted[en] = true
			if e.isLive(en.symbol) {
				users = append(users, en.name)
			}
		}
	}
	return name, users
}

// Typing is the type of a function, loop function or system, as text.
type Typing struct {
	Type  string
	State string   // the loop state type of a system
	Where []string // the type of each parameter
}

// Typing returns the type of t, in the form of Figures 1 and 2.
func (p Printer) Typing(t Term) Typing {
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
	if full, err := t.deriveHoles(); err == nil && full != nil {
		d, holes = full, holesOf(full)
	}
	var typing Typing
	p = p.renaming()
	if i := slices.IndexFunc(holes, func(h *kernel.Derivation) bool { return h.Body != nil && h.Body.Symbol() == tailSymbol }); i >= 0 {
		typing.Type = p.partial(holes[i].Shape, holes[i].Dom) + " → " + p.partial(d.Shape, d.Dom)
	} else {
		typing.Type = p.Judgement(d)
	}
	if t.System != nil {
		typing.State = p.Type(d.Cod)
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

// derive returns the typing derivation of t. It looks behind a name if expand says so.
func (t Term) derive(expand func(named *kernel.Func) bool) (*kernel.Derivation, error) {
	switch t.Sort {
	case FuncSort:
		return t.Func.Derive(expand)
	case BodySort:
		return t.Body.Derive(expand)
	}
	return t.System.Derive(expand)
}

// deriveHoles derives t as far as its holes. It returns nil if it has none.
func (t Term) deriveHoles() (*kernel.Derivation, error) {
	if !t.HasHole() {
		return nil, nil
	}
	return t.derive((*kernel.Func).HasHole)
}

// holesOf returns the first use of each hole in d, from left to right.
func holesOf(d *kernel.Derivation) (holes []*kernel.Derivation) {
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
