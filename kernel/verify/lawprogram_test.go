package verify

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// A design is made of register programs. Its state is ((registers, memory), (luck, other registers)).
type design struct {
	start, body           []statement
	access                access
	waitsFor              *kernel.Func // a test of luck, without which the body and the access do not run
	asideStart, asideBody []statement  // on the other registers, so they share nothing with the rest
}

// access says how a cycle does `store(memory, r0, r1)`, and then loads from the address in its last register into r0.
type access string

const (
	noAccess       access = "none"
	afterStore     access = "load after the store"
	beforeStore    access = "load before the store"
	forwards       access = "forward if the addresses are equal, or else load before the store"
	skipsLoad      access = "forward if the addresses are equal, or else load after the store"
	alwaysForwards access = "always forward"
)

// designer is a programmer whose functions have roles and laws.
type designer struct {
	*programmer
	theory *theory
}

func newDesigner(seed uint64) designer {
	p := newProgrammer(seed)
	t := newTheory(p.Rand, p.value)
	p.plain, p.branches = []*kernel.Func{t.f, t.g, t.h}, []*kernel.Func{t.p, t.q}
	return designer{p, t}
}

// pair returns a random design, and an edit of it.
func (d designer) pair() (a, b design) {
	a = design{start: d.block(d.IntN(2), 1), body: d.block(1+d.IntN(3), 1), access: noAccess}
	if d.IntN(4) == 0 {
		a.asideStart, a.asideBody = d.block(d.IntN(2), 1), d.block(d.IntN(3), 1)
	}
	if d.IntN(5) == 0 {
		a.access = afterStore
	}
	b = a
	for range 1 + d.IntN(2) {
		d.change(&a, &b)
	}
	if d.IntN(4) == 0 {
		return b, a
	}
	return a, b
}

func (d designer) change(a, b *design) {
	if a.access != noAccess && d.IntN(2) == 0 {
		others := []access{beforeStore, forwards, skipsLoad, alwaysForwards}
		b.access = others[d.IntN(len(others))]
		return
	}
	switch d.IntN(12) {
	case 0, 1:
		b.body = d.edit(b.body)
	case 2:
		b.start = d.edit(b.start)
	case 3:
		b.asideStart = d.edit(b.asideStart)
	case 4:
		b.asideBody = d.edit(b.asideBody)
	case 5: // the first cycle's calls are also made at the start
		b.asideStart = slices.Concat(b.asideStart, b.asideBody)
	case 6, 7, 8:
		b.waitsFor = d.branches[d.IntN(len(d.branches))]
		if d.IntN(3) == 0 {
			rival := statement{action: discard, call: b.waitsFor}
			b.asideBody = append(slices.Clone(b.asideBody), rival)
		}
	case 9:
		left, right := d.twoSides()
		a.start, b.start = append(slices.Clone(a.start), left), append(slices.Clone(b.start), right)
	default:
		left, right := d.twoSides()
		a.body, b.body = append(slices.Clone(a.body), left), append(slices.Clone(b.body), right)
	}
}

// twoSides returns two statements that differ by a law, which need not be stated.
func (d designer) twoSides() (left, right statement) {
	laws := d.theory.possible
	if len(d.theory.stated) > 0 && d.IntN(4) > 0 {
		laws = d.theory.stated
	}
	law := laws[d.IntN(len(laws))]
	s := d.statement(0)
	s.action = assign
	variables := pi1
	switch law.Name() {
	case readsWritten, readsOthers:
		return s, s
	case commutative:
		variables = id
	case associative:
		variables = d.Pair(pi1, d.Pair(pi2, d.Compose(d.theory.g, pi1)))
	case knownTest:
		s.action, s.then, s.not = test, d.block(1, 0), d.block(1, 0)
	}
	with := func(name string, side *kernel.Func) statement {
		call := kerneltest.Must(kernel.Annotate(d.Compose(side, variables), kernel.Product(d.value, d.value), side.Cod()))
		s.call = kernel.Name(kernel.NewSymbol(fmt.Sprintf("[%s of %s]", name, law.Name())), nil, call)
		return s
	}
	leftSide, rightSide := law.Sides()
	return with("left", leftSide), with("right", rightSide)
}

func (d designer) both(f, g *kernel.Func) *kernel.Func {
	return d.Pair(d.Compose(f, pi1), d.Compose(g, pi2))
}

// accessing returns a function on the registers and the memory.
func (d designer) accessing(how access) *kernel.Func {
	register := func(r int) *kernel.Func { return d.Compose(d.read(r), pi1) }
	target, written, source := register(0), register(1), register(d.registers-1)
	stored := d.Compose(d.theory.store, d.Pair(pi2, d.Pair(target, written)))
	before, after := d.Compose(d.theory.load, d.Pair(pi2, source)), d.Compose(d.theory.load, d.Pair(stored, source))
	same := d.Compose(kernel.Primitive(kernel.Equality), d.Pair(target, source))
	var loaded *kernel.Func
	switch how {
	case noAccess:
		return id
	case afterStore:
		loaded = after
	case beforeStore:
		loaded = before
	case forwards:
		loaded = choose(&d.Builder, same, written, before)
	case skipsLoad:
		loaded = choose(&d.Builder, same, written, after)
	case alwaysForwards:
		loaded = written
	}
	return d.Pair(d.Compose(d.write(0), d.Pair(pi1, loaded)), stored)
}

func (d designer) build(of design) *kernel.System {
	registers := d.system(nil).Param()
	state := kernel.Product(kernel.Product(registers, d.theory.memory), kernel.Product(d.value, registers))
	work := d.Compose(d.accessing(of.access), d.both(d.function(of.body), id), pi1)
	luck := id
	if of.waitsFor != nil {
		work, luck = choose(&d.Builder, d.Compose(of.waitsFor, pi1, pi2), work, pi1), d.theory.g
	}
	start := d.both(d.both(d.function(of.start), id), d.both(id, d.function(of.asideStart)))
	loop := d.Pair(work, d.Compose(d.both(luck, d.function(of.asideBody)), pi2))
	onState := func(f *kernel.Func) *kernel.Func {
		return kerneltest.Must(kernel.Annotate(kerneltest.Must(f, d.Err), state, state))
	}
	return kerneltest.Must(kernel.Loop(onState(start), onState(loop)))
}

func (d design) String() string {
	s := fmt.Sprintf("start {%s} loop {%s} aside start {%s} aside loop {%s} access: %s",
		text(d.start), text(d.body), text(d.asideStart), text(d.asideBody), d.access)
	if d.waitsFor != nil {
		s += "; waits for " + d.waitsFor.Symbol().Name()
	}
	return s
}

func (t *theory) String() string {
	words := map[kernel.Role]string{kernel.Required: "opaque", kernel.Pure: "pure", kernel.Effect: "effect", kernel.Fair: "fair"}
	var parts []string
	for _, f := range t.funcs() {
		parts = append(parts, words[f.Role()]+" "+f.Symbol().Name())
	}
	for _, law := range t.stated {
		parts = append(parts, "law "+law.Name())
	}
	return strings.Join(parts, "; ")
}
