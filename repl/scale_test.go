package repl

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// Families of large pairs Spec, Impl.

func each(from, to int, format string, separator string) string {
	var parts []string
	for i := from; ; i += min(1, max(-1, to-from)) {
		parts = append(parts, strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1)).Replace(format))
		if i == to {
			return strings.Join(parts, separator)
		}
	}
}

// stages is a pipeline of n stages, against one item a cycle.
func stages(n int, item, take string) string {
	return fmt.Sprintf(`type SRC, DST, D
opaque get : SRC → SRC × %s
opaque put : DST × D → DST
opaque %s : D → D
def take = %s
def emit = [put, π₁] ∘ δ₁
def regroup = ⟨⟨π₁, π₁ ∘ π₂⟩, π₂ ∘ π₂⟩
def ungroup = ⟨π₁ ∘ π₁, ⟨π₂ ∘ π₁, π₂⟩⟩
def shift%[4]d = σπ
def empty%[4]d = θ
%s
system Spec = μ(⌈(id × emit ∘ σπ ∘ ((%s + id) × id)) ∘ ungroup ∘ (take × id)⌉ ∘ ω)
def advance = ⟨emit ∘ ⟨π₁, π₂ ∘ π₂⟩, π₁ ∘ π₂⟩ ∘ (id × shift1) ∘ ⟨π₁ ∘ π₂, ⟨π₁, π₂ ∘ π₂⟩⟩
system Impl = ⌈id × ⟨id, empty1⟩⌉(μ(⌈(id × advance) ∘ ungroup ∘ (take × id)⌉ ∘ ω))
`, item, each(1, n, "f#", ", "), take, n+1,
		each(n, 1, "def shift# = regroup ∘ (id × shift@ ∘ ((f# + id) × id))\ndef empty# = ⟨κ₂ ∘ θ, empty@⟩", "\n"), each(n, 1, "f#", " ∘ "))
}

func pipeline(n int) string { return stages(n, "D", "(id × κ₁) ∘ get") }

func bubbles(n int) string { return stages(n, "(D + 1)", "get") }

func brokenPipeline(n int) string {
	return strings.Replace(bubbles(n), fmt.Sprintf("((f%d + id) × id))\n", n), "((id + id) × id))\n", 1)
}

// parallel is n independent lanes, which the two systems serve in opposite orders.
func parallel(n int, declarations, work string) string {
	return "type A\n" + each(1, n, declarations, "\n") + "\n" + each(n, n, "def down# = "+work+"\ndef up# = "+work, "") + "\n" +
		each(n-1, 1, "def down# = (id × down@) ∘ ("+work+" × id)\ndef up# = ("+work+" × id) ∘ (id × up@)", "\n") +
		"\nsystem Spec = μ(⌈down1⌉ ∘ ω)\nsystem Impl = μ(⌈up1⌉ ∘ ω)\n"
}

func reversal(n int) string { return parallel(n, "opaque f# : A → A", "f#") }

func lanes(n int) string {
	return parallel(n, "opaque f# : A → A + A\nopaque g# : A → A", "[g#, id] ∘ f#")
}

// lock stops for good after one particular sequence of n outcomes.
func lock(n int) string {
	step := strings.Repeat("κ₂ ∘ ", n) + "id"
	for i := n - 1; i >= 0; i-- {
		on := strings.Repeat("κ₂ ∘ ", i+1) + map[bool]string{true: "κ₁", false: "id"}[i < n-1]
		step = fmt.Sprintf("[%s ∘ poll,\n%s]", [2]string{"[κ₁, " + on + "]", "[" + on + ", κ₁]"}[i*i/3%2], step)
	}
	return "type W\nopaque poll : W → W + W\nsystem Spec = μ(⌈[id, id] ∘ poll⌉ ∘ ω)\nsystem Impl = ⌈κ₁⌉(μ(⌈" + step + "⌉ ∘ ω))\n"
}

var families = []struct {
	name    string
	source  func(int) string
	verdict string
	sizes   []int // the second is tested
}{
	{"pipeline", pipeline, "holds", []int{16, 64, 256}},
	{"lanes", lanes, "holds", []int{16, 64, 256}},
	{"reversal", reversal, "holds", []int{64, 256, 1024}},
	{"lock", lock, "fails", []int{6, 24, 96}},
	{"bubbles", bubbles, "holds", []int{16, 64, 256}},
	{"broken-pipeline", brokenPipeline, "fails", []int{8, 12, 48}},
}

func TestLanesThatShareAFunctionOrAStall(t *testing.T) {
	const stalls = "system S = μ(⌈(id × [f ∘ π₁, π₁] ∘ δ₁) ∘ ⟨g ∘ π₁, ⟨π₂, p ∘ π₁⟩⟩⌉ ∘ ω)\nsystem T = μ(⌈π₁ ∘ ⟨g, p⟩ × f⌉ ∘ ω)"
	got, _ := answers(t, nil, "type A\nopaque f, g : A → A\nopaque p : A → 1 + 1\ndef d0 = f\n"+each(0, 9, "def d@ = d# × d#", "\n"), stalls,
		":verify S T", ":verify T S", ":verify μ(⌈d10⌉ ∘ ω), μ(⌈d10 ∘ d10⌉ ∘ ω)")
	if got[0].Verdict != "holds" || got[1].Verdict != "fails" || got[2].Verdict != "holds" {
		t.Errorf("%+v", got)
	}
}

func TestLargePairs(t *testing.T) {
	t.Parallel()
	for _, f := range families {
		path := filepath.Join(t.TempDir(), "pair.sysr")
		writeText(t, path, f.source(f.sizes[1]))
		got, _ := answers(t, []string{path}, ":verify Spec Impl", ":sim Spec Impl", ":verify Impl Impl")
		if got[0].Verdict != f.verdict || got[1].Command != "sim" || got[1].Similar != (f.name == "reversal") || got[2].Verdict != "holds" {
			t.Errorf("%s: %+v", f.name, got)
		}
	}
}

// BenchmarkScale loads each pair and answers. The answer is in the name of a metric.
func BenchmarkScale(b *testing.B) {
	for _, f := range families {
		for _, n := range f.sizes {
			for _, command := range []string{"verify", "sim"} {
				b.Run(fmt.Sprintf("%s-%d/%s", f.name, n, command), func(b *testing.B) {
					text := f.source(n) + ":" + command + " Spec ≲ Impl"
					var s shell
					for b.Loop() {
						s = newShell(Options{})
						s.Run(context.Background(), "pair", text)
					}
					word, _, _ := strings.Cut(s.out.String(), ":")
					b.ReportMetric(1, strings.Replace(word, "pair", "refused", 1))
				})
			}
		}
	}
}
