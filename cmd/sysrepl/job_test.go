//go:build unix

package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// openJob starts the prompt from a shell that has job control. Whenever the
// prompt stops, the shell lists the terminal's modes, and continues it.
func openJob(t *testing.T) (u *terminalUser, pid int) {
	t.Helper()
	pidFile := filepath.Join(t.TempDir(), "pid")
	const resume = `echo "modes:" $(stty -a) ":end"; fg; `
	script := `set -m; sh -c 'echo $$ > "$1"; exec "$0"' "$0" "$1"; ` + resume + resume
	u = openTerminal(t, exec.Command("sh", "-c", script, program(), pidFile), nil)
	pid, err := strconv.Atoi(strings.TrimSpace(readFile(t, pidFile)))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Kill(pid, syscall.SIGKILL) })
	return u, pid
}

// seeStopAndResume checks that the shell gets a plain terminal, and that the prompt then takes it again.
func (u *terminalUser) seeStopAndResume() {
	u.t.Helper()
	u.see("\x1b[?2004l")
	u.see(":end")
	modes := strings.Fields(u.all[strings.LastIndex(u.all, "modes:"):])
	for _, mode := range []string{"icanon", "echo", "isig", "icrnl"} {
		if !slices.Contains(modes, mode) {
			u.t.Errorf("the shell has no %s: %s", mode, modes)
		}
	}
	u.see("\x1b[?2004h")
}

func TestStoppingAtThePrompt(t *testing.T) {
	u, pid := openJob(t)
	u.press(":typ")
	u.see(":typ")
	if err := syscall.Kill(pid, syscall.SIGTSTP); err != nil {
		t.Fatal(err)
	}
	u.seeStopAndResume()
	u.see(":typ")
	u.press("\x1a")
	u.seeStopAndResume()
	u.press("e \\thet\t")
	u.see(":type θ") // without Enter, so each key arrives at once
	u.ask("\r", "'a → 1")
}

func TestStoppingACommand(t *testing.T) {
	fifo := filepath.Join(t.TempDir(), "never")
	if err := exec.Command("mkfifo", fifo).Run(); err != nil {
		t.Fatal(err)
	}
	u, _ := openJob(t)
	u.press(":load " + fifo + "\r")
	u.see("Ctrl-C stops")
	u.press("\x1a")
	u.seeStopAndResume()
	u.ask("\x03", "interrupted")
	u.ask(":type id\r", "'a → 'a")
}
