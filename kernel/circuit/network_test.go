package circuit_test

import (
	"fmt"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
	"sysrepl/kernel/kerneltest"
)

// partModules returns how many parts of s get a module.
func partModules(t *testing.T, s *kernel.System) int {
	t.Helper()
	text, _, err := export(t, s)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Count(text, "\n// The part ")
}

func TestNetworksAgreeWithTheEvaluator(t *testing.T) {
	for _, c := range []struct {
		name    string
		modules int
		width   func(string) int
	}{
		{"Open", 3, variedWidth},
		{"Closed", 5, variedWidth},
		{"Awkward", 3, variedWidth},
		{"Memories", 2, variedWidth},
		{"Vectors", 2, narrowWidth},
		{"Turning", 2, variedWidth},
		{"Loan", 0, narrowWidth},
		{"Shared", 0, variedWidth},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			s := design(t, "networks", c.name)
			if got := partModules(t, s); got != c.modules {
				t.Errorf("%d parts have a module, and %d should", got, c.modules)
			}
			checkHardware(t, s, c.width)
		})
	}
}

func TestRandomNetworksAgreeWithTheEvaluator(t *testing.T) {
	found, hierarchies := 0, 0
	for seed := uint64(0); found < *randomSystems; seed++ {
		w, width := kerneltest.NewWorld(seed), variedWidth
		if seed%5 >= 3 {
			builtins := newBuiltinWorld(seed)
			w, width = builtins.World, narrowWidth
			if builtins.table.Left().Count() > 0 { // so it can be a vector, wherever it turns up
				w.Types = append(w.Types, builtins.table)
			}
		}
		s, err := kernel.Network(w.Parts(2+int(seed%3), int(seed/2%3), seed%2 == 1, w.Type(1))...)
		if err != nil {
			continue // shuffled parts may wait for each other
		}
		s = kerneltest.Must(s.Symbolic())
		found++
		if partModules(t, s) == len(s.Wiring().Parts) {
			hierarchies++
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			checkHardware(t, s, width)
		})
	}
	t.Logf("%d of %d networks have a module for each part", hierarchies, found)
	if hierarchies < found*3/4 {
		t.Error("that is too few")
	}
}

func BenchmarkVerilogOfAChain(b *testing.B) {
	stage := design(b, "networks", "Open").Wiring().Parts[0]
	for _, n := range []int{16, 64, 256} {
		var parts []*kernel.System
		for i := range n {
			parts = append(parts, kerneltest.Must(stage.Renamed(map[string]string{"in": fmt.Sprint("c", i), "middle": fmt.Sprint("c", i+1)})))
		}
		chain := kerneltest.Must(kernel.Network(parts...))
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := circuit.Verilog(b.Context(), chain, circuit.Options{Module: "chain", Name: (*kernel.Symbol).Name, Type: typeText}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
