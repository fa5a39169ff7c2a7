package model

import (
	"errors"
	"maps"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/finite"
)

// Refutes reports whether it has shown that no model of some laws, finite or not, has
// as many different elements as given. A type that is not given has at least one.
//
// It evaluates instances of the laws on those elements, and then on the results
// that have come up. The result of a call is one of the elements so far, or a
// further one, and each case is followed up. If an instance is broken in every
// case, that is a proof. Laws that have maps, or too many instances, are left out.
func Refutes(laws []*kernel.Law, atLeast finite.Sizes, spend func(work int) bool) bool {
	laws = slices.SortedStableFunc(slices.Values(laws), func(a, b *kernel.Law) int { return sizeOf(a) - sizeOf(b) })
	d := deriver{laws: laws, spend: spend, counts: finite.Sizes{}, index: map[place]int{}, madeBy: map[name]int{}}
	for _, typ := range finite.SignatureOf(laws...).Types {
		d.counts[typ] = max(1, atLeast[typ])
	}
	const rounds = 2
	return d.refute(nil, rounds) != nil
}

// sizeOf puts laws with few variables first, since they rule out the most cases for the fewest calls.
func sizeOf(law *kernel.Law) int {
	left, _ := law.Sides()
	return left.Dom().Size()
}

// deriver holds the case that is being followed.
type deriver struct {
	laws    []*kernel.Law
	spend   func(work int) bool
	counts  finite.Sizes    // of the elements so far, which all differ
	results []*kernel.Value // that are assumed, in order
	index   map[place]int   // of the assumption about a call
	madeBy  map[name]int    // the assumption that brought in an element
}

type instance struct {
	law    *kernel.Law
	values *kernel.Value
}

// blame is a set of assumptions that cannot all be true. It is nil if none is known.
type blame map[int]bool

var errOpen = errors.New("nothing is assumed about this call")

// refute goes through some instances, and then through all there are for some more rounds.
func (d *deriver) refute(pending []instance, rounds int) blame {
	for i, next := range pending {
		used := blame{}
		d.blameElements(used, next.values)
		var open *kernel.Func
		var openArg *kernel.Value
		holds, err := finite.Holds(next.law, next.values, func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
			assumption, assumed := d.index[place{f.Symbol(), arg.Key()}]
			if !assumed {
				open, openArg = f, arg
				return nil, errOpen
			}
			used[assumption] = true
			return d.results[assumption], nil
		})
		switch {
		case !d.spend(1):
			return nil
		case open != nil:
			return d.split(open, openArg, pending[i:], rounds)
		case err == nil && !holds:
			return used
		}
	}
	if rounds == 0 {
		return nil
	}
	return d.refute(d.instances(), rounds-1)
}

// split follows up each result of a call. If one is refuted without it, so are the others.
func (d *deriver) split(f *kernel.Func, arg *kernel.Value, pending []instance, rounds int) blame {
	this, at, before := len(d.results), place{f.Symbol(), arg.Key()}, d.counts
	d.index[at], d.results = this, append(d.results, nil)
	defer func() {
		delete(d.index, at)
		d.results, d.counts = d.results[:this], before
	}()
	all := blame{}
	d.blameElements(all, arg)
	for _, c := range cases(f.Cod(), before) {
		d.results[this], d.counts = c.value, c.counts
		for _, atom := range c.value.Atoms(nil) {
			if atom.Number() >= before[atom.Type()] {
				d.madeBy[nameOf(atom)] = this
			}
		}
		found := d.refute(pending, rounds)
		if !found[this] {
			return found
		}
		maps.Copy(all, found)
	}
	delete(all, this)
	return all
}

// blameElements adds the assumptions without which the elements in a value would not be known to exist.
func (d *deriver) blameElements(b blame, v *kernel.Value) {
	for _, atom := range v.Atoms(nil) {
		if assumption, made := d.madeBy[nameOf(atom)]; made {
			b[assumption] = true
		}
	}
}

// instances lists the instances of the laws on the elements so far.
func (d *deriver) instances() (all []instance) {
	const most = 1000
	for _, law := range d.laws {
		left, _ := law.Sides()
		isTooRich := func(f *kernel.Func) bool { return !isSimple(f.Cod()) }
		if !isSimple(left.Dom()) || slices.ContainsFunc(finite.SignatureOf(law).Funcs, isTooRich) {
			continue
		}
		values, err := d.counts.Elements(left.Dom())
		if err != nil || !d.spend(len(values)/8) || len(values) > most {
			continue
		}
		for _, v := range values {
			all = append(all, instance{law, v})
		}
	}
	return all
}

// isSimple reports whether a type has no map, and few enough cases to list.
func isSimple(t *kernel.Type) bool {
	const mostVariants, mostNodes = 64, 9
	if t == nil {
		return true
	}
	variants, err := t.Variants()
	return err == nil && variants <= mostVariants && t.Size() <= mostNodes && t.Kind() != kernel.MapType && isSimple(t.Left()) && isSimple(t.Right())
}

// outcome is a value, and how many elements there are with its new ones.
type outcome struct {
	value  *kernel.Value
	counts finite.Sizes
}

// cases lists the values of a simple type, in which each atom is an element so far or the next new one.
func cases(t *kernel.Type, counts finite.Sizes) (all []outcome) {
	switch t.Kind() {
	case kernel.OpaqueType:
		typ, more := t.Symbol(), maps.Clone(counts)
		more[typ]++
		for n := range counts[typ] {
			all = append(all, outcome{kernel.Atom(typ, n), counts})
		}
		return append(all, outcome{kernel.Atom(typ, counts[typ]), more})
	case kernel.ProductType:
		for _, first := range cases(t.Left(), counts) {
			for _, second := range cases(t.Right(), first.counts) {
				all = append(all, outcome{kernel.Tuple(first.value, second.value), second.counts})
			}
		}
	case kernel.SumType:
		for side := range kernel.Side(2) {
			for _, c := range cases(t.Operand(side), counts) {
				all = append(all, outcome{kernel.Tag(side, c.value), c.counts})
			}
		}
	case kernel.FinType:
		for n := range t.Bound() {
			all = append(all, outcome{kernel.Number(n), counts})
		}
	default:
		all = append(all, outcome{kernel.Star(), counts})
	}
	return all
}
