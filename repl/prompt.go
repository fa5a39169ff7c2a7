package repl

import (
	"context"

	"sysrepl/repl/internal/tutor"
	"sysrepl/repl/internal/view"
)

// This file has what a line editor needs of a session.

// Greet prints the first screen.
func (s *Session) Greet(version string) {
	if s.engine.Options.JSON {
		return
	}
	p := s.engine.TextPage()
	p.Verdict(view.Bold, "sysrepl "+version, ": synchronous digital logic as typed combinators")
	if tutor.HasBegun(s.engine) {
		p.Text(":tutorial lists the lessons, and :tutorial next goes on where you were.")
	} else {
		p.Text("New here? :tutorial lists the lessons, and :tutorial 1 begins the first.")
	}
	p.Hint(":help lists the commands, and :quit leaves.")
	s.engine.Write(s.engine.Options.Stdout, p.String())
}

// Prompts returns the prompts for the first line of a statement, and for further lines.
func (s *Session) Prompts() (first, more string) { return s.engine.Prompts() }

// Submit runs what was typed or pasted at the prompt. An empty line shows the next page of a long output.
func (s *Session) Submit(ctx context.Context, text string) { s.engine.Submit(ctx, text) }

// Unfinished reports whether text needs another line.
func (s *Session) Unfinished(text string) (unfinished bool) { return s.engine.Unfinished(text) }

// OneLine returns each statement of text on one line, for the history.
func (s *Session) OneLine(text string) (lines []string) { return s.engine.OneLine(text) }

// Complete returns the end of before that Tab would replace, and what could replace it.
func (s *Session) Complete(before string) (word string, candidates []string) {
	return s.engine.Complete(before)
}
