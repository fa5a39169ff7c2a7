package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"sysrepl/repl"
)

const usage = `sysrepl: synchronous digital logic as typed combinators

Usage:
  sysrepl                         the prompt; piped input is run as a file
  sysrepl FILE... [-e STMT]...    run the files, then the statements, and exit
  sysrepl -i FILE...              the same, then the prompt
  sysrepl --grade CHECKS FILE...  run the assertions of CHECKS after each file
  sysrepl --lsp                   serve an editor on standard input and output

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
	lsp, stdio                              bool
	color, grade                            string
	reports                                 repl.Reports
	timeout                                 time.Duration
}

func parseFlags(args []string) (*flags, error) {
	f := &flags{FlagSet: pflag.NewFlagSet("sysrepl", pflag.ContinueOnError)}
	f.SetOutput(io.Discard)
	f.SortFlags = false
	f.StringArrayVarP(&f.statements, "eval", "e", nil, "run the `STMT` after the files")
	f.BoolVarP(&f.interactive, "interactive", "i", false, "go on to the prompt")
	f.StringVar(&f.grade, "grade", "", "mark each file by the assertions in `CHECKS`")
	f.StringVar(&f.reports.CSV, "csv", "", "with --grade, write a row for each student to `FILE`")
	f.StringVar(&f.reports.Feedback, "feedback", "", "with --grade, write a text for each student in `FOLDER`")
	f.StringVar(&f.reports.Gradescope, "gradescope", "", "with --grade, write Gradescope's results to `FILE`")
	f.BoolVar(&f.lsp, "lsp", false, "speak the Language Server Protocol")
	f.BoolVar(&f.stdio, "stdio", false, "ignored with --lsp; some editors add it")
	f.BoolVar(&f.json, "json", false, "print one JSON object a line")
	f.BoolVar(&f.ascii, "ascii", false, "print the ASCII spelling")
	f.StringVar(&f.color, "color", "auto", "`WHEN` to use colour: auto (the default), always, never")
	f.DurationVar(&f.timeout, "timeout", 0, "a `DURATION` for the run, or each command at the prompt")
	f.BoolVar(&f.version, "version", false, "print the version")
	f.BoolVarP(&f.help, "help", "h", false, "print this text")
	switch err := f.Parse(args); {
	case err != nil:
		f.json = f.asksForJSON(args)
		return f, err
	case !slices.Contains([]string{"auto", "always", "never"}, f.color):
		return f, errors.New("--color must be auto, always or never")
	case f.timeout < 0:
		return f, errors.New("--timeout cannot be negative")
	case f.Changed("grade") && (f.grade == "" || f.NArg() == 0):
		return f, errors.New("--grade needs a file of checks, and at least one student's file")
	case f.Changed("grade") && (f.interactive || len(f.statements) > 0):
		return f, errors.New("--grade cannot go with -i or -e")
	case f.lsp && (f.NArg() > 0 || f.interactive || len(f.statements) > 0):
		return f, errors.New("--lsp cannot go with files, -i, -e or --grade")
	case f.stdio && !f.lsp:
		return f, errors.New("--stdio goes only with --lsp")
	}
	return f, f.checkReports()
}

// checkReports returns an error if a flag asks for a report of marks that cannot be made.
func (f *flags) checkReports() error {
	for _, name := range []string{"csv", "feedback", "gradescope"} {
		switch {
		case !f.Changed(name):
		case !f.Changed("grade"):
			return fmt.Errorf("--%s goes only with --grade", name)
		case f.Lookup(name).Value.String() == "":
			return fmt.Errorf("--%s needs a path", name)
		}
	}
	return nil
}

// asksForJSON finds --json among arguments that cannot all be parsed. The last one counts.
func (f *flags) asksForJSON(args []string) (json bool) {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		name, value, hasValue := strings.Cut(args[i], "=")
		switch {
		case name == "--json":
			on, err := strconv.ParseBool(value)
			json = on || err != nil
		case !hasValue && f.takesNextArgument(name):
			i++
		}
	}
	return json
}

// takesNextArgument reports whether arg ends in a flag that still needs its value, as --eval and -ie do.
func (f *flags) takesNextArgument(arg string) bool {
	needsValue := func(flag *pflag.Flag) bool { return flag != nil && flag.NoOptDefVal == "" }
	if strings.HasPrefix(arg, "--") {
		return needsValue(f.Lookup(arg[2:]))
	}
	for i := 1; i < len(arg) && arg[0] == '-'; i++ {
		if needsValue(f.ShorthandLookup(arg[i : i+1])) {
			return i == len(arg)-1
		}
	}
	return false
}

// table lists the flags for --help.
func (f *flags) table() string {
	var table strings.Builder
	f.VisitAll(func(flag *pflag.Flag) {
		short := ""
		if flag.Shorthand != "" {
			short = "-" + flag.Shorthand + ","
		}
		value, meaning := pflag.UnquoteUsage(flag)
		if flag.NoOptDefVal != "" {
			value = ""
		}
		fmt.Fprintf(&table, "  %3s --%-17s %s\n", short, flag.Name+" "+value, meaning)
	})
	return table.String()
}
