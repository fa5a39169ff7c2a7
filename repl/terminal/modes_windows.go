package terminal

import (
	"os"

	"golang.org/x/term"
)

// modes switches the console between editing a line and running a command.
// Readline reads key events there, so a paste arrives as if it were typed.
type modes struct {
	stdin    int
	original *term.State
}

func newModes(display) (*modes, error) {
	stdin := int(os.Stdin.Fd())
	original, err := term.GetState(stdin)
	return &modes{stdin, original}, err
}

// editing makes every key, Ctrl-C too, arrive as input.
func (m *modes) editing() error {
	_, err := term.MakeRaw(m.stdin)
	return err
}

// running makes Ctrl-C a signal.
func (m *modes) running() {
	_ = term.Restore(m.stdin, m.original) // editing reports a lost console
}

func (m *modes) close() { m.running() }

// suspend does nothing, for want of job control.
func (*modes) suspend() {}
