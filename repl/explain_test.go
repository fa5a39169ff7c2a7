package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sysrepl/internal/tooltest"
)

func lacks(t *testing.T, got string, unwanted ...string) {
	t.Helper()
	for _, text := range unwanted {
		if strings.Contains(got, text) {
			t.Errorf("%q in:\n%.3000s", text, got)
		}
	}
}

// oneLine undoes the wrapping of prose.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestACounterexampleKeepsTheOutcomesThatCauseIt(t *testing.T) {
	for impl, cause := range map[string]string{
		"Drops":   `\n20 +ready\(l\d+\) = \(l\d+, False\)`,
		"Counts":  `\n4 +ready\(l\d+\) = \(l\d+, False\)`,
		"Clashes": `\n2 +wanted\(l\d+\) = .*\n(.*\n)? +k\d == k\d`,
		"Hasty":   `Sink: slow\(sn1\) = True`,
	} {
		text := verifyIn(Options{}, "stalls", "Spec ≲ "+impl)
		if !regexp.MustCompile(cause).MatchString(text) {
			t.Errorf("no %s in:\n%s", cause, text)
		}
		lacks(t, text, "no bearing")
	}
}

func TestCallsThatCannotMatterAreLeftOutOfALongCounterexample(t *testing.T) {
	contains(t, verifyIn(Options{}, "stalls", "Spec ≲ Busy"), "no bearing", "ready(")
	lacks(t, verifyIn(Options{}, "stalls", "Spec ≲ Busy"), "spin(")
	contains(t, verifyIn(Options{}, "stalls", "Spec ≲ Busy --full"), "spin(")
}

func TestACounterexampleEndsWhenTheFailureIsSettled(t *testing.T) {
	const padding = "get(s3)"
	text := verifyIn(Options{}, "stalls", "Spec ≲ Hasty")
	contains(t, text, "\n3 ", "--full shows")
	lacks(t, text, "\n4 ", padding)
	contains(t, verifyIn(Options{}, "stalls", "Spec ≲ Hasty --full"), "\n4 ", padding, "(and again from")
	witness := decode[struct{ Witness jsonWitness }](verifyIn(Options{JSON: true}, "stalls", "Spec ≲ Hasty")).Witness
	if len(witness.Tables["get"]) != 4 {
		t.Errorf("the witness is not whole: %s", witness.Tables["get"])
	}
}

func TestTheNearestCallIsOfTheSameFunction(t *testing.T) {
	nearest := regexp.MustCompile(` calls (\w+)\([^.]*\. The nearest call of .*? is (\w+)\(`)
	found := 0
	for _, row := range rows("testdata/cases/expected.tsv") {
		s := newShell(Options{})
		s.submit(":load testdata/cases/" + row[0])
		text := oneLine(s.submit(":verify Spec ≲ Impl --budget 20000\n:verify Impl ≲ Spec --budget 20000"))
		for _, match := range nearest.FindAllStringSubmatch(text, -1) {
			found++
			if match[1] != match[2] {
				t.Errorf("%s: %s", row[0], match[0])
			}
		}
	}
	if found == 0 {
		t.Error("no counterexample has a nearest call")
	}
	contains(t, oneLine(verifyIn(Options{}, "stalls", "Spec ≲ Drops")), "Drops makes no call in its place.")
}

func TestACounterexampleShowsItsRegistersOnRequest(t *testing.T) {
	lacks(t, verifyIn(Options{}, "stalls", "Spec ≲ Hasty"), "Sink.resting")
	contains(t, oneLine(verifyIn(Options{}, "stalls", "Spec ≲ Hasty --registers")),
		"init s = s0 Source.s = s0 k = sn0 Sink.k = sn0 Sink.resting = False",
		"Sink.resting = True 2 s = s2 Source.s = s2 k = sn2 Sink.resting = False 3")
	contains(t, verifyIn(Options{}, "stalls", "Spec ≲ Counts --registers"), "n = 3", "held = Some(d3)")
}

