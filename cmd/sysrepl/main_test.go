package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const example = "../../tutorials/examples/echo.sysr"

// scratch holds the program that the tests run.
var scratch string

func program() string { return filepath.Join(scratch, "sysrepl.exe") }

func TestMain(m *testing.M) {
	var err error
	scratch, err = os.MkdirTemp("", "sysrepl")
	if err != nil {
		panic(err)
	}
	if err := os.Setenv("XDG_STATE_HOME", scratch); err != nil {
		panic(err)
	}
	if out, err := exec.Command("go", "build", "-o", program(), ".").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, out))
	}
	status := m.Run()
	_ = os.RemoveAll(scratch)
	os.Exit(status)
}

type invocation struct {
	args           []string
	stdin          string
	status         int
	stdout, stderr string // what each has to contain; it has to be empty if this is
}

func (r invocation) check(t *testing.T) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program(), r.args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(r.stdin), &stdout, &stderr
	_ = cmd.Run()
	has := func(got *bytes.Buffer, want string) bool {
		return strings.Contains(got.String(), want) && (want != "" || got.Len() == 0)
	}
	if cmd.ProcessState.ExitCode() != r.status || !has(&stdout, r.stdout) || !has(&stderr, r.stderr) {
		t.Errorf("%q: status %d\nstdout: %s\nstderr: %s", r.args, cmd.ProcessState.ExitCode(), &stdout, &stderr)
	}
}

func TestCommandLine(t *testing.T) {
	for _, r := range []invocation{
		{args: []string{example}},
		{args: []string{"-e", ":sim S P <@> C", example}, stdout: "yes: S ≲"},
		{args: []string{example, "--ascii", "-e", ":t send"}, stdout: "send : WRLD * MSG -> WRLD\n"},
		{args: []string{example, "-e", ":sim S S", "--color=always"}, stdout: "\x1b[32myes"},
		{args: []string{"--json", "-e", ":t id", "-e", ":q", "-e", "oops"}, stdout: `{"command":"type","type":"'a → 'a"}`},
		{args: []string{"-i", example}, stdin: ":complement Link", stdout: "Id_MSG + Id^(MSG + 1)\n"},
		{args: []string{"-e", "type A", "-e", "type A = 1"}, stderr: "note: A has a new meaning"},
		{stdin: "type A\n:variants A\ntype A\n", status: 2, stdout: "A has 1 variant", stderr: "<stdin>:3:6: A is defined twice"},
		{args: []string{"--json"}, stdin: "def f = g", status: 2, stdout: `"file":"<stdin>","line":1,"column":9}`},
		{args: []string{"missing.sysr"}, status: 2, stderr: "cannot read missing.sysr"},
		{args: []string{"."}, status: 2, stderr: "is a directory"},
		{args: []string{"--bogus"}, status: 2, stderr: "--bogus"},
		{args: []string{"--color=blue", "--json"}, status: 2, stdout: `{"command":"error"`},
		{args: []string{"--timeout", "soon"}, status: 2, stderr: "--timeout"},
		{args: []string{"--grade", example}, status: 2, stderr: "at least one student's file"},
		{args: []string{"--csv", "marks.csv", example}, status: 2, stderr: "--csv goes only with --grade"},
		{args: []string{"--grade", example, example, "--feedback="}, status: 2, stderr: "--feedback needs a path"},
		{args: []string{"--grade", example, example, example, "--gradescope", "r.json"}, status: 2, stderr: "of one student"},
		{args: []string{"--grade", example, example, "-i"}, status: 2, stderr: "cannot go with"},
		{args: []string{"--version"}, stdout: "sysrepl dev\n"},
		{args: []string{"--help"}, stdout: "--timeout DURATION"},
	} {
		r.check(t)
	}
}

func TestTheProgramNeedsNoOtherFile(t *testing.T) {
	t.Chdir(t.TempDir())
	invocation{args: []string{"examples/cpu", "-e", "assert Spec <~ Plain"}, stdout: "ok: "}.check(t)
	invocation{stdin: ":tutorial pipelines\n:skip\n", stdout: "Task 2 of"}.check(t)
	invocation{stdin: ":tutorial next", stdout: "Task 2 of"}.check(t)
}

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	var stderr bytes.Buffer
	cmd := exec.Command(program(), example, "-e", ":run S 20000", "-e", ":save "+filepath.Join(scratch, "late.sysr"))
	cmd.Stderr = &stderr
	out, err := cmd.StdoutPipe()
	if err = errors.Join(err, cmd.Start(), out.Close()); err != nil {
		t.Fatal(err)
	}
	failed := cmd.Wait()
	if _, err := os.Stat(filepath.Join(scratch, "late.sysr")); failed == nil || err == nil || strings.Contains(stderr.String(), "goroutine") {
		t.Errorf("%v: %s", failed, &stderr)
	}
}

func TestTimeoutEndsARunThatIsStuck(t *testing.T) {
	for _, args := range [][]string{{"--timeout=1s"}, {"--timeout=1s", example, "-e", ":run S 5000"}} {
		cmd := exec.Command(program(), args...)
		_, silent := cmd.StdinPipe()
		_, unread := cmd.StdoutPipe()
		if err := errors.Join(silent, unread, cmd.Run()); cmd.ProcessState.ExitCode() != 3 {
			t.Errorf("%q: %v", args, err)
		}
	}
}
