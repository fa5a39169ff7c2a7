package repl

import (
	"context"
	"flag"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
	"sysrepl/kernel/kerneltest"
	"sysrepl/lang"
)

// tool runs an outside program in a folder. Without it, the test is skipped, except in CI.
func tool(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s is not installed", name)
	}
	cmd := exec.Command(name, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%.3000s", name, err, out)
	}
	return string(out)
}

// What follows reads values from bits as docs/hardware.md describes them, with a width of its own for each type.

func opaqueWidth(name string) int { return 2 + int(name[0]+name[len(name)-1]/2)%5 }

func bitsOf(t *kernel.Type) int {
	switch t.Kind() {
	case kernel.OpaqueType:
		return opaqueWidth(t.Symbol().Name())
	case kernel.ProductType:
		return bitsOf(t.Left()) + bitsOf(t.Right())
	case kernel.SumType:
		return 1 + max(bitsOf(t.Left()), bitsOf(t.Right()))
	}
	return 0
}

func fromBits(t *kernel.Type, n *big.Int, at int) *kernel.Value {
	switch t.Kind() {
	case kernel.OpaqueType:
		number := 0
		for i := range bitsOf(t) {
			number |= int(n.Bit(at+i)) << i
		}
		return kernel.Atom(t.Symbol(), number)
	case kernel.ProductType:
		return kernel.Tuple(fromBits(t.Left(), n, at+bitsOf(t.Right())), fromBits(t.Right(), n, at))
	case kernel.SumType:
		side := kernel.Side(n.Bit(at + bitsOf(t) - 1))
		return kernel.Tag(side, fromBits(t.Operand(side), n, at))
	}
	return kernel.Star()
}

func decode(t *kernel.Type, hex string) *kernel.Value {
	n, ok := new(big.Int).SetString("0"+hex, 16)
	if !ok {
		panic("undefined bits: " + hex)
	}
	return fromBits(t, n, 0)
}

func portCount(f kernel.Shape) int {
	switch {
	case f.Kind() == kernel.IdShape:
		return 0
	case f.IsChoice():
		return 1 + portCount(f.Next(kernel.Left)) + portCount(f.Next(kernel.Right))
	}
	return 1 + portCount(f.Next(kernel.Left))
}

var (
	signalLine = regexp.MustCompile(`(?m)^  (\w+) = (\w+)$`)
	callLine   = regexp.MustCompile(`(?m)^  (\w+)\((\w*)\)(?: = (\w+))?$`)
)

// follow runs the plain evaluator beside the log of a test bench.
func follow(t *testing.T, s *kernel.System, log string) {
	t.Helper()
	cycles := regexp.MustCompile(`(?m)^(reset|cycle \d+)$`).Split(log, -1)[1:]
	if len(cycles) != 25 {
		t.Fatalf("the log has %d cycles:\n%s", len(cycles), log)
	}
	var state *kernel.Value
	results := map[string]string{}
	for n, text := range cycles {
		signals, calls := map[string]string{}, callLine.FindAllStringSubmatch(text, -1)
		for _, line := range signalLine.FindAllStringSubmatch(text, -1) {
			signals[line[1]] = line[2]
		}
		oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
			if len(calls) == 0 || !strings.HasPrefix(strings.TrimPrefix(calls[0][1], "_"), f.Symbol().Name()) || decode(f.Dom(), calls[0][2]).Key() != arg.Key() {
				return nil, fmt.Errorf("the evaluator calls %s, and the hardware %v", f.Symbol().Name(), calls)
			}
			result, key := calls[0][3], f.Symbol().Name()+" "+arg.Key()
			if old, ok := results[key]; ok && old != result {
				return nil, fmt.Errorf("one call of %s has two encodings", f.Symbol().Name())
			}
			results[key], calls = result, calls[1:]
			return decode(f.Cod(), result), nil
		}
		index := 0
		peer := func(port kernel.Shape, sent *kernel.Value) (*kernel.Value, error) {
			value := decode(port.Carries(), signals[fmt.Sprint("data", index)]+signals[fmt.Sprint("sel", index)])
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
			state, err = s.Init().Apply(decode(s.Param(), signals["param"]), oracle)
		} else if decode(s.State(), signals["state"]).Key() != state.Key() {
			t.Fatalf("cycle %d: the state differs:%s", n, text)
		} else {
			state, err = s.Cycle(state, oracle, peer)
		}
		if err != nil || len(calls) > 0 {
			t.Fatalf("cycle %d: %v; calls left over: %v%s", n, err, calls, text)
		}
	}
}

