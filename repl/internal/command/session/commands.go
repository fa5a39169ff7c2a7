// Package session has the commands about the session itself: its environment, files, settings and help.
package session

import (
	"slices"

	"sysrepl/repl/internal/engine"
)

func quitCommand() *engine.Command {
	return &engine.Command{
		Name: "quit", Short: "q", Aliases: []string{"exit"}, NeedsNoColon: true, Takes: engine.Nothing, Summary: "leave; so does Ctrl-D",
		Run: func(c *engine.Call) (engine.Result, error) {
			c.Session.Quit = true
			return engine.Message{}, nil
		},
	}
}

// Commands returns the commands about the session itself.
func Commands() []*engine.Command {
	return slices.Concat(envCommands(), fileCommands(), []*engine.Command{setCommand(), helpCommand(), quitCommand()})
}
