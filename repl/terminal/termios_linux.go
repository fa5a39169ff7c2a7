package terminal

import "golang.org/x/sys/unix"

// The requests that read and set a terminal's mode, keeping its pending input.
const getTermios, setTermios = unix.TCGETS, unix.TCSETS
