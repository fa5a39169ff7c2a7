package verify

import (
	"hash/fnv"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// surveyWork bounds each walk or sample of a survey, in the units of [explore.Game.Size].
const surveyWork = 1_500_000

// survey is what some positions of a game have in their registers and tables.
type survey struct {
	registers []*observed
	bySlot    [2][]*observed // of the system that the first thread runs, and of the other
	keys      map[uint64]bool
	wholes    map[uint64]bool // the combinations of all tags and numbers, between two cycles
	piles     map[int]bool    // the IDs of the functions whose entries kept growing on some walk
	crowded   map[int]bool    // and of those that had several at once
}

// observed is a register, with what it was seen to hold.
type observed struct {
	Register
	first    int // slot
	slots    []netlist.Slot
	known    []proof.Symbol // by slot, when it was last read
	numbers  []map[proof.Symbol]bool
	history  []uint64 // a hash of known, for each position; 0 if nothing is known
	patterns map[uint64]bool
}

func mix(hash uint64, n int) uint64 { return (hash ^ uint64(n) ^ hash>>29 + 1) * 0x9e3779b97f4a7c15 }

// registersOf divides the loop state of a system, in the order of its slots.
func registersOf(s *kernel.System, part int) (all []*observed) {
	if w := s.Wiring(); w != nil && part < 0 {
		for i, p := range w.Parts {
			all = append(all, registersOf(p, i)...)
		}
		return all
	}
	t, names := s.State(), s.Registers()
	for i := 0; ; i++ {
		r, own := &observed{Register: Register{Part: part, Index: i}, patterns: map[uint64]bool{}}, t
		if i < len(names) {
			r.Name = names[i]
		}
		isLast := i == len(names)-1 || t.Kind() != kernel.ProductType
		if !isLast {
			own, t = t.Left(), t.Right()
		}
		r.slots = netlist.Layout(own)
		r.known, r.numbers = make([]proof.Symbol, len(r.slots)), make([]map[proof.Symbol]bool, len(r.slots))
		all = append(all, r)
		if isLast {
			return all
		}
	}
}

func (a *approach) newSurvey() *survey {
	v := &survey{keys: map[uint64]bool{}, wholes: map[uint64]bool{}, piles: map[int]bool{}, crowded: map[int]bool{}}
	for side := range min(2, len(a.game.Threads)) {
		for _, r := range registersOf(a.game.Netlist(side).System, -1) {
			r.InSpec, r.first = (side == 0) != a.converse, len(v.bySlot[side])
			v.registers = append(v.registers, r)
			v.bySlot[side] = append(v.bySlot[side], slices.Repeat([]*observed{r}, len(r.slots))...)
		}
	}
	return v
}

// survey samples a search. Since that goes by breadth and may not be deep yet, it also takes long walks through the game.
func (a *approach) survey(s *explore.Search) *survey {
	v := a.newSurvey()
	for _, lean := range []float64{0.5, 0.1, 0.9, 0.5, 0.3, 0.7} {
		v.notePiles(a.walk(v, s, lean), len(v.bySlot[0])+len(v.bySlot[1]))
	}
	const samples = 512
	for i, work := 0, 0; i < s.Len() && work < surveyWork; i += 1 + s.Len()/samples {
		v.note(a.game.Census(s.Key(i)))
		work += a.game.Size()
	}
	return v
}

// walk notes the positions on a random way from the first. It returns the sizes of their tables, by function.
func (a *approach) walk(v *survey, s *explore.Search, lean float64) (tables [][]int) {
	const mostMoves = 1500
	key := s.Key(0)
	for moves, work := 0, 0; moves < mostMoves && work < surveyWork && a.ctx.Err() == nil; moves++ {
		_, possible := a.playAtRandom(key, lean)
		work += a.game.Work()
		if !possible {
			continue
		}
		next, starved := a.game.Key(s.Recall)
		if starved {
			break
		}
		hash := fnv.New64a()
		_, _ = hash.Write(next)
		v.keys[hash.Sum64()], key = true, string(next)
		c := a.game.Census(key)
		v.note(c)
		tables = append(tables, c.Entries)
	}
	return tables
}

// notePiles finds the functions whose entries grew throughout a walk, to more than the slots of the registers could account for.
func (v *survey) notePiles(tables [][]int, slots int) {
	const stretches, fewestMoves = 3, 24
	if len(tables) < fewestMoves {
		return
	}
	for id := range tables[0] {
		var most [stretches]int
		for i, entries := range tables {
			stretch := i * stretches / len(tables)
			most[stretch] = max(most[stretch], entries[id])
		}
		if 4*most[1] > 5*most[0] && 6*most[2] > 7*most[1] && most[2] > min(8+slots, 64) {
			v.piles[id] = true
		}
	}
}

// note adds a position. A register that its cycle has finished with keeps its last reading.
func (v *survey) note(c explore.Census) {
	const several = 3
	for id, entries := range c.Entries {
		v.crowded[id] = v.crowded[id] || entries >= several
	}
	patterns, between := map[*observed]uint64{}, true
	for _, reading := range c.Readings {
		bySlot := v.bySlot[min(reading.Thread, 1)]
		if reading.Slot >= len(bySlot) {
			continue
		}
		r := bySlot[reading.Slot]
		slot := reading.Slot - r.first
		r.known[slot] = reading.Known
		if reading.Known < proof.None {
			if r.numbers[slot] == nil {
				r.numbers[slot] = map[proof.Symbol]bool{}
			}
			r.numbers[slot][reading.Known] = true
		}
		if reading.AtLoop {
			patterns[r] = mix(mix(patterns[r], reading.SameAs), reading.Apart)
		}
		between = between && (reading.AtLoop || reading.Thread == 0)
	}
	whole := uint64(0)
	for _, r := range v.registers {
		hash := uint64(0)
		for slot, s := range r.known {
			if s != proof.None {
				hash = mix(mix(hash, slot), int(s))
			}
		}
		r.history, whole = append(r.history, hash), mix(whole, int(hash))
		if pattern, ok := patterns[r]; ok {
			r.patterns[pattern] = true
		}
	}
	if between {
		v.wholes[whole] = true
	}
}

// values estimates the combinations of a register's tags and numbers. A number that was seen to take many values is taken to take all.
func (r *observed) values() int {
	const many, most = 32, 1 << 30
	hashes := slices.Compact(slices.Sorted(slices.Values(r.history)))
	count := float64(len(slices.DeleteFunc(hashes, func(hash uint64) bool { return hash == 0 })))
	counters := 1.0
	for slot, seen := range r.numbers {
		if len(seen) >= many {
			counters *= float64(r.slots[slot].Type.Bound())
		}
	}
	return int(min(max(count, counters), most))
}

// follows reports whether another register's tags and numbers nearly always told those of r.
func (r *observed) follows(other *observed) bool {
	told, wrong := map[uint64]uint64{}, 0
	for i, hash := range other.history {
		if before, ok := told[hash]; ok && before != r.history[i] {
			wrong++
		}
		told[hash] = r.history[i]
	}
	return wrong <= len(r.history)/200
}

// multiplying returns the registers that take several forms.
func (v *survey) multiplying() (found []Register) {
	const fewestPatterns = 3 // two are usual: at first, and ever after
	for _, r := range v.registers {
		r.Values, r.Patterns = r.values(), 1
		if len(r.patterns) >= fewestPatterns {
			r.Patterns = len(r.patterns)
		}
		if r.Values > 1 || r.Patterns > 1 {
			found = append(found, r.Register)
		}
	}
	return found
}

// combinations multiplies the values of the registers, but for those that follow another.
func (v *survey) combinations() float64 {
	const beyondReach = 1e30
	product := 1.0
	var counted []*observed
	for _, r := range slices.SortedStableFunc(slices.Values(v.registers), func(a, b *observed) int { return b.Values - a.Values }) {
		if r.Values > 1 && product < beyondReach && !slices.ContainsFunc(counted, r.follows) {
			product, counted = product*float64(r.Values), append(counted, r)
		}
	}
	return product
}
