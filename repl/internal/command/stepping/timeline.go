package stepping

import (
	"sysrepl/kernel/step"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/timeline"
)

func (n narrator) source() timeline.Source {
	return timeline.Source{Run: n.Run, Names: n.Names, Values: n.values, Mark: n.mark}
}

// timeline returns the latest cycles of the run.
func (n narrator) timeline() timeline.Lazy {
	return timeline.Later(func() *timeline.Timeline { return n.source().Around(n.Cycles() + 1) })
}

// writeWaveform writes the run to the file of --vcd, if that was given, and returns its path.
func (n narrator) writeWaveform(c *engine.Call) (string, error) {
	path, err := operand.WaveformPath(c)
	if err != nil || path == "" {
		return "", err
	}
	return path, operand.WriteWaveform(c, path, n.source())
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
