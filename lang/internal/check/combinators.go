package check

import (
	"context"
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// Core returns a declaration of d in the paper's combinators, with other
// definitions written out. It has an annotation if its type would be lost without.
func Core(ctx context.Context, e *env.Env, d printer.Definition) string {
	p := printer.New(e).Expanded()
	if d.Opaque || d.Term.Sort == env.NoSort || d.Template && d.Term.Sort.IsTypeOrShape() || isPending(d.Term.System) {
		return d.Statement
	}
	if d.Term.Sort.IsTypeOrShape() {
		return d.Keyword + " " + d.Head + " = " + p.Definition(d)
	}
	want, named := p.Typing(d.Term), d
	if d.Template {
		named = apart(ctx, e, d)
	}
	head, body := d.Keyword+" "+named.Head, p.Definition(named)
	plain := head + " = " + body
	if d.Term.Sort == env.BodySort {
		return plain
	}
	typing := printer.New(e).Typing(named.Term)
	heads, bodies := []string{head, head + " : " + typing.Type}, []string{body}
	s := named.Term.System
	if typing.Type != printer.New(e).Typing(d.Term).Type { // it has a parameter
		heads = heads[1:]
	}
	switch takesFunction := d.Template && len(typing.Where) > 0; {
	case takesFunction && s != nil && !s.IsClosed() && s.Wiring() != nil:
		return head + " = " + p.Network(s.Wiring())
	case takesFunction && d.Entry.Declaration.Annotation == nil: // its type depends on the argument
		return plain
	case takesFunction && s != nil:
		heads = slices.Insert(heads, len(heads)-1, head+" : "+printer.New(e).Renaming().Shape(s.Shape()))
	case s != nil:
		q := printer.New(e).Renaming()
		init := "(" + p.Func(s.Init()) + " : " + q.Type(s.Param()) + " → " + q.Type(s.State()) + ")"
		bodies = append(bodies, "⌈"+init+"⌉(μ("+p.Body(s.Body())+"))"+printer.ChannelSuffix(s))
	}
	if s != nil && !s.IsClosed() { // as a part of another network, it is its own parts
		if wiring := s.Wiring(); wiring != nil {
			bodies = slices.Insert(bodies, 0, p.Network(wiring))
		}
	}
	var forms []string
	for _, body := range bodies {
		for _, head := range heads {
			forms = append(forms, head+" = "+body)
		}
	}
	for _, form := range forms {
		if hasTyping(ctx, e, form, want) {
			return form
		}
	}
	return plain
}

// hasTyping reports whether a declaration can be read, and has the wanted type and loop state.
func hasTyping(ctx context.Context, e *env.Env, declaration string, want printer.Typing) bool {
	for st := range syntax.NewSource("<core>", declaration).Statements(nil) {
		d, err := st.Declaration()
		if err != nil {
			return false
		}
		made, err := newScope(ctx, e).declareDefinition(st, d)
		if err != nil {
			return false
		}
		got := printer.New(e).Expanded().Typing(made[0].Term)
		return got.Type == want.Type && got.State == want.State
	}
	return false
}

// apart returns the template d with a prime on each parameter that would clash with
// another name, once the definitions that it uses are written out.
func apart(ctx context.Context, e *env.Env, d printer.Definition) printer.Definition {
	var written []string
	taken := map[string]bool{}
	for _, p := range d.Entry.Params {
		written, taken[p.Name] = append(written, p.Name), true
	}
	names := slices.Clone(written)
	for i, name := range names {
		names[i] = e.Primed(name, taken)
	}
	trial := withParameters(ctx, d, names)
	typing := printer.New(e).Typing(trial.Term)
	used := env.Mentions(printer.New(e).Expanded().Definition(trial) + " " + typing.Type + " " + typing.State)
	for i, name := range written {
		if !used[name] {
			names[i] = name
		}
	}
	return withParameters(ctx, d, names)
}

// withParameters returns a template with other names for its parameters. If it can, it makes
// those that are types opaque, so that they are printed by their names.
func withParameters(ctx context.Context, d printer.Definition, names []string) printer.Definition {
	en := d.Entry
	for _, opaque := range []bool{true, false} {
		s := newScope(ctx, en.Scope)
		s.params, s.naming = map[string]*env.Param{}, opaque
		for i, p := range en.Params {
			s.params[p.Name] = &env.Param{Name: names[i]}
			if opaque && p.Term.Sort == env.TypeSort {
				s.params[p.Name].Term = env.Term{Sort: env.TypeSort, Type: kernel.Opaque(kernel.NewSymbol(names[i]))}
			}
		}
		if t, err := s.annotated(en.Declaration, en.Term.Sort); err == nil {
			d.Term, d.Head = t, printer.HeadOf(d.Name, names)
			break
		}
	}
	return d
}
