package grade

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strconv"
	"strings"
)

// byteOrderMark tells a spreadsheet that a file is UTF-8.
const byteOrderMark = "\ufeff"

// spreadsheet returns a CSV file with a row for each student, and a column for each assertion after the totals.
func spreadsheet(items rubric, marks class) []byte {
	header := []string{"student", "points", "max_points", "result", "passed", "failed", "undecided", "errors"}
	for _, it := range items {
		header = append(header, asText(it.claim))
	}
	rows := [][]string{header}
	for _, r := range marks {
		result, _ := r.verdict()
		row := []string{
			asText(r.student), r.Points.String(), r.MaxPoints.String(), result,
			strconv.Itoa(r.Passed), strconv.Itoa(r.Failed), strconv.Itoa(r.Undecided), strconv.Itoa(r.Errors),
		}
		for _, s := range r.Scores {
			row = append(row, s.Points.String())
		}
		rows = append(rows, row)
	}
	file := bytes.NewBufferString(byteOrderMark)
	w := csv.NewWriter(file)
	w.UseCRLF = true
	_ = w.WriteAll(rows) // a buffer takes all that it is given
	return file.Bytes()
}

// formulaStart matches what makes a formula of a cell. A spreadsheet that is set
// to another separator also begins a cell after a semicolon, a tab or a line break.
var formulaStart = regexp.MustCompile(`(^|[;\t\r\n])([ "]*[-=+@＝＋－＠])`)

// asText puts an apostrophe before each part of a cell that a spreadsheet could take for a formula.
func asText(cell string) string {
	cell = formulaStart.ReplaceAllString(strings.ToValidUTF8(cell, "\ufffd"), "$1'$2")
	if strings.IndexAny(cell, "\t\r\n") == 0 {
		return "'" + cell
	}
	return cell
}
