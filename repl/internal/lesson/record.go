package lesson

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"

	"sysrepl/repl/internal/files"
)

const recordVersion = 1

// stored is the file of a [Record].
type stored struct {
	Version int            `json:"version"`
	Last    string         `json:"last"`
	Done    map[string]int `json:"done"`
}

// Record tells how many tasks of each lesson a student has behind them. It
// reads its file anew for each question, so that several prompts can share it.
type Record struct {
	path     string // "" if there is no file, or it is not to be touched again
	fallback string // a file that is only read, for the lessons that the other does not list
	own      stored // what could not be written
}

// NewRecord returns the record that is kept at path, or only in memory if that is "".
// Progress that it lacks is looked for in the file fallback.
func NewRecord(path, fallback string) *Record { return &Record{path: path, fallback: fallback} }

// read returns all that is known. The error tells why the record's file could not be read.
func (r *Record) read() (stored, error) {
	fallback, _ := readStored(r.fallback) // it is never written, so a fault in it does no harm
	kept, err := readStored(r.path)
	all := stored{Version: recordVersion, Last: cmp.Or(r.own.Last, kept.Last, fallback.Last), Done: map[string]int{}}
	for _, part := range []stored{fallback, kept, r.own} {
		maps.Copy(all.Done, part.Done)
	}
	return all, err
}

// readStored returns the contents of a file. Without a file they are empty.
func readStored(path string) (s stored, err error) {
	info, err := os.Stat(path)
	switch {
	case path == "" || errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0:
		return s, nil
	case err != nil:
		return s, err
	case !info.Mode().IsRegular():
		return s, errors.New("it is not a regular file")
	}
	data, err := os.ReadFile(path)
	if err == nil && (json.Unmarshal(data, &s) != nil || s.Version != recordVersion || s.Done == nil) {
		return stored{}, errors.New("it is damaged, or a later release wrote it")
	}
	return s, err
}

// Done returns how many tasks of a lesson are done.
func (r *Record) Done(key string) int {
	s, _ := r.read()
	return max(0, s.Done[key])
}

// Last returns the lesson that was worked on most recently, or "".
func (r *Record) Last() string {
	s, _ := r.read()
	return s.Last
}

// Set records progress. If the file cannot take it, that is an error once,
// and from then on the record is kept in memory.
func (r *Record) Set(key string, done int) error {
	s, err := r.read()
	s.Done[key], s.Last = done, key
	if r.path != "" && err == nil {
		data, _ := json.MarshalIndent(s, "", "  ") // strings and numbers cannot fail
		folder, _ := filepath.Split(r.path)
		err = os.MkdirAll(cmp.Or(folder, "."), 0o700)
		if err == nil {
			err = files.Write(r.path, append(data, '\n'))
		}
	}
	if err != nil {
		err, r.path = fmt.Errorf("progress will not be saved in %s: %s", r.path, files.Reason(err)), ""
	}
	if r.path == "" {
		r.own = s
	}
	return err
}
