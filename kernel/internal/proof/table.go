package proof

import "slices"

// Table holds calls that the implementation has made, with their results, and other facts.
type Table struct {
	Entries []Entry
	Cells   []Symbol // the arguments and then the results of each entry
	chains  []int32  // by symbol: the last entry whose greatest argument it is, counted from 1
}

// Entry is one fact in a table.
type Entry struct {
	Fn       *Function
	At       int32 // where its cells begin
	previous int32 // in its chain
	Uses     int32 // a hint for searches: the calls of the specification, less the repeats of the implementation
	Round    int32 // another: the [State.Round] in which it was added; 0 if it was loaded
}

// Slots returns the arguments and then the results of e.
func (t *Table) Slots(e *Entry) []Symbol { return t.Cells[e.At:][:len(e.Fn.Args)+len(e.Fn.Results)] }

// Args returns the arguments of e. An inactive slot is None.
func (t *Table) Args(e *Entry) []Symbol { return t.Cells[e.At:][:len(e.Fn.Args)] }

// Results returns the results of e.
func (t *Table) Results(e *Entry) []Symbol { return t.Slots(e)[len(e.Fn.Args):] }

// Find returns the entry for a call, or nil.
func (t *Table) Find(fn *Function, args []Symbol) *Entry {
	for i := *t.chain(args); i > 0; i = t.Entries[i-1].previous {
		if e := &t.Entries[i-1]; e.Fn == fn && slices.Equal(t.Args(e), args) {
			return e
		}
	}
	return nil
}

// Add returns a new entry, whose results are None.
func (t *Table) Add(fn *Function, args []Symbol) *Entry {
	last := t.chain(args)
	t.Entries = append(t.Entries, Entry{Fn: fn, At: int32(len(t.Cells)), previous: *last})
	*last = int32(len(t.Entries))
	t.Cells = append(t.Cells, args...)
	t.Cells = append(t.Cells, make([]Symbol, len(fn.Results))...)
	return &t.Entries[len(t.Entries)-1]
}

// remove takes an entry out. The table cannot be searched until it has been rebuilt.
func (t *Table) remove(e *Entry) {
	gone := *e
	t.Entries = slices.DeleteFunc(t.Entries, func(other Entry) bool { return other == gone })
}

func (t *Table) chain(args []Symbol) *int32 {
	greatest := None
	for _, s := range args {
		greatest = max(greatest, s)
	}
	for len(t.chains) <= int(greatest) {
		t.chains = append(t.chains, 0)
	}
	return &t.chains[greatest]
}

func (t *Table) copyFrom(from *Table) {
	t.Entries = append(t.Entries[:0], from.Entries...)
	t.Cells = append(t.Cells[:0], from.Cells...)
	t.chains = append(t.chains[:0], from.chains...)
}
