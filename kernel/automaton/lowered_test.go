package automaton_test

import (
	"math/rand/v2"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/automaton"
	"sysrepl/kernel/kerneltest"
)

// memoryMachines makes random systems whose state is a word and a map, and which compare, read, write and count.
type memoryMachines struct {
	kernel.Builder
	random              *rand.Rand
	state               *kernel.Type
	next, address, port *kernel.Func
}

func newMemoryMachines() *memoryMachines {
	word, small := kernel.Opaque(kernel.NewSymbol("W")), kernel.Fin(kernel.Size(3))
	return &memoryMachines{
		state:   kernel.Product(word, kernel.Map(word, word)),
		next:    kerneltest.Must(kernel.NewOpaque("next", word, word)),
		address: kerneltest.Must(kernel.NewOpaque("address", word, small)),
		port:    kerneltest.Must(kernel.NewOpaque("port", small, word)),
	}
}

func (m *memoryMachines) word(depth int) *kernel.Func {
	p := kernel.Primitive
	if depth == 0 {
		return p(kernel.Project1)
	}
	switch m.random.IntN(5) {
	case 0:
		return m.Compose(m.next, m.word(depth-1))
	case 1:
		return m.Compose(p(kernel.Read), m.Pair(m.memory(depth-1), m.word(depth-1)))
	case 2:
		test := m.Compose(p(kernel.Equality), m.Pair(m.word(depth-1), m.word(depth-1)))
		arms := m.Case(m.Compose(m.word(depth-1), p(kernel.Project1)), m.Compose(m.word(depth-1), p(kernel.Project1)))
		return m.Compose(arms, p(kernel.Distribute), m.Pair(p(kernel.Identity), test))
	case 3:
		operation := []kernel.FuncKind{kernel.Add, kernel.Subtract}[m.random.IntN(2)]
		numeral := m.Compose(kernel.Numeral(m.random.IntN(3)), p(kernel.Discard))
		return m.Compose(m.port, p(operation), m.Pair(m.Compose(m.address, m.word(depth-1)), numeral))
	}
	return m.word(depth - 1)
}

func (m *memoryMachines) memory(depth int) *kernel.Func {
	if depth == 0 || m.random.IntN(2) == 0 {
		return kernel.Primitive(kernel.Project2)
	}
	return m.Compose(kernel.Primitive(kernel.Write), m.Pair(kernel.Primitive(kernel.Project2), m.Pair(m.word(depth-1), m.word(depth-1))))
}

// system returns the machine of a seed. Machines share the parts for which they have the same seed.
func (m *memoryMachines) system(wordSeed, memorySeed uint64) *kernel.System {
	m.random = rand.New(rand.NewPCG(wordSeed, 1))
	word := m.word(1 + int(wordSeed%2))
	m.random = rand.New(rand.NewPCG(memorySeed, 2))
	loop := kerneltest.Must(kernel.Annotate(m.Pair(word, m.memory(1)), m.state, m.state))
	return kerneltest.Must(kerneltest.Must(kernel.Loop(kernel.Primitive(kernel.Identity), loop)).Ground())
}

func TestAYesWithBuiltinsIsAProof(t *testing.T) {
	m, random := newMemoryMachines(), rand.New(rand.NewPCG(12, 0))
	yeses, noes := 0, 0
	for trial := range 600 {
		spec, impl := m.system(random.Uint64N(16), random.Uint64N(4)), m.system(random.Uint64N(16), random.Uint64N(4))
		sim, err := automaton.Simulate(t.Context(), spec, impl, nil)
		if err != nil || m.Err != nil {
			t.Fatal(trial, err, m.Err)
		}
		if !sim.Lowered {
			t.Fatalf("trial %d does not say that it took a map as an opaque type", trial)
		}
		if !sim.Similar {
			noes++
			continue
		}
		if spec.HasBuiltin() {
			yeses++
		}
		for seed := range uint64(10) {
			start := m.state.Element(func() kernel.Side { return kernel.Side(random.IntN(2)) },
				func(typ *kernel.Symbol) *kernel.Value { return kernel.Atom(typ, random.IntN(3)) })
			oracle := kerneltest.Interpretation(seed, 3)
			made := kerneltest.Calls(impl, start, oracle)
			for call := range kerneltest.Calls(spec, start, oracle) {
				if !made[call] {
					t.Fatalf("trial %d says yes, but %s is never made", trial, call)
				}
			}
		}
	}
	if yeses < 20 || noes < 20 {
		t.Errorf("%d yeses with built-ins and %d noes are too few", yeses, noes)
	}
}
