// Package waveform writes a run as a value change dump, which viewers of waveforms such as GTKWave open.
package waveform

import (
	"context"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/timeline"
	"sysrepl/repl/internal/wording"
)

// period is the length of a cycle. Cycle n begins at n times that, with a rising clock.
const period = 10

// VCD returns the text of the file. Each system has a scope, with its registers, calls and ports.
func VCD(ctx context.Context, source timeline.Source) ([]byte, error) {
	r := &recorder{Source: source, dump: newDump()}
	r.Values = source.Values.Branch()
	clock, count := r.signal(nil, "clk", 1), r.signal(nil, "cycle", 32)
	for _, events := range byCycle(source.Run) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if r.changes.Len() > engine.MaxOutput {
			return nil, engine.OutputLimit()
		}
		cycle := events[0].Cycle
		r.at(cycle * period)
		r.set(clock, bits(clock, min(cycle, 1)))
		r.set(count, bits(count, cycle))
		r.record(events)
		r.at(cycle*period + period/2)
		r.set(clock, bits(clock, 0))
	}
	if last := len(source.Run.Events) - 1; last >= 0 {
		r.at((source.Run.Events[last].Cycle + 1) * period)
		r.record(nil) // what the last cycle has stored
	}
	return r.bytes(), nil
}

// byCycle splits the events of a run, which are in the order of their cycles.
func byCycle(run *step.Run) (cycles [][]step.Event) {
	for i, e := range run.Events {
		if i == 0 || e.Cycle != run.Events[i-1].Cycle {
			cycles = append(cycles, nil)
		}
		cycles[len(cycles)-1] = append(cycles[len(cycles)-1], e)
	}
	return cycles
}

// recorder turns events into changes of signals.
type recorder struct {
	timeline.Source
	*dump
	stored []step.Event // the ends of the cycle before
	active []*signal    // the calls and ports of the cycle before
	marker *signal      // is 1 in the cycle of an unmatched call; nil until there is one
}

// record sets the signals for one cycle: what the registers hold during it, and what happens in it.
func (r *recorder) record(events []step.Event) {
	for _, end := range r.stored {
		r.setRegisters(end)
	}
	r.stored = nil
	var active []*signal
	texts, marked := map[*signal][]string{}, 0
	for _, e := range events {
		if e.Kind == step.End {
			r.stored = append(r.stored, e)
			continue
		}
		s, text := r.happening(e)
		if texts[s] == nil {
			active = append(active, s)
		}
		if e.Kind != step.Call || !slices.Contains(texts[s], text) {
			texts[s] = append(texts[s], text)
		}
		if r.isUnmatched(e) {
			marked = 1
		}
	}
	for _, s := range r.active {
		if texts[s] == nil {
			r.set(s, s.initial)
		}
	}
	for _, s := range active {
		r.set(s, words(strings.Join(texts[s], "; ")))
	}
	r.active = active
	if marked == 1 && r.marker == nil {
		r.marker = r.signal(nil, "unmatched", 1)
		r.marker.initial = bits(r.marker, 0)
	}
	if r.marker != nil {
		r.set(r.marker, bits(r.marker, marked))
	}
}

func (r *recorder) isUnmatched(e step.Event) bool {
	return e.Kind == step.Call && slices.Contains([]timeline.Mark{timeline.Missed, timeline.Extra, timeline.Owed}, r.Mark(e))
}

// scope returns the path to a group of signals of one system.
func (r *recorder) scope(system int, group ...string) []string {
	name := r.Names[system]
	if system > 0 && name == r.Names[0] {
		name += " 2"
	}
	return append([]string{name}, group...)
}

// happening returns the signal of an event that is no end of a cycle, and what that signal shows.
func (r *recorder) happening(e step.Event) (*signal, string) {
	switch e.Kind {
	case step.Start:
		return r.signal(nil, "start", 0), r.Values.Value(e.Value, e.Asks)
	case step.Call:
		text := r.Values.Outcome(e.Func, e.Arg, e.Value)
		return r.signal(r.scope(e.System, "calls"), e.Func.Symbol().Name(), 0), text
	case step.Read:
		return r.signal(r.scope(e.System), "reads", 0), wording.Read(r.Values, e.Func, e.Arg, e.Value)
	}
	sender := wording.Sides(r.Run.Systems[e.System])[0]
	receiver := wording.Sides(r.Run.Systems[e.System])[1]
	if network := r.Run.Wirings[e.System]; network != nil {
		parts := wording.PartNames(network)
		sender = parts[e.Part]
		if e.Kind == step.Link {
			receiver = parts[e.Peer]
		}
	}
	if e.Shape.IsIncoming() {
		sender = receiver
	}
	name := strings.TrimSpace(e.Channel + " from " + sender)
	return r.signal(r.scope(e.System, "ports"), name, 0), wording.Carried(e.Shape, e.Value, r.Values)
}

func (r *recorder) setRegisters(end step.Event) {
	for _, held := range timeline.Registers(r.Run.Systems[end.System], end.Value) {
		s := r.signal(r.scope(end.System, "registers"), held.Name, widthOf(held.Type, r.Values))
		switch {
		case s.width == 0:
			r.set(s, words(r.Values.Value(held.Value, held.Type)))
		case held.Value.Kind() == kernel.NumberValue:
			r.set(s, bits(s, held.Value.Number()))
		case held.Value.Side() == kernel.Left:
			r.set(s, bits(s, 1))
		default:
			r.set(s, bits(s, 0))
		}
	}
}

// widthOf returns the bits of a number or a truth value, and 0 for a type whose values are shown as text.
func widthOf(t *kernel.Type, values *lang.Values) int {
	if t.Kind() == kernel.FinType {
		width := 1
		for 1<<width < t.Bound() {
			width++
		}
		return width
	}
	isPair := t.Equal(kernel.Sum(kernel.Unit(), kernel.Unit()))
	if isPair && values.Value(kernel.Tag(kernel.Left, kernel.Star()), t) == "True" {
		return 1
	}
	return 0
}
