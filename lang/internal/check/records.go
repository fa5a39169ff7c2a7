package check

import (
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/suggest"
	"sysrepl/lang/internal/syntax"
)

// setting is field = x, in a value or a pattern.
type setting struct {
	index int // of the field
	x     *syntax.Expr
}

// setsFields reports whether x is (a = …, b = …).
func setsFields(x *syntax.Expr) bool {
	return x != nil && x.Kind == syntax.Parens && slices.ContainsFunc(x.Args, func(item *syntax.Expr) bool { return item.Kind == syntax.Field })
}

// namesRecord reports whether x is the name of a record type.
func (c *checker) namesRecord(x *syntax.Expr) bool {
	en := c.env.Lookup(x.Text)
	return x.Kind == syntax.Name && c.params[x.Text] == nil && en != nil && en.Record != nil && en.Variant == nil
}

// recordValue checks x if it builds, updates or selects from a record, and reports whether it does.
func (c *checker) recordValue(x *syntax.Expr, want kernel.Unknown, vs *variables) (t *named.Term, ok bool, err error) {
	head, argument := syntax.SplitApplication(x)
	_, isSide := c.sideOf(head)
	switch {
	case x.Kind == syntax.Field:
		return nil, true, strayField(x)
	case x.Kind == syntax.Selection:
		t, err = c.selection(x, want, vs)
	case argument == nil || isSide:
		return nil, false, nil
	case x.Is("∘") && c.selects(head, argument, vs):
		t, err = c.dotted(x, want, vs)
	case setsFields(argument) && (head.Kind != syntax.Name || vs.find(head.Text) != nil || c.open && !c.env.Has(head.Text)):
		t, err = c.update(x, head, argument, want, vs)
	case setsFields(argument) || c.namesRecord(head):
		t, err = c.construction(x, head, argument, want, vs)
	default:
		return nil, false, nil
	}
	return t, true, err
}

func strayField(x *syntax.Expr) error {
	return x.Span.Errorf("%s sets a field, but no record is named here", x.Span.Brief()).
		Notef("a record is built as Name(field = …), and two values are compared with ==")
}

// recordNamed returns the record or the variant with fields that a name means.
func (c *checker) recordNamed(name *syntax.Expr) (*env.Entry, error) {
	if c.env.Lookup(name.Text) == nil {
		if near := suggest.Nearest(name.Text, entryNames(c.env.Records())); near != "" {
			err := name.Span.Errorf("%s is not defined", name.Text)
			c.proposeName(err, name, near)
			return nil, err
		}
	}
	en, err := c.resolve(name, env.NoSort)
	if err == nil && en.Record == nil {
		return nil, name.Span.Errorf("%s has no named fields", name.Text).Notef("two values are compared with ==")
	}
	return en, err
}

func entryNames(entries []*env.Entry) (names []string) {
	for _, en := range entries {
		names = append(names, en.Name)
	}
	return names
}

// fieldIndex returns the position of a field in a record.
func (c *checker) fieldIndex(record *env.Entry, name *syntax.Expr) (int, error) {
	fields := record.Record.Fields
	if i := slices.Index(fields, name.Text); i >= 0 && name.Kind == syntax.Name {
		c.noteField(name, record, i)
		return i, nil
	}
	err := name.Span.Errorf("%s has no field %s", record.Name, name.Span.Brief())
	if near := suggest.Nearest(name.Text, fields); near != "" {
		return 0, err.Suggest(name.Span, near)
	}
	return 0, err.Notef("it has %s", strings.Join(fields, ", "))
}

// settings reads the items of (a = …, b = …). Find gives the position of a field.
func settings(items []*syntax.Expr, find func(field *syntax.Expr) (int, error)) (all []setting, err error) {
	for _, item := range items {
		if item.Kind != syntax.Field {
			return nil, item.Span.Errorf("this needs the name of its field, as the others have").Notef("write field = %s", item.Span.Brief())
		}
		index, err := find(item.Args[0])
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(all, func(s setting) bool { return s.index == index }) {
			return nil, item.Args[0].Span.Errorf("the field %s is given twice", item.Args[0].Span.Brief())
		}
		all = append(all, setting{index, item.Args[1]})
	}
	return all, nil
}

// settingsOf reads (a = …, b = …) after the name of a record.
func (c *checker) settingsOf(record *env.Entry, x *syntax.Expr) ([]setting, error) {
	return settings(x.Args, func(field *syntax.Expr) (int, error) {
		c.uses = append(c.uses, env.Use{At: field.Span, Field: field.Text})
		return c.fieldIndex(record, field)
	})
}

// fieldTypes returns the type of each field of a record, whose type is t.
func (c *checker) fieldTypes(record *env.Entry, t kernel.Unknown) (types []kernel.Unknown) {
	for range len(record.Record.Fields) - 1 {
		first, rest, _ := c.solver.Split(kernel.ProductType, t)
		types, t = append(types, first), rest
	}
	return append(types, t)
}

