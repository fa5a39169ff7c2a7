//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// measure times whole processes, and reports the most memory that one held.
func measure(b *testing.B, path string, args ...string) {
	b.Helper()
	var kilobytes int64
	for b.Loop() {
		cmd := exec.Command(path, args...)
		if err := cmd.Run(); err != nil {
			b.Fatal(err)
		}
		kilobytes = max(kilobytes, cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	}
	b.ReportMetric(float64(kilobytes)/1024, "peak-MB")
}

func write(b *testing.B, name, text string) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

func BenchmarkProcess(b *testing.B) {
	b.Run("empty-go-program", func(b *testing.B) {
		source := write(b, "empty.go", "package main\n\nfunc main() {}\n")
		if err := exec.Command("go", "build", "-o", source+".exe", source).Run(); err != nil {
			b.Fatal(err)
		}
		measure(b, source+".exe")
	})
	text, err := os.ReadFile(example)
	if err != nil {
		b.Fatal(err)
	}
	names := regexp.MustCompile(`\b(MSG|WRLD|send|recv|Link|S|P|C)\b`)
	for _, copies := range []int{1, 10, 100, 1000, 10000} {
		b.Run(fmt.Sprintf("example-6.1-x%d", copies), func(b *testing.B) {
			var file strings.Builder
			for i := range copies {
				file.WriteString(names.ReplaceAllString(string(text)+":sim S ≲ P ⊛ C\n", fmt.Sprintf("${1}%d", i)))
			}
			measure(b, program(), write(b, "copies.sysr", file.String()))
		})
	}
}
