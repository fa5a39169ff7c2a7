package kernel

import "errors"

// Place names the two types that a typing rule needs to be equal.
type Place uint8

// Each comment gives Want, then Got.
const (
	AtComposition Place = iota // the domain of g, the codomain of f, in g ∘ f
	AtPairing                  // the domains of f and g, in ⟨f, g⟩
	AtCases                    // the codomains of f and g, in [f, g]
	AtDomain                   // the annotated domain, the inferred one
	AtCodomain                 // the annotated codomain, the inferred one
	AtLift                     // what follows ⌈f⌉ takes, the codomain of f
	AtInput                    // what follows α takes, a product
	AtTensor                   // what the two sides of ⊗ take
	AtNextState                // the loop states that the two sides of ⊗ or ⊕ store
	AtLoop                     // what the loop takes, what it stores
	AtInit                     // what the system takes, the codomain of its initialization function
	AtParameter                // two initial parameter types
)

// TypeError reports two types that cannot be made equal.
type TypeError struct {
	Place             Place
	Want, Got         *Type
	WantPart, GotPart *Type // where they differ
	Cyclic            bool  // a type would have to contain itself
	Rigid             bool  // they unify, but the annotation Want is more general than Got
}

func (e *TypeError) Error() string { return "the types do not match" }

// ShapeError reports two shapes that part ways.
type ShapeError struct {
	Left, Right Shape
	Path        []Side // from the outermost port to the one at fault
	Composing   bool   // they had to be complements, rather than equal
}

func (e *ShapeError) Error() string { return "the shapes do not fit" }

// Errors of operations that need a finished term, a closed system or a ground type.
var (
	ErrHole        = errors.New("the term has a hole")
	ErrOpen        = errors.New("the system is not closed")
	ErrPolymorphic = errors.New("an opaque function cannot be polymorphic")
)
