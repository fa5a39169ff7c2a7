package kernel

// Role says which calls of an opaque function count in S ≲ T.
type Role uint8

// Definition 4.3 has only the first.
const (
	Required Role = iota // T has to make every call that S makes
	Pure                 // no call has to be matched
	Effect               // S and T have to make the same calls
	Fair                 // as Pure; and a run that calls it infinitely often counts only if it gives each variant infinitely often
)

// NewOpaqueAs is [NewOpaque] for a function with a role.
func NewOpaqueAs(role Role, name string, dom, cod *Type) (*Func, error) {
	f, err := NewOpaque(name, dom, cod)
	if err == nil {
		f.role = role
	}
	return f, err
}

// Role returns the role of an opaque function.
func (f *Func) Role() Role { return f.role }

// IsPure reports whether the calls of a function with this role need no match.
func (r Role) IsPure() bool { return r == Pure || r == Fair }

// Law says that two functions give the same result for every argument. Only the
// interpretations in which that is so count. It says nothing of their calls.
type Law struct {
	name        string
	left, right *Func
}

// NewLaw returns the law that two functions are equal at their common type, which must have no variables.
func NewLaw(name string, left, right *Func) (*Law, error) {
	both, err := Pair(left, right)
	if err != nil {
		return nil, err
	}
	same, err := Annotate(id, Product(varA, varA), Product(varA, varA))
	if err == nil {
		both, err = Compose(same, both)
	}
	switch {
	case err != nil:
		return nil, err
	case both.holes:
		return nil, ErrHole
	case !both.dom.IsGround() || !both.cod.IsGround():
		return nil, ErrPolymorphic
	}
	law := &Law{name: name}
	law.left, err = at(left, both.dom, both.cod.left)
	if err != nil {
		return nil, err
	}
	law.right, err = at(right, both.dom, both.cod.left)
	if err != nil {
		return nil, err
	}
	return law, law.left.cod.CheckComparable(Compared)
}

// at returns f at a ground type, ready to be run.
func at(f *Func, dom, cod *Type) (*Func, error) {
	f, err := Annotate(f, dom, cod)
	if err != nil {
		return nil, err
	}
	return f.Instance()
}

// Name returns what the law is called in messages.
func (l *Law) Name() string { return l.name }

// Sides returns the two functions. Their domain has the law's variables.
func (l *Law) Sides() (left, right *Func) { return l.left, l.right }
