package step

import (
	"context"
	"slices"

	"sysrepl/kernel"
)

// trial applies a function once, along a path of choices, and watches which atoms it compares.
type trial struct {
	Outcome
	ctx     context.Context
	path    *choices
	types   compared
	fresh   func(*kernel.Symbol) *kernel.Value
	results kernel.Memo

	// An atom that repeats an earlier one is a copy of it, so that its pointer tells where it came from.
	atoms   []*kernel.Value // the new atoms of compared types
	repeats int
	joined  map[*kernel.Value]*kernel.Value // from a copy to one that a comparison has found it equal to
}

func (t *trial) run(f *kernel.Func) (err error) {
	t.joined = map[*kernel.Value]*kernel.Value{}
	t.Arg = t.choose(f.Dom())
	t.Result, err = t.apply(f, t.Arg)
	if err != nil {
		return err
	}
	return t.ctx.Err()
}

// hasIdleRepeat reports whether two atoms were made equal to no purpose, since they were never compared.
func (t *trial) hasIdleRepeat() bool { return len(t.joined) < t.repeats }

// choose returns the element of a type that the path leads to. Its maps are unknown ones.
func (t *trial) choose(typ *kernel.Type) *kernel.Value {
	switch typ.Kind() {
	case kernel.ProductType:
		first := t.choose(typ.Left())
		return kernel.Tuple(first, t.choose(typ.Right()))
	case kernel.SumType:
		side := kernel.Side(t.path.next(2))
		return kernel.Tag(side, t.choose(typ.Operand(side)))
	case kernel.FinType:
		return kernel.Number(t.path.next(typ.Bound()))
	}
	return typ.Variant(0, t.atom)
}

func (t *trial) atom(typ *kernel.Symbol) *kernel.Value {
	if !t.types[typ] {
		return t.fresh(typ)
	}
	earlier := slices.DeleteFunc(slices.Clone(t.atoms), func(a *kernel.Value) bool { return a.Type() != typ })
	i := t.path.next(len(earlier) + 1)
	if i > 0 {
		t.repeats++
		return kernel.Atom(typ, earlier[i-1].Number())
	}
	atom := t.fresh(typ)
	t.atoms = append(t.atoms, atom)
	return atom
}

// apply is [kernel.Func.Apply], with a look at the argument of each built-in.
func (t *trial) apply(f *kernel.Func, v *kernel.Value) (*kernel.Value, error) {
	f = f.Unwrap()
	if !f.HasBuiltin() {
		return f.Apply(v, t.call)
	}
	switch f.Kind() {
	case kernel.Composition:
		mid, err := t.apply(f.Right(), v)
		if err != nil {
			return nil, err
		}
		return t.apply(f.Left(), mid)
	case kernel.Pairing:
		second, err := t.apply(f.Right(), v)
		if err != nil {
			return nil, err
		}
		first, err := t.apply(f.Left(), v)
		if err != nil {
			return nil, err
		}
		return kernel.Tuple(first, second), nil
	case kernel.Cases:
		if v.Side() == kernel.Left {
			return t.apply(f.Left(), v.Payload())
		}
		return t.apply(f.Right(), v.Payload())
	case kernel.Equality:
		result, err := f.Apply(v, t.call)
		t.compare(v.First(), v.Second())
		return result, err
	case kernel.Read:
		t.compareKeys(v.First(), v.Second())
	case kernel.Write:
		t.compareKeys(v.First(), v.Second().First())
	}
	return f.Apply(v, t.call)
}

// call is the oracle.
func (t *trial) call(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
	if err := t.ctx.Err(); err != nil {
		return nil, err
	}
	e := Event{Kind: kindOfCall(f), Func: f, Arg: arg, Value: t.results.Result(f, arg)}
	isNew := e.Value == nil
	if isNew {
		e.Value = t.choose(f.Cod())
		t.results.Record(f, arg, e.Value)
	}
	if e.Kind == Call {
		t.Calls = append(t.Calls, e)
		return e.Value, nil
	}
	for _, read := range t.Reads {
		if read.Arg.First().Key() == arg.First().Key() {
			t.compare(read.Arg.Second(), arg.Second())
		}
	}
	if isNew {
		t.Reads = append(t.Reads, e)
	}
	return e.Value, nil
}

func (t *trial) compareKeys(m, key *kernel.Value) {
	for _, cell := range m.Cells() {
		t.compare(cell.Key, key)
	}
}

// compare notes how the atoms at the same places of two values compare.
func (t *trial) compare(a, b *kernel.Value) {
	switch a.Kind() {
	case kernel.AtomValue:
		t.compareAtoms(a, b)
	case kernel.PairValue:
		t.compare(a.First(), b.First())
		t.compare(a.Second(), b.Second())
	case kernel.TaggedValue:
		if a.Side() == b.Side() {
			t.compare(a.Payload(), b.Payload())
		}
	case kernel.MapValue:
		for _, x := range t.contents(a) {
			for _, y := range t.contents(b) {
				t.compare(x, y)
			}
		}
	}
}

// contents returns the values that a map is known to hold.
func (t *trial) contents(m *kernel.Value) (values []*kernel.Value) {
	for _, cell := range m.Cells() {
		values = append(values, cell.Value)
	}
	if m.Base() == nil {
		return append(values, m.Otherwise())
	}
	for _, read := range t.Reads {
		if read.Arg.First().Base().Number() == m.Base().Number() {
			values = append(values, read.Value)
		}
	}
	return values
}

func (t *trial) compareAtoms(a, b *kernel.Value) {
	if a.Number() == b.Number() {
		a, b = t.root(a), t.root(b)
		if a != b {
			t.joined[a] = b
		}
		return
	}
	if a.Number() > b.Number() {
		a, b = b, a
	}
	isSame := func(pair [2]*kernel.Value) bool {
		return pair[0].Number() == a.Number() && pair[1].Number() == b.Number()
	}
	if !slices.ContainsFunc(t.Apart, isSame) {
		t.Apart = append(t.Apart, [2]*kernel.Value{a, b})
	}
}

// root returns the one copy that stands for all that an atom has been found equal to.
func (t *trial) root(atom *kernel.Value) *kernel.Value {
	for t.joined[atom] != nil {
		atom = t.joined[atom]
	}
	return atom
}
