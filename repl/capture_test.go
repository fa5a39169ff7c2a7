package repl

import (
	"context"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/lang"
)

// probes are the arguments that templates are tried with. No random statement declares them.
const probes = "type Probe\nopaque probe : Probe → Probe\n"

// clashing makes random statements out of so few names that they keep meeting.
type clashing struct{ *rand.Rand }

func (c clashing) pick(choices ...string) string { return choices[c.IntN(len(choices))] }

// statement returns a statement, which may well be wrong. In a form, $f and $g are
// names of functions, $x and $y of variables, $T and $U of types, and $S of a system.
func (c clashing) statement() string {
	function := func() string { return c.pick("f", "f", "f'", "f''", "g", "g'", "σπ", "not", "x") }
	variable := func() string { return c.pick("x", "x'", "y", "f", "f'", "a", "test", "None'") }
	typ := func() string { return c.pick("A", "A", "A'", "B", "Bool") }
	form := c.pick(
		"opaque $f : Probe → Probe", "opaque $f, $g : Probe → Probe", "opaque $f : $T → $U", "type $T", "type $T = $U × 1", "type $T = Probe + 1",
		"type $T = $x | $y", "type $T = $x | $y(Probe)", "type Flag = False | True | None", "type Box($T) = $T × $U", "type $T = Box($U)",
		"shape Port($T) = Id^$T_$U", "shape Link = Port($T)_$U", "shape Then(F, $T) = F_$T^$U",
		"def $f = $g ∘ $h", "def $f = ⟨$g, $h⟩", "def $f = $g × ($h + id)", "def $f = δ₂", "def $f = π₁ ∘ σπ", "def $f : $T × $U → $T = π₁",
		"def $f × $g = ⟨$g ∘ π₂, $f ∘ π₁⟩", "def $f + $g = [κ₂ ∘ $f, κ₁ ∘ $g]", "def inl = κ₂", "def $f = $g ×′ ($h + id)",
		"def t($f) = $f ∘ $g", "def u($f) = t($f) ∘ $g", "def $f = t($g)", "def $f = u($g)", "def v($T) : $T × $U → $T = π₁",
		"def $f = fn ($x, $y) => ($y, $g($x))", "def $f = fn ($x, $y) => case $x { inl _ => $y | inr $z => $z }",
		"def $f = fn $x => ($x, $y)", "def $f = fn $x => case $x { $y => inl () | $z => inr $z }", "def t($f) = fn $x => { let $y = $f($x); $g($y) }",
		"def $f = choose", "def $f = fn $x => is_some($x)", "def $f = map_option($g)", "def part = ⌈$f⌉ ∘ β", "def stage($f) = ⌈t($f)⌉ ∘ α",
		"system $S = machine $x { input $y; output $f($x); next $y }", "system $S = machine ($x : $T) { output $x; next }",
		"system Delay($T) : (Id^$T)_$T = machine $x { output $x; input $y; next $y }", "system $S = Delay($T)", "system $S = ⌈$f⌉(S)",
		"system $S = machine $x { $y: output $x; $z: input $y; next $f($y) }", "system Wire($f) = machine { f: input $x; y: output $f($x); next }",
		"system $S = Wire($f)[f = $x]", "system $S = Delay($T)[$x]", "system Chain(S, $f) = network { S[y = $x], Wire($f)[f = $x] }",
		"system $S = Chain(Wire($f), $g)", "system $S = network { S[$x], Wire($f)[f = $y, y = $z] }",
		"system $S = network { Wire($f)[y = $x], Wire($g)[f = $x] }",
		"def $f = $g ∘ ?q", "def $f = fn $x => ($x, ?v)", ":fill ?q = $f", ":fill ?v = $x",
		"pure $f : Probe → Probe", "effect $f : Probe → Probe", "fair $f : Probe → Probe", "pure $x : 1 → Probe",
		"law $f($x) = $g($x)", "law probe($x) = $f($y)", "law probe($x) = probe(probe($x))", "law probe($x) = { let $y = probe($x); $g($y) }",
		"law ($x : $T) = if $x == $y then $y else $z", "law probe($x) = probe($y)",
		`import "std/bool"`, `import "std/option"`, `import "std/machines"`, `import "one"`, `import "two"`,
	)
	return strings.NewReplacer("$f", function(), "$g", function(), "$h", function(), "$x", variable(), "$y", variable(), "$z", variable(),
		"$T", typ(), "$U", typ(), "$S", c.pick("S", "S'")).Replace(form)
}

