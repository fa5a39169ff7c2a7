package stepping

import (
	"cmp"
	"strings"

	"sysrepl/kernel/step"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// SideBySide shows the calls and ports of two systems, up to a cycle.
func SideBySide(c *engine.Call, r *Running, until int) *view.Table {
	n := narratorOf(c, r)
	cells := make([][2][]string, until+1)
	for _, e := range r.Events {
		if e.Cycle > until || !r.IsVisible(e) {
			continue
		}
		text := ""
		switch {
		case e.Kind == step.Call:
			text = n.values.Outcome(e.Func, e.Arg, e.Value)
		case e.Shape.IsChoice() && e.Shape.IsIncoming():
			text = "is told " + wording.Chosen(e.Value)
		case e.Shape.IsChoice():
			text = "chooses " + wording.Chosen(e.Value)
		case e.Shape.IsIncoming():
			text = "input " + n.values.Value(e.Value, e.Shape.Carries())
		default:
			text = "output " + n.values.Value(e.Value, e.Shape.Carries())
		}
		cells[e.Cycle][e.System] = append(cells[e.Cycle][e.System], n.byPart(e)+text+onChannel(e))
	}
	t := view.NewTable("cycle", r.Names[0], r.Names[1])
	for cycle, row := range cells {
		if cycle > 0 || len(row[0])+len(row[1]) > 0 {
			t.Add(wording.CycleLabel(cycle), cmp.Or(strings.Join(row[0], "\n"), "-"), cmp.Or(strings.Join(row[1], "\n"), "-"))
		}
	}
	return t
}
