package verify

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// sabotage is a fault that is put into a search on purpose. In the new text, BROKEN is true while the fault is switched on.
type sabotage struct{ name, file, old, new string }

var sabotages = []sabotage{
	{"the awaited call is kept", "../internal/explore/forget.go", "m.kept[awaited] = false", "m.kept[awaited] = BROKEN && m.kept[awaited]"},
	{"waiting is progress", "../internal/explore/search.go", "s.internTosses(), progress}", "s.internTosses(), progress || BROKEN}"},
	{"starving is overlooked", "../internal/explore/search.go", "&& !s.Starves }", "&& (!s.Starves || BROKEN) }"},
	{"a case is left out", "../internal/explore/move.go", "		if which > 0 {\n", "		if which > 0 && BROKEN { break }\n		if which > 0 {\n"},
	{"one case is played twice", "../internal/explore/move.go", "if g.Narrow(question, which) {", "if BROKEN && g.Narrow(question, 0) || !BROKEN && g.Narrow(question, which) {"},
	{"a lane is left out", "../internal/explore/slicer.go", "if !yield(lane) {", "if !yield(lane) || BROKEN {"},
}

var sabotaged = flag.Bool("sabotaged", false, "the searches have been built with a fault")

// TestABrokenSearchGivesNoWrongHolds builds the tests again with the faults laid over the source, and runs the next test with each.
func TestABrokenSearchGivesNoWrongHolds(t *testing.T) {
	folder, texts := t.TempDir(), map[string]string{}
	for i, s := range sabotages {
		path := kerneltest.Must(filepath.Abs(s.file))
		if texts[path] == "" {
			texts[path] = string(kerneltest.Must(os.ReadFile(path)))
		}
		if strings.Count(texts[path], s.old) != 1 {
			t.Fatalf("%s does not have %q exactly once", s.file, s.old)
		}
		texts[path] = strings.Replace(texts[path], s.old, strings.ReplaceAll(s.new, "BROKEN", fmt.Sprintf("(fault == `%d`)", i)), 1)
	}
	texts[kerneltest.Must(filepath.Abs("../internal/explore/fault.go"))] = `package explore; import "os"; var fault = os.Getenv("FAULT")`
	write := func(name string, data []byte) string {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	replace := map[string]string{}
	for path, text := range texts {
		replace[path] = write(fmt.Sprint(len(replace), ".go"), []byte(text))
	}
	overlay := write("overlay.json", kerneltest.Must(json.Marshal(map[string]map[string]string{"Replace": replace})))
	program := filepath.Join(folder, "broken.exe")
	if out, err := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlay, "-o", program).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for i, s := range sabotages {
		run := exec.Command(program, "-test.run", "TestTheCheckerRejectsWhatASabotagedSearchFinds", "-sabotaged")
		run.Env = append(os.Environ(), fmt.Sprint("FAULT=", i))
		if out, err := run.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", s.name, err, out)
		}
	}
}

// checkOrCrash returns nothing if a sabotaged search has crashed, which is no verdict either.
func checkOrCrash(t *testing.T, spec, impl *kernel.System) (*Result, error) {
	if *sabotaged {
		defer func() { _ = recover() }()
	}
	return Check(t.Context(), spec, impl, Options{Budget: 10_000})
}

func TestTheCheckerRejectsWhatASabotagedSearchFinds(t *testing.T) {
	rejected := 0
	for seed := uint64(0); seed < 400 && rejected < 10; seed++ {
		spec, impl := randomPair(seed)
		r, err := checkOrCrash(t, spec, impl)
		if r == nil && err == nil {
			continue
		}
		if errors.Is(err, ErrRejected) {
			rejected++
		} else if err := crossCheck(spec, impl, kerneltest.Must(r, err), 20); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	if (rejected > 0) != *sabotaged {
		t.Errorf("%d proofs were rejected", rejected)
	}
}
