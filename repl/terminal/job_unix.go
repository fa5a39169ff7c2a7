//go:build unix

package terminal

import (
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// followJob hands the terminal back when the job is stopped, and takes it again when the job continues.
func (m *modes) followJob() {
	for sig := range m.job {
		switch {
		case sig == unix.SIGCONT:
			m.resume()
		case hasJobControl():
			m.release()
			// Go cannot give a signal that it has caught its default action again.
			_ = unix.Kill(os.Getpid(), unix.SIGSTOP) // a process may always signal itself
		}
	}
}

// release erases the line being edited, and restores the terminal.
func (m *modes) release() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.isEditing && !m.restored && !inBackground() {
		m.line.Clean()
	}
	m.restore()
}

// resume undoes release. After bg it leaves the terminal to the shell.
func (m *modes) resume() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.wanted != nil && !inBackground() {
		m.restored = true // even after SIGSTOP, since the shell has set its own mode
		_ = m.apply()     // the next read reports a lost terminal
		if m.isEditing {
			m.line.Refresh()
		}
	}
	select {
	case m.resumed <- struct{}{}:
	default:
	}
}

// suspend stops the whole job as Ctrl-Z does, and returns when it continues.
func (m *modes) suspend() {
	if !hasJobControl() {
		return
	}
	select {
	case <-m.resumed: // from an earlier stop
	default:
	}
	m.release()                    // before the shell hears of another process of the job
	_ = unix.Kill(0, unix.SIGTSTP) // a process may always signal its own group
	select {
	case <-m.resumed:
	case <-time.After(time.Second):
	}
}

// hasJobControl reports whether a shell has given the job a process group of its own.
// Otherwise nobody would continue it.
func hasJobControl() bool {
	session, errSession := unix.Getsid(0)
	group, errGroup := unix.Getpgid(0)
	return errSession == nil && errGroup == nil && group != session
}

// inBackground reports whether another job has the terminal.
func inBackground() bool {
	owner, errOwner := unix.IoctlGetInt(unix.Stdin, unix.TIOCGPGRP)
	group, errGroup := unix.Getpgid(0)
	return errOwner == nil && errGroup == nil && owner != 0 && owner != group
}
