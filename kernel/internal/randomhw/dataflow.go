package randomhw

import (
	"fmt"
	"regexp"
	"slices"
)

// units declares what every design may use. Only stalls use the type E.
const units = `type A, E
opaque f0, f1, f2 : A → A
opaque g0, g1, g2 : A × A → A
opaque r0, r1, r2 : A → A + 1
opaque p0, p1, p2 : A → 1 + 1
opaque q0, q1, q2 : A × A → 1 + 1
opaque s0, s1, s2 : A → A × A
pure h0, h1, h2 : A → A
pure tick : E → E
def or = fn (got, old) => case got { inl new => new | inr _ => old }`

var unitName = regexp.MustCompile(`\b[fgrpqsh][012]\b`)

// wiring adds random nodes to a flow.
type wiring struct {
	*generator
	flow      *flow
	values    []string // of type A, that a new node may read
	tests     []string // of type 1 + 1
	optionals []string // of type A + 1
	kinds     int      // how many units there are of each type: the fewer, the more sites share one
	selective bool     // most nodes select between values
}

// dataFlow makes a specification to which a plan applies.
func (g *generator) dataFlow(plan []transformation) flow {
	var f flow
	w := wiring{generator: g, flow: &f, kinds: g.between(1, 3), selective: g.oneIn(4)}
	if includes(plan, needsFront) || g.oneIn(3) {
		w.frontEnd()
	}
	first := len(f.registers)
	w.addRegisters(g.between(1, 4))
	registers := len(w.values)
	for range g.between(2, 6) {
		w.addNode()
	}
	if includes(plan, needsGuard) {
		w.addGuardedCall()
	}
	if g.oneIn(3) {
		w.keep(g.let(&f, "out(%, %)", f.registers[first].name, w.operand()))
	}
	results := w.values[registers:]
	for i := first; i < len(f.registers); i++ {
		f.registers[i].next = results[len(results)-1-(i-first)%len(results)]
		if g.oneIn(4) {
			f.registers[i].next = w.operand()
		}
	}
	if f.front != nil && !g.oneIn(3) {
		w.addJump()
	}
	return f
}

// frontEnd makes a program counter or a source, with the work that depends on it alone.
func (w *wiring) frontEnd() {
	w.addRegisters(pick(w.generator, 1, 1, 1, 2))
	for range w.between(1, 3) {
		w.addNode()
	}
	front := &frontEnd{registers: len(w.flow.registers)}
	for i, r := range w.flow.registers {
		next := w.operand()
		if !w.oneIn(4) {
			next = w.let(w.flow, "%(%)", w.unit("f"), r.name)
		}
		w.flow.registers[i].next = next
		front.guesses = append(front.guesses, next)
	}
	front.nodes = len(w.flow.nodes)
	w.flow.front = front
}

func (w *wiring) addJump() {
	front := w.flow.front
	front.jump = w.let(w.flow, "%", w.test())
	for i, guess := range front.guesses {
		w.flow.registers[i].next = w.let(w.flow, "if % then % else %", front.jump, w.operand(), guess)
	}
}

func (w *wiring) addRegisters(n int) {
	for _, name := range w.variables(n) {
		w.flow.registers = append(w.flow.registers, register{name: name, initial: fmt.Sprint("a", w.params)})
		w.params++
		w.keep(name)
	}
}

func (w *wiring) addNode() {
	choice := w.IntN(11)
	if w.selective && !w.oneIn(4) {
		choice = 5
	}
	switch choice {
	case 0, 1, 2, 3:
		w.keep(w.let(w.flow, "%", w.call()))
	case 4, 5:
		w.keep(w.let(w.flow, "or(%, %)", w.optional(), w.operand()))
	case 6:
		w.keep(w.let(w.flow, "if % then % else %", w.test(), w.operand(), w.operand()))
	case 7, 8:
		w.addGuardedCall()
	case 9:
		w.keep(w.let(w.flow, "case % { inl got => %(got, %) | inr _ => % }", w.optional(), w.unit("g"), w.operand(), w.operand()))
	default:
		w.keep(w.letAll(w.flow, 2, "%(%)", w.unit("s"), w.operand())...)
	}
}

