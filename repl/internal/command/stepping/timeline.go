package stepping

import (
	"sysrepl/kernel/step"
	"sysrepl/repl/internal/timeline"
)

// timeline returns the latest cycles of the run.
func (n narrator) timeline() timeline.Lazy {
	return timeline.Later(func() *timeline.Timeline {
		source := timeline.Source{Run: n.Run, Names: n.Names, Values: n.values, Mark: n.mark}
		return source.Around(n.Cycles() + 1)
	})
}

// mark says how a call stands to those of the other system.
func (n narrator) mark(e step.Event) timeline.Mark {
	switch {
	case !n.needsMatch(e):
		return ""
	case n.isMatched(e):
		return timeline.Matched
	case e.System == 1:
		return timeline.Extra
	}
	return timeline.Owed
}
