package proof

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Reason tells why a thread has stopped.
type Reason uint8

// A thread that stops for any reason but AtCycle has not yet done its next operation.
const (
	going      Reason = iota
	AtCycle           // a cycle begins
	AtQuestion        // it needs to know a tag or a number, or whether two values are equal
	AtCall            // the next call is not in the table
	AtPort
)

// Stop is how a run of a thread has ended.
type Stop struct {
	Reason   Reason
	Question Step // a Split or a Compare
	Moved    bool // it has done at least one operation
}

// Run runs the thread with an index until it has to stop.
func (s *State) Run(thread int) Stop { return s.run(&s.Threads[thread]) }

// Follow is Run, but stops before a call that is not in the table.
func (s *State) Follow(thread int) Stop {
	s.following = true
	defer func() { s.following = false }()
	return s.Run(thread)
}

func (s *State) run(t *Thread) Stop {
	for first := t.At; ; t.At++ {
		if stop := s.do(t, t.Next()); stop.Reason != going {
			stop.Moved = stop.Reason == AtCycle || t.At > first
			return stop
		}
	}
}

func (s *State) do(t *Thread, o *Op) Stop {
	if t.known(o.Guard) == Left {
		for _, w := range o.Out {
			t.Values[w] = None
		}
		if o.Op == netlist.Gate {
			t.Values[o.Out[0]] = Left
		}
		return Stop{}
	}
	switch o.Op {
	case netlist.Gate:
		return s.gate(t, o)
	case netlist.Mux:
		return s.mux(t, o)
	case netlist.Call:
		return s.call(t, o)
	case netlist.Equal:
		return s.equal(t, o)
	case netlist.Constant:
		t.Values[o.Out[0]] = Number(o.Number)
		return Stop{}
	case netlist.Add, netlist.Subtract, netlist.Less:
		return s.arithmetic(t, o)
	case netlist.Read:
		return s.read(t, o)
	case netlist.Write, netlist.Fill:
		return s.write(t, o)
	case Latch:
		t.set(t.Registers, s.Read(t, o.In, t.layout))
		t.At = t.Loop
		return Stop{Reason: AtCycle}
	}
	return Stop{Reason: AtPort}
}

// known returns what a wire holds, where the run depends on that. Going on
// without it would be a guess, so this panics, and the checker rejects the proof.
func (t *Thread) known(w netlist.Wire) Symbol {
	if t.Values[w] == None {
		panic("a wire is read, of which nothing is known")
	}
	return t.Values[w]
}

// ask stops for the tag or number on a wire.
func (t *Thread) ask(w netlist.Wire) Stop {
	if t.index == LawThread {
		return Stop{Reason: AtQuestion, Question: Step{Split, LawThread, int32(t.Values[w])}}
	}
	return Stop{Reason: AtQuestion, Question: Step{Split, t.index, int32(w)}}
}

func (t *Thread) set(wires []netlist.Wire, symbols []Symbol) {
	for i, w := range wires {
		t.Values[w] = symbols[i]
	}
}

// gate sets a guard. Only a deferred gate makes that a variable.
func (s *State) gate(t *Thread, o *Op) Stop {
	tag := t.known(o.In[0])
	if tag.IsVariable() && !o.Deferred {
		return t.ask(o.In[0])
	}
	t.Values[o.Out[0]] = s.narrowed(t.Values[o.Guard], tag, o.Side)
	return Stop{}
}

// narrowed returns the guard that is true if another is, and a tag has a side.
func (s *State) narrowed(guard, tag Symbol, side kernel.Side) Symbol {
	if side == kernel.Left {
		tag = s.choose(tag, Right, Left)
	}
	return s.choose(guard, Left, tag)
}

func (s *State) mux(t *Thread, o *Op) Stop {
	switch tag, left, right := t.known(o.In[0]), t.Values[o.In[1]], t.Values[o.In[2]]; {
	case tag == Left || left == right:
		t.Values[o.Out[0]] = left
	case tag == Right:
		t.Values[o.Out[0]] = right
	case o.Deferred && left != None && right != None:
		t.Values[o.Out[0]] = s.choose(tag, left, right)
	default:
		return t.ask(o.In[0])
	}
	return Stop{}
}

// call repeats the results of a call that is in the table. The implementation
// may make one that is not, and a law may if it does not count.
func (s *State) call(t *Thread, o *Op) Stop {
	guard, isFair := t.Values[o.Guard], o.Fn.Role() == kernel.Fair && t.fair[o.Fn.Symbol()]
	if guard != Right && (isFair || !o.Deferred) {
		return t.ask(o.Guard)
	}
	args, stop := s.Whole(t, o.In, o.Fn.Args)
	if stop.Reason != going {
		return stop
	}
	e := s.Table.Find(o.Fn, args)
	switch {
	case e == nil && (t.index == 0 || s.following || t.index == LawThread && o.Fn.Counts):
		return Stop{Reason: AtCall}
	case e == nil:
		e = s.AddCall(o.Fn, args)
		s.setMade(e, guard)
	case t.index == 0 && !s.isMadeUnder(e, guard):
		return Stop{Reason: AtCall}
	case t.index == 0:
		e.Uses++
	case t.index != LawThread:
		s.repeat(e, guard)
	}
	t.set(o.Out, s.Table.Results(e))
	if isFair {
		return s.toss(t, o)
	}
	return Stop{}
}

// Assume gives a result to the specification's next call, which does not count.
func (s *State) Assume() {
	t := &s.Threads[0]
	o := t.Next()
	require(o.Op == netlist.Call && !o.Fn.Counts && t.known(o.Guard) != Left)
	args, stop := s.Whole(t, o.In, o.Fn.Args)
	require(stop.Reason == going && s.Table.Find(o.Fn, args) == nil)
	s.AddCall(o.Fn, args).Uses = 1
}

// resultsOf returns the results of an entry that is no call, which it adds if need be.
func (s *State) resultsOf(fn *Function, args []Symbol) []Symbol {
	e := s.Table.Find(fn, args)
	if e == nil {
		e = s.AddCall(fn, args)
	}
	return s.Table.Results(e)
}

// AddCall adds an entry whose results are new variables.
func (s *State) AddCall(fn *Function, args []Symbol) *Entry {
	e := s.Table.Add(fn, args)
	e.Round = s.Round
	for i := range fn.Results {
		s.Table.Results(e)[i] = s.NewVariable()
	}
	return e
}

// Read returns the value on some wires, with None in its inactive slots. The next Read overwrites it.
func (s *State) Read(t *Thread, wires []netlist.Wire, layout []netlist.Slot) []Symbol {
	s.scratch = s.scratch[:0]
	for _, w := range wires {
		s.scratch = append(s.scratch, t.Values[w])
	}
	ClearInactive(s.scratch, layout)
	return s.scratch
}

// Whole is Read for a value whose tags all have to be known. It stops at the first that is not.
func (s *State) Whole(t *Thread, wires []netlist.Wire, layout []netlist.Slot) ([]Symbol, Stop) {
	slots := s.Read(t, wires, layout)
	for i, slot := range layout {
		if !isInactive(slots, slot) && t.known(wires[i]).IsVariable() && slot.Type == nil {
			return nil, t.ask(wires[i])
		}
	}
	return slots, Stop{}
}