func (w *wiring) addGuardedCall() {
	branches := &guard{test: w.test(), yes: w.call(), no: pick(w.generator, w.call(), w.operand())}
	w.keep(w.let(w.flow, "if % then % else %", branches.test, branches.yes, branches.no))
	w.flow.nodes[len(w.flow.nodes)-1].guard = branches
}

// keep offers values to later nodes.
func (w *wiring) keep(values ...string) {
	for _, v := range values {
		w.values = append(w.values, v)
		w.data[v] = true
	}
}

// operand prefers the latest values, so that chains form.
func (w *wiring) operand() string {
	if w.oneIn(3) {
		return pick(w.generator, w.values[max(0, len(w.values)-2):]...)
	}
	return pick(w.generator, w.values...)
}

func (w *wiring) unit(letter string) string { return fmt.Sprint(letter, w.IntN(w.kinds)) }

func (w *wiring) call() string {
	if w.oneIn(2) {
		return fill("%(%, %)", w.unit("g"), w.operand(), w.operand())
	}
	return fill("%(%)", w.unit(pick(w.generator, "f", "f", "f", "h")), w.operand())
}

func (w *wiring) test() string {
	if w.oneIn(4) {
		return w.tagged(&w.tests, fill("%(%, %)", w.unit("q"), w.operand(), w.operand()))
	}
	return w.tagged(&w.tests, fill("%(%)", w.unit("p"), w.operand()))
}

func (w *wiring) optional() string {
	return w.tagged(&w.optionals, fill("%(%)", w.unit("r"), w.operand()))
}

// tagged returns a value of a sum type: the call, a new node that makes it, or an earlier such node.
// A node's result may be latched, so that its tag is in flight until a later stage looks at it.
func (w *wiring) tagged(earlier *[]string, call string) string {
	switch {
	case len(*earlier) > 0 && w.oneIn(3):
		return pick(w.generator, *earlier...)
	case w.oneIn(2):
		return call
	}
	result := w.let(w.flow, "%", call)
	*earlier = append(*earlier, result)
	return result
}

// miswire plants a bug in the back end of a flow that has not been transformed.
func (g *generator) miswire(f *flow) {
	const (
		swapped   slip = "two operands are swapped"
		wrong     slip = "an operand is wrong"
		wrongUnit slip = "the wrong unit is used"
		stuck     slip = "a register keeps its value"
	)
	first := 0
	if f.front != nil {
		first = f.front.nodes
	}
	n := &f.nodes[g.between(first, len(f.nodes)-1)]
	last := &f.registers[len(f.registers)-1]
	operands := slices.DeleteFunc(needs([]node{*n}, nil), func(v string) bool { return !g.data[v] })

	slips := []slip{stuck}
	if len(operands) > 1 {
		slips = append(slips, swapped, swapped)
	}
	if len(without(operands, []string{last.name})) > 0 {
		slips = append(slips, wrong)
	}
	if unitName.MatchString(n.text) {
		slips = append(slips, wrongUnit)
	}
	g.bugIsDue = true
	before := n.text
	switch g.plant(slips...) {
	case swapped:
		n.text = replace(n.text, operands[:2], []string{operands[1], operands[0]})
	case wrong:
		n.text = replace(n.text, without(operands, []string{last.name})[:1], []string{last.name})
	case wrongUnit:
		n.text = unitName.ReplaceAllStringFunc(n.text, func(u string) string { return fmt.Sprint(u[:1], (u[1]-'0'+1)%3) })
	default:
		last.next = last.name
	}
	if n.text != before {
		n.guard = nil
	}
}
