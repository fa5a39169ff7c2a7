package automaton

// Two states are merged if they make the same calls for ever, up to a renaming
// of their live variables. There is no need to search for that renaming: list
// the variables of each state in the order in which the tree of its future
// calls first reads them, breadth first. Equivalent states have the same tree,
// so their lists line up, and dead variables are on no list. What is left is
// the minimization of a Moore machine, by refining a partition.

import (
	"context"
	"errors"
	"slices"

	"sysrepl/kernel"
)

// Minimize drops the dead variables of an automaton from [Eliminate] or
// [EliminateFragment], and merges its equivalent states. A merged state takes
// the role and the order of variables of the first state in it.
func Minimize(ctx context.Context, a *Automaton) (*Automaton, error) {
	z := &minimizer{budget: newBudget(ctx), Automaton: a, edges: make([][]Edge, len(a.States))}
	for q, s := range a.States {
		if len(s.Groups)+len(s.Epsilon) > 1 {
			return nil, errors.New("the automaton is not deterministic")
		}
		z.edges[q] = s.Epsilon
		for _, g := range s.Groups {
			for _, branch := range g.Branches {
				z.edges[q] = append(z.edges[q], branch.Edge)
			}
		}
	}
	if err := z.orderVariables(); err != nil {
		return nil, err
	}
	if err := z.partition(); err != nil {
		return nil, err
	}
	return z.quotient(), nil
}

type minimizer struct {
	*budget
	*Automaton
	edges [][]Edge
	live  [][]int // of each state, in order of first use
	rank  [][]int // for each variable, its index in live, or -1
	class []int   // numbered in order of their first states
}

// use notes a use of a variable of q. It ignores the atoms of a result.
func (z *minimizer) use(q, variable int) {
	if variable < len(z.rank[q]) && z.rank[q][variable] < 0 {
		z.rank[q][variable] = len(z.live[q])
		z.live[q] = append(z.live[q], variable)
	}
}

// orderVariables finds, in round n, the variables that are first read n transitions later.
func (z *minimizer) orderVariables() error {
	n := len(z.States)
	z.live, z.rank = make([][]int, n), make([][]int, n)
	sources, found := make([][]int, n), map[int][]int{}
	for q, s := range z.States {
		z.rank[q] = slices.Repeat([]int{-1}, len(s.Vars))
		var read []int
		if s.Role == FinalState {
			read = span(0, len(s.Vars))
		} else if len(s.Groups) > 0 {
			read = numbers(s.Groups[0].Arg)
		}
		for _, variable := range read {
			z.use(q, variable)
		}
		found[q] = z.live[q]
		for _, edge := range z.edges[q] {
			sources[edge.To] = append(sources[edge.To], q)
		}
	}
	for len(found) > 0 {
		var affected []int
		for q := range found {
			affected = append(affected, sources[q]...)
		}
		slices.Sort(affected)
		next := map[int][]int{}
		for _, q := range slices.Compact(affected) {
			known := len(z.live[q])
			for _, edge := range z.edges[q] {
				for _, variable := range found[edge.To] {
					z.use(q, edge.Args[variable])
				}
				if err := z.work(1 + len(found[edge.To])); err != nil {
					return err
				}
			}
			if len(z.live[q]) > known {
				next[q] = z.live[q][known:]
			}
		}
		found = next
	}
	return nil
}

// rename returns new numbers for variables of a state, and for the atoms of a
// result after them, given the rank of each variable and how many are kept.
func rename(args, rank []int, kept int) []int {
	renamed := make([]int, len(args))
	for i, arg := range args {
		if arg < len(rank) {
			renamed[i] = rank[arg]
		} else {
			renamed[i] = arg - len(rank) + kept
		}
	}
	return renamed
}

// label describes q in all but where its edges lead.
func (z *minimizer) label(q int, forms map[formKey]int) []byte {
	s := z.States[q]
	if s.Role == FinalState {
		return appendInts([]byte{'f'}, q)
	}
	key := []byte{'e'}
	if len(s.Groups) > 0 {
		form := formOf(s.Groups[0].Call)
		if forms[form] == 0 {
			forms[form] = len(forms) + 1
		}
		key = appendInts(appendInts([]byte{'c'}, forms[form]), pick(z.rank[q], numbers(s.Groups[0].Arg))...)
	}
	for _, edge := range z.edges[q] {
		key = appendInts(key, rename(pick(edge.Args, z.live[edge.To]), z.rank[q], len(z.live[q]))...)
	}
	return key
}

// partition splits states by their labels, and then by where their edges lead.
func (z *minimizer) partition() error {
	forms := map[formKey]int{}
	signature := func(q int) []byte { return z.label(q, forms) }
	for count := 0; ; {
		classes, class := map[string]int{}, make([]int, len(z.States))
		for q := range class {
			key := signature(q)
			c, known := classes[string(key)]
			if !known {
				c = len(classes)
				classes[string(key)] = c
			}
			class[q] = c
			if err := z.work(len(key)); err != nil {
				return err
			}
		}
		z.class = class
		if len(classes) == count {
			return nil
		}
		count, signature = len(classes), z.successors
	}
}

func (z *minimizer) successors(q int) []byte {
	key := appendInts(nil, z.class[q])
	for _, edge := range z.edges[q] {
		key = appendInts(key, z.class[edge.To])
	}
	return key
}

func (z *minimizer) quotient() *Automaton {
	var firsts []int
	var orders [][]int // for each class, the rank of each of its variables
	for q, c := range z.class {
		if c == len(firsts) {
			firsts = append(firsts, q)
			orders = append(orders, pick(z.rank[q], slices.Sorted(slices.Values(z.live[q]))))
		}
	}
	// kept returns the variables of q that fill those of its class.
	kept := func(q int) []int { return pick(z.live[q], orders[z.class[q]]) }
	a := new(Automaton)
	for _, q := range firsts {
		a.States = append(a.States, z.merged(q, kept))
	}
	for variant, q := range z.Initial {
		args := kept(q)
		if z.InitialArgs != nil {
			args = pick(z.InitialArgs[variant], args)
		}
		a.Initial, a.InitialArgs = append(a.Initial, z.class[q]), append(a.InitialArgs, args)
	}
	for _, q := range z.Final {
		if q >= 0 {
			q = z.class[q]
		}
		a.Final = append(a.Final, q)
	}
	return a
}

// merged returns the state for the class of q.
func (z *minimizer) merged(q int, kept func(q int) []int) State {
	old, vars := z.States[q], kept(q)
	index := make([]int, len(old.Vars))
	for i, variable := range vars {
		index[variable] = i
	}
	edge := func(e Edge) Edge { return Edge{z.class[e.To], rename(pick(e.Args, kept(e.To)), index, len(vars))} }
	value := func(v *kernel.Value) *kernel.Value { return fill(v, rename(numbers(v), index, len(vars))) }
	s := State{Role: old.Role, Vars: pick(old.Vars, vars)}
	for _, e := range old.Epsilon {
		s.Epsilon = append(s.Epsilon, edge(e))
	}
	for _, g := range old.Groups {
		group := Group{Call: Call{g.Func, value(g.Arg)}}
		for _, branch := range g.Branches {
			group.Branches = append(group.Branches, Branch{value(branch.Result), edge(branch.Edge)})
		}
		s.Groups = append(s.Groups, group)
	}
	return s
}
