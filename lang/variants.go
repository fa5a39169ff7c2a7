package lang

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// variant makes an entry one of the named variants of a type.
type variant struct {
	family []*entry
	index  int
	bare   bool // it holds nothing
}

// variantSum checks A(T) | B(U, V) | C, which is T + U × V + 1.
func (s *scope) variantSum(x *Expr) (sum *kernel.Type, err error) {
	for _, alternative := range slices.Backward(x.Chain("|")) {
		name, args := alternative.Call()
		if err := checkName(name); err != nil {
			return nil, err
		}
		payload := kernel.Unit()
		for i, arg := range slices.Backward(args) {
			t, err := s.typ(arg)
			if err != nil {
				return nil, err
			}
			if i < len(args)-1 {
				t = kernel.Product(t, payload)
			}
			payload = t
		}
		if sum != nil {
			payload = kernel.Sum(payload, sum)
		}
		sum = payload
	}
	return sum, s.explain(x, sum.CheckSize())
}

const maxVariants = 500

// constructors returns a function for each named variant of the type that owner defines.
func (s *scope) constructors(owner *entry, x *Expr) (made []binding, err error) {
	whole, alternatives := owner.term.Type, x.Chain("|")
	if len(alternatives) > maxVariants {
		return nil, s.explain(x, &kernel.LimitError{Name: "named variants in a type", Max: maxVariants})
	}
	var args []*kernel.Type
	for _, p := range owner.params {
		if p.term.Type == nil {
			return nil, x.Span.Errorf("no variant uses the parameter %s", p.name)
		}
		args = append(args, p.term.Type)
	}
	rest, named := whole, whole.Aliased(kernel.Alias{Name: owner.symbol, Args: args})
	owner.variants = make([]*entry, len(alternatives))
	var b kernel.Builder
	rights := []*kernel.Func{}
	for i, alternative := range alternatives {
		name, written := alternative.Call()
		payload, injections := rest, rights
		if i < len(alternatives)-1 {
			payload, rest, injections = rest.Left(), rest.Right(), append(slices.Clip(rights), kernel.Primitive(kernel.Inject1))
			rights = []*kernel.Func{b.Compose(append(rights, kernel.Primitive(kernel.Inject2))...)}
		}
		f, err := kernel.Annotate(b.Compose(injections...), payload, named)
		if err != nil {
			return nil, s.explain(x, err, x, x)
		}
		en := &entry{name: name.Text, symbol: kernel.NewSymbol(name.Text), key: owner.key, uses: []*entry{owner}}
		en.term, en.variant = Term{Sort: FuncSort, Func: kernel.Name(en.symbol, nil, f)}, &variant{owner.variants, i, len(written) == 0}
		owner.variants[i], made = en, append(made, binding{entry: en, at: name.Span})
	}
	return made, nil
}

// variantsOf returns the named variants of a type, if it was written by a name that has them.
func (e *Env) variantsOf(t *kernel.Type) []*entry {
	if alias := t.Alias(); alias != nil {
		if en := e.lookup(e.nameOf(alias.Name)); en != nil && en.symbol == alias.Name {
			return en.variants
		}
	}
	return nil
}

func isVariants(d *syntax.Declaration) bool { return d.Body.Is("|") }
