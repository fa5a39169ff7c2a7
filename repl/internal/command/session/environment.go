package session

import (
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

var (
	preludeOption = &engine.Option{Name: "prelude", Summary: "list the prelude instead"}
	coreOption    = &engine.Option{Name: "core", Summary: "show the term in the paper's combinators, with other definitions written out"}
)

func envCommands() []*engine.Command {
	return []*engine.Command{{
		Name: "env", Aliases: []string{"browse"}, Takes: engine.Nothing, Options: []*engine.Option{preludeOption}, Run: list,
		Summary: "all that has been declared",
		Fields:  "definitions, each with name, keyword and summary",
	}, {
		Name: "show", Aliases: []string{"info"}, Usage: "NAME", Takes: engine.PlainText, Options: []*engine.Option{coreOption}, Run: showDefinition,
		Summary: "the definition of a name",
		Detail:  "Shows the declaration as it was written, with the comment before it, and the laws about an opaque function. The output can be pasted back.",
		Fields:  "name, source, doc, type, laws, channels",
	}, {
		Name: "undo", Takes: engine.Nothing, IsUndo: true, Run: takeBack,
		Summary: "take back the last change",
		Detail:  "Takes back a declaration, a load, a reset or a step, and can be repeated.",
	}, {
		Name: "reset", Takes: engine.Nothing, Run: reset,
		Summary: "forget all but the prelude",
	}}
}

type listResult struct {
	Definitions []listed `json:"definitions"`
}

type listed struct {
	Name    string `json:"name"`
	Keyword string `json:"keyword"`
	Summary string `json:"summary"`
}

func (r listResult) Show(p *view.Page) {
	if len(r.Definitions) == 0 {
		p.Text("Nothing is declared yet. :env --prelude lists what is always there.")
		return
	}
	var text strings.Builder
	for _, d := range r.Definitions {
		text.WriteString(d.Summary + "\n")
	}
	p.Code(text.String())
}

func list(c *engine.Call) (engine.Result, error) {
	definitions := c.Env.Definitions
	if c.Has(preludeOption) {
		definitions = c.Env.PreludeDefinitions
	}
	r, size := listResult{[]listed{}}, 0
	for _, d := range definitions() {
		summary := c.Session.Summary(d)
		size += len(summary)
		if size > engine.MaxOutput {
			return nil, engine.OutputLimit()
		}
		r.Definitions = append(r.Definitions, listed{d.Name, d.Keyword, summary})
	}
	return r, c.Ctx.Err()
}

type showResult struct {
	Name   string   `json:"name"`
	Source string   `json:"source"`
	Doc    string   `json:"doc,omitempty"`
	Type   string   `json:"type,omitempty"`
	Laws   []string `json:"laws,omitempty"`

	Channels []lang.Channel `json:"channels,omitempty"`
}

func (r showResult) Show(p *view.Page) {
	for line := range strings.Lines(r.Doc) {
		p.Comment(strings.TrimSuffix(line, "\n"))
	}
	p.Code(r.Source)
	if r.Type != "" {
		p.Comment(r.Name + " : " + r.Type)
	}
	for _, channel := range r.Channels {
		p.Comment(channel.String())
	}
	for _, law := range r.Laws {
		p.Code(law)
	}
}

func showDefinition(c *engine.Call) (engine.Result, error) {
	if c.Statement.Text.Text() == "" {
		return nil, c.Misuse(c.Statement.End(), ":show needs a name")
	}
	if strings.ContainsAny(c.Statement.Text.Text(), " (,") {
		return nil, c.Misuse(c.Statement.Text, ":show takes one name")
	}
	d, err := c.Env.Find(c.Statement.Text)
	if err != nil {
		return nil, err
	}
	return definition(c, d), nil
}

func definition(c *engine.Call, d lang.Definition) showResult {
	r := showResult{Name: d.Name, Source: d.Statement, Doc: d.Doc}
	if d.Term.Sort >= lang.FuncSort && !d.Opaque {
		typing := c.Printer().Typing(d.Term)
		r.Type, r.Channels = typing.Type, typing.Channels
	}
	if d.Term.Sort == lang.FuncSort && d.Opaque {
		r.Laws = c.Env.LawsAbout(d)
	}
	if c.Has(coreOption) {
		r.Source = c.Env.Core(c.Ctx, d)
	}
	return r
}

func takeBack(c *engine.Call) (engine.Result, error) {
	statement, ok := c.Session.Undo()
	switch {
	case ok:
		return engine.Message{Message: "Took back: " + statement}, nil
	case c.Guide != nil:
		return nil, c.Guide.NothingToUndo(c.Statement.Span)
	}
	return nil, c.Statement.Span.Errorf("there is nothing to undo")
}

func reset(c *engine.Call) (engine.Result, error) {
	if c.Guide != nil {
		return c.Guide.Reset(c), nil
	}
	c.State = engine.InitialState()
	return engine.Message{Message: "Only the prelude is left. :undo brings the rest back."}, nil
}
