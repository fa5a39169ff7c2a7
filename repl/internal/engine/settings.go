package engine

import "time"

const defaultRows = 40

// Settings are what :set changes. They are not taken back by :undo.
type Settings struct {
	ASCII, Color bool
	Rows, Width  int // 0 for all, and for the width of the terminal
	Budget       int
	Timeout      time.Duration
}
