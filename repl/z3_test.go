package repl

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"sysrepl/internal/tooltest"
)

func TestZ3ProvesTheFlushedDesignsAndFindsABug(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, script, want string }{
		{"pipeline", flushedPipeline(4), "unsat"},
		{"bubbles", flushedBubbles(4), "unsat"},
		{"processor", flushedProcessor(bothPaths), "unsat"},
		{"processor with one path", flushedProcessor(onePath), "sat"},
	} {
		dir := t.TempDir()
		writeText(t, filepath.Join(dir, "design.smt2"), c.script)
		if got := strings.TrimSpace(tooltest.Run(t, dir, "z3", "design.smt2")); got != c.want {
			t.Errorf("%s: Z3 says %s", c.name, got)
		}
	}
}

// timeProof returns how long a process takes, whose output has to begin with the word for a proof.
func timeProof(b *testing.B, word, program string, args ...string) time.Duration {
	start := time.Now()
	out, err := exec.Command(program, args...).CombinedOutput()
	elapsed := time.Since(start)
	if err != nil || !strings.HasPrefix(string(out), word) {
		b.Fatalf("%s did not say %s: %v\n%.500s", filepath.Base(program), word, err, out)
	}
	return elapsed
}

// BenchmarkBesideZ3 has a whole process of each program prove the same design, turn by turn.
// It reports the mean time of each, and the ratio of ours to Z3's.
func BenchmarkBesideZ3(b *testing.B) {
	if _, err := exec.LookPath("z3"); err != nil {
		b.Skip("z3 is not installed")
	}
	dir := b.TempDir()
	program, ourFile, theirFile := filepath.Join(dir, "sysrepl.exe"), filepath.Join(dir, "design.sysr"), filepath.Join(dir, "design.smt2")
	if out, err := exec.Command("go", "build", "-o", program, "../cmd/sysrepl").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	// The processor is taken without the variants that have bugs, and without its assertions.
	processor, _, _ := strings.Cut(readText(filepath.Join(designsDirectory, "state", "risc5.sysr")), "system OnePath")
	for _, c := range []struct{ name, ours, theirs string }{
		{"pipeline-256", pipeline(256), flushedPipeline(256)},
		{"bubbles-16", bubbles(16), flushedBubbles(16)},
		{"bubbles-64", bubbles(64), flushedBubbles(64)},
		{"risc5", processor, flushedProcessor(bothPaths)},
	} {
		b.Run(c.name, func(b *testing.B) {
			writeText(b, ourFile, c.ours)
			writeText(b, theirFile, c.theirs)
			var ours, theirs time.Duration
			for b.Loop() {
				ours += timeProof(b, "holds", program, "-e", ":verify Spec ≲ Impl", ourFile)
				theirs += timeProof(b, "unsat", "z3", theirFile)
			}
			b.ReportMetric(0, "ns/op") // which would be the sum of the two
			b.ReportMetric(1000*ours.Seconds()/float64(b.N), "sysrepl-ms")
			b.ReportMetric(1000*theirs.Seconds()/float64(b.N), "z3-ms")
			b.ReportMetric(ours.Seconds()/theirs.Seconds(), "ratio")
		})
	}
}
