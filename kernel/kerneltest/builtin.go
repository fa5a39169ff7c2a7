package kerneltest

import "sysrepl/kernel"

// NewBuiltinWorld returns a world whose terms also compare values, and work on
// numbers and maps. One of its maps has finitely many keys, and is also used whole.
func NewBuiltinWorld(seed uint64) *World {
	w := NewWorld(seed)
	one, a := kernel.Unit(), w.Types[0]
	truth, size := kernel.Sum(one, one), 1+w.Rand.IntN(4)
	number := kernel.Fin(kernel.Size(size))
	numbers := kernel.Product(number, number)
	w.Types = append(w.Types, number)
	w.add(kernel.Numeral(w.Rand.IntN(size)), one, number)
	w.add(kernel.Primitive(kernel.Add), numbers, number)
	w.add(kernel.Primitive(kernel.Subtract), numbers, number)
	w.add(kernel.Primitive(kernel.Less), numbers, truth)

	finiteKeys := []*kernel.Type{number, kernel.Sum(number, one), kernel.Product(truth, number), kernel.Map(truth, truth)}
	keys := pick(w, finiteKeys)
	if keys.Kind() == kernel.MapType {
		w.addMap(keys)
	}
	vector := kernel.Map(keys, w.Type(1))
	w.addMap(vector)
	for _, compared := range []*kernel.Type{w.Type(2), vector} {
		w.add(kernel.Primitive(kernel.Equality), kernel.Product(compared, compared), truth)
	}
	w.Funcs = append(w.Funcs, Must(kernel.NewOpaque("digest", kernel.Sum(vector, number), a)))
	w.addMap(kernel.Map(w.Type(1), w.Type(1)))
	return w
}

// add makes a built-in, at a ground type, one of the functions that terms are made of.
func (w *World) add(f *kernel.Func, dom, cod *kernel.Type) {
	w.Funcs = append(w.Funcs, Must(kernel.Annotate(f, dom, cod)))
}

func (w *World) addMap(t *kernel.Type) {
	keys, values := t.Left(), t.Right()
	w.add(compose(kernel.Primitive(kernel.Fill), w.Func(kernel.Unit(), values, 0)), kernel.Unit(), t)
	w.add(kernel.Primitive(kernel.Read), kernel.Product(t, keys), values)
	w.add(kernel.Primitive(kernel.Write), kernel.Product(t, kernel.Product(keys, values)), t)
	w.Types = append(w.Types, t)
}
