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
	Channel  string // or ""

	place place
	under choice // the innermost
}

// choice is one side of a select port, which it knows by its index.
type choice struct {
	port int
	side kernel.Side
}

// always stands for the choice over a port that lies under none.
var always = choice{port: -1}

func (c choice) describe(ports []Port) string {
	if c == always {
		return ""
	}
	return fmt.Sprintf("%s = %d", ports[c.port].Name, c.side)
}

// Interface is a shape whose ports may be on channels.
type Interface struct {
	Shape  kernel.Shape
	Labels *kernel.Labels
}

func interfaceOf(s *kernel.System) Interface { return Interface{s.Shape(), s.Labels()} }

// allPorts returns the ports of the shape, outermost first and left before right. Several may be one signal. It leaves out their widths.
func (in Interface) allPorts() (ports []Port) {
	before := map[string]string{} // by channel
	var walk func(f kernel.Shape, labels *kernel.Labels, under choice)
	walk = func(f kernel.Shape, labels *kernel.Labels, under choice) {
		if f.Kind() == kernel.IdShape {
			return
		}
		index, here := len(ports), place{labels.Channel(), before[labels.Channel()]}
		ports = append(ports, Port{Incoming: f.IsIncoming(), Select: f.IsChoice(), Type: f.Carries(), Channel: here.channel, place: here, under: under})
		sides := []kernel.Side{kernel.Left}
		if f.IsChoice() {
			sides = append(sides, kernel.Right)
		}
		for _, side := range sides {
			if f.IsChoice() {
				under = choice{index, side}
			}
			if here.channel != "" {
				before[here.channel] = fmt.Sprintf("%s%d", here.before, side)
			}
			walk(f.Next(side), labels.Next(side), under)
		}
		before[here.channel] = here.before
	}
	walk(in.Shape, in.Labels, always)
	nameSignals(ports)
	return ports
}

// measuredSignals returns the signals of some ports, with their widths.
func (e *encoder) measuredSignals(ports []Port) []Port {
	signals := signalsOf(ports)
	for i, p := range signals {
		signals[i].Width = e.width(p.Type).String()
	}
	return signals
}

// CheckPorts is [Interface.Check] for a shape without channels.
func CheckPorts(f kernel.Shape, spell func(*kernel.Type) string) error {
	return Interface{Shape: f}.Check(spell)
}

// Check returns an error if a port carries what no signal can, or a number of unknown size. Spell prints a type.
func (in Interface) Check(spell func(*kernel.Type) string) error {
	for _, p := range in.allPorts() {
		if err := checkSizes(p.Type); err != nil {
			return err
		}
	}
	for _, o := range portUses(Interface{in.Shape.Symbolic(), in.Labels}) {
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

// Ports is [Interface.Ports] for a shape without channels.
func Ports(f kernel.Shape, name Namer) (ports []Port, widths []string) {
	return Interface{Shape: f}.Ports(name)
}

// Ports returns the signals (§3.3), and the definitions of the widths that they need.
// They mean something only if the interface passes [Interface.Check].
func (in Interface) Ports(name Namer) (ports []Port, widths []string) {
	e := newEncoder(name, newNames(), map[*kernel.Symbol]string{})
	return e.measuredSignals(in.allPorts()), e.maxima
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
	if w := s.Wiring(); w != nil {
		for _, part := range w.Parts {
			all = append(all, registers(part, prefix+partName(part)+"_")...)
		}
		return all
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
