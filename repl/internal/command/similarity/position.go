package similarity

import (
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/timeline"
	"sysrepl/repl/internal/wording"
)

// positionWriter puts one position of a proof into words.
type positionWriter struct {
	verify.Position
	values *lang.Values
	sums   map[int]*kernel.Type // by the number of an unknown tag, the type of the value that has it
	uses   notation
}

// The verifier gives these names to the types of its placeholders.
const (
	unknownTag = "?"
	unneeded   = "_"
)

func isPlaceholder(v *kernel.Value, name string) bool {
	return v.Kind() == kernel.AtomValue && v.Type().Name() == name
}

// describePosition words a position of a lane in which the follower has to match the calls of the leader.
func describePosition(p verify.Position, leader, follower *kernel.System, values *lang.Values) positionView {
	w := &positionWriter{Position: p, values: values, sums: map[int]*kernel.Type{}}
	row := positionView{Spec: w.standing(p.Spec, leader), Made: []string{}}
	var parts []string
	for _, part := range p.Impl {
		parts = append(parts, w.standing(part, follower))
	}
	row.Impl = strings.Join(parts, "\n")
	for _, call := range p.Table {
		w.note(call.Arg, call.Func.Dom())
		w.note(call.Result, call.Func.Cod())
	}
	for i, call := range p.Table {
		made := values.Outcome(call.Func, call.Arg, call.Result)
		switch guard := p.Guards[i]; {
		case guard == nil:
			w.uses |= usesCalls
		case guard.Kind() == kernel.TaggedValue:
			made = "owed: " + made
			row.owed = append(row.owed, made)
			w.uses |= usesDebts
		default:
			made += ", made if " + w.condition(guard, kernel.Right)
			w.uses |= usesCalls | usesGuards
		}
		row.Made = append(row.Made, made)
	}
	for _, f := range p.Facts {
		row.Known = append(row.Known, w.fact(f))
	}
	if p.Pending != nil {
		row.Split = values.Atom(p.Pending.Type(), p.Pending.Number())
		row.conditions = [2]string{w.condition(p.Pending, kernel.Left), w.condition(p.Pending, kernel.Right)}
	}
	for _, e := range p.Next {
		row.Next = append(row.Next, edgeView(e))
	}
	row.uses = w.uses
	return row
}

// note records the placeholders in v, an element of t.
func (w *positionWriter) note(v *kernel.Value, t *kernel.Type) {
	switch {
	case v.Kind() == kernel.PairValue:
		w.note(v.First(), t.Left())
		w.note(v.Second(), t.Right())
	case v.Kind() == kernel.TaggedValue:
		w.note(v.Payload(), t.Operand(v.Side()))
	case isPlaceholder(v, unneeded):
		w.uses |= usesBlanks
	case isPlaceholder(v, unknownTag):
		w.uses |= usesTags
		if _, seen := w.sums[v.Number()]; !seen && t.Kind() == kernel.SumType {
			w.sums[v.Number()] = t
		}
	}
}

// standing words where a system is. Between cycles that is its registers, without those that do not matter.
func (w *positionWriter) standing(s verify.Standing, system *kernel.System) string {
	var lines []string
	if s.State != nil {
		for _, held := range timeline.Registers(system, s.State) {
			if !isUnneeded(held.Value) {
				w.note(held.Value, held.Type)
				lines = append(lines, held.Name+" = "+w.values.Value(held.Value, held.Type))
			}
		}
	} else if s.Held != nil {
		lines = append(lines, "has "+strings.Join(wording.AtomNames(s.Held, w.values), ", "))
		w.uses |= usesHeld
	}
	if s.Next != nil {
		w.note(s.Next.Arg, s.Next.Func.Dom())
		lines = append(lines, "next: "+w.values.Call(s.Next.Func, s.Next.Arg))
	}
	if lines == nil {
		return "-"
	}
	return strings.Join(lines, "\n")
}

