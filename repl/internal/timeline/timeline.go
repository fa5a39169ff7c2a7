// Package timeline sets out a run cycle by cycle: what each system does, and what its registers then hold.
package timeline

import (
	"maps"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
	"sysrepl/repl/internal/wording"
)

// These bound the size of a timeline, however long the run and however large its values.
const (
	mostCycles = 100
	mostBytes  = 100_000 // of names and values; no cycle is added after that
	mostLines  = 100     // events, and also registers, of one system in one cycle
	mostAtoms  = 2000    // whose names are listed
	mostRunes  = 400     // of one text
)

// Timeline is the cycles of a run that lie around one of them.
type Timeline struct {
	Systems []string `json:"systems"`
	Cycles  []Cycle  `json:"cycles"`
	Values  []string `json:"values"` // the names of the atoms in them
	Focus   int      `json:"focus"`  // the cycle to look at first
	Last    int      `json:"last"`   // the last cycle of the run, which may be beyond those that are listed
}

// Cycle is what happens in a cycle. Number 0 is the initialization.
type Cycle struct {
	Number int    `json:"cycle"`
	Turns  []Turn `json:"turns"` // one for each system
}

// Turn is what one system does in a cycle.
type Turn struct {
	Events    []Event    `json:"events"`
	Ended     bool       `json:"ended"`
	Registers []Register `json:"registers"`         // at the end of the cycle, if it has ended
	Omitted   int        `json:"omitted,omitempty"` // events and registers for which there was no room
}

// Source is a run, with the words for it.
type Source struct {
	Run    *step.Run
	Names  []string     // of its systems
	Values *lang.Values // it learns no name from the timeline
	Mark   func(call step.Event) Mark
}

// Around returns the cycles nearest to focus, as many as there is room for.
func (s Source) Around(focus int) *Timeline {
	w := newWriter(s)
	last := len(w.cycles) - 1
	focus = min(focus, last)
	t := &Timeline{Systems: s.Names, Cycles: []Cycle{w.cycle(focus)}, Focus: focus, Last: last}
	for distance := 1; distance <= mostCycles; distance++ {
		for _, number := range []int{focus - distance, focus + distance} {
			if number >= 0 && number <= last && len(t.Cycles) < mostCycles && w.size < mostBytes {
				t.Cycles = append(t.Cycles, w.cycle(number))
			}
		}
	}
	slices.SortFunc(t.Cycles, func(a, b Cycle) int { return a.Number - b.Number })
	t.Values = append([]string{}, slices.Sorted(maps.Keys(w.atoms))...)
	return t
}

// writer words the cycles of a run, and counts what it has written.
type writer struct {
	Source
	cycles [][2][]step.Event // by cycle and system
	atoms  map[string]bool
	size   int
}

func newWriter(s Source) *writer {
	s.Values = s.Values.Branch()
	w := &writer{Source: s, cycles: make([][2][]step.Event, 1), atoms: map[string]bool{}}
	for _, e := range s.Run.Events {
		for len(w.cycles) <= e.Cycle {
			w.cycles = append(w.cycles, [2][]step.Event{})
		}
		w.cycles[e.Cycle][e.System] = append(w.cycles[e.Cycle][e.System], e)
		if e.Asks != nil { // values are numbered in the order of the run, whichever cycle is worded first
			for _, atom := range e.Value.Atoms(nil) {
				s.Values.Number(atom)
			}
		}
	}
	return w
}

func (w *writer) cycle(number int) Cycle {
	c := Cycle{Number: number}
	for system := range w.Run.Systems {
		turn := Turn{Events: []Event{}, Registers: []Register{}}
		w.addEvents(&turn, system, w.cycles[number][system])
		w.addRegisters(&turn, system, number)
		c.Turns = append(c.Turns, turn)
	}
	return c
}

// noteAtoms lists the atoms of a value that has been worded.
func (w *writer) noteAtoms(v *kernel.Value) {
	for _, name := range wording.AtomNames(v.Atoms(nil), w.Values) {
		if !w.atoms[name] && len(w.atoms) < mostAtoms {
			w.atoms[w.spend(name)] = true
		}
	}
}

// spend counts a text toward the size of the timeline, and cuts it if it is long.
func (w *writer) spend(text string) string {
	if runes := []rune(text); len(runes) > mostRunes {
		text = string(runes[:mostRunes]) + "…"
	}
	w.size += len(text)
	return text
}
