//go:build unix

package terminal

import (
	"context"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

const (
	asShell  = "TERMINAL_TEST_SHELL" // makes the test binary run fakeShell
	patience = time.Minute           // only a failing test waits this long

	up, left, home, del = "\x1b[A", "\x1b[D", "\x1b[1~", "\x1b[3~"
	ctrlD               = "\x04"
)

func TestMain(m *testing.M) {
	if os.Getenv(asShell) == "" {
		os.Exit(m.Run())
	}
	if err := Run(&fakeShell{}, os.Getenv("SYSREPL_HISTORY")); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

// fakeShell reports what it is given. Its commands are "quit" and "wait", which
// runs until Ctrl-C or SIGUSR1.
type fakeShell struct{ done bool }

func (*fakeShell) Prompts() (first, more string) { return "first> ", "more> " }
func (s *fakeShell) Done() bool                  { return s.done }

func (*fakeShell) Unfinished(text string) bool {
	return strings.Count(text, "(") > strings.Count(text, ")")
}

func (*fakeShell) OneLine(text string) []string {
	return []string{strings.ReplaceAll(text, "\n", " ")}
}

func (s *fakeShell) Submit(ctx context.Context, text string) {
	s.done = text == "quit"
	if strings.TrimSpace(text) == "" {
		return
	}
	if text != "wait" {
		fmt.Println(receipt(text))
		return
	}
	released := make(chan os.Signal, 1)
	signal.Notify(released, syscall.SIGUSR1)
	defer signal.Stop(released)
	fmt.Println("waiting")
	select {
	case <-ctx.Done():
		fmt.Println("cancelled")
	case <-released:
	}
}

func (*fakeShell) Complete(before string) (word string, candidates []string) {
	word = before[strings.LastIndex(before, " ")+1:]
	return word, map[string][]string{
		`\mu`:  {"μ"},
		`\p`:   {`\pi1`, `\pi2`},
		`\pi`:  {`\pi1`, `\pi2`},
		"wide": {"wide1" + strings.Repeat("x", 200), "wide2"},
	}[word]
}

func receipt(text string) string {
	if len(text) > 200 {
		return fmt.Sprintf("got %d bytes, sum %x", len(text), crc32.ChecksumIEEE([]byte(text)))
	}
	return fmt.Sprintf("got %q", text)
}

func paste(text string) string { return "\x1b[200~" + text + pasteEnd }

// user sits at a pty on which fakeShell runs.
type user struct {
	t      *testing.T
	cmd    *exec.Cmd
	pty    *os.File
	output chan string
	seen   string // all output so far
	passed int    // how much of seen the expectations have used up
}

// start runs fakeShell and waits for its prompt.
func start(t *testing.T, columns uint16, env ...string) *user {
	t.Helper()
	self, err := os.Executable()
	check(t, err)
	cmd := exec.Command(self)
	cmd.Env = append(os.Environ(), asShell+"=1", "TERM=xterm", "SYSREPL_HISTORY=", "GORACE=halt_on_error=1 atexit_sleep_ms=0")
	cmd.Env = append(cmd.Env, env...)
	master, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: columns, Rows: 24})
	check(t, err)
	u := &user{t: t, cmd: cmd, pty: master, output: make(chan string)}
	go func() {
		defer close(u.output)
		buf := make([]byte, 64<<10)
		for {
			n, err := master.Read(buf)
			if err != nil {
				return
			}
			u.output <- string(buf[:n])
		}
	}()
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		for range u.output {
		}
		_ = cmd.Wait()
		_ = master.Close()
	})
	u.expect("first> ")
	return u
}

func (u *user) send(keys string) {
	u.t.Helper()
	_, err := u.pty.WriteString(keys)
	check(u.t, err)
}

// readMore waits for output, and reports whether any came before the end.
func (u *user) readMore(awaited string) bool {
	u.t.Helper()
	select {
	case text, ok := <-u.output:
		u.seen += text
		return ok
	case <-time.After(patience):
		u.t.Fatalf("still waiting for %q after %q", awaited, u.recent())
		return false
	}
}

func (u *user) recent() string { return u.seen[max(0, len(u.seen)-2000):] }

func (u *user) expect(text string) {
	u.t.Helper()
	for !strings.Contains(u.seen[u.passed:], text) {
		if !u.readMore(text) {
			u.t.Fatalf("no %q before the end of %q", text, u.recent())
		}
	}
	u.passed += strings.Index(u.seen[u.passed:], text) + len(text)
}

// expectSubmitted checks that the next submissions are texts, each followed by a prompt.
func (u *user) expectSubmitted(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		u.expect("got ")
		begin := u.passed - len("got ")
		u.expect("\r\n")
		if got := strings.TrimSpace(u.seen[begin:u.passed]); got != receipt(text) {
			u.t.Fatalf("%s; should have %s", got, receipt(text))
		}
		u.expect("first> ")
	}
}

// expectExit waits for the process to end as described, such as "exit status 0".
func (u *user) expectExit(want string) {
	u.t.Helper()
	for u.readMore("the exit") {
	}
	_ = u.cmd.Wait() // ProcessState tells the same
	if got := u.cmd.ProcessState.String(); got != want {
		u.t.Fatalf("ended with %s, want %s, after %q", got, want, u.recent())
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
