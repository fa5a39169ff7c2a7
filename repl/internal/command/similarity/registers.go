package similarity

import (
	"context"
	"strings"

	"sysrepl/kernel/step"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/timeline"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// registerTable lists what each system stores in each cycle that has a bearing on the failure.
// After the first row it has only the registers that change, unless it is whole.
func (s *Counterexample) registerTable(ctx context.Context, whole bool) (*view.Table, error) {
	source, err := s.play(ctx, max(s.lastCycle, 1))
	if err != nil {
		return nil, err
	}
	t := view.NewTable("cycle", s.Pair.Spec.Name, s.Pair.Impl.Name)
	var before [2][]timeline.Held
	var cells [2]string
	size := 0
	for _, e := range source.Run.Events {
		if e.Kind != step.End || e.Cycle > s.lastCycle {
			continue
		}
		now := timeline.Registers(source.Run.Systems[e.System], e.Value)
		var lines []string
		for i, held := range now {
			if whole || e.Cycle == 0 || held.Value.Key() != before[e.System][i].Value.Key() {
				lines = append(lines, held.Name+" = "+s.Values.Value(held.Value, held.Type))
			}
		}
		before[e.System], cells[e.System] = now, strings.Join(lines, "\n")
		if isMaker := s.Found.Extra == (e.System == 1); isMaker && e.Cycle > s.Found.Cycle && !whole {
			cells[e.System] = ""
		}
		size += len(cells[e.System])
		if size > engine.MaxOutput {
			return nil, engine.OutputLimit()
		}
		if e.System == 1 && cells != [2]string{} {
			t.Add(wording.CycleLabel(e.Cycle), cells[0], cells[1])
		}
	}
	return t, nil
}
