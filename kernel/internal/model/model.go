// Package model looks for finite models of laws with a SAT solver, and for proofs
// that there is none. No verdict rests on it: package finite checks its models.
package model

import (
	"math/rand/v2"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/finite"
)

// Finder looks for models of some laws. All that it does is the same from one run to the next.
type Finder struct {
	finite.Signature
	laws   []*kernel.Law
	spend  func(work int) bool
	random *rand.Rand

	untried []finite.Sizes
	spaces  []*Space
}

// NewFinder returns a finder that reports its work, in about the time of one
// small evaluation, and gives up when spend says that it may not go on.
func NewFinder(laws []*kernel.Law, spend func(work int) bool) *Finder {
	f := &Finder{Signature: finite.SignatureOf(laws...), laws: laws, spend: spend, random: rand.New(rand.NewPCG(2, 2))}
	f.untried = sizesToTry(f.Types)
	return f
}

// Spaces returns the sizes at which a model has been found so far, the smaller first.
func (f *Finder) Spaces() []*Space { return f.spaces }

// Grow tries the next sizes. It reports whether there were any left.
func (f *Finder) Grow() bool {
	if len(f.untried) == 0 {
		return false
	}
	space, err := f.newSpace(f.untried[0])
	f.untried = f.untried[1:]
	if err == nil && space.AddModel() {
		f.spaces = append(f.spaces, space)
	}
	return true
}

// sizesToTry begins with two elements of each type, and moves away from that, one
// type at a time or all together. A type gets one element too, since a law may leave it no more.
func sizesToTry(types []*kernel.Symbol) (all []finite.Sizes) {
	const most, largest = 96, 8
	queue := [][]int{slices.Repeat([]int{2}, len(types))}
	add := func(sizes []int) {
		if !slices.ContainsFunc(queue, func(old []int) bool { return slices.Equal(old, sizes) }) {
			queue = append(queue, sizes)
		}
	}
	for next := 0; next < len(queue) && next < most; next++ {
		sizes := finite.Sizes{}
		for i, typ := range types {
			sizes[typ] = queue[next][i]
		}
		all = append(all, sizes)
		with := func(i, size int) []int { return slices.Replace(slices.Clone(queue[next]), i, i+1, size) }
		for i, size := range queue[next] {
			if size > 1 && size < largest {
				add(with(i, size+1))
			}
		}
		if next < 2 {
			add(slices.Repeat([]int{3 + next}, len(types)))
		}
		for i, size := range queue[next] {
			if size == 2 {
				add(with(i, 4))
				add(with(i, 1))
			}
		}
		if next == 1 {
			add(slices.Repeat([]int{1}, len(types)))
		}
	}
	return all
}
