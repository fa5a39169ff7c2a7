package lang

import (
	"context"
	"slices"

	"sysrepl/kernel"
)

// Core returns a declaration of d in the paper's combinators, with other
// definitions written out. It has an annotation if its type would be lost without.
func (e *Env) Core(ctx context.Context, d Definition) string {
	p := e.Printer().Expanded()
	if d.Opaque || d.Template && d.Term.Sort < FuncSort {
		return d.Statement
	}
	if d.Term.Sort < FuncSort {
		return d.Keyword + " " + d.Head + " = " + p.Definition(d)
	}
	want, named := p.Typing(d.Term), d
	if d.Template {
		named = e.apart(ctx, d)
	}
	head, body := d.Keyword+" "+named.Head, p.Definition(named)
	plain := head + " = " + body
	if d.Term.Sort == BodySort {
		return plain
	}
	typing := e.Printer().Typing(named.Term)
	heads, bodies := []string{head, head + " : " + typing.Type}, []string{body}
	s := named.Term.System
	if typing.Type != e.Printer().Typing(d.Term).Type { // it has a parameter
		heads = heads[1:]
	}
	switch takesFunction := d.Template && len(typing.Where) > 0; {
	case takesFunction && d.entry.declaration.Annotation == nil: // its type depends on the argument
		return plain
	case takesFunction && s != nil:
		heads = slices.Insert(heads, len(heads)-1, head+" : "+e.Printer().renaming().Shape(s.Shape()))
	case s != nil:
		q := e.Printer().renaming()
		init := "(" + p.Func(s.Init()) + " : " + q.Type(s.Param()) + " → " + q.Type(s.State()) + ")"
		bodies = append(bodies, "⌈"+init+"⌉(μ("+p.Body(s.Body())+"))")
	}
	var forms []string
	for _, body := range bodies {
		for _, head := range heads {
			forms = append(forms, head+" = "+body)
		}
	}
	for _, form := range forms {
		if e.hasTyping(ctx, form, want) {
			return form
		}
	}
	return plain
}

// hasTyping reports whether a declaration can be read, and has the wanted type and loop state.
func (e *Env) hasTyping(ctx context.Context, declaration string, want Typing) bool {
	for st := range NewSource("<core>", declaration).Statements(nil) {
		d, err := st.Declaration()
		if err != nil {
			return false
		}
		made, err := e.newScope(ctx).declareDefinition(st, d)
		if err != nil {
			return false
		}
		got := e.Printer().Expanded().Typing(made[0].term)
		return got.Type == want.Type && got.State == want.State
	}
	return false
}

// apart returns a template whose parameters differ from all the names that it has when it is written out.
func (e *Env) apart(ctx context.Context, d Definition) Definition {
	var written []string
	taken := map[string]bool{}
	for _, p := range d.entry.params {
		written, taken[p.name] = append(written, p.name), true
	}
	names := slices.Clone(written)
	for i, name := range names {
		names[i] = e.primed(name, taken)
	}
	trial := e.withParameters(ctx, d, names)
	typing := e.Printer().Typing(trial.Term)
	used := mentions(e.Printer().Expanded().Definition(trial) + " " + typing.Type + " " + typing.State)
	for i, name := range written {
		if !used[name] {
			names[i] = name
		}
	}
	return e.withParameters(ctx, d, names)
}

// withParameters returns a template with other names for its parameters. If it can, it makes
// those that are types opaque, so that they are printed by their names.
func (e *Env) withParameters(ctx context.Context, d Definition, names []string) Definition {
	en := d.entry
	for _, opaque := range []bool{true, false} {
		s := en.scope.newScope(ctx)
		s.params = map[string]*param{}
		for i, p := range en.params {
			s.params[p.name] = &param{name: names[i]}
			if opaque && p.term.Sort == TypeSort {
				s.params[p.name].term = Term{Sort: TypeSort, Type: kernel.Opaque(kernel.NewSymbol(names[i]))}
			}
		}
		if t, err := s.annotated(en.declaration, en.term.Sort); err == nil {
			d.Term, d.Head = t, headOf(d.Name, names)
			break
		}
	}
	return d
}
