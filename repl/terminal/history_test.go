//go:build unix

package terminal

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestHistoryLasts(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "history")
	u := start(t, 80, "SYSREPL_HISTORY="+path)
	u.send("(μ\rb)\r" + ctrlD)
	u.expectExit("exit status 0")
	info, err := os.Stat(path)
	check(t, err)
	if info.Mode().Perm() != 0o600 {
		t.Errorf("mode is %v", info.Mode())
	}

	u = start(t, 80, "SYSREPL_HISTORY="+path)
	u.send(up + "\r")
	u.expectSubmitted("(μ b)")
}

func TestOddHistoryIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	old := strings.Repeat("x\n", 5000) + strings.Repeat("y", 1<<20) + "\n\xff\ngood\r\n\n\x00\x1b[2J\nunended"
	check(t, os.WriteFile(path, []byte(old), 0o600))
	u := start(t, 80, "SYSREPL_HISTORY="+path)
	u.send(up + up + "\r")
	u.expectSubmitted("good")
	now, err := os.ReadFile(path)
	check(t, err)
	if string(now) != old+"\ngood\n" {
		t.Errorf("the file has %d bytes, and had %d", len(now), len(old))
	}
}

func TestUnwritableHistory(t *testing.T) {
	u := start(t, 80, "SYSREPL_HISTORY="+t.TempDir())
	u.send("a\r" + up + "\r")
	u.expectSubmitted("a", "a")
	if strings.Count(u.seen, "warning: history") != 1 {
		t.Errorf("want one warning in %q", u.seen)
	}
}

func TestHistoryFile(t *testing.T) {
	for _, test := range []struct{ own, state, want string }{
		{"mine", "/state", "mine"},
		{"", "/state", "/state/sysrepl/history"},
		{"", "", ""},
	} {
		t.Setenv("HOME", "")
		t.Setenv("SYSREPL_HISTORY", test.own)
		t.Setenv("XDG_STATE_HOME", test.state)
		if got := HistoryFile(); got != test.want {
			t.Errorf("HistoryFile() = %q with %+v", got, test)
		}
	}
}
