package kernel_test

import (
	"testing"

	"sysrepl/kernel"
)

// Sixty doublings are out of reach for anything that walks the tree, so a test
// here that ends at all shows that the refusal is quick.
const doublings = 60

func checkLimit(t *testing.T, err error, name string) {
	t.Helper()
	equal(t, errorAs[*kernel.LimitError](t, err).Name, name)
}

// grow applies step until it fails, at most sixty times.
func grow[T any](x T, step func(T) (T, error)) (err error) {
	for i := 0; i < doublings && err == nil; i++ {
		x, err = step(x)
	}
	return err
}

func TestDoublingTypesAreRefused(t *testing.T) {
	twice := kernel.NewSymbol("Twice")
	for _, leaf := range []*kernel.Type{kernel.Sum(typeA, one), kernel.Sum(varA, one)} {
		plain, aliased := leaf, leaf
		for range doublings {
			plain = kernel.Product(plain, plain)
			aliased = kernel.Product(aliased, aliased).Aliased(kernel.Alias{Name: twice, Args: []*kernel.Type{aliased}})
		}
		for _, typ := range []*kernel.Type{plain, aliased} {
			checkLimit(t, typ.CheckSize(), "nodes in a type")
			checkLimit(t, errorOf(typ.Variants()), "variants of a type")
			checkLimit(t, errorOf(kernel.Annotate(id, typ, typ)), "nodes in a type")
			checkLimit(t, errorOf(kernel.AnnotateSystem(system(id, omega), kernel.Id(), typ)), "nodes in a type")
			if typ.IsGround() {
				checkLimit(t, errorOf(kernel.NewOpaque("f", typ, one)), "nodes in a type")
			}
		}
	}
}

func TestSmallTypesUnderDoublingAliasesAreAccepted(t *testing.T) {
	first, typ := kernel.NewSymbol("First"), varA
	for range doublings {
		typ = kernel.Product(typ, one).Aliased(kernel.Alias{Name: first, Args: []*kernel.Type{typ, typ}})
	}
	f := must(kernel.Annotate(id, typ, typ)).Ground()
	equal(t, f.Dom().IsGround(), true)
	equal(t, f.Dom().Size(), 2*doublings+1)
}

func TestDoublingShapesAreRefused(t *testing.T) {
	shape := kernel.Id()
	for range doublings {
		shape = shape.Times(shape)
	}
	checkLimit(t, shape.CheckSize(), "nodes in a type")
	checkLimit(t, errorOf(kernel.AnnotateSystem(system(id, omega), shape, nil)), "nodes in a type")
	checkLimit(t, grow(omega, func(g *kernel.Body) (*kernel.Body, error) { return kernel.Tensor(g, g) }), "nodes in a type")
}

func TestDoublingTermsAreRefused(t *testing.T) {
	checkLimit(t, grow(id, func(f *kernel.Func) (*kernel.Func, error) {
		named := kernel.Name(kernel.NewSymbol("f"), nil, f)
		return kernel.Compose(named, named)
	}), "nodes in a term")
}

func TestTowersOfCopiesAreRefused(t *testing.T) {
	dup := pair(id, id)
	checkLimit(t, grow(dup, func(f *kernel.Func) (*kernel.Func, error) { return kernel.Compose(dup, f) }), "nodes in a type")
	checkLimit(t, grow(dup, func(f *kernel.Func) (*kernel.Func, error) { return kernel.Compose(f, f) }), "nodes in a type")
}

func TestDeriveRefusesATowerBehindASmallType(t *testing.T) {
	f := theta
	for range doublings {
		f = compose(f, pair(id, id))
	}
	equal(t, showFunc(f), "a → 1")
	_ = errorAs[*kernel.LimitError](t, errorOf(f.Derive(expandAll)))
}

// The two small types say x₀ = x₁ × x₁, x₁ = x₂ × x₂, …, the same of y, and then x₀ = y₀.
func TestExponentialUnificationIsRefused(t *testing.T) {
	left, right := one, one
	equate := func(a, b *kernel.Type) { left, right = kernel.Product(left, a), kernel.Product(right, b) }
	for i := range 2 * doublings {
		next := kernel.Variable(i + 2)
		equate(kernel.Variable(i), kernel.Product(next, next))
	}
	equate(varA, varB)
	both := kernel.Product(left, right)
	same := must(kernel.Annotate(theta, kernel.Product(varA, varA), one))
	checkLimit(t, errorOf(kernel.Compose(same, must(kernel.Annotate(id, both, both)))), "steps of type inference")
}