// fieldPlace returns where a field is, if the record is in p.
func fieldPlace(record *env.Entry, p *named.Place, index int) *named.Place {
	for range index {
		p = p.Half(kernel.Right)
	}
	if index < len(record.Record.Fields)-1 {
		return p.Half(kernel.Left)
	}
	return p
}

// construction checks Name(a = …, b = …), or a record's name before all its fields in order.
func (c *checker) construction(x, head, argument *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	record, err := c.recordNamed(head)
	if err != nil {
		return nil, err
	}
	payload, whole := c.solver.Signature(record.Record.Make)
	if err := c.expect(x, want, whole); err != nil {
		return nil, err
	}
	if !setsFields(argument) {
		return c.value(argument, payload, vs)
	}
	given, err := c.settingsOf(record, argument)
	if err != nil {
		return nil, err
	}
	for i, field := range record.Record.Fields {
		if !slices.ContainsFunc(given, func(s setting) bool { return s.index == i }) {
			return nil, x.Span.Errorf("%s also needs its field %s", head.Text, field)
		}
	}
	t, err := c.filled(make([]*named.Term, len(given)), given, c.fieldTypes(record, payload), vs)
	if err != nil || record.Variant == nil {
		return t, err
	}
	return named.Apply(record.Record.Make, false, t), nil
}

// filled returns the tuple of some fields, with the given ones set. Those are computed in the order in which they are written.
func (c *checker) filled(fields []*named.Term, given []setting, types []kernel.Unknown, vs *variables) (*named.Term, error) {
	if len(given) == 0 {
		t := fields[len(fields)-1]
		for _, field := range slices.Backward(fields[:len(fields)-1]) {
			t = named.Tuple(field, t)
		}
		return t, nil
	}
	first := given[0]
	value, err := c.value(first.x, types[first.index], vs)
	if err != nil {
		return nil, err
	}
	if slices.IsSortedFunc(given, func(a, b setting) int { return a.index - b.index }) {
		fields[first.index] = value
		return c.filled(fields, given[1:], types, vs)
	}
	return evaluated(value, func(p *named.Place) (*named.Term, error) {
		fields[first.index] = named.Read(p)
		return c.filled(fields, given[1:], types, vs)
	})
}

// update checks r(a = …), which is r with other values in some fields.
func (c *checker) update(x, subject, argument *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	t := c.solver.Fresh()
	old, err := c.value(subject, t, vs)
	if err != nil {
		return nil, err
	}
	var record *env.Entry
	given, err := settings(argument.Args, func(field *syntax.Expr) (index int, err error) {
		if record == nil {
			record, index, err = c.field(field, t)
			return index, err
		}
		c.uses = append(c.uses, env.Use{At: field.Span, Field: field.Text})
		return c.fieldIndex(record, field)
	})
	if err != nil {
		return nil, err
	}
	payload, err := c.asRecord(subject, record, t)
	if err == nil {
		err = c.expect(x, want, t)
	}
	if err != nil {
		return nil, err
	}
	return evaluated(old, func(p *named.Place) (*named.Term, error) {
		fields := make([]*named.Term, len(record.Record.Fields))
		for i := range fields {
			fields[i] = named.Read(fieldPlace(record, p, i))
		}
		return c.filled(fields, given, c.fieldTypes(record, payload), vs)
	})
}

// asRecord requires that x, of type t, have the fields of a record. It returns the record's own form of that type.
func (c *checker) asRecord(x *syntax.Expr, record *env.Entry, t kernel.Unknown) (kernel.Unknown, error) {
	payload, _ := c.solver.Signature(record.Record.Make)
	return payload, c.expect(x, payload, t)
}

// recordPattern checks Name(p, q), where Name is a record.
func (c *checker) recordPattern(x, head, argument *syntax.Expr, t kernel.Unknown, a *arm) (*pattern, error) {
	record, err := c.recordNamed(head)
	if err != nil {
		return nil, err
	}
	payload, whole := c.solver.Signature(record.Record.Make)
	if err := c.expect(x, t, whole); err != nil {
		return nil, err
	}
	return c.payloadPattern(record, argument, payload, a)
}

// payloadPattern checks what follows the name of a record or a variant. Fields that it does not name match anything.
func (c *checker) payloadPattern(en *env.Entry, x *syntax.Expr, t kernel.Unknown, a *arm) (*pattern, error) {
	if !setsFields(x) {
		return c.pattern(x, t, a)
	}
	if en.Record == nil {
		return nil, x.Span.Errorf("%s has no named fields", en.Name)
	}
	given, err := c.settingsOf(en, x)
	if err != nil {
		return nil, err
	}
	types := c.fieldTypes(en, t)
	fields := slices.Repeat([]*pattern{{}}, len(types))
	for _, s := range given {
		fields[s.index], err = c.pattern(s.x, types[s.index], a)
		if err != nil {
			return nil, err
		}
	}
	p := fields[len(fields)-1]
	for _, field := range slices.Backward(fields[:len(fields)-1]) {
		p = &pattern{parts: []*pattern{field, p}}
	}
	return p, nil
}
