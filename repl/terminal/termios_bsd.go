//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package terminal

import "golang.org/x/sys/unix"

// The requests that read and set a terminal's mode, keeping its pending input.
const getTermios, setTermios = unix.TIOCGETA, unix.TIOCSETA
