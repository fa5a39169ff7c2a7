package engine

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf16"

	"sysrepl/repl/internal/view"
)

// object returns r as one line of JSON, with the name of its command first.
func (s *Session) object(command string, r Result) string {
	fields := Encode(r)
	if s.Settings.ASCII {
		fields = respell(fields)
	}
	fields = fields[1:]
	if fields != "}" {
		fields = "," + fields
	}
	return `{"command":` + Encode(command) + s.label + fields + "\n"
}

// Encode returns a value as one line of JSON.
func Encode[T any](value T) string {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return Encode(Message{"internal error: " + err.Error()})
	}
	return escapeHidden(strings.TrimSuffix(b.String(), "\n"))
}

// escapeHidden escapes the control and invisible characters that JSON would allow as they are.
func escapeHidden(text string) string {
	if !strings.ContainsFunc(text, view.IsHidden) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if !view.IsHidden(r) {
			b.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&b, `\u%04x`, unit)
		}
	}
	return b.String()
}

// respell puts the strings of a JSON text into the ASCII spelling, except keys and file names.
func respell(text string) string {
	var b strings.Builder
	for {
		start := strings.IndexByte(text, '"')
		if start < 0 {
			return b.String() + text
		}
		end := start + 1
		for ; text[end] != '"'; end++ {
			if text[end] == '\\' {
				end++
			}
		}
		b.WriteString(text[:start])
		literal, content := text[start:end+1], ""
		if text[end+1] != ':' && !strings.HasSuffix(b.String(), `"file":`) && json.Unmarshal([]byte(literal), &content) == nil {
			literal = Encode(view.ASCII(content))
		}
		b.WriteString(literal)
		text = text[end+1:]
	}
}
