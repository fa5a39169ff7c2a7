package printer

import (
	"fmt"
	"unicode/utf8"

	"sysrepl/kernel"
)

// Shorten cuts a type or shape that would flood a message.
func Shorten(text string) string {
	const most = 240
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most]) + "…"
}

// Port says what a system does at the outermost port of f.
func (p Printer) Port(f kernel.Shape) string {
	switch f.Kind() {
	case kernel.InputShape:
		return "inputs " + Shorten(p.Type(f.Carries()))
	case kernel.OutputShape:
		return "outputs " + Shorten(p.Type(f.Carries()))
	case kernel.ProductShape:
		return "offers a choice (×)"
	case kernel.SumShape:
		return "makes a choice (+)"
	}
	return "ends the cycle (Id)"
}

// Count returns "1 state" or "2 states".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
