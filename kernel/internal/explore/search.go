package explore

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Meter is told of the work that a search does.
type Meter interface {
	Spend(size int) // on a position of that size
	Found()         // a new position
	Stopped() bool  // no more is wanted, not even the rest of a move
}

// position is a node of the search.
type position struct {
	key                string
	parent, way        int32 // the edge that first led here
	edgesEnd, stepsEnd int32 // of its move; they begin where those of the position before it end
	rank               int32
	starved            bool
}

// Edge leads to a position.
type Edge struct {
	To       int32
	tosses   int32 // the number of a set
	Progress bool  // the specification moves on
}

// Search explores the positions of a game, breadth first. It has found a proof
// if it comes to an end, and on no path can the specification wait for ever: no
// position is starved, and no cycle is without progress.
type Search struct {
	Recall
	Starves bool // so this search will find no proof
	DeadEnd bool // it has one, but only because no run is fair from some position on

	game      *Game
	meter     Meter
	positions []position
	edges     []Edge
	steps     []proof.Step
	index     map[string]int32
	expanded  int
	ranked    int     // how many positions had been expanded at the last look for cycles
	suspects  []int32 // positions at which waiting can last

	tossSets   [][]proof.Toss // the first is empty
	excuses    map[int32][]proof.Excuse
	fairCycles map[int32]region // by suspect
}

// NewSearch begins a search.
func (g *Game) NewSearch(recall Recall, meter Meter) *Search {
	s := &Search{Recall: recall, game: g, meter: meter, index: map[string]int32{}, tossSets: [][]proof.Toss{nil}}
	g.Restart()
	s.add(-1, 0)
	return s
}

// add returns the number of the game's present position.
func (s *Search) add(parent, way int32) int32 {
	key, starved := s.game.Key(s.Recall)
	s.meter.Spend(s.game.Work())
	if i, ok := s.index[string(key)]; ok {
		return i
	}
	i := int32(len(s.positions))
	s.positions = append(s.positions, position{key: string(key), parent: parent, way: way, starved: starved})
	s.index[s.positions[i].key] = i
	if starved {
		s.suspect(i)
	}
	s.meter.Found()
	return i
}

func (s *Search) suspect(i int32) { s.Starves, s.suspects = true, append(s.suspects, i) }

// Run explores as long as more says so, or until something suspect turns up.
func (s *Search) Run(more func() bool) {
	s.game.stopped = s.meter.Stopped
	defer func() { s.game.stopped = nil }()
	for s.expanded < len(s.positions) && len(s.suspects) == 0 && more() {
		from, first := int32(s.expanded), len(s.edges)
		if !s.positions[from].starved {
			s.steps = append(s.steps, s.game.expand(s.positions[from].key, s.Recall, func(_ Way, progress bool) int32 {
				to := s.add(from, int32(len(s.edges)-first))
				s.edges = append(s.edges, Edge{to, s.internTosses(), progress})
				return to
			})...)
		}
		s.positions[from].edgesEnd, s.positions[from].stepsEnd = int32(len(s.edges)), int32(len(s.steps))
		s.expanded++
		if len(s.game.Laws) > 0 && s.meter.Stopped() {
			// The move may have done without its laws, so it could not be made again to trace a suspect.
			s.suspects = nil
			return
		}
		if s.expanded == len(s.positions) || s.expanded >= 2*s.ranked {
			if len(s.tossSets) > 1 {
				s.rankFairly()
			} else {
				s.rank()
			}
			s.ranked = s.expanded
		}
	}
}

// Len returns the number of positions.
func (s *Search) Len() int { return len(s.positions) }

// Closure returns the share of the positions whose moves have been made. It comes to 1 as the search ends.
func (s *Search) Closure() float64 { return float64(s.expanded) / float64(len(s.positions)) }

// Key returns the key of a position. The first is where both systems start.
func (s *Search) Key(i int) string { return s.positions[i].key }

// Edges returns the edges from a position: none until it is expanded.
func (s *Search) Edges(i int) []Edge {
	switch {
	case i >= s.expanded:
		return nil
	case i == 0:
		return s.edges[:s.positions[0].edgesEnd]
	}
	return s.edges[s.positions[i-1].edgesEnd:s.positions[i].edgesEnd]
}

