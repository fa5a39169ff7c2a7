package proof

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Symbol stands for what a wire holds: a value, or the tag of a sum. Two
// symbols may stand for the same, but one never stands for two different things.
type Symbol int32

// The symbols that are not variables. They have the numbers of the constant wires. Those below None are numbers.
const (
	None          = Symbol(netlist.None) // nothing is known
	Left          = Symbol(netlist.Left)
	Right         = Symbol(netlist.Right)
	FirstVariable = Symbol(netlist.FirstWire)
)

// Tag returns the symbol of a side.
func Tag(side kernel.Side) Symbol {
	if side == kernel.Left {
		return Left
	}
	return Right
}

// Side returns the side that Left or Right stands for.
func (s Symbol) Side() kernel.Side {
	if s == Left {
		return kernel.Left
	}
	return kernel.Right
}

// Number returns the symbol of an element of a Fin.
func Number(n int) Symbol { return Symbol(-1 - n) }

// Number returns the number that a symbol below None stands for.
func (s Symbol) Number() int { return int(-1 - s) }

// IsVariable reports whether s stands for something that is not known.
func (s Symbol) IsVariable() bool { return s >= FirstVariable }

// Thread is a program part-way through.
type Thread struct {
	*Program
	index  int32
	At     int      // the next operation
	Values []Symbol // by wire
}

// Next returns the operation that t is about to do.
func (t *Thread) Next() *Op { return &t.Ops[t.At] }

// State is all that is known at one moment of a symbolic run.
type State struct {
	*signature
	Threads []Thread // the specification, and then the slices of the implementation
	Table   Table
	Debts   Table  // the calls that the specification has passed on credit, oldest first. Their results mean nothing
	Fresh   Symbol // the first variable that is not in use
	Tosses  []Toss // by the implementation, since the state was loaded
	Round   int32  // a hint for searches, which new entries are marked with

	// Enumerate is the largest Fin whose unknown numbers a built-in stops to ask for. Any value is sound.
	Enumerate int

	indebted  bool // it was loaded with debts
	following bool
	scratch   []Symbol
	spare     Table
}

// NewState returns a state for some slices, of systems with one initial parameter type.
func NewState(spec *netlist.Slice, impl []*netlist.Slice, converse bool) (*State, error) {
	s := &State{signature: newSignature(converse)}
	for i, slice := range append([]*netlist.Slice{spec}, impl...) {
		p, err := newProgram(slice, s.signature)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			p.fair = fairIn(slice)
		}
		s.Threads = append(s.Threads, Thread{Program: p, index: int32(i), Values: make([]Symbol, len(p.Types))})
	}
	return s, nil
}

// CopyFrom makes s a copy of another state. It reuses the memory of s, which may be the zero State.
func (s *State) CopyFrom(from *State) {
	if s.Threads == nil {
		s.Threads = make([]Thread, len(from.Threads))
	}
	for i, t := range from.Threads {
		s.Threads[i] = Thread{t.Program, t.index, t.At, append(s.Threads[i].Values[:0], t.Values...)}
	}
	s.signature, s.Fresh, s.Enumerate = from.signature, from.Fresh, from.Enumerate
	s.Tosses, s.Round = append(s.Tosses[:0], from.Tosses...), from.Round
	s.Table.copyFrom(&from.Table)
	s.Debts.copyFrom(&from.Debts)
	s.indebted = from.indebted
}

func (s *State) clear() {
	for i := range s.Threads {
		t := &s.Threads[i]
		clear(t.Values)
		t.At, t.Values[netlist.Left], t.Values[netlist.Right] = 0, Left, Right
	}
	s.Table.copyFrom(&Table{})
	s.Debts.copyFrom(&Table{})
	s.indebted = false
	s.Fresh, s.Tosses, s.Round = FirstVariable, s.Tosses[:0], 1
}

// Start makes s the state in which nothing has run. Slot i of the initial parameter is the variable FirstVariable+i.
func (s *State) Start() {
	s.clear()
	for _, t := range s.Threads {
		for w, slot := range t.Params {
			t.Values[w] = FirstVariable + Symbol(slot)
			s.Fresh = max(s.Fresh, t.Values[w]+1)
		}
	}
}

// NewVariable returns a variable that nothing is known about.
func (s *State) NewVariable() Symbol {
	s.Fresh++
	return s.Fresh - 1
}

// ClearInactive puts None in the slots that the tags above them rule out.
func ClearInactive(slots []Symbol, layout []netlist.Slot) {
	for i, slot := range layout {
		if isInactive(slots, slot) {
			slots[i] = None
		}
	}
}

// isInactive reports whether a slot is ruled out, once that has been settled for the slots before it.
func isInactive(slots []Symbol, slot netlist.Slot) bool {
	if slot.Parent < 0 {
		return false
	}
	tag := slots[slot.Parent]
	return !tag.IsVariable() && tag != Tag(slot.Side)
}
