package model

import (
	"errors"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/finite"
	"sysrepl/kernel/internal/game"
)

// Space is all the models of the laws that have certain sizes.
type Space struct {
	Sizes  finite.Sizes
	Models []*finite.Model // some of them

	finder *Finder
	laws   formula
	cells  []*cell
	index  map[place]*cell
	work   int
}

// cell is one row of a table, whose result is to be chosen.
type cell struct {
	choice
	call    game.Step
	results []*kernel.Value
}

type place struct {
	function *kernel.Symbol
	argument string
}

// These bound what one space, and one search in it, may cost.
const (
	mostWork      = 150_000
	mostConflicts = 2000
)

var errGaveUp = errors.New("the laws have too many instances")

func (f *Finder) newSpace(sizes finite.Sizes) (*Space, error) {
	s := &Space{Sizes: sizes, finder: f, index: map[place]*cell{}}
	for _, function := range f.Funcs {
		if err := s.addTable(function); err != nil {
			return nil, err
		}
	}
	for _, law := range f.laws {
		left, _ := law.Sides()
		instances, err := sizes.Elements(left.Dom())
		if err != nil {
			return nil, err
		}
		for _, instance := range instances {
			if err := s.addInstance(law, instance); err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

func (s *Space) charge(work int) error {
	s.work += work
	if s.work > mostWork || !s.finder.spend(work) {
		return errGaveUp
	}
	return nil
}

func (s *Space) addTable(f *kernel.Func) error {
	args, err := s.Sizes.Elements(f.Dom())
	if err != nil {
		return err
	}
	results, err := s.Sizes.Elements(f.Cod())
	if err != nil {
		return err
	}
	for _, arg := range args {
		if err := s.charge(1 + len(results)*len(results)/4); err != nil {
			return err
		}
		c := &cell{choice: s.laws.newChoice(len(results)), call: game.Step{Func: f, Arg: arg}, results: results}
		s.cells, s.index[place{f.Symbol(), arg.Key()}] = append(s.cells, c), c
	}
	return nil
}

// addInstance evaluates a law in each way that the results of its calls can be
// chosen, and forbids the ways in which its sides differ.
func (s *Space) addInstance(law *kernel.Law, instance *kernel.Value) error {
	var read []*cell
	var taken []int // for each cell that is read; it counts up like an odometer
	oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		c := s.index[place{f.Symbol(), arg.Key()}]
		if c == nil {
			return nil, errGaveUp
		}
		i := slices.Index(read, c)
		if i < 0 {
			i, read = len(read), append(read, c)
		}
		if i == len(taken) {
			taken = append(taken, 0)
		}
		return c.results[taken[i]], nil
	}
	for {
		read = read[:0]
		holds, err := finite.Holds(law, instance, oracle)
		if err != nil {
			return err
		}
		if err := s.charge(1); err != nil {
			return err
		}
		if !holds {
			clause := make([]int, len(read))
			for i, c := range read {
				clause[i] = -c.is(taken[i])
			}
			s.laws.add(clause...)
		}
		last := len(read) - 1
		for last >= 0 && taken[last] == read[last].count-1 {
			last--
		}
		if last < 0 {
			return nil
		}
		taken = taken[:last+1]
		taken[last]++
	}
}

// Cost returns about how much work it is to find one more model.
func (s *Space) Cost() int { return 20 + len(s.laws.clauses)/2 }

// AddModel looks for a random model, and reports whether it has found one.
func (s *Space) AddModel() bool {
	solution := s.finder.solve(&s.laws, mostConflicts)
	if solution != nil {
		s.Models = append(s.Models, s.model(solution))
	}
	return solution != nil
}

func (s *Space) model(solution []bool) *finite.Model {
	rows := make([]game.Step, len(s.cells))
	for i, c := range s.cells {
		rows[i] = c.call
		rows[i].Result = c.results[c.taken(solution)]
	}
	return finite.NewModel(s.Sizes, rows)
}