// IsProof reports whether the search has ended, with a proof.
func (s *Search) IsProof() bool { return s.ranked == len(s.positions) && !s.Starves }

// Proof returns what the checker needs of a search that has found a proof.
func (s *Search) Proof() proof.Lane {
	var parts []*netlist.Slice
	for _, t := range s.game.Threads {
		parts = append(parts, t.Slice)
	}
	lane := proof.Lane{Spec: parts[0], Impl: parts[1:], Converse: s.game.Converse, Enumerate: s.game.Enumerate, Deferred: s.game.deferred, Positions: make([]proof.Position, len(s.positions))}
	start := int32(0)
	for i, p := range s.positions {
		end := max(start, p.stepsEnd)
		lane.Positions[i] = proof.Position{Claim: p.key, Rank: p.rank, Excuses: s.excuses[int32(i)], Move: s.steps[start:end]}
		start = end
	}
	return lane
}

// rank numbers the positions so that every edge without progress leads to a
// lower number. It goes depth first, and an edge back to a position on the stack
// closes a cycle of waiting.
func (s *Search) rank() {
	const unseen, onStack, finished = 0, 1, 2
	type frame struct {
		at   int32
		left []Edge
	}
	marks := make([]uint8, len(s.positions))
	var stack []frame
	visit := func(i int32) { marks[i], stack = onStack, append(stack, frame{i, s.Edges(int(i))}) }
	next := int32(0)
	for root := range int32(s.expanded) {
		if marks[root] == unseen {
			visit(root)
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			if len(top.left) == 0 {
				marks[top.at], s.positions[top.at].rank, stack = finished, next, stack[:len(stack)-1]
				next++
				continue
			}
			e := top.left[0]
			top.left = top.left[1:]
			switch {
			case e.Progress:
			case marks[e.To] == unseen:
				visit(e.To)
			case marks[e.To] == onStack:
				s.suspect(e.To)
			}
		}
	}
}

// Suspects returns the positions at which waiting can last.
func (s *Search) Suspects() []int32 { return s.suspects }

// TakeSuspects returns those, nearest first, and lets the search go on.
func (s *Search) TakeSuspects() []int32 {
	suspects := s.suspects
	s.suspects = nil
	slices.Sort(suspects)
	return slices.Compact(suspects)
}

// PathTo returns a shortest path from the first position to another.
func (s *Search) PathTo(i int32) (path Path) {
	for ; i > 0; i = s.positions[i].parent {
		path = append(path, s.game.wayOf(s.positions[s.positions[i].parent].key, s.Recall, s.positions[i].way))
	}
	slices.Reverse(path)
	return path
}

// CycleAt returns a cycle without progress through a position, or nil. It is a shortest one, unless it has to be fair.
func (s *Search) CycleAt(start int32) Path {
	if r, ok := s.fairCycles[start]; ok {
		return s.fairCycleAt(start, r)
	}
	cycle, _ := s.shortest(start, func(e Edge) bool { return !e.Progress }, func(e Edge) bool { return e.To == start })
	return cycle
}

// shortest returns a shortest path from a position, along edges that are allowed, up to one that is wanted. It is nil if there is none.
func (s *Search) shortest(start int32, allowed, wanted func(Edge) bool) (path Path, last Edge) {
	type arrival struct{ from, way int32 }
	reached := map[int32]arrival{start: {}}
	for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
		for way, e := range s.Edges(int(queue[0])) {
			here := arrival{queue[0], int32(way)}
			if allowed(e) && wanted(e) {
				for ; ; here = reached[here.from] {
					path = append(path, s.game.wayOf(s.positions[here.from].key, s.Recall, here.way))
					if here.from == start {
						slices.Reverse(path)
						return path, e
					}
				}
			}
			if _, seen := reached[e.To]; allowed(e) && !seen {
				reached[e.To], queue = here, append(queue, e.To)
			}
		}
	}
	return nil, Edge{}
}

// LosePatience looks whether the specification waits at a suspect position for a call
// that does not count. If so it never waits for that again, and the game's searches are outdated.
func (s *Search) LosePatience(suspect int32) bool {
	g := s.game
	g.load(s.positions[suspect].key)
	t := g.spec()
	if o := t.Next(); o.Op != netlist.Call || o.Fn.Counts || g.impatient[t.At] {
		return false
	}
	g.impatient[t.At] = true
	return true
}
