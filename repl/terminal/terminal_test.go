//go:build unix

package terminal

import (
	"fmt"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func TestKeys(t *testing.T) {
	tests := []struct {
		name, keys string
		want       []string
	}{
		{"blank lines", "\r  \ra\r", []string{"a"}},
		{"unbracketed lines", "a\r\n(b\r\nc)\nd\r", []string{"a", "(b\nc)", "d"}},
		{"Ctrl-C abandons", "(a\rb" + ctrlC + "c\r", []string{"c"}},
		{"Ctrl-D submits", "(a\r" + ctrlD + "b\r", []string{"(a", "b"}},
		{"Ctrl-D deletes", "ab" + left + ctrlD + "\r", []string{"a"}},
		{"Delete and Ctrl-Space do not quit", del + "\x00a\r", []string{"a"}},
		{"Delete", "μ⊛π₁" + home + del + "\r", []string{"⊛π₁"}},
		{"symbols", "⟨π₁⌈" + left + left + "∘\r", []string{"⟨π∘₁⌈"}},
		{"transpose", "a\x14μ\x14\r", []string{"μa"}},
		{"unknown keys", "\x1b[15~\x1b[1;2R\x1f\x1ba\x1b\r", []string{"a"}},
		{"suspend without job control", "a\x1ab\r", []string{"ab"}},
		{"replacement", "\\mu\t\r", []string{"μ"}},
		{"replacement within a line", "∘ \\mu x" + left + left + "\t!\r", []string{"∘ μ! x"}},
		{"common prefix", "\\p\t\r", []string{`\pi`}},
		{"no candidates", "x\t\r", []string{"x"}},
		{"wide candidate", "wide\t\t\r", []string{"wide"}},
		{"recall", "(a\rb)\r" + up + "\r", []string{"(a\nb)", "(a b)"}},
		{"recall in a longer statement", "a\r(\r" + up + ")\r" + up + "\r", []string{"a", "(\na)", "( a)"}},
		{"search", "abc\rx\r\x12ab\r", []string{"abc", "x", "abc"}},
		{"search without history", "\x12a\x07b\r", []string{"b"}},
		{"paste of a word", "ad" + left + paste("b\t") + "c\r", []string{"ab\tcd"}},
		{"empty paste", paste("") + "a\r", []string{"a"}},
		{"paste of a block", paste("a\r\n\tb\r\rc\n"), []string{"a\n\tb\n\nc"}},
		{"paste with an open last line", paste("a\rb") + "c\r", []string{"a\nbc"}},
		{"paste within a line", "ad" + left + paste("b\rc") + "\r", []string{"ab\ncd"}},
		{"unfinished paste", paste("a\r(b\r") + ")\r", []string{"a\n(b\n)"}},
		{"abandoned paste", paste("a\rb") + ctrlC + "c\r", []string{"c"}},
		{"paste with controls", paste("a\x03\x04\x00b\r"), []string{"ab"}},
	}
	for _, test := range tests {
		for _, columns := range []uint16{0, 7, 40} {
			t.Run(fmt.Sprint(test.name, "/", columns), func(t *testing.T) {
				t.Parallel()
				u := start(t, columns)
				u.send(test.keys)
				u.expectSubmitted(test.want...)
				u.send(ctrlD)
				u.expectExit("exit status 0")
			})
		}
	}
}

func TestCandidatesAreListed(t *testing.T) {
	u := start(t, 80)
	u.send("\\pi\t")
	u.expect(`\pi1  \pi2`)
	u.expect(`first> \pi`)
}

func TestLargePaste(t *testing.T) {
	u := start(t, 80)
	text := strings.Repeat("def f =\tπ₁ ∘ g\n", 20000) + "last"
	u.send(paste(strings.ReplaceAll(text, "\n", "\r\n") + "\r\n"))
	u.expect("more> last\r\n")
	u.expectSubmitted(text)
}

func TestTypeAhead(t *testing.T) {
	u := start(t, 80)
	u.send("wait\ra\r")
	u.expect("waiting")
	u.send("b\r" + paste("c\r\n\td\r\n") + ctrlD)
	check(t, u.cmd.Process.Signal(syscall.SIGUSR1))
	u.expectSubmitted("a", "b", "c\n\td")
	u.expectExit("exit status 0")
}

func TestInterrupt(t *testing.T) {
	for _, term := range []string{"xterm", "dumb"} {
		t.Run(term, func(t *testing.T) {
			u := start(t, 80, "TERM="+term)
			for range 2 {
				u.send("wait\r")
				u.expect("waiting")
				u.send(ctrlC)
				u.expect("cancelled")
				u.expect("first> ")
			}
			u.send("quit\r")
			u.expectExit("exit status 0")
		})
	}
}

func TestDumbTerminal(t *testing.T) {
	u := start(t, 80, "TERM=dumb")
	u.send("(a\r")
	u.expect("more> ")
	u.send(ctrlC)
	u.expect("first> ")
	u.send("(b\r" + ctrlD)
	u.expectSubmitted("(b")
	u.send(ctrlD)
	u.expectExit("exit status 0")
	if strings.ContainsRune(u.seen, escape) {
		t.Errorf("escape codes in %q", u.seen)
	}
}

func TestTerminalIsRestored(t *testing.T) {
	for _, sig := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		for keys, output := range map[string]string{"half": "half", "wait\r": "waiting"} {
			t.Run(sig.String()+"/"+output, func(t *testing.T) {
				u := start(t, 80)
				u.send(keys)
				u.expect(output)
				check(t, u.cmd.Process.Signal(sig))
				u.expect(bracketedPasteOff)
				u.expectExit("signal: " + sig.String())
				mode, err := unix.IoctlGetTermios(int(u.pty.Fd()), getTermios)
				check(t, err)
				if want := uint64(unix.ECHO | unix.ICANON | unix.ISIG); uint64(mode.Lflag)&want != want {
					t.Errorf("local modes are %#x", mode.Lflag)
				}
			})
		}
	}
}

func TestSize(t *testing.T) {
	for columns, want := range map[uint16]int{0: 80, 40: 40} {
		u := start(t, columns)
		if got, rows := Size(u.pty); !IsTerminal(u.pty) || got != want || rows != 24 {
			t.Errorf("Size of a pty of %d columns = %d, %d", columns, got, rows)
		}
	}
}

func TestCursorCrossesWrapOnce(t *testing.T) {
	u := start(t, 40)
	text := strings.Repeat("μ", 50)
	u.send(paste(text) + home + "\r")
	u.expectSubmitted(text)
	if !strings.Contains(u.seen, strings.Repeat("\b", 17)+"\x1b[A") || strings.Contains(u.seen, strings.Repeat("\b", 18)+"\x1b[A") {
		t.Errorf("want 17 steps left along the second row and then one up, in %q", u.seen)
	}
}
