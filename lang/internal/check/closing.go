package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// notClosed returns the error for an open system x, where a closed one is needed.
func notClosed(e *env.Env, x *syntax.Expr, system *kernel.System) *syntax.Error {
	p, name := printer.New(e), x.Span.Brief()
	err := x.Span.Errorf("%s is an open system, and this needs a closed one, of shape Id", name).
		Notef("%s has the shape %s", name, printer.Shorten(p.Shape(system.Shape())))
	if partner := partnerOf(e, system); partner != "" {
		err.Fixes = []syntax.Fix{{Span: x.Span, Text: x.Span.Text() + " ⊛ " + partner}}
		return err.Notef("close it with a system of the complementary shape, as in %s ⊛ %s", name, partner)
	}
	unused := "C"
	for e.Has(unused) {
		unused += "'"
	}
	return err.Notef("close it as %s ⊛ %s, with a new system %s of shape %s", name, unused, unused, printer.Shorten(p.Shape(system.Shape().Complement())))
}

// partnerOf returns the name of a system that closes the given one, or "".
func partnerOf(e *env.Env, system *kernel.System) string {
	const most = 100 // systems that are tried
	tried := 0
	for _, name := range slices.Sorted(e.BoundNames()) {
		en := e.Lookup(name)
		if en == nil || en.Term.System == nil || len(en.Params) > 0 || en.Term.HasHole() || en.Term.System.IsClosed() {
			continue
		}
		if closed, _, err := kernel.Close(system, en.Term.System); err == nil && closed.Validate() == nil {
			return name
		}
		tried++
		if tried == most {
			break
		}
	}
	return ""
}
