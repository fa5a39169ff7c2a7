package similarity

import (
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel/verify"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

type laneView struct {
	Functions []string       `json:"functions"`
	Positions []positionView `json:"positions"`
	Converse  bool           `json:"converse,omitempty"` // the specification has to match the effects of the implementation
}

type positionView struct {
	Spec  string     `json:"spec"`
	Impl  string     `json:"impl"`
	Made  []string   `json:"made"`
	Known []string   `json:"known,omitempty"`
	Split string     `json:"split,omitempty"`
	Next  []edgeView `json:"next"`

	owed       []string  // those of Made that are debts
	conditions [2]string // under which each edge is taken, if there is a split
	uses       notation
}

type edgeView struct {
	To       int  `json:"to"`
	Progress bool `json:"progress"`
}

func describeInvariant(c *engine.Call, pair operand.Comparison, lanes []verify.Lane) (views []laneView, err error) {
	values, size := c.Printer().Values(), 0
	for _, lane := range lanes {
		v := laneView{Positions: []positionView{}, Converse: lane.Converse}
		for _, f := range lane.Funcs {
			v.Functions = append(v.Functions, c.Printer().Name(f.Symbol()))
		}
		leader, follower := pair.Spec.System, pair.Impl.System
		if lane.Converse {
			leader, follower = follower, leader
		}
		for i := range lane.Len() {
			values.Restart()
			row := describePosition(lane.Position(i), leader, follower, values)
			if lane.Converse {
				row.Spec, row.Impl = row.Impl, row.Spec
			}
			size += len(row.Spec) + len(row.Impl) + 64*len(row.Made) + 200
			if size > engine.MaxOutput {
				return nil, engine.OutputLimit()
			}
			v.Positions = append(v.Positions, row)
		}
		views = append(views, v)
	}
	return views, nil
}

func showInvariant(p *view.Page, pair operand.Comparison, lanes []laneView) {
	if lanes == nil {
		return
	}
	t := view.NewTable("row", pair.Spec.Name, pair.Impl.Name, "remembered", "go to")
	var uses notation
	for _, lane := range lanes {
		if lane.Converse {
			t.Rule("the converse lane of " + wording.Brief(lane.Functions, 5, ", "))
			uses |= usesLanes | usesConverse
		} else if len(lanes) > 1 {
			t.Rule("the lane of " + wording.Brief(lane.Functions, 5, ", "))
			uses |= usesLanes
		}
		if len(lane.Positions) == 0 {
			t.Add("", "every register and call", "has an equal one, in every cycle")
		}
		for i, row := range lane.Positions {
			t.Add(strconv.Itoa(i), row.Spec, row.Impl, row.remembered(), row.successors())
			uses |= row.uses | usesRows
			if len(row.Next) > 1 && row.Split == "" {
				uses |= usesCases
			}
		}
	}
	p.Table(t)
	for _, line := range uses.legend(pair.Spec.Name, pair.Impl.Name) {
		p.Hint("%s", line)
	}
}

// remembered lists the calls and facts of a position, with its debts last.
func (v positionView) remembered() string {
	made := slices.DeleteFunc(slices.Clone(v.Made), func(call string) bool { return slices.Contains(v.owed, call) })
	return strings.Join(slices.Concat(made, v.Known, v.owed), "\n")
}

// successors lists the rows that can follow a position.
func (v positionView) successors() string {
	var lines []string
	for side, e := range v.Next {
		text := strconv.Itoa(e.To)
		if e.Progress {
			text += " ✓"
		}
		if v.Split != "" {
			text += " if " + v.conditions[side]
		}
		lines = append(lines, text)
	}
	return strings.Join(lines, "\n")
}

// notation is a set of the things in a table that its legend has to explain.
type notation uint16

const (
	usesRows notation = 1 << iota
	usesLanes
	usesConverse
	usesHeld
	usesCalls
	usesTags
	usesSides
	usesCases
	usesBlanks
	usesChoices
	usesGuards
	usesDebts
	usesMaps
)

// legend explains what is in the set, and nothing else.
func (n notation) legend(spec, impl string) (lines []string) {
	for _, entry := range []struct {
		of   notation
		text string
	}{
		{usesRows, "Each row is a position: where both systems stand. A run begins in row 0 and stays within the rows. " + spec + " passes a call only once " +
			impl + " has made it. It moves on at each ✓, and every loop of rows has a ✓. Names such as x0 start afresh in each row."},
		{usesLanes, "A lane is some calls with all that they depend on. Each is proved alone."},
		{usesConverse, "In a converse lane the two swap roles, to show that " + spec + " makes every effect that " + impl + " makes."},
		{usesHeld, "has: the system is starting, or is within a cycle, and still needs these values."},
		{usesCalls, "remembered: calls that " + impl + " has made, and that may be needed again."},
		{usesTags, "?0 is a number, or a value with a tag such as None or Some, that has not been looked at yet."},
		{usesSides, "inl is the first variant of a type, and inr any other."},
		{usesCases, "Where several rows can follow, the next depends on a tag, a number or a comparison."},
		{usesBlanks, "_ is a value that does not matter here."},
		{usesChoices, "x2 = x0 if …, else x1: one row stands for both cases."},
		{usesGuards, "made if …: the call has been made only in that case."},
		{usesDebts, "owed: " + spec + " has gone ahead of this call. Until " + impl + " has made them all, only making the oldest earns a ✓."},
		{usesMaps, "map0[k0] = v0 is a known cell, and map1 = map0[k0 := v0] a map after a write."},
	} {
		if n&entry.of != 0 {
			lines = append(lines, entry.text)
		}
	}
	return lines
}
