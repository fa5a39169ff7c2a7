package similarity

import (
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

type laneView struct {
	Functions []string       `json:"functions"`
	Positions []positionView `json:"positions"`
}

type positionView struct {
	Spec  string     `json:"spec"`
	Impl  string     `json:"impl"`
	Made  []string   `json:"made"`
	Known []string   `json:"known,omitempty"`
	Split string     `json:"split,omitempty"`
	Next  []edgeView `json:"next"`
}

type edgeView struct {
	To       int  `json:"to"`
	Progress bool `json:"progress"`
}

func describeInvariant(c *engine.Call, pair operand.Comparison, lanes []verify.Lane) (views []laneView, err error) {
	values, size := c.Printer().Values(), 0
	for _, lane := range lanes {
		v := laneView{Positions: []positionView{}}
		for _, f := range lane.Funcs {
			v.Functions = append(v.Functions, c.Printer().Name(f.Symbol()))
		}
		for i := range lane.Len() {
			values.Restart()
			p := lane.Position(i)
			row := positionView{Spec: standing(p.Spec, pair.Spec.State(), values), Made: []string{}}
			for _, part := range p.Impl {
				row.Impl = strings.TrimPrefix(row.Impl+"\n"+standing(part, pair.Impl.State(), values), "\n")
			}
			for j, call := range p.Table {
				made := values.Outcome(call.Func, call.Arg, call.Result)
				if guard := p.Guards[j]; guard != nil && guard.Kind() == kernel.TaggedValue {
					made += ", still to be made"
				} else if guard != nil {
					made += " if " + side(p.Guards[j], values) + " is inr"
				}
				row.Made = append(row.Made, made)
			}
			for _, f := range p.Facts {
				row.Known = append(row.Known, fact(f, values))
			}
			if p.Pending != nil {
				row.Split = values.Atom(p.Pending.Type(), p.Pending.Number())
			}
			for _, e := range p.Next {
				row.Next = append(row.Next, edgeView(e))
			}
			size += len(row.Spec) + len(row.Impl) + 64*len(row.Made) + 200
			if size > engine.MaxOutput {
				return nil, engine.OutputLimit()
			}
			v.Positions = append(v.Positions, row)
		}
		views = append(views, v)
	}
	return views, nil
}

func standing(s verify.Standing, state *kernel.Type, values *lang.Values) string {
	text := "holds " + strings.Join(wording.AtomNames(s.Held, values), ", ")
	if s.State != nil {
		text = "state " + values.Value(s.State, state)
	} else if s.Held == nil {
		text += "nothing"
	}
	if s.Next != nil {
		text += "\nnext " + values.Call(s.Next.Func, s.Next.Arg)
	}
	return text
}

// side words the side of a sum, which may be unknown.
func side(tag *kernel.Value, values *lang.Values) string {
	return values.Value(tag, kernel.Sum(kernel.Unit(), kernel.Unit()))
}

// fact words what a position knows of values or maps.
func fact(f verify.Fact, values *lang.Values) string {
	subject := values.Value(f.Subject, f.Type)
	switch f.Kind {
	case verify.Differs:
		return subject + " != " + values.Value(f.Value, f.Type)
	case verify.Compared:
		return side(f.Key, values) + " = (" + subject + " == " + values.Value(f.Value, f.Type) + ")"
	case verify.Chosen:
		return subject + " = if " + side(f.Key, values) + " then " + values.Value(f.Value, f.Type) + " else " + values.Value(f.Under, f.Type)
	}
	value := values.Value(f.Value, f.Type.Right())
	if f.Kind == verify.Filled {
		return subject + " = @fill(" + value + ")"
	}
	key := values.Value(f.Key, f.Type.Left())
	if f.Kind == verify.Cell {
		return subject + "[" + key + "] = " + value
	}
	return subject + " = " + values.Value(f.Under, f.Type) + "[" + key + " := " + value + "]"
}

func showInvariant(p *view.Page, pair operand.Comparison, lanes []laneView) {
	if lanes == nil {
		return
	}
	t := view.NewTable("", pair.Spec.Name, pair.Impl.Name, "made by "+pair.Impl.Name, "leads to")
	for _, lane := range lanes {
		if len(lanes) > 1 {
			t.Rule("the lane of " + wording.Brief(lane.Functions, 5, ", "))
		}
		if len(lane.Positions) == 0 {
			t.Add("", "every register and call", "has an equal one, in every cycle")
		}
		for i, row := range lane.Positions {
			var next []string
			for side, e := range row.Next {
				text := strconv.Itoa(e.To)
				if e.Progress {
					text += " ✓"
				}
				if row.Split != "" {
					text += " if " + row.Split + [2]string{" inl", " inr"}[side]
				}
				next = append(next, text)
			}
			t.Add(strconv.Itoa(i), row.Spec, row.Impl, strings.Join(slices.Concat(row.Made, row.Known), "\n"), strings.Join(next, "\n"))
		}
	}
	p.Table(t)
	p.Hint("Every run stays within these rows. %s makes only calls that %s has made, and moves on at each ✓. Every cycle of rows has a ✓. "+
		"Names hold within a row; ?0 is a sum whose side is still open, and _ is not needed.", pair.Spec.Name, pair.Impl.Name)
}
