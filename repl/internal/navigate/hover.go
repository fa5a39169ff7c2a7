package navigate

import (
	"context"
	"slices"
	"strings"

	"sysrepl/internal/info"
	"sysrepl/lang"
)

// Hover is what is to be said of a stretch of the file.
type Hover struct {
	At   Place
	Code string // in the language
	Doc  string // plain prose
}

// Hover describes the name, or else the smallest expression, at an offset.
func (ix *Index) Hover(offset int) (Hover, bool) {
	s := ix.latest(offset)
	if s == nil {
		return Hover{}, false
	}
	x, isExpr := smallest(ix.inspect(s).Exprs, offset)
	if _, use, ok := ix.useAt(offset); ok && (offset < use.At.End || !isExpr) {
		h := Hover{At: use.At, Code: use.Symbol.Describe(), Doc: use.Symbol.Doc}
		if isExpr && x.At == use.At && strings.Contains(h.Code, " '") && !isLocal(use.Symbol) {
			if here := x.Describe(); !strings.HasSuffix(h.Code, here) {
				h.Code += "\n-- here: " + here
			}
		}
		return h, true
	}
	if !isExpr {
		return Hover{}, false
	}
	written := lang.Span{Source: ix.src, Start: x.At.Start, End: x.At.End}.Brief()
	if x.IsHole {
		if goal, ok := s.goal(written); ok {
			return Hover{At: x.At, Code: goalText(goal), Doc: advice(goal)}, true
		}
	}
	described := x.Describe()
	if strings.HasPrefix(described, "type ") || strings.HasPrefix(described, "shape ") {
		return Hover{At: x.At, Code: described}, true
	}
	return Hover{At: x.At, Code: written + " : " + described}, true
}

// smallest returns the shortest expression that has the character at an offset.
func smallest(all []info.Expression, offset int) (best info.Expression, found bool) {
	for _, x := range all {
		if x.At.Start <= offset && offset < x.At.End && (!found || x.At.End-x.At.Start < best.At.End-best.At.Start) {
			best, found = x, true
		}
	}
	return best, found
}

// goal returns the goal of a hole as :goals has it, if the statement has no error.
func (s *statement) goal(hole string) (lang.Goal, bool) {
	if len(s.Declared()) == 0 {
		return lang.Goal{}, false
	}
	after, changes, err := s.env.Declare(context.Background(), s.Statement)
	if err != nil {
		return lang.Goal{}, false
	}
	goals, _ := after.Goals(context.Background()) // without them, the hole is described as any expression is
	i := slices.IndexFunc(goals, func(g lang.Goal) bool { return g.Name == lang.Canonical(hole) && g.In == changes[0].Name })
	if i < 0 {
		return lang.Goal{}, false
	}
	return goals[i], true
}

func goalText(g lang.Goal) string {
	lines := []string{g.Name + " : " + g.Type}
	if g.Type == "" {
		lines = []string{g.Name + " : the rest of the cycle", "-- serves " + g.Shape}
		if g.Holds != "" {
			lines = append(lines, "-- holds "+g.Holds)
		}
		lines = append(lines, "-- stores "+g.Stores)
	}
	return strings.Join(append(lines, g.Variables...), "\n")
}

func advice(g lang.Goal) string {
	if len(g.Fits) == 0 {
		return ""
	}
	return "What fits: " + strings.Join(g.Fits, ", ")
}
