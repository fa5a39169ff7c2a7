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
	switch e {
	case n.missed:
		return n.values.Call(e.f, e.arg.value) + "  " + wording.Mark(n.found.Extra)
	case n.rival:
		return n.values.Call(e.f, e.arg.value) + "  ← instead"
	}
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
		text += ", a part of the initial value"
	case e == nil:
	case e.is(kernel.Call):
		text += fmt.Sprintf(", the result of %s %s", n.values.Call(e.f, e.arg.value), wording.When(e.cycle))
	case e.is(kernel.Read):
		text += ", " + n.reading(e)
	case e.is(kernel.Write):
		text += fmt.Sprintf(", made by writing %s %s", n.place(e), wording.When(e.cycle))
	case e.is(kernel.Constant):
		text += ", a constant"
	default:
		text += ", worked out " + wording.When(e.cycle)
	}
	if len(t.held) > 0 {
		text += ", by way of " + strings.Join(t.held, ", then ")
	}
	return text + "."
}

// reading says which of the values of a cell a read gets, and when.
func (n narrator) reading(read *event) string {
	place, when := n.place(read), wording.When(read.cycle)
	switch source := read.source(); {
	case source == nil || source.is(kernel.Fill) && source.cycle == 0:
		return fmt.Sprintf("the initial value of %s, read %s", place, when)
	case source.is(kernel.Write):
		return fmt.Sprintf("read from %s %s after the write %s", place, when, wording.When(source.cycle))
	}
	return fmt.Sprintf("read from %s %s", place, when)
}

// staleness says what became of the write that the specification has read, if the implementation reads the same key.
func (n narrator) staleness(system string, d difference) string {
	wanted, read := d.spec.origin, d.impl.origin
	if !wanted.is(kernel.Read) || !read.is(kernel.Read) || !wanted.source().is(kernel.Write) || n.place(wanted) != n.place(read) {
		return ""
	}
	value, place := n.values.Value(d.spec.value, d.typ), n.place(read)
	switch write := n.impl.writeOf(d.spec, read); {
	case write == nil:
		return fmt.Sprintf("\n%s never writes %s to %s.", system, value, place)
	case write.index > read.index && write.cycle == read.cycle:
		return fmt.Sprintf("\n%s writes %s to %s only later in that cycle.", system, value, place)
	case write.index > read.index:
		return fmt.Sprintf("\n%s writes %s to %s only later, %s.", system, value, place, wording.When(write.cycle))
	case read.target().hasHad(write):
		return fmt.Sprintf("\n%s wrote %s to %s %s, but overwrote it.", system, value, place, wording.When(write.cycle))
	default:
		return fmt.Sprintf("\nThat read is of the map as it was before the write of %s %s.", value, wording.When(write.cycle))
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
		return []string{name}, []string{fmt.Sprintf("At first %s, and every other cell of %s holds %s.", strings.Join(cells, ", "), name, otherwise)}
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
