package explore

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Used blindly, associativity would fill the table with every way to group a
// sum. So it is used with an aim. Each result of an associative function is
// taken apart into its operands. If two have the same operands, in the same
// order or, where the function commutes, in any, both are regrouped to the
// right and sorted, by instances of the laws. That makes them one symbol.

// operator is a function of two values with a law that it is associative.
type operator struct {
	fn                       *proof.Function
	associative, commutative *algebraic
}

// algebraic is a law of a known form.
type algebraic struct {
	law   int
	slots []int // of its variables, from left to right
}

// scaffold is the round of the entries that regrouping adds, which are not worth keeping.
const scaffold = 1 << 20

// formOf writes a law such as f(f(a,b),c)=f(a,f(b,c)), if it has only one function, of two values.
func formOf(r rule) (form string, fn *proof.Function, law *algebraic) {
	latch := r.Ops[r.Loop-1]
	if len(latch.In) != 2 || r.Loop > 5 || r.slots != len(r.Params) {
		return "", nil, nil
	}
	law = &algebraic{law: r.index}
	var term func(w netlist.Wire) string
	term = func(w netlist.Wire) string {
		if slot, isParam := r.Params[w]; isParam {
			if !slices.Contains(law.slots, slot) {
				law.slots = append(law.slots, slot)
			}
			return string(rune('a' + slices.Index(law.slots, slot)))
		}
		for _, o := range r.Ops {
			if o.Op == netlist.Call && o.Guard == netlist.Right && len(o.In) == 2 && slices.Equal(o.Out, []netlist.Wire{w}) && (fn == nil || fn == o.Fn) {
				fn = o.Fn
				return fmt.Sprintf("f(%s,%s)", term(o.In[0]), term(o.In[1]))
			}
		}
		return "?"
	}
	form = term(latch.In[0]) + "=" + term(latch.In[1])
	if strings.Contains(form, "?") {
		return "", nil, nil
	}
	return form, fn, law
}

// findOperators picks out the associative functions. It returns the other rules.
func (g *Game) findOperators(rules []rule) (others []rule) {
	commutes := map[*proof.Function]*algebraic{}
	for _, r := range rules {
		form, fn, law := formOf(r)
		switch form {
		case "f(f(a,b),c)=f(a,f(b,c))", "f(a,f(b,c))=f(f(a,b),c)":
			g.operators = append(g.operators, operator{fn: fn, associative: law})
			continue
		case "f(a,b)=f(b,a)":
			commutes[fn] = law
		}
		others = append(others, r)
	}
	for i := range g.operators {
		g.operators[i].commutative = commutes[g.operators[i].fn]
	}
	return others
}

// grouping is a value as a tree of an operator's entries.
type grouping struct {
	left, right *grouping
	operands    []symbol // in order, if the operator commutes
}

// regrouper proves two groupings equal.
type regrouper struct {
	*Game
	operator
	turn  *turn
	stuck bool
}

// regroup merges one pair of results that have the same operands, if there is one.
func (g *Game) regroup(t *turn) {
	for _, op := range g.operators {
		r := &regrouper{Game: g, operator: op, turn: t}
		type value struct {
			symbol symbol
			tree   *grouping
		}
		trees, first := map[symbol]*grouping{}, map[string]value{}
		for i := range g.Table.Entries {
			e := &g.Table.Entries[i]
			if e.Fn != op.fn || e.Round >= scaffold {
				continue
			}
			result, tree := g.Table.Results(e)[0], r.treeOf(e, trees)
			if tree == nil {
				continue
			}
			key := fmt.Sprint(tree.operands)
			if other, seen := first[key]; seen && other.symbol != result {
				r.normalize(other.tree)
				r.normalize(tree)
				return
			}
			first[key] = value{result, tree}
		}
	}
}

// treeOf returns how the result of an entry is grouped, or nil if that is too large or has no end.
// Known has the tree of each variable so far.
func (r *regrouper) treeOf(e *proof.Entry, known map[symbol]*grouping) *grouping {
	const mostOperands = 64
	args, result := r.Table.Args(e), r.Table.Results(e)[0]
	if slices.Contains(args, result) || !all(r.Table.Slots(e), symbol.IsVariable) {
		return nil
	}
	tree := &grouping{left: r.treeOfValue(args[0], known), right: r.treeOfValue(args[1], known)}
	tree.operands = slices.Concat(tree.left.operands, tree.right.operands)
	if r.commutative != nil {
		slices.Sort(tree.operands)
	}
	r.work += len(tree.operands)
	if len(tree.operands) > mostOperands {
		return nil
	}
	return tree
}

func (r *regrouper) treeOfValue(s symbol, known map[symbol]*grouping) *grouping {
	if known[s] != nil {
		return known[s]
	}
	known[s] = &grouping{operands: []symbol{s}}
	for i := range r.Table.Entries {
		if e := &r.Table.Entries[i]; e.Fn == r.fn && e.Round < scaffold && r.Table.Results(e)[0] == s {
			if tree := r.treeOf(e, known); tree != nil && !slices.Contains(tree.operands, s) {
				known[s] = tree
				break
			}
		}
	}
	return known[s]
}

// normalize shows a tree to be equal to its operands, grouped to the right.
func (r *regrouper) normalize(tree *grouping) {
	if tree.left != nil {
		r.normalize(tree.left)
		r.normalize(tree.right)
		r.join(tree.left.operands, tree.right.operands)
	}
}

// join shows f(a, b) to be equal to the operands of both, grouped to the right.
func (r *regrouper) join(a, b []symbol) {
	if r.commutative != nil && a[0] > b[0] {
		r.use(r.commutative, a, b)
		a, b = b, a
	}
	if len(a) > 1 {
		r.use(r.associative, a[:1], a[1:], b)
		r.join(a[1:], b)
	}
}

// use instantiates a law. Each argument is given as its operands, grouped to the right.
func (r *regrouper) use(law *algebraic, arguments ...[]symbol) {
	args := make([]symbol, len(arguments))
	for i, operands := range arguments {
		args[law.slots[i]] = r.valueOf(operands)
	}
	isPassed := func(s symbol) bool {
		return slices.ContainsFunc(r.Table.Entries, func(e proof.Entry) bool { return e.Fn == r.fn && slices.Contains(r.Table.Args(&e), s) })
	}
	r.stuck = r.stuck || r.turn.impossible || !all(args, isPassed)
	if !r.stuck {
		r.instantiate(r.turn, instance{law.law, args, scaffold})
	}
}

// valueOf returns the symbol for some operands, grouped to the right, or None if the table lacks it.
func (r *regrouper) valueOf(operands []symbol) symbol {
	if len(operands) == 1 {
		return operands[0]
	}
	if e := r.Table.Find(r.fn, []symbol{operands[0], r.valueOf(operands[1:])}); e != nil {
		return r.Table.Results(e)[0]
	}
	return proof.None
}
