// Package terminal runs a Shell at an interactive prompt, with line editing,
// history, completion and bracketed paste. It alone imports readline.
package terminal

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
)

// Shell is what the prompt talks to. Its methods are never called concurrently.
type Shell interface {
	// Prompts returns the prompts for the first line of a statement and for
	// further lines. They may hold colour codes.
	Prompts() (first, more string)
	// Unfinished reports whether text needs another line.
	Unfinished(text string) bool
	// Submit runs one typed statement or a whole paste, and prints the results.
	// The text may be blank. Its lines are separated, not ended, by "\n".
	// Ctrl-C cancels ctx. Submit must not read the terminal.
	Submit(ctx context.Context, text string)
	// OneLine returns the history entries for text: each statement on one line.
	OneLine(text string) []string
	// Complete takes the line left of the cursor, and returns the suffix being
	// completed and whole replacements for it, which need not begin with it.
	Complete(before string) (word string, candidates []string)
	// Done reports whether the user asked to quit.
	Done() bool
}

// The ways in which a console's read can end without a line.
var (
	errInterrupt = errors.New("interrupted")         // Ctrl-C
	errEnd       = errors.New("end of input")        // Ctrl-D on an empty line
	errHangUp    = errors.New("the terminal closed") // nothing more can be read
)

// A console reads input from one kind of terminal.
type console interface {
	// read shows prompt and returns a line, or all the lines of a paste, of
	// which the second and later follow the prompt more.
	read(prompt, more string) (string, error)
	// remember offers entries for recall.
	remember(entries []string)
	// dropTypeAhead forgets the input that read has not yet returned.
	dropTypeAhead()
	// close leaves the terminal as it was found.
	close()
}

// Run prompts for statements until the shell is done or input ends. Standard
// input must be a terminal. History lasts in historyFile, unless it is "".
func Run(shell Shell, historyFile string) error {
	// While this channel is registered, a stray Ctrl-C cannot kill the process.
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	history := history{path: historyFile, warnings: os.Stderr}
	entries := history.load()
	con, err := openConsole(shell, interrupts)
	if err != nil {
		return fmt.Errorf("cannot set up the terminal: %w", err)
	}
	defer con.close()
	con.remember(entries)

	for !shell.Done() {
		text, err := readStatement(con, shell)
		switch {
		case errors.Is(err, errEnd), errors.Is(err, errHangUp):
			return nil
		case errors.Is(err, errInterrupt):
			continue
		case err != nil:
			return fmt.Errorf("cannot read the terminal: %w", err)
		}
		entries := shell.OneLine(text)
		history.add(entries)
		con.remember(entries)
		if interrupted := submit(shell, text); interrupted {
			con.dropTypeAhead()
		}
	}
	return nil
}

func openConsole(shell Shell, interrupts <-chan os.Signal) (console, error) {
	if os.Getenv("TERM") == "dumb" || !IsTerminal(os.Stdout) {
		return newDumbConsole(interrupts), nil
	}
	return newEditor(shell.Complete)
}

// readStatement reads lines until the shell finds them finished, or Ctrl-D cuts them short.
func readStatement(con console, shell Shell) (string, error) {
	first, more := shell.Prompts()
	text, err := con.read(first, more)
	if err != nil {
		return "", err
	}
	for shell.Unfinished(text) {
		line, err := con.read(more, more)
		if errors.Is(err, errEnd) {
			break
		}
		if err != nil {
			return "", err
		}
		text += "\n" + line
	}
	return text, nil
}

func submit(shell Shell, text string) (interrupted bool) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	shell.Submit(ctx, text)
	return ctx.Err() != nil
}
