package repl

import (
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

var (
	preludeOption = &option{name: "prelude", summary: "list the prelude instead"}
	coreOption    = &option{name: "core", summary: "show the term in the paper's combinators, with other definitions written out"}
)

func envCommands() []*command {
	return []*command{{
		name: "env", takes: nothing, options: []*option{preludeOption}, run: (*call).list,
		summary: "all that has been declared",
		fields:  "definitions, each with name, keyword and summary",
	}, {
		name: "show", usage: "NAME", takes: aName, options: []*option{coreOption}, run: (*call).showDefinition,
		summary: "the definition of a name",
		detail:  "Shows the declaration as it was written, with the comment before it. The output can be pasted back.",
		fields:  "name, source, doc, type",
	}, {
		name: "undo", takes: nothing, isUndo: true, run: (*call).takeBack,
		summary: "take back the last change",
		detail:  "Takes back a declaration, a load, a reset or a step, and can be repeated.",
	}, {
		name: "reset", takes: nothing, run: (*call).reset,
		summary: "forget all but the prelude",
	}}
}

func quitCommand() *command {
	return &command{
		name: "quit", short: "q", takes: nothing, summary: "leave; so does Ctrl-D",
		run: func(c *call) (result, error) {
			c.quit = true
			return message{}, nil
		},
	}
}

// summary returns one line about a definition.
func (s *Session) summary(d lang.Definition) string {
	switch {
	case d.Term.Sort >= lang.FuncSort:
		return d.Keyword + " " + d.Head + " : " + s.print().Typing(d.Term).Type
	case d.Term.Sort == lang.ShapeSort && !d.Template:
		return "shape " + d.Name + " = " + s.print().Shape(d.Term.Shape)
	}
	return d.Statement
}

type listResult struct {
	Definitions []listed `json:"definitions"`
}

type listed struct {
	Name    string `json:"name"`
	Keyword string `json:"keyword"`
	Summary string `json:"summary"`
}

func (r listResult) show(p *view.Page) {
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

func (c *call) list() (result, error) {
	definitions := c.env.Definitions
	if c.has(preludeOption) {
		definitions = c.env.PreludeDefinitions
	}
	r, size := listResult{[]listed{}}, 0
	for _, d := range definitions() {
		summary := c.summary(d)
		size += len(summary)
		if size > maxOutput {
			return nil, errOutput()
		}
		r.Definitions = append(r.Definitions, listed{d.Name, d.Keyword, summary})
	}
	return r, c.ctx.Err()
}

type showResult struct {
	Name   string `json:"name"`
	Source string `json:"source"`
	Doc    string `json:"doc,omitempty"`
	Type   string `json:"type,omitempty"`
}

func (r showResult) show(p *view.Page) {
	for line := range strings.Lines(r.Doc) {
		p.Comment(strings.TrimSuffix(line, "\n"))
	}
	p.Code(r.Source)
	if r.Type != "" {
		p.Comment(r.Name + " : " + r.Type)
	}
}

func (c *call) showDefinition() (result, error) {
	if c.st.Text.Text() == "" {
		return nil, c.misuse(c.st.End(), ":show needs a name")
	}
	if strings.ContainsAny(c.st.Text.Text(), " (,") {
		return nil, c.misuse(c.st.Text, ":show takes one name")
	}
	d, err := c.env.Find(c.st.Text)
	if err != nil {
		return nil, err
	}
	return c.definition(d), nil
}

func (c *call) definition(d lang.Definition) showResult {
	r := showResult{Name: d.Name, Source: d.Statement, Doc: d.Doc}
	if d.Term.Sort >= lang.FuncSort && !d.Opaque {
		r.Type = c.print().Typing(d.Term).Type
	}
	if c.has(coreOption) {
		r.Source = c.env.Core(c.ctx, d)
	}
	return r
}

func (c *call) takeBack() (result, error) {
	last := c.undo
	for c.lesson == nil && last != nil && (last.lesson != nil || last.state == c.state) { // a lesson that is closed stays so
		last = last.earlier
	}
	switch {
	case c.lesson != nil && (last == nil || last.lesson != c.lesson):
		return nil, c.st.Span.Errorf("there is nothing to undo in this part of the lesson").
			Notef(":tutorial --restart begins the lesson again, and :tutorial stop leaves it")
	case last == nil:
		return nil, c.st.Span.Errorf("there is nothing to undo")
	}
	c.state, c.undo = last.state, last.earlier
	return message{"Took back: " + last.statement}, nil
}

func (c *call) reset() (result, error) {
	if c.lesson != nil {
		c.state = c.lesson.start
		return message{"The lesson is back where this part of it began. :tutorial stop leaves it."}, nil
	}
	c.state = state{env: lang.Prelude()}
	return message{"Only the prelude is left. :undo brings the rest back."}, nil
}
