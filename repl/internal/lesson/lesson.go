// Package lesson reads lessons, which are Markdown pages, and keeps the record
// of a student's progress. docs/lessons.md describes both formats.
package lesson

import (
	"slices"
	"strings"
	"unicode"

	"sysrepl/lang"
)

// Lesson is a page that is read a step at a time.
type Lesson struct {
	Title string
	Steps []Step // each ends in a task, but for the last
}

// Tasks returns how many steps ask for something.
func (l *Lesson) Tasks() int { return len(l.Steps) - 1 }

// Step is what is shown at one time.
type Step struct {
	Blocks   []Block
	Hint     []Block
	Solution []Block
	Check    []Block
	Lines    Lines // from the end of the task before, up to its first <details>
}

// Split returns what a task's step explains, and what it asks: all from its last paragraph on.
func (s Step) Split() (explanation, question []Block) {
	for i, b := range slices.Backward(s.Blocks) {
		if s.Solution != nil && b.Kind == Prose && !IsItem(b.Text) {
			return s.Blocks[:i], s.Blocks[i:]
		}
	}
	return s.Blocks, nil
}

// Kind tells blocks apart.
type Kind uint8

// The kinds of block.
const (
	Prose      Kind = iota // a paragraph, or an item of a list
	Heading                // below the title
	Verbatim               // a table, or fenced text that is not run
	Code                   // ```sysr
	Transcript             // ```console
)

// Block is a part of a step.
type Block struct {
	Kind  Kind
	Text  string
	Lines Lines
	file  *lang.Source
}

// Lines is a part of a file, by the indexes of its first line and of the one after its last.
type Lines struct{ First, End int }

// Source returns the statements of a block of code, at their lines in the file.
func (b Block) Source() *lang.Source {
	src := lang.NewSource(b.file.Name, strings.Repeat("\n", b.Lines.First+1)+b.Text)
	if b.Kind == Code {
		src.Path = b.file.Path
	}
	return src
}

// parser reads a lesson a line at a time.
type parser struct {
	src     *lang.Source
	lines   []string
	next    int // the index of a line
	first   int // the index of the line at which the present block begins
	closed  int // the index of the line after the last </details>
	lesson  Lesson
	step    Step
	part    *[]Block // of the step, that the next block goes to
	details lang.Span
}

// Parse reads a lesson.
func Parse(src *lang.Source) (*Lesson, *lang.Error) {
	src = &lang.Source{Name: src.Name, Path: src.Path, Text: strings.Map(plainSpace, src.Text)}
	p := &parser{src: src, lines: strings.Split(src.Text, "\n")}
	for p.part = &p.step.Blocks; p.next < len(p.lines); {
		if err := p.block(); err != nil {
			return nil, err
		}
	}
	if p.part != &p.step.Blocks {
		return nil, p.details.Errorf("this <details> is never closed")
	}
	if err := p.endTask(); err != nil {
		return nil, err
	}
	if p.lesson.Title == "" {
		return nil, p.at(0).Errorf("a lesson begins with its title, as in # Shapes")
	}
	p.step.Lines.End = len(p.lines)
	p.lesson.Steps = append(p.lesson.Steps, p.step)
	return &p.lesson, nil
}

func plainSpace(r rune) rune {
	if r > unicode.MaxASCII && unicode.Is(unicode.Zs, r) {
		return ' '
	}
	return r
}

// at returns the span of a line.
func (p *parser) at(line int) lang.Span {
	start := 0
	for _, before := range p.lines[:line] {
		start += len(before) + 1
	}
	return lang.Span{Source: p.src, Start: start, End: start + len(p.lines[line])}
}

