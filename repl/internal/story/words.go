package story

import (
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/wording"
)

// narrator puts events into words.
type narrator struct {
	*plot
	values *lang.Values
}

// line returns an event as a line of the table, or "" for one that needs no line.
func (n narrator) line(e *event) string {
	switch e.f.Kind() {
	case kernel.Call:
		return n.values.Outcome(e.f, e.arg.value, e.result.value)
	case kernel.Read:
		return n.place(e) + " = " + n.values.Value(e.cell().value, e.f.Cod())
	case kernel.Write:
		return n.place(e) + " := " + n.values.Value(e.cell().value, e.f.Cod().Right())
	case kernel.Equality:
		return n.comparison(e, "==", "≠")
	case kernel.Less:
		return n.comparison(e, "<", "≥")
	}
	return ""
}

// place returns the cell of a read or a write, as in rf[r1].
func (n narrator) place(e *event) string {
	name := e.target().register()
	if name == "" {
		outer := e.target().origin
		for outer.is(kernel.Write) {
			outer = outer.target().origin
		}
		name = unnamedMap
		if outer.is(kernel.Read) {
			name = n.place(outer)
		}
	}
	return name + "[" + n.values.Value(e.key().value, e.f.Dom().Left().Left()) + "]"
}

// unnamedMap stands for a map that is in no register with a name.
const unnamedMap = "map"

// comparison returns what a comparison has found, with the registers that its operands come from.
func (n narrator) comparison(e *event, yes, no string) string {
	operand := func(t *traced) string {
		text := n.values.Value(t.value, e.f.Dom().Left())
		if t.register() != "" {
			text += " (" + t.register() + ")"
		}
		return text
	}
	sign := yes
	if e.result.value.Side() == kernel.Right {
		sign = no
	}
	return operand(e.arg.parts[0]) + " " + sign + " " + operand(e.arg.parts[1])
}

// account says where a value in the argument of a call came from.
func (n narrator) account(system string, t *traced, typ *kernel.Type) string {
	text := system + " passes " + n.values.Value(t.value, typ)
	switch e := t.origin; {
	case t.initial:
		text += ", which it has had from the start"
	case e == nil:
	case e.is(kernel.Call):
		text += fmt.Sprintf(", which it got from %s %s", n.values.Call(e.f, e.arg.value), wording.When(e.cycle))
	case e.is(kernel.Read):
		text += fmt.Sprintf(", %s, which it read %s", n.content(e), wording.When(e.cycle))
	case e.is(kernel.Write):
		text += fmt.Sprintf(", which it made by writing %s %s", n.place(e), wording.When(e.cycle))
	case e.is(kernel.Constant):
		text += ", a constant"
	default:
		text += ", which it worked out " + wording.When(e.cycle)
	}
	if len(t.held) > 0 {
		text += " and kept in " + strings.Join(t.held, ", then ")
	}
	return text + "."
}

// content says which of the values of a cell a read gets.
func (n narrator) content(read *event) string {
	switch source := read.source(); {
	case source.is(kernel.Write):
		return fmt.Sprintf("the value of %s after the write %s", n.place(read), wording.When(source.cycle))
	case source.is(kernel.Call):
		return fmt.Sprintf("the value of %s in the result of %s", n.place(read), n.values.Call(source.f, source.arg.value))
	}
	return "the initial value of " + n.place(read)
}

// staleness says what became of the write that the specification has read, if the implementation reads the same key.
func (n narrator) staleness(d difference) string {
	wanted, read := d.spec.origin, d.impl.origin
	if !wanted.is(kernel.Read) || !read.is(kernel.Read) || !wanted.source().is(kernel.Write) || n.place(wanted) != n.place(read) {
		return ""
	}
	value := n.values.Value(d.spec.value, d.typ)
	switch write := n.impl.writeOf(d.spec, read); {
	case write == nil:
		return fmt.Sprintf(" It never writes %s there.", value)
	case write.index > read.index:
		return fmt.Sprintf(" It writes %s there only later, %s.", value, wording.When(write.cycle))
	default:
		return fmt.Sprintf(" That read does not see its write of %s %s.", value, wording.When(write.cycle))
	}
}

// start returns the initial value with a name for each map in it, and what those maps hold.
func (n narrator) start(v *kernel.Value, t *kernel.Type) (parts, contents []string) {
	switch v.Kind() {
	case kernel.PairValue:
		parts, contents = n.start(v.First(), t.Left())
		rest, restContents := n.start(v.Second(), t.Right())
		return append([]string{tuple(parts)}, rest...), append(contents, restContents...)
	case kernel.MapValue:
		name := n.spec.mapNames[v]
		if name == "" {
			break
		}
		otherwise := n.values.Value(v.Otherwise(), t.Right())
		if len(v.Cells()) == 0 {
			return []string{name}, []string{fmt.Sprintf("Every cell of %s holds %s.", name, otherwise)}
		}
		var cells []string
		for _, cell := range v.Cells() {
			cells = append(cells, fmt.Sprintf("%s[%s] = %s", name, n.values.Value(cell.Key, t.Left()), n.values.Value(cell.Value, t.Right())))
		}
		return []string{name}, []string{fmt.Sprintf("At first %s, and its other cells hold %s.", strings.Join(cells, ", "), otherwise)}
	}
	return []string{n.values.Value(v, t)}, nil
}

func tuple(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// withoutCells puts in the place of each map the value of most of its cells.
func withoutCells(v *kernel.Value) *kernel.Value {
	switch v.Kind() {
	case kernel.PairValue:
		return kernel.Tuple(withoutCells(v.First()), withoutCells(v.Second()))
	case kernel.MapValue:
		return withoutCells(v.Otherwise())
	}
	return v
}
