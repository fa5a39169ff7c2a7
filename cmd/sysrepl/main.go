// Sysrepl is a shell for synchronous digital logic, written as typed
// combinators over opaque functions.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"sysrepl/repl"
	"sysrepl/repl/terminal"
)

// version is set by the linker for a release.
var version = "dev"

const usage = `sysrepl: synchronous digital logic as typed combinators

Usage:
  sysrepl                         the prompt; piped input is run as a file
  sysrepl FILE... [-e STMT]...    run the files, then the statements, and exit
  sysrepl -i FILE...              the same, then the prompt
  sysrepl --grade CHECKS FILE...  run the assertions of CHECKS after each file

Flags:
%s
Exit status, most severe first:
  2  wrong usage, or an error in the input
  1  an assertion is false
  3  an assertion was not decided, or the run was cut short
  0  none of these
`

type flags struct {
	*pflag.FlagSet
	statements                              []string
	interactive, json, ascii, version, help bool
	color, grade                            string
	timeout                                 time.Duration
}

func parseFlags(args []string) (*flags, error) {
	f := &flags{FlagSet: pflag.NewFlagSet("sysrepl", pflag.ContinueOnError)}
	f.SetOutput(io.Discard)
	f.SortFlags = false
	f.StringArrayVarP(&f.statements, "eval", "e", nil, "run the `STMT` after the files")
	f.BoolVarP(&f.interactive, "interactive", "i", false, "go on to the prompt")
	f.StringVar(&f.grade, "grade", "", "mark each file by the assertions in `CHECKS`")
	f.BoolVar(&f.json, "json", false, "print one JSON object a line")
	f.BoolVar(&f.ascii, "ascii", false, "print the ASCII spelling")
	f.StringVar(&f.color, "color", "auto", "`WHEN` to use colour: auto, always or never")
	f.DurationVar(&f.timeout, "timeout", 0, "bound the run, or each command at the prompt, by a `DURATION`")
	f.BoolVar(&f.version, "version", false, "print the version")
	f.BoolVarP(&f.help, "help", "h", false, "print this text")
	switch err := f.Parse(args); {
	case err != nil:
		f.json = slices.Contains(args, "--json")
		return f, err
	case !slices.Contains([]string{"auto", "always", "never"}, f.color):
		return f, errors.New("--color must be auto, always or never")
	case f.timeout < 0:
		return f, errors.New("--timeout cannot be negative")
	case f.Changed("grade") && (f.grade == "" || f.NArg() == 0):
		return f, errors.New("--grade needs a file of checks, and at least one student's file")
	case f.Changed("grade") && (f.interactive || len(f.statements) > 0):
		return f, errors.New("--grade cannot go with -i or -e")
	}
	return f, nil
}

func (f *flags) options() repl.Options {
	capable := func(file *os.File) bool { return terminal.IsTerminal(file) && os.Getenv("TERM") != "dumb" }
	colored := func(file *os.File) bool {
		return f.color == "always" || f.color == "auto" && os.Getenv("NO_COLOR") == "" && capable(file)
	}
	options := repl.Options{
		Stdout: os.Stdout, Stderr: os.Stderr, JSON: f.json, ASCII: f.ascii, Timeout: f.timeout,
		Color: colored(os.Stdout), ColorErrors: colored(os.Stderr), Progress: capable(os.Stderr),
		ProgressFile: terminal.StateFile("progress.json"),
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

func main() { os.Exit(int(run(os.Args[1:]))) }

func run(args []string) repl.Status {
	f, err := parseFlags(args)
	switch {
	case err == nil && f.help:
		fmt.Printf(usage, f.FlagUsagesWrapped(80))
		return repl.OK
	case err == nil && f.version:
		fmt.Println("sysrepl", version)
		return repl.OK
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
		session.Grade(ctx, f.grade, f.Args()...)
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
