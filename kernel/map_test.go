package kernel_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// elements lists a small finite type without maps.
func elements(t *kernel.Type) (all []*kernel.Value) {
	for i := range must(t.Variants()) {
		all = append(all, t.Variant(i, nil))
	}
	return all
}

// Each map is made by random writes, beside a plain table of what it should hold.
func TestFiniteMapsHaveOneFormForEachTable(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, keyType := range []*kernel.Type{one, truths, fin(3), fin(4), kernel.Sum(fin(2), one), kernel.Product(truths, fin(2))} {
		typ, keys := kernel.Map(keyType, fin(3)), elements(keyType)
		forms, tables := map[string]string{}, map[string]string{}
		for range 1500 {
			usual := r.IntN(3)
			m, table := kernel.NewMap(typ, kernel.Number(usual)), slices.Repeat([]byte{byte(usual)}, len(keys))
			for range r.IntN(7) {
				at, value := r.IntN(len(keys)), r.IntN(3)
				m, table[at] = m.With(keys[at], kernel.Number(value)), byte(value)
			}
			checkHas(t, typ, m)
			for i, key := range keys {
				equal(t, m.Lookup(key).Number(), int(table[i]))
			}
			if form, seen := forms[string(table)]; seen && form != m.Key() {
				t.Fatalf("the table %v has two forms", table)
			}
			if other, seen := tables[m.Key()]; seen && other != string(table) {
				t.Fatalf("the tables %v and %v have one form", table, []byte(other))
			}
			forms[string(table)], tables[m.Key()] = m.Key(), string(table)
		}
		equal(t, len(forms), typ.Count())
	}
}

func TestAWriteLeavesTheOldMapAlone(t *testing.T) {
	key, other, usual, value := atom(typeA, 1), atom(typeA, 2), atom(typeB, 0), atom(typeB, 1)
	empty := kernel.NewMap(kernel.Map(typeA, typeB), usual)
	first := empty.With(key, value)
	second := first.With(other, value)
	equalList(t, []int{len(empty.Cells()), len(first.Cells()), len(second.Cells())}, 0, 1, 2)
	equal(t, first.Lookup(other), usual)
	equal(t, second.Key(), empty.With(other, value).With(key, value).Key())
	equal(t, first.With(key, usual).Key(), empty.Key())
}

func TestTheLaterOfTwoCellsCounts(t *testing.T) {
	key := atom(typeA, 1)
	m := kernel.NewMap(kernel.Map(typeA, fin(3)), kernel.Number(0),
		kernel.Cell{Key: key, Value: kernel.Number(1)}, kernel.Cell{Key: key, Value: kernel.Number(2)})
	equal(t, m.Lookup(key).Number(), 2)
}

func TestOnlyUnwrittenCellsOfAnUnknownMapAreAskedFor(t *testing.T) {
	typ := kernel.Map(typeA, typeB)
	read := instance(kernel.Primitive(kernel.Read), kernel.Product(typ, typeA), typeB)
	var asked []string
	oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		equal(t, f.Kind(), kernel.Read)
		equal(t, len(arg.First().Cells()), 0)
		asked = append(asked, showValue(arg.Second()))
		return atom(typeB, 9), nil
	}
	m := typ.Variant(0, kernel.Counter(1)).With(atom(typeA, 1), atom(typeB, 5))
	equal(t, showValue(must(read.Apply(kernel.Tuple(m, atom(typeA, 1)), oracle))), "B5")
	equal(t, showValue(must(read.Apply(kernel.Tuple(m, atom(typeA, 2)), oracle))), "B9")
	equalList(t, asked, "A2")
}

func TestUnknownMapsAreComparedByTheirCells(t *testing.T) {
	typ := kernel.Map(fin(2), typeA)
	compare := instance(kernel.Primitive(kernel.Equality), kernel.Product(typ, typ), truths)
	zeros := func(*kernel.Func, *kernel.Value) (*kernel.Value, error) { return atom(typeA, 0), nil }
	fresh := kernel.Counter(1)
	a, b := typ.Variant(0, fresh), typ.Variant(0, fresh)
	equal(t, must(compare.Apply(kernel.Tuple(a, b), zeros)).Side(), kernel.Left)
	equal(t, must(compare.Apply(kernel.Tuple(a, kernel.NewMap(typ, atom(typeA, 0))), zeros)).Side(), kernel.Left)
	equal(t, must(compare.Apply(kernel.Tuple(a, a.With(kernel.Number(1), atom(typeA, 1))), zeros)).Side(), kernel.Right)
}

func TestTermsWithBuiltinsKeepTheirTypes(t *testing.T) {
	for seed := range uint64(200) {
		w := kerneltest.NewBuiltinWorld(seed)
		dom, cod := w.Type(2), w.Type(2)
		f := instance(w.Func(dom, cod, 3), dom, cod)
		checkHas(t, cod, must(f.Apply(w.Value(dom, 3), typed(t, kerneltest.Interpretation(seed, 3)))))
	}
}
