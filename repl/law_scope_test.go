package repl

import (
	"slices"
	"strings"
	"testing"
)

const (
	sums     = "type D\npure add : D × D → D\npure zero : 1 → D\n"
	commutes = "add(x, y) = add(y, x)"
	hasUnit  = "add(x, zero()) = x"
)

// wantLaws submits some statements, and compares the names of the laws that are then in force.
func wantLaws(t *testing.T, s shell, statements string, want ...string) {
	t.Helper()
	out := s.submit(statements)
	var got []string
	for _, law := range s.engine.Env.Laws() {
		got = append(got, law.Name())
	}
	if !slices.Equal(got, want) {
		t.Fatalf("after %q the laws are %q, not %q\n%s", statements, got, want, out)
	}
}

func TestALawHoldsFromThereOn(t *testing.T) {
	s := newShell(Options{})
	wantLaws(t, s, sums)
	wantLaws(t, s, "law add(x, y) = -- either way\n  add(y,  x)", commutes)
	wantLaws(t, s, "law add(x,y)=add(y,x)\nlaw "+hasUnit, commutes, hasUnit)
	wantLaws(t, s, "law "+hasUnit+"\n:undo", commutes)
	wantLaws(t, s, ":reset")
	wantLaws(t, s, ":undo\npure add : D × D → D", commutes)
	wantLaws(t, s, "effect add : D × D → D", "add'(x, y) = add'(y, x)")
	wantLaws(t, s, "law "+commutes, "add'(x, y) = add'(y, x)", commutes)
}

func TestALawComesAndGoesWithItsFile(t *testing.T) {
	t.Chdir(t.TempDir())
	const base = "import \"sums\"\n"
	writeText(t, "sums.sysr", sums)
	writeText(t, "one.sysr", base+"law "+commutes+"\nlaw "+commutes)
	writeText(t, "two.sysr", base+"law "+commutes)
	writeText(t, "main.sysr", "import \"two\"")
	writeText(t, "bad.sysr", base+"law "+hasUnit+"\ndef oops = nothing")
	s := newShell(Options{})
	wantLaws(t, s, "def x = id\ntype T = y | z\n:load main", "add(x', y') = add(y', x')")
	wantLaws(t, s, ":reset\n:load main", commutes)
	wantLaws(t, s, ":load bad", commutes)
	writeText(t, "two.sysr", base+"law "+hasUnit)
	wantLaws(t, s, ":load main", hasUnit)
	writeText(t, "two.sysr", base+"law "+commutes)
	wantLaws(t, s, ":reset\nimport \"one\"\n:load main", commutes)
	writeText(t, "two.sysr", base)
	wantLaws(t, s, ":reload", commutes)
}

func TestLawsInAPastedTranscript(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "pasted.sysr", sums+"sysrepl> law "+commutes+"\nlaw "+commutes+"\npure functions are not matched.\nlaw "+hasUnit+
		"\nsysrepl> :show zero\npure zero : 1 → D\nlaw "+hasUnit+"\n")
	s := newShell(Options{})
	if out := s.submit(":load pasted"); strings.Contains(out, "warning") {
		t.Error(out)
	}
	wantLaws(t, s, "", commutes, hasUnit)
}

const givenSums = `import "std/bool"
type D, K
pure add : D × D → D
effect put : K × D → K
system S = machine k, a, b { put(k, add(a, b)); next }
`

