package tutor

import (
	"io"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
)

// margin is how far the code in a lesson is indented.
const margin = 2

// aside returns a copy of the session for a lesson's own statements. All its output goes to out.
func aside(s *engine.Session, out io.Writer) *engine.Session {
	a := engine.New(engine.Options{Stdout: out, Stderr: out, ColorErrors: s.TextPage().Color, Timeout: s.Options.Timeout}, s.Commands)
	a.State, a.Settings, a.Progress = s.State, s.Settings, s.Progress
	a.AtPrompt, a.Nested = true, true
	engine.Put(&a.Memory, similarity.LastFailure(s.Memory))
	a.Settings.Color, a.Settings.Width = s.TextPage().Color, s.TextPage().Width-margin
	a.Env = a.Env.ByAuthor(true)
	return a
}

// adopt makes the declarations, the run and the last results of an aside those of the session.
func adopt(s *engine.Session, a *engine.Session) {
	s.Env, s.Imports, s.Parts = a.Env.ByAuthor(false), a.Imports, a.Parts
	s.Last = a.Last
	engine.Put(&s.Memory, similarity.LastFailure(a.Memory))
}

// statementsOf returns what a block of code runs. In a transcript that leaves out the output, even where it reads as a
// statement, as a definition after :show does.
func statementsOf(c *engine.Call, block *lang.Source) []*lang.Statement {
	all := slices.Collect(block.Statements(c.Session.Commands))
	return slices.DeleteFunc(all, func(st *lang.Statement) bool { return st.After != nil })
}

// runBlocks runs the code among some blocks in an aside, and returns its first error.
func runBlocks(c *engine.Call, a *engine.Session, blocks []lesson.Block) error {
	for _, b := range lesson.Runnable(blocks) {
		a.RunSource(c.Ctx, b.Source())
		if err := c.Ctx.Err(); err != nil {
			return err
		}
		if a.FirstError != nil {
			return a.FirstError
		}
	}
	return nil
}

// replay runs the statements of a block in the session, and shows them as a transcript.
// A protected block is the lesson's own text: what it declares is the author's, and an error in it is
// shown as an example. Any other is a solution, which stands for what the student would have typed.
func replay(c *engine.Call, p *sheet, b lesson.Block, protected bool) error {
	var out strings.Builder
	a, src := aside(c.Session, &out), b.Source()
	a.Env, src.Path = a.Env.ByAuthor(protected), ""
	for _, st := range statementsOf(c, src) {
		typed, prompt := &view.Page{Settings: a.Layout(false)}, lang.Prompt
		typed.Width -= len(prompt)
		typed.Code(st.Span.Outdent(st.Span.Text()))
		for line := range strings.Lines(typed.String()) {
			out.WriteString(p.Paint(view.Dim, prompt) + line)
			prompt = lang.MorePrompt
		}
		a.RunStatement(c.Ctx, st)
		if c.Ctx.Err() != nil {
			return c.Ctx.Err()
		}
	}
	if a.FirstError != nil && !protected {
		return a.FirstError
	}
	if protected {
		p.transcripts = append(p.transcripts, transcript{b.Lines.First + 1, strings.TrimRight(out.String(), "\n")})
	}
	p.Indented(margin, out.String())
	adopt(c.Session, a)
	return nil
}

// teach runs and shows the blocks of a step.
func teach(c *engine.Call, p *sheet, blocks []lesson.Block) error {
	for i, b := range blocks {
		separate(p.Page, blocks, i)
		if b.Kind == lesson.Transcript {
			if err := replay(c, p, b, true); err != nil {
				return err
			}
			continue
		}
		a := aside(c.Session, io.Discard)
		if err := runBlocks(c, a, blocks[i:i+1]); err != nil {
			return err
		}
		adopt(c.Session, a)
		showBlock(p.Page, b)
	}
	return nil
}

// runSolution types the solution for the student.
func runSolution(c *engine.Call, p *sheet) error {
	c.Parts = lessonOf(c).start.Parts
	for _, b := range lesson.Runnable(lessonOf(c).step().Solution) {
		if err := replay(c, p, b, false); err != nil {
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
