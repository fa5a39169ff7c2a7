package model

import "testing"

// No solver that learns clauses can show soon that 21 pigeons do not fit in 20 holes.
func TestSolverStopsAtItsBudget(t *testing.T) {
	const holes = 20
	var problem formula
	var pigeons []choice
	for range holes + 1 {
		pigeon := problem.newChoice(holes)
		for _, other := range pigeons {
			for hole := range holes {
				problem.add(-pigeon.is(hole), -other.is(hole))
			}
		}
		pigeons = append(pigeons, pigeon)
	}
	asked := 0
	finder := NewFinder(nil, func(int) bool {
		asked++
		return asked < 100
	})
	if finder.solve(&problem, 1<<30) != nil || asked != 100 {
		t.Errorf("the solver went on for %d conflicts", asked)
	}
}
