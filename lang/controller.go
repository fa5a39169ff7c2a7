package lang

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/synth"
)

// A controller does one thing in each state, but a system serves each port at
// one place. So at each port the text has a case on all the situations in which
// the controller can be there. After a select, only some situations remain, and
// they get a type of their own, so that no arm needs a value that is not there.

// situation is one way to be at a port.
type situation struct {
	pattern func(reads []int) string // that tells it from the others, and binds the values that are read
	move    *synth.Move
	held    []*kernel.Symbol
	origin  int // the state
}

type controllerWriter struct {
	print           Printer
	name            string
	states          []string
	types           []string // the declarations
	taken           map[string]bool
	stems           *Values
	inputs, letters int // that have names so far
}

// Controller returns declarations in the notation with named variables: of a
// system with the given name, shape and parameter type, and of the types that it needs.
func (p Printer) Controller(name string, c *synth.Controller, shape kernel.Shape, param *kernel.Type) string {
	w := &controllerWriter{print: p, name: name, taken: map[string]bool{name: true}, stems: p.Values()}
	var all []situation
	var payloads [][]*kernel.Symbol
	for i, s := range c.States {
		w.states, payloads = append(w.states, w.fresh(fmt.Sprint(name, i))), append(payloads, s.Registers)
		all = append(all, situation{func(reads []int) string { return w.variant(w.states[i], s.Registers, upTo(len(s.Registers)), reads) }, s.Cycle, s.Registers, i})
	}
	if len(all) > 1 {
		w.declare(name+"State", w.states, payloads)
	} else {
		w.states[0] = ""
	}
	header := ""
	switch starts := w.received(situation{move: c.Start}, param); {
	case len(starts) > 1:
		header = "state = " + w.cases("start", starts, "  ", w.next) + " from start"
	case len(starts[0].move.Keep) > 0:
		header = "state = " + w.next(starts[0]) + " from " + starts[0].pattern(starts[0].move.Keep)
	default:
		header = "state = " + w.next(starts[0])
	}
	body := w.commands(shape, "state", all, "  ", true)
	return fmt.Sprintf("%ssystem %s : %s =\n  machine %s {\n    %s\n  }\n",
		strings.Join(w.types, ""), name, p.Shape(shape), header, strings.ReplaceAll(body, "\n", "\n  "))
}

func upTo(n int) (all []int) {
	for i := range n {
		all = append(all, i)
	}
	return all
}

// fresh returns a name that means nothing yet, or is a leftover of an earlier controller of this name.
func (w *controllerWriter) fresh(name string) string {
	for w.taken[name] || w.print.env.lookup(name) != nil && !strings.HasPrefix(w.print.env.owner(name), w.name) || isReserved(name) {
		name += "'"
	}
	w.taken[name] = true
	return name
}

// owner returns the name of the type with named variants that a name belongs to or is, or "".
func (e *Env) owner(name string) string {
	switch en := e.lookup(name); {
	case en != nil && en.variant != nil:
		return en.uses[0].name
	case en != nil && en.variants != nil:
		return en.name
	}
	return ""
}

func (w *controllerWriter) declare(name string, variants []string, payloads [][]*kernel.Symbol) {
	var parts []string
	for i, variant := range variants {
		var types []string
		for _, typ := range payloads[i] {
			types = append(types, w.print.Name(typ))
		}
		parts = append(parts, construct(variant, types))
	}
	w.types = append(w.types, "type "+w.fresh(name)+" = "+strings.Join(parts, " | ")+"\n")
}

func construct(variant string, parts []string) string {
	if variant != "" && len(parts) == 0 || variant == "" && len(parts) == 1 {
		return variant + strings.Join(parts, "")
	}
	return variant + "(" + strings.Join(parts, ", ") + ")"
}

// variable names the value with an index.
func (w *controllerWriter) variable(typ *kernel.Symbol, index int) string {
	name := w.stems.stem(typ) + fmt.Sprint(index)
	for w.taken[name] || w.print.env.owner(name) != "" || isReserved(name) || Canonical(name) != name {
		name += "'"
	}
	return name
}

// variant writes a variant with some values in it. One that is not read is _.
func (w *controllerWriter) variant(name string, held []*kernel.Symbol, values, reads []int) string {
	var parts []string
	for _, i := range values {
		parts = append(parts, "_")
		if slices.Contains(reads, i) {
			parts[len(parts)-1] = w.variable(held[i], i)
		}
	}
	return construct(name, parts)
}

func (w *controllerWriter) value(v *kernel.Value, t *kernel.Type, isRead func(int) bool) string {
	values := w.print.Values()
	for _, atom := range v.Atoms(nil) {
		values.Rename(atom, "_")
		if isRead(atom.Number()) {
			values.Rename(atom, w.variable(atom.Type(), atom.Number()))
		}
	}
	return values.Value(v, t)
}

