package printer

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Values prints values. It names an atom after its type, as in w0 and m1.
type Values struct {
	print    Printer
	tags     [2]string
	stems    map[*kernel.Symbol]string
	taken    map[string]bool
	numbers  map[atom]int
	next     map[*kernel.Symbol]int
	least    int
	given    map[atom]string // the names that the user has given to atoms
	reserved map[string]bool // those names, which no other atom may get
	trunk    *Values
}

type atom struct {
	typ    *kernel.Symbol
	number int
}

// Values returns a printer of values that writes the sides of a sum as inl and inr, unless those mean something else.
func (p Printer) Values() *Values {
	v := &Values{print: p, tags: [2]string{"inl", "inr"}, stems: map[*kernel.Symbol]string{}, taken: map[string]bool{}}
	v.given, v.reserved = map[atom]string{}, map[string]bool{}
	if p.Env.Has("inl") || p.Env.Has("inr") {
		v.tags = [2]string{"κ₁", "κ₂"}
	}
	v.Restart()
	return v
}

// PaperValues returns a printer of values that writes the sides of a sum as κ₁ and κ₂.
func (p Printer) PaperValues() *Values {
	v := p.Values()
	v.tags = [2]string{"κ₁", "κ₂"}
	return v
}

// Restart forgets the names given so far.
func (v *Values) Restart() { v.numbers, v.next, v.least = map[atom]int{}, map[*kernel.Symbol]int{}, 0 }

// Start names the atoms of an initial value. Those of other values are numbered from 1 at least.
func (v *Values) Start(start *kernel.Value) {
	for _, a := range start.Atoms(nil) {
		v.Atom(a.Type(), a.Number())
	}
	v.least = 1
}

// Branch returns a printer that goes on from v, and whose new names v does not learn.
func (v *Values) Branch() *Values {
	branch := *v
	branch.trunk, branch.numbers, branch.next = v, map[atom]int{}, maps.Clone(v.next)
	return &branch
}

