package verify

import "sysrepl/kernel"

// Generalize returns an interpretation that takes the same sides as c, but has
// new atoms in the initial parameter and in the result of each call, so that it
// shows no coincidence. The oracle answers the calls that the two systems make from that start.
// Where the systems have built-ins, it may matter which values are equal, so they stay as they are.
func (c *Counterexample) Generalize() (start *kernel.Value, oracle kernel.Oracle) {
	if c.exact {
		return c.Start, func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) { return c.Outcome(f, arg), nil }
	}
	var originals []*kernel.Value // by the number of the new atom
	renew := func(atom *kernel.Value) *kernel.Value {
		originals = append(originals, atom)
		return kernel.Atom(atom.Type(), len(originals)-1)
	}
	original := func(atom *kernel.Value) *kernel.Value { return originals[atom.Number()] }
	var memo kernel.Memo
	return c.Start.Map(renew), memo.Oracle(func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		return c.Outcome(f, arg.Map(original)).Map(renew), nil
	})
}
