package printer

import (
	"strings"

	"sysrepl/kernel"
)

// Shape prints f.
func (p Printer) Shape(f kernel.Shape) string {
	text, _, _ := p.MarkedShape(f, nil)
	return text
}

// MarkedShape prints f, and tells where in the text the port at the end of path is.
func (p Printer) MarkedShape(f kernel.Shape, path []kernel.Side) (text string, from, to int) {
	w := &writer{Printer: p}
	var shape func(f kernel.Shape, context int, path []kernel.Side, onPath bool)
	shape = func(f kernel.Shape, context int, path []kernel.Side, onPath bool) {
		mark := func(before, text, after string) {
			w.text(before)
			if onPath && len(path) == 0 {
				from, to = w.Len(), w.Len()+len(text)
			}
			w.text(text, after)
		}
		operand := func(side kernel.Side, context int) {
			shape(f.Next(side), context, path[min(1, len(path)):], onPath && len(path) > 0 && path[0] == side)
		}
		op := [...]string{kernel.InputShape: "^", kernel.OutputShape: "_", kernel.ProductShape: "×", kernel.SumShape: "+", kernel.UnknownShape: ""}[f.Kind()]
		switch {
		case f.Kind() == kernel.IdShape:
			mark("", "Id", "")
			return
		case f.Kind() == kernel.UnknownShape:
			mark("", "F"+strings.Repeat("'", p.number(f.Index(), true)), "")
			return
		case context == inPort || f.IsChoice() && context > levelOf(op):
			w.text("(")
			defer w.text(")")
		}
		if f.IsChoice() {
			operand(kernel.Left, levelOf(op)+1)
			mark(" ", op, " ")
			operand(kernel.Right, levelOf(op))
		} else {
			operand(kernel.Left, inPort)
			mark("", op+p.portType(f.Carries()), "")
		}
	}
	shape(f, loose, path, true)
	return w.String(), from, to
}
