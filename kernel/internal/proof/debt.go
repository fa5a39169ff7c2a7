package proof

import "sysrepl/kernel/internal/netlist"

// The specification may run ahead of a call that has not been made. That call is
// then a debt. Every claim lists the unpaid debts, oldest first, and while there
// is one, only paying the oldest is progress. So each is paid in the end.

// Owe takes the specification past its next call, as a debt. Questions have to be deferred, so that an entry can say that it has not been made.
func (s *State) Owe() {
	t := &s.Threads[0]
	o := t.Next()
	require(o.Op == netlist.Call && o.Fn.Guarded && t.Values[o.Guard] == Right)
	args, stop := s.Whole(t, o.In, o.Fn.Args)
	require(stop.Reason == going)
	e := s.Table.Find(o.Fn, args)
	if e == nil {
		e = s.AddCall(o.Fn, args)
		s.setMade(e, Left)
		e.Uses++ // since the implementation's first call will count as a repeat
	}
	e.Uses++
	s.Debts.Add(o.Fn, args)
	t.set(o.Out, s.Table.Results(e))
	t.At++
}

// IsPaid reports whether the implementation has made the call of a debt.
func (s *State) IsPaid(debt *Entry) bool {
	e := s.Table.Find(debt.Fn, s.Debts.Args(debt))
	return e != nil && s.Made(e) == Right
}

// Progresses reports whether there has been progress since the state was loaded, given whether the specification has moved.
func (s *State) Progresses(moved bool) bool {
	if s.indebted {
		return s.IsPaid(&s.Debts.Entries[0])
	}
	return moved
}

// hasDebts reads the debts of a claim, and reports whether they are just the unpaid ones of s.
func (s *State) hasDebts(r *Reader, names renaming) bool {
	for i := range s.Debts.Entries {
		debt := &s.Debts.Entries[i]
		if s.IsPaid(debt) {
			continue
		}
		if r.Int() != debt.Fn.ID+1 {
			return false
		}
		for _, actual := range s.Debts.Args(debt) {
			if claimed := r.Symbol(); !names.bind(claimed, actual) || claimed == None && actual != None {
				return false
			}
		}
	}
	return r.Int() == 0
}
