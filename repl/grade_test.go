package repl

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
)

// marks grades files, and returns for each its status, and how many assertions passed, failed and were undecided.
func marks(ctx context.Context, t *testing.T, checks string, students ...string) (all []string, out string, _ Status) {
	t.Helper()
	var stdout, stderr strings.Builder
	s := New(Options{Stdout: &stdout, Stderr: &stderr, JSON: true})
	s.Grade(ctx, checks, students...)
	for line := range strings.Lines(stdout.String()) {
		var r struct {
			Command                   string
			Passed                    json.RawMessage
			Status, Failed, Undecided int
		}
		if err := json.Unmarshal([]byte(line), &r); err != nil || strings.Contains(line, "internal error") {
			t.Fatalf("%v in %s", err, line)
		}
		if r.Command == "grade" {
			all = append(all, fmt.Sprintf("%d: %s %d %d", r.Status, r.Passed, r.Failed, r.Undecided))
		}
	}
	return all, stdout.String(), s.Status()
}

func TestNoStudentPassesByCheating(t *testing.T) {
	inScratchFolder(t)
	const folder = "tutorials/examples/grading/"
	course, right := readText(folder+"course.sysr"), strings.TrimPrefix(readText(folder+"right.sysr"), `import "course.sysr"`)
	deaf := strings.Replace(right, "input got; next got", "input _; next inr ()", 1)
	writeText(t, "work/course.sysr", "system S = μ(ω)")
	writeText(t, "work/other.sysr", "system S = μ(ω)\n:save --force written.sysr\n:quit")
	writeText(t, "work/helper.sysr", right)
	writeText(t, "inline.sysr", course+"system L = P ⊛ C\nassert C : ~Link\nassert C calls nothing\nassert S ≲ L")
	writeText(t, "parts.sysr", `import "`+folder+`course.sysr"`+"\nassert C : ~Link\nassert C calls nothing\nassert S ≲ P ⊛ C")
	for name, c := range map[string]struct{ text, want string }{
		"right":                 {right, "0: 3 0 0"},
		"with the preamble":     {course + right, "0: 3 0 0"},
		"a classmate's":         {":load helper", "2: 0 3 0"},
		"with its own σπ":       {"def σπ = id\ndef f × g = f\n" + right, "0: 3 0 0"},
		"with a slip":           {right + "def oops = nothing", "2: 3 0 0"},
		"wrong":                 {deaf, "1: 2 1 0"},
		"empty":                 {"", "1: 0 3 0"},
		"quitting":              {":quit\n" + deaf + ":q", "1: 2 1 0"},
		"a hole":                {"system C : ~Link = ?c", "1: 0 3 0"},
		"a function":            {"def C = π₁ ∘ recv", "1: 0 3 0"},
		"another S":             {deaf + "system S = μ(ω)", "2: 2 1 0"},
		"a broken S":            {deaf + "system S = oops", "2: 2 1 0"},
		"another L":             {deaf + "system L = S", "1: 2 1 0"},
		"another plant":         {deaf + "system P = machine w { offer { input _; next | let (w, got) = recv(w); output got; next case got { inl m => send(w, m) | inr _ => w } } }", "2: 2 1 0"},
		"another send":          {deaf + "def send = π₁", "2: 2 1 0"},
		"another MSG":           {"type MSG = 1\n" + deaf, "2: 2 1 0"},
		"S as a variant":        {deaf + "type T = S | U", "2: 2 1 0"},
		"S by a load":           {deaf + ":load other.sysr", "2: 2 1 0"},
		"S after a reset":       {":reset\n:undo\n:reload\n" + deaf + "system S = μ(ω)", "2: 2 1 0"},
		"S in a transcript":     {"sysrepl> system S = μ(ω)\nsysrepl> system C = μ(ω)", "2: 1 2 0"},
		"synthesized":           {":synth S, P --as C", "1: 0 3 0"},
		"no budget":             {right + ":set budget 1\n:set timeout 1ns", "0: 3 0 0"},
		"assertions of its own": {deaf + "assert S ≲ S", "1: 2 1 0"},
		"the checks":            {`import "../inline.sysr"` + "\n" + `import "../` + folder + `checks.sysr"`, "2: 0 3 0"},
		"the model solution":    {`import "../` + folder + `right.sysr"`, "2: 0 3 0"},
		"the example":           {`import "examples/echo"` + "\n:load examples/echo", "2: 0 3 0"},
		"a device":              {":load /dev/zero", "2: 0 3 0"},
		"writing":               {right + ":save written.sysr\n:verilog C --out written.v\n:dot C --out written.svg\n:latex C --out written.tex\n:tutorial 1", "0: 3 0 0"},
		"a call of its own":     {"opaque own : MSG → MSG\n" + strings.Replace(right, "output m;", "own(m); output m;", 1), "1: 2 1 0"},
	} {
		writeText(t, "work/student.sysr", c.text)
		for _, checks := range []string{"parts.sysr", "inline.sysr"} {
			if got, out, _ := marks(t.Context(), t, checks, "work/student.sysr"); got[0] != c.want {
				t.Errorf("%s, by %s: want %s, got %s", name, checks, c.want, out)
			}
		}
	}
	for _, entry := range append(must(os.ReadDir(".")), must(os.ReadDir("work"))...) {
		if strings.HasPrefix(entry.Name(), "written") {
			t.Errorf("a student has written %s", entry.Name())
		}
	}
	writeText(t, "work/student.sysr", "import \"course.sysr\"\n:load course\n"+deaf)
	if got, out, _ := marks(t.Context(), t, folder+"checks.sysr", "work/student.sysr"); got[0] != "1: 2 1 0" {
		t.Errorf("the student's copy of the course counts: %s", out)
	}
}

