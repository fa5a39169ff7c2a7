// Package finite checks that tables over finite types satisfy some laws, by trying
// every value with the plain evaluator. It is trusted: a Fails under laws rests on it.
package finite

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/game"
)

// Signature is what some laws speak of, in the order in which they do.
type Signature struct {
	Types []*kernel.Symbol
	Funcs []*kernel.Func
}

// SignatureOf returns the opaque functions in some laws, and the opaque types of those and of the laws' variables.
func SignatureOf(laws ...*kernel.Law) Signature {
	var s Signature
	seen := map[*kernel.Func]bool{}
	for _, law := range laws {
		left, right := law.Sides()
		s.addTypes(left.Dom())
		s.addTypes(left.Cod())
		s.addFuncs(left, seen)
		s.addFuncs(right, seen)
	}
	return s
}

// Has reports whether an opaque function is in the signature.
func (s *Signature) Has(f *kernel.Func) bool {
	return slices.ContainsFunc(s.Funcs, func(g *kernel.Func) bool { return g.Symbol() == f.Symbol() })
}

func (s *Signature) addFuncs(f *kernel.Func, seen map[*kernel.Func]bool) {
	if f == nil || seen[f] {
		return
	}
	seen[f] = true
	if f.Kind() == kernel.Call && !s.Has(f) {
		s.Funcs = append(s.Funcs, f)
		s.addTypes(f.Dom())
		s.addTypes(f.Cod())
	}
	s.addFuncs(f.Left(), seen)
	s.addFuncs(f.Right(), seen)
}

func (s *Signature) addTypes(t *kernel.Type) {
	if t == nil {
		return
	}
	if t.Kind() == kernel.OpaqueType && !slices.Contains(s.Types, t.Symbol()) {
		s.Types = append(s.Types, t.Symbol())
	}
	s.addTypes(t.Left())
	s.addTypes(t.Right())
}

// Model gives each type in some laws a size, and each function in them a whole table.
type Model struct {
	Sizes Sizes
	Rows  []game.Step

	results kernel.Memo
}

// NewModel returns a model that is still to be checked. Of two rows for one call, the first counts.
func NewModel(sizes Sizes, rows []game.Step) *Model {
	m := &Model{Sizes: sizes}
	for _, row := range rows {
		if m.Result(row.Func, row.Arg) == nil {
			m.results.Record(row.Func, row.Arg, row.Result)
			m.Rows = append(m.Rows, row)
		}
	}
	return m
}

// Result returns the result of a call, or nil if there is no row for it.
func (m *Model) Result(f *kernel.Func, arg *kernel.Value) *kernel.Value {
	return m.results.Result(f, arg)
}

var errNoRow = errors.New("a table is not whole")

// Check returns an error unless the tables are whole, stay within the sizes, and satisfy every law for all values.
func (m *Model) Check(ctx context.Context, laws []*kernel.Law) error {
	signature := SignatureOf(laws...)
	for _, typ := range signature.Types {
		if m.Sizes[typ] < 1 {
			return fmt.Errorf("%s has no elements", typ.Name())
		}
	}
	for _, row := range m.Rows {
		if !row.Func.Cod().Has(row.Result) || !m.Sizes.Admit(row.Arg) || !m.Sizes.Admit(row.Result) {
			return fmt.Errorf("a row of %s is outside its type", row.Func.Symbol().Name())
		}
	}
	for _, f := range signature.Funcs {
		args, err := m.Sizes.Elements(f.Dom())
		if err != nil {
			return err
		}
		if slices.ContainsFunc(args, func(arg *kernel.Value) bool { return m.Result(f, arg) == nil }) {
			return errNoRow
		}
	}
	for _, law := range laws {
		if err := m.checkLaw(ctx, law); err != nil {
			return err
		}
	}
	return nil
}

func (m *Model) checkLaw(ctx context.Context, law *kernel.Law) error {
	left, _ := law.Sides()
	instances, err := m.Sizes.Elements(left.Dom())
	if err != nil {
		return err
	}
	for _, instance := range instances {
		holds, err := Holds(law, instance, func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
			if result := m.Result(f, arg); result != nil {
				return result, ctx.Err()
			}
			return nil, errNoRow
		})
		if err != nil {
			return err
		}
		if !holds {
			return fmt.Errorf("the tables break %s", law.Name())
		}
	}
	return nil
}

// Holds reports whether the sides of a law agree, for one value of its variables.
func Holds(law *kernel.Law, instance *kernel.Value, call kernel.Oracle) (bool, error) {
	left, right := law.Sides()
	a, err := left.Apply(instance, call)
	if err != nil {
		return false, err
	}
	b, err := right.Apply(instance, call)
	if err != nil {
		return false, err
	}
	return a.Key() == b.Key(), nil
}
