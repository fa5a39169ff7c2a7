package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// variantSum checks A(T) | B(U, V) | C, which is T + U × V + 1.
func (s *scope) variantSum(x *syntax.Expr) (sum *kernel.Type, err error) {
	for _, alternative := range slices.Backward(x.Chain("|")) {
		name, args := alternative.Call()
		if err := checkName(name); err != nil {
			return nil, err
		}
		payload, err := s.product(args)
		if err != nil {
			return nil, err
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
func (s *scope) constructors(owner *env.Entry, x *syntax.Expr) (made []env.Binding, err error) {
	whole, alternatives := owner.Term.Type, x.Chain("|")
	if len(alternatives) > maxVariants {
		return nil, s.explain(x, &kernel.LimitError{Name: "named variants in a type", Max: maxVariants})
	}
	var args []*kernel.Type
	for _, p := range owner.Params {
		if p.Term.Type == nil {
			return nil, x.Span.Errorf("no variant uses the parameter %s", p.Name)
		}
		args = append(args, p.Term.Type)
	}
	rest, named := whole, whole.Aliased(kernel.Alias{Name: owner.Symbol, Args: args})
	owner.Variants = make([]*env.Entry, len(alternatives))
	var b kernel.Builder
	rights := []*kernel.Func{}
	for i, alternative := range alternatives {
		name, written := alternative.Call()
		payload, injections := rest, rights
		if i < len(alternatives)-1 {
			payload, rest, injections = rest.Left(), rest.Right(), append(slices.Clip(rights), kernel.Primitive(kernel.Inject1))
			rights = []*kernel.Func{b.Compose(append(rights, kernel.Primitive(kernel.Inject2))...)}
		}
		record, payload := payloadRecord(name, written, payload)
		f, err := kernel.Annotate(b.Compose(injections...), payload, named)
		if err != nil {
			return nil, s.explain(x, err, x, x)
		}
		en := &env.Entry{Name: name.Text, Symbol: kernel.NewSymbol(name.Text), Key: owner.Key, Uses: []*env.Entry{owner}}
		en.Term, en.Variant = env.Term{Sort: env.FuncSort, Func: kernel.Name(en.Symbol, nil, f)}, &env.Variant{Family: owner.Variants, Index: i, Bare: len(written) == 0}
		if record != nil {
			en.Record, record.Make = record, en.Term.Func
		}
		owner.Variants[i], made = en, append(made, env.Binding{Entry: en, At: name.Span})
	}
	return made, nil
}

// payloadRecord returns the fields of a variant, if they have names, and its payload under an alias that leads to them.
func payloadRecord(name *syntax.Expr, items []*syntax.Expr, payload *kernel.Type) (*env.Record, *kernel.Type) {
	if !hasFields(items) {
		return nil, payload
	}
	record := &env.Record{Fields: fieldNames(items), Written: items}
	if len(items) == 1 {
		return record, payload
	}
	record.Alias = kernel.NewSymbol(name.Text)
	return record, payload.Aliased(kernel.Alias{Name: record.Alias})
}

func isVariants(d *syntax.Declaration) bool { return d.Body.Is("|") }
