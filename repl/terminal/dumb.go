package terminal

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strings"
)

// dumbConsole serves a terminal that cannot move its cursor. It writes no escape
// codes, and leaves echo and editing to the terminal's driver. Its prompts go to
// standard error, so it also serves when the output is redirected.
type dumbConsole struct {
	in         *bufio.Reader
	interrupts <-chan os.Signal
	pending    chan dumbLine // the read under way, which outlives a Ctrl-C; or nil
}

type dumbLine struct {
	text string
	err  error
}

func newDumbConsole(interrupts <-chan os.Signal) *dumbConsole {
	return &dumbConsole{in: bufio.NewReader(os.Stdin), interrupts: interrupts}
}

func (d *dumbConsole) read(prompt, _ string) (string, error) {
	select {
	case <-d.interrupts: // it was meant for the last command
	default:
	}
	show(os.Stderr, prompt)
	if d.pending == nil {
		d.pending = make(chan dumbLine, 1)
		go func(result chan<- dumbLine) {
			text, err := d.in.ReadString('\n')
			result <- dumbLine{text, err}
		}(d.pending)
	}
	select {
	case <-d.interrupts:
		show(os.Stderr, "\n")
		return "", errInterrupt
	case line := <-d.pending:
		d.pending = nil
		if !errors.Is(line.err, io.EOF) {
			return strings.TrimRight(line.text, "\r\n"), line.err
		}
		show(os.Stderr, "\n")
		if line.text == "" {
			return "", errEnd
		}
		return line.text, nil
	}
}

func (*dumbConsole) remember([]string) {}
func (*dumbConsole) dropTypeAhead()    {}
func (*dumbConsole) close()            {}
