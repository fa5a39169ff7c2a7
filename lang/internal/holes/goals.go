// Package holes lists the holes of unfinished definitions, suggests what fits them, and fills them.
package holes

import (
	"context"
	"errors"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
)

// Goal is an open hole.
type Goal struct {
	Name      string   `json:"name"`
	In        string   `json:"in"`              // the definition that has it
	Type      string   `json:"type,omitempty"`  // of a function, value or system
	Shape     string   `json:"shape,omitempty"` // still to be served, by the rest of a cycle
	Holds     string   `json:"holds,omitempty"`
	Stores    string   `json:"stores,omitempty"`
	Variables []string `json:"variables,omitempty"`
	Fits      []string `json:"fits,omitempty"`  // what would close it
	Steps     []string `json:"steps,omitempty"` // what would refine it
}

// Goals returns the open holes of the definitions, oldest first.
func Goals(ctx context.Context, e *env.Env) (goals []Goal, err error) {
	entries := e.Entries()
	var taken []string
	for _, en := range entries {
		taken = append(taken, en.Holes()...)
	}
	for _, en := range entries {
		if len(en.Holes()) == 0 {
			continue
		}
		holes, err := typedHoles(en)
		if err = errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		a := adviser{e, printer.New(e).Renaming(), entries, taken, e.Parameters(en)}
		for _, name := range en.Holes() {
			goals = append(goals, a.goal(en, name, holes))
		}
	}
	return goals, nil
}

// typedHoles returns a derivation for each hole of en.
func typedHoles(en *env.Entry) (holes []*kernel.Derivation, err error) {
	for _, t := range append([]env.Term{en.Term}, en.Unwired...) {
		d, err := printer.DeriveHoles(t)
		if err != nil {
			return nil, err
		}
		if d != nil {
			holes = append(holes, printer.HolesOf(d)...)
		}
	}
	return holes, nil
}

// adviser words goals, and finds what fits them.
type adviser struct {
	env     *env.Env
	print   printer.Printer
	entries []*env.Entry
	taken   []string
	hidden  []string // by the parameters of the definition
}

func (a adviser) goal(en *env.Entry, name string, holes []*kernel.Derivation) Goal {
	g := Goal{Name: name, In: a.env.NameOf(en.Symbol)}
	var function, body *kernel.Derivation
	for _, h := range holes {
		if h.Func != nil && h.Func.Symbol().Name() == name {
			function = h
		} else if h.Body != nil && h.Body.Symbol().Name() == name {
			body = h
		}
	}
	l, shown := en.Locals[name], a.env.Respell(en)
	switch {
	case function != nil && body != nil:
		g.Type = a.print.Judgement(&kernel.Derivation{Shape: body.Shape, Dom: function.Dom})
		g.Steps = a.fresh("⌈?init⌉(μ(?loop))", "machine state = ?init { ?loop }")
	case body != nil:
		g.Shape, g.Stores = a.print.Shape(body.Shape), a.print.Type(body.Cod)
		if l == nil {
			g.Holds = a.print.Type(body.Dom)
		}
		g.Fits, g.Steps = a.forBody(body, l != nil)
	case l != nil && l.Want != nil:
		g.Type = a.print.Type(l.Want)
		for i, t := range l.Types {
			if unifies(t, l.Want) {
				g.Fits = append(g.Fits, shown.Local(l.Names[i]))
			}
		}
		g.Steps = a.leadingTo(l.Want, "%s(?x)")
	case function != nil:
		g.Type = a.print.Judgement(function)
		g.Fits, g.Steps = a.forFunction(function.Dom, function.Cod)
	}
	if l != nil {
		for i, t := range l.Types {
			g.Variables = append(g.Variables, shown.Local(l.Names[i])+" : "+a.print.Type(t))
		}
	}
	return g
}