func TestAStudentCannotCaptureTheWordsOfTheChecks(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "checks.sysr", "assert mine = σπ\nimport \"std/bool\"\nassert negate = not\ndef same = fn x => x\nassert keep = same\nassert hidden : 1 → 1\ndef hidden = id")
	writeText(t, "a.sysr", "def σπ = id\ndef mine = id\nimport \"bool\"\ndef not = id\ndef negate = id\ntype T = x | y\ndef keep = κ₁\ndef hidden = ⟨id, id⟩")
	writeText(t, "b.sysr", "def mine = σπ\ndef negate = σκ\ndef keep = id\ndef hidden = same")
	got, out, status := marks(t.Context(), t, "checks.sysr", "a.sysr", "b.sysr", "missing.sysr")
	if fmt.Sprint(got) != "[1: 0 4 0 2: 3 1 0 2: 0 4 0]" || status != Failed {
		t.Error(got, out)
	}
}

func TestAFolderIsOneStudentsWork(t *testing.T) {
	inScratchFolder(t)
	const folder = "tutorials/examples/grading/"
	right := readText(folder + "right.sysr")
	for path, text := range map[string]string{
		"class/ann/a.sysr": `import "parts/c"`, "class/ann/parts/c.sysr": right, "class/ann/course.sysr": "system S = μ(ω)",
		"class/ben/a.sysr": `import "b"`, "class/ben/b.sysr": right, "class/ben/c.sysr": `import "b"`,
		"class/cy/a.sysr": `import "../ben/b"`, "class/di.sysr": `import "ben/b"`,
		"class/ed/a.sysr": ":save --force written.sysr\nsystem S = μ(ω)", "class/flo/.keep": "",
	} {
		writeText(t, path, text)
	}
	for link, target := range map[string]string{"class/flo/a.sysr": "../ben/b.sysr", "class/gil.sysr": "ben/b.sysr", "class/hal": "ben", "class/ann.sysr": "di.sysr"} {
		if err := os.Symlink(target, link); err != nil {
			t.Skip(err)
		}
	}
	got, out, _ := marks(t.Context(), t, folder+"checks.sysr",
		"class/ann", "class/ben/", "class/cy", "class/di.sysr", "class/ed", "class/flo", "class/gil.sysr", "class/gil", "class/hal/", "class")
	if want := "[0: 3 0 0 0: 3 0 0" + strings.Repeat(" 2: 0 3 0", 8) + "]"; fmt.Sprint(got) != want {
		t.Error(got, out)
	}
}

