package check

import (
	"context"
	"strings"

	"sysrepl/internal/info"
	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// Declare returns e with what a statement declares. Under a context from [info.With] it only describes the statement.
func Declare(ctx context.Context, e *env.Env, st *syntax.Statement) (*env.Env, []env.Change, error) {
	if in := info.From(ctx); in != nil {
		inspect(ctx, e, st, in)
		return e, nil, ctx.Err()
	}
	after, changes, err := DeclareAlone(ctx, e, st)
	if err != nil {
		return nil, nil, err
	}
	again := func(e *env.Env, st *syntax.Statement) (*env.Env, error) {
		e, _, err := DeclareAlone(ctx, e, st)
		return e, err
	}
	return e.Rebuild(after, changes[0].Name, again), changes, nil
}

// DeclareAlone is [Declare] without declaring again the open definitions that are built on the name.
func DeclareAlone(ctx context.Context, e *env.Env, st *syntax.Statement) (*env.Env, []env.Change, error) {
	d, err := st.Declaration()
	if err != nil {
		return nil, nil, err
	}
	s := newScope(ctx, e)
	if st.Keyword == syntax.LawKeyword {
		law, err := s.declareLaw(st, d)
		if err != nil {
			return nil, nil, err
		}
		return e.BindLaw(st, law)
	}
	made, err := s.declareNames(st, d)
	if err != nil {
		return nil, nil, err
	}
	for _, b := range made {
		b.Doc = st.Doc
	}
	return e.Bind(st, made)
}

func (s *scope) declareNames(st *syntax.Statement, d *syntax.Declaration) ([]env.Binding, error) {
	switch {
	case st.Keyword.DeclaresFunctions():
		return s.declareFunctions(st, d)
	case st.Keyword == syntax.TypeKeyword && d.Body == nil && d.Annotation == nil:
		return declareTypes(d)
	}
	return s.declareDefinition(st, d)
}

// DeclareAll is Declare for each statement of a source, which has only declarations.
func DeclareAll(ctx context.Context, e *env.Env, src *syntax.Source) (_ *env.Env, all []env.Change, err error) {
	for st := range src.Statements(nil) {
		var changes []env.Change
		e, changes, err = Declare(ctx, e, st)
		if err != nil {
			return nil, nil, err
		}
		all = append(all, changes...)
	}
	return e, all, nil
}

func checkName(x *syntax.Expr) error {
	switch {
	case x.Kind != syntax.Name || x.Text == "_":
		return x.Span.Errorf("expected a name, found %s", x.Span.Brief())
	case env.IsReserved(x.Text):
		return x.Span.Errorf("%s is built in, so it cannot be given another meaning", x.Span.Text())
	}
	return nil
}

func declareTypes(d *syntax.Declaration) (made []env.Binding, err error) {
	for _, head := range d.Heads {
		if head.Kind == syntax.Apply {
			return nil, head.Span.Errorf("an opaque type has no parameters").Notef("an alias can: type Maybe(T) = T + 1")
		}
		if err := checkName(head); err != nil {
			return nil, err
		}
		en := &env.Entry{Name: head.Text, Symbol: kernel.NewSymbol(head.Text), Opaque: true}
		en.Term, en.Text = env.Term{Sort: env.TypeSort, Type: kernel.Opaque(en.Symbol)}, []env.Piece{{Text: "type "}, {Name: en}}
		made = append(made, env.Binding{Entry: en, At: head.Span})
	}
	return made, nil
}

// roleOf returns the role of the functions that a keyword declares.
func roleOf(keyword syntax.Keyword) kernel.Role {
	switch keyword {
	case syntax.PureKeyword:
		return kernel.Pure
	case syntax.EffectKeyword:
		return kernel.Effect
	case syntax.FairKeyword:
		return kernel.Fair
	}
	return kernel.Required
}

func (s *scope) declareFunctions(st *syntax.Statement, d *syntax.Declaration) (made []env.Binding, err error) {
	role := roleOf(st.Keyword)
	keyword := env.RoleKeyword(role)
	switch {
	case d.Body != nil:
		return nil, d.Body.Span.Errorf("an opaque function has no definition").Notef("to define one, begin with def")
	case d.Annotation == nil:
		return nil, st.End().Errorf("an opaque function needs its type, as in %s f : A → B", keyword).
			Notef("an opaque type is declared with type")
	}
	s.ground = true
	dom, cod, err := s.signature(d.Annotation)
	if err != nil {
		return nil, err
	}
	if err := dom.CheckComparable(kernel.Passed); err != nil {
		return nil, s.explain(d.Annotation.Bare().Args[0], err)
	}
	signature := env.Quote(d.Annotation.Span, s.uses)
	for _, head := range d.Heads {
		if err := checkName(head); err != nil {
			return nil, err
		}
		f, err := kernel.NewOpaqueAs(role, head.Text, dom, cod)
		if err != nil {
			return nil, s.explain(d.Annotation, err)
		}
		en := &env.Entry{Name: head.Text, Symbol: f.Symbol(), Opaque: true, Term: env.Term{Sort: env.FuncSort, Func: f}, Uses: entriesOf(s.uses)}
		en.Text = append([]env.Piece{{Text: keyword + " "}, {Name: en}, {Text: " : "}}, signature...)
		made = append(made, env.Binding{Entry: en, At: head.Span})
	}
	return made, nil
}

func entriesOf(uses []env.Use) (entries []*env.Entry) {
	for _, u := range uses {
		if u.Name != nil {
			entries = append(entries, u.Name)
		} else if u.Record != nil {
			entries = append(entries, u.Record)
		}
	}
	return entries
}

func (s *scope) declareDefinition(st *syntax.Statement, d *syntax.Declaration) ([]env.Binding, error) {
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
	en := &env.Entry{Name: name.Text, Symbol: kernel.NewSymbol(name.Text), Params: params, Declaration: d, Scope: s.env, Key: st.Key()}
	en.Term.Sort, s.defining = s.sortOfDefinition(st, d), name.Text
	s.ground = en.Term.Sort.IsTypeOrShape()
	if d.Annotation != nil && (s.ground || en.Term.Sort == env.BodySort) {
		return nil, d.Annotation.Span.Errorf("a %s takes no annotation", en.Term.Sort)
	}
	if en.Term.Sort == env.ShapeSort && strings.Contains(name.Text, "_") {
		return nil, name.Span.Errorf("the name of a shape cannot hold _, which begins an output port")
	}
	var t env.Term
	if len(params) == 0 {
		t, err = s.define(en, nil, s.tail)
	} else {
		t, err = s.annotated(d, en.Term.Sort)
	}
	if err == nil {
		err = s.validate(d.Body, t)
	}
	if err != nil {
		return nil, err
	}
	en.Term = t
	if len(params) == 0 && t.Sort != env.BodySort {
		en.Declaration, en.Scope = nil, nil
	}
	made := []env.Binding{{Entry: en, At: name.Span}}
	if t.Sort == env.TypeSort && isVariants(d) {
		constructors, err := s.constructors(en, d.Body)
		if err != nil {
			return nil, err
		}
		made = append(made, constructors...)
	} else if t.Sort == env.TypeSort && len(params) > 0 {
		en.Variants = s.env.VariantsOf(t.Type)
		if err := s.giveFields(en, t.Type); err != nil {
			return nil, err
		}
	}
	en.Uses, en.Locals, en.Unwired = entriesOf(s.uses), s.locals, s.unwired
	for _, b := range made {
		s.uses = append(s.uses, env.Use{At: b.At, Name: b.Entry})
	}
	en.Text = env.Quote(st.Span, s.uses)
	return made, nil
}

func (s *scope) sortOfDefinition(st *syntax.Statement, d *syntax.Declaration) env.Sort {
	switch {
	case st.Keyword == syntax.TypeKeyword:
		return env.TypeSort
	case st.Keyword == syntax.ShapeKeyword:
		return env.ShapeSort
	case st.Keyword == syntax.SystemKeyword:
		return env.SystemSort
	case s.sortOf(d.Body) == env.BodySort && d.Heads[0].Kind != syntax.Binary:
		return env.BodySort
	}
	return env.FuncSort
}

// head reads name, name(params…) or, after def, f × g. It brings the parameters into scope.
func (s *scope) head(st *syntax.Statement, x *syntax.Expr) (name *syntax.Expr, params []*env.Param, err error) {
	name, args := x.Call()
	if x.Kind == syntax.Binary && env.IsOperator(x.Text) && st.Keyword == syntax.DefKeyword {
		name, args = &syntax.Expr{Kind: syntax.Name, Span: x.Mark, Text: x.Text}, x.Args
	}
	if err := checkName(name); err != nil {
		return nil, nil, err
	}
	s.params = map[string]*env.Param{}
	for _, arg := range args {
		if err := checkName(arg); err != nil {
			return nil, nil, err
		}
		if s.params[arg.Text] != nil {
			return nil, nil, arg.Span.Errorf("there are two parameters called %s", arg.Text)
		}
		s.params[arg.Text] = &env.Param{Name: arg.Text}
		s.noteParameter(arg)
		params = append(params, s.params[arg.Text])
	}
	return name, params, nil
}
