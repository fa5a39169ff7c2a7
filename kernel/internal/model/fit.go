package model

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/finite"
	"sysrepl/kernel/internal/game"
)

// Story is a part of an interpretation that ignores the laws. Its atoms are
// names, and those of the types in laws are to be given elements.
type Story struct {
	Calls    []game.Step        // that are to keep their results
	Apart    [][2]*kernel.Value // that are to stay different
	Distinct []*kernel.Value    // atoms that are to stay different, where their type has room for all
}

type name struct {
	typ    *kernel.Symbol
	number int
}

func nameOf(atom *kernel.Value) name { return name{atom.Type(), atom.Number()} }

// fitter adds a story to the clauses of a space.
type fitter struct {
	formula
	space    *Space
	elements map[name]choice
	differs  map[[2]name]int
}

// Fit looks for a model in which a story can happen. It returns that, or nil,
// and a function that gives the element for each atom that the story fixes.
func (s *Space) Fit(story Story) (*finite.Model, func(atom *kernel.Value) *kernel.Value) {
	f := fitter{space: s, elements: map[name]choice{}, differs: map[[2]name]int{}}
	f.formula = formula{s.laws.variables, slices.Clip(s.laws.clauses)}
	for _, call := range story.Calls {
		if s.finder.Has(call.Func) {
			f.keepResult(call)
		}
	}
	for _, pair := range story.Apart {
		f.keepApart(pair[0], pair[1])
	}
	f.keepDistinct(story.Distinct)
	solution := s.finder.solve(&f.formula, mostConflicts/8)
	if solution == nil {
		return nil, nil
	}
	return s.model(solution), func(atom *kernel.Value) *kernel.Value {
		if c, fixed := f.elements[nameOf(atom)]; fixed {
			return kernel.Atom(atom.Type(), c.taken(solution))
		}
		return atom
	}
}

func (f *fitter) element(atom name) choice {
	c, known := f.elements[atom]
	if !known {
		c = f.newChoice(f.space.Sizes[atom.typ])
		f.elements[atom] = c
	}
	return c
}

// keepResult says that, whatever elements the atoms of a call get, the table has that row.
// It leaves a call with very many atoms to chance.
func (f *fitter) keepResult(call game.Step) {
	const mostWays = 2048
	var names []name
	ways := 1
	for _, atom := range call.Result.Atoms(call.Arg.Atoms(nil)) {
		if !slices.Contains(names, nameOf(atom)) {
			names, ways = append(names, nameOf(atom)), min(ways*f.space.Sizes[atom.Type()], mostWays+1)
		}
	}
	if ways > mostWays || !f.space.finder.spend(ways) {
		return
	}
	taken := make([]int, len(names))
	replace := func(atom *kernel.Value) *kernel.Value {
		return kernel.Atom(atom.Type(), taken[slices.Index(names, nameOf(atom))])
	}
	for way := range ways {
		var clause []int
		for i, atom := range names {
			c := f.element(atom)
			taken[i], way = way%c.count, way/c.count
			clause = append(clause, -c.is(taken[i]))
		}
		c, result := f.space.index[place{call.Func.Symbol(), call.Arg.Map(replace).Key()}], call.Result.Map(replace).Key()
		if c == nil {
			continue
		}
		if n := slices.IndexFunc(c.results, func(v *kernel.Value) bool { return v.Key() == result }); n >= 0 {
			f.add(append(clause, c.is(n))...)
		}
	}
}

// keepApart says that two values of one type differ in some element, unless they differ in something else.
func (f *fitter) keepApart(a, b *kernel.Value) {
	blank := func(atom *kernel.Value) *kernel.Value {
		if f.space.Sizes[atom.Type()] > 0 {
			return kernel.Atom(atom.Type(), 0)
		}
		return atom
	}
	left, right := a.Atoms(nil), b.Atoms(nil)
	if len(left) != len(right) || a.Map(blank).Key() != b.Map(blank).Key() {
		return
	}
	var clause []int
	for i := range left {
		x, y := nameOf(left[i]), nameOf(right[i])
		if x != y && x.typ == y.typ && f.space.Sizes[x.typ] > 0 && !slices.Contains(clause, f.differ(x, y)) {
			clause = append(clause, f.differ(x, y))
		}
	}
	f.add(clause...)
}

// differ returns a literal that is true only if two atoms get different elements.
func (f *fitter) differ(x, y name) int {
	literal, known := f.differs[[2]name{x, y}]
	if !known {
		literal = f.newVariable()
		f.differs[[2]name{x, y}] = literal
		for n := range f.space.Sizes[x.typ] {
			f.add(-literal, -f.element(x).is(n), -f.element(y).is(n))
		}
	}
	return literal
}

func (f *fitter) keepDistinct(atoms []*kernel.Value) {
	for _, typ := range f.space.finder.Types {
		var names []name
		for _, atom := range atoms {
			if atom.Type() == typ && len(names) <= f.space.Sizes[typ] && !slices.Contains(names, nameOf(atom)) {
				names = append(names, nameOf(atom))
			}
		}
		if len(names) > f.space.Sizes[typ] {
			continue
		}
		for i, x := range names {
			for _, y := range names[:i] {
				f.add(f.differ(x, y))
			}
		}
	}
}
