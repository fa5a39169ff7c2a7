package timeline

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/repl/internal/wording"
)

// Register is a piece of a loop state.
type Register struct {
	Name    string `json:"name"` // with its part before it, as in Sink.luck
	Value   string `json:"value"`
	Changed bool   `json:"changed,omitempty"` // since the cycle before
}

// Held is what a register holds.
type Held struct {
	Name  string
	Value *kernel.Value
	Type  *kernel.Type
}

// Registers splits a loop state of s, through its networks and compositions. A state whose
// pieces have no names is one register. Those that can hold nothing are left out.
func Registers(s *kernel.System, state *kernel.Value) []Held {
	return slices.DeleteFunc(registersOf("", s, state), func(h Held) bool { return h.Value.Kind() == kernel.UnitValue })
}

func registersOf(owner string, s *kernel.System, state *kernel.Value) (all []Held) {
	if network := s.Wiring(); network != nil {
		names := wording.PartNames(network)
		for i, piece := range network.Split(state) {
			all = append(all, registersOf(within(owner, names[i]), network.Parts[i], piece)...)
		}
		return all
	}
	if a, b, ok := s.Parts(); ok {
		names := wording.Sides(s)
		return append(registersOf(within(owner, names[0]), a, state.First()), registersOf(within(owner, names[1]), b, state.Second())...)
	}
	t, names := s.State(), s.Registers()
	if len(names) == 0 {
		names = []string{"state"}
	}
	for ; len(names) > 1; state, t, names = state.Second(), t.Right(), names[1:] {
		all = append(all, Held{within(owner, names[0]), state.First(), t.Left()})
	}
	return append(all, Held{within(owner, names[0]), state, t})
}

func within(owner, name string) string {
	if owner == "" {
		return name
	}
	return owner + "." + name
}

// stored returns the loop state of a system at the end of a cycle, or nil if that has not come.
func (w *writer) stored(system, cycle int) *kernel.Value {
	events := w.cycles[cycle][system]
	if len(events) == 0 || events[len(events)-1].Kind != step.End {
		return nil
	}
	return events[len(events)-1].Value
}

func (w *writer) addRegisters(turn *Turn, system, cycle int) {
	state := w.stored(system, cycle)
	if state == nil {
		return
	}
	turn.Ended = true
	now := Registers(w.Run.Systems[system], state)
	before := now
	if cycle > 0 {
		before = Registers(w.Run.Systems[system], w.stored(system, cycle-1))
	}
	turn.Omitted += max(0, len(now)-mostLines)
	for i, held := range now[:min(len(now), mostLines)] {
		turn.Registers = append(turn.Registers, Register{
			Name: w.spend(held.Name), Value: w.spend(w.Values.Value(held.Value, held.Type)),
			Changed: held.Value.Key() != before[i].Value.Key(),
		})
		w.noteAtoms(held.Value)
	}
}
