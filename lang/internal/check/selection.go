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

// A dot is also the ASCII spelling of ∘, and is read as that. It selects
// a field where a value stands before it, since no value can be composed.

// selects reports whether left ∘ right is the selection of a field.
func (c *checker) selects(left, right *syntax.Expr, vs *variables) bool {
	word := syntax.FirstWord(right)
	if word == nil {
		return false
	}
	if left.Span.End+len(".") != word.Span.Start && len(c.env.RecordsWith(word.Text)) == 0 {
		return false
	}
	switch left = left.Bare(); left.Kind {
	case syntax.Name:
		if c.params[left.Text] != nil || c.sortOfName(left.Text) == env.FuncSort {
			// A variable may share its name with a function, which goes first if it has something to be applied to.
			return vs.find(left.Text) != nil && vs.find(word.Text) == nil && c.sortOfName(word.Text) != env.FuncSort && c.params[word.Text] == nil &&
				len(c.env.RecordsWith(word.Text)) > 0
		}
		_, isSide := c.sideOf(left)
		return !isSide && (c.open || vs.find(left.Text) != nil)
	case syntax.Apply:
		en := c.env.Lookup(left.Args[0].Text)
		return en == nil || len(en.Params) == 0 || en.Record != nil || setsFields(left.Args[1])
	case syntax.Annotated:
		return !left.Args[1].Bare().Is("→")
	case syntax.Binary:
		return left.Is(syntax.Juxtaposition) || left.Is("∘") && c.selects(left.Args[0], left.Args[1], vs)
	case syntax.Selection, syntax.Index, syntax.Update, syntax.Case, syntax.If, syntax.Block:
		return true
	}
	return false
}

// dotted checks a chain of dots, of which the first selects a field. The field may have its record's name before it.
func (c *checker) dotted(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	rest := x.Args[1]
	var record *syntax.Expr
	if rest.Is("∘") && rest.Args[0].Kind == syntax.Name {
		en, field := c.env.Lookup(rest.Args[0].Text), syntax.FirstWord(rest.Args[1])
		if en != nil && en.Record != nil && field != nil && (env.IsCapitalized(en.Name) || slices.Contains(en.Record.Fields, field.Text)) {
			record, rest = rest.Args[0], rest.Args[1]
		}
	}
	return c.value(syntax.Selecting(x.Args[0], record, rest), want, vs)
}

// selection checks r.field.
func (c *checker) selection(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	t := c.solver.Fresh()
	subject, err := c.value(x.Args[0], t, vs)
	if err != nil {
		return nil, err
	}
	record, index, err := c.field(x.Args[1], t)
	if err != nil {
		return nil, err
	}
	payload, err := c.asRecord(x.Args[0], record, t)
	if err == nil {
		err = c.expect(x, want, c.fieldTypes(record, payload)[index])
	}
	if err != nil {
		return nil, err
	}
	return evaluated(subject, func(p *named.Place) (*named.Term, error) { return named.Read(fieldPlace(record, p, index)), nil })
}

// field finds what x, which is field or Record.field, means for a value of type t.
// The name of that type decides, if it has one by now. Otherwise only one record may have the field.
func (c *checker) field(x *syntax.Expr, t kernel.Unknown) (record *env.Entry, index int, err error) {
	use := env.Use{At: x.Span, Field: x.Text}
	owners := c.env.RecordsWith(x.Text)
	record = c.env.RecordOf(c.solver.Alias(t))
	c.noteSelection(x, record)
	switch {
	case x.Is("∘"):
		record, err = c.recordNamed(x.Args[0])
		x = x.Args[1]
		use = env.Use{At: x.Span, Field: x.Text}
	case record != nil && (c.env.Trusts(record) || !slices.ContainsFunc(owners, c.env.Trusts)):
	case len(owners) == 1:
		record, use.Record = owners[0], owners[0]
	case len(owners) == 0:
		err = c.noSuchField(x)
	default:
		err = x.Span.Errorf("%s is a field of %s, and it is not known here which is meant", x.Text, strings.Join(entryNames(owners), " and of ")).
			Notef("put the name of the record before the field, as in %s.%s, or annotate the variable with its type", owners[0].Name, x.Text)
	}
	if err != nil {
		return nil, 0, err
	}
	c.uses = append(c.uses, use)
	index, err = c.fieldIndex(record, x)
	return record, index, err
}

func (c *checker) noSuchField(x *syntax.Expr) error {
	var fields []string
	for _, en := range c.env.Records() {
		fields = append(fields, en.Record.Fields...)
	}
	err := x.Span.Errorf("no record has a field %s", x.Span.Brief())
	err.Follows = c.env.IsBroken()
	if near := suggest.Nearest(x.Text, fields); near != "" {
		return err.Suggest(x.Span, near)
	}
	return err.Notef("a record is declared as type Name = (%s: T, other: U)", x.Span.Brief())
}
