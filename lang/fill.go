package lang

import (
	"context"
	"errors"
	"slices"
	"strings"
)

// Fill carries out :fill ?name = text. It puts the text in the place of that
// hole, and declares anew the definitions that have it and those that use them.
func (e *Env) Fill(ctx context.Context, st *Statement) (_ *Env, refined []Change, err error) {
	hole, text, loose, err := st.Filling()
	if err != nil {
		return nil, nil, err
	}
	name, changed := "?"+hole.Text, map[*entry]bool{}
	var known []string
	after := e
	for _, en := range inOrder(e.names) {
		known = append(known, en.holes()...)
		has := slices.Contains(en.holes(), name)
		if !has && !slices.ContainsFunc(en.uses, func(u *entry) bool { return changed[u] }) {
			continue
		}
		changed[en] = true
		src := NewSource("<"+en.name+" after :fill>", e.filled(en, name, text.Text(), loose))
		for declaration := range src.Statements(nil) {
			var changes []Change
			declaration.Doc = en.doc
			if after, changes, err = after.declare(ctx, declaration); err != nil {
				return nil, nil, refused(err, text)
			}
			if has {
				refined = append(refined, changes...)
			}
		}
	}
	if len(refined) == 0 {
		err := hole.Span.Errorf("there is no hole %s", name)
		if near := Nearest(name, known); near != "" {
			return nil, nil, err.Notef("did you mean %s?", near)
		}
		return nil, nil, err.Notef(":goals lists the open holes, and :undo takes a filling back")
	}
	return after, refined, nil
}

// refused moves an error in a refined definition to the text that was to fill the hole.
func refused(err error, text Span) error {
	if e, ok := errors.AsType[*Error](err); ok {
		e.Span, e.Notes = text, append([]Note{e.Span.Line()}, e.Notes...)
	}
	return err
}

// filled returns the statement of en with text for a hole, in parentheses if it is loose and next to an operator.
func (e *Env) filled(en *entry, name, text string, loose bool) string {
	c := *en
	c.text = slices.Clone(en.text)
	for i, p := range c.text {
		if p.hole != name {
			continue
		}
		before, after := strings.TrimSpace(ASCII(c.text[i-1].text)), strings.TrimSpace(ASCII(c.text[i+1].text))
		opens := strings.ContainsAny(before[max(0, len(before)-1):], "=(,[{<;") || strings.HasSuffix(before, "=>")
		closes := after == "" && i+2 == len(c.text) || strings.ContainsAny(after[:min(1, len(after))], "),]}>;|")
		if c.text[i].text = text; loose && (!opens || !closes) || strings.HasPrefix(after, "(") && strings.Contains(ASCII(text), ".") {
			c.text[i].text = "(" + text + ")"
		}
	}
	return e.statement(&c)
}
