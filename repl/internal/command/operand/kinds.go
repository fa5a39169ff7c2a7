package operand

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/wording"
)

// Functions are the opaque functions that some terms use, each once.
type Functions []*kernel.Func

// FunctionsOf returns the opaque functions of some systems.
func FunctionsOf(systems ...*kernel.System) Functions {
	var terms []*kernel.Func
	var addBody func(g *kernel.Body)
	addBody = func(g *kernel.Body) {
		if g != nil {
			terms = append(terms, g.Func())
			addBody(g.Left())
			addBody(g.Right())
		}
	}
	for _, s := range systems {
		terms = append(terms, s.Init())
		addBody(s.Body())
	}
	return FunctionsIn(terms...)
}

// FunctionsIn returns the opaque functions in some terms.
func FunctionsIn(terms ...*kernel.Func) (found Functions) {
	seen, listed := map[*kernel.Func]bool{}, map[*kernel.Symbol]bool{}
	var add func(f *kernel.Func)
	add = func(f *kernel.Func) {
		if f == nil || !f.Calls() || seen[f] {
			return
		}
		seen[f] = true
		if f.Kind() == kernel.Call && !listed[f.Symbol()] {
			listed[f.Symbol()] = true
			found = append(found, f)
		}
		add(f.Right())
		add(f.Left())
	}
	for _, f := range terms {
		add(f)
	}
	return found
}

// Has reports whether f is one of the functions.
func (all Functions) Has(f *kernel.Func) bool {
	return slices.ContainsFunc(all, func(g *kernel.Func) bool { return g.Symbol() == f.Symbol() })
}

// With returns those of the functions that have a role.
func (all Functions) With(role kernel.Role) Functions {
	return slices.DeleteFunc(slices.Clone(all), func(f *kernel.Func) bool { return f.Role() != role })
}

// Names returns what the user calls the functions.
func (all Functions) Names(c *engine.Call) (names []string) {
	for _, f := range all {
		names = append(names, c.Printer().Name(f.Symbol()))
	}
	return names
}

// Laws returns the laws that speak of one of the functions.
func (all Functions) Laws(c *engine.Call) (laws []*kernel.Law) {
	for _, law := range c.Env.Laws() {
		if slices.ContainsFunc(FunctionsIn(law.Sides()), all.Has) {
			laws = append(laws, law)
		}
	}
	return laws
}

// BeyondPaper lists what has been declared of the functions that the paper has no word for,
// as in "pure add" and "law add(x, y) = add(y, x)".
func (all Functions) BeyondPaper(c *engine.Call) (items []string) {
	for _, f := range all {
		if f.Role() != kernel.Required {
			items = append(items, wording.Kind(f.Role())+" "+c.Printer().Name(f.Symbol()))
		}
	}
	return append(items, wording.Laws(all.Laws(c))...)
}
