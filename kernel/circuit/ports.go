package circuit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
)

// Port is one signal of an interface. A shape and its complement have the same
// names, with the directions reversed, so two modules are wired name to name.
type Port struct {
	Name     string
	Incoming bool
	Select   bool // it is 0 for the left side of a choice, and 1 for the right
	Type     *kernel.Type
	Width    string // "0" if the type has no bits, and so there is no signal
	When     string // the innermost choice under which it is used, such as "sel0 = 1"; or ""
}

// portsOf returns the ports of a shape, outermost first and left before right. It leaves out their widths.
func portsOf(to []Port, f kernel.Shape, when string) []Port {
	if f.Kind() == kernel.IdShape {
		return to
	}
	p := Port{fmt.Sprint("data", len(to)), f.IsIncoming(), f.IsChoice(), f.Carries(), "", when}
	if !p.Select {
		return portsOf(append(to, p), f.Next(kernel.Left), when)
	}
	p.Name = fmt.Sprint("sel", len(to))
	return portsOf(portsOf(append(to, p), f.Next(kernel.Left), p.Name+" = 0"), f.Next(kernel.Right), p.Name+" = 1")
}

// measuredPorts is portsOf, with the widths.
func (e *encoder) measuredPorts(f kernel.Shape) []Port {
	ports := portsOf(nil, f, "")
	for i, p := range ports {
		ports[i].Width = e.width(p.Type).String()
	}
	return ports
}

// CheckPorts returns an error if a port of a shape carries what no signal can, or a number of unknown size. Spell prints a type.
func CheckPorts(f kernel.Shape, spell func(*kernel.Type) string) error {
	for _, p := range portsOf(nil, f, "") {
		if err := checkSizes(p.Type); err != nil {
			return err
		}
	}
	for _, o := range portUses(f.Symbolic()) {
		if !canBeVector(o.typ) {
			return o.explain(spell)
		}
	}
	return nil
}

// checkSizes returns an error if the size of a Fin in t is not known.
func checkSizes(t *kernel.Type) error {
	switch {
	case t.Kind() == kernel.FinType && t.Bound() == 0:
		return &kernel.BuiltinError{Misuse: kernel.Unsized}
	case t.Left() == nil:
		return nil
	}
	return cmp.Or(checkSizes(t.Left()), checkSizes(t.Right()))
}

// Ports returns the physical interface of a shape (§3.3), and the definitions of the widths that it needs.
// They mean something only if the shape passes [CheckPorts].
func Ports(f kernel.Shape, name Namer) (ports []Port, widths []string) {
	e := newEncoder(name, newNames(), map[*kernel.Symbol]string{})
	return e.measuredPorts(f), e.maxima
}

// register is a factor of the loop state that has a name of its own.
type register struct {
	name string
	typ  *kernel.Type
}

// signalName returns the name of a register without the marks of a pattern.
func signalName(name string) string {
	return strings.NewReplacer("(", "", ")", "", ", ", "_").Replace(name)
}

// registers cuts the loop state of s up, by the user's names where there are any, and else at its products.
func registers(s *kernel.System, prefix string) (all []register) {
	if a, b, ok := s.Parts(); ok {
		prefixes := [2]string{a.Name(), b.Name()}
		if prefixes[0] == prefixes[1] || slices.Contains(prefixes[:], "") {
			prefixes = [2]string{"left", "right"}
		}
		return append(registers(a, prefix+prefixes[0]+"_"), registers(b, prefix+prefixes[1]+"_")...)
	}
	t, labels := s.State(), s.Registers()
	for ; len(labels) > 1; t, labels = t.Right(), labels[1:] {
		all = append(all, register{prefix + labels[0], t.Left()})
	}
	if len(labels) == 1 {
		return append(all, register{prefix + labels[0], t})
	}
	for i, factor := range factors(nil, t) {
		all = append(all, register{fmt.Sprint(prefix, "r", i), factor})
	}
	return all
}

func factors(to []*kernel.Type, t *kernel.Type) []*kernel.Type {
	switch t.Kind() {
	case kernel.ProductType:
		return factors(factors(to, t.Left()), t.Right())
	case kernel.UnitType:
		return to
	}
	return append(to, t)
}
