package terminal

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"time"
)

const (
	keptLines     = 100_000 // how many lines a trimmed history has
	mostLines     = 120_000 // how many it may have before it is trimmed
	archiveSuffix = ".old"  // for the file that takes the others
)

// trim moves the oldest lines of a long history to the end of its archive.
//
// It works in place, so the file keeps its links, owner and mode, and a prompt
// that waits for the lock appends to the right file. Each line is written to its
// new place before its old one is overwritten.
func (h *history) trim() (err error) {
	info, err := os.Stat(h.path)
	if err != nil || !info.Mode().IsRegular() || info.Size() <= mostLines {
		return nil
	}
	f, err := os.OpenFile(h.path, os.O_RDWR, 0)
	if err != nil {
		return nil // appending fails too, and gives the warning
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	unlocked := lock(f)
	text, err := io.ReadAll(f)
	lines := bytes.Count(text, []byte("\n"))
	if err != nil || lines <= mostLines {
		return err
	}
	if unlocked != nil {
		return unlocked
	}
	kept := text
	for range lines - keptLines {
		_, kept, _ = bytes.Cut(kept, []byte("\n"))
	}
	archive := h.path + archiveSuffix
	if err := appendTo(archive, string(text[:len(text)-len(kept)])); err != nil {
		return err
	}
	if _, err := f.WriteAt(kept, 0); err != nil {
		return err
	}
	show(h.warnings, fmt.Sprintf("note: the oldest %d lines of the history have moved to %s\n", lines-keptLines, archive))
	return f.Truncate(int64(len(kept)))
}

// lock keeps other prompts from a file until it is closed. It waits for two
// seconds at most, since the holder may be a job that is stopped.
func lock(f *os.File) error {
	for giveUp := time.Now().Add(2 * time.Second); ; time.Sleep(5 * time.Millisecond) {
		err := tryLock(f)
		if !errors.Is(err, errLocked) || time.Now().After(giveUp) {
			return err
		}
	}
}