func isUnneeded(v *kernel.Value) bool {
	if v.Kind() == kernel.PairValue {
		return isUnneeded(v.First()) && isUnneeded(v.Second())
	}
	return isPlaceholder(v, unneeded)
}

// condition says that an unknown tag is on one side: as a comparison if it is the result of one, and else by the name of its variant.
func (w *positionWriter) condition(tag *kernel.Value, side kernel.Side) string {
	for _, f := range w.Facts {
		if f.Kind == verify.Compared && f.Key.Key() == tag.Key() {
			return w.comparison(f, side)
		}
	}
	w.uses |= usesTags
	name := w.values.Value(tag, truth())
	if sum, ok := w.sums[tag.Number()]; ok && tag.Kind() == kernel.AtomValue {
		if side == kernel.Right && sum.Right().Kind() == kernel.SumType {
			return name + " is not " + w.variant(sum, kernel.Left)
		}
		return name + " is " + w.variant(sum, side)
	}
	w.uses |= usesSides
	return name + " is " + [2]string{"inl", "inr"}[side]
}

// variant names one side of a sum, without what it carries.
func (w *positionWriter) variant(t *kernel.Type, side kernel.Side) string {
	text := w.values.Value(kernel.Tag(side, blank(t.Operand(side))), t)
	if end := strings.IndexAny(text, " ({"); end > 0 {
		return text[:end]
	}
	return text
}

// blank returns an element of t of which nothing is known.
func blank(t *kernel.Type) *kernel.Value {
	switch t.Kind() {
	case kernel.UnitType:
		return kernel.Star()
	case kernel.ProductType:
		return kernel.Tuple(blank(t.Left()), blank(t.Right()))
	}
	return kernel.Atom(kernel.NewSymbol(unneeded), 0)
}

// truth is the type as which a tag is printed.
func truth() *kernel.Type { return kernel.Sum(kernel.Unit(), kernel.Unit()) }

func (w *positionWriter) comparison(f verify.Fact, side kernel.Side) string {
	return w.values.Value(f.Subject, f.Type) + [2]string{" == ", " != "}[side] + w.values.Value(f.Value, f.Type)
}

// fact words what a position knows of values or maps.
func (w *positionWriter) fact(f verify.Fact) string {
	switch f.Kind {
	case verify.Differs:
		return w.comparison(f, kernel.Right)
	case verify.Compared:
		if f.Key.Kind() == kernel.TaggedValue {
			return w.comparison(f, f.Key.Side())
		}
		return w.values.Value(f.Key, truth()) + " tells whether " + w.comparison(f, kernel.Left)
	case verify.Chosen:
		w.uses |= usesChoices
		t := f.Type
		if sum, ok := w.sums[f.Subject.Number()]; ok && isPlaceholder(f.Subject, unknownTag) {
			t = sum
		}
		return w.option(f.Subject, t) + " = " + w.option(f.Value, t) + " if " + w.condition(f.Key, kernel.Left) + ", else " + w.option(f.Under, t)
	}
	w.uses |= usesMaps
	w.note(f.Value, f.Type.Right())
	subject, value := w.values.Value(f.Subject, f.Type), w.values.Value(f.Value, f.Type.Right())
	if f.Kind == verify.Filled {
		return "every cell of " + subject + " holds " + value
	}
	key := w.values.Value(f.Key, f.Type.Left())
	if f.Kind == verify.Cell {
		return subject + "[" + key + "] = " + value
	}
	return subject + " = " + w.values.Value(f.Under, f.Type) + "[" + key + " := " + value + "]"
}

// option words one of the values in a choice. A tag is only the name of its variant.
func (w *positionWriter) option(v *kernel.Value, t *kernel.Type) string {
	if v.Kind() == kernel.TaggedValue && t.Kind() == kernel.SumType {
		return w.variant(t, v.Side())
	}
	w.note(v, t)
	return w.values.Value(v, t)
}
