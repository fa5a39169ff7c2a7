package circuit_test

import (
	"bytes"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sysrepl/internal/tooltest"
	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
	"sysrepl/kernel/kerneltest"
	"sysrepl/lang"
)

func portCount(f kernel.Shape) int {
	switch {
	case f.Kind() == kernel.IdShape:
		return 0
	case f.IsChoice():
		return 1 + portCount(f.Next(kernel.Left)) + portCount(f.Next(kernel.Right))
	}
	return 1 + portCount(f.Next(kernel.Left))
}

// signalNames returns the signal of each port of s, as docs/hardware.md describes them. Ports at one place of a channel have to be alike.
func signalNames(s *kernel.System) (names []string) {
	type port struct{ channel, kind, history string }
	var ports []port
	histories := map[string][]string{}
	var walk func(f kernel.Shape, labels *kernel.Labels, history map[string]string)
	walk = func(f kernel.Shape, labels *kernel.Labels, history map[string]string) {
		if f.Kind() == kernel.IdShape {
			return
		}
		p, sides := port{labels.Channel(), "data", history[labels.Channel()]}, []kernel.Side{kernel.Left}
		if f.IsChoice() {
			p.kind, sides = "sel", append(sides, kernel.Right)
		}
		ports, histories[p.channel] = append(ports, p), append(histories[p.channel], p.history)
		for _, side := range sides {
			after := maps.Clone(history)
			after[p.channel] += fmt.Sprint(side)
			walk(f.Next(side), labels.Next(side), after)
		}
	}
	walk(s.Shape(), s.Labels(), map[string]string{})
	for i, p := range ports {
		if p.channel == "" {
			names = append(names, fmt.Sprint(p.kind, i))
			continue
		}
		protocol := slices.Compact(slices.Sorted(slices.Values(histories[p.channel])))
		names = append(names, fmt.Sprint(p.channel, "_", p.kind, slices.Index(protocol, p.history)))
	}
	return names
}

var (
	signalLine = regexp.MustCompile(`(?m)^  (\w+) = (\w+)$`)
	checksum   = regexp.MustCompile(`(?s)(function \[([^\n:]*):0\] scramble[^\n]*).*?endfunction`)
	callLine   = regexp.MustCompile(`(?m)^  (?:\w+\.)?(\w+)\((\w*)\)(?: = (\w+))?$`)
)

// follow runs the plain evaluator beside the log of a test bench.
func follow(t *testing.T, s *kernel.System, d decoder, log string) {
	t.Helper()
	cycles := regexp.MustCompile(`(?m)^(reset|cycle \d+)$`).Split(log, -1)[1:]
	if len(cycles) != 1+benchCycles(s) {
		t.Fatalf("the log has %d cycles:\n%s", len(cycles), log)
	}
	var state *kernel.Value
	results, names, isNetwork := map[string]string{}, signalNames(s), s.Wiring() != nil
	for n, text := range cycles {
		signals, calls := map[string]string{}, callLine.FindAllStringSubmatch(text, -1)
		for _, line := range signalLine.FindAllStringSubmatch(text, -1) {
			signals[line[1]] = line[2]
		}
		oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
			if isNetwork { // its log has the calls part by part
				isWanted := func(call []string) bool {
					return strings.TrimPrefix(call[1], "_") == f.Symbol().Name() && d.decode(f.Dom(), call[2]).Key() == arg.Key()
				}
				if i := slices.IndexFunc(calls, isWanted); i > 0 {
					calls[0], calls[i] = calls[i], calls[0]
				}
			}
			if len(calls) == 0 || !strings.HasPrefix(strings.TrimPrefix(calls[0][1], "_"), f.Symbol().Name()) || d.decode(f.Dom(), calls[0][2]).Key() != arg.Key() {
				return nil, fmt.Errorf("the evaluator calls %s, and the hardware %v", f.Symbol().Name(), calls)
			}
			result, key := calls[0][3], f.Symbol().Name()+" "+arg.Key()
			if old, ok := results[key]; ok && old != result {
				return nil, fmt.Errorf("one call of %s has two encodings", f.Symbol().Name())
			}
			results[key], calls = result, calls[1:]
			return d.decode(f.Cod(), result), nil
		}
		index := 0
		peer := func(port kernel.Shape, sent *kernel.Value) (*kernel.Value, error) {
			value := d.decode(port.Carries(), signals[names[index]])
			if sent != nil && sent.Key() != value.Key() {
				return nil, fmt.Errorf("port %d differs", index)
			}
			index++
			if port.IsChoice() && value.Side() == kernel.Right {
				index += portCount(port.Next(kernel.Left))
			}
			return value, nil
		}
		var err error
		if n == 0 {
			state, err = s.Init().Apply(d.parameter(s.Param(), signals["param"], log), oracle)
		} else if d.decode(s.State(), signals["state"]).Key() != d.withoutMemories(s.State(), state).Key() {
			t.Fatalf("cycle %d: the state differs:%s", n, text)
		} else {
			state, err = s.Cycle(state, oracle, peer)
		}
		if err != nil || len(calls) > 0 {
			t.Fatalf("cycle %d: %v; calls left over: %v%s", n, err, calls, text)
		}
	}
}

