package repl

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sysrepl/lang"
)

var update = flag.Bool("update", false, "write what the shell prints into the transcripts and the docs")

// shell is a session whose two streams go to one buffer.
type shell struct {
	*Session
	out *strings.Builder
}

func newShell(options Options) shell {
	out := &strings.Builder{}
	options.Stdout, options.Stderr = out, out
	return shell{New(options), out}
}

// submit returns what the shell prints for some typed text.
func (s shell) submit(text string) string {
	s.out.Reset()
	s.Submit(context.Background(), text)
	return s.out.String()
}

// replay types what follows the prompts of a transcript, and returns the transcript that results.
func (s shell) replay(transcript string) string {
	var b strings.Builder
	lines := strings.Split(transcript, "\n")
	for i := 0; i < len(lines); i++ {
		text, ok := strings.CutPrefix(lines[i], lang.Prompt)
		if !ok {
			continue
		}
		if i > 0 && lines[i-1] == "" {
			b.WriteString("\n")
		}
		b.WriteString(lines[i] + "\n")
		for ; i+1 < len(lines) && strings.HasPrefix(lines[i+1], lang.MorePrompt); i++ {
			text += "\n" + strings.TrimPrefix(lines[i+1], lang.MorePrompt)
			b.WriteString(lines[i+1] + "\n")
		}
		b.WriteString(s.submit(text))
	}
	return b.String()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readText(path string) string { return string(must(os.ReadFile(path))) }

func writeText(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// inScratchFolder moves the test to a folder that has the examples and the cases.
func inScratchFolder(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	for to, from := range map[string]string{"tutorials/examples": "../tutorials/examples", "cases": "testdata/cases"} {
		if err := os.CopyFS(filepath.Join(dir, to), os.DirFS(from)); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(dir)
}

// golden checks that the file at path holds got, or makes it so under -update.
func golden(t *testing.T, path, got string) {
	t.Helper()
	if strings.Contains(got, "internal error") {
		t.Errorf("%s has an internal error", path)
	}
	if *update {
		writeText(t, path, got)
		return
	}
	want, have := strings.Split(readText(path)+"\x00", "\n"), strings.Split(got+"\x00", "\n")
	for i := range min(len(want), len(have)) {
		if want[i] != have[i] {
			t.Fatalf("%s:%d (go test ./repl -update rewrites it)\nwant %q\ngot  %q", path, i+1, want[i], have[i])
		}
	}
}

func eachFile(t *testing.T, pattern string, rewrite func(t *testing.T, text string) string) {
	t.Helper()
	paths := must(filepath.Glob(pattern))
	if len(paths) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			path := must(filepath.Abs(path))
			inScratchFolder(t)
			golden(t, path, rewrite(t, readText(path)))
		})
	}
}

func TestTranscripts(t *testing.T) {
	eachFile(t, "testdata/*.txt", func(_ *testing.T, text string) string {
		return newShell(Options{JSON: strings.Contains(text, "-- with --json")}).replay(text)
	})
}

var fenced = regexp.MustCompile("(?s)```(console|sysr)\n(.*?)```")

// In a page, the transcripts and the sysr blocks run in order, in one session. They run in an empty folder, since a reader
// may have only the program.
func TestDocsAreWhatTheShellPrints(t *testing.T) {
	for _, pattern := range []string{"../README.md", "../docs/*.md", "../tutorials/*.md"} {
		eachFile(t, pattern, func(t *testing.T, text string) string {
			t.Chdir(t.TempDir())
			s := newShell(Options{})
			return fenced.ReplaceAllStringFunc(text, func(block string) string {
				parts := fenced.FindStringSubmatch(block)
				if parts[1] == "console" {
					return "```console\n" + s.replay(parts[2]) + "```"
				}
				before := s.engine.Errors
				if out := s.submit(parts[2]); s.engine.Errors > before {
					t.Errorf("%s\n%s", block, out)
				}
				return block
			})
		})
	}
}

func TestCommandReference(t *testing.T) {
	escape := strings.NewReplacer("|", `\|`, "*", `\*`, "<", `\<`, "_", `\_`, "~", `\~`, "[", `\[`).Replace
	var b strings.Builder
	b.WriteString("# Commands\n\n<!-- Generated from the command table by: go test ./repl -update -->\n\n" +
		"A command's name may be cut to any unique prefix. Two operands are separated by their operator, a comma or a space.\n" +
		"Every command takes `--full`, which stops long output from being cut at the prompt.\n" +
		"A command that lists no JSON fields has `message`. [The command line](command-line.md) describes the JSON as a whole.\n")
	for _, g := range commands().Groups {
		b.WriteString("\n## " + g.Title + "\n")
		for _, c := range g.Commands {
			b.WriteString("\n### `" + c.Synopsis() + "`\n\n" + escape(c.Description()))
			if c.Short != "" {
				b.WriteString(" `:" + c.Short + "` is short for it.")
			}
			b.WriteString("\n")
			if len(c.Options) > 0 || c.Fields != "" {
				b.WriteString("\n")
			}
			for _, o := range c.Options {
				b.WriteString("- `" + o.Synopsis() + "`: " + escape(o.Summary) + "\n")
			}
			if c.Fields != "" {
				b.WriteString("- JSON: " + escape(c.Fields) + "\n")
			}
		}
	}
	golden(t, "../docs/commands.md", b.String())
}
