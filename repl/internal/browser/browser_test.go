package browser

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/command/export"
	"sysrepl/repl/internal/command/goals"
	"sysrepl/repl/internal/command/session"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/command/stepping"
	"sysrepl/repl/internal/command/synthesis"
	"sysrepl/repl/internal/command/terms"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/tutor"
)

// client stands for the page. It counts the searches that its session runs.
type client struct {
	requests chan string
	events   chan event
	snapshot string
	searches int
}

func (c *client) Write(message []byte) (int, error) {
	var e event
	err := json.Unmarshal(message, &e)
	c.events <- e
	return len(message), err
}

func newClient(t *testing.T) *client {
	c := &client{requests: make(chan string), events: make(chan event)}
	counted := func(run func(*engine.Call) (engine.Result, error)) func(*engine.Call) (engine.Result, error) {
		return func(call *engine.Call) (engine.Result, error) {
			if !call.Session.Nested {
				c.searches++
			}
			return run(call)
		}
	}
	searches := slices.Concat(similarity.Commands(), synthesis.Commands())
	for _, command := range searches {
		command.Run = counted(command.Run)
	}
	all := slices.Concat(searches, tutor.Commands(), terms.Commands(), stepping.Commands(), goals.Commands(), export.Commands(), session.Commands())
	table := engine.Table{Groups: []engine.Group{{Commands: all}}, Expression: terms.Expression, Assertion: counted(assertion.Run)}
	go Serve(t.Context(), c.requests, c, Options{Commands: table})
	t.Cleanup(func() { close(c.requests) })
	return c
}

// ask returns what a request prints, and the place in the lesson after it.
func (c *client) ask(kind requestKind, text string) string {
	c.requests <- engine.Encode(request{kind, text, 80})
	var printed strings.Builder
	for {
		switch e := <-c.events; e.Kind {
		case stdoutEvent, stderrEvent:
			printed.WriteString(e.Text)
		case snapshotEvent:
			c.snapshot = e.Text
		case answerEvent:
			if e.Answer.Lesson != nil && kind == submitRequest {
				printed.WriteString(engine.Encode(e.Answer.Lesson))
			}
			return printed.String()
		}
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

const basics = "type A\nopaque f : A → A\n"

func TestARestoredSessionIsTheSame(t *testing.T) {
	for name, typed := range map[string]string{
		"redefinitions": basics + "def g = f\ndef h = g\ndef g = id\nnonsense\n:set budget 77",
		"undo":          basics + "system S = μ(⌈f⌉ ∘ ω)\n:start S\n:step\n:undo\ndef g = f\n:undo\n:reset\n:undo\ndef h = f",
		"files":         ":load main\ndef g = f\n:load main\n:reload",
		"searches":      ":load examples/echo\n:verify S ≲ P ⊛ C\n:synth S, P --as K\ndef after = send",
		"script":        ":load script",
		"holes":         basics + "def g : A → A = ?x\n:fill ?x f",
		"lesson":        basics + ":tutorial 2\n:skip\ndef mine = id\n:skip",
		"lesson closed": basics + ":tutorial 2\n:skip\n:tutorial stop\ndef g = f",
		"lesson again":  ":tutorial 2\n:skip\n:tutorial 3\n:tutorial 2",
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			write(t, "lib.sysr", basics)
			write(t, "main.sysr", "import \"lib\"\nlaw f(f(x)) = x\nassert f = f")
			write(t, "script.sysr", "import \"examples/echo\"\n:synth S, P\n:synth S, P --as K\n:start S\n:undo\n:verilog K --out k.v\nassert S ≲ P ⊛ K")
			first := newClient(t)
			first.ask(submitRequest, typed)
			for _, path := range []string{"lib.sysr", "main.sysr", "script.sysr", "k.v"} {
				write(t, path, "")
			}

			second := newClient(t)
			if said := second.ask(restoreRequest, first.snapshot); said != "" || second.searches > 0 {
				t.Errorf("the restore ran %d searches, and said %q", second.searches, said)
			}
			if data, _ := os.ReadFile("k.v"); len(data) > 0 {
				t.Error("the restore wrote a file")
			}
			// Loading the emptied file takes its names and laws away again.
			for _, probe := range []string{":env\n:set\n:goals", ":tutorial stop\n:env", ":load main\n:env"} {
				if want, got := first.ask(submitRequest, probe), second.ask(submitRequest, probe); got != want {
					t.Errorf("%s gives\n%s\nand not\n%s", probe, got, want)
				}
			}
		})
	}
}

func TestASnapshotKeepsOnlyTheLastVersionOfAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	c := newClient(t)
	for _, name := range []string{"early", "late"} {
		write(t, "main.sysr", "type "+name)
		c.ask(submitRequest, ":load main")
	}
	if strings.Contains(c.snapshot, "early") || !strings.Contains(c.snapshot, "late") {
		t.Error(c.snapshot)
	}
}

func TestADamagedSnapshotIsReported(t *testing.T) {
	first := newClient(t)
	first.ask(submitRequest, basics+"def g = f\ndef h = id")
	for snapshot, want := range map[string]string{"{": "damaged", strings.Replace(first.snapshot, "g = f", "g = k", 1): "k is not defined"} {
		if said := newClient(t).ask(restoreRequest, snapshot); !strings.Contains(said, want) {
			t.Errorf("got %q, want %q", said, want)
		}
	}
}
