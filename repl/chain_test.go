package repl

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

// chainEnds has a sink that may stall in any cycle, and two sources: Steady always has an item, and Bursty may have none.
const chainEnds = `import "std/elastic"
import "std/option"
type SRC, SNK, CLOCK, D
opaque get : SRC → SRC × D
opaque put : SNK × D → SNK
fair ready, awake : CLOCK → CLOCK × Bool
system Source(wakes) = machine s, t, held = None from (s, _, t, _) {
  out: output held;
  out: input taken;
  let (t, up) = wakes(t);
  if and(is_some(held), not(taken)) then next (s, t, held)
  else if up then { let (s, x) = get(s); next (s, t, Some(x)) }
  else next (s, t, None)
}
system Steady = Source(fn t => (t, True))
system Bursty = Source(awake)
system Sink = machine k, t from (_, k, _, t) {
  let (t, room) = ready(t);
  in: input item;
  in: output room;
  next (case (room, item) { (True, Some(x)) => put(k, x) | _ => k }, t)
}
system Chain(A, B) = network { A[out = middle], B[in = middle] }
`

// flatChain lists some stages in one network.
func flatChain(from, to int) string {
	var stages []string
	for i := from; i < to; i++ {
		stages = append(stages, fmt.Sprintf("ElasticStage(f%d)[in = c%d, out = c%d]", i, i, i+1))
	}
	return fmt.Sprintf("network { %s }[c%d = in, c%d = out]", strings.Join(stages, ", "), from, to)
}

// nestedChain joins the two halves of some stages.
func nestedChain(from, to int) string {
	if to-from == 1 {
		return fmt.Sprintf("ElasticStage(f%d)", from)
	}
	return fmt.Sprintf("Chain(%s, %s)", nestedChain(from, (from+to)/2), nestedChain((from+to)/2, to))
}

// chain defines Impl as n elastic stages between a source and the sink, and Spec as what they compute.
func chain(source string, n int, stages func(from, to int) string) string {
	var text strings.Builder
	text.WriteString(chainEnds)
	work := "id"
	for i := range n {
		fmt.Fprintf(&text, "opaque f%d : D → D\n", i)
		work = fmt.Sprintf("f%d ∘ %s", i, work)
	}
	fmt.Fprintf(&text, "def work = %s\n", work)
	text.WriteString("system Spec = machine s, k from (s, k, _) { let (s, x) = get(s); next (s, put(k, work(x))) }\n")
	fmt.Fprintf(&text, "system Impl = network { %s[out = a], (%s)[in = a, out = b], Sink[in = b] }\n", source, stages(0, n))
	return text.String()
}

func runChain(tb testing.TB, text string) {
	tb.Helper()
	var errors strings.Builder
	s := New(Options{Stdout: io.Discard, Stderr: &errors})
	s.Read(tb.Context(), "chain", strings.NewReader(text))
	if s.Status() != 0 {
		tb.Fatalf("status %d: %s", s.Status(), errors.String())
	}
}

func TestChainsOfElasticStagesHold(t *testing.T) {
	runChain(t, chain("Steady", 10, flatChain)+"assert Spec ≲ Impl\n")
	runChain(t, chain("Bursty", 4, nestedChain)+"assert Spec ≲ Impl\n")
}

// BenchmarkChain wires, steps and exports a chain.
func BenchmarkChain(b *testing.B) {
	for _, way := range []struct {
		name   string
		stages func(from, to int) string
	}{{"flat", flatChain}, {"nested", nestedChain}} {
		for _, n := range []int{64, 256, 1024} {
			b.Run(fmt.Sprintf("%s-%d", way.name, n), func(b *testing.B) {
				text := chain("Steady", n, way.stages) + ":run Impl 10\n:verilog Impl\n"
				for b.Loop() {
					runChain(b, text)
				}
			})
		}
	}
}

func BenchmarkChainVerified(b *testing.B) {
	for _, source := range []string{"Steady", "Bursty"} {
		for _, n := range []int{10, 13} {
			b.Run(fmt.Sprintf("%s-%d", source, n), func(b *testing.B) {
				text := chain(source, n, flatChain) + "assert Spec ≲ Impl\n"
				for b.Loop() {
					runChain(b, text)
				}
			})
		}
	}
}
