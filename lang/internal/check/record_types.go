package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

const maxFields = 500

// hasFields reports whether some of the items in a type's parentheses are written name: T.
func hasFields(items []*syntax.Expr) bool {
	return slices.ContainsFunc(items, func(x *syntax.Expr) bool { return x.Kind == syntax.Annotated })
}

func isRecord(d *syntax.Declaration) bool {
	return d.Body.Kind == syntax.Parens && hasFields(d.Body.Args)
}

// recordProduct checks (a: T, b: U), which is T × U.
func (s *scope) recordProduct(x *syntax.Expr) (*kernel.Type, error) {
	if len(x.Args) < 2 {
		return nil, x.Span.Errorf("a record has at least two fields")
	}
	t, err := s.product(x.Args)
	if err != nil {
		return nil, err
	}
	return t, s.explain(x, t.CheckSize())
}

// product checks the items of a record or a variant. Either all of them have names, or none has.
func (s *scope) product(items []*syntax.Expr) (*kernel.Type, error) {
	if hasFields(items) {
		if err := s.checkFields(items); err != nil {
			return nil, err
		}
	}
	whole := kernel.Unit()
	for i, item := range slices.Backward(items) {
		if item.Kind == syntax.Annotated {
			item = item.Args[1]
		}
		t, err := s.typ(item)
		if err != nil {
			return nil, err
		}
		if i < len(items)-1 {
			t = kernel.Product(t, whole)
		}
		whole = t
	}
	return whole, nil
}

func (s *scope) checkFields(items []*syntax.Expr) error {
	if len(items) > maxFields {
		return s.explain(items[maxFields], &kernel.LimitError{Name: "fields in a record", Max: maxFields})
	}
	for i, item := range items {
		if item.Kind != syntax.Annotated {
			return item.Span.Errorf("this field needs a name, as the others have").Notef("a field is written name: %s", item.Span.Brief())
		}
		name := item.Args[0]
		if name.Kind != syntax.Name || name.Text[0] == '_' {
			return name.Span.Errorf("expected the name of a field, found %s", name.Span.Brief())
		}
		if slices.Contains(fieldNames(items[:i]), name.Text) {
			return name.Span.Errorf("there are two fields called %s", name.Text)
		}
		s.uses = append(s.uses, env.Use{At: name.Span, Field: name.Text})
	}
	return nil
}

// fieldNames returns the names in name: T, …, which has been checked.
func fieldNames(items []*syntax.Expr) (names []string) {
	for _, item := range items {
		names = append(names, item.Args[0].Text)
	}
	return names
}

// giveFields gives en the fields of the type t that it defines, if that is a record or another name for one.
func (s *scope) giveFields(en *env.Entry, t *kernel.Type) error {
	body := en.Declaration.Body
	record := &env.Record{Alias: en.Symbol}
	switch inherited := s.env.RecordOf(t.Alias()); {
	case isRecord(en.Declaration):
		record.Fields, record.Written = fieldNames(body.Args), body.Args
	case inherited != nil:
		record.Fields, record.Written, record.Inherited = inherited.Record.Fields, inherited.Record.Written, true
	default:
		return nil
	}
	var args []*kernel.Type
	for _, p := range en.Params {
		if p.Term.Type == nil {
			return body.Span.Errorf("no field uses the parameter %s", p.Name)
		}
		args = append(args, p.Term.Type)
	}
	t = t.Aliased(kernel.Alias{Name: en.Symbol, Args: args})
	identity, err := kernel.Annotate(kernel.Primitive(kernel.Identity), t, t)
	record.Make, en.Record = identity, record
	return s.explain(body, err, body, body)
}
