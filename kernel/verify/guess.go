package verify

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
)

// These interpretations are not trusted, since each is replayed.

// guess tries random interpretations with a few values of each type.
func (p *prover) guess(amount int) {
	defer p.chargeSince(p.spent, &p.costs.trying)
	if len(p.Laws) > 0 {
		p.guessUnderLaws(2 * amount)
		return
	}
	for until := p.spent + amount; p.spent < until && !p.exhausted(); {
		r, start := p.atRandom(amount)
		if p.consider(r.replay(start), nil) {
			p.byChance = true
			return
		}
	}
}

// atRandom returns a replayer for a random interpretation, which spends at most a part of an amount, and a start for it.
func (p *prover) atRandom(amount int) (*replayer, *kernel.Value) {
	p.Models++
	size, lean := 2+p.random.IntN(5), []float64{0.1, 0.5, 0.5, 0.9}[p.random.IntN(4)]
	element := func(t *kernel.Type) *kernel.Value {
		return t.Element(func() kernel.Side {
			if p.random.Float64() < lean {
				return kernel.Right
			}
			return kernel.Left
		}, func(typ *kernel.Symbol) *kernel.Value { return kernel.Atom(typ, 1+p.random.IntN(size)) })
	}
	r := &replayer{prover: p, limit: 96 * amount / 4, outcome: func(call Step) *kernel.Value { return element(call.Func.Cod()) }}
	return r, element(p.spec.Param())
}

// lookup returns an interpretation that agrees with some calls. Elsewhere it gives
// atom 0, and one side of each sum, except where that would not be fair.
func lookup(calls []Step, otherwise kernel.Side) func(Step) *kernel.Value {
	var results kernel.Memo
	w := wheel{first: firstUnused(calls), turns: map[*kernel.Symbol]int{}, longer: otherwise == kernel.Right}
	for _, call := range calls {
		results.Record(call.Func, call.Arg, call.Result)
		w.fit(call)
	}
	return func(call Step) *kernel.Value {
		if result := results.Result(call.Func, call.Arg); result != nil {
			return result
		}
		w.fit(call)
		switch {
		case call.Func.Role() == kernel.Fair:
			return w.advance(call, w.nextVariant(call.Func))
		case w.forAll:
			return w.advance(call, explore.Sink(call.Func.Cod(), otherwise))
		}
		return explore.Sink(call.Func.Cod(), otherwise)
	}
}

// wheel is a few atoms of each type that follow each other in a ring. They give
// a fair function enough different arguments to go round its variants for ever.
type wheel struct {
	first, size int                    // of the numbers of its atoms
	longer      bool                   // it has an atom to spare, for a system that skips every other one
	forAll      bool                   // a fair function does not make its own next argument, so all functions turn the wheel
	turns       map[*kernel.Symbol]int // how many results each fair function has given
}

// fit makes the wheel suit the function of a call.
func (w *wheel) fit(call Step) {
	variants, err := call.Func.Cod().Variants()
	if call.Func.Role() != kernel.Fair || err != nil {
		return
	}
	if w.longer {
		variants++
	}
	w.size = max(w.size, variants)
	given := call.Arg.Atoms(nil)
	feedsItself := slices.ContainsFunc(explore.Sink(call.Func.Cod(), kernel.Left).Atoms(nil), func(a *kernel.Value) bool {
		return slices.ContainsFunc(given, func(b *kernel.Value) bool { return a.Type() == b.Type() })
	})
	w.forAll = w.forAll || !feedsItself
}

// nextVariant returns a result of the variant whose turn it is.
func (w *wheel) nextVariant(f *kernel.Func) *kernel.Value {
	variants, err := f.Cod().Variants()
	if err != nil {
		return explore.Sink(f.Cod(), kernel.Left)
	}
	turn := w.turns[f.Symbol()]
	w.turns[f.Symbol()]++
	return ofVariant(f.Cod(), turn%variants)
}

// ofVariant is [kernel.Type.Variant] with atom 0 for each component, and known maps.
func ofVariant(t *kernel.Type, index int) *kernel.Value {
	switch t.Kind() {
	case kernel.ProductType:
		right, _ := t.Right().Variants()
		return kernel.Tuple(ofVariant(t.Left(), index/right), ofVariant(t.Right(), index%right))
	case kernel.SumType:
		left, _ := t.Left().Variants()
		if index < left {
			return kernel.Tag(kernel.Left, ofVariant(t.Left(), index))
		}
		return kernel.Tag(kernel.Right, ofVariant(t.Right(), index-left))
	case kernel.FinType:
		return kernel.Number(index)
	}
	return explore.Sink(t, kernel.Left)
}

// advance gives a result the atoms that follow the argument's on the wheel.
// Each follows an atom of its own type if it can, and otherwise the first that is on the wheel.
func (w *wheel) advance(call Step, result *kernel.Value) *kernel.Value {
	onWheel := slices.DeleteFunc(call.Arg.Atoms(nil), func(a *kernel.Value) bool {
		return a.Number() < w.first || a.Number() >= w.first+w.size
	})
	return result.Map(func(a *kernel.Value) *kernel.Value {
		if len(onWheel) == 0 {
			return kernel.Atom(a.Type(), w.first)
		}
		i := max(0, slices.IndexFunc(onWheel, func(b *kernel.Value) bool { return b.Type() == a.Type() }))
		return kernel.Atom(a.Type(), w.first+(onWheel[i].Number()-w.first+1)%w.size)
	})
}

// firstUnused returns a number that is above those of all the atoms in some calls.
func firstUnused(calls []Step) int {
	unused := 1
	for _, call := range calls {
		for _, a := range call.Result.Atoms(call.Arg.Atoms(nil)) {
			unused = max(unused, a.Number()+1)
		}
	}
	return unused
}