func quietSession(statements ...string) *Session {
	s := New(Options{Stdout: io.Discard, Stderr: io.Discard})
	for _, statement := range statements {
		s.Run(context.Background(), "-e", statement)
	}
	return s
}

// grow runs n random statements, and returns those that were accepted.
func (c clashing) grow(s *Session, n int) (accepted []string) {
	for range n {
		statement, trial := c.statement(), quietSession()
		trial.engine.State = s.engine.State
		trial.Run(context.Background(), "-e", statement)
		if trial.Status() == OK {
			accepted = append(accepted, statement)
			s.engine.State = trial.engine.State
		}
	}
	return accepted
}

// library returns a file of random declarations that loads without an error.
func (c clashing) library(path string) string {
	text := ""
	for range 8 {
		longer := text + c.statement() + "\n"
		if strings.Contains(longer, "import") || strings.Contains(longer, "?") {
			continue
		}
		src := lang.NewSource(path, probes+longer)
		src.Strict = true
		if _, _, err := lang.Prelude().DeclareAll(context.Background(), src); err == nil {
			text = longer
		}
	}
	return text
}

// spell writes a function out in primitives, without the code that shows and saves it.
func spell(p lang.Printer, f *kernel.Func) string {
	f = f.Unwrap()
	switch {
	case f.Kind() == kernel.Composition:
		return spell(p, f.Left()) + "." + spell(p, f.Right())
	case f.Right() != nil:
		return fmt.Sprintf("%d(%s, %s)", f.Kind(), spell(p, f.Left()), spell(p, f.Right()))
	case f.Kind() == kernel.Call:
		return fmt.Sprint(p.Name(f.Symbol()), "/", f.Role())
	case f.Symbol() != nil:
		return p.Name(f.Symbol())
	}
	return fmt.Sprint(f.Kind())
}

func spellLoop(p lang.Printer, g *kernel.Body) string {
	switch {
	case g == nil:
		return ""
	case g.Func() != nil:
		return spell(p, g.Func()) + "; " + spellLoop(p, g.Left())
	}
	return fmt.Sprintf("%d(%s, %s)", g.Kind(), spellLoop(p, g.Left()), spellLoop(p, g.Right()))
}

// sense is what an expression stands for.
type sense struct{ term, typing string }

// meaning spells what a definition stands for in env. A template has a sense for each probe that it takes.
func meaning(p lang.Printer, env *lang.Env, d lang.Definition) map[string]sense {
	uses := []string{d.Name}
	switch {
	case strings.HasPrefix(d.Name, "×") || strings.HasPrefix(d.Name, "+"):
		uses = []string{"probe " + d.Name + " id"}
	case d.Template:
		uses = nil
		for _, args := range []string{"(probe)", "(κ₁)", "(Probe)", "(Id, Probe)", "(Probe, Probe)", "(μ(α ∘ β ∘ ω)[f, y], probe)"} {
			uses = append(uses, d.Name+args)
		}
	}
	senses := map[string]sense{}
	for _, use := range uses {
		for st := range lang.NewSource("use", "def x = "+use).Statements(nil) {
			t, err := env.Term(context.Background(), must(st.Declaration()).Body, d.Term.Sort)
			switch p := p.Expanded(); {
			case err != nil:
				continue
			case t.Func != nil:
				senses[use] = sense{spell(p, t.Func), fmt.Sprint(p.Typing(t))}
			case t.Body != nil:
				senses[use] = sense{spellLoop(p, t.Body), fmt.Sprint(p.Typing(t))}
			case t.System != nil:
				senses[use] = sense{spell(p, t.System.Init()) + "; " + spellLoop(p, t.System.Body()), fmt.Sprint(p.Typing(t))}
			default:
				senses[use] = sense{term: p.Term(t)}
			}
		}
	}
	return senses
}

