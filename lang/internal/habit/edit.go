package habit

import "strings"

// edit puts a text in place of some bytes of a draft. The edits of one habit are in order.
type edit struct {
	start, end int
	text       string
}

// replace puts a text in place of the tokens from one index up to another.
func (d *draft) replace(from, to int, text string) edit {
	return edit{d.tokens[from].Span.Start, d.tokens[min(to-1, d.last())].Span.End, text}
}

// change puts a text in place of one token.
func (d *draft) change(i int, text string) edit { return d.replace(i, i+1, text) }

// attach is [draft.replace], and also takes away the space before the tokens.
func (d *draft) attach(from, to int, text string) edit {
	e := d.replace(from, to, text)
	e.start = len(strings.TrimRight(d.text[:e.start], " \t"))
	return e
}

// remove takes away a token, and the space after it.
func (d *draft) remove(i int) edit {
	e := d.change(i, "")
	e.end = len(d.text) - len(strings.TrimLeft(d.text[e.end:], " \t"))
	return e
}

func (d *draft) prepend(i int, text string) edit {
	return edit{d.tokens[i].Span.Start, d.tokens[i].Span.Start, text}
}

func (d *draft) append(i int, text string) edit {
	end := d.tokens[min(i, d.last())].Span.End
	return edit{end, end, text}
}

// changing returns the habit's test and cure for a token that only has to become another text.
func changing(text string, shows func(d *draft, i int) bool) func(*draft, int) []edit {
	return func(d *draft, i int) []edit {
		if !shows(d, i) {
			return nil
		}
		return []edit{d.change(i, text)}
	}
}

func (d *draft) edited(edits []edit) string {
	var b strings.Builder
	done := 0
	for _, e := range edits {
		b.WriteString(d.text[done:max(done, e.start)])
		b.WriteString(e.text)
		done = max(done, e.end)
	}
	return b.String() + d.text[done:]
}

// offsetBefore returns the offset that some edits have moved to a given one. New text counts as the end of what it replaced.
func offsetBefore(edits []edit, offset int) int {
	grown := 0
	for _, e := range edits {
		if offset <= e.start+grown {
			break
		}
		if offset <= e.start+grown+len(e.text) {
			return e.end
		}
		grown += len(e.text) - (e.end - e.start)
	}
	return offset - grown
}