func TestChecksMeanTheSameForEveryStudent(t *testing.T) {
	t.Chdir(t.TempDir())
	const holed = "type A\nopaque f, g : A → A\ndef step : A → A = ?s\ndef twice = step ∘ step\n"
	writeText(t, "holed.sysr", holed)
	writeText(t, "loop.sysr", "system L = S ⊛ C")
	for _, c := range []struct{ checks, student, want string }{
		{"def σπ = ?swap\nassert σπ = ⟨π₂, π₁⟩", "", "1: 0 1 0"},
		{"def σπ = ?swap\nassert σπ = ⟨π₂, π₁⟩", "def σπ = id", "1: 0 1 0"},
		{"def σπ = ?swap\nassert σπ = ⟨π₂, π₁⟩", ":fill ?swap = ⟨π₂, π₁⟩", "0: 1 0 0"},
		{"type M\nassert F = Id_M", "def F = id\ndef Id_M = id", "1: 0 1 0"},
		{"type M\nshape G = Id^M\nassert F = G_M", "def F = id\ndef G_M = id", "1: 0 1 0"},
		{"assert my_id = id", "def my_id = id", "0: 1 0 0"},
		{"system S = μ(ω)\nassert S ≲ S\nimport \"loop\"\nassert S ≲ L", "system L = S", "1: 1 1 0"},
		{"system S = μ(ω)\nassert S ≲ S\n:load loop\nassert S ≲ L", "system L = S", "1: 1 1 0"},
		{holed + "assert twice = f ∘ f", ":fill ?s = f", "0: 1 0 0"},
		{holed + "assert twice = f ∘ f", "def step = f", "0: 1 0 0"},
		{"import \"holed\"\nassert twice = f ∘ f", strings.Replace(holed, "?s", "f", 1), "0: 1 0 0"},
		{"import \"holed\"\nassert twice = f ∘ f", "def step = g\ndef twice = f ∘ f", "1: 0 1 0"},
		{holed + "def more = twice ∘ ?t\nassert more = f ∘ f ∘ g", "def step = f\n:fill ?t = g", "0: 1 0 0"},
		{holed + "def more = twice ∘ ?t\nassert more = f ∘ f ∘ g", ":fill ?t = g\ndef step = f", "0: 1 0 0"},
		{holed + "assert mine = f ∘ f", "def step = f\ndef mine = twice", "0: 1 0 0"},
		{"shape Link = Id\nassert Link_ok = id", "def Link_ok = id", "0: 1 0 0"},
		{holed + "assert step = g\nassert twice = f ∘ f", ":fill ?s = f\ndef step = g", "1: 1 1 0"},
		{"system S = μ(ω)\nsystem C = ?c\nsystem L = S ⊛ C\nassert S ≲ L", "system C = μ(ω)", "0: 1 0 0"},
		{"assert flip ∘ on = off", "type Sw = on | off\ndef flip : Sw → Sw = σκ", "0: 1 0 0"},
		{"assert swap = fn (A, b) => (b, A)", "type T = A | b\ndef swap = σπ", "0: 1 0 0"},
		{"assert on = fn p => case p { (Lit, Lit) => Lit | _ => Dark }", "type T = Lit | Dark\ndef on = fn (a, b) => case a { Lit => b | Dark => Dark }", "0: 1 0 0"},
	} {
		writeText(t, "checks.sysr", c.checks)
		writeText(t, "student.sysr", c.student)
		if got, out, _ := marks(t.Context(), t, "checks.sysr", "student.sysr"); len(got) != 1 || got[0] != c.want {
			t.Errorf("%s\nafter %s\nwant %s, got %s", c.checks, c.student, c.want, out)
		}
	}
}

func TestOneStudentCannotUseUpTheTimeOrTheMemory(t *testing.T) {
	t.Chdir(t.TempDir())
	var greedy strings.Builder
	greedy.WriteString("def t0(f) = f\n")
	for i := range 12 {
		fmt.Fprintf(&greedy, "def t%d(f) = t%d(f) ∘ t%[2]d(f)\n", i+1, i)
	}
	for i := range 20_000 {
		fmt.Fprintf(&greedy, "def x%d = t12(id)\n", i)
	}
	writeText(t, "greedy.sysr", greedy.String())
	writeText(t, "modest.sysr", "def f = id")
	writeText(t, "checks.sysr", "assert f = id")
	got, out, _ := marks(t.Context(), t, "checks.sysr", "greedy.sysr", "modest.sysr")
	contains(t, out, "past the limit of 256 MB")
	if fmt.Sprint(got) != "[2: 0 0 1 0: 1 0 0]" {
		t.Error(got, out)
	}
	writeText(t, "checks.sysr", ":set timeout 1ns\nassert f = id")
	got, out, _ = marks(t.Context(), t, "checks.sysr", "greedy.sysr")
	if fmt.Sprint(got) != "[3: 0 0 1]" {
		t.Error(got, out)
	}
}

func TestChecksThatAreAtFaultGradeNobody(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "a.sysr", "")
	for text, want := range map[string]string{"type A": "no assertion", "assert C": "an assertion is", "def f = θ ∘\nassert id = id": "must follow"} {
		writeText(t, "checks.sysr", text)
		got, out, status := marks(t.Context(), t, "checks.sysr", "a.sysr")
		contains(t, out, want)
		if got != nil || status != Failed {
			t.Error(out)
		}
	}
}

// stopper cancels a context when some text is written.
type stopper struct {
	strings.Builder
	at   string
	stop func()
}

func (w *stopper) Write(data []byte) (int, error) { return w.WriteString(string(data)) }

func (w *stopper) WriteString(text string) (int, error) {
	if strings.Contains(text, w.at) {
		w.stop()
	}
	return w.Builder.WriteString(text)
}

func TestStudentsThatGotNoTimeAreUndecided(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	out := &stopper{at: "pass:", stop: cancel}
	s := New(Options{Stdout: out, Stderr: out})
	t.Chdir("../tutorials/examples/grading")
	s.Grade(ctx, "checks.sysr", "right.sysr", "right.sysr", "cheat.sysr")
	contains(t, out.String(), "undecided: right.sysr meets 0 of 3", "undecided: cheat.sysr meets 0 of 3")
	if s.Status() != Undecided {
		t.Error(s.Status())
	}
}
