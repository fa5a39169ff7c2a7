package stepping

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/timeline"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// narrator words the events of a run.
type narrator struct {
	*Running
	print  lang.Printer
	values *lang.Values
	made   [2]map[string]bool // the calls of each system
	parts  [2][]string        // the names of the parts of each system that is a network
}

// valuesOf names the atoms of a run in the order in which they appeared.
func valuesOf(c *engine.Call, r *Running) *lang.Values {
	if r.follows != nil {
		return r.follows.Values
	}
	values := c.Printer().Values()
	for _, given := range r.renamed {
		values.Rename(given.atom, given.name)
	}
	for _, e := range r.Events {
		if e.Kind == step.Start {
			values.Start(e.Value)
		} else if e.Asks != nil {
			wording.AtomNames(e.Value.Atoms(nil), values)
		}
	}
	return values
}

// narratorOf returns a narrator that does not know which calls are matched.
func narratorOf(c *engine.Call, r *Running) narrator {
	n := narrator{Running: r, print: c.Printer(), values: valuesOf(c, r)}
	for system, network := range r.Wirings {
		if network != nil {
			n.parts[system] = wording.PartNames(network)
		}
	}
	return n
}

func newNarrator(c *engine.Call) narrator {
	n := narratorOf(c, PresentRun(c.State))
	n.made = [2]map[string]bool{{}, {}}
	for _, e := range n.Events {
		if e.Kind == step.Call && len(n.Systems) == 2 {
			n.made[e.System][n.values.Call(e.Func, e.Arg)] = true
		}
	}
	return n
}

// sides returns the names of the two sides of a system's ports.
func (n narrator) sides(system int) [2]string { return wording.Sides(n.Systems[system]) }

func (n narrator) port(e step.Event) string {
	from, to := cmp.Or(n.part(e), n.sides(e.System)[0]), n.sides(e.System)[1]
	if e.Kind == step.Link {
		to = n.parts[e.System][e.Peer]
	}
	if e.Shape.IsIncoming() {
		from, to = to, from
	}
	if e.Shape.IsChoice() {
		return from + " chose " + wording.Chosen(e.Value) + onChannel(e)
	}
	return from + " → " + to + onChannel(e) + ": " + n.values.Value(e.Value, e.Shape.Carries())
}

func (n narrator) call(e step.Event) string {
	text := n.byPart(e) + n.values.Outcome(e.Func, e.Arg, e.Value)
	switch {
	case !n.needsMatch(e):
		return text
	case n.isMatched(e):
		return text + "  ✓"
	case e.System == 1:
		return text + "  extra"
	}
	return text + "  owed"
}

// needsMatch reports whether an event is a call that the other system has to make too.
func (n narrator) needsMatch(e step.Event) bool {
	switch {
	case len(n.Systems) == 1 || e.Kind != step.Call:
		return false
	case e.System == 1:
		return e.Func.Role() == kernel.Effect
	}
	return !e.Func.Role().IsPure()
}

func (n narrator) isMatched(e step.Event) bool {
	return n.made[1-e.System][n.values.Call(e.Func, e.Arg)]
}

// unmatched returns the calls of one system that the other has still to make, each once.
func (n narrator) unmatched(system int) (calls []string) {
	seen := map[string]bool{}
	for _, e := range n.Events {
		if e.System != system || !n.needsMatch(e) || n.isMatched(e) {
			continue
		}
		call := n.values.Call(e.Func, e.Arg)
		if !seen[call] {
			seen[call], calls = true, append(calls, call)
		}
	}
	return calls
}

func describeRead(values *lang.Values, e step.Event) string {
	return wording.Read(values, e.Func, e.Arg, e.Value)
}

// states returns a loop state: in two pieces for a composition.
func (n narrator) states(e step.Event) []string {
	if parts := n.Parts[e.System]; parts[0] != nil {
		return []string{n.values.State(e.Value.First(), parts[0]), n.values.State(e.Value.Second(), parts[1])}
	}
	return []string{n.values.State(e.Value, n.Systems[e.System])}
}

func (n narrator) event(e step.Event) string {
	switch e.Kind {
	case step.Start:
		return "start from " + n.values.Value(e.Value, e.Asks)
	case step.Call:
		return n.call(e)
	case step.Read:
		return n.byPart(e) + describeRead(n.values, e)
	case step.Port, step.Link:
		return n.port(e)
	}
	states := n.states(e)
	for i, state := range states {
		states[i] = strings.ReplaceAll(state, "\n", ", ")
		if len(states) == 2 {
			states[i] = n.sides(e.System)[i] + " stores " + states[i]
		} else {
			states[i] = "stores " + states[i]
		}
	}
	return strings.Join(states, "; ")
}

