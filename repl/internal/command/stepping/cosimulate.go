package stepping

import (
	"cmp"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// SamePorts gives the second system, for one cycle, what the first got at its ports.
func SamePorts(choose step.Chooser) step.Chooser {
	var given []*kernel.Value
	return func(e step.Event, fresh func(*kernel.Symbol) *kernel.Value) (v *kernel.Value) {
		if e.Kind == step.Port && e.System == 1 && len(given) > 0 && e.Asks.Has(given[0]) {
			v, given = given[0], given[1:]
		} else if v = choose(e, fresh); e.Kind == step.Port && e.System == 0 {
			given = append(given, v)
		}
		return v
	}
}

// isVisible reports whether an event can be seen from outside its system.
func isVisible(r *step.Run, e step.Event) bool {
	return e.Kind == step.Call || e.Kind == step.Port && !r.Systems[e.System].IsClosed()
}

// FirstDifference returns the first cycle in which two systems differ in their ports or their sets of calls, or -1.
func FirstDifference(r *step.Run) int {
	ports := make([][2][]step.Event, r.Cycles()+1)
	calls := slices.Clone(ports)
	for _, e := range r.Events {
		all, system := ports, e.System
		if e.Kind == step.Call {
			all = calls
		}
		e.System = 0
		if isVisible(r, e) {
			all[e.Cycle][system] = append(all[e.Cycle][system], e)
		}
	}
	lacks := func(a, b []step.Event) bool {
		return slices.ContainsFunc(a, func(e step.Event) bool { return !slices.ContainsFunc(b, e.Equal) })
	}
	for cycle, made := range calls {
		if lacks(made[0], made[1]) || lacks(made[1], made[0]) || !slices.EqualFunc(ports[cycle][0], ports[cycle][1], step.Event.Equal) {
			return cycle
		}
	}
	return -1
}

// SideBySide shows the calls and ports of two systems, up to a cycle.
func SideBySide(c *engine.Call, r *Running, until int) *view.Table {
	n := narrator{Running: r, print: c.Printer(), values: valuesOf(c, r)}
	cells := make([][2][]string, until+1)
	for _, e := range r.Events {
		if e.Cycle > until || !isVisible(r.Run, e) {
			continue
		}
		text := ""
		switch {
		case e.Kind == step.Call:
			text = n.values.Outcome(e.Func, e.Arg, e.Value)
		case e.Shape.IsChoice() && e.Shape.IsIncoming():
			text = "is told " + sideName(e.Value)
		case e.Shape.IsChoice():
			text = "chooses " + sideName(e.Value)
		case e.Shape.IsIncoming():
			text = "input " + n.values.Value(e.Value, e.Shape.Carries())
		default:
			text = "output " + n.values.Value(e.Value, e.Shape.Carries())
		}
		cells[e.Cycle][e.System] = append(cells[e.Cycle][e.System], text)
	}
	t := view.NewTable("cycle", r.Names[0], r.Names[1])
	for cycle, row := range cells {
		if cycle > 0 || len(row[0])+len(row[1]) > 0 {
			t.Add(wording.CycleLabel(cycle), cmp.Or(strings.Join(row[0], "\n"), "-"), cmp.Or(strings.Join(row[1], "\n"), "-"))
		}
	}
	return t
}
