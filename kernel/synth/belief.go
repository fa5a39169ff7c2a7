package synth

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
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

// isLate reports whether the specification may have waited for as long as the bound.
func (b belief) isLate(wait int) bool {
	return slices.ContainsFunc(b, func(p position) bool { return p.wait >= wait })
}
