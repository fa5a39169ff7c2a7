package terminal

import (
	"bytes"
	"io"
	"os"

	"github.com/chzyer/readline"
	"golang.org/x/term"
)

// display is the line being edited, as it stands on the screen.
type display interface {
	Clean()   // erases it
	Refresh() // draws it again
}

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

// wrapSafeWriter is readline's standard output. To move left across a wrap,
// readline sends a backspace and then "up". In tmux and others the backspace goes
// up by itself, and the next redraw would erase a row of earlier output.
type wrapSafeWriter struct{ out io.Writer }

func (w wrapSafeWriter) Write(p []byte) (int, error) {
	const up = "\x1b[A\r"
	if _, err := w.out.Write(bytes.ReplaceAll(p, []byte("\b"+up), []byte(up))); err != nil {
		return 0, err
	}
	return len(p), nil
}
