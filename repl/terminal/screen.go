package terminal

import (
	"io"
	"os"

	"github.com/chzyer/readline"
	"golang.org/x/term"
)

// IsTerminal reports whether f is a terminal.
func IsTerminal(f *os.File) bool {
	return term.IsTerminal(int(f.Fd()))
}

// Size returns the size of the terminal f, with 80 columns and 24 rows in place
// of what is unknown or zero.
func Size(f *os.File) (columns, rows int) {
	columns, rows, err := term.GetSize(int(f.Fd()))
	if err != nil || columns <= 0 {
		columns = 80
	}
	if err != nil || rows <= 0 {
		rows = 24
	}
	return columns, rows
}

// width is the number of columns that text takes, by readline's rule.
func width(text string) int {
	var runes readline.Runes
	return runes.WidthAll(runes.ColorFilter([]rune(text)))
}

// show writes text for the user to see. If the terminal has gone, the next read says so.
func show(w io.Writer, text string) {
	_, _ = io.WriteString(w, text)
}
