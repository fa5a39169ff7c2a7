// Package randomhw writes random designs that look like hardware, for tests of the verifier.
//
// The specification is a data flow that does all its work in one cycle. The implementation is the same flow after one to three
// transformations, each of which keeps its calls. Every second design has a bug, in the flow or in one transformation.
package randomhw

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// Design is a specification and an implementation.
type Design struct {
	Text  string   // declares the systems Spec and Impl
	Steps []string // the transformations, in order
	Bug   string   // what was planted, which may be harmless; without one, Spec ≲ Impl holds
}

// generator has what the two systems of a design share.
type generator struct {
	*rand.Rand
	names        int             // how many have been made up
	params       int             // the initial parameter is a0, a1, … and clock
	declarations []string        // of the functions that the transformations add
	data         map[string]bool // the variables that are known to be of type A
	steps        []string
	bugIsDue     bool // the present transformation is to go wrong
	bug          string
	extraCalls   bool // the implementation may call out where the specification does not
	fair         bool // a fair function is in use
}

// New returns the design of a seed. The odd seeds have a bug.
func New(seed uint64) Design {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 15)), data: map[string]bool{}}
	plan := g.plan()
	spec := g.dataFlow(plan)

	faulty := -1 // the data flow is 0, and the transformations follow
	if seed%2 == 1 {
		faulty = g.IntN(len(plan) + 1)
	}
	impl := spec.clone()
	if faulty == 0 {
		g.miswire(&impl)
	}
	for i, t := range plan {
		g.bugIsDue = faulty == i+1
		t.apply(g, &impl)
	}
	return Design{Text: g.file(spec, impl), Steps: g.steps, Bug: g.bug}
}

// transformation changes how a flow makes its calls.
type transformation struct {
	apply func(*generator, *flow)
	kind  kind
}

// kind says what a transformation needs of the flow. A plan has the kinds in this order, and at most one of each of the first two.
type kind int

const (
	needsGuard kind = iota // a guarded call, as it was written
	needsFront             // a front end, as it was written
	general
)

// plan chooses the transformations.
func (g *generator) plan() (plan []transformation) {
	all := []transformation{
		{apply: (*generator).speculate, kind: needsGuard},
		{apply: (*generator).fetchAhead, kind: needsFront},
		{apply: (*generator).queue, kind: needsFront},
		{apply: (*generator).retime, kind: general},
		{apply: (*generator).pipeline, kind: general},
		{apply: (*generator).forward, kind: general},
		{apply: (*generator).unroll, kind: general},
		{apply: (*generator).slowDown, kind: general},
		{apply: (*generator).sequence, kind: general},
		{apply: (*generator).stall, kind: general},
		{apply: (*generator).secondThread, kind: general},
	}
	for length := g.between(1, 3); len(plan) < length; {
		t := pick(g, all...)
		if t.kind == general || !includes(plan, t.kind) {
			plan = append(plan, t)
		}
	}
	slices.SortStableFunc(plan, func(a, b transformation) int { return int(a.kind - b.kind) })
	return plan
}

func includes(plan []transformation, k kind) bool {
	return slices.ContainsFunc(plan, func(t transformation) bool { return t.kind == k })
}

func (g *generator) file(spec, impl flow) string {
	role := "opaque"
	if !g.extraCalls && g.oneIn(2) {
		role = "effect"
	}
	var params []string
	for i := range g.params {
		params = append(params, fmt.Sprintf("(a%d : A)", i))
	}
	from := tuple(append(params, "(clock : E)"))

	lines := []string{"-- " + strings.Join(g.steps, "; ")}
	if g.bug != "" {
		lines = append(lines, "-- Bug: "+g.bug)
	}
	lines = append(lines, units, role+" out : A × A → A")
	lines = append(lines, g.declarations...)
	lines = append(lines, spec.system("Spec", from), impl.system("Impl", from))
	return strings.Join(lines, "\n") + "\n"
}

// note records a transformation.
func (g *generator) note(format string, args ...string) {
	g.steps = append(g.steps, fill(format, args...))
}

// slip is a way in which a transformation can go wrong.
type slip string

// plant returns one of the slips if a bug is due, and otherwise none of them.
func (g *generator) plant(slips ...slip) slip {
	if !g.bugIsDue {
		return ""
	}
	chosen := pick(g, slips...)
	g.bugIsDue, g.bug = false, string(chosen)
	return chosen
}

// name makes up a name.
func (g *generator) name(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

// variables makes up the names of n variables.
func (g *generator) variables(n int) (names []string) {
	for range n {
		names = append(names, g.name("v"))
	}
	return names
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) between(least, most int) int { return least + g.IntN(most-least+1) }

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }
