package stepping

import (
	"cmp"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// givesValue reports whether the operand of :step is an outcome, and not the number of one.
func givesValue(r *Running, text string) bool {
	wantsNumeral := r.Next != nil && r.Next.Asks != nil && r.Next.Asks.Kind() == kernel.FinType
	return text != "" && (wantsNumeral || text[0] < '0' || text[0] > '9')
}

// stepWithValue makes the next step with the outcome that the user has written out.
func stepWithValue(c *engine.Call) (engine.Result, error) {
	r := PresentRun(c.State)
	if r.Next == nil || r.Next.Asks == nil || r.follows != nil {
		return nil, c.Statement.Rest().Errorf("the next step has its outcome already").Notef("write :step alone")
	}
	g := &given{Call: c, run: r, values: valuesOf(c, r), fresh: r.Fresh(), names: slices.Clip(r.renamed)}
	value, err := g.value()
	if err != nil {
		return nil, err
	}
	run, err := r.stepOnce(c.Ctx, func(step.Event, func(*kernel.Symbol) *kernel.Value) *kernel.Value { return value })
	if err != nil {
		return nil, err
	}
	next := r.then(run)
	next.renamed = g.names
	engine.Put(&c.Parts, next)
	return move(c, len(r.Events)), nil
}

// given reads an outcome, whose names are those of the run or new ones.
type given struct {
	*engine.Call
	run    *Running
	values *lang.Values
	fresh  func(*kernel.Symbol) *kernel.Value
	names  []renamed
	fault  error // the last name that could not be given a value
}

func (g *given) value() (*kernel.Value, error) {
	formula, err := g.Env.Formula(g.Ctx, g.Statement, g.run.Next.Asks)
	if err != nil {
		return nil, err
	}
	arguments := eachName(formula, g.valueOfName)
	if g.fault != nil {
		return nil, g.fault
	}
	if formula.Func.Calls() {
		return nil, g.Statement.Rest().Errorf("an outcome is a value, and cannot call an opaque function")
	}
	f, err := formula.Func.Instance()
	if err != nil {
		return nil, err
	}
	return f.Apply(tupleOf(arguments), g.knownCell)
}

func (g *given) valueOfName(name string, t *kernel.Type) *kernel.Value {
	rest, p := g.Statement.Rest(), g.Printer()
	atom := g.values.Find(name)
	switch {
	case t.Kind() != kernel.OpaqueType && (t.Kind() != kernel.MapType || !t.IsGround()):
		g.fault = rest.Errorf("%s would be a %s, and a name stands for one opaque value", name, p.Type(t)).
			Notef("write it out, as in (a, inl b), or pick it by its number")
		return nil
	case atom != nil && !g.run.typeOf(atom).Equal(t):
		g.fault = rest.Errorf("%s is a %s, and a %s is needed", name, p.Type(g.run.typeOf(atom)), p.Type(t))
		return nil
	}
	return t.Variant(0, func(typ *kernel.Symbol) *kernel.Value {
		if atom == nil {
			atom = g.fresh(typ)
			g.names = append(g.names, renamed{atom, name})
		}
		return atom
	})
}

// knownCell is the oracle of an outcome, which may use the cells that the run has read.
func (g *given) knownCell(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
	for _, read := range g.run.Reads() {
		if read.Arg.Key() == arg.Key() {
			return read.Value, nil
		}
	}
	return nil, g.Statement.Rest().Errorf("an outcome is a value, and cannot read a cell of a %s that the run has not read", g.Printer().Type(f.Dom().Left()))
}

// typeOf returns the type of what an atom of the run stands for: an opaque value, or an unknown map.
func (r *Running) typeOf(atom *kernel.Value) *kernel.Type {
	if atom.Type() == kernel.UnknownMap {
		for _, e := range r.Events {
			if e.Asks == nil {
				continue
			}
			if t := typeOfMap(atom, e.Value, e.Asks); t != nil {
				return t
			}
		}
	}
	return kernel.Opaque(atom.Type())
}

// typeOfMap returns the type of a map with the given base inside v, an element of t, or nil if there is none.
func typeOfMap(base, v *kernel.Value, t *kernel.Type) *kernel.Type {
	switch v.Kind() {
	case kernel.PairValue:
		return cmp.Or(typeOfMap(base, v.First(), t.Left()), typeOfMap(base, v.Second(), t.Right()))
	case kernel.TaggedValue:
		return typeOfMap(base, v.Payload(), t.Operand(v.Side()))
	case kernel.MapValue:
		var found *kernel.Type
		if v.Base() == nil {
			found = typeOfMap(base, v.Otherwise(), t.Right())
		} else if v.Base().Number() == base.Number() {
			return t
		}
		for _, cell := range v.Cells() {
			found = cmp.Or(found, typeOfMap(base, cell.Value, t.Right()))
		}
		return found
	}
	return nil
}
