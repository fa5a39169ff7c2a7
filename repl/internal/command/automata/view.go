package automata

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/automaton"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// Result is an automaton as the user sees it.
type Result struct {
	States      []stateView      `json:"states"`
	Transitions []transitionView `json:"transitions"`
	Lowered     bool             `json:"lowered,omitempty"`
	Ignores     []string         `json:"ignores,omitempty"`
	Dot         string           `json:"dot,omitempty"` // its picture, if it is small enough to have one
	stage       Stage
	grounded    bool
	legend      string
	entries     []string // how the parameter enters a minimized automaton, where that is not plain
}

type stateView struct {
	Name        string         `json:"name"`
	Role        string         `json:"role"`
	Variables   []variableView `json:"variables"`
	Guaranteed  []string       `json:"guaranteed,omitempty"`
	Ahead       []string       `json:"ahead,omitempty"`
	transitions []transitionView
	base        int // of the extension: the state that this one stands for
}

type variableView struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

type transitionView struct {
	From     string       `json:"from"`
	Function string       `json:"function,omitempty"`
	Argument string       `json:"argument,omitempty"`
	Targets  []targetView `json:"targets"`
	call     string
}

type targetView struct {
	To        string   `json:"to"`
	Arguments []string `json:"arguments"`
	Result    string   `json:"result,omitempty"`
}

func (s stateView) String() string {
	var names []string
	for _, v := range s.Variables {
		names = append(names, v.Name)
	}
	return wording.Applied(s.Name, names)
}

func stateNames(a *automaton.Automaton, at Stage) []string {
	names, copies := make([]string, len(a.States)), map[int]int{}
	for i, q := range a.States {
		names[i] = wording.StateName(i)
		if at == Extended && q.Base != i {
			copies[q.Base]++
			names[i] = fmt.Sprintf("%s_%d", wording.StateName(q.Base), copies[q.Base])
		}
	}
	return names
}

func describeAutomaton(c *engine.Call, a *automaton.Automaton, at Stage, grounded bool) (*Result, error) {
	r := &Result{Transitions: []transitionView{}, Lowered: a.Lowered, stage: at, grounded: grounded}
	names, values := stateNames(a, at), c.Printer().PaperValues()
	for i, q := range a.States {
		if i%1024 == 1023 && c.Ctx.Err() != nil {
			return nil, c.Ctx.Err()
		}
		r.States = append(r.States, describeState(c, q, names[i], names, values))
		if at != Elaborated && q.Role == automaton.SystemState {
			r.States[i].Role = "inner"
		}
		r.Transitions = append(r.Transitions, r.States[i].transitions...)
	}
	for _, i := range a.Initial {
		r.States[i].Role = "initial"
	}
	slices.SortStableFunc(r.States, func(a, b stateView) int { return a.base - b.base })
	for v, args := range a.InitialArgs {
		var components []string
		plain := true
		for i, component := range args {
			components, plain = append(components, fmt.Sprintf("#%d", component)), plain && i == component
		}
		if !plain || len(a.Initial) > 1 {
			r.entries = append(r.entries, fmt.Sprintf("Variant %d of the parameter starts in %s; #n is its component n.", v, wording.Applied(names[a.Initial[v]], components)))
		}
	}
	r.legend = values.Legend()
	return r, nil
}

func describeState(c *engine.Call, q automaton.State, name string, names []string, values *lang.Values) stateView {
	s := stateView{Name: name, Role: [...]string{"initial", "system", "final", "inner"}[q.Role], Variables: []variableView{}, base: q.Base}
	values.Restart()
	var held []string
	for i, typ := range q.Vars {
		held = append(held, values.Atom(typ, i))
		s.Variables = append(s.Variables, variableView{held[i], c.Printer().Name(typ)})
	}
	for _, g := range q.Guaranteed {
		s.Guaranteed = append(s.Guaranteed, values.Call(g.Func, g.Arg))
	}
	first := len(q.Vars) // the results of the calls made ahead are the last variables
	for _, made := range q.Ahead {
		first -= len(made.Func.Cod().Variant(made.Variant, kernel.Counter(0)).Atoms(nil))
	}
	results := kernel.Counter(first)
	for _, made := range q.Ahead {
		s.Ahead = append(s.Ahead, values.Outcome(made.Func, made.Arg, made.Func.Cod().Variant(made.Variant, results)))
	}
	target := func(e automaton.Edge, scope []string) targetView {
		t := targetView{To: names[e.To], Arguments: make([]string, len(e.Args))}
		for i, arg := range e.Args {
			t.Arguments[i] = scope[arg]
		}
		return t
	}
	for _, g := range q.Groups {
		t := transitionView{From: name, Function: c.Printer().Name(g.Func.Symbol()), Argument: values.Value(g.Arg, g.Func.Dom()), call: values.Call(g.Func, g.Arg)}
		for _, b := range g.Branches {
			fresh, scope := values.Branch(), held[:len(held):len(held)]
			for _, atom := range b.Result.Atoms(nil) {
				scope = append(scope, fresh.Atom(atom.Type(), atom.Number()))
			}
			to := target(b.Edge, scope)
			to.Result = fresh.Value(b.Result, g.Func.Cod())
			t.Targets = append(t.Targets, to)
		}
		s.transitions = append(s.transitions, t)
	}
	for _, e := range q.Epsilon {
		s.transitions = append(s.transitions, transitionView{From: name, Targets: []targetView{target(e, held)}})
	}
	return s
}

// Show writes the text view.
func (r *Result) Show(p *view.Page) {
	calls := 0
	for _, t := range r.Transitions {
		if t.call != "" {
			calls++
		}
	}
	p.Text("%s, %s, %s.", lang.Count(len(r.States), "state"), lang.Count(calls, "transition group"), lang.Count(len(r.Transitions)-calls, "ε-transition"))
	if r.grounded {
		p.Hint(wording.GroundedNote)
	}
	if r.Lowered {
		p.Hint(wording.LoweredNote)
	}
	if r.Ignores != nil {
		p.Hint("%s", wording.PaperNote(r.Ignores))
	}
	t := view.NewTable("", "state", "", "next state", "where")
	for _, s := range r.States {
		s.rows(t)
	}
	p.Table(t)
	for _, entry := range r.entries[:min(len(r.entries), 16)] {
		p.Hint("%s", entry)
	}
	if r.legend != "" {
		p.Hint("Variables: %s", r.legend)
	}
	if r.stage == Extended {
		p.Blank()
		p.Table(r.guarantees())
	}
}

func (s stateView) rows(t *view.Table) {
	role, from := strings.TrimPrefix(s.Role, "inner"), s.String()
	if len(s.transitions) == 0 && s.Role == "final" {
		t.Add(role, from)
	} else if len(s.transitions) == 0 {
		t.Add(role, from, "", "", "no call follows")
	}
	for _, transition := range s.transitions {
		arrow := "↦"
		for _, target := range transition.Targets {
			where := "(ε)"
			if transition.call != "" {
				where = target.Result + " = " + transition.call
			}
			t.Add(role, from, arrow, wording.Applied(target.To, target.Arguments), where)
			role, from, arrow = "", "", ""
		}
	}
}

func (r *Result) guarantees() *view.Table {
	t := view.NewTable("state", "□(q)", "calls made ahead")
	for _, s := range r.States {
		box := ""
		if s.Ahead == nil {
			box = "{" + strings.Join(s.Guaranteed, ", ") + "}"
		}
		t.Add(s.String(), box, strings.Join(s.Ahead, "\n"))
	}
	return t
}
