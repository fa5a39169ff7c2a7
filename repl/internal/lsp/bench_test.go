package lsp_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

// longFile returns a file of about that many lines, none blank, whose first line is a comment.
func longFile(lines int) string {
	const block = `type A#, B#
opaque f#, g# : A# → B#
def both# = ⟨f# ∘ π₁, g# ∘ π₂⟩
def twist# = ⟨π₂, π₁⟩ ∘ both#
assert twist# = ⟨π₂, π₁⟩ ∘ both#
`
	text := "-- \n"
	for i := range lines / strings.Count(block, "\n") {
		text += strings.ReplaceAll(block, "#", fmt.Sprint(i))
	}
	return text
}

// breakOrMend makes the first line an error on even turns and a comment on odd ones, and waits for the diagnostics.
func breakOrMend(e *editor, turn int) {
	e.edit("untitled:1", span(0, 0, 99), fmt.Sprint([]string{"def x = no", "-- "}[turn%2], turn))
	for len(e.diagnostics("untitled:1")) == turn%2 { // those from before the edit
		continue
	}
}

// BenchmarkEdit measures the time from an edit of a file of 1,000 lines to its diagnostics.
func BenchmarkEdit(b *testing.B) {
	e := start(b)
	e.open("untitled:1", longFile(1000))
	e.expect("untitled:1")
	for turn := 0; b.Loop(); turn++ {
		breakOrMend(e, turn)
	}
}

// BenchmarkMemory reports the live heap after 1,000 and after 10,000 edits of a file of 100 lines.
func BenchmarkMemory(b *testing.B) {
	for b.Loop() {
		e := start(b)
		e.open("untitled:1", longFile(100))
		e.expect("untitled:1")
		for turn := range 10_000 {
			breakOrMend(e, turn)
			if edits := turn + 1; edits == 1000 || edits == 10_000 {
				var stats runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&stats)
				b.ReportMetric(float64(stats.HeapAlloc)/(1<<20), fmt.Sprintf("MB-after-%d", edits))
			}
		}
	}
}
