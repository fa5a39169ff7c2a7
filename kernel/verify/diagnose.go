package verify

import (
	"cmp"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/proof"
)

// Diagnosis says where the budget of an Unknown went, and what a larger one could do.
// Apart from the costs it rests on samples, so it is a guess.
type Diagnosis struct {
	Searching, Trying, Preparing int // the costs: of positions; of tries at a counterexample; of lanes and lock step

	Outlook   Outlook
	Needed    float64    // the budget that a proof may take; 0 if there is no telling
	Registers []Register // that multiply the positions

	// What piles up in the table, if the outlook is Endless; what crowds it, if Branching; or what the lane uses, if Waiting.
	Calls       []*kernel.Func
	Cells, Sums bool // facts about maps; about unknown numbers
	Stalls      bool // the lane has a fair function
	SpecAhead   bool // the calls are those of the specification, in a lane about extra effects
}

// Outlook is where a search is heading. A later one is worse.
type Outlook uint8

// The outlooks.
const (
	Unclear   Outlook = iota // too little was explored
	Closing                  // fewer and fewer positions wait to be expanded
	Spreading                // the table has levelled off, but new positions keep coming
	Branching                // they keep coming, and more than the tags and numbers account for
	Waiting                  // the specification can wait for ever, as far as the search can tell
	Endless                  // the table keeps growing, and cannot be cut
)

// Register is a factor of a loop state that takes several forms across the positions.
type Register struct {
	InSpec   bool
	Part     int    // among those of the system's [kernel.Wiring]; -1 if it is no network
	Index    int    // among the registers of the system or part
	Name     string // "" if it has none
	Values   int    // the combinations of its tags and numbers
	Patterns int    // the ways in which its unknown values equal, or differ from, others
}

// costs is the part of what has been spent that did not go on positions.
type costs struct{ trying, preparing int }

// chargeSince adds to an account what has been spent since an earlier total.
func (p *prover) chargeSince(before int, account *int) { *account += p.spent - before }

// prepare is Spend for work that comes before a search, or stands in for one.
func (p *prover) prepare(size int) {
	defer p.chargeSince(p.spent, &p.costs.preparing)
	p.Spend(size)
}

// diagnose examines the open lanes with the largest searches, and reports on the worst.
func (p *prover) diagnose() *Diagnosis {
	const mostLanes = 3
	lanes := slices.Clone(p.open)
	slices.SortStableFunc(lanes, func(a, b *lane) int { return b.approaches[0].main.Len() - a.approaches[0].main.Len() })
	worst := &Diagnosis{}
	for _, l := range lanes[:min(len(lanes), mostLanes)] {
		if p.ctx.Err() != nil {
			break
		}
		d := l.diagnose()
		if cmp.Or(cmp.Compare(d.Outlook, worst.Outlook), cmp.Compare(d.Needed, worst.Needed)) > 0 {
			worst = d
		}
	}
	worst.Trying, worst.Preparing = p.costs.trying, p.costs.preparing
	worst.Searching = p.spent - worst.Trying - worst.Preparing
	return worst
}

// diagnose examines the usual approach. If that is hopeless, one that tries each value of a number may not be.
func (l *lane) diagnose() *Diagnosis {
	usual := l.approaches[0].diagnose()
	for _, a := range l.approaches[1:] {
		if usual.Outlook >= Waiting && a.game.Enumerate > 0 && !a.starves {
			return a.diagnose()
		}
	}
	return usual
}

func (a *approach) diagnose() *Diagnosis {
	const deepCut = 4 // by which several cuts have failed
	if a.starves || a.main.Starves {
		return a.waiting()
	}
	s := a.main.Search
	seen := a.survey(s)
	if len(seen.piles) > 0 {
		switch {
		case a.cut == nil:
			return &Diagnosis{}
		case a.cut.Depth >= deepCut:
			return a.endless(seen)
		}
		s = a.cut.Search // which has not failed, so it is the one that may give a proof
		seen = a.survey(s)
	}
	return a.forecast(s, seen)
}

// forecast estimates where a search will end, given that its table levels off.
func (a *approach) forecast(s *explore.Search, seen *survey) *Diagnosis {
	const fewestExpanded, wide = 16, 32
	d := &Diagnosis{Outlook: Spreading, Registers: seen.multiplying()}
	waiting, most := s.Frontier()
	expanded, found := s.Len()-waiting, float64(s.Len())
	perCombination := a.positionsPerCombination(s)
	positions := seen.combinations() * perCombination
	switch {
	case expanded < fewestExpanded:
		d.Outlook = Unclear
		return d
	case most >= wide && waiting < most*2/3:
		d.Outlook, positions = Closing, 2*found
	case waiting >= wide && positions < found || perCombination > 100 && positions < 4*found:
		d.Outlook = Branching
		a.nameEntries(d, seen.crowded)
		return d
	}
	costOfEach := float64(a.spent) / float64(expanded)
	d.Needed = max(positions, found, float64(len(seen.keys))) * costOfEach
	return d
}

func (a *approach) waiting() *Diagnosis {
	d := &Diagnosis{Outlook: Waiting}
	for _, fn := range a.game.Funcs {
		d.Cells, d.Sums = d.Cells || fn.Map != nil, d.Sums || fn.Fact == proof.Arithmetic
	}
	return d
}

func (a *approach) endless(seen *survey) *Diagnosis {
	d := &Diagnosis{Outlook: Endless, SpecAhead: a.converse}
	d.Stalls = slices.ContainsFunc(a.game.Funcs, func(fn *proof.Function) bool { return fn.Fact == proof.Called && fn.Role() == kernel.Fair })
	a.nameEntries(d, seen.piles)
	return d
}

// nameEntries records some functions, which are given by their IDs.
func (a *approach) nameEntries(d *Diagnosis, ids map[int]bool) {
	for _, fn := range a.game.Funcs {
		switch {
		case !ids[fn.ID]:
		case fn.Fact == proof.Called:
			d.Calls = append(d.Calls, fn.Func)
		case fn.Fact == proof.Arithmetic:
			d.Sums = true
		case fn.Map != nil:
			d.Cells = true
		}
	}
}

// positionsPerCombination measures, early in a search, how many positions share their tags and numbers.
func (a *approach) positionsPerCombination(s *explore.Search) float64 {
	n := min(s.Len(), 4096, 1+surveyWork/a.game.Size())
	early := a.newSurvey()
	for i := range n {
		early.note(a.game.Census(s.Key(i)))
	}
	return float64(n) / float64(max(len(early.wholes), 1))
}
