package syntax

import (
	"regexp"
	"strings"
	"sync"
)

// The prompts of the shell. A text that has them is read as a transcript.
const (
	Prompt     = "sysrepl> "
	MorePrompt = "     ... "
)

// origin tells where a line of a transcript stands.
type origin uint8

const (
	continued     origin = iota // no statement begins on it
	prompted                    // it has the prompt
	beforePrompts               // it begins a statement, and no prompt came before
	amongOutput                 // it reads as a statement, but may be what the shell printed
)

func afterPrompt(line, prompt string) (string, bool) {
	return strings.CutPrefix(strings.TrimLeft(line, " \t"), strings.TrimSpace(prompt))
}

func isTranscript(text string) bool {
	for line := range strings.Lines(text) {
		if _, ok := afterPrompt(line, Prompt); ok {
			return true
		}
	}
	return false
}

// transcript picks the statements out of a text that has prompts.
type transcript struct {
	text    strings.Builder // the statements, each at its line and column
	origins map[int]origin  // by the offset of a line in text
}

// readTranscript returns text with blanks for its prompts and for all that cannot be a statement.
func readTranscript(text string) (string, map[int]origin) {
	t := transcript{origins: map[int]origin{}}
	var block []string
	for line := range strings.Lines(text) {
		if _, ok := afterPrompt(line, Prompt); ok {
			t.block(block)
			block = nil
		}
		block = append(block, line)
	}
	t.block(block)
	return t.text.String(), t.origins
}

// block reads the lines from one prompt to the next, or those before the first.
func (t *transcript) block(lines []string) {
	typed := blankPrompts(lines)
	rest := strings.Join(lines, "")
	where := amongOutput
	if typed == 0 {
		where = beforePrompts
	}
	for i := 0; i < len(lines); {
		n, begins := 1, continued
		switch line := strings.TrimSpace(lines[i]); {
		case i < typed:
			n, begins = typed, prompted
			if typed == 1 { // a stray prompt may stand before a statement of several lines
				n = max(1, wholeStatement(rest))
			}
		case banner().MatchString(line):
		case beginsStatement(line) || beginsSoftDeclaration(rest):
			n = unpromptedStatement(rest)
			if n > 0 {
				begins = where
			}
		}
		if begins != continued {
			t.origins[t.text.Len()] = begins
		}
		for _, line := range lines[i : i+max(n, 1)] {
			i, rest = i+1, rest[len(line):]
			if begins != continued || where == beforePrompts && isComment(strings.TrimSpace(line)) {
				t.text.WriteString(line)
			} else if strings.HasSuffix(line, "\n") {
				t.text.WriteByte('\n')
			}
		}
	}
}

// banner matches the shell's sentences that begin with the name of a command, as those of its first screen do.
var banner = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^:\pL+ (lists the |1 begins|next goes|.*\pL\.$)`) })

// blankPrompts puts spaces for the prompts with which lines begin, and returns how many have one.
func blankPrompts(lines []string) (typed int) {
	prompt := Prompt
	for i, line := range lines {
		rest, ok := afterPrompt(line, prompt)
		if !ok {
			return i
		}
		lines[i], prompt = strings.Repeat(" ", len(line)-len(rest))+rest, MorePrompt
	}
	return len(lines)
}

// plainCommands reads every command as one that takes expressions, and options without values.
type plainCommands struct{}

func (plainCommands) TakesText(string) bool                  { return false }
func (plainCommands) OptionValue(string, string) OptionValue { return NoValue }

// firstStatement returns the statement on the first line of text, or nil, and how many lines it takes.
func firstStatement(text string) (st *Statement, lines int) {
	if !beginsStatement(strings.TrimLeft(restOfLine(text), " \t")) && !beginsSoftDeclaration(text) {
		return nil, 0
	}
	s := scanner{src: &Source{Text: text}, commands: plainCommands{}, inProse: true}
	s.skipBlanks()
	st = s.statement()
	if st.Keyword == Command {
		return st, 1 // what goes on from its line may be a path or prose
	}
	return st, strings.Count(text[:st.Span.End], "\n") + 1
}

// wholeStatement returns the lines of the statement that text begins with, or 0 if it is not complete.
func wholeStatement(text string) int {
	st, lines := firstStatement(text)
	if st == nil || st.err != nil || st.Unfinished {
		return 0
	}
	return lines
}

// unpromptedStatement returns the lines of the statement that text begins with,
// or 0 if that only names a definition and its type, as the shell does in reply to one.
func unpromptedStatement(text string) int {
	st, lines := firstStatement(text)
	if st != nil && (st.Keyword == DefKeyword || st.Keyword == SystemKeyword) {
		if d, err := st.Declaration(); err == nil && d.Body == nil {
			return 0
		}
	}
	return lines
}

// originAt returns the origin of the line that holds an offset.
func (src *Source) originAt(offset int) origin {
	if src.origins == nil {
		return continued
	}
	return src.origins[strings.LastIndexByte(src.Text[:offset], '\n')+1]
}
