//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

const (
	bracketedPasteOn  = "\x1b[?2004h"
	bracketedPasteOff = "\x1b[?2004l"
)

// modes switches the terminal between editing a line and running a command, and
// restores it at the end, even when a signal brings that about.
type modes struct {
	mu       sync.Mutex // held while the terminal is changed
	original unix.Termios
	fatal    chan os.Signal
}

func newModes() (*modes, error) {
	original, err := unix.IoctlGetTermios(unix.Stdin, getTermios)
	if err != nil {
		return nil, err
	}
	m := &modes{original: *original, fatal: make(chan os.Signal, 1)}
	for _, sig := range []os.Signal{unix.SIGTERM, unix.SIGHUP, unix.SIGQUIT} {
		if !signal.Ignored(sig) {
			signal.Notify(m.fatal, sig)
		}
	}
	go m.restoreOnSignal()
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
	show(os.Stdout, bracketedPasteOn)
	return unix.IoctlSetTermios(unix.Stdin, setTermios, mode)
}

// running makes Ctrl-C a signal. Other input waits, intact, for the next prompt;
// the original mode would cut long lines, lose Ctrl-D and echo into the output.
func (m *modes) running() {
	m.mu.Lock()
	defer m.mu.Unlock()
	_ = unix.IoctlSetTermios(unix.Stdin, setTermios, m.unbuffered()) // editing reports a lost terminal
}

// suspend stops the job as Ctrl-Z does, and returns to editing when it continues.
func (m *modes) suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	m.restore()
	if unix.Kill(0, unix.SIGTSTP) == nil {
		select {
		case <-continued:
		case <-time.After(200 * time.Millisecond): // without job control the signal is dropped
		}
	}
	_ = m.editing() // the next read reports a lost terminal
}

func (m *modes) close() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.restore()
	signal.Stop(m.fatal)
	close(m.fatal)
}

func (m *modes) restore() {
	_ = unix.IoctlSetTermios(unix.Stdin, setTermios, &m.original) // a lost terminal needs no restoring
	show(os.Stdout, bracketedPasteOff)
}
