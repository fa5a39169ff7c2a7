package lang

import (
	"sysrepl/kernel"
	"sysrepl/lang/internal/printer"
)

// Values prints values. It names an atom after its type, as in w0 and m1.
type Values printer.Values

func (v *Values) inner() *printer.Values { return (*printer.Values)(v) }

// Values returns a printer of values that writes the sides of a sum as inl and inr, unless those mean something else.
func (p Printer) Values() *Values { return (*Values)(p.inner.Values()) }

// PaperValues returns a printer of values that writes the sides of a sum as κ₁ and κ₂.
func (p Printer) PaperValues() *Values { return (*Values)(p.inner.PaperValues()) }

// Restart forgets the names given so far.
func (v *Values) Restart() { v.inner().Restart() }

// Start names the atoms of an initial value. Those of other values are numbered from 1 at least.
func (v *Values) Start(start *kernel.Value) { v.inner().Start(start) }

// Branch returns a printer that goes on from v, and whose new names v does not learn.
func (v *Values) Branch() *Values { return (*Values)(v.inner().Branch()) }

// Legend tells the type of each name given so far, as in "m : MSG, w : WRLD".
func (v *Values) Legend() string { return v.inner().Legend() }

// Atom returns the name of an atom.
func (v *Values) Atom(typ *kernel.Symbol, number int) string { return v.inner().Atom(typ, number) }

// Number returns the number in the name of an atom.
func (v *Values) Number(x *kernel.Value) int { return v.inner().Number(x) }

// Value prints x, an element of t.
func (v *Values) Value(x *kernel.Value, t *kernel.Type) string { return v.inner().Value(x, t) }

// Call prints a call, as in send(w1, m1).
func (v *Values) Call(f *kernel.Func, arg *kernel.Value) string { return v.inner().Call(f, arg) }

// Outcome prints a call with its result, as in recv(w0) = (w1, inl m1).
func (v *Values) Outcome(f *kernel.Func, arg, result *kernel.Value) string {
	return v.inner().Outcome(f, arg, result)
}

// State prints a loop state of s: a line for each register, if they have names.
func (v *Values) State(x *kernel.Value, s *kernel.System) string { return v.inner().State(x, s) }

// Find returns the atom that has been given a name, or nil.
func (v *Values) Find(name string) *kernel.Value { return v.inner().Find(name) }

// Rename gives an atom a name of the user's.
func (v *Values) Rename(x *kernel.Value, name string) { v.inner().Rename(x, name) }
