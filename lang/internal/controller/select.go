package controller

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/synth"
)

// choice writes a select, with an arm for each summand of F + G + …. A choice on another channel is a select of its own.
func (w *controllerWriter) choice(shape ports, subject string, all []situation, indent string) string {
	prefix := shape.prefix()
	var shapes []ports
	for ; shape.Kind() == kernel.SumShape && shape.prefix() == prefix; shape = shape.Next(kernel.Right) {
		shapes = append(shapes, shape.Next(kernel.Left))
	}
	shapes = append(shapes, shape)
	groups, arm := make([][]situation, len(shapes)), map[*synth.Move]string{}
	var chosen []situation
	for _, s := range all {
		i := 0
		for i < len(shapes)-1 { // each inr passes over one summand
			way := s.move.Ways[0]
			s.move = way.Next
			if way.Value.Side() == kernel.Left {
				break
			}
			i++
		}
		groups[i], chosen = append(groups[i], s), append(chosen, s)
	}
	direct := !slices.ContainsFunc(groups, func(group []situation) bool { return len(group) != 1 })
	var lines []string
	for i, group := range groups {
		tag := strings.Repeat("inr ", i)
		if i < len(groups)-1 {
			tag += "inl "
		}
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
	return prefix + "select " + subject + " " + arms(lines, indent)
}

// gather writes the arm of a select for the situations that choose it, and calls pack with the
// value that each of them passes to the arm. A single situation passes the values that it reads.
// Several pass what they output next, followed by their next state if the cycle ends there, and
// otherwise by a variant that tells them apart.
func (w *controllerWriter) gather(shape ports, group []situation, indent string, pack func(*synth.Move, string)) (pattern, commands string) {
	if s := group[0]; len(group) == 1 {
		pattern = w.variant("", s.held, s.reads(), s.reads())
		pack(s.move, pattern)
		return pattern, w.commands(shape, "", group, indent, false)
	}
	chosen, parts := slices.Clone(group), make([][]string, len(group))
	var names []string
	for ; shape.Kind() == kernel.OutputShape; shape = shape.Next(kernel.Left) {
		names = append(names, w.local("out", len(names)))
		commands += shape.prefix() + "output " + names[len(names)-1] + "; "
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
	for name += strings.Repeat("'", depth); w.taken[name] || w.print.Env.Owner(name) != ""; {
		name += "_"
	}
	return name
}

func (w *controllerWriter) sent(s situation, port ports) string {
	return w.value(s.move.Ways[0].Value, port.Carries(), func(int) bool { return true })
}

func pickTypes(held []*kernel.Symbol, values []int) (types []*kernel.Symbol) {
	for _, i := range values {
		types = append(types, held[i])
	}
	return types
}

// neverChosen writes an arm that only has to be well typed. Its pattern provides whatever it outputs.
func (w *controllerWriter) neverChosen(shape ports) string {
	var needs []string
	var commands func(shape ports) string
	commands = func(shape ports) string {
		name := fmt.Sprint("unused", len(needs))
		switch shape.Kind() {
		case kernel.InputShape:
			return shape.prefix() + "input _; " + commands(shape.Next(kernel.Left))
		case kernel.OutputShape:
			needs = append(needs, name)
			return shape.prefix() + "output " + name + "; " + commands(shape.Next(kernel.Left))
		case kernel.ProductShape:
			return shape.prefix() + "offer { " + commands(shape.Next(kernel.Left)) + " | " + commands(shape.Next(kernel.Right)) + " }"
		case kernel.SumShape:
			return shape.prefix() + "select inl () { inl _ => " + commands(shape.Next(kernel.Left)) + " | inr _ => " + commands(shape.Next(kernel.Right)) + " }"
		}
		return "next state"
	}
	body := commands(shape)
	return construct("", needs) + " => " + body
}
