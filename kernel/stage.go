package kernel

// Stage is a loop function in the grammar of §4.2: one lift, then ω or one
// port. Figure 3 and the evaluator work on this form.
type Stage struct {
	kind BodyKind // never LiftBody
	lift *Func    // id before α
	next [2]*Stage
}

// normalize brings ⌈lift⌉ ∘ g into the grammar, by ⌈f⌉ ∘ ⌈g⌉ = ⌈g ∘ f⌉ and
// ⌈f⌉ ∘ α = α ∘ ⌈f × id⌉. A nil lift is absent.
func (b *Builder) normalize(lift *Func, g *Body) *Stage {
	for ; g.kind == LiftBody; g = g.left {
		if lift == nil {
			lift = g.f
		} else {
			lift = b.Compose(g.f, lift)
		}
	}
	s := &Stage{kind: g.kind, lift: id}
	var deferred *Func // a lift that has to wait until after the input
	if lift != nil && lift.kind != Identity {
		if g.kind == AlphaBody {
			deferred = b.times(lift, id)
		} else {
			s.lift = lift
		}
	}
	if g.left != nil {
		s.next[Left] = b.normalize(deferred, g.left)
	}
	if g.right != nil {
		s.next[Right] = b.normalize(nil, g.right)
	}
	return s
}

// hidesPorts reports whether a hole stands for some of the ports from s on.
func (s *Stage) hidesPorts() bool {
	return s != nil && (s.kind == HoleBody || s.next[Left].hidesPorts() || s.next[Right].hidesPorts())
}

// Kind returns the operator that follows the lift.
func (s *Stage) Kind() BodyKind { return s.kind }

// Lift returns the function that runs before the port.
func (s *Stage) Lift() *Func { return s.lift }

// Next returns what follows the port: Left unless it is a choice.
func (s *Stage) Next(side Side) *Stage { return s.next[side] }
