package proof

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Fact tells what the entries of a function say.
type Fact uint8

// Only a call that counts is something that has happened. The others are just true, so either system may add them.
const (
	Called     Fact = iota // this call has these results; if it counts, the implementation has made it
	Different              // the two arguments differ
	Arithmetic             // this is the sum, the difference or the order of two numbers
	Chosen                 // this is the second argument if the first is Left, and else the third
	Compared               // this tag is Left if the two arguments are equal
	Cell                   // see [MapFuncs] for these three
	Written
	Filled
)

// Function is an opaque function that one of the systems calls, or another kind of entry.
type Function struct {
	*kernel.Func  // of a call
	Fact          Fact
	Counts        bool
	Guarded       bool // it has one more result, see [State.Made]
	ID            int
	Args, Results []netlist.Slot
	Map           *MapFuncs // of an entry about a map
}

// signature gives functions their IDs, as programs come to need them.
type signature struct {
	Funcs            []*Function
	Difference       *Function
	Choice, Equality *Function // nil unless questions are deferred
	Laws             []*Program
	Converse         bool

	calls    map[*kernel.Symbol]*Function
	builtins []builtin
}

// builtin is the function for an operation at one type.
type builtin struct {
	op  netlist.Op
	typ *kernel.Type
	fn  *Function
}

func newSignature(converse bool) *signature {
	s := &signature{Converse: converse, calls: map[*kernel.Symbol]*Function{}}
	anything := kernel.Opaque(kernel.NewSymbol("value"))
	s.Difference = s.add(Different, kernel.Product(anything, anything), kernel.Unit())
	return s
}

func (s *signature) add(fact Fact, args, results *kernel.Type) *Function {
	fn := &Function{Fact: fact, ID: len(s.Funcs), Args: netlist.Layout(args), Results: netlist.Layout(results)}
	s.Funcs = append(s.Funcs, fn)
	return fn
}

// functionOf returns the function that a node looks up or adds to, or nil.
func (s *signature) functionOf(n netlist.Node, types []*kernel.Type) *Function {
	switch n.Op {
	case netlist.Call:
		if s.calls[n.Func.Symbol()] == nil {
			fn := s.add(Called, netlist.Spelled(n.Func.Dom()), n.Func.Cod())
			fn.Func, fn.Counts = n.Func, Counts(n.Func, s.Converse)
			s.calls[n.Func.Symbol()] = fn
		}
		return s.calls[n.Func.Symbol()]
	case netlist.Equal, netlist.Add, netlist.Subtract, netlist.Less:
		return s.builtin(n.Op, types[n.In[0]])
	case netlist.Read:
		return s.builtin(netlist.Read, types[n.In[0]])
	case netlist.Write:
		return s.builtin(netlist.Read, types[n.Out[0]]).Map.Written
	case netlist.Fill:
		return s.builtin(netlist.Read, types[n.Out[0]]).Map.Filled
	}
	return nil
}

func (s *signature) builtin(op netlist.Op, t *kernel.Type) (fn *Function) {
	if i := slices.IndexFunc(s.builtins, func(b builtin) bool { return b.op == op && b.typ.Equal(t) }); i >= 0 {
		return s.builtins[i].fn
	}
	switch op {
	case netlist.Read:
		key, value := netlist.Spelled(t.Left()), t.Right()
		funcs := &MapFuncs{
			Cell:    s.add(Cell, kernel.Product(t, key), value),
			Written: s.add(Written, t, kernel.Product(t, kernel.Product(key, value))),
			Filled:  s.add(Filled, t, value),
		}
		funcs.Cell.Map, funcs.Written.Map, funcs.Filled.Map = funcs, funcs, funcs
		fn = funcs.Cell
	case netlist.Add, netlist.Subtract:
		fn = s.add(Arithmetic, kernel.Product(t, t), t)
	default:
		fn = s.add(Arithmetic, kernel.Product(t, t), kernel.Sum(kernel.Unit(), kernel.Unit()))
	}
	s.builtins = append(s.builtins, builtin{op, t, fn})
	return fn
}
