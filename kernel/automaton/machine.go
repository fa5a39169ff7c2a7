package automaton

import "sysrepl/kernel"

// mode says which automaton of a program a machine builds.
type mode uint8

const (
	literal    mode = iota // §5.2
	eliminated             // §5.3
	pruned                 // §5.3, less the parts of states that are never read
)

// machine is an automaton that is built on demand.
type machine struct {
	*program
	*budget
	mode    mode
	nodes   []*node
	index   map[stateKey]int
	initial []Edge // for each variant of the parameter, from its components
	scratch encoder
	all     *demand
	lowered bool // as in [Automaton]
}

type stateKey struct {
	at      *point
	variant string
}

// node is a state, which has its transitions once it is expanded.
type node struct {
	State
	stateKey
	expanded bool
}

// newMachine creates the initial states. Their type is the product of the types
// of the value and of the stack.
func newMachine(b *budget, p *program, mode mode, held *kernel.Type) (*machine, error) {
	m := &machine{program: p, budget: b, mode: mode, index: map[stateKey]int{}, all: everything()}
	if mode == pruned {
		if err := p.analyse(b); err != nil {
			return nil, err
		}
	}
	var err error
	m.initial, err = m.stateSet(p.entry, held)
	return m, err
}

func systemMachine(b *budget, s *kernel.System, mode mode) (*machine, error) {
	return newMachine(b, compileSystem(s), mode, kernel.Product(s.Param(), kernel.Unit()))
}

// stateSet returns the state at a point for each variant of what it holds.
func (m *machine) stateSet(at *point, held *kernel.Type) ([]Edge, error) {
	n, err := held.Variants()
	if err != nil {
		return nil, err
	}
	edges := make([]Edge, n)
	for i := range edges {
		v := held.Variant(i, kernel.Counter(0))
		if err := m.work(v.Size()); err != nil {
			return nil, err
		}
		edges[i], err = m.edgeTo(config{at, v.First(), v.Second()})
		if err != nil {
			return nil, err
		}
	}
	return edges, nil
}

// keyOf identifies the state of c, and leaves its atoms in the scratch encoder.
func (m *machine) keyOf(c config) (stateKey, error) {
	needs := m.all
	if m.mode == pruned {
		needs = c.at.needs
	}
	err := m.scratch.encode(kernel.Tuple(c.value, c.stack), needs, m.budget)
	return stateKey{c.at, string(m.scratch.code)}, err
}

// edgeTo returns the edge to the state of c, and creates that state if it is new.
func (m *machine) edgeTo(c config) (Edge, error) {
	key, err := m.keyOf(c)
	if err != nil {
		return Edge{}, err
	}
	atoms := m.scratch.atoms
	args := make([]int, len(atoms))
	for i, atom := range atoms {
		args[i] = atom.Number()
	}
	q, known := m.index[key]
	if !known {
		vars := make([]*kernel.Symbol, len(atoms))
		for i, atom := range atoms {
			vars[i] = atom.Type()
		}
		q = len(m.nodes)
		m.index[key] = q
		m.nodes = append(m.nodes, &node{State: State{Role: c.at.role, Vars: vars}, stateKey: key})
		if err := checkStates(len(m.nodes)); err != nil {
			return Edge{}, err
		}
	}
	return Edge{q, args}, m.keep(len(args) + 1)
}

// state returns state q with its transitions.
func (m *machine) state(q int) (*State, error) {
	n := m.nodes[q]
	if !n.expanded {
		if err := m.expand(n); err != nil {
			return nil, err
		}
		n.expanded = true
	}
	return &n.State, nil
}

// expand runs the program from a state up to its transition. Unless the mode is
// literal it runs through ε-transitions, which is R of Definition 5.10. Every
// ε-cycle passes a system state, so only those need remembering.
func (m *machine) expand(n *node) error {
	if n.at.op == opHalt {
		return nil
	}
	held := (&decoder{code: n.variant, types: n.Vars}).read()
	c := config{n.at, held.First(), held.Second()}
	if err := m.work(len(n.variant)); err != nil {
		return err
	}
	seen := map[stateKey]bool{}
	for c.at.op != opCall {
		op := c.at.op
		if op == opEnter {
			key, err := m.keyOf(c)
			if err != nil || seen[key] {
				return err
			}
			seen[key] = true
		}
		var err error
		c, err = c.step()
		if err != nil {
			return err
		}
		if c.at.op == opHalt || m.mode == literal && op != opEnter && op != opCases {
			edge, err := m.edgeTo(c)
			n.Epsilon = []Edge{edge}
			return err
		}
		if err := m.work(1); err != nil {
			return err
		}
	}
	group, err := m.group(c, len(n.Vars))
	n.Groups = []Group{group}
	return err
}

// group returns the transition group for the call at c, from a state with the
// given number of variables.
func (m *machine) group(c config, vars int) (Group, error) {
	f := c.at.f
	n, err := f.Cod().Variants()
	if err != nil {
		return Group{}, err
	}
	if err := m.keep(valueSlots * c.value.Size()); err != nil {
		return Group{}, err
	}
	g := Group{Call{f, c.value}, make([]Branch, n)}
	for i := range g.Branches {
		result := f.Cod().Variant(i, kernel.Counter(vars))
		if err := m.keep(valueSlots * result.Size()); err != nil {
			return Group{}, err
		}
		edge, err := m.edgeTo(config{c.at.next, result, c.stack})
		if err != nil {
			return Group{}, err
		}
		g.Branches[i] = Branch{result, edge}
	}
	return g, nil
}

// complete expands every state. New states are numbered breadth first.
func (m *machine) complete() error {
	for q := 0; q < len(m.nodes); q++ {
		if _, err := m.state(q); err != nil {
			return err
		}
	}
	return nil
}

// automaton completes m and returns it as plain data.
func (m *machine) automaton() (*Automaton, error) {
	if err := m.complete(); err != nil {
		return nil, err
	}
	a := &Automaton{States: make([]State, len(m.nodes)), Lowered: m.lowered}
	for q, n := range m.nodes {
		a.States[q] = n.State
	}
	for _, edge := range m.initial {
		a.Initial = append(a.Initial, edge.To)
	}
	return a, nil
}
