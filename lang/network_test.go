package lang

import (
	"context"
	"fmt"
	"strings"
	"testing"
)

const stageAndChain = `type D
opaque f : D → D
system Stage = machine held { out: output held; in: input x; next f(x) }
system Chain(A, B) = network { A[out = middle], B[in = middle] }
`

// chains returns ways to write n stages in a row, where n is a power of two.
func chains(n int) (flat, deep, doubled string) {
	var parts []string
	for i := range n {
		parts = append(parts, fmt.Sprintf("Stage[in = c%d, out = c%d]", i, i+1))
	}
	flat = fmt.Sprintf("system N = network { %s }[c0 = in, c%d = out]", strings.Join(parts, ", "), n)
	deep = "system N = " + strings.Repeat("Chain(Stage, ", n-1) + "Stage" + strings.Repeat(")", n-1)
	doubled = "Stage"
	for k := 1; k < n; k *= 2 {
		doubled = "Twice(" + doubled + ")"
	}
	return flat, deep, "system Twice(A) = Chain(A, A)\nsystem N = " + doubled
}

func declareChain(t testing.TB, text string) Definition {
	t.Helper()
	e, changes, err := Prelude().DeclareAll(context.Background(), NewSource("chain", stageAndChain+text))
	if err != nil {
		t.Fatal(err)
	}
	return e.Describe(changes[len(changes)-1])
}

func TestNestedNetworksAreWiredAsTheFlatOne(t *testing.T) {
	ends := func(text string) (all [][]int) {
		for _, link := range declareChain(t, text).Term.System.Wiring().Links {
			all = append(all, link.Ends)
		}
		return all
	}
	flat, deep, doubled := chains(8)
	want := fmt.Sprint(ends(flat))
	for _, nested := range []string{deep, doubled} {
		if got := fmt.Sprint(ends(nested)); got != want {
			t.Errorf("%s joins the parts %s, and not %s", nested, got, want)
		}
	}
}

func BenchmarkNestedNetworks(b *testing.B) {
	for _, n := range []int{256, 1024} {
		flat, deep, doubled := chains(n)
		for _, way := range []struct{ name, text string }{{"flat", flat}, {"deep", deep}, {"doubled", doubled}} {
			b.Run(fmt.Sprint(way.name, n), func(b *testing.B) {
				for b.Loop() {
					declareChain(b, way.text)
				}
			})
		}
	}
}