// Legend tells the type of each name given so far, as in "m : MSG, w : WRLD".
func (v *Values) Legend() string {
	var parts []string
	for typ, stem := range v.stems {
		if typ != kernel.UnknownMap {
			parts = append(parts, stem+" : "+v.print.Name(typ))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, ", ")
}

// Stem returns what the atoms of a type are called, before their numbers. It is the shortest start of the
// type's name, in lower case, that stands for no other type and begins no variant.
func (v *Values) Stem(typ *kernel.Symbol) string {
	if stem, ok := v.stems[typ]; ok {
		return stem
	}
	head, _, _ := strings.Cut(v.print.Name(typ), "(") // a type that stands for Map(K, V) has that name
	name := []rune(head)
	stem := ""
	shortest := 1
	if typ == kernel.UnknownMap {
		shortest = len(name)
	}
	for n := shortest; ; n++ {
		stem = strings.ToLower(string(name[:min(n, len(name))])) + strings.Repeat("'", max(0, n-len(name)))
		isOtherType := n < len(name) && v.print.Env.IsOpaqueType(string(name[:n]))
		if stem != "" && !v.taken[stem] && !v.print.Env.NumbersVariant(stem) && !isOtherType {
			break
		}
	}
	v.taken[stem] = true
	if strings.TrimRightFunc(stem, unicode.IsNumber) != stem {
		stem += "_"
	}
	v.stems[typ] = stem
	return stem
}

// Atom returns the name of an atom.
func (v *Values) Atom(typ *kernel.Symbol, number int) string {
	if name, ok := v.given[atom{typ, number}]; ok {
		return name
	}
	switch name := typ.Name(); name {
	case "_": // the verifier's placeholders
		return name
	case "?":
		return name + strconv.Itoa(v.number(atom{typ, number}))
	}
	return v.Stem(typ) + strconv.Itoa(v.number(atom{typ, number}))
}

// Number returns the number in the name of an atom.
func (v *Values) Number(x *kernel.Value) int { return v.number(atom{x.Type(), x.Number()}) }

// number numbers the atoms of a type as they are met.
func (v *Values) number(a atom) int {
	n, ok := v.numbers[a]
	if !ok && v.trunk != nil {
		n, ok = v.trunk.numbers[a]
	}
	if !ok {
		for n = max(v.next[a.typ], v.least); len(v.reserved) > 0 && v.reserved[v.Stem(a.typ)+strconv.Itoa(n)]; {
			n++
		}
		v.numbers[a], v.next[a.typ] = n, n+1
	}
	return n
}

// Value prints x, an element of t.
func (v *Values) Value(x *kernel.Value, t *kernel.Type) string {
	var b strings.Builder
	v.value(&b, x, t)
	return b.String()
}

// Call prints a call, as in send(w1, m1).
func (v *Values) Call(f *kernel.Func, arg *kernel.Value) string {
	if f.Kind() == kernel.Read {
		return v.read(f, arg)
	}
	var b strings.Builder
	b.WriteString(v.print.Name(f.Symbol()))
	v.tuple(&b, arg, f.Dom())
	return b.String()
}

// Outcome prints a call with its result, as in recv(w0) = (w1, inl m1).
func (v *Values) Outcome(f *kernel.Func, arg, result *kernel.Value) string {
	return v.Call(f, arg) + " = " + v.Value(result, f.Cod())
}

func (v *Values) value(b *strings.Builder, x *kernel.Value, t *kernel.Type) {
	if record := v.recordType(t); record != nil && x.Kind() == kernel.PairValue {
		b.WriteString(v.print.Name(record.Symbol))
		v.fields(b, x, t, record.Record.Fields)
		return
	}
	switch x.Kind() {
	case kernel.AtomValue:
		b.WriteString(v.Atom(x.Type(), x.Number()))
	case kernel.NumberValue:
		b.WriteString(strconv.Itoa(x.Number()))
	case kernel.MapValue:
		v.mapValue(b, x, t)
	case kernel.TaggedValue:
		if family := v.print.Env.VariantsOf(t); family != nil {
			v.variant(b, x, t, family)
			return
		}
		tag, payload := v.tags[x.Side()], x.Payload()
		b.WriteString(tag)
		if (tag == "inl" || tag == "inr") && payload.Kind() != kernel.TaggedValue {
			b.WriteString(" ")
			v.value(b, payload, t.Operand(x.Side()))
		} else {
			v.tuple(b, payload, t.Operand(x.Side()))
		}
	default:
		v.tuple(b, x, t)
	}
}

// variant prints x by the name of its variant.
func (v *Values) variant(b *strings.Builder, x *kernel.Value, t *kernel.Type, family []*env.Entry) {
	for side := kernel.Right; side == kernel.Right && len(family) > 1; {
		if x.Kind() != kernel.TaggedValue { // the verifier does not know the rest
			b.WriteString("inr ")
			v.value(b, x, t)
			return
		}
		side = x.Side()
		if side == kernel.Right {
			family = family[1:]
		}
		x, t = x.Payload(), t.Operand(side)
	}
	b.WriteString(v.print.Name(family[0].Symbol))
	if record := family[0].Record; record != nil {
		v.fields(b, x, t, record.Fields)
	} else if !family[0].Variant.Bare {
		v.tuple(b, x, t)
	}
}

// State prints a loop state of s: a line for each register, if they have names.
func (v *Values) State(x *kernel.Value, s *kernel.System) string {
	var lines []string
	t, names := s.State(), s.Registers()
	for ; len(names) > 1; x, t, names = x.Second(), t.Right(), names[1:] {
		lines = append(lines, names[0]+" = "+v.Value(x.First(), t.Left()))
	}
	if len(names) == 0 {
		return v.Value(x, t)
	}
	return strings.Join(append(lines, names[0]+" = "+v.Value(x, t)), "\n")
}

// Find returns the atom that has been given a name, or nil.
func (v *Values) Find(name string) *kernel.Value {
	for _, a := range slices.AppendSeq(slices.Collect(maps.Keys(v.given)), maps.Keys(v.numbers)) {
		if v.Atom(a.typ, a.number) == name {
			return kernel.Atom(a.typ, a.number)
		}
	}
	return nil
}

// Rename gives an atom a name of the user's.
func (v *Values) Rename(x *kernel.Value, name string) {
	v.given[atom{x.Type(), x.Number()}], v.reserved[name] = name, true
}

// tuple prints x in parentheses. Pairs group to the right.
func (v *Values) tuple(b *strings.Builder, x *kernel.Value, t *kernel.Type) {
	b.WriteString("(")
	if x.Kind() != kernel.UnitValue {
		for ; x.Kind() == kernel.PairValue && v.recordType(t) == nil; x, t = x.Second(), t.Right() {
			v.value(b, x.First(), t.Left())
			b.WriteString(", ")
		}
		v.value(b, x, t)
	}
	b.WriteString(")")
}