// lintAndSynthesize checks that Verilator has no remark, and that Yosys finds no latch and no loop.
func lintAndSynthesize(t *testing.T, dir, top string, paths ...string) {
	t.Helper()
	tool(t, dir, "verilator", append([]string{"--lint-only", "-Wall", "--top-module", top}, paths...)...)
	tool(t, dir, "yosys", "-q", "-e", ".", "-p", "read_verilog "+strings.Join(paths, " ")+
		"; hierarchy -check -top "+top+"; proc; flatten; check -assert; select -assert-none t:$*latch*; synth -noabc -top "+top+"; check -assert")
}

func checkHardware(t *testing.T, s *kernel.System) {
	t.Helper()
	dir, printer := t.TempDir(), lang.Prelude().Printer()
	text, module, err := circuit.Verilog(context.Background(), s, circuit.Options{Module: "design", Name: printer.Name, Type: printer.Type, TestBench: true, Cycles: 24})
	if err != nil {
		t.Fatal(err)
	}
	writeText(t, filepath.Join(dir, "design.v"), text)
	var widths []string
	for _, p := range regexp.MustCompile(`parameter ((\w+)_WIDTH) =`).FindAllStringSubmatch(text, -1) {
		widths = append(widths, fmt.Sprintf("-P%s_bench.%s=%d", module, p[1], opaqueWidth(p[2])))
	}
	if remarks := tool(t, dir, "iverilog", slices.Concat([]string{"-g2005", "-Wall", "-o", "sim"}, widths, []string{"design.v"})...); remarks != "" {
		t.Errorf("%s\n%s", remarks, text)
	}
	follow(t, s, tool(t, dir, "vvp", "sim"))
	contains(t, readText(filepath.Join(dir, module+".vcd")), "$enddefinitions")
	lintAndSynthesize(t, dir, module, "design.v")
}

func examples(t *testing.T) shell {
	s := newShell(Options{})
	s.submit(":load ../tutorials/examples/echo\n:load ../tutorials/examples/cpu\nimport \"std/fifo\"\n" +
		"system L = P ⊛ C\nsystem Q = Fifo(MSG)\nsystem Never = μ(⌈κ₂⌉ ∘ ((⌈recv⌉ ∘ β ∘ α ∘ ⌈send⌉ ∘ ω) ⊕ ω))")
	if s.Status() != OK {
		t.Fatal(s.out)
	}
	return s
}

var randomSystems = flag.Int("systems", 12, "how many random systems to run as hardware")

func TestHardwareAgreesWithTheEvaluator(t *testing.T) {
	systems := map[string]*kernel.System{}
	for _, d := range examples(t).engine.Env.Definitions() {
		if slices.Contains([]string{"S", "P", "C", "L", "Q", "Never", "Spec", "EarlyLoad"}, d.Name) {
			systems[d.Name] = must(d.Term.System.Symbolic())
		}
	}
	for seed := range uint64(*randomSystems) {
		w := kerneltest.NewWorld(seed)
		systems[fmt.Sprint("random", seed)] = w.System(w.Shape(int(seed%4)), w.Type(2))
	}
	for name, s := range systems {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkHardware(t, s)
		})
	}
}

