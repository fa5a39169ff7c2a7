package verify

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
)

// position is a node of the search.
type position struct {
	key      string
	parent   int32
	choice   kernel.Side // that led here from the parent
	starved  bool
	progress [2]bool
	next     [2]int32 // by choice; -1 if there is none
}

// search explores the positions of a lane, breadth first. It is trusted. It
// proves the lane if it comes to an end, and on no path can the specification
// wait for ever: no position is starved, and no cycle is without progress.
type search struct {
	*lane
	depth     int
	positions []position
	index     map[string]int32
	expanded  int
	checked   int     // how many positions had been expanded at the last look for cycles
	starves   bool    // so this search is no proof
	suspects  []int32 // positions at which waiting can last, not yet examined
	examined  int
}

func (l *lane) newSearch(depth int) *search {
	s := &search{lane: l, depth: depth, index: map[string]int32{}}
	l.game.Start()
	s.add(-1, kernel.Left)
	return s
}

// add returns the number of the game's present position.
func (s *search) add(parent int32, choice kernel.Side) int32 {
	key, starved := s.game.Key(s.depth)
	s.spend(s.game.Size())
	if i, ok := s.index[string(key)]; ok {
		return i
	}
	i := int32(len(s.positions))
	s.positions = append(s.positions, position{key: string(key), parent: parent, choice: choice, starved: starved, next: [2]int32{-1, -1}})
	s.index[s.positions[i].key] = i
	if starved {
		s.starves, s.suspects = true, append(s.suspects, i)
	}
	s.explored++
	if s.explored%4096 == 0 && s.Progress != nil {
		s.Progress(s.explored)
	}
	return i
}

// run explores until an amount has been spent in all, or something suspect turns up.
func (s *search) run(until int) {
	for s.expanded < len(s.positions) && len(s.suspects) == 0 && s.spent < until && !s.exhausted() {
		from := int32(s.expanded)
		for choice := range explore.Choices(s.positions[from].key) {
			if !s.positions[from].starved {
				s.game.Enter(s.positions[from].key, choice)
				progress := s.game.Advance()
				next := s.add(from, choice)
				s.positions[from].progress[choice], s.positions[from].next[choice] = progress, next
			}
		}
		s.expanded++
		if s.expanded == len(s.positions) || s.expanded >= 2*s.checked {
			s.findCycles()
		}
	}
}

func (s *search) proved() bool { return s.checked == len(s.positions) && !s.starves }

// waits returns the successor by a choice, if the specification does not move on the way there; else -1.
func (p *position) waits(choice int) int32 {
	if p.progress[choice] {
		return -1
	}
	return p.next[choice]
}

// findCycles looks for cycles without progress, depth first. Each has an edge back to a position on the stack.
func (s *search) findCycles() {
	const unseen, onStack, finished = 0, 1, 2
	type frame struct {
		at     int32
		choice int
	}
	marks := make([]uint8, len(s.positions))
	var stack []frame
	for root := range s.expanded {
		if marks[root] == unseen {
			marks[root], stack = onStack, append(stack, frame{int32(root), 0})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			if top.choice == 2 {
				marks[top.at], stack = finished, stack[:len(stack)-1]
				continue
			}
			next := s.positions[top.at].waits(top.choice)
			top.choice++
			switch {
			case next < 0:
			case marks[next] == unseen:
				marks[next], stack = onStack, append(stack, frame{next, 0})
			case marks[next] == onStack:
				s.starves, s.suspects = true, append(s.suspects, next)
			}
		}
	}
	s.checked = s.expanded
}
