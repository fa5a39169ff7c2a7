package repl

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sysrepl/lang"
)

// wholeSeeds declare all that they use, so that a change to one still reaches the checker and the commands.
var wholeSeeds = []string{
	"type R = (k: K, n: Fin(3))\ndef h = fn (r : R, m) => if r.n == 2 then m[r.k := r(n = r.n + 1)] else m\n:eval h\n:verilog h",
	"law u(u(x)) = u(x)\nsystem X = machine k { next u(k) }\nsystem Y = machine k { next u(u(k)) }\n:verify X ≲ Y --both --invariant\n:start --counterexample\n:step",
	"system X(F) = machine k { o: output F(k); next }\nsystem Y = machine (k : K), (v : V) { i: input k; next }\n" +
		"system J(A, B) = network { A[o = m], B[i = m] }\n:type J(X(fn k => u(k)), Y)\n:dot network { ⌈π₁⌉(X(u))[o = i], Y }",
	"system X = machine (k : K), (v : V) { input k; next }\nsystem Y = machine (k : K), (v : V), (e : K) { output k; next }\n:compose X Y\n:eps X\n:synth X, μ(ω)",
	"system X : Id_K + Id = machine k, n = (0 : Fin(2)) { select ok(k) { inl _ => output k; next (u(k), n + 1) | _ => let k = u(k); next } }\n:run X\n:ports X",
	"fair c : K → 1 + 1\neffect e : K → K\nsystem X = machine k { case c(k) { inl _ => let k = e(k); () | _ => () }; next }\nassert X ≲ X",
	"system X = μ(⌈δ₁⌉ ∘ ((β ∘ ω) ⊕ (α ∘ ⌈u × id⌉ ∘ ω)))\nsystem Y = μ([u] ∘ ω * ω)",
	"system X = machine k { next u(k) }\nsystem Y = machine k { offer { next u(k) | next } }\n:synth X, Y --as Z\nassert Z solves X, Y",
}

// The other seeds are the statements of the transcripts, a few at a time.
func FuzzSession(f *testing.F) {
	for _, path := range must(filepath.Glob("testdata/*.txt")) {
		for statements := range slices.Chunk(New(Options{}).OneLine(readText(path)), 4) {
			f.Add(strings.Join(statements, "\n"))
		}
	}
	f.Add("\x80\xa9")
	for _, seed := range wholeSeeds {
		f.Add("type K, V\nopaque u : K → K\npure ok : K → 1 + 1\n" + seed)
	}
	scratch := f.TempDir()
	base := newShell(Options{})
	base.submit(assorted)
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, `/\`) {
			t.Skip("it could name a file outside the scratch folder")
		}
		t.Chdir(scratch)
		s := newShell(Options{})
		s.engine.State, s.engine.Settings.Budget = base.engine.State, 2000
		s.Unfinished(text)
		s.Complete(text)
		s.withstands(t, text)
		s.withstands(t, ":env\n:goals\n:trace")
	})
}

func FuzzLesson(f *testing.F) {
	f.Add(readText("../tutorials/examples/lesson.md"), "def twice = f")
	f.Add("# T\n- a `b` *c*\n\n|x|\n```console\n"+lang.Prompt+":start μ(ω)\n```\nGo.\n<details><summary>Solution</summary>\n```sysr\n:step\n```\n</details>", ":cycle")
	scratch := f.TempDir()
	f.Fuzz(func(t *testing.T, page, answer string) {
		if strings.ContainsAny(strings.ReplaceAll(page, "</", "")+answer, `/\`) || strings.Contains(page, "..") {
			t.Skip("it could name a file outside the scratch folder")
		}
		t.Chdir(scratch)
		writeText(t, "lesson.md", page)
		s := newShell(Options{})
		for _, text := range []string{":tutorial lesson.md --test", ":tutorial lesson.md", answer, ":task", ":hint", ":solution", ":skip", answer} {
			s.withstands(t, text)
		}
	})
}
