package explore

import (
	"slices"

	"sysrepl/kernel/internal/proof"
)

// A cycle of waiting is harmless if it cannot be fair. So the edges without
// progress are split into strongly connected components. If a fair function is
// called within one, but never gives some variant there, that is an excuse: its
// calls are taken out, and the rest is split again. A component with no excuse
// has a fair cycle.

// tossesOf returns the calls of fair functions on the way along an edge.
func (s *Search) tossesOf(e Edge) []proof.Toss { return s.tossSets[e.tosses] }

// internTosses returns the number of the set of tosses of the present move.
func (s *Search) internTosses() int32 {
	tosses := s.game.Tosses
	for i, set := range s.tossSets {
		lacks := func(a []proof.Toss) func(proof.Toss) bool {
			return func(t proof.Toss) bool { return !slices.Contains(a, t) }
		}
		if !slices.ContainsFunc(tosses, lacks(set)) && !slices.ContainsFunc(set, lacks(tosses)) {
			return int32(i)
		}
	}
	s.tossSets = append(s.tossSets, slices.Clone(tosses))
	return int32(len(s.tossSets) - 1)
}

// region is some positions, with the edges between them that wait and call none of some functions.
type region struct {
	members  map[int32]bool
	excluded []int32
}

func (s *Search) within(r region, e Edge) bool {
	return !e.Progress && r.members[e.To] && !slices.ContainsFunc(r.excluded, func(f int32) bool { return proof.Calls(s.tossesOf(e), f) })
}

// rankFairly is rank for a game with fair functions.
func (s *Search) rankFairly() {
	all := make([]int32, len(s.positions))
	for i := range all {
		all[i] = int32(i)
	}
	s.excuses, s.fairCycles = map[int32][]proof.Excuse{}, map[int32]region{}
	s.rankRegion(all, nil)
	if s.expanded == len(s.positions) && !s.Starves {
		s.findDeadEnd()
	}
}

// findDeadEnd suspects a position after which the specification waits for ever,
// whatever the outcomes. No run from there is fair, as when a fair function is
// given one argument again and again. A proof by that would be valid, but would mislead.
func (s *Search) findDeadEnd() {
	alive, before := make([]bool, len(s.positions)), make([][]int32, len(s.positions))
	var queue []int32
	for i := range int32(len(s.positions)) {
		edges := s.Edges(int(i))
		for _, e := range edges {
			before[e.To] = append(before[e.To], i)
		}
		if len(edges) == 0 || slices.ContainsFunc(edges, func(e Edge) bool { return e.Progress }) {
			alive[i], queue = true, append(queue, i)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, i := range before[queue[0]] {
			if !alive[i] {
				alive[i], queue = true, append(queue, i)
			}
		}
	}
	if dead := slices.Index(alive, false); dead >= 0 {
		s.DeadEnd = true
		s.suspect(int32(dead))
	}
}

func (s *Search) rankRegion(positions, excluded []int32) {
	for rank, component := range s.components(positions, region{setOf(positions), excluded}) {
		for _, i := range component {
			if level := len(excluded); level == 0 {
				s.positions[i].rank = int32(rank)
			} else {
				s.excuses[i][level-1].Rank = int32(rank)
			}
		}
		isLoop := func(e Edge) bool { return e.To == component[0] && !e.Progress }
		if len(component) == 1 && !slices.ContainsFunc(s.Edges(int(component[0])), isLoop) {
			continue
		}
		r := region{setOf(component), excluded}
		tosses, hasEdge := s.tossesWithin(component, r)
		if never, found := s.neverGiven(tosses); found {
			for _, i := range component {
				s.excuses[i] = append(s.excuses[i], proof.Excuse{Never: never})
			}
			s.rankRegion(component, append(slices.Clip(excluded), never.Func))
		} else if first := slices.Min(component); hasEdge {
			s.fairCycles[first] = r
			s.suspect(first)
		}
	}
}

func setOf(positions []int32) map[int32]bool {
	set := make(map[int32]bool, len(positions))
	for _, i := range positions {
		set[i] = true
	}
	return set
}

func (s *Search) tossesWithin(positions []int32, r region) (tosses []proof.Toss, hasEdge bool) {
	for _, i := range positions {
		for _, e := range s.Edges(int(i)) {
			if !s.within(r, e) {
				continue
			}
			hasEdge = true
			for _, t := range s.tossesOf(e) {
				if !slices.Contains(tosses, t) {
					tosses = append(tosses, t)
				}
			}
		}
	}
	return tosses, hasEdge
}

// neverGiven returns a variant that is lacking among some tosses, of a function that is called there.
func (s *Search) neverGiven(tosses []proof.Toss) (_ proof.Toss, found bool) {
	for _, t := range tosses {
		variants, _ := s.game.Funcs[t.Func].Cod().Variants()
		for variant := range int32(variants) {
			if never := (proof.Toss{Func: t.Func, Variant: variant}); !proof.Gives(tosses, never) {
				return never, true
			}
		}
	}
	return proof.Toss{}, false
}

// components returns the strongly connected components of a region, each after all that it leads to (Tarjan's algorithm).
func (s *Search) components(positions []int32, r region) (all [][]int32) {
	const done = 1 << 30
	low := make(map[int32]int, len(positions)) // the earliest place on the stack that it leads to, counted from 1
	var stack []int32
	var visit func(i int32)
	visit = func(i int32) {
		stack = append(stack, i)
		place := len(stack)
		low[i] = place
		for _, e := range s.Edges(int(i)) {
			if !s.within(r, e) {
				continue
			}
			if low[e.To] == 0 {
				visit(e.To)
			}
			low[i] = min(low[i], low[e.To])
		}
		if low[i] == place {
			all = append(all, slices.Clone(stack[place-1:]))
			for _, member := range stack[place-1:] {
				low[member] = done
			}
			stack = stack[:place-1]
		}
	}
	for _, i := range positions {
		if low[i] == 0 {
			visit(i)
		}
	}
	return all
}

// fairCycleAt returns a cycle through a position that has every toss of its region.
func (s *Search) fairCycleAt(start int32, r region) (cycle Path) {
	var seen []proof.Toss
	isNew := func(t proof.Toss) bool { return !slices.Contains(seen, t) }
	inside := func(e Edge) bool { return s.within(r, e) }
	for at := start; ; {
		path, last := s.shortest(at, inside, func(e Edge) bool { return slices.ContainsFunc(s.tossesOf(e), isNew) })
		if path == nil {
			if at != start || cycle == nil {
				path, _ = s.shortest(at, inside, func(e Edge) bool { return e.To == start })
			}
			return append(cycle, path...)
		}
		cycle, seen, at = append(cycle, path...), append(seen, s.tossesOf(last)...), last.To
	}
}
