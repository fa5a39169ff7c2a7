package kernel

// Wiring is what a network is made of. A network inside it counts as its own parts.
type Wiring struct {
	// Parts are ground, and at the types that they have in the network. Each
	// has its name, and labels with the names of Links. A hidden channel of an
	// inner network gets a number after its name, as in middle.2, if the name is taken.
	Parts []*System
	Links []Link // in the order of their first ports
}

// Link is a channel of a network.
type Link struct {
	Channel string
	Ends    []int // the parts that are on it: two if it is hidden, and one if it leads outside
}

// Wiring returns what s was wired from, or nil if it is no network.
func (s *System) Wiring() *Wiring {
	if s.network == nil {
		return nil
	}
	u := unifier{free: toUnit}
	w := &Wiring{Links: s.network.links()}
	for _, m := range u.members(s, u.system(s)) {
		part, err := u.retype(m.system, m.bodyType)
		if err == nil {
			part, err = part.specialize(toUnit)
		}
		if err != nil {
			return nil
		}
		w.Parts = append(w.Parts, part)
	}
	return w
}

// Split returns the loop states of the parts, given that of the network.
func (w *Wiring) Split(state *Value) []*Value { return splitState(state, len(w.Parts)) }

func splitState(state *Value, parts int) []*Value {
	if parts == 1 {
		return []*Value{state}
	}
	return append(splitState(state.left, parts/2), splitState(state.right, parts-parts/2)...)
}

// Join returns the loop state of the network, given those of its parts.
func (w *Wiring) Join(states []*Value) *Value { return balanced(states, Tuple) }

// balanced joins at least one item into a tree, whose left side has the smaller half.
func balanced[T any](items []T, join func(a, b T) T) T {
	if len(items) == 1 {
		return items[0]
	}
	half := len(items) / 2
	left := balanced(items[:half], join)
	return join(left, balanced(items[half:], join))
}
