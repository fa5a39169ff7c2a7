package repl

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// mustPass submits some statements, of which the last is an assertion that has to pass.
func (s shell) mustPass(t *testing.T, text string) {
	t.Helper()
	lines := strings.Split(text, "\n")
	s.submit(strings.Join(lines[:len(lines)-1], "\n"))
	if out := s.submit(lines[len(lines)-1]); !strings.HasPrefix(out, "ok:") {
		t.Fatalf("%s\ngave\n%s", text, out)
	}
}

func TestSavedRecordsKeepTheirMeaning(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "other.sysr", "type Swapped = (right: A, left: A)\ndef theirs = fn p => p.left\n")
	s := newShell(Options{})
	s.submit(`type A
type Pair = (left: A, right: A)
def get = fn left => left.left
def set = fn (p, right) => p(right = right)
def typed = fn (p : Pair) => p.right
def build = fn (right, left) => Pair(left = left, right = right)
import "other.sysr"
type Side = left | right
type Pair = (right: A, left: A)
:save saved.sysr`)
	loaded := newShell(Options{})
	loaded.submit(":load saved.sysr")
	for _, claim := range []string{
		"get = (π₁ : A × A → A)", "theirs = (π₂ : A × A → A)", "typed = (π₂ : A × A → A)",
		"build = (σπ : A × A → A × A)", "set = (π₁ × id : (A × A) × A → A × A)",
	} {
		s.mustPass(t, "assert "+claim)
		loaded.mustPass(t, "assert "+claim)
	}
}

func TestAStudentsRecordCannotChangeAnAuthorsField(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "lesson.md", "# Fields\n\n```sysr\ntype A\ntype Pair = (left: A, right: A)\n```\n\nDefine `swap`.\n\n"+
		"<details><summary>Solution</summary>\n\n```sysr\ndef swap : Pair → Pair = σπ\n```\n\n</details>\n"+
		"<details><summary>Check</summary>\n\n```sysr\nassert (fn p => swap(p).left) = (π₂ : Pair → A)\n```\n\n</details>\n\nAll is well.\n")
	s := newShell(Options{})
	s.submit(":tutorial lesson.md")
	if out := s.submit("type Mine = (right: A, left: A)\ndef swap : Pair → Mine = id"); strings.Contains(out, "All is well") {
		t.Errorf("the identity passed for a swap:\n%s", out)
	}
	if out := s.submit("def swap : Pair → Mine = σπ"); !strings.Contains(out, "All is well") {
		t.Errorf("a swap did not pass:\n%s", out)
	}
}

// randomPattern returns a pattern for a tree of sums and pairs, and the patterns without alternatives that it stands for.
func randomPattern(r *rand.Rand, depth int) (text string, plain []string) {
	switch pick := r.IntN(8); {
	case depth == 0 || pick == 0 && depth < 4:
		return "_", []string{"_"}
	case pick == 1 && depth > 1:
		a, as := randomPattern(r, depth)
		b, bs := randomPattern(r, depth)
		return "(" + a + " | " + b + ")", append(as, bs...)
	case depth%2 == 0:
		a, as := randomPattern(r, depth-1)
		b, bs := randomPattern(r, depth-1)
		for _, first := range as {
			for _, second := range bs {
				plain = append(plain, "("+first+", "+second+")")
			}
		}
		return "(" + a + ", " + b + ")", plain
	}
	side := []string{"inl", "inr"}[r.IntN(2)]
	a, as := randomPattern(r, depth-1)
	for _, payload := range as {
		plain = append(plain, side+"("+payload+")")
	}
	return side + "(" + a + ")", plain
}

func TestAlternativesMatchWhatOneOfThemDoes(t *testing.T) {
	r, s, compared := rand.New(rand.NewPCG(1, 2)), newShell(Options{}), 0
	s.submit("type Two = (1 + 1) × (1 + 1)\ntype Tree = (Two + Two) × (Two + Two)")
	for range 150 {
		first, firsts := randomPattern(r, 4)
		second, seconds := randomPattern(r, 4)
		third, thirds := randomPattern(r, 4)
		out := s.submit(fmt.Sprintf("def f = fn (x : Tree) => case x { %s | %s => inl () | %s => inr inl () | _ => inr inr () }", first, second, third))
		if strings.Contains(out, "never reached") {
			continue
		}
		// The extra component keeps the second arm of each case in reach.
		const try = "case (x, inl ()) { (%s, inl _) => %s | _ => %s }"
		want := "inr inr ()"
		for _, p := range thirds {
			want = fmt.Sprintf(try, p, "inr inl ()", want)
		}
		for _, p := range append(firsts, seconds...) {
			want = fmt.Sprintf(try, p, "inl ()", want)
		}
		s.mustPass(t, "assert f = fn (x : Tree) => "+want)
		compared++
	}
	if compared < 20 {
		t.Errorf("only %d cases were compared", compared)
	}
}

func TestTheProcessorExamples(t *testing.T) {
	t.Parallel()
	for _, bug := range []string{"OnePath", "OldestWins", "HalfStall"} {
		newShell(Options{}).mustPass(t, "import \"examples/risc\"\nassert Spec ≴ "+bug)
	}
	newShell(Options{}).mustPass(t, "import \"examples/risc\"\nassert Spec ≲ Impl")
	newShell(Options{}).mustPass(t, "import \"examples/cache\"\nassert Spec ≲ Impl")
	newShell(Options{}).mustPass(t, "import \"examples/cache\"\nassert Spec ≴ Forgetful")
}
