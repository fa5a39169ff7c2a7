package automaton

import (
	"context"
	"encoding/binary"

	"sysrepl/kernel"
)

const (
	maxStates    = 500_000
	maxPairs     = 500_000
	maxStateSize = 1_000_000   // nodes in the values that one state holds
	maxSlots     = 12_000_000  // words that are kept, most of them variables
	maxSteps     = 100_000_000 // each a primitive applied or a node visited

	pollInterval = 1 << 14 // steps between looks at the context
	valueSlots   = 3       // what a kept node of a value counts as
	recordSlots  = 12      // what a kept record with its key counts as
)

// budget bounds the time and the memory of one request.
type budget struct {
	ctx                context.Context
	steps, slots       int
	maxSteps, maxSlots int
	nextPoll           int
}

func newBudget(ctx context.Context) *budget {
	return &budget{ctx: ctx, maxSteps: maxSteps, maxSlots: maxSlots}
}

// newSmallBudget is for work that only improves the report of a known answer.
func newSmallBudget(ctx context.Context) *budget {
	return &budget{ctx: ctx, maxSteps: maxSteps / 10, maxSlots: maxSlots / 6}
}

// work counts n steps.
func (b *budget) work(n int) error {
	b.steps += n
	if b.steps > b.maxSteps {
		return &kernel.LimitError{Name: "steps of work on an automaton", Max: b.maxSteps}
	}
	if b.steps < b.nextPoll {
		return nil
	}
	b.nextPoll = b.steps + pollInterval
	return b.ctx.Err()
}

// keep counts n slots, and the steps that fill them.
func (b *budget) keep(n int) error {
	b.slots += n
	if b.slots > b.maxSlots {
		return &kernel.LimitError{Name: "variable slots in an automaton", Max: b.maxSlots}
	}
	return b.work(n)
}

func checkStates(n int) error {
	if n > maxStates {
		return &kernel.LimitError{Name: "states in an automaton", Max: maxStates}
	}
	return nil
}

// appendInts adds a list to a map key, in a form that marks its own end.
func appendInts(key []byte, list ...int) []byte {
	key = binary.AppendUvarint(key, uint64(len(list)))
	for _, n := range list {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}
