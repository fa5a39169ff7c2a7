package assertion

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/wording"
)

func equation(c *engine.Call, claim lang.Claim) (Finding, error) {
	got, want, err := sides(c, claim)
	if err != nil {
		return Finding{}, err
	}
	return Equal(c, got, want)
}

// sides checks the two sides of an equation.
func sides(c *engine.Call, claim lang.Claim) (got, want lang.Operand, err error) {
	want, err = c.Env.Operand(c.Ctx, claim.Right, lang.FuncSort, lang.TypeSort, lang.ShapeSort, lang.SystemSort)
	if err != nil {
		return got, want, err
	}
	if want.System != nil {
		return got, want, c.Statement.Rest().Errorf("= compares types, shapes or functions").Notef("for systems, assert S ≲ T and T ≲ S")
	}
	got, err = c.Env.Operand(c.Ctx, claim.Left, want.Sort)
	return got, want, err
}

// Equal compares two types, shapes or functions.
func Equal(c *engine.Call, got, want lang.Operand) (Finding, error) {
	switch {
	case want.Func != nil:
		return equalFunctions(c, got, want)
	case want.Type != nil && (!got.Type.IsGround() || !want.Type.IsGround()):
		return Finding{}, errors.New("= cannot compare types that have variables")
	case want.Type != nil && got.Type.Equal(want.Type), want.Type == nil && got.Shape.Equal(want.Shape):
		return FalseIf(""), nil
	}
	return FalseIf(fmt.Sprintf("%s is not the same %s as %s.\n%s",
		lang.Shorten(c.Printer().Expanded().Term(got.Term)), got.Sort, want.Name, c.Printer().Difference(got.Term, want.Term))), nil
}

// NeedsType says that got does not have the type of want.
func NeedsType(c *engine.Call, got, want lang.Operand) string {
	typeOf := func(o lang.Operand) string { return lang.Shorten(c.Printer().Typing(o.Term).Type) }
	return fmt.Sprintf("%s has the type %s,\nand needs that of %s: %s.", got.Name, typeOf(got), want.Name, typeOf(want))
}

// CheckSized returns an error if the size of a Fin is a variable. Terms that agree at one size may differ at another.
func CheckSized(types ...*kernel.Type) error {
	for _, t := range types {
		switch t.Kind() {
		case kernel.FinType:
			if t.Bound() == 0 {
				return &kernel.BuiltinError{Misuse: kernel.Unsized}
			}
		case kernel.ProductType, kernel.SumType, kernel.MapType:
			if err := CheckSized(t.Left(), t.Right()); err != nil {
				return err
			}
		}
	}
	return nil
}

// equalFunctions compares at the type of want, so that got cannot agree by having a narrower one.
func equalFunctions(c *engine.Call, got, want lang.Operand) (Finding, error) {
	if err := CheckSized(want.Func.Dom(), want.Func.Cod()); err != nil {
		return Finding{}, err
	}
	g, err := want.Func.Instance()
	if err != nil {
		return Finding{}, err
	}
	f, err := kernel.Annotate(got.Func, g.Dom(), g.Cod())
	if _, mismatch := errors.AsType[*kernel.TypeError](err); mismatch {
		return FalseIf(NeedsType(c, got, want)), nil
	} else if err != nil {
		return Finding{}, err
	}
	f, err = f.Instance()
	if err != nil {
		return Finding{}, err
	}
	found, err := verify.Equal(c.Ctx, f, g, verify.Options{Budget: c.Settings.Budget, Laws: c.Env.Laws()})
	switch {
	case err != nil:
		return Finding{}, err
	case found.Verdict == verify.Holds:
		operand.WarnOfLaws(c)
		return FalseIf(""), nil
	case found.Verdict == verify.Unknown:
		operand.WarnOfLaws(c)
		return Finding{Reason: similarity.WhyUnknown(found)}, nil
	}
	values := c.Printer().Values()
	start, oracle := found.Counterexample.Generalize()
	values.Start(start)
	lines := []string{"On " + lang.Shorten(values.Value(start, g.Dom())) + ","}
	for i, h := range []*kernel.Func{f, g} {
		var calls []string
		value, err := h.Apply(start, func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
			result, err := oracle(f, arg)
			if err != nil {
				return nil, err
			}
			if call := values.Outcome(f, arg, result); len(calls) < 100 && !slices.Contains(calls, call) {
				calls = append(calls, call)
			}
			return result, nil
		})
		if err != nil {
			return Finding{}, err
		}
		line := []string{got.Name, want.Name}[i] + " gives " + lang.Shorten(values.Value(value, g.Cod()))
		if calls != nil {
			line += ", after " + wording.Brief(calls, 8, ", ")
		}
		lines = append(lines, line+[]string{";", "."}[i])
	}
	return FalseIf(strings.Join(lines, "\n")), nil
}
