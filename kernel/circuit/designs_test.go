package circuit_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"sysrepl/internal/tooltest"
	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
	"sysrepl/kernel/kerneltest"
	"sysrepl/lang"
)

// design returns a system of a file in testdata.
func design(t testing.TB, file, name string) *kernel.System {
	t.Helper()
	var text []byte
	for _, path := range []string{"../../stdlib/bool.sysr", "../../stdlib/option.sysr", "testdata/" + file + ".sysr"} {
		text = append(text, kerneltest.Must(os.ReadFile(filepath.FromSlash(path)))...)
	}
	declarations := regexp.MustCompile(`(?m)^(import|assert).*$`).ReplaceAllString(string(text), "")
	env, _, err := lang.Prelude().DeclareAll(t.Context(), lang.NewSource(file, declarations))
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range env.Definitions() {
		if d.Name == name {
			return kerneltest.Must(d.Term.System.Symbolic())
		}
	}
	t.Fatalf("%s has no %s", file, name)
	return nil
}

func TestDesignsWithMemoriesAgreeWithTheEvaluator(t *testing.T) {
	for _, c := range []struct {
		file, name string
		memories   int
	}{
		{"risc5", "Impl", 1},
		{"cache", "Impl", 1},
		{"maps", "Ring", 1},
		{"maps", "TwoWrites", 1},
		{"maps", "Moving", 1},
		{"maps", "Lookup", 2},
		{"maps", "Nested", 1},
		{"maps", "Swapping", 0},
		{"maps", "Tiny", 0},
	} {
		t.Run(c.file+" "+c.name, func(t *testing.T) {
			t.Parallel()
			dir := checkHardware(t, design(t, c.file, c.name), narrowWidth)
			tooltest.Run(t, dir, "yosys", "-q", "-e", ".", "-p",
				fmt.Sprintf("read_verilog narrow.v; hierarchy -top _design; proc; opt; memory -nomap; select -assert-count %d t:$mem*", c.memories))
		})
	}
}

func TestDiagramShowsOperatorsAndMemories(t *testing.T) {
	d, err := circuit.SystemDiagram(t.Context(), design(t, "maps", "Ring"), (*kernel.Symbol).Name)
	if err != nil {
		t.Fatal(err)
	}
	inputs := map[string][]int{}
	for i, b := range d.Blocks {
		if b.Kind != circuit.OperatorBlock && b.Kind != circuit.MemoryBlock {
			continue
		}
		count := 0
		for _, l := range d.Links {
			if l.To == i {
				count++
			}
		}
		inputs[b.Label] = append(inputs[b.Label], count)
	}
	if got, want := fmt.Sprint(inputs), "map[+:[2 2 2] a - b:[2] a < b:[2] read:[2 2] write:[3]]"; got != want {
		t.Errorf("the blocks and their inputs are %s, and should be %s", got, want)
	}
}
