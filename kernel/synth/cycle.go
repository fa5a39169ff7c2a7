package synth

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
)

// position is one way that things may stand, in one lane of the specification.
type position struct {
	lane int
	key  string
	wait int // the cycles since the specification last moved on
}

// belief is all that fits what the controller has seen. It is empty where nothing does, or nothing more is wanted.
type belief []position

// tidy sorts b, and keeps of equal positions the one that has waited longest.
func (b belief) tidy() belief {
	slices.SortFunc(b, func(p, q position) int { return cmp.Or(p.lane-q.lane, strings.Compare(p.key, q.key), q.wait-p.wait) })
	return slices.CompactFunc(b, func(p, q position) bool { return p.lane == q.lane && p.key == q.key })
}

// typesKey is the same for two lists only if they have the same types.
func typesKey(types []*kernel.Symbol) string {
	var key []byte
	for _, typ := range types {
		key = fmt.Appendf(key, "%p", typ)
	}
	return string(key)
}

// key identifies a tidy belief, together with the types of the values that the controller holds.
func (b belief) key(held []*kernel.Symbol) string {
	key := []byte(typesKey(held))
	for _, p := range b {
		key = append(key, ' ')
		key = binary.AppendVarint(key, int64(p.lane))
		key = binary.AppendVarint(key, int64(p.wait))
		key = binary.AppendVarint(key, int64(len(p.key)))
		key = append(key, p.key...)
	}
	return string(key)
}

// tree is the ways through one cycle. The controller picks a branch, unless
// the node is an observation. A nil tree is lost.
type tree struct {
	observes bool
	branches []branch
	state    *state // at a leaf
	keep     []int  // the values that become its registers
}

type branch struct {
	value *kernel.Value // that crosses the port
	next  *tree
}

const maxObservations = 4096

// observe returns a node with a branch for each variant of a type. A controller has to have a way
// to go on even after a variant that never comes, since otherwise it would not be well typed.
func (h *search) observe(t *kernel.Type, held []*kernel.Symbol, then func(v *kernel.Value, held []*kernel.Symbol) *tree) *tree {
	n, err := t.Variants()
	if err != nil || n > maxObservations {
		h.limitedBy = &kernel.LimitError{Name: "variants at a port or in the parameter, for synthesis", Max: maxObservations}
		return nil
	}
	node := &tree{observes: true}
	for i := range n {
		v := t.Variant(i, kernel.Counter(len(held)))
		next := then(v, Receive(held, v))
		if next == nil {
			return nil
		}
		node.branches = append(node.branches, branch{v, next})
	}
	return node
}

// begin returns the ways to start.
func (h *search) begin() *tree {
	return h.observe(h.plant.Param(), nil, func(param *kernel.Value, held []*kernel.Symbol) *tree {
		return h.serve(kernel.Id(), h.first(param), nil, held)
	})
}

// first returns the belief before the initialization functions, which is no cycle and so no wait.
func (h *search) first(param *kernel.Value) (b belief) {
	for i, l := range h.lanes {
		b = append(b, position{i, l.StartFrom(param), -1})
	}
	return b
}

// observations runs the plant, after it has been given a value or nil, and sorts the positions by what it then sends, if anything.
func (h *search) observations(b belief, given *kernel.Value) map[string]belief {
	seen := map[string]belief{}
	for _, p := range b {
		l := h.lanes[p.lane]
		l.Serve(p.key, given, func() bool { return h.more(l.Size()) }, func(key string, sent *kernel.Value) {
			observation := ""
			if sent != nil {
				observation = sent.Key()
			}
			seen[observation] = append(seen[observation], position{p.lane, key, p.wait})
		})
	}
	return seen
}

// after returns what is left of a shape once a value has crossed its port.
func after(port kernel.Shape, v *kernel.Value) kernel.Shape {
	if port.IsChoice() {
		return port.Next(v.Side())
	}
	return port.Next(kernel.Left)
}

// serve returns the ways through the rest of a cycle.
func (h *search) serve(port kernel.Shape, b belief, given *kernel.Value, held []*kernel.Symbol) *tree {
	seen := h.observations(b, given)
	switch {
	case !h.more(0):
		return nil
	case port.Kind() == kernel.IdShape:
		return h.end(seen[""], held)
	case !port.IsIncoming():
		return h.observe(port.Carries(), held, func(v *kernel.Value, held []*kernel.Symbol) *tree {
			return h.serve(after(port, v), seen[v.Key()].tidy(), nil, held)
		})
	}
	node := &tree{}
	b = seen[""].tidy()
	served := false
	eachValue(port.Carries(), held, func(v *kernel.Value) bool {
		served = true
		if next := h.serve(after(port, v), b, v, held); next != nil {
			node.branches = append(node.branches, branch{v, next})
		}
		return h.going() && (len(b) > 0 || port.IsChoice() || len(node.branches) == 0)
	})
	h.unserved = h.unserved || !served
	if len(node.branches) == 0 {
		return nil
	}
	return node
}

