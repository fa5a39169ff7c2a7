package synth

import (
	"context"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// The game is that of the paper: the plant has to make every call of the specification, and may make any other.
// Pure and fair functions and laws can only make the real problem easier, and effects can only make it harder.

// withoutRoles gives the calls of some netlists functions with the role of the paper. It returns the real function for each of those.
func withoutRoles(nets ...*netlist.Netlist) (originals map[*kernel.Symbol]*kernel.Func, err error) {
	originals = map[*kernel.Symbol]*kernel.Func{}
	plain := map[*kernel.Symbol]*kernel.Func{}
	for _, n := range nets {
		for i := range n.Nodes {
			f := n.Nodes[i].Func
			if f == nil || f.Role() == kernel.Required {
				continue
			}
			if plain[f.Symbol()] == nil {
				standIn, err := kernel.NewOpaque(f.Symbol().Name(), f.Dom(), f.Cod())
				if err != nil {
					return nil, err
				}
				plain[f.Symbol()], originals[standIn.Symbol()] = standIn, f
			}
			n.Nodes[i].Func = plain[f.Symbol()]
		}
	}
	return originals, nil
}

func hasRole(funcs []*kernel.Func, role kernel.Role) bool {
	return slices.ContainsFunc(funcs, func(f *kernel.Func) bool { return f.Role() == role })
}

// weaken takes back what an answer rules out, if a pure function, a fair one or a law might allow it.
func (p problem) weaken(ctx context.Context, a *Answer) error {
	spec, plant, err := kernel.GroundTogether(p.spec, p.plant)
	if err != nil {
		return err
	}
	ctx = context.WithoutCancel(ctx) // an answer that was cut short may rule things out too
	wanted, err := netlist.Compile(ctx, spec)
	if err != nil {
		return err
	}
	offered, err := netlist.Compile(ctx, plant)
	if err != nil {
		return err
	}
	fewerRuns := len(p.Laws) > 0 || hasRole(wanted.Funcs(), kernel.Fair) || hasRole(offered.Funcs(), kernel.Fair)
	fewerCalls := hasRole(wanted.Funcs(), kernel.Pure) && a.Missing == nil
	if !fewerRuns && !fewerCalls {
		return nil
	}
	a.Strict, a.Searched, a.Least = true, nil, false
	if a.Verdict == None {
		a.Result = Result{Verdict: Unknown, States: a.States, Stopped: a.Stopped}
		a.NoneStrict = a.Stopped == nil
	}
	return nil
}