func (w *controllerWriter) next(s situation) string {
	return w.variant(w.states[s.move.State], s.held, s.move.Keep, s.move.Keep)
}

// received returns the situations after a value comes in, each with a pattern for that value alone.
func (w *controllerWriter) received(s situation, t *kernel.Type) (all []situation) {
	ways := s.move.Ways
	if !slices.ContainsFunc(ways, func(way synth.Way) bool {
		return way.Next.String() != ways[0].Next.String() || len(way.Next.Reads(1<<30)) > len(way.Next.Reads(len(s.held)))
	}) && len(ways) > 1 {
		return []situation{{func([]int) string { return "_" }, ways[0].Next, synth.Receive(s.held, ways[0].Value), s.origin}}
	}
	for _, way := range ways {
		all = append(all, situation{func(reads []int) string {
			return w.value(way.Value, t, func(i int) bool { return slices.Contains(reads, i) })
		}, way.Next, synth.Receive(s.held, way.Value), s.origin})
	}
	return all
}

func (s situation) reads() []int { return s.move.Reads(len(s.held)) }

func arms(lines []string, indent string) string {
	return "{\n" + indent + "  " + strings.Join(lines, "\n"+indent+"| ") + "\n" + indent + "}"
}

// cases writes a value that depends on the situation.
func (w *controllerWriter) cases(subject string, all []situation, indent string, value func(situation) string) string {
	if len(all) == 1 {
		return value(all[0])
	}
	var lines []string
	for _, s := range all {
		lines = append(lines, s.pattern(s.reads())+" => "+value(s))
	}
	return "case " + subject + " " + arms(lines, indent)
}

// commands writes the rest of a cycle. A single situation has its values in scope already, unless it is still to be opened.
func (w *controllerWriter) commands(shape kernel.Shape, subject string, all []situation, indent string, unopened bool) string {
	if pattern := all[0].pattern(all[0].reads()); unopened && len(all) == 1 && len(all[0].reads()) > 0 {
		return "let " + pattern + " = " + subject + ";\n" + indent + w.commands(shape, subject, all, indent, false)
	}
	after := func(way int) (next []situation) {
		for _, s := range all {
			next = append(next, situation{s.pattern, s.move.Ways[way].Next, s.held, s.origin})
		}
		return next
	}
	separator := "; "
	if len(all) > 1 {
		separator = ";\n" + indent
	}
	switch shape.Kind() {
	case kernel.IdShape:
		return "next " + w.cases(subject, all, indent, w.next)
	case kernel.OutputShape:
		sent := w.cases(subject, all, indent, func(s situation) string {
			return w.value(s.move.Ways[0].Value, shape.Carries(), func(int) bool { return true })
		})
		return "output " + sent + separator + w.commands(shape.Next(kernel.Left), subject, after(0), indent, false)
	case kernel.InputShape:
		return w.input(shape, subject, all, indent)
	case kernel.ProductShape:
		return "offer " + arms([]string{
			w.commands(shape.Next(kernel.Left), subject, after(0), indent+"    ", false),
			w.commands(shape.Next(kernel.Right), subject, after(1), indent+"    ", false),
		}, indent)
	}
	return w.choice(shape, subject, all, indent)
}

func (w *controllerWriter) input(shape kernel.Shape, subject string, all []situation, indent string) string {
	var next []situation
	for _, s := range all {
		for _, after := range w.received(s, shape.Carries()) {
			if got := after.pattern; len(all) > 1 {
				after.pattern = func(reads []int) string { return "(" + s.pattern(reads) + ", " + got(reads) + ")" }
			}
			next = append(next, after)
		}
	}
	if len(next) == 1 {
		return "input " + next[0].pattern(next[0].reads()) + "; " + w.commands(shape.Next(kernel.Left), subject, next, indent, false)
	}
	got := w.local("got", w.inputs)
	w.inputs++
	defer func() { w.inputs-- }()
	if len(all) > 1 {
		subject = "(" + subject + ", " + got + ")"
	} else {
		subject = got
	}
	return "input " + got + ";\n" + indent + w.commands(shape.Next(kernel.Left), subject, next, indent, false)
}

