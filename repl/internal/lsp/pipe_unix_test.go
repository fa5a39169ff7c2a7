//go:build unix

package lsp_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func TestAPipeIsNotImported(t *testing.T) {
	e := start(t)
	if err := unix.Mkfifo(filepath.Join(e.folder, "pipe.sysr"), 0o600); err != nil {
		t.Fatal(err)
	}
	e.open("untitled:1", "import \"pipe\"\n")
	if d := e.expect("untitled:1", "0:7-13 cannot read"); !strings.HasSuffix(d[0].Message, "not a regular file") {
		t.Error(d[0].Message)
	}
}