func TestAPlantAndAControllerAreWiredByName(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	s.submit(fmt.Sprintf(":verilog P --stand-ins --out %[1]s/p.v\n:verilog C --out %[1]s/c.v\n:verilog L --out %[1]s/l.v", dir))
	_, wiring, _ := strings.Cut(readText("../docs/hardware.md"), "```verilog\n")
	wiring, _, _ = strings.Cut(wiring, "```")
	writeText(t, filepath.Join(dir, "wired.v"), wiring)
	lintAndSynthesize(t, dir, "wired", "wired.v", "p.v", "c.v")
	writeText(t, filepath.Join(dir, "bench.v"), `module bench;
  reg clk = 0, rst = 1;
  wire [16:0] apart, composed;
  wired a (.clk(clk), .rst(rst), .param(8'd5), .state(apart));
  L b (.clk(clk), .rst(rst), .param(8'd5), .state(composed));
  initial repeat (40) begin #1 clk = 1; #1 clk = 0; rst = 0; $display("%0s", apart === composed && ^apart !== 1'bx ? "same" : "differs"); end
endmodule`)
	tool(t, dir, "iverilog", "-o", "sim", "bench.v", "wired.v", "p.v", "c.v", "l.v")
	if log := tool(t, dir, "vvp", "sim"); log != strings.Repeat("same\n", 40) {
		t.Error(log)
	}
}

const awkwardNames = `type wire, Café, Caf_u00e9, λ, clk_WIDTH, 型
opaque module, rst, f', f_prime, call, i : wire × Café → wire × Café
opaque größe, σ₁, u_module, sel0, logic : Caf_u00e9 × λ → clk_WIDTH + 型
system always = machine reg, state, input, dut {
  let (reg, state) = (module ∘ rst ∘ f' ∘ f_prime ∘ call ∘ i)(reg, state);
  output (größe(input, dut), σ₁(input, dut), u_module(input, dut), sel0(input, dut), logic(input, dut));
  offer { next | next }
}
`

func TestAwkwardNamesStayText(t *testing.T) {
	s, dir := newShell(Options{}), t.TempDir()
	s.submit(awkwardNames + fmt.Sprintf(":verilog always --testbench --out %[1]s/a.v\n:latex always --type --standalone --out %[1]s/a.tex", dir))
	if s.Status() != OK {
		t.Fatal(s.out)
	}
	tool(t, dir, "iverilog", "-g2005", "-o", "sim", "a.v")
	lintAndSynthesize(t, dir, "_always", "a.v")
	tool(t, dir, "pdflatex", "-halt-on-error", "a.tex")
	contains(t, s.submit(":dot always --out "+dir+"/a.svg")+readText(dir+"/a.svg"), "Wrote", "größe", "f&#39;")
}

func TestGraphvizAcceptsEveryDrawing(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	tool(t, dir, "dot", "-V")
	for i, what := range []string{
		"S", "L", "L --min", "L --elab", "S --all", "L --ext", "L --blocks", "P", "C", "Q", "Never", "Spec", "EarlyLoad --blocks",
		"execute", "δ₂", "θ", "recv ∥ MSG + 1", "recv --elab", "μ(ω)", "μ(ω) --blocks",
	} {
		format := []string{"svg", "png", "pdf"}[i%3]
		path := filepath.Join(dir, fmt.Sprint("my picture ", i, ".", format))
		contains(t, s.submit(":dot "+what+" --out "+path), "Wrote")
		contains(t, readText(path), []string{"<svg", "PNG", "%PDF"}[i%3])
	}
	t.Setenv("PATH", dir)
	contains(t, s.submit(":dot S --out "+dir+"/none.svg"), "apt install graphviz")
	contains(t, s.submit(":dot S --out "+dir+"/plain.dot")+readText(dir+"/plain.dot"), "digraph")
}

func TestLaTeXCompiles(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	for _, what := range []string{"Link", "Instr", "δ₂ --type", "α --type", "EarlyLoad --type", "?hole ∘ recv", "S --derive", "C --derive"} {
		contains(t, s.submit(":latex "+what+" --standalone --out "+dir+"/notes.tex"), "Wrote")
		tool(t, dir, "pdflatex", "-halt-on-error", "notes.tex")
	}
}

func BenchmarkVerilog(b *testing.B) {
	for _, n := range []int{64, 256} {
		b.Run(fmt.Sprint("pipeline-", n), func(b *testing.B) {
			var s shell
			for b.Loop() {
				s = newShell(Options{})
				s.Run(context.Background(), "pair", pipeline(n)+":verilog Impl")
			}
			b.ReportMetric(float64(strings.Count(s.out.String(), "\n")), "lines")
		})
	}
}
