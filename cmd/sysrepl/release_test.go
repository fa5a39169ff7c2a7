package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// released holds files that the first release wrote.
const released = "testdata/release/"

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// releasedState returns an $XDG_STATE_HOME with the history and the progress of the first release.
func releasedState(t *testing.T) string {
	t.Helper()
	state := t.TempDir()
	if err := os.CopyFS(filepath.Join(state, "sysrepl"), os.DirFS(released)); err != nil {
		t.Fatal(err)
	}
	return state
}

type definition struct{ Name, Keyword, Summary string }

func definitionsIn(t *testing.T, answer []byte) []definition {
	t.Helper()
	var env struct{ Definitions []definition }
	if err := json.Unmarshal(answer, &env); err != nil || len(env.Definitions) == 0 {
		t.Fatalf("%v: %s", err, answer)
	}
	return env.Definitions
}

func TestAnEnvironmentOfTheReleaseOpensWholeAndCanBeSavedAgain(t *testing.T) {
	again := filepath.Join(t.TempDir(), "again.sysr")
	invocation{args: []string{released + "environment.sysr", "-e", ":save " + again}, stdout: "Saved"}.check(t)
	for _, path := range []string{released + "environment.sysr", again} {
		answer, err := exec.Command(program(), path, "--json", "-e", ":env").Output()
		if err != nil {
			t.Fatalf("%v: %s", err, answer)
		}
		got := definitionsIn(t, answer)
		for _, want := range definitionsIn(t, []byte(readFile(t, released+"names.json"))) {
			if !slices.Contains(got, want) {
				t.Errorf("%s lacks %s", path, want.Summary)
			}
		}
		for _, r := range []invocation{
			{args: []string{path, released + "checks.sysr"}, stdout: "ok: assert S ≲ P ⊛ Controller"},
			{args: []string{path, "-e", ":show Controller"}, stdout: "-- Holds a message or nothing.\n-- It calls no function.\n"},
			{args: []string{path, "-e", ":fill ?rest = f", "-e", "assert draft = g ∘ f"}, stdout: "ok: "},
			{args: []string{path, "-e", ":goals"}, stdout: "?second in Later"},
		} {
			r.check(t)
		}
	}
}

func TestProgressOfTheReleaseIsFoundWhereverTheHistoryIs(t *testing.T) {
	beside := filepath.Join(t.TempDir(), "h")
	for _, history := range []string{"", filepath.Join(beside, "history"), os.DevNull} {
		state := releasedState(t)
		t.Setenv("XDG_STATE_HOME", state)
		t.Setenv("SYSREPL_HISTORY", history)
		invocation{stdin: ":tutorial next\n:skip", stdout: "Task 3 of 4"}.check(t)
		invocation{stdin: ":tutorial", stdout: "3 of 4 done"}.check(t)
		invocation{stdin: ":tutorial", stdout: "all done"}.check(t)

		untouched := readFile(t, filepath.Join(state, "sysrepl", progressName)) == readFile(t, released+progressName)
		if untouched != (filepath.Dir(history) == beside) {
			t.Errorf("with the history %q, the progress went to the wrong file", history)
		}
	}
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	t.Setenv("SYSREPL_HISTORY", filepath.Join(beside, "history"))
	invocation{stdin: ":tutorial", stdout: "all done"}.check(t)
}
