package automaton

// □(q) of Definition 5.14 is the least solution of
//
//	□(q) = {the call of q} ∪ ⋂ {□(q′), read back along the edge to q′}
//
// where q′ ranges over the branches of q, and reading back drops the entries
// that use the result. Solving this for all states would build the whole
// automaton. So we solve for questions instead: which entries of □(q) call this
// function, on these variables only? A question leads to one question for each
// branch, about the variables that are copies of those, and to none once the
// values are gone. Answers start empty and grow until nothing changes. An
// empty intersection needs no more branches, so a single endless path without
// the call settles a question, however large the automaton.

import (
	"cmp"
	"slices"

	"sysrepl/kernel"
)

// form is an opaque function with a variant of its domain.
type form struct {
	id int
	formKey
	template Call
}

type formKey struct {
	symbol  *kernel.Symbol
	variant string
}

// formOf tells calls apart in all but their atoms.
func formOf(c Call) formKey {
	blank := c.Arg.Map(func(*kernel.Value) *kernel.Value { return kernel.Star() })
	return formKey{c.Func.Symbol(), blank.Key()}
}

// entry is a member of □(q). Unlike the paper's it has no L, which would make
// the set infinite.
type entry struct {
	form *form
	args []int // variables of q
}

func compareEntries(a, b entry) int {
	return cmp.Or(cmp.Compare(a.form.id, b.form.id), slices.Compare(a.args, b.args))
}

func sameEntry(a, b entry) bool { return compareEntries(a, b) == 0 }

// call returns e as a call, given the number of each variable's value.
func (e entry) call(values []int) Call {
	return Call{e.form.template.Func, fill(e.form.template.Arg, pick(values, e.args))}
}

// filter selects entries. The zero filter selects all.
type filter struct {
	f       *kernel.Func // the function, or nil for any
	limited bool
	vars    []int // if limited, the variables that may be arguments, in order
}

func (f filter) allows(variable int) bool {
	_, found := slices.BinarySearch(f.vars, variable)
	return found || !f.limited
}

func (f filter) selects(e entry) bool {
	return (f.f == nil || f.f.Symbol() == e.form.symbol) &&
		!slices.ContainsFunc(e.args, func(v int) bool { return !f.allows(v) })
}

// along returns the filter for the copies of the variables at the end of an edge.
func (f filter) along(edge Edge) filter {
	next := filter{f: f.f, limited: f.limited}
	if len(f.vars) > 0 {
		first, last := f.vars[0], f.vars[len(f.vars)-1]
		for i, from := range edge.Args {
			if first <= from && from <= last && f.allows(from) {
				next.vars = append(next.vars, i)
			}
		}
	}
	return next
}

type question struct {
	state int
	filter
	answer  []entry     // in order
	next    []*question // for the branches that have been looked at
	readers []*question
	queued  bool
}

type questionKey struct {
	state   int
	f       *kernel.Func
	limited bool
	vars    string
}

// extension is the commutative extension of a machine, built on demand. It is
// of no further use after an error.
type extension struct {
	*machine
	forms     map[formKey]*form
	calls     map[int]entry
	questions map[questionKey]*question
	pending   []*question
}

func newExtension(m *machine) *extension {
	return &extension{machine: m, forms: map[formKey]*form{}, calls: map[int]entry{}, questions: map[questionKey]*question{}}
}

// own returns the transition group of q and its entry ē, or a nil group if q has none.
func (x *extension) own(q int) (*Group, entry, error) {
	s, err := x.state(q)
	if err != nil || len(s.Groups) == 0 {
		return nil, entry{}, err
	}
	g := &s.Groups[0]
	e, known := x.calls[q]
	if !known {
		key := formOf(g.Call)
		if x.forms[key] == nil {
			x.forms[key] = &form{len(x.forms), key, g.Call}
		}
		e = entry{x.forms[key], numbers(g.Arg)}
		x.calls[q] = e
	}
	return g, e, nil
}

// guaranteed returns the entries of □(q) that the filter selects, in order.
func (x *extension) guaranteed(q int, f filter) ([]entry, error) {
	root, err := x.ask(q, f)
	for err == nil && len(x.pending) > 0 {
		err = x.update(x.pending[len(x.pending)-1])
	}
	if err != nil {
		return nil, err
	}
	return root.answer, nil
}

// ask returns a question, and queues it if it is new and could have an answer.
func (x *extension) ask(q int, f filter) (*question, error) {
	key := questionKey{q, f.f, f.limited, string(appendInts(nil, f.vars...))}
	if known := x.questions[key]; known != nil {
		return known, x.work(1 + len(f.vars))
	}
	u := &question{state: q, filter: f}
	x.questions[key] = u
	if !f.limited || len(f.vars) > 0 || x.constants && (f.f == nil || hasConstant(f.f.Dom())) {
		x.enqueue(u)
	}
	return u, x.keep(recordSlots + len(f.vars))
}

func (x *extension) enqueue(u *question) {
	if !u.queued {
		u.queued, x.pending = true, append(x.pending, u)
	}
}

// update applies the equation to the last pending question. If that raises a
// new question, it leaves both pending, so that the new one is answered first.
func (x *extension) update(u *question) error {
	g, own, err := x.own(u.state)
	if err != nil {
		return err
	}
	var answer []entry
	if g != nil {
		depth := len(x.pending)
		answer, err = x.inherited(u, g)
		if err != nil || len(x.pending) > depth {
			return err
		}
		if i, found := slices.BinarySearchFunc(answer, own, compareEntries); !found && u.selects(own) {
			answer = slices.Insert(answer, i, own)
		}
	}
	u.queued, x.pending = false, x.pending[:len(x.pending)-1]
	if len(answer) == len(u.answer) {
		return nil
	}
	grown := answer[len(u.answer):]
	u.answer = answer
	for _, reader := range u.readers {
		x.enqueue(reader)
	}
	return x.keep(len(grown) * (4 + len(grown[0].args)))
}

// inherited returns the entries that the answers so far give on every branch.
func (x *extension) inherited(u *question, g *Group) ([]entry, error) {
	var common []entry
	for i, branch := range g.Branches {
		if i == len(u.next) {
			if err := x.work(len(branch.Args) / 8); err != nil {
				return nil, err
			}
			next, err := x.ask(branch.To, u.along(branch.Edge))
			if err != nil {
				return nil, err
			}
			u.next, next.readers = append(u.next, next), append(next.readers, u)
		}
		if err := x.work(1 + 4*len(u.next[i].answer)); err != nil {
			return nil, err
		}
		here := readBack(u.next[i].answer, branch.Edge, len(x.nodes[u.state].Vars))
		if i > 0 {
			here = slices.DeleteFunc(here, func(e entry) bool {
				_, found := slices.BinarySearchFunc(common, e, compareEntries)
				return !found
			})
		}
		common = here
		if len(common) == 0 {
			break
		}
	}
	return common, nil
}

// readBack states entries of the target of an edge in the variables of its
// source, of which there are vars. It drops those that use the result.
func readBack(entries []entry, edge Edge, vars int) []entry {
	var back []entry
	for _, e := range entries {
		if args := pick(edge.Args, e.args); len(args) == 0 || slices.Max(args) < vars {
			back = append(back, entry{e.form, args})
		}
	}
	slices.SortFunc(back, compareEntries)
	return slices.CompactFunc(back, sameEntry)
}
