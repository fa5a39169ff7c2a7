package repl

import (
	"context"
	"encoding/json"
	"strings"
	"testing"
	"time"
)

// withstands types some text, and checks that it meets no fault of ours, and that an error loses nothing.
func (s shell) withstands(t *testing.T, text string) {
	t.Helper()
	before, errors := s.engine.State, s.engine.Errors
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	s.out.Reset()
	s.Submit(ctx, text)
	out := s.out.String()
	if strings.Contains(out, "internal error") || strings.Contains(out, "%!") && !strings.Contains(text, "%") {
		t.Fatalf("%s\n%.1000s", text, out)
	}
	if s.engine.Errors > errors && !s.engine.Same(before) && s.engine.Guide == nil && len(s.OneLine(text)) == 1 {
		t.Fatalf("%s has failed, and changed the state", text)
	}
}

const assorted = `:load examples/echo
type Maybe(T) = Just(T) | Missing
def twice(f) = f ∘ f
def part = ⌈recv⌉ ∘ β
def open = ?hole ∘ recv
system Half : ~Link = ⌈κ₂ ∘ θ⌉(μ(?left ⊕ ?right))
:verify S, μ(ω)
:start P`

func TestEveryCommandWithstandsEveryOperand(t *testing.T) {
	t.Chdir(t.TempDir())
	operands := []string{
		"", "S", "P", "C", "P ⊛ C", "send", "id", "MSG", "Maybe", "Maybe(MSG)", "Just", "Link", "Id", "twice", "twice(id)", "part", "ω", "μ", "open", "Half",
		"?hole", "?x", "unknown", "0", "1", "2", "-1", "1.5", "99999999999999999999", "'a", "()", "(", `"a b"`, "fn x => x", "inl m", "=", ",", "×",
	}
	for _, options := range []Options{{Columns: func() int { return 20 }}, {JSON: true, ASCII: true}} {
		s := newShell(options)
		s.submit(assorted)
		start, settings := s.engine.State, s.engine.Settings
		try := func(text string) {
			s.engine.State, s.engine.Settings, s.engine.Quit = start, settings, false
			s.withstands(t, text)
			for line := range strings.Lines(s.out.String()) {
				if options.JSON && strings.HasPrefix(line, "{") && !json.Valid([]byte(line)) {
					t.Fatalf("%s gives %s", text, line)
				}
			}
		}
		heads := []string{"assert", "import", "def x =", "system X =", "type X =", "shape X ="}
		for _, c := range s.engine.Commands.All() {
			heads = append(heads, ":"+c.Name)
			for _, o := range c.Options {
				for _, a := range operands {
					try(":" + c.Name + " " + a + " --" + o.Name)
					try(":" + c.Name + " S, P --" + o.Name + " " + a)
					try(":" + c.Name + " " + a + " --" + o.Name + " 1")
				}
			}
		}
		for _, head := range heads {
			separators := []string{", "}
			if head == "assert" {
				separators = []string{" ≲ ", " : ", " = "}
			}
			for _, a := range operands {
				try(head + " " + a)
				try(head + " " + a + " calls nothing")
				try(head + " S " + a + " " + a + " " + a)
				for _, b := range operands[1:] {
					for _, separator := range separators {
						if options.JSON && head != ":save" { // which would only write many files
							try(head + " " + a + separator + b)
						}
					}
				}
			}
		}
	}
}

// impatient is cancelled once it has been asked some number of times.
type impatient struct {
	context.Context
	left *int
}

func (c impatient) Err() error {
	*c.left--
	if *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptAtAnyMomentLosesNothing(t *testing.T) {
	s := newShell(Options{})
	s.submit(":load examples/cpu\nopaque e : PC → PC + PC\ndef e0 = [inc, id] ∘ e\n" + each(0, 7, "def e@ = e# ∘ e#", "\n") +
		"\nsystem E = μ(⌈e8⌉ ∘ ω)\nsystem Unit = μ((⌈inc⌉ ∘ ω) ⊗ (⌈e⌉ ∘ ((⌈inc⌉ ∘ ω) ⊕ ω)))\n:start Spec")
	start := s.engine.State
	for _, text := range []string{
		":elab E", ":elab --all e6", ":eps --min E", ":ext μ(⌈e1 × e0⌉ ∘ ω)", ":sim E E", ":sim Spec Plain", ":verify Spec Plain --invariant --both",
		":verify Spec EarlyStore", "assert e5 = e4 ∘ e4", ":synth μ(⌈e1⌉ ∘ ω), Unit --as K", ":run Plain 3000 --full", ":cycle 1", ":eval e2", ":verilog E",
		":dot E", ":dot E --blocks", ":variants " + strings.Repeat("Instr × ", 5) + "Instr --full", ":load examples/datapath", ":tutorial 9", ":tutorial 5 --test",
	} {
		for patience := 1; ; patience += 1 + patience {
			s.engine.State = start
			s.out.Reset()
			left, errors := patience, s.engine.Errors
			s.Submit(impatient{t.Context(), &left}, text)
			out, failed := s.out.String(), s.engine.Errors > errors
			if failed && (!s.engine.Same(start) || !strings.Contains(out, "interrupted")) || strings.Contains(out, "internal error") {
				t.Fatalf("%s, after %d:\n%.1000s", text, patience, out)
			}
			contains(t, s.submit(":type σπ"), "σπ : ")
			if left >= 0 {
				break
			}
		}
	}
}
