//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// terminalUser types at the program through a pty.
type terminalUser struct {
	t      *testing.T
	cmd    *exec.Cmd
	pty    *os.File
	output chan string
	unread string
	all    string
}

func openPrompt(t *testing.T, environment []string, args ...string) *terminalUser {
	t.Helper()
	return openTerminal(t, exec.Command(program(), args...), environment)
}

// openTerminal runs a command that leads to the prompt.
func openTerminal(t *testing.T, cmd *exec.Cmd, environment []string) *terminalUser {
	t.Helper()
	u := &terminalUser{t: t, cmd: cmd, output: make(chan string, 4096)}
	u.cmd.Env = append([]string{"TERM=xterm", "HOME=" + t.TempDir()}, environment...)
	var err error
	u.pty, err = pty.StartWithSize(u.cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = u.cmd.Process.Kill()
		_ = u.cmd.Wait()
		_ = u.pty.Close()
	})
	go func() {
		defer close(u.output)
		for buffer := make([]byte, 4096); ; {
			n, err := u.pty.Read(buffer)
			u.output <- string(buffer[:n])
			if err != nil {
				return
			}
		}
	}()
	u.see("sysrepl> ")
	return u
}

// see waits for text to appear.
func (u *terminalUser) see(text string) {
	u.t.Helper()
	for giveUp := time.After(time.Minute); !strings.Contains(u.unread, text); {
		select {
		case more, open := <-u.output:
			if !open {
				u.t.Fatalf("the program ended before %q:\n%s", text, u.all)
			}
			u.unread, u.all = u.unread+more, u.all+more
		case <-giveUp:
			u.t.Fatalf("no %q in:\n%s", text, u.all)
		}
	}
	_, u.unread, _ = strings.Cut(u.unread, text)
}

func (u *terminalUser) press(keys string) {
	u.t.Helper()
	if _, err := u.pty.WriteString(keys); err != nil {
		u.t.Fatal(err)
	}
}

// ask types keys, and waits for an answer and the next prompt.
func (u *terminalUser) ask(keys, answer string) {
	u.t.Helper()
	u.press(keys)
	u.see(answer)
	u.see("sysrepl> ")
}

func TestTypingAtThePrompt(t *testing.T) {
	u := openPrompt(t, nil, "-i", example)
	u.ask(":comple\t Li\t\r", "Id_MSG + Id^(MSG + 1)")
	u.ask("system Z = \\mu\t(\r\\ome\t)\r", "system Z : [Id ◁ Id]^'a")
	u.ask(":load ../../tutorials/examples/echo.s\t\r", "Loaded")
	u.ask(":sim S P <@> C\r", "\x1b[32myes")
	u.ask(":elab --all P <@> C\r", "Press Enter to read on.")
	u.ask("\r", "Press Enter to read on.")
	u.ask(":set rows 5\r:elab --all P <@> C\r", "more rows")
}

func TestPasting(t *testing.T) {
	text, err := os.ReadFile(example)
	if err != nil {
		t.Fatal(err)
	}
	u := openPrompt(t, nil)
	u.ask("\x1b[200~"+strings.ReplaceAll(string(text), "  ", "\t")+"\x1b[201~", "system C : [Id_MSG")
	u.ask("\x1b[200~sysrepl> :variants MSG + 1\nsome old output\n\x1b[201~", "has 2 variants")
	if strings.Contains(u.all, "<prompt>") {
		t.Error(u.all)
	}
}

func TestHistoryLastsAndNoColorIsRespected(t *testing.T) {
	environment := []string{"NO_COLOR=1", "SYSREPL_HISTORY=" + filepath.Join(t.TempDir(), "history")}
	openPrompt(t, environment).ask(":type <id,\rtheta>\r", "'a × 1")
	u := openPrompt(t, environment)
	u.ask("\x1b[A\r", "'a × 1")
	u.ask(":type nothing\r", "not defined")
	u.press("\x04")
	if u.cmd.Wait() != nil || strings.Contains(u.all, "[0m") {
		t.Errorf("%v: %q", u.cmd.ProcessState, u.all)
	}
}

func TestAHistoryOfTheReleaseIsRecalledWhole(t *testing.T) {
	state, old := releasedState(t), readFile(t, released+"history")
	u := openPrompt(t, []string{"XDG_STATE_HOME=" + state, "NO_COLOR=1"})
	for _, entry := range slices.Backward(slices.Compact(strings.Split(strings.TrimSpace(old), "\n"))) {
		u.press("\x1b[A")
		u.see(entry)
	}
	u.ask("\x03:type id\r", "'a → 'a")
	if got := readFile(t, filepath.Join(state, "sysrepl", "history")); got != old+":type id\n" {
		t.Errorf("the history has become:\n%s", got)
	}
}

func TestCtrlCStopsACommandAndKeepsTheEnvironment(t *testing.T) {
	fifo := filepath.Join(t.TempDir(), "never")
	if err := exec.Command("mkfifo", fifo).Run(); err != nil {
		t.Fatal(err)
	}
	u := openPrompt(t, nil, "-i", example)
	u.press(":load " + fifo + "\r")
	u.see("Ctrl-C stops")
	u.ask("\x03", "interrupted")
	u.ask(":type recv\r", "WRLD × (MSG + 1)")
}

func TestALessonWithoutAHomeFolder(t *testing.T) {
	u := openPrompt(t, []string{"HOME=" + os.DevNull})
	if !strings.Contains(u.all, ":tutorial 1") || !strings.Contains(u.all, "history will not be saved") {
		t.Error(u.all)
	}
	u.ask(":tutorial ty\t\r", "progress will not be saved")
	u.ask("type WRLD\r", "Task 2 of")
}
