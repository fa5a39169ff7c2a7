package timeline

import (
	"cmp"
	"slices"

	"sysrepl/kernel/step"
	"sysrepl/repl/internal/wording"
)

// Kind tells events apart.
type Kind string

// The kinds of events.
const (
	Start    Kind = "start"    // the initial parameter is given
	Call     Kind = "call"     // of an opaque function
	Read     Kind = "read"     // of a cell of an unknown map
	Crossing Kind = "crossing" // a value or a choice crosses a port or a channel
)

// Mark says how a call stands to those of the other system. Most calls have none.
type Mark string

// The marks of calls.
const (
	Matched Mark = "matched" // the other system has made it too
	Owed    Mark = "owed"    // the implementation has yet to make it
	Missed  Mark = "missed"  // the implementation never makes it
	Extra   Mark = "extra"   // it is an effect that the specification has not made
	Nearest Mark = "nearest" // of this system's calls, it is most like the one that a counterexample is about
)

// Event is one thing that a system does.
type Event struct {
	Kind    Kind   `json:"kind"`
	Text    string `json:"text"`
	Part    string `json:"part,omitempty"` // of a network, which makes the call
	From    string `json:"from,omitempty"` // of a crossing
	To      string `json:"to,omitempty"`
	Channel string `json:"channel,omitempty"`
	Mark    Mark   `json:"mark,omitempty"`
}

// addEvents lists the events of a turn. A call that is repeated in it is listed once.
func (w *writer) addEvents(turn *Turn, system int, events []step.Event) {
	var parts []string
	if network := w.Run.Wirings[system]; network != nil {
		parts = wording.PartNames(network)
	}
	for _, e := range events {
		var mark Mark
		if e.Kind == step.Call {
			mark = w.Mark(e)
		}
		// What a counterexample is about has room of its own.
		isWanted := (mark == Missed || mark == Extra || mark == Nearest) && len(turn.Events) < 2*mostLines
		switch {
		case e.Kind == step.End:
		case len(turn.Events) >= mostLines && !isWanted:
			turn.Omitted++
		default:
			event := w.event(e, parts)
			event.Mark = mark
			w.noteAtoms(e.Value)
			if e.Arg != nil {
				w.noteAtoms(e.Arg)
			}
			if event.Kind != Call || !slices.Contains(turn.Events, event) {
				turn.Events = append(turn.Events, event)
			}
		}
	}
}

// event words e. Parts has the names of the parts of its system, if that is a network.
func (w *writer) event(e step.Event, parts []string) Event {
	if e.Kind == step.Start {
		return Event{Kind: Start, Text: w.spend(w.Values.Value(e.Value, e.Asks))}
	}
	part := ""
	if parts != nil {
		part = w.spend(parts[e.Part])
	}
	switch e.Kind {
	case step.Call:
		return Event{Kind: Call, Part: part, Text: w.spend(w.Values.Outcome(e.Func, e.Arg, e.Value))}
	case step.Read:
		return Event{Kind: Read, Part: part, Text: w.spend(wording.Read(w.Values, e.Func, e.Arg, e.Value))}
	}
	sides := wording.Sides(w.Run.Systems[e.System])
	from, to := cmp.Or(part, sides[0]), sides[1]
	if e.Kind == step.Link {
		to = parts[e.Peer]
	}
	if e.Shape.IsIncoming() {
		from, to = to, from
	}
	carried := wording.Carried(e.Shape, e.Value, w.Values)
	return Event{Kind: Crossing, From: w.spend(from), To: w.spend(to), Channel: w.spend(e.Channel), Text: w.spend(carried)}
}
