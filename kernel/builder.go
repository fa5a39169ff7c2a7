package kernel

// Builder assembles functions from primitives and remembers the first error,
// so that a construction reads like its formula. After an error its results
// are placeholders, and only Err matters.
type Builder struct{ Err error }

func (b *Builder) apply(rule func(f, g *Func) (*Func, error), f, g *Func) *Func {
	if b.Err != nil {
		return id
	}
	h, err := rule(f, g)
	if err != nil {
		b.Err = err
		return id
	}
	return h
}

// Compose returns fs[0] ∘ fs[1] ∘ …, grouped to the right.
func (b *Builder) Compose(fs ...*Func) *Func {
	f := fs[len(fs)-1]
	for i := len(fs) - 2; i >= 0; i-- {
		f = b.apply(Compose, fs[i], f)
	}
	return f
}

// Pair returns ⟨f, g⟩.
func (b *Builder) Pair(f, g *Func) *Func { return b.apply(Pair, f, g) }

// Case returns [f, g].
func (b *Builder) Case(f, g *Func) *Func { return b.apply(Case, f, g) }

var (
	id, pi1, pi2           = primitives[Identity], primitives[Project1], primitives[Project2]
	kappa1, kappa2, delta1 = primitives[Inject1], primitives[Inject2], primitives[Distribute]
)

// Figure 3 is written with × and δ₂. These spell them out in primitives, so
// that no result depends on what the prelude says.

func (b *Builder) times(f, g *Func) *Func { return b.Pair(b.Compose(f, pi1), b.Compose(g, pi2)) }

func (b *Builder) delta2() *Func {
	swap := b.Pair(pi2, pi1)
	return b.Compose(b.Case(b.Compose(kappa1, swap), b.Compose(kappa2, swap)), delta1, swap)
}
