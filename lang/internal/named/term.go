// Package named translates terms with variables into the paper's combinators.
//
// The variables that are in scope travel as one value, the context, and a
// variable is the projection that finds it there. Before each call and each
// port, the context is cut down to what is still read. Calls are made exactly
// once each, in the order in which they were written.
package named

import (
	"maps"

	"sysrepl/kernel"
)

// Place is a variable, or a half of a place that is a pair.
type Place struct {
	whole  *Place
	halves [2]*Place
}

// Paired returns a place whose halves are two others.
func Paired(first, second *Place) *Place {
	p := &Place{halves: [2]*Place{first, second}}
	first.whole, second.whole = p, p
	return p
}

// Half returns one half of p, which has to hold a pair.
func (p *Place) Half(side kernel.Side) *Place {
	if !p.IsPair() {
		p.halves = [2]*Place{{whole: p}, {whole: p}}
	}
	return p.halves[side]
}

// IsPair reports whether p has been taken apart.
func (p *Place) IsPair() bool { return p.halves[0] != nil }

func (p *Place) root() *Place {
	for p.whole != nil {
		p = p.whole
	}
	return p
}

type places map[*Place]bool

// without returns the places that are no part of p.
func (s places) without(p *Place) places {
	s = maps.Clone(s)
	maps.DeleteFunc(s, func(q *Place, _ bool) bool { return q.root() == p })
	return s
}

func union(a, b places) places {
	if len(a) < len(b) {
		a, b = b, a
	}
	both := a
	for p := range b {
		if !both[p] {
			if len(both) == len(a) {
				both = maps.Clone(a)
			}
			both[p] = true
		}
	}
	return both
}

type kind uint8

const (
	read kind = iota
	unit
	tuple
	apply
	let
	branch

	// These serve ports. Each has a loop function as its translation.
	choose
	offer
	receive
	send
	store
	hole
)

// Term is a value or, if it ends in [Store], the rest of a cycle.
type Term struct {
	kind  kind
	place *Place    // that is read, tested or bound
	sides [2]*Place // that a test binds
	a, b  *Term
	f     *kernel.Func
	name  *kernel.Symbol
	free  places
	calls bool // it may call an opaque function
}

// Read returns the value of a place.
func Read(p *Place) *Term { return &Term{kind: read, place: p, free: places{p: true}} }

// Unit returns ().
func Unit() *Term { return &Term{kind: unit} }

// Tuple returns (a, b). If both make calls, those of a come first.
func Tuple(a, b *Term) *Term {
	if a.calls && b.calls {
		first := &Place{}
		return Let(first, a, Tuple(Read(first), b))
	}
	return &Term{kind: tuple, a: a, b: b, free: union(a.free, b.free), calls: a.calls || b.calls}
}

// Apply returns f(a). Calls says whether f may call an opaque function.
func Apply(f *kernel.Func, calls bool, a *Term) *Term {
	return &Term{kind: apply, f: f, a: a, free: a.free, calls: calls || a.calls}
}

// Replace makes an application use f, which is its function at a narrower type.
func (t *Term) Replace(f *kernel.Func) { t.f = f }

// Let evaluates a into p, and goes on with b.
func Let(p *Place, a, b *Term) *Term {
	return &Term{kind: let, place: p, a: a, b: b, free: union(a.free, b.free.without(p)), calls: a.calls || b.calls}
}

// Branch goes on with a or b, by the sum in p, whose payload goes to one of the sides.
func Branch(p *Place, sides [2]*Place, a, b *Term) *Term {
	free := union(union(a.free.without(sides[0]), b.free.without(sides[1])), places{p: true})
	return &Term{kind: branch, place: p, sides: sides, a: a, b: b, free: free, calls: a.calls || b.calls}
}

// Choose is Branch for the rest of a cycle, in which the other system is told the side (⊕).
func Choose(p *Place, sides [2]*Place, a, b *Term) *Term {
	t := Branch(p, sides, a, b)
	t.kind = choose
	return t
}

// Offer goes on with a or b, as the other system chooses (⊗).
func Offer(a, b *Term) *Term { return &Term{kind: offer, a: a, b: b, free: union(a.free, b.free)} }

// Receive inputs a value into p (α).
func Receive(p *Place, rest *Term) *Term {
	return &Term{kind: receive, place: p, b: rest, free: rest.free.without(p)}
}

// Send outputs a (β).
func Send(a, rest *Term) *Term {
	return &Term{kind: send, a: a, b: rest, free: union(a.free, rest.free)}
}

// Store ends the cycle with a as the next loop state (ω).
func Store(a *Term) *Term { return &Term{kind: store, a: a, free: a.free} }

// Hole is the rest of a cycle, still to be written.
func Hole(name *kernel.Symbol) *Term { return &Term{kind: hole, name: name} }

// Place returns the place that t only reads, or nil.
func (t *Term) Place() *Place {
	if t.kind != read {
		return nil
	}
	return t.place
}

// Reads reports whether t reads p, or a part of it.
func (t *Term) Reads(p *Place) bool { return len(t.free.without(p)) < len(t.free) }
