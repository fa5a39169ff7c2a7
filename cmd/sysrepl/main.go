// Sysrepl is a shell for synchronous digital logic, written as typed
// combinators over opaque functions.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"time"

	"sysrepl/repl"
	"sysrepl/repl/terminal"
)

// version is set by the linker for a release.
var version = "dev"

func (f *flags) options() repl.Options {
	capable := func(file *os.File) bool { return terminal.IsTerminal(file) && os.Getenv("TERM") != "dumb" }
	colored := func(file *os.File) bool {
		return f.color == "always" || f.color == "auto" && os.Getenv("NO_COLOR") == "" && capable(file)
	}
	options := repl.Options{
		Stdout: os.Stdout, Stderr: os.Stderr, JSON: f.json, ASCII: f.ascii, Timeout: f.timeout,
		Color: colored(os.Stdout), ColorErrors: colored(os.Stderr), Progress: capable(os.Stderr),
		ProgressFile: progressFile(), FallbackProgressFile: terminal.StateFile(progressName),
		Columns: func() int {
			columns, _ := terminal.Size(os.Stdout)
			return columns
		},
	}
	if capable(os.Stdout) {
		options.Lines = func() int {
			_, lines := terminal.Size(os.Stdout)
			return lines
		}
	}
	return options
}

const progressName = "progress.json"

// progressFile returns where progress through the lessons is kept: beside the
// history, unless that is no file, as /dev/null is not.
func progressFile() string {
	history := terminal.HistoryFile()
	info, err := os.Stat(history)
	if history == "" || err == nil && !info.Mode().IsRegular() {
		return terminal.StateFile(progressName)
	}
	folder, _ := filepath.Split(history)
	return folder + progressName
}

func main() {
	tuneCollector()
	os.Exit(int(run(os.Args[1:])))
}

func run(args []string) repl.Status {
	f, err := parseFlags(args)
	switch {
	case err == nil && f.help:
		fmt.Printf(usage, f.table())
		return repl.OK
	case err == nil && f.version:
		fmt.Println("sysrepl", version)
		return repl.OK
	case err == nil && f.lsp:
		return serveEditor()
	}
	session := repl.New(f.options())
	if err != nil {
		session.UsageError(err.Error() + " (see sysrepl --help)")
		return session.Status()
	}
	wantsInput := f.interactive || f.NArg()+len(f.statements) == 0
	typed := wantsInput && terminal.IsTerminal(os.Stdin)
	if typed && terminal.IsTerminal(os.Stdout) {
		session.Greet(version)
	}
	f.batch(session, wantsInput && !typed)
	if !typed {
		return session.Status()
	}
	session.Resume()
	if err := terminal.Run(session, terminal.HistoryFile()); err != nil {
		session.UsageError(err.Error())
		return repl.Failed
	}
	return repl.OK
}

// serveEditor runs the language server. The protocol asks for the status 1 unless the editor has shut it down.
func serveEditor() repl.Status {
	if err := repl.ServeEditor(context.Background(), os.Stdin, os.Stdout, version); err != nil {
		fmt.Fprintln(os.Stderr, "sysrepl:", err)
		return 1
	}
	return repl.OK
}

// overtime is how long after --timeout a run has to end by itself.
const overtime = 3 * time.Second

// giveUp ends a run that is stuck, as it is when nobody reads its output.
func giveUp() {
	time.AfterFunc(time.Second/10, func() { os.Exit(int(repl.Undecided)) })
	fmt.Fprintln(os.Stderr, "sysrepl: out of time, and the run did not stop by itself")
}

// batch runs the files, the statements and, if asked, standard input.
func (f *flags) batch(session *repl.Session, stdin bool) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop) // so that a second Ctrl-C ends the process
	if f.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, f.timeout)
		defer cancel()
	}
	if f.timeout > 0 && !f.interactive {
		defer time.AfterFunc(max(f.timeout, f.timeout+overtime), giveUp).Stop()
	}
	if f.grade != "" {
		session.GradeTo(ctx, f.reports, f.grade, f.Args()...)
		return
	}
	session.Load(ctx, f.Args()...)
	for _, statement := range f.statements {
		session.Run(ctx, "<command line>", statement)
	}
	if stdin && !session.Done() {
		session.Read(ctx, "<stdin>", os.Stdin)
	}
}
