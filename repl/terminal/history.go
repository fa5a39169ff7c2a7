package terminal

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// historyTail is how many bytes at the end of the history file are read for recall.
const historyTail = 256 << 10

// HistoryFile returns where history is kept: $SYSREPL_HISTORY, or else a [StateFile].
func HistoryFile() string {
	if path := os.Getenv("SYSREPL_HISTORY"); path != "" {
		return path
	}
	return StateFile("history")
}

// StateFile returns the path of a file that lasts between sessions, or "" if the user has no folder for such state.
func StateFile(name string) string {
	dir, err := stateDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "sysrepl", name)
}

func stateDir() (string, error) {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}

// history is a file with one entry a line. Several prompts can share it,
// since each locks it to append or to trim.
type history struct {
	path     string // "" when there is no file, or it could not be written
	warnings io.Writer
}

// load returns the latest entries, oldest first, and makes sure the file can be written.
func (h *history) load() []string {
	if h.path == "" {
		return nil
	}
	if err := h.trim(); err != nil {
		show(h.warnings, fmt.Sprintf("warning: the history is long, and cannot be trimmed: %v\n", err))
	}
	tail := readTail(h.path)
	if tail == "" || strings.HasSuffix(tail, "\n") {
		h.write("")
	} else {
		h.write("\n")
	}
	entries := strings.Split(strings.ReplaceAll(tail, "\r\n", "\n"), "\n")
	if len(tail) == historyTail {
		return entries[1:] // the first may have lost its beginning
	}
	return entries
}

func (h *history) add(entries []string) {
	if len(entries) > 0 {
		h.write(strings.Join(entries, "\n") + "\n")
	}
}

// write appends text. The first failure gives a warning and is the last attempt.
func (h *history) write(text string) {
	if h.path == "" {
		return
	}
	if err := appendTo(h.path, text); err != nil {
		show(h.warnings, fmt.Sprintf("warning: history will not be saved: %v\n", err))
		h.path = ""
	}
}

func appendTo(path, text string) error {
	folder, _ := filepath.Split(path)
	if err := os.MkdirAll(cmp.Or(folder, "."), 0o700); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_ = lock(f) // where there are no locks, nobody trims either
	_, err = f.WriteString(text)
	if closeErr := f.Close(); err == nil {
		return closeErr
	}
	return err
}

// readTail returns the last historyTail bytes of a regular file, or "" if it cannot.
func readTail(path string) string {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = f.Close() }()
	tail := make([]byte, min(info.Size(), historyTail))
	n, err := f.ReadAt(tail, info.Size()-int64(len(tail)))
	if err != nil && !errors.Is(err, io.EOF) {
		return ""
	}
	return string(tail[:n])
}
