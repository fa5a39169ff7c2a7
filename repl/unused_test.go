package repl

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sysrepl/lang"
)

// declarationsOf returns a text without its assertions and commands, which take time.
func declarationsOf(text string) string {
	var kept []string
	for st := range lang.NewSource("text", text).Statements(commands()) {
		if written := st.Span.Text(); !strings.HasPrefix(written, "assert") && (!strings.HasPrefix(written, ":") || strings.HasPrefix(written, ":load")) {
			kept = append(kept, written)
		}
	}
	return strings.Join(kept, "\n")
}

func TestOurOwnCodeDrawsNoWarningOfUnusedValues(t *testing.T) {
	texts := map[string]string{}
	for _, path := range slices.Concat(must(filepath.Glob("../stdlib/*.sysr")), must(filepath.Glob("../tutorials/examples/*.sysr"))) {
		texts[path] = declarationsOf(readText(path))
	}
	for _, path := range must(filepath.Glob("../tutorials/*.md")) {
		for _, block := range fenced.FindAllStringSubmatch(readText(path), -1) {
			texts[path] += declarationsOf(block[2]) + "\n"
		}
	}
	const slip = "\ndef slip = fn x => { let x = (x, x); () }"
	for path, text := range texts {
		out := newShell(Options{}).submit(text + "\n:reset" + slip)
		if strings.Count(out, "is never used") > 1 || strings.Contains(out, "value is dropped") || !strings.Contains(out, "is never used") {
			t.Errorf("%s should draw only the warning about slip:\n%s", path, out)
		}
	}
}
