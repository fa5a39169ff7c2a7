package repl

import (
	"io"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
)

// margin is how far the code in a lesson is indented.
const margin = 2

// aside returns a copy of the session for a lesson's own statements. All its output goes to out.
func (s *Session) aside(out io.Writer) *Session {
	a := New(Options{Stdout: out, Stderr: out, ColorErrors: s.textPage().Color, Timeout: s.options.Timeout})
	a.state, a.settings, a.progress, a.lastFailure, a.atPrompt, a.byAuthor = s.state, s.settings, s.progress, s.lastFailure, true, true
	a.settings.color, a.settings.width = s.textPage().Color, s.textPage().Width-margin
	a.env = a.env.ByAuthor(true)
	return a
}

// adopt takes over what an aside has done.
func (s *Session) adopt(a *Session) {
	s.env, s.imports, s.running = a.env.ByAuthor(false), a.imports, a.running
	s.lastFailure, s.last = a.lastFailure, a.last
}

// runBlocks runs the code among some blocks in an aside, and returns its first error.
func (c *call) runBlocks(a *Session, blocks []lesson.Block) error {
	for _, b := range lesson.Runnable(blocks) {
		a.run(c.ctx, b.Source())
		if err := c.ctx.Err(); err != nil {
			return err
		}
		if a.firstError != nil {
			return a.firstError
		}
	}
	return nil
}

// replay runs the statements of a block in the session, and shows them as a transcript.
// A protected one is the lesson's, and may have an error that it means to show.
func (c *call) replay(p *view.Page, b lesson.Block, protected bool) error {
	var out strings.Builder
	a, src := c.aside(&out), b.Source()
	a.env, src.Path = a.env.ByAuthor(protected), ""
	for st := range src.Statements(c.commands) {
		typed, prompt := &view.Page{Settings: a.layout(false)}, lang.Prompt
		typed.Width -= len(prompt)
		typed.Code(st.Span.Outdent(st.Span.Text()))
		for line := range strings.Lines(typed.String()) {
			out.WriteString(p.Paint(view.Dim, prompt) + line)
			prompt = lang.MorePrompt
		}
		a.statement(c.ctx, st)
		if c.ctx.Err() != nil {
			return c.ctx.Err()
		}
	}
	if a.firstError != nil && !protected {
		return a.firstError
	}
	p.Indented(margin, out.String())
	c.adopt(a)
	return nil
}

// teach runs and shows the blocks of a step.
func (c *call) teach(p *view.Page, blocks []lesson.Block) error {
	for i, b := range blocks {
		separate(p, blocks, i)
		if b.Kind == lesson.Transcript {
			if err := c.replay(p, b, true); err != nil {
				return err
			}
			continue
		}
		a := c.aside(io.Discard)
		if err := c.runBlocks(a, blocks[i:i+1]); err != nil {
			return err
		}
		c.adopt(a)
		showBlock(p, b)
	}
	return nil
}

// runSolution types the solution for the student.
func (c *call) runSolution(p *view.Page) error {
	c.running = c.lesson.start.running
	for _, b := range lesson.Runnable(c.lesson.step().Solution) {
		if err := c.replay(p, b, false); err != nil {
			return err
		}
	}
	return nil
}

func showBlocks(p *view.Page, blocks []lesson.Block) {
	for i, b := range blocks {
		separate(p, blocks, i)
		showBlock(p, b)
	}
}

// separate adds a blank line before a block, unless it belongs with the one before.
func separate(p *view.Page, blocks []lesson.Block, i int) {
	if i == 0 {
		return
	}
	a, b := blocks[i-1], blocks[i]
	rows := a.Kind == lesson.Verbatim && strings.HasPrefix(a.Text, "|") && strings.HasPrefix(b.Text, "|")
	if !rows && a.Kind != lesson.Heading && (b.Kind != lesson.Prose || !lesson.IsItem(b.Text)) {
		p.Blank()
	}
}

func showBlock(p *view.Page, b lesson.Block) {
	switch b.Kind {
	case lesson.Heading:
		p.Styled(view.Bold, "%s", strings.ReplaceAll(b.Text, "`", ""))
	case lesson.Prose:
		hang := 0
		if lesson.IsItem(b.Text) {
			hang = strings.Index(b.Text, " ") + 1
		}
		p.Prose(b.Text, hang)
	default:
		code := &view.Page{Settings: p.Settings}
		code.Width -= margin
		code.Code(b.Text)
		p.Indented(margin, code.String())
	}
}
