package lower

import "sysrepl/kernel"

// System lowers a ground system.
func (l *Lowering) System(s *kernel.System) (*kernel.System, error) {
	init, shape, param := l.function(s.Init()), l.shape(s.Shape()), l.Type(s.Param())
	state := l.Type(s.State())
	body, err := l.body(s.Body())
	switch {
	case l.Err != nil:
		return nil, l.Err
	case err != nil:
		return nil, err
	case !l.Changed():
		return s, nil
	}
	init, err = kernel.Annotate(init, param, state)
	if err != nil {
		return nil, err
	}
	lowered, err := kernel.Mu(body)
	if err != nil {
		return nil, err
	}
	lowered, err = kernel.Initialize(init, lowered.WithLabels(s.Labels()))
	if err != nil {
		return nil, err
	}
	return kernel.AnnotateSystem(lowered, shape, param)
}

func (l *Lowering) body(g *kernel.Body) (*kernel.Body, error) {
	if g == nil || g.Left() == nil {
		return g, nil
	}
	left, err := l.body(g.Left())
	if err != nil {
		return nil, err
	}
	right, err := l.body(g.Right())
	if err != nil {
		return nil, err
	}
	switch g.Kind() {
	case kernel.AlphaBody:
		return kernel.Alpha(left)
	case kernel.BetaBody:
		return kernel.Beta(left)
	case kernel.TensorBody:
		return kernel.Tensor(left, right)
	case kernel.OplusBody:
		return kernel.Oplus(left, right)
	}
	return kernel.Lift(l.function(g.Func()), left)
}

func (l *Lowering) shape(f kernel.Shape) kernel.Shape {
	switch f.Kind() {
	case kernel.InputShape:
		return l.shape(f.Next(kernel.Left)).Input(l.Type(f.Carries()))
	case kernel.OutputShape:
		return l.shape(f.Next(kernel.Left)).Output(l.Type(f.Carries()))
	case kernel.ProductShape:
		return l.shape(f.Next(kernel.Left)).Times(l.shape(f.Next(kernel.Right)))
	case kernel.SumShape:
		return l.shape(f.Next(kernel.Left)).Plus(l.shape(f.Next(kernel.Right)))
	}
	return f
}

// Both lowers two ground systems together, and reports whether that changed them.
func Both(a, b *kernel.System) (_, _ *kernel.System, changed bool, err error) {
	var l Lowering
	a, err = l.System(a)
	if err != nil {
		return nil, nil, false, err
	}
	b, err = l.System(b)
	return a, b, l.Changed(), err
}
