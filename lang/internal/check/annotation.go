package check

import (
	"context"
	"errors"
	"fmt"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// WhyNotTyped tells why x cannot be given an annotation, or is "" if it can.
func WhyNotTyped(ctx context.Context, e *env.Env, x, annotation *syntax.Expr) (why string, err error) {
	s, p := newScope(ctx, e), printer.New(e)
	var o Operand
	if annotation.Bare().Is("→") {
		var dom, cod *kernel.Type
		dom, cod, err = s.signature(annotation)
		if err != nil {
			return "", err
		}
		o, err = OperandOf(ctx, e, x, env.FuncSort)
		if err != nil {
			return "", err
		}
		_, err = kernel.Annotate(o.Func, dom, cod)
	} else {
		var shape kernel.Shape
		var param *kernel.Type
		o, err = OperandOf(ctx, e, x, env.SystemSort, env.FuncSort)
		if err != nil {
			return "", err
		}
		if o.Func != nil && s.sortOf(annotation) == env.TypeSort {
			_, _, err = s.signature(annotation)
			return "", err
		}
		shape, param, err = s.systemType(annotation)
		if err != nil {
			return "", err
		}
		if o.Func != nil {
			return "", s.wrongSort(x, env.SystemSort)
		}
		_, err = kernel.AnnotateSystem(o.System, shape, param)
		if err != nil && param == nil && !isKernelLimit(err) {
			return fmt.Sprintf("%s has the shape %s, and not %s.", o.Name, printer.Shorten(p.Shape(o.System.Shape())), printer.Shorten(p.Shape(shape))), nil
		}
	}
	if err == nil || isKernelLimit(err) {
		return "", s.explain(x, err)
	}
	return fmt.Sprintf("%s has the type %s.", o.Name, printer.Shorten(p.Typing(o.Term).Type)), nil
}

func isKernelLimit(err error) bool {
	_, ok := errors.AsType[*kernel.LimitError](err)
	return ok
}
