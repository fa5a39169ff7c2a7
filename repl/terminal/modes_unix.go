//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"sync"

	"golang.org/x/sys/unix"
)

const (
	bracketedPasteOn  = "\x1b[?2004h"
	bracketedPasteOff = "\x1b[?2004l"
)

// modes switches the terminal between editing a line and running a command, and
// restores it at the end, even when a signal brings that about.
type modes struct {
	mu        sync.Mutex // held while the terminal is changed
	original  unix.Termios
	wanted    *unix.Termios // the mode to come back to after a stop; nil before the first prompt and after the last
	isEditing bool
	restored  bool // the terminal is as it was found
	line      display
	fatal     chan os.Signal
	job       chan os.Signal // SIGTSTP and SIGCONT
	resumed   chan struct{}  // tells suspend that a stop is over
}

func newModes(line display) (*modes, error) {
	original, err := unix.IoctlGetTermios(unix.Stdin, getTermios)
	if err != nil {
		return nil, err
	}
	m := &modes{original: *original, restored: true, line: line,
		fatal: make(chan os.Signal, 1), job: make(chan os.Signal, 2), resumed: make(chan struct{}, 1)}
	for _, sig := range []os.Signal{unix.SIGTERM, unix.SIGHUP, unix.SIGQUIT} {
		if !signal.Ignored(sig) {
			signal.Notify(m.fatal, sig)
		}
	}
	signal.Notify(m.job, unix.SIGTSTP, unix.SIGCONT)
	go m.restoreOnSignal()
	go m.followJob()
	return m, nil
}

// restoreOnSignal restores the terminal, and then lets the signal end the process.
func (m *modes) restoreOnSignal() {
	sig, ok := (<-m.fatal).(unix.Signal)
	if !ok {
		return
	}
	m.mu.Lock() // for good, so that nothing undoes the restoring
	m.restore()
	signal.Reset(sig)
	_ = unix.Kill(os.Getpid(), sig) // a process may always signal itself
}

// unbuffered is the original mode, but passing on every byte unchanged and unechoed.
func (m *modes) unbuffered() *unix.Termios {
	mode := m.original
	mode.Iflag &^= unix.ICRNL | unix.INLCR | unix.IGNCR | unix.ISTRIP | unix.IXON
	mode.Lflag &^= unix.ICANON | unix.ECHO | unix.ECHONL | unix.IEXTEN
	mode.Cc[unix.VMIN], mode.Cc[unix.VTIME] = 1, 0
	return &mode
}

// editing makes every key, Ctrl-C too, arrive as input.
func (m *modes) editing() error {
	m.mu.Lock()
	defer m.mu.Unlock()
	mode := m.unbuffered()
	mode.Lflag &^= unix.ISIG
	m.wanted, m.isEditing = mode, true
	return m.apply()
}

// apply puts the terminal in the wanted mode. In the background, the system stops the job here until fg.
func (m *modes) apply() error {
	err := unix.IoctlSetTermios(unix.Stdin, setTermios, m.wanted)
	if m.restored || m.isEditing {
		show(os.Stdout, bracketedPasteOn)
	}
	m.restored = false
	return err
}

// running makes Ctrl-C a signal. Other input waits, intact, for the next prompt;
// the original mode would cut long lines, lose Ctrl-D and echo into the output.
func (m *modes) running() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.wanted, m.isEditing = m.unbuffered(), false
	_ = m.apply() // editing reports a lost terminal
}

func (m *modes) close() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.restore()
	signal.Stop(m.fatal)
	close(m.fatal)
	signal.Stop(m.job)
	close(m.job)
	m.wanted = nil
}

// restore leaves the terminal as it was found, unless another job has it.
func (m *modes) restore() {
	if m.restored || inBackground() {
		return
	}
	m.restored = true
	_ = unix.IoctlSetTermios(unix.Stdin, setTermios, &m.original) // a lost terminal needs no restoring
	show(os.Stdout, bracketedPasteOff)
}
