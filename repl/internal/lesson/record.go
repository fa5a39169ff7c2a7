package lesson

import (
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
	path string // "" if there is no file, or it is not to be touched again
	own  stored // what could not be written
}

// NewRecord returns the record that is kept at path, or only in memory if that is "".
func NewRecord(path string) *Record { return &Record{path: path, own: stored{Done: map[string]int{}}} }

func (r *Record) read() (s stored, err error) {
	if r.path != "" {
		if s, err = readStored(r.path); err != nil {
			s = stored{}
		}
	}
	if s.Version = recordVersion; s.Done == nil {
		s.Done = map[string]int{}
	}
	if maps.Copy(s.Done, r.own.Done); r.own.Last != "" {
		s.Last = r.own.Last
	}
	return s, err
}

func readStored(path string) (s stored, err error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0:
		return s, nil
	case err != nil:
		return s, err
	case !info.Mode().IsRegular():
		return s, errors.New("it is not a regular file")
	}
	data, err := os.ReadFile(path)
	if err == nil && (json.Unmarshal(data, &s) != nil || s.Version != recordVersion) {
		err = errors.New("it is damaged, or a later release wrote it")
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
		if err = os.MkdirAll(filepath.Dir(r.path), 0o700); err == nil {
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
