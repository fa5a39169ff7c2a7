package syntax

import "slices"

// beginsWithOperand reports whether the text of e begins with that of Args[0], in a form that a field can begin.
func (e *Expr) beginsWithOperand() bool {
	return e.Kind == Apply || e.Kind == Index || e.Kind == Update || e.Is("∘")
}

// FirstWord returns the name that could be a field, if e follows a dot. It is nil if there is none.
func FirstWord(e *Expr) *Expr {
	for e.beginsWithOperand() {
		e = e.Args[0]
	}
	if e.Kind != Name {
		return nil
	}
	return e
}

// Selecting reads left ∘ right again, with a dot that binds tightly and selects the [FirstWord] of right.
// So inl r.cells[k] is inl ((r.cells)[k]). Record is the name that is written before the field, or nil.
func Selecting(left, record, right *Expr) *Expr {
	whole := left.Span.To(right.Span)
	switch {
	case right.Is("∘"):
		return right.replacing(0, Selecting(left, record, right.Args[0]), whole)
	case left.Is(Juxtaposition):
		return left.replacing(1, Selecting(left.Args[1], record, right), whole)
	case right.beginsWithOperand():
		return right.replacing(0, Selecting(left, record, right.Args[0]), whole)
	case record != nil:
		right = &Expr{Kind: Binary, Text: "∘", Span: record.Span.To(right.Span), Args: []*Expr{record, right}}
	}
	return join(Selection, left, right)
}

// replacing returns a copy of e with another operand and span.
func (e *Expr) replacing(i int, operand *Expr, at Span) *Expr {
	changed := *e
	changed.Args, changed.Span = slices.Clone(e.Args), at
	changed.Args[i] = operand
	return &changed
}