func (p *parser) block() *lang.Error {
	first := p.next
	p.first = first
	line := strings.TrimSpace(p.lines[first])
	p.next++
	switch {
	case line == "" || strings.HasPrefix(line, "!["):
	case strings.HasPrefix(line, "<!--"):
		for p.next < len(p.lines) && !strings.Contains(p.lines[p.next-1], "-->") {
			p.next++
		}
	case strings.HasPrefix(line, "<details"):
		return p.openDetails(first)
	case line == "</details>":
		if p.part == &p.step.Blocks {
			return p.at(first).Errorf("this </details> closes nothing")
		}
		p.part, p.closed = &p.step.Blocks, p.next
	case strings.HasPrefix(line, "# ") && p.lesson.Title == "":
		p.lesson.Title = strings.TrimSpace(line[2:])
	case isHeading(line):
		return p.add(Block{Kind: Heading, Text: strings.TrimLeft(line, "# ")})
	case strings.HasPrefix(line, "```"):
		return p.fenced(first)
	case strings.HasPrefix(line, "|"):
		return p.add(Block{Kind: Verbatim, Text: line})
	default:
		words := []string{line}
		for ; p.next < len(p.lines) && !beginsBlock(strings.TrimSpace(p.lines[p.next])); p.next++ {
			words = append(words, strings.TrimSpace(p.lines[p.next]))
		}
		return p.add(Block{Kind: Prose, Text: strings.Join(words, " ")})
	}
	return nil
}

func isHeading(line string) bool {
	return strings.HasPrefix(line, "#") && strings.HasPrefix(strings.TrimLeft(line, "#"), " ")
}

// IsItem reports whether a paragraph is an item of a list.
func IsItem(text string) bool {
	rest := strings.TrimLeft(text, "0123456789")
	return strings.HasPrefix(text, "- ") || strings.HasPrefix(text, "* ") || rest != text && strings.HasPrefix(rest, ". ")
}

func beginsBlock(line string) bool {
	for _, mark := range []string{"```", "<details", "</details>", "<!--", "|"} {
		if strings.HasPrefix(line, mark) {
			return true
		}
	}
	return line == "" || isHeading(line) || IsItem(line)
}

func (p *parser) fenced(first int) *lang.Error {
	opening := strings.TrimSpace(p.lines[first])
	language := strings.TrimLeft(opening, "`")
	for ; p.next < len(p.lines); p.next++ {
		if strings.TrimSpace(p.lines[p.next]) != strings.TrimSuffix(opening, language) {
			continue
		}
		b := Block{Kind: Verbatim, Text: strings.Join(p.lines[first+1:p.next], "\n"), file: p.src}
		switch strings.TrimSpace(language) {
		case "sysr":
			b.Kind = Code
		case "console":
			b.Kind = Transcript
		}
		p.next++
		return p.add(b)
	}
	return p.at(first).Errorf("this block of code is never closed")
}

func (p *parser) openDetails(first int) *lang.Error {
	if p.part != &p.step.Blocks {
		return p.details.Errorf("this <details> is never closed")
	}
	head := p.lines[first]
	if !strings.Contains(head, "<summary>") && p.next < len(p.lines) {
		head = p.lines[p.next]
		p.next++
	}
	_, summary, _ := strings.Cut(head, "<summary>")
	summary, rest, _ := strings.Cut(summary, "</summary>")
	part := map[string]*[]Block{"hint": &p.step.Hint, "solution": &p.step.Solution, "check": &p.step.Check}[strings.ToLower(strings.TrimSpace(summary))]
	p.details = p.at(first)
	switch {
	case part == nil || strings.TrimSpace(rest) != "":
		return p.details.Errorf("expected <details><summary>Hint</summary> on a line of its own, or the same with Solution or Check")
	case *part != nil:
		return p.details.Errorf("this task has a %s already", summary).Notef("each task needs its own question before it")
	}
	if p.step.Lines.End == 0 {
		p.step.Lines.End = first
	}
	p.part = part
	return nil
}

// add adds a block to the present part. One that follows the parts of a task begins the next step.
func (p *parser) add(b Block) *lang.Error {
	if p.part == &p.step.Blocks {
		if err := p.endTask(); err != nil {
			return err
		}
	}
	b.Lines = Lines{p.first, p.next}
	*p.part = append(*p.part, b)
	return nil
}

func (p *parser) endTask() *lang.Error {
	s := p.step
	if s.Hint == nil && s.Solution == nil && s.Check == nil {
		return nil
	}
	if Runnable(s.Solution) == nil || s.Check != nil && Runnable(s.Check) == nil {
		return p.details.Errorf("a task needs a Solution with a ```sysr block, and so does its Check if it has one")
	}
	p.lesson.Steps, p.step = append(p.lesson.Steps, s), Step{Lines: Lines{First: p.closed}}
	return nil
}

// Runnable returns the blocks that hold statements.
func Runnable(blocks []Block) (code []Block) {
	for _, b := range blocks {
		if b.Kind == Code || b.Kind == Transcript {
			code = append(code, b)
		}
	}
	return code
}
