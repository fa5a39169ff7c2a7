package netlist_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/kerneltest"
)

// machine interprets a netlist. A wire holds an atom, a number or a map; a tag or a guard is the number 0 or 1.
type machine struct {
	types  []*kernel.Type
	wires  map[netlist.Wire]*kernel.Value
	oracle kernel.Oracle
	peer   kernel.Peer
}

func newMachine(n *netlist.Netlist, oracle kernel.Oracle, peer kernel.Peer) machine {
	return machine{n.Types, map[netlist.Wire]*kernel.Value{netlist.Left: kernel.Number(0), netlist.Right: kernel.Number(1)}, oracle, peer}
}

// value panics on a wire that nothing has driven: no active slot may be on one.
func (m machine) value(w netlist.Wire) *kernel.Value {
	value, driven := m.wires[w]
	if !driven {
		panic(fmt.Sprint("wire ", w, " is read, but has no value"))
	}
	return value
}

func (m machine) get(w netlist.Wire) int { return m.value(w).Number() }

func (m machine) read(t *kernel.Type, wires []netlist.Wire) *kernel.Value {
	return netlist.Assemble(t,
		func(slot int) (kernel.Side, *kernel.Value) { return kernel.Side(m.get(wires[slot])), nil },
		func(slot int, _ *kernel.Type) *kernel.Value { return m.value(wires[slot]) })
}

// write drives the active slots of v.
func (m machine) write(t *kernel.Type, wires []netlist.Wire, v *kernel.Value) {
	slots := netlist.Scatter(t, v,
		func(side kernel.Side) *kernel.Value { return kernel.Number(int(side)) },
		func(leaf *kernel.Value) *kernel.Value { return leaf })
	for i, slot := range slots {
		if slot != nil {
			m.wires[wires[i]] = slot
		}
	}
}

func (m machine) run(nodes []netlist.Node) {
	for _, node := range nodes {
		acts := m.get(node.Guard) == 1
		switch {
		case node.Op == netlist.Gate:
			m.wires[node.Out[0]] = kernel.Number(0)
			if acts && kernel.Side(m.get(node.In[0])) == node.Side {
				m.wires[node.Out[0]] = kernel.Number(1)
			}
		case !acts:
		case node.Op == netlist.Mux:
			if value, driven := m.wires[node.In[1+m.get(node.In[0])]]; driven {
				m.wires[node.Out[0]] = value
			}
		case node.Op == netlist.Call:
			m.write(node.Func.Cod(), node.Out, kerneltest.Must(m.oracle(node.Func, m.whole(node.Func.Dom(), node.In))))
		case node.Op != netlist.Port:
			m.builtin(node)
		case node.Shape.IsIncoming():
			m.write(node.Shape.Carries(), node.Out, kerneltest.Must(m.peer(node.Shape, nil)))
		default:
			kerneltest.Must(m.peer(node.Shape, m.read(node.Shape.Carries(), node.In)))
		}
	}
}

// surroundings returns an oracle and a peer that depend only on the seed, and log all that they see.
func surroundings(seed uint64, log *[]string) (kernel.Oracle, kernel.Peer) {
	inputs := kerneltest.NewWorld(seed)
	return kerneltest.Record(kerneltest.Interpretation(seed, 5), log), func(port kernel.Shape, v *kernel.Value) (*kernel.Value, error) {
		if v == nil {
			v = inputs.Value(port.Carries(), 5)
		}
		*log = append(*log, fmt.Sprintf("port %d: %x", port.Kind(), v.Key()))
		return v, nil
	}
}

func TestANetlistDoesWhatItsSystemDoes(t *testing.T) {
	for seed := range uint64(800) {
		w := world(seed)
		s := kerneltest.Must(w.System(w.Shape(int(seed%5)), w.Type(2)).Ground())
		n := kerneltest.Must(netlist.Compile(t.Context(), s))
		var want, got []string
		oracle, peer := surroundings(seed, &want)
		wireOracle, wirePeer := surroundings(seed, &got)

		start := w.Value(s.Param(), 5)
		state := kerneltest.Must(s.Init().Apply(start, oracle))
		m := newMachine(n, wireOracle, wirePeer)
		m.write(s.Param(), n.Param, start)
		m.run(n.Nodes[:n.Loop])
		registers := m.read(s.State(), n.Start)
		for cycle := range 10 {
			if registers.Key() != state.Key() || !slices.Equal(got, want) {
				t.Fatalf("seed %d, after cycle %d: the netlist has the state %x after %v,\nand the system %x after %v", seed, cycle, registers.Key(), got, state.Key(), want)
			}
			state = kerneltest.Must(s.Cycle(state, oracle, peer))
			m = newMachine(n, wireOracle, wirePeer)
			m.write(s.State(), n.State, registers)
			m.run(n.Nodes[n.Loop:])
			registers = m.read(s.State(), n.Next)
		}
	}
}

func TestANetlistDoesWhatItsFunctionDoes(t *testing.T) {
	for seed := range uint64(800) {
		w := world(seed)
		dom, cod := w.Type(3), w.Type(2)
		f := kerneltest.Must(kernel.Annotate(w.Func(dom, cod, 3), dom, cod)).Ground()
		n := kerneltest.Must(netlist.CompileFunc(t.Context(), f))
		for range 4 {
			var want, got []string
			oracle, _ := surroundings(seed, &want)
			wireOracle, _ := surroundings(seed, &got)
			arg, m := w.Value(dom, 5), newMachine(n, wireOracle, nil)
			m.write(dom, n.Param, arg)
			m.run(n.Nodes)
			if m.read(cod, n.Start).Key() != kerneltest.Must(f.Apply(arg, oracle)).Key() || !slices.Equal(got, want) {
				t.Fatalf("seed %d: the results differ, or the calls: %v and %v", seed, got, want)
			}
		}
	}
}

// portsOf lists the ports of a shape, outermost first and left before right.
func portsOf(f kernel.Shape) []kernel.Shape {
	if f.Kind() == kernel.IdShape {
		return nil
	}
	ports := append([]kernel.Shape{f}, portsOf(f.Next(kernel.Left))...)
	if f.IsChoice() {
		ports = append(ports, portsOf(f.Next(kernel.Right))...)
	}
	return ports
}

func TestEveryPortHasItsNodeInOrder(t *testing.T) {
	for seed := range uint64(200) {
		w := kerneltest.NewWorld(seed)
		s := w.System(w.Shape(4), w.Type(1))
		var ports []kernel.Shape
		for _, node := range kerneltest.Must(netlist.Compile(t.Context(), s)).Nodes {
			if node.Op == netlist.Port {
				ports = append(ports, node.Shape)
			}
		}
		if !slices.EqualFunc(ports, portsOf(s.Shape()), kernel.Shape.Equal) {
			t.Fatalf("seed %d: the netlist has %d ports, which are not the %d of its shape", seed, len(ports), len(portsOf(s.Shape())))
		}
	}
}

func TestCompilingStopsAtAHoleAndWhenAsked(t *testing.T) {
	if _, err := netlist.CompileFunc(t.Context(), kernel.NewHole(kernel.NewSymbol("h")).Ground()); !errors.Is(err, kernel.ErrHole) {
		t.Errorf("a hole gives %v", err)
	}
	long := kernel.Primitive(kernel.Identity)
	for range 17 {
		long = kerneltest.Must(kernel.Compose(long, long))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := netlist.CompileFunc(ctx, long.Ground()); !errors.Is(err, context.Canceled) {
		t.Errorf("a context that has ended gives %v", err)
	}
}