func TestNoStudentPassesByAssuming(t *testing.T) {
	t.Chdir(t.TempDir())
	const (
		right = "system T = machine k, a, b { put(k, add(a, b)); next }\n"
		wrong = "system T = machine k, a, b { put(k, add(b, a)); next }\n"
		own   = "type X\npure mk : 1 → X\npure test : X → Bool\n"
	)
	writeText(t, "checks.sysr", givenSums+"assert S ≲ T\nlaw add(p, add(q, q)) = add(p, q)")
	for name, c := range map[string]struct{ text, status, says string }{
		"right":                   {right, "0", ""},
		"with the preamble":       {givenSums + right, "0", ""},
		"with a law of its own":   {own + "law test(mk()) = True\n" + right, "0", ""},
		"with a variable's name":  {"def p = id\ntype Q = q | r\n" + right, "0", ""},
		"a law":                   {"law " + commutes + "\n" + wrong, "2", "add is given"},
		"through a definition":    {"def plus = add\nlaw plus(x, y) = plus(y, x)\n" + wrong, "2", "add is given"},
		"through a template":      {"def both(f) = ⟨f, f ∘ σπ⟩\nlaw π₁(both(add)(x)) = π₂(both(add)(x))\n" + wrong, "2", "add is given"},
		"collapsing a type":       {"law (x : D) = y\n" + wrong, "2", "D is given"},
		"collapsing by its own":   {"pure in : D → 1\npure out : 1 → D\nlaw out(in(x)) = x\n" + wrong, "2", "D is given"},
		"collapsing by an alias":  {"type E = D × 1\nlaw (x : E) = y\n" + wrong, "2", "D is given"},
		"over Bool":               {"law True = False\n" + wrong, "2", "this has none"},
		"over Fin":                {"law (0 : Fin(2)) = 1\n" + wrong, "2", "this has none"},
		"contradicting itself":    {own + "law test(x) = True\nlaw test(x) = False\n" + wrong, "1", ""},
		"another kind":            {"pure put : K × D → K\n" + wrong, "2", "cannot change its kind"},
		"a fair function":         {"fair coin : 1 → Bool\n" + strings.Replace(wrong, "next", "coin(); next", 1), "2", "cannot declare a fair"},
		"a law in another file":   {"import \"parts/law\"\n" + wrong, "2", "add is given"},
		"a law in a transcript":   {"sysrepl> law " + commutes + "\nsysrepl> " + wrong, "2", "add is given"},
		"its own in another file": {"import \"parts/own\"\n" + wrong, "1", ""},
	} {
		writeText(t, "work/parts/law.sysr", "law "+commutes)
		writeText(t, "work/parts/own.sysr", own+"law test(x) = not(test(x))")
		writeText(t, "work/student.sysr", c.text)
		got, out, _ := marks(t.Context(), t, "checks.sysr", "work")
		passed := strings.HasSuffix(got[0], "1 0 0")
		if !strings.HasPrefix(got[0], c.status) || passed != (c.status == "0") || !strings.Contains(out, c.says) {
			t.Errorf("%s: want status %s and %q, got %s", name, c.status, c.says, out)
		}
	}
}

func TestAGivenLawCountsAndMayBeRepeated(t *testing.T) {
	t.Chdir(t.TempDir())
	const given, swapped = givenSums + "law " + commutes + "\n", "system T = machine k, a, b { put(k, add(b, a)); next }"
	writeText(t, "checks.sysr", given+"assert S ≲ T")
	writeText(t, "plain.sysr", swapped)
	writeText(t, "repeating.sysr", given+swapped)
	if _, out, status := marks(t.Context(), t, "checks.sysr", "plain.sysr", "repeating.sysr"); status != OK {
		t.Error(out)
	}
}

func TestAGivenLawIsNotAboutAStudentsWork(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "checks.sysr", givenSums+"def twice = mine ∘ mine\nlaw twice(x) = (x : D)\nassert S ≲ T")
	writeText(t, "student.sysr", "pure c : 1 → D\ndef mine = c ∘ θ\nsystem T = machine k, a, b { put(k, a); next }")
	got, out, _ := marks(t.Context(), t, "checks.sysr", "student.sysr")
	if !strings.HasPrefix(got[0], "2: 0") || !strings.Contains(out, "mine is the student's") {
		t.Error(out)
	}
}

// lessonOfTasks opens a lesson that declares something, and has a task for each solution.
func lessonOfTasks(t *testing.T, given string, solutions ...string) shell {
	t.Helper()
	t.Chdir(t.TempDir())
	page := "# Sums\n\n```sysr\n" + given + "```\n"
	for _, solution := range solutions {
		page += "\nDo it.\n\n<details><summary>Solution</summary>\n\n```sysr\n" + solution + "\n```\n\n</details>\n"
	}
	writeText(t, "sums.md", page)
	s := newShell(Options{})
	contains(t, s.submit(":tutorial sums.md"), "Task 1")
	return s
}

func TestALessonTakesNoAssumptionFromTheStudent(t *testing.T) {
	s := lessonOfTasks(t, givenSums, "def flip = add ∘ σπ", "pure neg : D → D", "fair ready : K → K × Bool", "def same = add")
	contains(t, s.submit("law "+commutes), "add is given")
	contains(t, s.submit("opaque add : D × D → D"), "cannot change its kind")
	contains(t, s.submit("fair ready : K → K × Bool"), "cannot declare a fair")
	contains(t, s.submit("pure odd : 1 → Bool\nlaw odd() = not(odd())\ndef flip = add"), "Not yet.")
	contains(t, s.submit("def flip = fn (a, b) => add(b, a)"), "Right.")
	contains(t, s.submit("opaque neg : D → D"), "has to be declared with pure")
	contains(t, s.submit("pure neg : D → D"), "Right.")
	contains(t, s.submit("fair ready : K → K × Bool"), "Right.")
	contains(t, s.submit("fair ready : 1 → Bool"), "cannot declare a fair")
	contains(t, s.submit(":tutorial stop\nfair coin : 1 → 1 + 1"), "fair coin : 1 → 1 + 1")
}

func TestATaskCannotAskForALaw(t *testing.T) {
	s := lessonOfTasks(t, givenSums, "law "+commutes)
	contains(t, s.submit(":tutorial --test sums.md"), "a task cannot ask for a law")
}
