package proof

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Toss is a call of a fair function, by its ID, and the variant that it gave (Definition 3.2).
type Toss struct{ Func, Variant int32 }

// AnyVariant stands for a variant that is not known.
const AnyVariant = -1

// Excuse lets the specification wait without a fall in rank, among positions
// that share it. On the way between those, a fair function never gives a certain
// variant. So in a fair run it is called there only finitely often, and on the
// ways that do not call it, a further rank has to fall, or a further excuse hold.
type Excuse struct {
	Never Toss
	Rank  int32
}

// Gives reports whether one of some tosses may be a given one.
func Gives(tosses []Toss, t Toss) bool {
	return slices.Contains(tosses, t) || slices.Contains(tosses, Toss{t.Func, AnyVariant})
}

// Calls reports whether one of some tosses is of a function.
func Calls(tosses []Toss, function int32) bool {
	return slices.ContainsFunc(tosses, func(t Toss) bool { return t.Func == function })
}

// mayWait reports whether the specification may wait on the way between two positions, on which s has recorded the tosses.
func (s *State) mayWait(from, to *Position) bool {
	if to.Rank != from.Rank {
		return to.Rank < from.Rank
	}
	for level, excuse := range from.Excuses {
		next := to.Excuses[level]
		variants, err := s.Funcs[excuse.Never.Func].Cod().Variants()
		switch {
		case err != nil || excuse.Never.Variant < 0 || int(excuse.Never.Variant) >= variants:
			return false
		case next.Never != excuse.Never || Gives(s.Tosses, excuse.Never):
			return false
		case Calls(s.Tosses, excuse.Never.Func):
			return true
		case next.Rank != excuse.Rank:
			return next.Rank < excuse.Rank
		}
	}
	return false
}

// fairIn returns the fair functions of which a slice has every call. Only of
// those is it known that they are fair in the slice, and not just in the whole system.
func fairIn(s *netlist.Slice) map[*kernel.Symbol]bool {
	fair := map[*kernel.Symbol]bool{}
	for _, f := range s.Funcs() {
		if f.Role() == kernel.Fair {
			fair[f.Symbol()] = true
		}
	}
	for i := 0; i < len(s.Nodes) && len(fair) > 0; i++ {
		if f := s.Nodes[i].Func; f != nil && fair[f.Symbol()] && !slices.Contains(s.Kept, i) {
			delete(fair, f.Symbol())
		}
	}
	return fair
}

// toss records the variant that a call has just given. It stops if that is not known.
func (s *State) toss(t *Thread, o *Op) Stop {
	results, stop := s.operands(t, o.Out, o.Fn.Results)
	if stop.Reason == going {
		s.Tosses = append(s.Tosses, Toss{int32(o.Fn.ID), int32(variantOf(o.Fn.Cod(), results))})
	}
	return stop
}

// variantOf returns the index of the variant that some slots are, or AnyVariant.
func variantOf(t *kernel.Type, slots []Symbol) int {
	if _, err := t.Variants(); err != nil || t.Kind() == kernel.FinType && slots[0].IsVariable() {
		return AnyVariant
	}
	switch t.Kind() {
	case kernel.FinType:
		return slots[0].Number()
	case kernel.ProductType:
		first, second := variantOf(t.Left(), slots), variantOf(t.Right(), slots[netlist.Width(t.Left()):])
		if first == AnyVariant || second == AnyVariant {
			return AnyVariant
		}
		rights, _ := t.Right().Variants()
		return first*rights + second
	case kernel.SumType:
		if slots[0] == Left {
			return variantOf(t.Left(), slots[1:])
		}
		right := variantOf(t.Right(), slots[1+netlist.Width(t.Left()):])
		if right == AnyVariant {
			return AnyVariant
		}
		lefts, _ := t.Left().Variants()
		return lefts + right
	}
	return 0
}
