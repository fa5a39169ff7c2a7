package repl

import (
	"io/fs"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

const designsDirectory = "testdata/designs"

// designs returns the paths of the designs, whose assertions are all true.
func designs(tb testing.TB) (paths []string) {
	err := filepath.WalkDir(designsDirectory, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".sysr" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		tb.Fatalf("found %d designs: %v", len(paths), err)
	}
	return paths
}

func designName(path string) string {
	return strings.TrimSuffix(filepath.ToSlash(must(filepath.Rel(designsDirectory, path))), ".sysr")
}

// runDesign runs a text as the file at a path.
func runDesign(tb testing.TB, path, text string) {
	s := newShell(Options{})
	s.Run(tb.Context(), path, text)
	if s.Status() != OK {
		tb.Fatalf("the status is %d:\n%s", s.Status(), s.out)
	}
}

// A design in a directory named slow is left to the benchmark.
func TestEveryAssertionOfTheDesignsPasses(t *testing.T) {
	for _, path := range designs(t) {
		if filepath.Base(filepath.Dir(path)) == "slow" {
			continue
		}
		t.Run(designName(path), func(t *testing.T) {
			t.Parallel()
			runDesign(t, path, readText(path))
		})
	}
}

// watchHeap samples the heap until the function that it returns is called. That gives the most bytes in use.
func watchHeap() (stop func() uint64) {
	runtime.GC()
	done, peak := make(chan struct{}), make(chan uint64)
	go func() {
		var stats runtime.MemStats
		var most uint64
		for {
			runtime.ReadMemStats(&stats)
			most = max(most, stats.HeapInuse)
			select {
			case <-done:
				peak <- most
				return
			case <-time.After(10 * time.Millisecond):
			}
		}
	}()
	return func() uint64 {
		close(done)
		return <-peak
	}
}

// BenchmarkDesigns runs each file whole, and then with each of its bugs as the only assertion.
func BenchmarkDesigns(b *testing.B) {
	for _, path := range designs(b) {
		measure := func(name, text string) {
			b.Run(designName(path)+"/"+name, func(b *testing.B) {
				stop := watchHeap()
				defer func() { b.ReportMetric(float64(stop())/1e6, "peak-heap-MB") }()
				for b.Loop() {
					runDesign(b, path, text)
				}
			})
		}
		var declarations strings.Builder
		var bugs []string
		for line := range strings.Lines(readText(path)) {
			if !strings.HasPrefix(line, "assert ") {
				declarations.WriteString(line)
			} else if strings.Contains(line, "≴") {
				bugs = append(bugs, line)
			}
		}
		measure("all", readText(path))
		for _, bug := range bugs {
			_, name, _ := strings.Cut(bug, "≴")
			measure(strings.TrimSpace(name), declarations.String()+bug)
		}
	}
}
