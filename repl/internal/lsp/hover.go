package lsp

import (
	"slices"
	"strings"

	"sysrepl/repl/internal/lsp/protocol"
)

// hover describes a name or an expression. Elsewhere in an assertion, it gives the verdict.
func (s *server) hover(p protocol.PositionParams) (*protocol.Hover, error) {
	v, offset, err := s.at(p)
	if err != nil {
		return nil, err
	}
	a, inAssertion := v.assertionAt(offset)
	if h, ok := v.result.Index.Hover(offset); ok && (!inAssertion || offset > a.Keyword.End) {
		return &protocol.Hover{Contents: s.markup("sysrepl", h.Code, h.Doc), Range: v.rangeOf(h.At)}, nil
	}
	if inAssertion {
		return &protocol.Hover{Contents: s.markup("text", v.fullVerdict(a), ""), Range: v.rangeOf(placeOf(a.At))}, nil
	}
	return nil, nil
}

// markup returns a block of code and then prose, in the best format that the editor has. Neither can become markup.
func (s *server) markup(language, code, prose string) protocol.Markup {
	if !slices.Contains(s.client.TextDocument.Hover.ContentFormat, protocol.Markdown) {
		return protocol.Markup{Kind: protocol.PlainText, Value: strings.TrimSpace(code + "\n\n" + prose)}
	}
	var b strings.Builder
	if code != "" {
		fence := "```"
		for strings.Contains(code, fence) {
			fence += fence
		}
		b.WriteString(fence + language + "\n" + code + "\n" + fence + "\n\n")
	}
	for _, r := range prose {
		if strings.ContainsRune("\\`*_[]<>#|~&", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return protocol.Markup{Kind: protocol.Markdown, Value: strings.TrimSpace(b.String())}
}
