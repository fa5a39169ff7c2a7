package view

import (
	"slices"
	"strings"
)

// Table is rows of cells. A cell that does not fit goes on over several lines.
type Table struct {
	Header []string // nil for none
	Indent int
	rows   []row
}

type row struct {
	style Style
	cells []string // nil for a rule
	label string
}

// NewTable returns a table with a header.
func NewTable(header ...string) *Table { return &Table{Header: header} }

// Add adds a row.
func (t *Table) Add(cells ...string) { t.AddStyled(Plain, cells...) }

// AddStyled adds a row in a style.
func (t *Table) AddStyled(style Style, cells ...string) {
	t.rows = append(t.rows, row{style: style, cells: cells})
}

// Rule adds a line across the table, with a label.
func (t *Table) Rule(label string) { t.rows = append(t.rows, row{style: Dim, label: label}) }

const (
	gap     = 2
	legible = 12 // the width below which no column is narrowed
)

// Table adds t, without the columns that are empty in every row. If the page is
// too narrow for the last columns, their cells stand under each row.
func (p *Page) Table(t *Table) {
	rows := t.rows[:p.shown(len(t.rows))]
	var widths []int
	measure := func(cells []string, header bool) []string {
		cells = slices.Clone(cells)
		for i := range cells {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			cells[i] = p.spell(cells[i])
			for line := range strings.SplitSeq(cells[i], "\n") {
				if !header || widths[i] > 0 {
					widths[i] = max(widths[i], width(line))
				}
			}
		}
		return cells
	}
	spelled := make([][]string, len(rows))
	for i, r := range rows {
		if !p.goesOn() {
			return
		}
		spelled[i] = measure(r.cells, false)
	}
	header := measure(t.Header, true)
	widths, total := fit(widths, p.Width-t.Indent)
	if t.Header != nil && len(rows) > 0 {
		p.row(t, Bold, header, widths)
		p.rule(t, "", total)
	}
	for i, r := range rows {
		switch {
		case !p.goesOn():
			return
		case r.cells == nil:
			p.rule(t, r.label, total)
		default:
			p.row(t, r.style, spelled[i], widths)
			p.under(t, r.style, spelled[i], len(widths))
		}
	}
	p.cut(len(t.rows), "row")
}

// fit takes as many columns as are legible side by side, and narrows the widest until they fit.
func fit(wanted []int, room int) (widths []int, total int) {
	least := -gap
	total = -gap
	for _, w := range wanted {
		w = min(w, room)
		if w > 0 {
			least += min(w, legible) + gap
			if least > room && total > 0 {
				break
			}
			total += w + gap
		}
		widths = append(widths, w)
	}
	for ; total > room; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	return widths, total
}

// under adds the cells from a column on, each after its heading.
func (p *Page) under(t *Table, style Style, cells []string, from int) {
	for i := from; i < len(cells); i++ {
		label := ""
		if i < len(t.Header) && t.Header[i] != "" {
			label = t.Header[i] + ": "
		}
		if cells[i] != "" {
			p.Styled(style, "%*s%s%s", t.Indent+2*gap, "", label, cells[i])
		}
	}
}

func (p *Page) rule(t *Table, label string, total int) {
	if label != "" {
		label = p.spell("── " + label + " ")
	}
	for _, line := range wrap(label+p.spell(strings.Repeat("─", max(0, total-width(label)))), p.Width-t.Indent) {
		p.line(strings.Repeat(" ", t.Indent) + p.Paint(Dim, line))
	}
}

func (p *Page) row(t *Table, style Style, cells []string, widths []int) {
	cells = cells[:min(len(cells), len(widths))]
	lines, height := make([][]string, len(cells)), 0
	for i, cell := range cells {
		if widths[i] > 0 && cell != "" {
			lines[i] = wrap(cell, widths[i])
			height = max(height, len(lines[i]))
		}
	}
	for n := range height {
		var b strings.Builder
		for i, cell := range lines {
			text := ""
			if n < len(cell) {
				text = cell[n]
			}
			if widths[i] > 0 {
				b.WriteString(text + strings.Repeat(" ", max(0, widths[i]-width(text))+gap))
			}
		}
		p.line(strings.Repeat(" ", t.Indent) + p.Paint(style, strings.TrimRight(b.String(), " ")))
	}
}
