package repl

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"sysrepl/internal/tooltest"
)

func examples(t *testing.T) shell {
	s := newShell(Options{})
	s.submit(":load ../tutorials/examples/echo\n:load ../tutorials/examples/cpu\nimport \"std/fifo\"\n" +
		"system L = P ⊛ C\nsystem Q = Fifo(MSG)\nsystem Never = μ(⌈κ₂⌉ ∘ ((⌈recv⌉ ∘ β ∘ α ∘ ⌈send⌉ ∘ ω) ⊕ ω))")
	if s.Status() != OK {
		t.Fatal(s.out)
	}
	return s
}

func TestAPlantAndAControllerAreWiredByName(t *testing.T) {
	t.Parallel()
	s, dir := examples(t), t.TempDir()
	s.submit(fmt.Sprintf(":verilog P --stand-ins --out %[1]s/p.v\n:verilog C --out %[1]s/c.v\n:verilog L --out %[1]s/l.v", dir))
	_, wiring, _ := strings.Cut(readText("../docs/hardware.md"), "```verilog\n")
	wiring, _, _ = strings.Cut(wiring, "```")
	writeText(t, filepath.Join(dir, "wired.v"), wiring)
	tooltest.LintAndSynthesize(t, dir, "wired", "wired.v", "p.v", "c.v")
	writeText(t, filepath.Join(dir, "bench.v"), `module bench;
  reg clk = 0, rst = 1;
  wire [16:0] apart, composed;
  wired a (.clk(clk), .rst(rst), .param(8'd5), .state(apart));
  L b (.clk(clk), .rst(rst), .param(8'd5), .state(composed));
  initial repeat (40) begin #1 clk = 1; #1 clk = 0; rst = 0; $display("%0s", apart === composed && ^apart !== 1'bx ? "same" : "differs"); end
endmodule`)
	tooltest.Run(t, dir, "iverilog", "-o", "sim", "bench.v", "wired.v", "p.v", "c.v", "l.v")
	if log := tooltest.Run(t, dir, "vvp", "sim"); log != strings.Repeat("same\n", 40) {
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
	t.Parallel()
	s, dir := newShell(Options{}), t.TempDir()
	s.submit(awkwardNames + fmt.Sprintf(":verilog always --testbench --out %[1]s/a.v\n:latex always --type --standalone --out %[1]s/a.tex", dir))
	if s.Status() != OK {
		t.Fatal(s.out)
	}
	tooltest.Run(t, dir, "iverilog", "-g2005", "-o", "sim", "a.v")
	tooltest.Run(t, dir, "verilator", "--lint-only", "-Wall", "--top-module", "_always", "a.v")
	// Yosys has met every name before it maps to gates, which takes long for so many stand-ins.
	tooltest.Run(t, dir, "yosys", "-q", "-e", ".", "-p", "read_verilog a.v; hierarchy -check -top _always; proc; flatten; check -assert; select -assert-none t:$*latch*")
	tooltest.Run(t, dir, "pdflatex", "-halt-on-error", "a.tex")
	contains(t, s.submit(":dot always --out "+dir+"/a.svg")+readText(dir+"/a.svg"), "Wrote", "größe", "f&#39;")
}

func TestGraphvizAcceptsEveryDrawing(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	tooltest.Run(t, dir, "dot", "-V")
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
	t.Parallel()
	s, dir := examples(t), t.TempDir()
	for _, what := range []string{"Link", "Instr", "δ₂ --type", "α --type", "EarlyLoad --type", "?hole ∘ recv", "S --derive", "C --derive"} {
		contains(t, s.submit(":latex "+what+" --standalone --out "+dir+"/notes.tex"), "Wrote")
		tooltest.Run(t, dir, "pdflatex", "-halt-on-error", "notes.tex")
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