// outlook is what lies ahead of a run.
type outlook struct {
	Next     string        `json:"next"`
	Choices  []string      `json:"choices,omitempty"`
	Owed     []string      `json:"owed,omitempty"`
	Extra    []string      `json:"extra,omitempty"`
	Ignores  []string      `json:"ignores,omitempty"`
	Bound    int           `json:"bound,omitempty"`    // :step takes a number below this
	Open     bool          `json:"open,omitempty"`     // any value can be given
	Unlisted bool          `json:"unlisted,omitempty"` // the choices are too many to list
	AtStart  bool          `json:"atStart,omitempty"`  // there is no move to take back
	Timeline timeline.Lazy `json:"timeline,omitzero"`
	names    []string      // of the systems
}

func (n narrator) outlook() (o outlook) {
	o.names, o.Owed, o.Extra = n.Names, n.unmatched(0), n.unmatched(1)
	o.AtStart, o.Timeline = n.previous == nil, n.timeline()
	e := n.Next
	if e == nil {
		o.Next = fmt.Sprintf("no call comes in the next %d cycles", step.Sight)
		return o
	}
	name := n.actor(*e)
	switch {
	case e.Kind == step.Start:
		o.Next = "you give the initial parameter"
	case e.Kind == step.Call && e.Asks == nil:
		o.Next = name + " calls " + n.values.Call(e.Func, e.Arg) + ", whose outcome is known"
	case e.Kind == step.Call:
		o.Next = name + " calls " + n.values.Call(e.Func, e.Arg)
	case e.Kind == step.Read:
		o.Next = name + " reads " + wording.Cell(n.values, e.Func, e.Arg)
	case e.Shape.IsChoice():
		o.Next = name + " offers you a choice" + onChannel(*e)
		o.Choices = []string{"left:  " + n.print.Shape(e.Shape.Next(kernel.Left)), "right: " + n.print.Shape(e.Shape.Next(kernel.Right))}
		return o
	default:
		o.Next = name + " takes an input of " + n.print.Type(e.Asks) + onChannel(*e)
		o.Open = e.Asks.Kind() == kernel.OpaqueType
	}
	if e.Asks == nil || n.follows != nil {
		return o
	}
	if e.Asks.Kind() == kernel.FinType {
		o.Next += fmt.Sprintf("; give :step a number from 0 to %d", e.Asks.Bound()-1)
		o.Bound = e.Asks.Bound()
		return o
	}
	const mostListed = 1000
	count, err := e.Asks.Variants()
	if err != nil || count > mostListed {
		o.Next += "; its variants are too many to list, so give :step a value"
		o.Unlisted = true
	}
	for i := 0; i < count && count > 1 && count <= mostListed; i++ {
		values := n.values.Branch()
		o.Choices = append(o.Choices, values.Value(e.Asks.Variant(i, n.Fresh()), e.Asks))
	}
	return o
}

func (o outlook) Show(p *view.Page) {
	if len(o.Owed) > 0 {
		p.Verdict(view.Doubt, "owed:", " %s has not yet called %s.", o.names[1], wording.Brief(o.Owed, 4, ", "))
	}
	if len(o.Extra) > 0 {
		p.Verdict(view.Doubt, "extra:", " %s has not yet called %s.", o.names[0], wording.Brief(o.Extra, 4, ", "))
	}
	if o.Ignores != nil {
		p.Hint("%s", wording.LawlessNote(o.Ignores))
	}
	p.Verdict(view.Accent, "next:", " %s", o.Next)
	t := &view.Table{Indent: 2}
	if o.Open {
		t.Add(":step", "a new value")
		t.Add(":step NAME", "one that the run has seen")
	}
	for i, choice := range o.Choices {
		t.Add(":step "+strconv.Itoa(i+1), choice)
	}
	p.Table(t)
}

type moveResult struct {
	Events []eventView `json:"events"`
	outlook
	two bool
}

type eventView struct {
	Cycle   int    `json:"cycle"`
	System  string `json:"system"`
	Text    string `json:"text"`
	Part    string `json:"part,omitempty"`
	Channel string `json:"channel,omitempty"`
}

