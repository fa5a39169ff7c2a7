// Package info is what the checker can tell an editor about a statement: what each name
// refers to, the type of each expression, and what is in scope. Package lang fills it in
// and the shell reads it. It stands between them so that none of it is public.
package info

import "context"

// Info is a request to the checker, and its answer. Types are printed only when they are asked for.
type Info struct {
	// Cursor, if it is set, is an offset where a word is about to be typed. The
	// statement is read only up to there, and Offers is filled in.
	Cursor *int

	Uses    []Use        // one for each name that means something, in order
	Exprs   []Expression // inner ones before those around them
	Defined []*Symbol    // what the statement declares
	Failed  bool         // the statement has an error
	Offers  Offers

	Texts map[string]string // of the files that the places are in
}

// Kind tells what a name stands for.
type Kind uint8

// The kinds of names.
const (
	Type Kind = iota
	Shape
	Function
	System
	Variant
	Field
	Parameter
	Local
	Register
	Kinds // how many there are
)

// Symbol is what a name refers to.
type Symbol struct {
	Name string // in its canonical spelling
	Kind Kind
	At   Place // where it is defined; zero if it is built in, or an earlier meaning of a name

	// Family is the same for symbols that have to keep one name, as a register and the
	// let that rebinds it for a bare next do. For most symbols it is At.
	Family Place

	Doc      string
	Describe func() string // returns its name with its type
}

// Use is a place where a symbol is named or defined.
type Use struct {
	At      Place
	Symbol  *Symbol
	Guessed bool // an error kept the checker from getting here
}

// Expression is an expression, a pattern or a hole.
type Expression struct {
	At     Place
	IsHole bool
	// Describe returns its type. Further lines give the channels of a system, or the variables at a hole.
	Describe func() string
}

// Offers is what can be named at the cursor.
type Offers struct {
	Fields  []*Symbol // if a field is being selected, and then there is nothing else
	Locals  []*Symbol // innermost first, and then the parameters
	Globals []*Symbol // sorted by name
}

type key struct{}

// With returns a context under which a statement of any kind is not declared, but described in an Info.
func With(ctx context.Context, in *Info) context.Context { return context.WithValue(ctx, key{}, in) }

// From returns the Info that a context asks for, or nil.
func From(ctx context.Context) *Info {
	in, _ := ctx.Value(key{}).(*Info)
	return in
}