func TestAnOutputIsShownBeforeTheNextInputIsAskedFor(t *testing.T) {
	s := newShell(Options{})
	s.submit("type D\nsystem Delay = machine (w : D) { output w; input x; next x }")
	for i, typed := range []string{":start Delay", ":step", ":cycle", ":step d9"} {
		sent := []string{"d0", "d1", "d2", "d9"}[i]
		contains(t, s.submit(typed), fmt.Sprintf("cycle %d  Delay → you: %s\nnext: Delay takes an input", i+1, sent))
	}
	s.submit(":back")
	contains(t, s.submit(":step"), "cycle 3  you → Delay: d3")
	contains(t, oneLine(s.submit(":run Delay 1")), "Delay → you: d1 next: Delay takes an input")
}

func TestLongOutputIsPagedOnlyAtThePrompt(t *testing.T) {
	const long, more = ":load examples/echo\n:run S 60", "Press Enter to read on.\n"
	screen := Options{Lines: func() int { return 24 }}
	whole := newShell(Options{}).submit(long + " --full")

	s := newShell(screen)
	var read string
	for page, goesOn := s.submit(long), true; goesOn; page = s.submit("") {
		if strings.Count(page, "\n") > 22 {
			t.Errorf("this does not fit:\n%s", page)
		}
		page, goesOn = strings.CutSuffix(page, more)
		read += page
	}
	if read != whole {
		t.Errorf("the pages add up to:\n%s", read)
	}

	contains(t, s.submit(":trace"), more)
	if got := s.submit(":type id") + s.submit(""); !strings.HasPrefix(got, "id : ") || strings.Count(got, "\n") != 1 {
		t.Errorf("a statement does not just go on:\n%s", got)
	}
	contains(t, s.submit(":trace\n:type id"), "\n60 ", "id : ")

	script := newShell(screen)
	script.Run(t.Context(), "-e", long)
	screen.JSON = true
	lacks(t, script.out.String()+newShell(screen).submit(long), more)
}

func TestAProofNamesRegistersAndExplainsOnlyWhatItUses(t *testing.T) {
	for _, c := range []struct {
		file, comparison string
		has, hasNot      []string
	}{
		{"cases/constant-call", "Spec ≲ Impl", []string{"next: k(a0)", "remembered: calls"}, []string{"?0", "owed", "lane"}},
		{"designs/networks/elastic", "Spec ≲ Around(Elastic(g))", []string{"Sink.resting = ?0", "if ?0 is True"}, []string{"inl", "map0"}},
		{"designs/state/registers-32", "Spec ≲ Impl", []string{"rf = map0", "if ?1 == ?3", "stands for both cases"}, []string{"owed"}},
		{"designs/state/ring-stalls", "Spec ≲ Impl", []string{"owed: put(", "has gone ahead"}, []string{"converse"}},
		{"designs/laws/fair", "Spec ≲ Buffer(ready, id)", []string{"the converse lane of", "held = Some(d0)", "swap roles"}, []string{"internal error"}},
	} {
		s := newShell(Options{})
		var declarations []string
		for line := range strings.Lines(readText("testdata/" + c.file + ".sysr")) {
			if !strings.HasPrefix(line, "assert") {
				declarations = append(declarations, line)
			}
		}
		s.submit(strings.Join(declarations, "") + "\n:set width 300")
		text := oneLine(s.submit(":verify " + c.comparison + " --invariant --full"))
		contains(t, text, c.has...)
		lacks(t, text, c.hasNot...)
	}
}

// changes returns the values that a signal of a VCD file takes, each with its time. The path leaves out the top scope.
func changes(t *testing.T, vcd, path string) (all []string) {
	t.Helper()
	var scopes []string
	code, time := "", ""
	for line := range strings.Lines(vcd) {
		switch f := strings.Fields(line); {
		case len(f) == 0:
		case f[0] == "$scope":
			scopes = append(scopes, f[2])
		case f[0] == "$upscope":
			scopes = scopes[:len(scopes)-1]
		case f[0] == "$var" && strings.Join(slices.Concat(scopes[1:], f[4:5]), ".") == path:
			code = f[3]
		case f[0][0] == '#':
			time = f[0][1:]
		case time != "" && len(f) == 2 && f[1] == code:
			all = append(all, time+":"+strings.ReplaceAll(f[0][1:], `\040`, " "))
		case time != "" && len(f) == 1 && f[0][1:] == code && code != "":
			all = append(all, time+":"+f[0][:1])
		}
	}
	return all
}