// choice writes a select, with an arm for each summand of F + G + ….
func (w *controllerWriter) choice(shape kernel.Shape, subject string, all []situation, indent string) string {
	var shapes []kernel.Shape
	for ; shape.Kind() == kernel.SumShape; shape = shape.Next(kernel.Right) {
		shapes = append(shapes, shape.Next(kernel.Left))
	}
	shapes = append(shapes, shape)
	groups, arm := make([][]situation, len(shapes)), map[*synth.Move]string{}
	var chosen []situation
	for _, s := range all {
		i := 0
		for side := kernel.Right; side == kernel.Right && i < len(shapes)-1; i += int(side) {
			side, s.move = s.move.Ways[0].Value.Side(), s.move.Ways[0].Next
		}
		groups[i], chosen = append(groups[i], s), append(chosen, s)
	}
	direct := !slices.ContainsFunc(groups, func(group []situation) bool { return len(group) != 1 })
	var lines []string
	for i, group := range groups {
		tag := strings.Repeat("inr ", i) + map[bool]string{true: "inl "}[i < len(groups)-1]
		inner := indent + "    "
		switch {
		case direct:
			lines = append(lines, group[0].pattern(group[0].reads())+" => "+w.commands(shapes[i], "", group, inner, false))
			continue
		case len(group) == 0:
			lines = append(lines, tag+w.neverChosen(shapes[i]))
			continue
		}
		pattern, commands := w.gather(shapes[i], group, inner, func(move *synth.Move, payload string) { arm[move] = tag + payload })
		lines = append(lines, tag+pattern+" => "+commands)
	}
	if !direct {
		subject = w.cases(subject, chosen, indent, func(s situation) string { return arm[s.move] })
	}
	return "select " + subject + " " + arms(lines, indent)
}

// gather writes the arm of a select for the situations that choose it. It tells
// pack what each hands over: if they are several, what they output next, and
// then their next state, or else a variant that says which they are.
func (w *controllerWriter) gather(shape kernel.Shape, group []situation, indent string, pack func(*synth.Move, string)) (pattern, commands string) {
	if s := group[0]; len(group) == 1 {
		pattern = w.variant("", s.held, s.reads(), s.reads())
		pack(s.move, pattern)
		return pattern, w.commands(shape, "", group, indent, false)
	}
	chosen, parts := slices.Clone(group), make([][]string, len(group))
	var names []string
	for ; shape.Kind() == kernel.OutputShape; shape = shape.Next(kernel.Left) {
		names = append(names, w.local("out", len(names)))
		commands += "output " + names[len(names)-1] + "; "
		for j, s := range group {
			parts[j], group[j].move = append(parts[j], w.sent(s, shape)), s.move.Ways[0].Next
		}
	}
	rest := w.local("then", strings.Count(indent, "    ")-1)
	if shape.Kind() == kernel.IdShape {
		for j, s := range group {
			parts[j] = append(parts[j], w.next(s))
		}
		commands += "next " + rest
	} else {
		letter := string(rune('a' + w.letters%26))
		w.letters++
		var variants []string
		var payloads [][]*kernel.Symbol
		for j, s := range group {
			name, values := w.fresh(fmt.Sprint(w.name, s.origin, letter)), s.reads()
			variants, payloads = append(variants, name), append(payloads, pickTypes(s.held, values))
			group[j].pattern = func(reads []int) string { return w.variant(name, s.held, values, reads) }
			parts[j] = append(parts[j], group[j].pattern(values))
		}
		w.declare(w.name+"Part"+strings.ToUpper(letter), variants, payloads)
		commands += w.commands(shape, rest, group, indent, false)
	}
	for j, s := range chosen {
		pack(s.move, construct("", parts[j]))
	}
	return construct("", append(names, rest)), commands
}

// local names a variable that holds no register's value. Those of one depth have one name.
func (w *controllerWriter) local(name string, depth int) string {
	for name += strings.Repeat("'", depth); w.taken[name] || w.print.env.owner(name) != ""; {
		name += "_"
	}
	return name
}

func (w *controllerWriter) sent(s situation, port kernel.Shape) string {
	return w.value(s.move.Ways[0].Value, port.Carries(), func(int) bool { return true })
}

func pickTypes(held []*kernel.Symbol, values []int) (types []*kernel.Symbol) {
	for _, i := range values {
		types = append(types, held[i])
	}
	return types
}

// neverChosen writes an arm that only has to be well typed. Its pattern provides whatever it outputs.
func (w *controllerWriter) neverChosen(shape kernel.Shape) string {
	var needs []string
	var commands func(shape kernel.Shape) string
	commands = func(shape kernel.Shape) string {
		name := fmt.Sprint("unused", len(needs))
		switch shape.Kind() {
		case kernel.InputShape:
			return "input _; " + commands(shape.Next(kernel.Left))
		case kernel.OutputShape:
			needs = append(needs, name)
			return "output " + name + "; " + commands(shape.Next(kernel.Left))
		case kernel.ProductShape:
			return "offer { " + commands(shape.Next(kernel.Left)) + " | " + commands(shape.Next(kernel.Right)) + " }"
		case kernel.SumShape:
			return "select inl () { inl _ => " + commands(shape.Next(kernel.Left)) + " | inr _ => " + commands(shape.Next(kernel.Right)) + " }"
		}
		return "next state"
	}
	body := commands(shape)
	return construct("", needs) + " => " + body
}
