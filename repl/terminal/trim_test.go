package terminal

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

func numberedLines(prefix string, n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintln(&text, prefix, i)
	}
	return text.String()
}

func writeHistory(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// contents returns the text of a file, or "" if there is none.
func contents(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

func TestALongHistoryIsTrimmedAndLosesNoLine(t *testing.T) {
	for lines, kept := range map[int]int{mostLines: mostLines, mostLines + 1: keptLines, 400_000: keptLines} {
		old := numberedLines("old", lines)
		var notes strings.Builder
		h := history{path: writeHistory(t, old), warnings: &notes}
		h.load()
		if got := strings.Count(contents(h.path), "\n"); got != kept || contents(h.path+archiveSuffix)+contents(h.path) != old {
			t.Errorf("of %d lines, %d are kept", lines, got)
		}
		if strings.Contains(notes.String(), archiveSuffix) != (kept < lines) {
			t.Errorf("for %d lines it says %q", lines, &notes)
		}
	}
}

func TestPromptsMayAppendWhileOthersTrim(t *testing.T) {
	old, typed := numberedLines("old", 400_000), numberedLines("new", 2000)
	path := writeHistory(t, old)
	var prompts sync.WaitGroup
	for range 3 {
		prompts.Go(func() { (&history{path: path, warnings: io.Discard}).load() })
	}
	open := history{path: path, warnings: io.Discard}
	for line := range strings.Lines(typed) {
		open.write(line)
	}
	prompts.Wait()
	if archive := contents(path + archiveSuffix); archive == "" || archive+contents(path) != old+typed {
		t.Error("lines were lost or repeated")
	}
}

func TestAHistoryStaysWholeIfItsArchiveCannotBeWritten(t *testing.T) {
	old := numberedLines("old", mostLines+1)
	var notes strings.Builder
	h := history{path: writeHistory(t, old), warnings: &notes}
	if err := os.Mkdir(h.path+archiveSuffix, 0o700); err != nil {
		t.Fatal(err)
	}
	h.load()
	h.add([]string{"new"})
	if contents(h.path) != old+"new\n" || !strings.Contains(notes.String(), "cannot be trimmed") {
		t.Errorf("it says %q", &notes)
	}
}