// eachValue visits the elements of a type that can be made of some values, as long as visit says so.
func eachValue(t *kernel.Type, held []*kernel.Symbol, visit func(*kernel.Value) bool) bool {
	switch t.Kind() {
	case kernel.OpaqueType:
		for i, typ := range held {
			if typ == t.Symbol() && !visit(kernel.Atom(typ, i)) {
				return false
			}
		}
		return true
	case kernel.ProductType:
		if eachValue(t.Right(), held, func(*kernel.Value) bool { return false }) {
			return true // it has none
		}
		return eachValue(t.Left(), held, func(a *kernel.Value) bool {
			return eachValue(t.Right(), held, func(b *kernel.Value) bool { return visit(kernel.Tuple(a, b)) })
		})
	case kernel.SumType:
		return eachValue(t.Left(), held, func(v *kernel.Value) bool { return visit(kernel.Tag(kernel.Left, v)) }) &&
			eachValue(t.Right(), held, func(v *kernel.Value) bool { return visit(kernel.Tag(kernel.Right, v)) })
	}
	return visit(kernel.Star())
}

// settle lets the specification catch up, at the end of a cycle.
func (h *search) settle(b belief) (settled belief) {
	for _, p := range b {
		l := h.lanes[p.lane]
		l.Settle(p.key, h.paced, func() bool { return h.more(l.Size()) }, func(key string, moved bool) {
			wait := p.wait + 1
			if moved {
				wait = 0
			}
			settled = append(settled, position{p.lane, key, wait})
		})
	}
	return settled.tidy()
}

func (b belief) isLate(wait int) bool {
	return slices.ContainsFunc(b, func(p position) bool { return p.wait >= wait })
}

// end returns the ways to fill the registers.
func (h *search) end(b belief, held []*kernel.Symbol) *tree {
	all := make([]int, len(held))
	for i := range all {
		all[i] = i
	}
	b, reviews := h.review(h.settle(b), all, held)
	if b == nil {
		return nil
	}
	if b.isLate(h.Wait) {
		h.waited = true
		return nil
	}
	key := b.key(held)
	if _, ok := h.endings[key]; !ok {
		node := h.fill(b, h.candidates(reviews, held), held)
		if !h.going() {
			return nil
		}
		h.endings[key] = node
	}
	return h.endings[key]
}

// review cuts each position down, for a controller that keeps some values. The belief is nil if that loses.
func (h *search) review(b belief, keep []int, held []*kernel.Symbol) (belief, []explore.Review) {
	cut, reviews := belief{}, []explore.Review{}
	for _, p := range b {
		l := h.lanes[p.lane]
		if !h.more(2 * (l.Size() + 200)) {
			return nil, nil
		}
		v := l.Review(p.key, keep, pick(held, keep))
		if v.Starved != nil {
			h.starved = cmp.Or(h.starved, v.Starved)
			return nil, nil
		}
		h.lossy = h.lossy || v.Lossy
		cut, reviews = append(cut, position{p.lane, v.Key, p.wait}), append(reviews, v)
	}
	return cut.tidy(), reviews
}

func pick[T any](from []T, indices []int) (picked []T) {
	for _, i := range indices {
		picked = append(picked, from[i])
	}
	return picked
}

// candidates returns the values that are worth a register, in a canonical order.
// It leaves out copies, and what the plant cannot take back. A value with no
// bearing on anything can only fill an input, and any other of its type does as well.
func (h *search) candidates(reviews []explore.Review, held []*kernel.Symbol) (worth []int) {
	compare := func(i, j int) int {
		for _, v := range reviews {
			if v.Ranks[i] != v.Ranks[j] {
				return v.Ranks[i] - v.Ranks[j]
			}
		}
		return strings.Compare(held[i].Name(), held[j].Name())
	}
	var idle []int
	for i, typ := range held {
		switch {
		case !h.fillers[typ]:
		case !slices.ContainsFunc(reviews, func(v explore.Review) bool { return !v.Idle[i] }):
			idle = append(idle, i)
		case !slices.ContainsFunc(worth, func(j int) bool { return compare(i, j) == 0 }):
			worth = append(worth, i)
		}
	}
	slices.SortFunc(worth, compare)
	slices.SortStableFunc(idle, func(i, j int) int { return strings.Compare(held[i].Name(), held[j].Name()) })
	for _, i := range idle {
		if !slices.Contains(pick(held, worth), held[i]) {
			worth = append(worth, i)
		}
	}
	return worth
}

// fill returns a branch for each way to keep as many of the candidates as there are registers. Keeping more never hurts.
func (h *search) fill(b belief, candidates []int, held []*kernel.Symbol) *tree {
	node := &tree{}
	h.crowded = h.crowded || len(candidates) > h.Registers
	var choose func(keep, rest []int)
	choose = func(keep, rest []int) {
		if room := min(h.Registers, len(candidates)) - len(keep); room > 0 {
			for i := 0; i+room <= len(rest) && h.going(); i++ {
				choose(append(slices.Clip(keep), rest[i]), rest[i+1:])
			}
		} else if next, reviews := h.review(b, keep, held); next != nil {
			node.branches = append(node.branches, branch{next: &tree{state: h.stateOf(next, reviews, pick(held, keep)), keep: keep}})
		}
	}
	choose(nil, candidates)
	if len(node.branches) == 0 {
		return nil
	}
	return node
}
