//go:build linux || darwin

package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"sysrepl/repl/internal/engine"
)

func succeed(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func TestWritingAboveALinkedFolder(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	succeed(t, os.MkdirAll(dir+"/real/work", 0o777), os.Symlink("real/work", dir+"/link"))
	t.Chdir(dir + "/link")
	for name, command := range map[string]string{"out.v": ":verilog P --out ../", "s.sysr": ":save ../", "t.sysr": ":save " + dir + "/link/../"} {
		writeText(t, dir+"/"+name, "unrelated")
		s.submit(command + name)
		contains(t, readText(dir+"/real/"+name), "by sysrepl")
		contains(t, readText(dir+"/"+name), "unrelated")
	}
	contains(t, s.submit(":save ../s.sysr"), "Saved")
}

func TestSavingKeepsLinks(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	writeText(t, dir+"/long", strings.Repeat("old\n", 100_000))
	writeText(t, dir+"/short", "old\n")
	succeed(t, os.Symlink("second", dir+"/first"), os.Symlink("absent.sysr", dir+"/second"), os.Symlink("loop", dir+"/loop"),
		os.Link(dir+"/long", dir+"/to-long"), os.Link(dir+"/short", dir+"/to-short"))
	for link, target := range map[string]string{"first": "absent.sysr", "to-long": "long", "to-short": "short"} {
		said := s.submit(":save --force " + dir + "/" + link)
		if readText(dir+"/"+target) != engine.SavedHeader+s.engine.Env.Source() || !os.SameFile(must(os.Stat(dir+"/"+link)), must(os.Stat(dir+"/"+target))) {
			t.Errorf("%s: %s", link, said)
		}
	}
	contains(t, s.submit(":save "+dir+"/loop"), "cannot write")
	contains(t, s.submit(":verilog P --out "+dir+"/first"), "would be a source file")
}

func TestSavingKeepsOwnerAndMode(t *testing.T) {
	s, path := examples(t), t.TempDir()+"/s.sysr"
	for _, mode := range []os.FileMode{0o600, 0o666, 0o750} {
		writeText(t, path, "")
		succeed(t, os.Chmod(path, mode))
		if os.Getuid() == 0 {
			succeed(t, os.Chown(path, 1234, 5678))
		}
		before := must(os.Stat(path)).Sys().(*syscall.Stat_t)
		contains(t, s.submit(":save "+path), "Saved")
		after := must(os.Stat(path)).Sys().(*syscall.Stat_t)
		if after.Mode != before.Mode || after.Uid != before.Uid || after.Gid != before.Gid {
			t.Errorf("%+v became %+v", before, after)
		}
	}
}

func TestWritingToADescriptorAppends(t *testing.T) {
	s, path := examples(t), t.TempDir()+"/log"
	writeText(t, path, "earlier\n")
	log := must(os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0))
	inherited := must(syscall.Dup(int(log.Fd())))
	s.submit(fmt.Sprintf(":latex MSG --out /dev/fd/%d\n:save /dev/fd/%[1]d", inherited))
	contains(t, s.submit(fmt.Sprint(":latex MSG --out /dev/fd/", log.Fd())), "not open")
	succeed(t, syscall.Close(inherited), log.Close())
	contains(t, readText(path), "earlier\n\\textsf{MSG}\n"+engine.SavedHeader)
}

func TestWritingToANamedPipe(t *testing.T) {
	s, path := examples(t), t.TempDir()+"/pipe"
	succeed(t, syscall.Mkfifo(path, 0o600))
	reader := must(os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0))
	contains(t, s.submit(":latex MSG --out "+path), "Wrote")
	contains(t, string(must(io.ReadAll(reader))), `\textsf{MSG}`)
	succeed(t, reader.Close())
	said := s.submit(":set timeout 50ms\n:latex MSG --out " + path)
	if s.Status() != Undecided {
		t.Errorf("without a reader: %s", said)
	}
}

// The script's child holds a pipe open, so the end of that pipe shows that the child has ended.
func TestStoppingDotStopsItsChildren(t *testing.T) {
	s, dir := examples(t), t.TempDir()
	succeed(t, syscall.Mkfifo(dir+"/pipe", 0o600),
		os.WriteFile(dir+"/dot", []byte("#!/bin/sh\n(sleep 8; echo survived) 3>&1 >'"+dir+"/pipe'\necho late\n"), 0o700))
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	ctx, cancel := context.WithCancel(t.Context())
	heard := make(chan string)
	go func() {
		pipe := must(os.Open(dir + "/pipe"))
		defer func() { _ = pipe.Close() }()
		cancel()
		heard <- string(must(io.ReadAll(pipe)))
	}()
	s.Submit(ctx, ":dot S --out "+dir+"/o.svg")
	if last := <-heard; last != "" || s.Status() != Undecided {
		t.Errorf("%s%s", last, s.out)
	}
}
