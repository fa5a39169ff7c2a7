package step

import "sysrepl/kernel"

// compared is the set of opaque types whose values some terms compare, with == or as the keys of a map.
type compared map[*kernel.Symbol]bool

func comparedBy(systems []*kernel.System) compared {
	types := compared{}
	for _, s := range systems {
		types.addFunc(s.Init())
		types.addBody(s.Body())
	}
	return types
}

func (c compared) addBody(g *kernel.Body) {
	if g != nil {
		c.addFunc(g.Func())
		c.addBody(g.Left())
		c.addBody(g.Right())
	}
}

func (c compared) addFunc(f *kernel.Func) {
	if f == nil || !f.HasBuiltin() {
		return
	}
	switch f.Kind() {
	case kernel.Equality:
		c.addType(f.Dom().Left())
	case kernel.Read, kernel.Write:
		c.addType(f.Dom().Left().Left())
	default:
		c.addFunc(f.Left())
		c.addFunc(f.Right())
	}
}

func (c compared) addType(t *kernel.Type) {
	switch t.Kind() {
	case kernel.OpaqueType:
		c[t.Symbol()] = true
	case kernel.ProductType, kernel.SumType, kernel.MapType:
		c.addType(t.Left())
		c.addType(t.Right())
	}
}
