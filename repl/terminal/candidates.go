package terminal

import (
	"fmt"
	"slices"
	"strings"
)

// listCandidates lays candidates out in a grid of the given size, and counts
// those that do not fit. One that is wider than the grid has a row to itself.
func listCandidates(candidates []string, columns, rows int) string {
	const gap = 2
	names := make([]string, len(candidates))
	cell := gap
	for i, candidate := range candidates {
		names[i] = strings.Join(strings.FieldsFunc(candidate, unprintable), "?")
		cell = max(cell, width(names[i])+gap)
	}
	perRow := max(1, columns/cell)
	shown := min(len(names), perRow*max(1, rows))

	var list strings.Builder
	for row := range slices.Chunk(names[:shown], perRow) {
		for _, name := range row[:len(row)-1] {
			list.WriteString(name + strings.Repeat(" ", cell-width(name)))
		}
		list.WriteString(row[len(row)-1] + "\n")
	}
	if shown < len(names) {
		return list.String() + fmt.Sprintf("... and %d more\n", len(names)-shown)
	}
	return list.String()
}