func wantChanges(t *testing.T, vcd string, signals map[string]string) {
	t.Helper()
	for path, want := range signals {
		if got := strings.Join(changes(t, vcd, path), " | "); !strings.HasPrefix(got, want) {
			t.Errorf("%s: want %s, got %s", path, want, got)
		}
	}
}

func TestACounterexampleAndARunAreWrittenAsWaveforms(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.vcd")
	option := fmt.Sprintf(" --vcd %q", path)
	contains(t, verifyIn(Options{}, "stalls", "Spec ≲ Hasty"+option), "Wrote")
	wantChanges(t, readText(path), map[string]string{
		"unmatched":                    "0:0 | 20:1 | 30:0",
		"Hasty.registers.Sink_resting": "0:x | 10:0 | 20:1 | 30:0",
		"Hasty.calls.f":                "0:- | 10:f(d1) = d2 | 20:- | 30:f(d4) = d4",
		"Hasty.ports.link_from_Source": "0:- | 10:d1 | 20:d3",
		"Spec.registers.s":             "0:- | 10:s0 | 20:s1",
	})

	s := newShell(Options{JSON: true})
	s.submit("system Zähler = machine n = (0 : Fin(3)), end = (1 : Fin(2)) { next (n + 1, end) }")
	if got := decode[struct{ VCD string }](s.submit(":run Zähler 3" + option)); got.VCD != path {
		t.Errorf("the JSON names %q", got.VCD)
	}
	wantChanges(t, readText(path), map[string]string{"Zu00e4hler.registers.n": "0:x | 10:0 | 20:1 | 30:10 | 40:0"})
	s.submit(":cycle\n:trace" + option)
	wantChanges(t, readText(path), map[string]string{"Zu00e4hler.registers.n": "0:x | 10:0 | 20:1 | 30:10 | 40:0 | 50:1"})
}

func TestNoWaveformIsWrittenWhereItShouldNotBe(t *testing.T) {
	t.Chdir(t.TempDir())
	s := newShell(Options{})
	s.submit(":load examples/echo")
	contains(t, s.submit(":verify S ≲ P ⊛ C --vcd a.vcd"), "holds", "No waveform was written")
	contains(t, s.submit(":run S --vcd a.sysr"), "would be a source file")
	contains(t, s.submit(":run S --vcd missing/a.vcd"), "cannot write")
	writeText(t, "class/student.sysr", "system T = machine w { next w }\n:run T --vcd a.vcd\n")
	writeText(t, "class/checks.sysr", "assert T ≲ T\n")
	grading := newShell(Options{})
	grading.Grade(t.Context(), "class/checks.sysr", "class/student.sysr")
	contains(t, grading.out.String(), "Skipped 1 statement")
	if written := must(os.ReadDir(".")); len(written) != 1 || len(must(os.ReadDir("class"))) != 2 {
		t.Errorf("the folder has %v", written)
	}
}

func TestGTKWaveReadsAWaveformWhateverTheNames(t *testing.T) {
	dir := t.TempDir()
	s := newShell(Options{})
	s.submit("type Größe\nopaque end' : Größe → Größe\nsystem Zähler = machine x', x_, n = (0 : Fin(3)) { next (end'(x'), end'(x_), n + 1) }")
	contains(t, s.submit(fmt.Sprintf(":run ⌈id⌉(Zähler) ≲ Zähler, 3 --vcd %q", filepath.Join(dir, "a.vcd"))), "Wrote")
	tooltest.Run(t, dir, "vcd2fst", "a.vcd", "a.fst")
	wantChanges(t, tooltest.Run(t, dir, "fst2vcd", "a.fst"), map[string]string{
		"Zu00e4hler.registers.n":  "0:xx | 10:00 | 20:01 | 30:10",
		"Zu00e4hler.registers.x":  "0:- | 10:g0",
		"Zu00e4hler.registers.x_": "0:- | 10:g1",
	})
}
