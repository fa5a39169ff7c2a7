package verify

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/finite"
	"sysrepl/kernel/internal/model"
)

// This is the search for a counterexample that satisfies the laws. It is not
// trusted. It fits models to the candidates that fail when the laws are ignored,
// and tries random interpretations on top of random models.

// modelling is the state of that search.
type modelling struct {
	finder     *model.Finder
	suspect    *Counterexample // the shortest candidate
	candidates []*Counterexample
	spent      int // on all of it
	growing    int // on finding sizes at which there are models
}

// underLaws returns a counterexample that is like a candidate and satisfies the laws, or nil.
// Most candidates of a correct design are spurious, so they get only a share of the budget.
func (p *prover) underLaws(candidate *Counterexample) (found *Counterexample) {
	const advance, mostKept, tries = 4000, 32, 3
	if candidate == nil || len(p.Laws) == 0 {
		return candidate
	}
	m := &p.modelling
	if m.suspect == nil || candidate.length() < m.suspect.length() {
		m.suspect = candidate
	}
	if len(m.candidates) < mostKept {
		m.candidates = append(m.candidates, candidate)
	} else {
		m.candidates[p.random.IntN(mostKept)] = candidate
	}
	for try := 0; found == nil && try < tries && m.spent < advance+p.spent/4; try++ {
		found = p.inSomeSpace(func(space *model.Space) *Counterexample { return p.fit(candidate, space) })
	}
	return found
}

// guessUnderLaws is [prover.guess] where there are laws. It also goes back to the candidates.
func (p *prover) guessUnderLaws(amount int) {
	m := &p.modelling
	for until := p.spent + amount; p.spent < until && !p.exhausted(); {
		found := p.inSomeSpace(func(space *model.Space) *Counterexample {
			if len(m.candidates) > 0 && p.random.IntN(2) == 0 {
				return p.fit(m.candidates[p.random.IntN(len(m.candidates))], space)
			}
			return p.guessIn(space, amount)
		})
		if p.consider(found, nil) {
			return
		}
	}
}

// inSomeSpace makes a try at sizes that have models, with a liking for small ones.
// A third of the work goes to looking for further sizes.
func (p *prover) inSomeSpace(try func(*model.Space) *Counterexample) *Counterexample {
	m, before := &p.modelling, p.spent
	defer func() { m.spent += p.spent - before }()
	p.Spend(96)
	if m.finder == nil {
		m.finder = model.NewFinder(p.Laws, func(work int) bool {
			p.spent += work
			return !p.exhausted()
		})
	}
	if len(m.finder.Spaces()) == 0 || 3*m.growing < m.spent {
		m.finder.Grow()
		m.growing += p.spent - before
	}
	spaces := m.finder.Spaces()
	if len(spaces) == 0 {
		return nil
	}
	found := try(spaces[p.random.IntN(1+p.random.IntN(len(spaces)))])
	p.byChance = p.byChance || found != nil
	return found
}

// someModel returns a model in a space, which is now and then a new one.
func (p *prover) someModel(space *model.Space) *finite.Model {
	const mostKept = 64
	if len(space.Models) < mostKept && p.random.IntN(len(space.Models)) < 4 && space.AddModel() {
		return space.Models[len(space.Models)-1]
	}
	return space.Models[p.random.IntN(len(space.Models))]
}

// guessIn tries random interpretations on one model.
func (p *prover) guessIn(space *model.Space, amount int) *Counterexample {
	const tries = 8
	m := p.someModel(space)
	for range tries {
		r, start := p.atRandom(amount)
		if found := r.replayIn(m, start); found != nil {
			return found
		}
	}
	return nil
}

// fit tries to keep the failure of a candidate in a model. If none fits its story, it
// follows the story in any model, since the fault may lie just behind a spurious one.
func (p *prover) fit(candidate *Counterexample, space *model.Space) *Counterexample {
	const longest = 400
	m, element := space.Fit(p.storyOf(candidate))
	if m == nil {
		m = p.someModel(space)
		element = p.scatter(space.Sizes)
	}
	var calls []Step
	for _, call := range slices.Backward(candidate.Table) { // so that the earlier of two that become one counts
		if !p.modelling.finder.Has(call.Func) {
			calls = append(calls, Step{Func: call.Func, Arg: call.Arg.Map(element), Result: call.Result.Map(element)})
		}
	}
	p.Spend(96 * len(candidate.Table))
	outcomes := []func(Step) *kernel.Value{lookup(calls, kernel.Left), lookup(calls, kernel.Right)}
	if len(calls) <= longest {
		slices.Reverse(calls)
		outcomes = append(outcomes, inTurn(calls))
	}
	for _, outcome := range outcomes {
		r := p.newReplayer(outcome)
		r.limit = min(r.limit, 96*max(p.spent/8, 2000))
		if found := r.replayIn(m, candidate.Start.Map(element)); found != nil {
			return found
		}
	}
	return nil
}

// scatter returns a function that gives each atom of a type in a law a random element, and keeps to it.
func (p *prover) scatter(sizes finite.Sizes) func(atom *kernel.Value) *kernel.Value {
	elements := map[int]int{}
	return func(atom *kernel.Value) *kernel.Value {
		size := sizes[atom.Type()]
		if size == 0 {
			return atom
		}
		if _, known := elements[atom.Number()]; !known {
			elements[atom.Number()] = p.random.IntN(1 << 20)
		}
		return kernel.Atom(atom.Type(), elements[atom.Number()]%size)
	}
}

// storyOf returns what a model has to keep of a candidate for it to fail in the same way.
// It leaves out the calls with atom 0, which lie beyond the path that was traced.
func (p *prover) storyOf(c *Counterexample) (story model.Story) {
	const mostCalls = 120
	_, other := c.Runs()
	var seen kernel.Memo
	isNew := func(call Step) bool {
		beyond := slices.ContainsFunc(call.Result.Atoms(call.Arg.Atoms(nil)), func(a *kernel.Value) bool { return a.Number() == 0 })
		return !beyond && seen.Result(call.Func, call.Arg) == nil
	}
	for _, call := range slices.Concat(c.leadUp(), slices.Concat(other.Cycles...)) {
		if len(story.Calls) < mostCalls && isNew(call) {
			seen.Record(call.Func, call.Arg, call.Result)
			story.Calls = append(story.Calls, call)
		}
	}
	inputs := c.Start.Atoms(nil)
	for i, call := range story.Calls {
		if call.Func.Symbol() == c.Missing.Func.Symbol() && !isSameCall(call, c.Missing) {
			story.Apart = append(story.Apart, [2]*kernel.Value{call.Arg, c.Missing.Arg})
		}
		if p.modelling.finder.Has(call.Func) {
			continue
		}
		inputs = call.Result.Atoms(inputs)
		for _, earlier := range story.Calls[:i] {
			if earlier.Func.Symbol() == call.Func.Symbol() && variantOf(earlier.Result).Key() != variantOf(call.Result).Key() {
				story.Apart = append(story.Apart, [2]*kernel.Value{earlier.Arg, call.Arg})
			}
		}
	}
	if p.random.IntN(2) == 0 && (p.spec.HasBuiltin() || p.impl.HasBuiltin()) {
		story.Distinct = inputs // since the systems may have compared them
	}
	p.Spend(96 * (len(story.Calls) + len(story.Apart)))
	return story
}