// lawsOf spells the laws of env, without their repeats.
func lawsOf(env *lang.Env, p lang.Printer) map[string]bool {
	laws := map[string]bool{}
	for _, law := range env.Laws() {
		left, right := law.Sides()
		laws[spell(p.Expanded(), left)+" = "+spell(p.Expanded(), right)+" on "+p.Expanded().Type(left.Dom())] = true
	}
	return laws
}

func TestWhatIsShownOrSavedMeansTheSame(t *testing.T) {
	ctx, compared, lawsCompared := context.Background(), 0, 0
	for seed := range uint64(20) {
		t.Chdir(t.TempDir())
		c := clashing{rand.New(rand.NewPCG(seed, 0))}
		one, two := c.library("one"), c.library("two")
		writeText(t, "one.sysr", one)
		writeText(t, "two.sysr", two)
		s := quietSession(probes, "type A, B", "opaque f, g : Probe → Probe")
		story := strings.Join(c.grow(s, 60), "\n")
		fail := func(format string, args ...any) {
			t.Helper()
			t.Fatalf("seed %d: %s\n\nafter:\n%s\n\none:\n%s\ntwo:\n%s", seed, fmt.Sprintf(format, args...), story, one, two)
		}
		s.Run(ctx, "-e", ":save saved.sysr")
		var errors strings.Builder
		loaded := New(Options{Stdout: &errors, Stderr: &errors})
		loaded.Load(ctx, "saved.sysr")
		if s.Status() != OK || loaded.Status() != OK {
			fail("it is not saved and loaded: %s", errors.String())
		}
		laws := lawsOf(s.engine.Env, s.engine.Printer())
		if got := lawsOf(loaded.engine.Env, loaded.engine.Printer()); !maps.Equal(got, laws) {
			fail("the laws %v are loaded as %v", laws, got)
		}
		lawsCompared += len(laws)
		for _, d := range s.engine.Env.Definitions() {
			if d.IsLaw() {
				env, _, err := s.engine.Env.DeclareAll(ctx, lang.NewSource("shown", d.Statement))
				if err != nil || !maps.Equal(lawsOf(env, s.engine.Printer()), laws) {
					fail("%s does not read back as itself: %v", d.Statement, err)
				}
				continue
			}
			want := meaning(s.engine.Printer(), s.engine.Env, d)
			if got := meaning(loaded.engine.Printer(), loaded.engine.Env, d); !maps.Equal(got, want) {
				fail("%s was %s, and is loaded as %s", d.Statement, want, got)
			}
			if len(want) > 0 {
				compared++
			}
			if d.Opaque {
				continue
			}
			typeMayDiffer := d.Term.HasHole() || d.Term.Sort == lang.BodySort || d.Term.Sort >= lang.FuncSort && len(s.engine.Printer().Typing(d.Term).Where) > 0
			for _, shown := range []string{d.Statement, s.engine.Env.Core(ctx, d), lang.ASCII(s.engine.Env.Core(ctx, d))} {
				env, _, err := s.engine.Env.DeclareAll(ctx, lang.NewSource("shown", shown))
				if err != nil {
					fail("%s cannot be read back: %v", shown, err)
				}
				got := meaning(s.engine.Printer(), env, d)
				for use, w := range want {
					if g := got[use]; g.term != w.term || g.typing != w.typing && (shown == d.Statement || !typeMayDiffer) {
						fail("after %s, %s is %s, not %s", shown, use, g, w)
					}
				}
			}
		}
	}
	if compared < 300 || lawsCompared < 25 {
		t.Errorf("only %d meanings and %d laws were compared", compared, lawsCompared)
	}
}
