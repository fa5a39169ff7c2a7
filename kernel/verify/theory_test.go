package verify

import (
	"math/rand/v2"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// A theory gives roles and laws to the functions of a register program.

// The laws that a theory may have.
const (
	commutative  = "h(x, y) = h(y, x)"
	associative  = "h(h(x, y), z) = h(x, h(y, z))"
	neutral      = "h(x, zero()) = x"
	inverse      = "g(f(x)) = x"
	idempotent   = "f(f(x)) = f(x)"
	knownTest    = "p(f(x)) = True"
	readsWritten = "load(store(m, a, v), a) = v"
	readsOthers  = "load(store(m, a, v), b) = if a == b then v else load(m, b)"
)

type theory struct {
	value, memory                    *kernel.Type
	f, g, h, p, q, zero, load, store *kernel.Func
	possible, stated                 []*kernel.Law
}

func newTheory(r *rand.Rand, a *kernel.Type) *theory {
	m, unit := kernel.Opaque(kernel.NewSymbol("M")), kernel.Unit()
	declare := func(name string, dom, cod *kernel.Type, roles ...kernel.Role) *kernel.Func {
		roles = append(roles, kernel.Required, kernel.Pure, kernel.Pure, kernel.Effect)
		return kerneltest.Must(kernel.NewOpaqueAs(roles[r.IntN(len(roles))], name, dom, cod))
	}
	t := &theory{
		value: a, memory: m,
		f:     declare("f", a, a, kernel.Pure),
		g:     declare("g", a, a, kernel.Fair),
		h:     declare("h", kernel.Product(a, a), a, kernel.Pure),
		p:     declare("p", a, kernel.Sum(unit, unit), kernel.Fair, kernel.Fair, kernel.Fair, kernel.Fair),
		q:     declare("q", a, kernel.Sum(a, unit), kernel.Fair, kernel.Fair),
		zero:  declare("zero", unit, a, kernel.Pure),
		load:  declare("load", kernel.Product(m, a), a, kernel.Pure),
		store: declare("store", kernel.Product(m, kernel.Product(a, a)), m, kernel.Pure),
	}
	t.possible = t.laws()
	if r.IntN(3) > 0 {
		for _, law := range t.possible {
			if r.IntN(2) == 0 {
				t.stated = append(t.stated, law)
			}
		}
	}
	return t
}

func (t *theory) funcs() []*kernel.Func {
	return []*kernel.Func{t.f, t.g, t.h, t.p, t.q, t.zero, t.load, t.store}
}

// choose is `if test then yes else no`, for three functions of one argument.
func choose(b *kernel.Builder, test, yes, no *kernel.Func) *kernel.Func {
	return b.Compose(b.Case(b.Compose(yes, pi1), b.Compose(no, pi1)), delta1, b.Pair(id, test))
}

func (t *theory) laws() []*kernel.Law {
	var b kernel.Builder
	call := func(f, x, y *kernel.Func) *kernel.Func { return b.Compose(f, b.Pair(x, y)) }
	law := func(name string, left, right *kernel.Func) *kernel.Law {
		return kerneltest.Must(kernel.NewLaw(name, kerneltest.Must(left, b.Err), right))
	}
	nothing := kernel.Primitive(kernel.Discard)
	second, third := b.Compose(pi1, pi2), b.Compose(pi2, pi2)
	// The variables of the last law are ((m, a, v), b).
	mem, address, written := b.Compose(pi1, pi1), b.Compose(second, pi1), b.Compose(third, pi1)
	same := call(kernel.Primitive(kernel.Equality), address, pi2)
	return []*kernel.Law{
		law(commutative, t.h, call(t.h, pi2, pi1)),
		law(associative, call(t.h, call(t.h, pi1, second), third), call(t.h, pi1, call(t.h, second, third))),
		law(neutral, call(t.h, id, b.Compose(t.zero, nothing)), id),
		law(inverse, b.Compose(t.g, t.f), id),
		law(idempotent, b.Compose(t.f, t.f), t.f),
		law(knownTest, b.Compose(t.p, t.f), b.Compose(kernel.Primitive(kernel.Inject1), nothing)),
		law(readsWritten, call(t.load, t.store, second), third),
		law(readsOthers, call(t.load, b.Compose(t.store, pi1), pi2), choose(&b, same, written, call(t.load, mem, pi2))),
	}
}

// tables is a finite interpretation of a theory. A value is a number below size,
// and a memory is a number with one digit for each address.
type tables struct {
	*theory
	size   int
	random kernel.Oracle // for whatever no law speaks of
	has    map[string]bool

	ofF, ofG []int
	ofH      [][]int // zero() is 0
}

// newTables returns a random interpretation that satisfies some laws, and others only by chance.
func (t *theory) newTables(r *rand.Rand, laws []*kernel.Law) *tables {
	m := &tables{theory: t, size: 2 + r.IntN(3), has: map[string]bool{}}
	for _, law := range laws {
		m.has[law.Name()] = true
	}
	if m.has[associative] {
		m.size = min(m.size, 3) // larger tables are too seldom associative
	}
	m.random = kerneltest.Interpretation(r.Uint64(), m.size)
	m.fillUnary(r)
	m.fillBinary(r)
	for m.has[associative] && !m.isAssociative() {
		m.fillBinary(r)
	}
	return m
}

func (m *tables) row(r *rand.Rand) []int {
	row := make([]int, m.size)
	for x := range row {
		row[x] = r.IntN(m.size)
	}
	return row
}

func (m *tables) fillUnary(r *rand.Rand) {
	m.ofF, m.ofG = m.row(r), m.row(r)
	if m.has[inverse] || r.IntN(3) == 0 {
		m.ofF = r.Perm(m.size)
	}
	if m.has[idempotent] {
		for _, y := range slices.Clone(m.ofF) {
			m.ofF[y] = y
		}
	}
	if m.has[inverse] {
		for x, y := range m.ofF {
			m.ofG[y] = x
		}
	}
}

func (m *tables) fillBinary(r *rand.Rand) {
	m.ofH = nil
	for x := range m.size {
		m.ofH = append(m.ofH, m.row(r))
		if m.has[neutral] {
			m.ofH[x][0] = x
		}
		if m.has[commutative] {
			for y := range x {
				m.ofH[y][x] = m.ofH[x][y]
			}
		}
	}
}

func (m *tables) isAssociative() bool {
	h := m.ofH
	for x := range h {
		for y := range h {
			for z := range h {
				if h[h[x][y]][z] != h[x][h[y][z]] {
					return false
				}
			}
		}
	}
	return true
}

// weight returns the worth of the digit that a memory has for an address.
func (m *tables) weight(address int) int {
	weight := 1
	for range address {
		weight *= m.size
	}
	return weight
}

func (m *tables) digit(memory, address int) int { return memory / m.weight(address) % m.size }

func (m *tables) oracle(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
	value := func(n int) (*kernel.Value, error) { return kernel.Atom(m.value.Symbol(), n), nil }
	isMemory := m.has[readsWritten] || m.has[readsOthers]
	switch name := f.Symbol().Name(); {
	case name == "f":
		return value(m.ofF[arg.Number()])
	case name == "g":
		return value(m.ofG[arg.Number()])
	case name == "h":
		return value(m.ofH[arg.First().Number()][arg.Second().Number()])
	case name == "zero":
		return value(0)
	case name == "p" && m.has[knownTest] && slices.Contains(m.ofF, arg.Number()):
		return kernel.Tag(kernel.Left, kernel.Star()), nil
	case name == "load" && isMemory:
		return value(m.digit(arg.First().Number(), arg.Second().Number()))
	case name == "store" && isMemory:
		memory, address, written := arg.First().Number(), arg.Second().First().Number(), arg.Second().Second().Number()
		if !m.has[readsOthers] {
			memory = kerneltest.Must(m.random(f, arg)).Number()
		}
		return kernel.Atom(m.memory.Symbol(), memory+(written-m.digit(memory, address))*m.weight(address)), nil
	}
	return m.random(f, arg)
}

// atoms returns all the values of each type.
func (m *tables) atoms() carriers {
	all := carriers{}
	for n := range m.size {
		all.add(kernel.Atom(m.value.Symbol(), n))
	}
	for n := range m.weight(m.size) {
		all.add(kernel.Atom(m.memory.Symbol(), n))
	}
	return all
}
