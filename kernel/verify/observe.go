package verify

import "sysrepl/kernel"

// observer returns a function from t to 1 whose calls tell any two elements of t apart, under some interpretation.
func observer(t *kernel.Type) (*kernel.Func, error) {
	var b kernel.Builder
	sample, sampled := sampler(&b, t)
	if b.Err != nil {
		return nil, b.Err
	}
	observe, err := kernel.NewOpaque("result", sampled, kernel.Unit())
	if err != nil || sample == nil {
		return observe, err
	}
	return kernel.Compose(observe, sample)
}

// sampler returns a function that puts one cell in the place of each map in t, and its codomain. The key
// is a new opaque constant, so it may be any key. The function is nil if t has no map.
func sampler(b *kernel.Builder, t *kernel.Type) (*kernel.Func, *kernel.Type) {
	primitive := kernel.Primitive
	switch t.Kind() {
	case kernel.MapType:
		return mapSampler(b, t)
	case kernel.ProductType, kernel.SumType:
	default:
		return nil, t
	}
	left, leftType := sampler(b, t.Left())
	right, rightType := sampler(b, t.Right())
	if left == nil && right == nil {
		return nil, t
	}
	left, right = orIdentity(left), orIdentity(right)
	if t.Kind() == kernel.ProductType {
		return b.Pair(b.Compose(left, primitive(kernel.Project1)), b.Compose(right, primitive(kernel.Project2))), kernel.Product(leftType, rightType)
	}
	return b.Case(b.Compose(primitive(kernel.Inject1), left), b.Compose(primitive(kernel.Inject2), right)), kernel.Sum(leftType, rightType)
}

func mapSampler(b *kernel.Builder, t *kernel.Type) (*kernel.Func, *kernel.Type) {
	key, err := kernel.NewOpaque("key", kernel.Unit(), t.Left())
	if err != nil {
		b.Err = err
		return nil, t
	}
	inCell, cellType := sampler(b, t.Right())
	withKey := b.Pair(kernel.Primitive(kernel.Identity), b.Compose(key, kernel.Primitive(kernel.Discard)))
	return b.Compose(orIdentity(inCell), kernel.Primitive(kernel.Read), withKey), cellType
}

func orIdentity(f *kernel.Func) *kernel.Func {
	if f == nil {
		return kernel.Primitive(kernel.Identity)
	}
	return f
}
