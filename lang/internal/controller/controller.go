// Package controller writes a synthesized controller as a machine with named variables.
package controller

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/synth"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// A controller does one thing in each state, but a system serves each port at
// one place. So at each port the text has a case on all the situations in which
// the controller can be there. After a select, only some situations remain, and
// they get a type of their own, so that no arm needs a value that is not there.

// situation is one way to be at a port.
type situation struct {
	pattern func(reads []int) string // writes the pattern that matches only this situation, and binds the values that are read
	move    *synth.Move
	held    []*kernel.Symbol
	origin  int // the state
}

type controllerWriter struct {
	print           printer.Printer
	name            string
	states          []string
	types           []string // the declarations
	taken           map[string]bool
	stems           *printer.Values
	inputs, letters int // how many of each have been used in names
}

// Write returns declarations in the notation with named variables: of a
// system with the given name, shape and parameter type, and of the types that it needs.
func Write(p printer.Printer, name string, c *synth.Controller, shape kernel.Shape, param *kernel.Type) string {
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
	body := w.commands(ports{shape, c.Labels}, "state", all, "  ", true)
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
	for w.taken[name] || w.print.Env.Lookup(name) != nil && !strings.HasPrefix(w.print.Env.Owner(name), w.name) || env.IsReserved(name) {
		name += "'"
	}
	w.taken[name] = true
	return name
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
	name := w.stems.Stem(typ) + fmt.Sprint(index)
	for w.taken[name] || w.print.Env.Owner(name) != "" || env.IsReserved(name) || syntax.Canonical(name) != name {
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

// allValues is more values than a controller can hold.
const allValues = 1 << 30

// received returns the situations after a value comes in, each with a pattern for that value alone.
func (w *controllerWriter) received(s situation, t *kernel.Type) (all []situation) {
	ways := s.move.Ways
	matters := func(way synth.Way) bool {
		readsReceived := len(way.Next.Reads(allValues)) > len(way.Next.Reads(len(s.held)))
		return readsReceived || way.Next.String() != ways[0].Next.String()
	}
	if len(ways) > 1 && !slices.ContainsFunc(ways, matters) {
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
func (w *controllerWriter) commands(shape ports, subject string, all []situation, indent string, unopened bool) string {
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
		return shape.prefix() + "output " + sent + separator + w.commands(shape.Next(kernel.Left), subject, after(0), indent, false)
	case kernel.InputShape:
		return w.input(shape, subject, all, indent)
	case kernel.ProductShape:
		return shape.prefix() + "offer " + arms([]string{
			w.commands(shape.Next(kernel.Left), subject, after(0), indent+"    ", false),
			w.commands(shape.Next(kernel.Right), subject, after(1), indent+"    ", false),
		}, indent)
	}
	return w.choice(shape, subject, all, indent)
}

func (w *controllerWriter) input(shape ports, subject string, all []situation, indent string) string {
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
		return shape.prefix() + "input " + next[0].pattern(next[0].reads()) + "; " + w.commands(shape.Next(kernel.Left), subject, next, indent, false)
	}
	got := w.local("got", w.inputs)
	w.inputs++
	defer func() { w.inputs-- }()
	if len(all) > 1 {
		subject = "(" + subject + ", " + got + ")"
	} else {
		subject = got
	}
	return shape.prefix() + "input " + got + ";\n" + indent + w.commands(shape.Next(kernel.Left), subject, next, indent, false)
}
