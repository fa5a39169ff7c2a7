package terminal

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/chzyer/readline"
)

const (
	recallEntries = 2000     // how many history entries can be recalled
	recallLength  = 16 << 10 // the longest of them, in bytes; readline redraws longer lines slowly
)

// editor is the console for terminals that can move their cursor.
//
// Readline calls feed, beforeKey and afterKey on goroutines of its own, but they
// use the editor's state only while readLine is waiting for them.
type editor struct {
	rl       *readline.Instance
	modes    *modes
	feed     *feed
	complete func(before string) (word string, candidates []string)
	resize   func() // makes readline ask for the width again
	prompt   string
	overflow string // the part of a paste from its first "\n" on, which read has yet to take
}

func newEditor(complete func(string) (string, []string)) (*editor, error) {
	e := &editor{
		complete: complete,
		feed:     &feed{keyboard: keyboard{in: bufio.NewReader(readline.Stdin)}, actions: make(chan key, 1)},
	}
	readline.TabWidth = 1 // readline moves the cursor one column for each rune
	keepMode := func() error { return nil }
	var err error
	e.rl, err = readline.NewEx(&readline.Config{
		Stdin:                  io.NopCloser(e.feed),
		Stdout:                 wrapSafeWriter{readline.Stdout},
		HistoryLimit:           recallEntries,
		DisableAutoSaveHistory: true,
		AutoComplete:           noCompleter{},
		Listener:               readline.FuncListener(e.afterKey),
		EOFPrompt:              "\n",
		ForceUseInteractive:    true,
		FuncFilterInputRune:    e.beforeKey,
		FuncGetWidth:           e.columns,
		FuncOnWidthChanged:     func(resize func()) { e.resize = resize },
		FuncMakeRaw:            keepMode,
		FuncExitRaw:            keepMode,
	})
	if err != nil {
		return nil, err
	}
	e.modes, err = newModes(e.rl)
	if err != nil {
		return nil, err
	}
	return e, nil
}

// close leaves readline's idle goroutines alone: stopping them would erase a
// line of the screen at some later moment.
func (e *editor) close() { e.modes.close() }

func (e *editor) dropTypeAhead() { e.feed.keyboard.dropBuffered() }

func (e *editor) read(prompt, more string) (string, error) {
	if err := e.modes.editing(); err != nil {
		return "", err
	}
	defer e.modes.running()

	var lines []string
	for draft := ""; ; prompt = more {
		line, err := e.readLine(prompt, draft)
		if errors.Is(err, errEnd) && len(lines) > 0 {
			break
		}
		if err != nil {
			return "", err
		}
		lines = append(lines, line)
		if e.overflow == "" {
			break
		}
		pasted := strings.Split(e.overflow[1:], "\n")
		e.overflow = ""
		pasted, draft = pasted[:len(pasted)-1], pasted[len(pasted)-1]
		if len(pasted) > 0 {
			show(readline.Stdout, more+strings.Join(pasted, "\n"+more)+"\n")
			lines = append(lines, pasted...)
		}
		if draft == "" {
			break
		}
	}
	return strings.Join(lines, "\n"), nil
}

// readLine lets the user edit one line, which starts as draft.
func (e *editor) readLine(prompt, draft string) (string, error) {
	e.prompt = prompt
	e.resize()
	e.rl.SetPrompt(prompt)
	e.rewindHistory()
	if draft != "" {
		e.rl.Operation.SetBuffer(draft)
	}
	line, err := e.rl.Readline()
	switch {
	case e.feed.closed:
		return "", errHangUp
	case errors.Is(err, readline.ErrInterrupt):
		return "", errInterrupt
	case errors.Is(err, io.EOF):
		return "", errEnd
	}
	return line, err
}

// columns is the terminal's width, but more than the prompt's, or readline could loop for ever.
func (e *editor) columns() int {
	columns, _ := Size(os.Stdout)
	return max(columns, width(e.prompt)+1)
}

func (e *editor) beforeKey(r rune) (rune, bool) {
	e.resize()
	return r, true
}

// afterKey carries out the action that a Tab from the feed stands for.
func (e *editor) afterKey(runes []rune, cursor int, r rune) ([]rune, int, bool) {
	if r != readline.CharTab {
		return nil, 0, false
	}
	l := line{left: string(runes[:cursor]), right: string(runes[cursor:])}
	switch next := <-e.feed.actions; next.action {
	case actComplete:
		l = e.completeLine(l)
	case actPaste:
		l, e.overflow = l.paste(next.pasted)
	case actDelete:
		l = l.deleteForward()
	case actTranspose:
		l = l.transpose()
	case actSuspend:
		e.modes.suspend()
	}
	return []rune(l.left + l.right), len([]rune(l.left)), true
}

// completeLine completes as far as the candidates agree, or else lists them.
func (e *editor) completeLine(l line) line {
	word, candidates := e.complete(l.left)
	completed := l.complete(word, candidates)
	if completed == l && len(candidates) > 1 {
		columns, rows := Size(os.Stdout)
		show(e.rl.Stdout(), e.prompt+l.left+l.right+"\n"+listCandidates(candidates, columns, rows-3))
	}
	return completed
}

func (e *editor) remember(entries []string) {
	if len(entries) > 0 {
		e.rewindHistory()
	}
	for _, entry := range entries[max(0, len(entries)-recallEntries):] {
		if entry != "" && len(entry) <= recallLength && !strings.ContainsFunc(entry, unprintable) {
			_ = e.rl.SaveHistory(entry) // only a file could fail, and readline has none
		}
	}
}

// rewindHistory returns from a recalled entry to the newest. Left there, readline
// would save that entry in place of the next one it is given.
func (e *editor) rewindHistory() {
	_ = e.rl.SaveHistory("")
}

// noCompleter turns off readline's own completion, which can only append.
type noCompleter struct{}

func (noCompleter) Do([]rune, int) ([][]rune, int) { return nil, 0 }