// move returns the events of the present run from one on, and what lies ahead.
func move(c *engine.Call, from int) moveResult {
	n := newNarrator(c)
	r := moveResult{Events: []eventView{}, outlook: n.outlook(), two: len(n.Systems) == 2}
	for _, e := range n.Events[from:] {
		if e.Kind != step.End || !n.isNetwork(e.System) {
			r.Events = append(r.Events, eventView{e.Cycle, n.Names[e.System], n.event(e), n.part(e), e.Channel})
			continue
		}
		for _, h := range n.holdings(e) {
			r.Events = append(r.Events, eventView{Cycle: e.Cycle, System: n.Names[e.System], Text: h.part + " stores " + h.state, Part: h.part})
		}
	}
	return r
}

func (r moveResult) Show(p *view.Page) {
	t := &view.Table{}
	for i, e := range r.Events {
		cycle, system := "", ""
		if i == 0 || e.Cycle != r.Events[i-1].Cycle {
			cycle = strings.Replace("cycle "+wording.CycleLabel(e.Cycle), "cycle init", "init", 1)
		}
		if r.two && (cycle != "" || e.System != r.Events[i-1].System) {
			system = e.System
		}
		t.Add(cycle, system, e.Text)
	}
	p.Table(t)
	r.outlook.Show(p)
}

type traceResult struct {
	Columns  []string      `json:"columns"`
	Rows     [][]string    `json:"rows"`
	Channels []channelView `json:"channels,omitempty"`
	VCD      string        `json:"vcd,omitempty"` // the file that was written
	outlook
}

func (r traceResult) Show(p *view.Page) {
	t := view.NewTable(r.Columns...)
	for _, row := range r.Rows {
		if strings.Join(row[1:], "") != "" {
			t.Add(row...)
		}
	}
	p.Table(t)
	showChannels(p, r.Channels)
	if r.VCD != "" {
		p.Text("Wrote %s.", r.VCD)
	}
	r.outlook.Show(p)
}

func trace(c *engine.Call) (engine.Result, error) {
	if err := needRun(c); err != nil {
		return nil, err
	}
	n := newNarrator(c)
	r := traceResult{Columns: []string{"cycle", n.sides(0)[0] + " holds", "ports", "calls"}, Rows: [][]string{}, outlook: n.outlook()}
	r.Ignores, r.Channels = n.ignoredLaws(c), n.channels()
	if sides := n.sides(0); len(n.Systems) == 2 {
		r.Columns = []string{"cycle", n.Names[0], n.Names[1]}
	} else if n.Parts[0][0] != nil {
		r.Columns = []string{"cycle", sides[0] + " holds", sides[1] + " holds", "ports", "calls"}
	} else if n.isNetwork(0) {
		r.Columns = []string{"cycle", "parts hold", "channels", "calls"}
	}
	var cells [][][]string // by cycle and column
	size, last := 0, len(r.Columns)-1
	add := func(cycle, column int, text string) {
		for len(cells) <= cycle {
			cells = append(cells, append([][]string{{wording.CycleLabel(len(cells))}}, make([][]string, last)...))
		}
		cells[cycle][column], size = append(cells[cycle][column], text), size+len(text)
	}
	traffic := n.traffic()
	for _, e := range n.Events {
		switch {
		case size > engine.MaxOutput:
			return nil, engine.OutputLimit()
		case n.isNetwork(e.System) && e.Channel != "":
			column := last - 1
			if len(n.Systems) == 2 {
				column = 1 + e.System
			}
			if line := traffic.take(e); line != "" {
				add(e.Cycle, column, line)
			}
		case len(n.Systems) == 2 && e.Func != nil:
			add(e.Cycle, 1+e.System, n.event(e))
		case len(n.Systems) == 2 && e.Kind == step.End && e.Cycle > 0 && (len(cells) <= e.Cycle || cells[e.Cycle][1+e.System] == nil):
			add(e.Cycle, 1+e.System, "-")
		case len(n.Systems) == 2:
		case e.Func != nil:
			add(e.Cycle, last, n.event(e))
		case e.Kind == step.Port:
			add(e.Cycle, last-1, n.port(e))
		case e.Kind == step.End && n.isNetwork(0):
			for _, h := range n.holdings(e) {
				add(e.Cycle+1, 1, h.part+": "+h.state)
			}
		case e.Kind == step.End:
			for i, state := range n.states(e) {
				add(e.Cycle+1, 1+i, state)
			}
		}
	}
	for _, cycle := range cells {
		var row []string
		for _, lines := range cycle {
			row = append(row, strings.Join(lines, "\n"))
		}
		r.Rows = append(r.Rows, row)
	}
	var err error
	r.VCD, err = n.writeWaveform(c)
	return r, err
}
