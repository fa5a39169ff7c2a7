package analysis

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

// overlay is the disk, with the editor's unsaved texts laid over it. It notes what it is asked for.
type overlay struct {
	unsaved map[string]string
	texts   map[string]string
	sought  map[string]bool
}

func newOverlay(unsaved map[string]string) *overlay {
	return &overlay{unsaved: unsaved, texts: map[string]string{}, sought: map[string]bool{}}
}

func (o *overlay) Exists(file string) bool {
	o.sought[file] = true
	_, isOpen := o.unsaved[file]
	return isOpen || files.Exists(file)
}

func (o *overlay) Read(name, file string) (*lang.Source, error) {
	o.sought[file] = true
	if text, isOpen := o.unsaved[file]; isOpen {
		o.texts[file] = text
		return lang.Read(name, strings.NewReader(text))
	}
	src, text, err := ReadDisk(name, file)
	if err == nil {
		o.texts[file] = text
	}
	return src, err
}

// ReadDisk reads a regular file, and also returns its text as an editor would show it: decoded,
// and without a byte-order mark. It opens nothing else, since a pipe or a device may block for ever.
func ReadDisk(name, file string) (_ *lang.Source, text string, _ error) {
	info, err := os.Stat(file)
	if err != nil {
		return nil, "", err
	}
	if !info.Mode().IsRegular() {
		return nil, "", errors.New("it is not a regular file")
	}
	f, err := os.Open(file)
	if err != nil {
		return nil, "", err
	}
	defer func() { _ = f.Close() }()
	var raw bytes.Buffer
	src, err := lang.Read(name, io.TeeReader(io.LimitReader(f, info.Size()), &raw))
	if err != nil {
		return nil, "", err
	}
	if !utf8.Valid(raw.Bytes()) || bytes.IndexByte(raw.Bytes(), 0) >= 0 {
		return src, src.Whole().Text, nil
	}
	return src, strings.TrimPrefix(raw.String(), "\ufeff"), nil
}
