package proof

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
)

// LawThread stands in a Split for the law that is being run. B is then the symbol itself.
const LawThread = -1

// AddLaw adds a law, as [netlist.CompileLaw] gives it.
func (s *State) AddLaw(n *netlist.Netlist) error {
	p, err := newProgram(n.Whole(), s.signature)
	s.Laws = append(s.Laws, p)
	return err
}

// Instantiate works out both sides of a law for some arguments, and makes them
// equal. It may add calls that do not count. At any other, or at a question, it
// stops. If it reports false, no real run comes this way, and s has no meaning any more.
func (s *State) Instantiate(law int, args []Symbol) (stop Stop, possible bool) {
	p := s.Laws[law]
	s.checkArguments(netlist.Layout(p.Slice.System.Param()), args)
	t := &Thread{Program: p, index: LawThread, Values: make([]Symbol, len(p.Types))}
	t.Values[netlist.Left], t.Values[netlist.Right] = Left, Right
	for w, slot := range p.Params {
		t.Values[w] = args[slot]
	}
	if stop = s.run(t); stop.Reason != AtCycle {
		return stop, true
	}
	sides, stop := s.Whole(t, p.Registers, p.layout)
	if stop.Reason != going {
		return stop, true
	}
	var due []Symbol
	for i, left := range sides[:len(sides)/2] {
		// A slot that is active on one side only lies under tags that clash.
		if right := sides[len(sides)/2+i]; left != None && right != None {
			due = append(due, left, right)
		}
	}
	return Stop{Reason: AtCycle}, s.merge(due...)
}

// checkArguments requires some symbols to be an element of a type. A law says nothing of other values.
func (s *State) checkArguments(layout []netlist.Slot, args []Symbol) {
	require(len(args) == len(layout))
	for i, slot := range layout {
		switch arg := args[i]; {
		case isInactive(args, slot):
			require(arg == None)
		case slot.Type == nil:
			require(arg == Left || arg == Right)
		case arg.IsVariable():
			require(s.isArgument(arg, slot))
		default:
			require(arg < None && arg.Number() < slot.Type.Bound())
		}
	}
}

// isArgument reports whether a variable is passed to some call, as a value of the type of a slot.
func (s *State) isArgument(variable Symbol, as netlist.Slot) bool {
	for _, e := range s.Table.Entries {
		if i := slices.Index(s.Table.Args(&e), variable); i >= 0 && e.Fn.Fact == Called && e.Fn.Args[i].Type != nil && e.Fn.Args[i].Type.Equal(as.Type) {
			return true
		}
	}
	return false
}

// slotOf returns a slot of the table that holds a variable, and so tells its type.
func (s *State) slotOf(variable Symbol) netlist.Slot {
	for _, e := range s.Table.Entries {
		if i := slices.Index(s.Table.Slots(&e), variable); i >= 0 && e.Fn.Fact != Different {
			return slices.Concat(e.Fn.Args, e.Fn.Results)[i]
		}
	}
	panic("a step names a variable that is not in the table")
}
