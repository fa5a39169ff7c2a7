package repl

import (
	"slices"

	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/command/automata"
	"sysrepl/repl/internal/command/export"
	"sysrepl/repl/internal/command/goals"
	"sysrepl/repl/internal/command/session"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/command/stepping"
	"sysrepl/repl/internal/command/synthesis"
	"sysrepl/repl/internal/command/terms"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/tutor"
)

// commands is the one list of the families of commands, in the order of :help.
// It drives dispatch, help, completion and docs/commands.md.
func commands() engine.Table {
	return engine.Table{
		Groups: []engine.Group{
			{Title: "Lessons", Commands: tutor.Commands()},
			{Title: "Types and terms", Commands: terms.Commands()},
			{Title: "Automata (§5)", Commands: automata.Commands()},
			{Title: "Similarity and control", Commands: slices.Concat(similarity.Commands(), synthesis.Commands())},
			{Title: "Stepping", Commands: stepping.Commands()},
			{Title: "Goals", Commands: goals.Commands()},
			{Title: "Hardware and pictures", Commands: export.Commands()},
			{Title: "The session", Commands: session.Commands()},
		},
		Expression: terms.Expression,
		Assertion:  assertion.Run,
	}
}
