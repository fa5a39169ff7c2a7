package verify

// modelling is the state of the search for finite models of the laws.
type modelling struct {
	suspect *Counterexample // the shortest candidate for which none was found
}

// underLaws returns a counterexample that is like a candidate and satisfies the laws, or nil.
func (p *prover) underLaws(candidate *Counterexample) *Counterexample {
	if candidate == nil || len(p.Laws) == 0 {
		return candidate
	}
	if old := p.modelling.suspect; old == nil || candidate.length() < old.length() {
		p.modelling.suspect = candidate
	}
	return nil
}
