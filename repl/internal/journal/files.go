package journal

import (
	"io/fs"
	"os"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

// recordedFiles is the file system. It puts each text that is read into the journal's pending entry.
type recordedFiles struct{ journal *Journal }

func (recordedFiles) Exists(file string) bool { return files.Exists(file) }

func (r recordedFiles) Read(name, file string) (*lang.Source, error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	src, err := lang.Read(name, f)
	if err == nil && r.journal.Running() {
		r.journal.pending.Files[file] = src.Whole().Text
	}
	return src, err
}

// keptFiles are the files as an entry read them.
type keptFiles map[string]string

func (k keptFiles) Exists(file string) bool {
	_, ok := k[file]
	return ok
}

func (k keptFiles) Read(name, file string) (*lang.Source, error) {
	if !k.Exists(file) {
		return nil, fs.ErrNotExist
	}
	return lang.Read(name, strings.NewReader(k[file]))
}
