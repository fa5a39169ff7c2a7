package editors

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sysrepl/internal/tooltest"
)

// seen is what testdata/use.lua saw in Neovim.
type seen struct {
	Colours                                    map[string]string
	Slip                                       diagnostic
	Verdict, Counterexample, Hover, Definition string
}

type diagnostic struct{ Message, Marked string }

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	check(t, err)
	return string(content)
}

// install does what the manual tells a user of Neovim to do, in a new home folder.
func install(t *testing.T) {
	home := t.TempDir()
	programs := filepath.Join(home, "bin") + string(filepath.Separator)
	tooltest.Run(t, ".", "go", "build", "-o", programs, "sysrepl/cmd/sysrepl")
	t.Setenv("PATH", programs+string(filepath.ListSeparator)+os.Getenv("PATH"))
	for _, kind := range []string{"CONFIG", "DATA", "STATE", "CACHE"} {
		t.Setenv("XDG_"+kind+"_HOME", filepath.Join(home, kind))
	}

	block := regexp.MustCompile("(?s)```lua\r?\n(.*?)```").FindStringSubmatch(read(t, "../../docs/editors.md"))
	if block == nil {
		t.Fatal("the manual has no lines for Neovim")
	}
	config := filepath.Join(home, "CONFIG", "nvim")
	check(t, os.CopyFS(config, os.DirFS("neovim")))
	check(t, os.WriteFile(filepath.Join(config, "init.lua"), []byte(block[1]), 0o600))
}

func TestNeovimWithTheLinesOfTheManual(t *testing.T) {
	tooltest.Run(t, ".", "nvim", "--version") // without it, skip before building
	install(t)
	work := filepath.Join(t.TempDir(), "my designs")
	check(t, os.CopyFS(work, os.DirFS("testdata")))

	tooltest.Run(t, work, "nvim", "--headless", "-n", "design.sysr", "-c", "luafile use.lua", "-c", "cquit")

	var got seen
	check(t, json.Unmarshal([]byte(read(t, filepath.Join(work, "seen.json"))), &got))
	for _, c := range []struct{ what, got, want string }{
		{"the verdict", got.Verdict, "✓ ok"},
		{"the counterexample", got.Counterexample, "recv(w0)"},
		{"the error", got.Slip.Message, "did you mean recv?"},
		{"the type on hover", got.Hover, "send : WRLD × MSG → WRLD"},
		{"the comment on hover", got.Hover, "Puts a message on the wire."},
		{"the definition", got.Definition, "parts.sysr: send : WRLD"},
	} {
		if !strings.Contains(c.got, c.want) {
			t.Errorf("%s lacks %q:\n%s", c.what, c.want, c.got)
		}
	}
	// The slip and the renamed uses come after 𝒻, which is two units of UTF-16.
	if got.Slip.Marked != "ercv" {
		t.Errorf("the error marks %q", got.Slip.Marked)
	}
	for _, name := range []string{"design.sysr", "parts.sysr"} {
		want := strings.ReplaceAll(read(t, filepath.Join("testdata", name)), "send", "transmit")
		if renamed := read(t, filepath.Join(work, name)); renamed != want {
			t.Errorf("after the rename, %s is:\n%s", name, renamed)
		}
	}
	colours := map[string]string{
		"import": "sysreplStatement", `"parts.sysr"`: "sysreplString", "fn": "sysreplKeyword",
		"μ": "sysreplPrimitive", "∘": "sysreplOperator", "WRLD": "sysreplType",
	}
	if !maps.Equal(got.Colours, colours) {
		t.Errorf("the colours are %v", got.Colours)
	}
}
