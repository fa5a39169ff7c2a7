// Package tooltest runs outside programs for tests.
package tooltest

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// Run runs a program in a folder, and returns what it printed. Without the program, the test is skipped, except in CI.
func Run(t *testing.T, dir, name string, args ...string) string {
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

// LintAndSynthesize checks that Verilator has no remark on a design, and that Yosys finds no latch and no loop.
func LintAndSynthesize(t *testing.T, dir, top string, paths ...string) {
	t.Helper()
	Run(t, dir, "verilator", append([]string{"--lint-only", "-Wall", "--top-module", top}, paths...)...)
	Run(t, dir, "yosys", "-q", "-e", ".", "-p", "read_verilog "+strings.Join(paths, " ")+
		"; hierarchy -check -top "+top+"; proc; flatten; check -assert; select -assert-none t:$*latch*; synth -noabc -top "+top+"; check -assert")
}
