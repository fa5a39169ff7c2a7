package similarity

import (
	"context"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/repl/internal/timeline"
)

// play runs both systems under the outcomes of the counterexample.
func (s *Counterexample) play(ctx context.Context, cycles int) (timeline.Source, error) {
	run, err := step.New(s.Pair.Spec.System, s.Pair.Impl.System).Advance(ctx, cycles,
		func(e step.Event, _ func(*kernel.Symbol) *kernel.Value) *kernel.Value {
			return s.Found.Outcome(e.Func, e.Arg)
		})
	return timeline.Source{Run: run, Names: []string{s.Pair.Spec.Name, s.Pair.Impl.Name}, Values: s.Values, Mark: s.marker()}, err
}

// Timeline plays the counterexample until both systems repeat themselves. It returns
// nil if that is stopped, or is beyond the limits of a run.
func (s *Counterexample) Timeline(ctx context.Context) *timeline.Timeline {
	source, err := s.play(ctx, s.cycles())
	if err != nil {
		return nil
	}
	return source.Around(s.Found.Cycle)
}

// marker returns what marks the call that the counterexample is about, and the one that the text sets beside it.
func (s *Counterexample) marker() func(step.Event) timeline.Mark {
	maker, mark := 0, timeline.Missed
	if s.Found.Extra {
		maker, mark = 1, timeline.Extra
	}
	nearest, nearCycle, near := s.nearest()
	return func(e step.Event) timeline.Mark {
		is := func(f *kernel.Func, arg *kernel.Value) bool {
			return e.Func.Symbol() == f.Symbol() && e.Arg.Key() == arg.Key()
		}
		switch {
		case e.System == maker && e.Cycle == s.Found.Cycle && is(s.Found.Missing.Func, s.Found.Missing.Arg):
			return mark
		case e.System != maker && near && e.Cycle == nearCycle && is(nearest.Func, nearest.Arg):
			return timeline.Nearest
		}
		return ""
	}
}
