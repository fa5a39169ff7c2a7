package engine

import "time"

// defaultRows returns where long output is cut. On a screen that pages it, it is not cut at all.
func defaultRows(options Options) int {
	if options.Lines != nil {
		return 0
	}
	return 40
}

// Settings are what :set changes. They are not taken back by :undo.
type Settings struct {
	ASCII, Color bool
	Rows, Width  int // 0 for all, and for the width of the terminal
	Budget       int
	Timeout      time.Duration
}
