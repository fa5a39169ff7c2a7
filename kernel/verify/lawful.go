package verify

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/finite"
)

// certify returns a replayed counterexample with a model attached, if the two
// agree and the model satisfies every law. Otherwise it returns nil. Beside the
// replay, this is all that a Fails under laws rests on.
func (p *prover) certify(found *Counterexample, m *finite.Model) *Counterexample {
	if found == nil || !m.Sizes.Admit(found.Start) {
		return nil
	}
	signature := finite.SignatureOf(p.Laws...)
	disagrees := func(call Step) bool {
		result := m.Result(call.Func, call.Arg)
		return !m.Sizes.Admit(call.Result) || signature.Has(call.Func) && (result == nil || result.Key() != call.Result.Key())
	}
	if slices.ContainsFunc(found.Table, disagrees) {
		return nil
	}
	isChecked := p.Counterexample != nil && p.Counterexample.model == m
	if !isChecked && m.Check(p.ctx, p.Laws) != nil {
		return nil
	}
	found.model, found.LawTable = m, m.Rows
	for _, typ := range signature.Types {
		found.Carriers = append(found.Carriers, Carrier{Type: typ, Size: m.Sizes[typ]})
	}
	for _, row := range m.Rows {
		found.results.Record(row.Func, row.Arg, row.Result)
	}
	return found
}

// replayIn replays an interpretation that has been made to fit a model: the functions
// in laws follow its tables, and other atoms wrap round at the sizes of their types.
func (r *replayer) replayIn(m *finite.Model, start *kernel.Value) *Counterexample {
	wrap := func(atom *kernel.Value) *kernel.Value {
		if size := m.Sizes[atom.Type()]; size > 0 {
			return kernel.Atom(atom.Type(), atom.Number()%size)
		}
		return atom
	}
	elsewhere := r.outcome
	r.outcome = func(call Step) *kernel.Value {
		if result := m.Result(call.Func, call.Arg); result != nil {
			return result
		}
		return elsewhere(call).Map(wrap)
	}
	return r.certify(r.replay(start.Map(wrap)), m)
}
