package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
)

func (c *call) equation(claim lang.Claim) (finding, error) {
	want, err := c.env.Operand(c.ctx, claim.Right, lang.FuncSort, lang.TypeSort, lang.ShapeSort, lang.SystemSort)
	if err != nil {
		return finding{}, err
	}
	if want.System != nil {
		return finding{}, c.st.Rest().Errorf("= compares types, shapes or functions").Notef("for systems, assert S ≲ T and T ≲ S")
	}
	got, err := c.env.Operand(c.ctx, claim.Left, want.Sort)
	if err != nil {
		return finding{}, err
	}
	return c.equal(got, want)
}

// equal compares two types, shapes or functions.
func (c *call) equal(got, want lang.Operand) (finding, error) {
	switch {
	case want.Func != nil:
		return c.equalFunctions(got, want)
	case want.Type != nil && (!got.Type.IsGround() || !want.Type.IsGround()):
		return finding{}, errors.New("= cannot compare types that have variables")
	case want.Type != nil && got.Type.Equal(want.Type), want.Type == nil && got.Shape.Equal(want.Shape):
		return unless(""), nil
	}
	return unless(fmt.Sprintf("%s is not the same %s as %s.\n%s",
		lang.Shorten(c.print().Expanded().Term(got.Term)), got.Sort, want.Name, c.print().Difference(got.Term, want.Term))), nil
}

func (c *call) needsType(got, want lang.Operand) string {
	typeOf := func(o lang.Operand) string { return lang.Shorten(c.print().Typing(o.Term).Type) }
	return fmt.Sprintf("%s has the type %s,\nand needs that of %s: %s.", got.Name, typeOf(got), want.Name, typeOf(want))
}

// equalFunctions compares at the type of want, so that got cannot agree by having a narrower one.
func (c *call) equalFunctions(got, want lang.Operand) (finding, error) {
	g := want.Func.Symbolic()
	f, err := kernel.Annotate(got.Func, g.Dom(), g.Cod())
	if _, mismatch := errors.AsType[*kernel.TypeError](err); mismatch {
		return unless(c.needsType(got, want)), nil
	} else if err != nil {
		return finding{}, err
	}
	found, err := verify.Equal(c.ctx, f, g, verify.Options{Budget: c.settings.budget})
	switch {
	case err != nil:
		return finding{}, err
	case found.Verdict == verify.Holds:
		return unless(""), nil
	case found.Verdict == verify.Unknown:
		return finding{Reason: whyUnknown(found)}, nil
	}
	values := c.print().Values()
	start, outcome := generalize(found.Counterexample)
	values.Start(start)
	lines := []string{"On " + lang.Shorten(values.Value(start, g.Dom())) + ","}
	for i, h := range []*kernel.Func{f, g} {
		var calls []string
		value, err := h.Apply(start, func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
			result := outcome(f, arg)
			if call := values.Outcome(f, arg, result); len(calls) < 100 && !slices.Contains(calls, call) {
				calls = append(calls, call)
			}
			return result, nil
		})
		if err != nil {
			return finding{}, err
		}
		line := []string{got.Name, want.Name}[i] + " gives " + lang.Shorten(values.Value(value, g.Cod()))
		if calls != nil {
			line += ", after " + brief(calls, 8, ", ")
		}
		lines = append(lines, line+[]string{";", "."}[i])
	}
	return unless(strings.Join(lines, "\n")), nil
}

// generalize returns a counterexample with its tags, but with new values for each call, so that it shows no coincidence.
func generalize(example *verify.Counterexample) (start *kernel.Value, outcome func(*kernel.Func, *kernel.Value) *kernel.Value) {
	var originals []*kernel.Value // by the number of the new atom
	renew := func(atom *kernel.Value) *kernel.Value {
		originals = append(originals, atom)
		return kernel.Atom(atom.Type(), len(originals)-1)
	}
	type site struct {
		function *kernel.Symbol
		argument string
	}
	results := map[site]*kernel.Value{}
	return example.Start.Map(renew), func(f *kernel.Func, arg *kernel.Value) *kernel.Value {
		at := site{f.Symbol(), arg.Key()}
		if results[at] == nil {
			results[at] = example.Outcome(f, arg.Map(func(atom *kernel.Value) *kernel.Value { return originals[atom.Number()] })).Map(renew)
		}
		return results[at]
	}
}
