package verify

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/game"
)

// Lane is the proof for one independent part of the specification: a set of
// positions that no step leaves, in which every cycle has a step with progress.
type Lane struct {
	Funcs []*kernel.Func
	// Converse says that the lane is about the effects of the implementation,
	// so in its positions the two systems have changed places.
	Converse bool
	game     *explore.Game
	search   *explore.Search // nil for lock step
}

// Position is an element of an invariant. Within it, atoms with one number are
// one value. An atom of the type "?" is a sum whose side is not yet known, and
// one of the type "_" is a value that is not needed.
type Position struct {
	game.Description
	Next []Edge
}

// Standing is where one system is in a position.
type Standing = game.Standing

// Fact is something that a position knows of values or maps.
type Fact = game.Fact

// The forms of a [Fact].
const (
	Differs  = game.Differs
	Cell     = game.Cell
	Written  = game.Written
	Filled   = game.Filled
	Chosen   = game.Chosen
	Compared = game.Compared
)

// Edge leads to another position of the lane.
type Edge struct {
	To       int
	Progress bool // the specification moves on
}

// Len returns the number of positions. It is 0 if the proof is instead that the
// implementation has a copy of the lane's circuit, which runs in lock step.
func (l Lane) Len() int {
	if l.search == nil {
		return 0
	}
	return l.search.Len()
}

// Position returns one of the positions. The first is where both systems start.
func (l Lane) Position(i int) Position {
	p := Position{Description: l.game.Describe(l.search.Key(i))}
	for _, e := range l.search.Edges(i) {
		if edge := (Edge{int(e.To), e.Progress}); p.Pending != nil || !slices.Contains(p.Next, edge) {
			p.Next = append(p.Next, edge)
		}
	}
	return p
}
