package lang

import (
	"context"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// Change tells what a declaration did to a name.
type Change struct {
	Name string
	Same bool // it repeated what the name meant
	old  *entry
}

// Redefined reports whether the name had another meaning before.
func (c Change) Redefined() bool { return c.old != nil && !c.Same }

// Declare returns e with what a type, opaque, def, shape or system statement declares.
func (e *Env) Declare(ctx context.Context, st *Statement) (*Env, []Change, error) {
	after, changes, err := e.declare(ctx, st)
	if err != nil {
		return nil, nil, err
	}
	return e.rebuild(ctx, after, changes[0].Name), changes, nil
}

func (e *Env) declare(ctx context.Context, st *Statement) (*Env, []Change, error) {
	d, err := st.Declaration()
	if err != nil {
		return nil, nil, err
	}
	s := e.newScope(ctx)
	var made []binding
	switch {
	case st.Keyword == syntax.OpaqueKeyword:
		made, err = s.declareFunctions(st, d)
	case st.Keyword == syntax.TypeKeyword && d.Body == nil && d.Annotation == nil:
		made, err = declareTypes(d)
	default:
		made, err = s.declareDefinition(st, d)
	}
	if err != nil {
		return nil, nil, err
	}
	for _, b := range made {
		b.doc = st.Doc
	}
	var changes []Change
	e = e.with(func(c *Env) { changes, err = c.bind(st, made) })
	return e, changes, err
}

// DeclareAll is Declare for each statement of a source, which has only declarations.
func (e *Env) DeclareAll(ctx context.Context, src *Source) (_ *Env, all []Change, err error) {
	for st := range src.Statements(nil) {
		var changes []Change
		e, changes, err = e.Declare(ctx, st)
		if err != nil {
			return nil, nil, err
		}
		all = append(all, changes...)
	}
	return e, all, nil
}

// bind gives names their meanings. It keeps the entry of a name whose declaration is unchanged.
func (e *Env) bind(st *Statement, made []binding) (changes []Change, err error) {
	for i, b := range made {
		current, bound := e.nearest(b.name)
		if bound && current.at.Source == b.at.Source && (b.at.Source.Strict || slices.Contains(made[:i], current)) {
			line, _ := current.at.Position()
			return nil, b.at.Errorf("%s is defined twice; the first is on line %d", b.name, line)
		}
		change := Change{Name: b.name}
		if bound && !current.broken {
			change.old = current.entry
		}
		for j, u := range b.uses { // an earlier name of this statement may have kept its entry
			if u.order == 0 {
				b.uses[j] = e.live(u.name)
			}
		}
		if b.variant != nil { // a type that was repeated brings back its own variants
			b.entry = b.uses[0].variants[b.variant.index]
		}
		before := e.filedAs(b)
		switch {
		case change.old != nil && b.repeats(change.old):
			b.entry, change.Same = change.old, true
			if b.at.Source.Path == "" && !b.at.Source.Strict || e.guards(current) {
				b.at, b.protected = current.at, current.protected
			}
		case e.guards(current):
			return nil, current.errProtected(b.at)
		case before != nil:
			b.entry = before
		case b.order == 0:
			e.count++
			b.order = e.count
		}
		e.protect(&b, st)
		e.set(b)
		e.record(b)
		made[i], _ = e.names.Get(b.name)
		changes = append(changes, change)
	}
	return changes, nil
}

// filedAs returns the meaning that b repeats, if b is in a file and some file has declared the
// same. So two files agree on a name, whatever was loaded between them.
func (e *Env) filedAs(b binding) *entry {
	earlier, _ := e.filed.Get(b.name)
	if i := slices.IndexFunc(earlier, b.repeats); i >= 0 && b.at.Source.Path != "" {
		return earlier[i]
	}
	return nil
}

// record keeps the meaning of b for [Env.filedAs].
func (e *Env) record(b binding) {
	if earlier, _ := e.filed.Get(b.name); b.at.Source.Path != "" && !slices.Contains(earlier, b.entry) {
		e.filed = e.filed.Set(b.name, append(slices.Clip(earlier), b.entry))
	}
}

func (en *entry) repeats(old *entry) bool {
	switch {
	case old.broken || en.opaque != old.opaque || en.term.Sort != old.term.Sort:
		return false
	case en.opaque && en.term.Sort == FuncSort:
		return en.term.Func.Dom().Equal(old.term.Func.Dom()) && en.term.Func.Cod().Equal(old.term.Func.Cod())
	}
	return en.key == old.key && slices.Equal(en.uses, old.uses)
}

func checkName(x *Expr) error {
	switch {
	case x.Kind != syntax.Name || x.Text == "_":
		return x.Span.Errorf("expected a name, found %s", x.Span.Brief())
	case isReserved(x.Text):
		return x.Span.Errorf("%s is built in, so it cannot be given another meaning", x.Span.Text())
	}
	return nil
}

func declareTypes(d *syntax.Declaration) (made []binding, err error) {
	for _, head := range d.Heads {
		if head.Kind == syntax.Apply {
			return nil, head.Span.Errorf("an opaque type has no parameters").Notef("an alias can: type Maybe(T) = T + 1")
		}
		if err := checkName(head); err != nil {
			return nil, err
		}
		en := &entry{name: head.Text, symbol: kernel.NewSymbol(head.Text), opaque: true}
		en.term, en.text = Term{Sort: TypeSort, Type: kernel.Opaque(en.symbol)}, []piece{{text: "type "}, {name: en}}
		made = append(made, binding{entry: en, at: head.Span})
	}
	return made, nil
}

func (s *scope) declareFunctions(st *Statement, d *syntax.Declaration) (made []binding, err error) {
	switch {
	case d.Body != nil:
		return nil, d.Body.Span.Errorf("an opaque function has no definition").Notef("to define one, begin with def")
	case d.Annotation == nil:
		return nil, st.End().Errorf("an opaque function needs its type, as in opaque f : A → B").
			Notef("an opaque type is declared with type")
	}
	s.ground = true
	dom, cod, err := s.signature(d.Annotation)
	if err != nil {
		return nil, err
	}
	signature := quote(d.Annotation.Span, s.uses)
	for _, head := range d.Heads {
		if err := checkName(head); err != nil {
			return nil, err
		}
		f, err := kernel.NewOpaque(head.Text, dom, cod)
		if err != nil {
			return nil, s.explain(d.Annotation, err)
		}
		en := &entry{name: head.Text, symbol: f.Symbol(), opaque: true, term: Term{Sort: FuncSort, Func: f}, uses: entriesOf(s.uses)}
		en.text = append([]piece{{text: "opaque "}, {name: en}, {text: " : "}}, signature...)
		made = append(made, binding{entry: en, at: head.Span})
	}
	return made, nil
}

func entriesOf(uses []use) (entries []*entry) {
	for _, u := range uses {
		if u.name != nil {
			entries = append(entries, u.name)
		}
	}
	return entries
}

func (s *scope) declareDefinition(st *Statement, d *syntax.Declaration) ([]binding, error) {
	keyword := st.Word.Text()
	switch {
	case len(d.Heads) > 1:
		return nil, d.Heads[1].Span.Errorf("%s defines one name at a time", keyword)
	case d.Body == nil && st.Keyword == syntax.DefKeyword && d.Annotation != nil:
		return nil, st.End().Errorf("expected = and a definition").Notef("a function without one is declared with opaque")
	case d.Body == nil:
		return nil, st.End().Errorf("expected = and a definition")
	}
	name, params, err := s.head(st, d.Heads[0])
	if err != nil {
		return nil, err
	}
	en := &entry{name: name.Text, symbol: kernel.NewSymbol(name.Text), params: params, declaration: d, scope: s.env, key: st.Key()}
	en.term.Sort, s.defining = s.sortOfDefinition(st, d), name.Text
	s.ground = en.term.Sort <= ShapeSort
	if d.Annotation != nil && (s.ground || en.term.Sort == BodySort) {
		return nil, d.Annotation.Span.Errorf("a %s takes no annotation", en.term.Sort)
	}
	if en.term.Sort == ShapeSort && strings.Contains(name.Text, "_") {
		return nil, name.Span.Errorf("the name of a shape cannot hold _, which begins an output port")
	}
	var t Term
	if len(params) == 0 {
		t, err = s.define(en, nil, s.tail)
	} else {
		t, err = s.annotated(d, en.term.Sort)
	}
	if err != nil {
		return nil, err
	}
	en.term = t
	if len(params) == 0 && t.Sort != BodySort {
		en.declaration, en.scope = nil, nil
	}
	made := []binding{{entry: en, at: name.Span}}
	if t.Sort == TypeSort && isVariants(d) {
		constructors, err := s.constructors(en, d.Body)
		if err != nil {
			return nil, err
		}
		made = append(made, constructors...)
	} else if t.Sort == TypeSort && len(params) > 0 {
		en.variants = s.env.variantsOf(t.Type)
	}
	en.uses, en.locals = entriesOf(s.uses), s.locals
	for _, b := range made {
		s.uses = append(s.uses, use{at: b.at, name: b.entry})
	}
	en.text = quote(st.Span, s.uses)
	return made, nil
}

func (s *scope) sortOfDefinition(st *Statement, d *syntax.Declaration) Sort {
	switch {
	case st.Keyword == syntax.TypeKeyword:
		return TypeSort
	case st.Keyword == syntax.ShapeKeyword:
		return ShapeSort
	case st.Keyword == syntax.SystemKeyword:
		return SystemSort
	case s.sortOf(d.Body) == BodySort && d.Heads[0].Kind != syntax.Binary:
		return BodySort
	}
	return FuncSort
}

// head reads name, name(params…) or, after def, f × g. It brings the parameters into scope.
func (s *scope) head(st *Statement, x *Expr) (name *Expr, params []*param, err error) {
	name, args := x.Call()
	if x.Kind == syntax.Binary && isOperator(x.Text) && st.Keyword == syntax.DefKeyword {
		name, args = &Expr{Kind: syntax.Name, Span: x.Mark, Text: x.Text}, x.Args
	}
	if err := checkName(name); err != nil {
		return nil, nil, err
	}
	s.params = map[string]*param{}
	for _, arg := range args {
		if err := checkName(arg); err != nil {
			return nil, nil, err
		}
		if s.params[arg.Text] != nil {
			return nil, nil, arg.Span.Errorf("there are two parameters called %s", arg.Text)
		}
		s.params[arg.Text] = &param{name: arg.Text}
		params = append(params, s.params[arg.Text])
	}
	return name, params, nil
}
