package tutor

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// systemTypeDifference tells which part of its type keeps an answer from having the type of the solution.
func systemTypeDifference(got lang.Operand, want *kernel.System) string {
	_, err := kernel.AnnotateSystem(got.System, want.Shape(), nil)
	switch {
	case err == nil:
		return "Its ports are right. What differs is the initial parameter, whose type follows the last ^."
	case want.IsClosed():
		return got.Name + " still has ports, and has to have none."
	case got.System.IsClosed():
		return got.Name + " has no ports, and has to have some."
	}
	return "Their ports differ. In [F ◁ F] the shape F lists them, with the first of a cycle outermost."
}

// commandDifference tells why a command is not the one in the solution, although it has the same name.
func commandDifference(c *engine.Call, got, want *engine.Outcome, solved *lang.Env) string {
	if len(got.About) == 2 {
		exchanged := *got
		exchanged.About = []*lang.Expr{got.About[1], got.About[0]}
		if sameAnswer(c, &exchanged, want, solved) {
			return "That is the command, but its two operands have to change places."
		}
	}
	for _, o := range want.Statement.Options {
		if !slices.ContainsFunc(got.Statement.Options, func(given lang.Option) bool { return given.Name == o.Name }) {
			return "That is the command, but the task needs its option --" + o.Name + "."
		}
	}
	return "That is the command, but the task asks it about something else."
}
