package randomhw

import (
	"regexp"
	"slices"
	"strings"
)

// flow is a machine: in each cycle it computes its nodes in order, and then loads its registers.
// Its variables are v1, v2, …, and each is bound once. A name that is bound inside a node's text is spelt otherwise.
type flow struct {
	registers []register
	nodes     []node
	front     *frontEnd // of a flow that has not been transformed, if it has one
}

// register has an initial value in terms of the parameter, and takes the value of a variable for the next cycle.
type register struct{ name, initial, next string }

// node binds variables to a value in the named notation.
type node struct {
	outs  []string
	text  string
	guard *guard // if it calls on one of two branches
}

// guard is the parts of `if test then yes else no`.
type guard struct{ test, yes, no string }

// frontEnd says that the first registers and nodes of a flow depend on the rest only through jumps.
type frontEnd struct {
	registers, nodes int
	guesses          []string // the next values of those registers, if there is no jump
	jump             string   // whether there is one; empty if there never is
}

var (
	variable  = regexp.MustCompile(`\bv\d+\b`)
	parameter = regexp.MustCompile(`\ba\d+\b`)
)

const (
	yes  = "(inl () : 1 + 1)"
	no   = "(inr () : 1 + 1)"
	none = "inr ()"
)

func (f *flow) clone() flow {
	return flow{registers: slices.Clone(f.registers), nodes: slices.Clone(f.nodes), front: f.front}
}

// state returns the names of some registers, and the variables that they load.
func state(registers []register) (now, next []string) {
	for _, r := range registers {
		now, next = append(now, r.name), append(next, r.next)
	}
	return now, next
}

// load gives registers their next values.
func load(registers []register, next []string) {
	for i := range registers {
		registers[i].next = next[i]
	}
}

func (f *flow) system(name, from string) string {
	var registers []string
	for _, r := range f.registers {
		registers = append(registers, r.name+" = "+r.initial)
	}
	_, next := state(f.registers)
	return fill("system % = machine % from % {\n%  next %\n}", name, strings.Join(registers, ", "), from, lets(f.nodes), tuple(next))
}

func lets(nodes []node) string {
	var text strings.Builder
	for _, n := range nodes {
		text.WriteString(fill("  let % = %;\n", tuple(n.outs), n.text))
	}
	return text.String()
}

// let adds a node with one result.
func (g *generator) let(f *flow, format string, args ...string) string {
	return g.letAll(f, 1, format, args...)[0]
}

// letAll adds a node with n results.
func (g *generator) letAll(f *flow, n int, format string, args ...string) []string {
	outs := g.variables(n)
	f.nodes = append(f.nodes, node{outs: outs, text: fill(format, args...)})
	return outs
}

// outline declares a function that computes some nodes and gives the results, and returns a call of it.
func (g *generator) outline(nodes []node, results []string) string {
	call := g.name("part") + arguments(needs(nodes, results))
	name, pattern, _ := strings.Cut(call, "(")
	g.declarations = append(g.declarations, fill("def % = fn (% => {\n%  %\n}", name, pattern, lets(nodes), tuple(results)))
	return call
}

// needs returns the variables that some nodes and results read, and that the nodes do not bind.
func needs(nodes []node, results []string) (free []string) {
	var read []string
	for _, n := range nodes {
		read = append(read, variable.FindAllString(n.text, -1)...)
	}
	for _, v := range without(append(read, results...), bound(nodes)) {
		if !slices.Contains(free, v) {
			free = append(free, v)
		}
	}
	return free
}

// bound returns the variables that some nodes bind.
func bound(nodes []node) (outs []string) {
	for _, n := range nodes {
		outs = append(outs, n.outs...)
	}
	return outs
}

func without(names, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(v string) bool { return slices.Contains(unwanted, v) })
}

// replace puts a text for each of some variables.
func replace(text string, old, texts []string) string {
	return variable.ReplaceAllStringFunc(text, func(v string) string {
		if i := slices.Index(old, v); i >= 0 {
			return texts[i]
		}
		return v
	})
}

// replaceAll is replace in each of some texts.
func replaceAll(in, old, texts []string) (replaced []string) {
	for _, text := range in {
		replaced = append(replaced, replace(text, old, texts))
	}
	return replaced
}

// rewired returns nodes that have other names for some variables.
func rewired(nodes []node, old, names []string) (copies []node) {
	for _, n := range nodes {
		copies = append(copies, node{outs: replaceAll(n.outs, old, names), text: replace(n.text, old, names)})
	}
	return copies
}

// arm is an arm of a case, whose pattern binds some of the variables of the body anew.
func arm(side string, binds []string, body string) string {
	var locals []string
	for _, v := range binds {
		locals = append(locals, "u"+v[1:])
	}
	return fill("% % => %", side, tuple(locals), replace(body, binds, locals))
}

func tuple(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return arguments(parts)
}

func arguments(parts []string) string { return "(" + strings.Join(parts, ", ") + ")" }

// fill puts the arguments for the percent signs of a format, in order.
func fill(format string, args ...string) string {
	var text strings.Builder
	for i, part := range strings.Split(format, "%") {
		if i > 0 {
			text.WriteString(args[i-1])
		}
		text.WriteString(part)
	}
	return text.String()
}