// benchCycles returns how long a system runs. With memories it takes longer for what was written to be read.
func benchCycles(s *kernel.System) int {
	if s.HasBuiltin() {
		return 100
	}
	return 24
}

func export(t *testing.T, s *kernel.System) (text, module string, err error) {
	t.Helper()
	return circuit.Verilog(t.Context(), s, circuit.Options{Module: "design", Name: lang.Prelude().Printer().Name, Type: typeText, TestBench: true, Cycles: benchCycles(s)})
}

// checkHardware runs a system in Icarus against the evaluator, and has it linted and synthesized. It returns the folder with narrow.v, which was synthesized.
func checkHardware(t *testing.T, s *kernel.System, opaqueWidth func(name string) int) string {
	t.Helper()
	dir := t.TempDir()
	text, module, err := export(t, s)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "design.v"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	var widths []string
	for _, p := range regexp.MustCompile(`parameter ((\w+)_WIDTH) =`).FindAllStringSubmatch(text, -1) {
		widths = append(widths, fmt.Sprintf("-P%s_bench.%s=%d", module, p[1], opaqueWidth(p[2])))
	}
	if remarks := tooltest.Run(t, dir, "iverilog", slices.Concat([]string{"-g2005", "-Wall", "-o", "sim"}, widths, []string{"design.v"})...); remarks != "" {
		t.Errorf("%s\n%s", remarks, text)
	}
	follow(t, s, decoder{opaqueWidth, text}, tooltest.Run(t, dir, "vvp", "sim"))
	if waves, err := os.ReadFile(filepath.Join(dir, module+".vcd")); !bytes.Contains(waves, []byte("$enddefinitions")) {
		t.Errorf("no waveform was recorded: %v", err)
	}
	// Yosys would take long to turn the checksums of the stand-ins into gates, or a memory with 8 bits for each part of its key.
	narrow := checksum.ReplaceAllString(text, "$1\n    scramble = {($2 + 1){^bits}};\n  endfunction")
	if s.HasBuiltin() {
		narrow = regexp.MustCompile(`(parameter \w+ =) 8`).ReplaceAllString(narrow, "$1 2")
	}
	if err := os.WriteFile(filepath.Join(dir, "narrow.v"), []byte(narrow), 0o600); err != nil {
		t.Fatal(err)
	}
	tooltest.LintAndSynthesize(t, dir, module, "narrow.v")
	return dir
}

// examples returns some systems of the manual and the library, by name.
func examples(t *testing.T) map[string]*kernel.System {
	t.Helper()
	var text strings.Builder
	for _, path := range []string{"stdlib/bool.sysr", "stdlib/option.sysr", "stdlib/fifo.sysr", "tutorials/examples/echo.sysr", "tutorials/examples/cpu.sysr"} {
		text.Write(kerneltest.Must(os.ReadFile(filepath.Join("..", "..", path))))
	}
	text.WriteString("system L = P ⊛ C\nsystem Q = Fifo(MSG)\nsystem Never = μ(⌈κ₂⌉ ∘ ((⌈recv⌉ ∘ β ∘ α ∘ ⌈send⌉ ∘ ω) ⊕ ω))\n")
	declarations := regexp.MustCompile(`(?m)^(import|assert|:).*$`).ReplaceAllString(text.String(), "")
	env, _, err := lang.Prelude().DeclareAll(t.Context(), lang.NewSource("examples", declarations))
	if err != nil {
		t.Fatal(err)
	}
	names := []string{"S", "P", "C", "L", "Q", "Never", "Spec", "EarlyLoad"}
	systems := map[string]*kernel.System{}
	for _, d := range env.Definitions() {
		if slices.Contains(names, d.Name) {
			systems[d.Name] = kerneltest.Must(d.Term.System.Symbolic())
		}
	}
	if len(systems) != len(names) {
		t.Fatalf("only %d of %v are declared", len(systems), names)
	}
	return systems
}

var randomSystems = flag.Int("systems", 12, "how many random systems to run as hardware")

func TestHardwareAgreesWithTheEvaluator(t *testing.T) {
	systems := examples(t)
	for seed := range uint64(*randomSystems) {
		w := kerneltest.NewWorld(seed)
		systems[fmt.Sprint("random", seed)] = w.System(w.Shape(int(seed%4)), w.Type(2))
	}
	for name, s := range systems {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkHardware(t, s, variedWidth)
		})
	}
}
