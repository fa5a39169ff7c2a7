package journal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/tutor"
)

// isRepeated reports whether a restore runs a command again. The others may be slow, or write files.
func isRepeated(command *engine.Command) bool {
	return slices.Contains([]string{"load", "reload", "fill", "undo", "reset", "tutorial", "skip"}, command.Name)
}

// Restore gives a new session the environment, the settings and the lesson of a snapshot.
// It prints nothing, and writes no file. It goes on past an entry that fails, and its error names each.
func (j *Journal) Restore(ctx context.Context, text string) error {
	saved, ok := parse(text)
	if !ok {
		return errors.New("it is damaged, or a later release wrote it")
	}
	s := j.session
	options, commands, policy, watcher := s.Options, s.Commands, s.Policy, s.Watcher
	r := &replay{session: s}
	s.Options = engine.Options{Stdout: io.Discard, Stderr: io.Discard}
	s.Commands, s.Watcher = r.standIns(commands), nil

	var errs []error
	for _, e := range saved.Entries {
		errs = append(errs, r.run(ctx, e))
		j.latest = j.latest.then(e)
		j.ways[markOf(s.State)] = j.latest
	}

	s.Options, s.Commands, s.Policy, s.Watcher = options, commands, policy, watcher
	s.Memory, s.Last = engine.Store{}, nil // the record of lessons that it has opened has no file
	s.Settings, s.Asked, s.LastSaved = saved.Header.Settings, saved.Header.Asked, saved.Header.LastSaved
	maps.Copy(s.OwnFiles, saved.Header.OwnFiles)
	return errors.Join(errs...)
}

// replay runs entries again.
type replay struct {
	session  *engine.Session
	outcomes []outcome // those of the present entry that are still to come
}

func (r *replay) run(ctx context.Context, e entry) error {
	s := r.session
	r.outcomes = e.Outcomes
	s.Policy = engine.Policy{Files: keptFiles(e.Files), Silent: true}
	s.Asked, s.FirstError = e.Loads, nil
	before := s.State
	s.Run(ctx, "<prompt>", e.Text)
	failure := s.FirstError
	if !s.Same(before) {
		failure = nil // the statement has done its work, and the error is a lesson's, about a command that was not repeated
	}
	// A task that a command has passed is passed by its solution now.
	for done, tasks := tutor.Position(s); done < min(e.Tasks, tasks); done++ {
		s.Run(ctx, "<prompt>", ":skip")
	}
	if failure != nil {
		return fmt.Errorf("%s: %s", e.Text, failure.Message)
	}
	return nil
}

// standIns returns the table with a stand-in for assertions, and for each command that is not repeated.
// A lesson's own statements, which run in a nested session, still get the real ones.
func (r *replay) standIns(table engine.Table) engine.Table {
	var all []*engine.Command
	for _, original := range table.All() {
		command := *original
		if !isRepeated(original) {
			command.Run = unlessNested(r.applyOutcome, original.Run)
		}
		all = append(all, &command)
	}
	pass := func(*engine.Call) (engine.Result, error) { return engine.Message{}, nil }
	return engine.Table{
		Groups:     []engine.Group{{Commands: all}},
		Expression: table.Expression,
		Assertion:  unlessNested(pass, table.Assertion),
	}
}

type runner = func(*engine.Call) (engine.Result, error)

func unlessNested(standIn, original runner) runner {
	return func(c *engine.Call) (engine.Result, error) {
		if c.Session.Nested {
			return original(c)
		}
		return standIn(c)
	}
}

// applyOutcome does to the state what the next command did the first time.
func (r *replay) applyOutcome(c *engine.Call) (engine.Result, error) {
	var o outcome
	if len(r.outcomes) > 0 {
		o, r.outcomes = r.outcomes[0], r.outcomes[1:]
	}
	if o.Controller != "" {
		env, _, err := c.Env.DeclareAll(c.Ctx, lang.NewSource("<controller>", o.Controller))
		if err != nil {
			return nil, err
		}
		c.Env = env
	} else if o.Changed {
		engine.Put(&c.Parts, &stepped{c.Statement})
	}
	return engine.Message{}, nil
}

// stepped takes the place of a run in the state, so that an :undo in a file takes back the same statement as before.
type stepped struct{ by *lang.Statement }

func (*stepped) IsPart() {}
