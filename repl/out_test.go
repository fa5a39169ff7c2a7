package repl

import (
	"fmt"
	"image"
	_ "image/gif"
	_ "image/jpeg"
	_ "image/png"
	"os"
	"strings"
	"testing"

	"sysrepl/internal/tooltest"
)

func TestAFileHoldsWhatItsExtensionSays(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	for _, command := range []string{":dot S --out %s/o.bmp", ":dot S --out %s/o.docx", ":latex S --out %s/o.pdf", ":verilog S --out %s/o.PNG"} {
		contains(t, s.submit(fmt.Sprintf(command, dir)), "cannot write a .")
	}
	if written := must(os.ReadDir(dir)); len(written) > 0 {
		t.Error(written)
	}
	contains(t, s.submit(":dot S --out "+dir+"/o.gv")+readText(dir+"/o.gv"), "digraph")
	tooltest.Run(t, dir, "dot", "-V")
	for name, want := range map[string]string{"o.jpg": "jpeg", "o.JPEG": "jpeg", "o.gif": "gif"} {
		said := s.submit(":dot S --out " + dir + "/" + name)
		if _, got, err := image.DecodeConfig(strings.NewReader(readText(dir + "/" + name))); got != want {
			t.Errorf("%s: %q, %v\n%s", name, got, err, said)
		}
	}
}

func TestALargePictureIsShrunkAfterAWarning(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	tooltest.Run(t, dir, "dot", "-V")
	said := s.submit("opaque step : MSG → MSG\n:dot step" + strings.Repeat(" ∘ step", 59) + " --out " + dir + "/p.png")
	contains(t, said, "shrunk", ".svg", "Wrote")
	size, _, err := image.DecodeConfig(strings.NewReader(readText(dir + "/p.png")))
	if err != nil || size.Width > 8000 || size.Width < 7000 {
		t.Error(size, err)
	}
}

func TestVerilogSpellsANameTheSameInEveryExport(t *testing.T) {
	s := newShell(Options{})
	s.submit("type Café, Caf_u00e9\nopaque xor, xor_2, f', f_prime : Café × Caf_u00e9 → Café × Caf_u00e9")
	spellings := map[string]string{"xor": "_xor", "xor_2": "xor_2", "f'": "_f_prime", "f_prime": "f_prime"}
	for a := range spellings {
		for b := range spellings {
			text := s.submit(fmt.Sprintf(":verilog μ(⌈%s ∘ %s⌉ ∘ ω) --stand-ins --full", a, b))
			contains(t, text, "\nmodule "+spellings[a]+" (", "\nmodule "+spellings[b]+" (", "parameter _Caf_u00e9_WIDTH", "parameter Caf_u00e9_WIDTH")
		}
	}
	s.submit("type X\nopaque h : X → X")
	contains(t, s.submit(":verilog machine a, b { output a; output h(b); next }"), "[X_VAR_WIDTH - 1:0] data0", "[X_WIDTH - 1:0] data1")
	s.submit("type A\nopaque top, top_bench : A → A")
	contains(t, s.submit(":verilog μ(⌈top⌉ ∘ ω)"), "  top #(", "\nmodule _top_2 (")
}

func TestNamesThatTheVerilogUsesItselfPassTheTools(t *testing.T) {
	for name, module := range map[string]string{
		"TOP": "_TOP", "data0": "_data0", "A_WIDTH": "_A_0WIDTH", "state": "_state", "λ'": "_0u03bb_prime", "WIDER": "WIDER", "u_f": "u_f", "held": "held",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, dir := newShell(Options{}), t.TempDir()
			s.submit("type A, B\nopaque f, data1, B_WIDTH : A → A\nopaque g : A → A + B\n" +
				"system " + name + " = machine held, B_WIDTH' { output g(held); output data1(B_WIDTH(held)); next (f(B_WIDTH'), held) }\n" +
				":verilog " + name + " --testbench --out " + dir + "/a.v")
			if s.Status() != OK {
				t.Fatal(s.out)
			}
			tooltest.Run(t, dir, "iverilog", "-g2005", "-o", "sim", "a.v")
			tooltest.Run(t, dir, "verilator", "--lint-only", "-Wall", "--top-module", module, "a.v")
		})
	}
}

func TestTheBlocksOfExample61(t *testing.T) {
	text := examples(t).submit(":dot P ⊛ C --blocks --full")
	for label, want := range map[string]int{"next": 2, "at reset": 2, "left": 2, "right": 2, "κ₂ = 1": 2, "join": 1} {
		if got := strings.Count(text, `[label="`+label+`"`); got != want {
			t.Errorf("%d of %q, want %d:\n%s", got, label, want, text)
		}
	}
}
