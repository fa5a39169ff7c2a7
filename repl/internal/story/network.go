package story

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/wording"
)

// Network is what the parts of a network do in a counterexample.
type Network struct {
	name   string
	wiring *kernel.Wiring
	parts  []string
	found  *verify.Counterexample
	cycles []networkCycle // the initialization first
	loop   int            // after the last cycle, the network goes on from this one
}

// networkCycle is what the parts do in one cycle.
type networkCycle struct {
	calls     []partCall
	callers   map[action][]int // each part once
	crossings []kernel.Crossing
}

type partCall struct {
	part int
	verify.Step
}

// FollowParts runs the parts of a system side by side, for as long as its run
// in a counterexample. It returns nil if the system is no network.
func FollowParts(side Side, run verify.Run, found *verify.Counterexample) (n *Network, err error) {
	wiring := side.System.Wiring()
	if wiring == nil {
		return nil, nil
	}
	n = &Network{name: side.Name, wiring: wiring, parts: wording.PartNames(wiring), found: found, loop: run.Loop}
	var state *kernel.Value
	for cycle := range run.Cycles {
		n.cycles = append(n.cycles, networkCycle{callers: map[action][]int{}})
		if cycle == 0 {
			state, err = wiring.Start(found.Start, n.call)
		} else {
			state, err = wiring.Cycle(state, n.call, n.cross)
		}
		if err != nil {
			return nil, err
		}
	}
	return n, nil
}

// call is the oracle of the last cycle.
func (n *Network) call(part int, f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
	result := n.found.Outcome(f, arg)
	if result == nil {
		return nil, errNoOutcome
	}
	cycle, made := &n.cycles[len(n.cycles)-1], action{f.Symbol(), arg.Key()}
	if !slices.Contains(cycle.callers[made], part) {
		cycle.callers[made] = append(cycle.callers[made], part)
		cycle.calls = append(cycle.calls, partCall{part, verify.Step{Func: f, Arg: arg, Result: result}})
	}
	return result, nil
}

// cross is the watcher of the last cycle.
func (n *Network) cross(c kernel.Crossing) (*kernel.Value, error) {
	cycle := &n.cycles[len(n.cycles)-1]
	cycle.crossings = append(cycle.crossings, c)
	return c.Value, nil
}

// Callers names the parts that make a call in a cycle. For a nil Network it returns "".
func (n *Network) Callers(cycle int, f *kernel.Func, arg *kernel.Value) string {
	if n == nil || cycle >= len(n.cycles) {
		return ""
	}
	var names []string
	for _, part := range slices.Sorted(slices.Values(n.cycles[cycle].callers[action{f.Symbol(), arg.Key()}])) {
		names = append(names, n.parts[part])
	}
	return wording.Brief(names, 3, ", ")
}

// Credit puts the callers, if there are any, before a line about their call.
func Credit(callers, line string) string {
	if callers == "" {
		return line
	}
	return callers + ": " + line
}

// Occasion says when a call is made, and by which callers, if there are any.
func Occasion(cycle int, callers string) string {
	if callers == "" {
		return wording.When(cycle)
	}
	return wording.When(cycle) + ", in " + callers
}

// registers returns the names of the registers of each part, as in Memory.cells.
func (n *Network) registers() [][]string {
	registers := make([][]string, len(n.parts))
	for i, part := range n.wiring.Parts {
		for _, name := range part.Registers() {
			registers[i] = append(registers[i], n.parts[i]+"."+name)
		}
	}
	return registers
}

// Record is a [Network] as JSON.
type Record struct {
	Side      string           `json:"side"`
	Parts     []string         `json:"parts"`
	Calls     []callRecord     `json:"calls"`
	Crossings []crossingRecord `json:"crossings"`
}

type callRecord struct {
	Cycle int    `json:"cycle"`
	Part  string `json:"part"`
	Text  string `json:"text"`
}

type crossingRecord struct {
	Cycle   int    `json:"cycle"`
	Channel string `json:"channel"`
	From    string `json:"from"`
	To      string `json:"to"`
	Text    string `json:"text"`
}

// Record lists every call and crossing. Side says which of the two systems the network is.
func (n *Network) Record(side string, values *lang.Values) *Record {
	r := &Record{Side: side, Parts: n.parts, Calls: []callRecord{}, Crossings: []crossingRecord{}}
	for i, cycle := range n.cycles {
		for _, call := range cycle.calls {
			r.Calls = append(r.Calls, callRecord{i, n.parts[call.part], values.Outcome(call.Func, call.Arg, call.Result)})
		}
		for _, c := range cycle.crossings {
			r.Crossings = append(r.Crossings, crossingRecord{i, c.Channel, n.parts[c.Part], n.parts[c.Peer], wording.Carried(c.Port, c.Value, values)})
		}
	}
	return r
}
