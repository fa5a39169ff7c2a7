package model

import (
	"sync"

	"github.com/crillab/gophersat/solver"
)

// formula is a set of clauses. A literal is the number of a variable, from 1, or its negative.
type formula struct {
	variables int
	clauses   [][]int
}

// choice is some consecutive variables, of which exactly one is true.
type choice struct{ first, count int }

// is returns the literal that says that alternative n is taken.
func (c choice) is(n int) int { return c.first + n }

// taken returns the alternative that a solution takes.
func (c choice) taken(solution []bool) int {
	for n := range c.count {
		if solution[c.is(n)] {
			return n
		}
	}
	return 0
}

func (f *formula) add(clause ...int) { f.clauses = append(f.clauses, clause) }

func (f *formula) newVariable() int {
	f.variables++
	return f.variables
}

func (f *formula) newChoice(count int) choice {
	c := choice{f.variables + 1, count}
	f.variables += count
	var some []int
	for n := range count {
		some = append(some, c.is(n))
		for earlier := range n {
			f.add(-c.is(earlier), -c.is(n))
		}
	}
	f.add(some...)
	return c
}

// oneAtATime is held while a solver runs, since all of them share a buffer inside the library.
var oneAtATime sync.Mutex

// solve returns the value of each variable by its number, or nil. The variables are
// renamed and negated at random, so that each call may give another solution.
func (f *Finder) solve(problem *formula, mostConflicts int) []bool {
	names := f.random.Perm(problem.variables)
	for i := range names {
		names[i] = (names[i] + 1) * (1 - 2*f.random.IntN(2))
	}
	clauses := make([][]int, len(problem.clauses))
	for i, clause := range problem.clauses {
		clauses[i] = make([]int, len(clause))
		for j, literal := range clause {
			if literal > 0 {
				clauses[i][j] = names[literal-1]
			} else {
				clauses[i][j] = -names[-literal-1]
			}
		}
	}
	if !f.spend(20 + len(clauses)/2) {
		return nil
	}
	s := solver.New(solver.ParseSliceNb(clauses, problem.variables))
	conflicts := 0
	solved := run(s, func() bool {
		conflicts++
		return f.spend(4+len(clauses)/1000) && conflicts < mostConflicts
	})
	if !solved {
		return nil
	}
	values, solution := s.Model(), make([]bool, 1+problem.variables)
	for i, name := range names {
		solution[i+1] = values[max(name, -name)-1] == (name > 0)
	}
	return solution
}

// run reports whether the solver finds a solution. It asks more after each conflict.
//
// The library has no way to stop a solver. But it can send each clause that it
// learns on a channel, and closing that makes the next send panic, which ends it.
func run(s *solver.Solver, more func() bool) (solved bool) {
	oneAtATime.Lock()
	defer oneAtATime.Unlock()
	learnt, done := make(chan string), make(chan solver.Status)
	s.Certified, s.CertChan = true, learnt
	go func() {
		status := solver.Indet
		defer func() {
			_ = recover()
			done <- status
		}()
		status = s.Solve()
	}()
	for {
		select {
		case status := <-done:
			return status == solver.Sat
		case <-learnt:
			if !more() {
				close(learnt)
				<-done
				return false
			}
		}
	}
}
