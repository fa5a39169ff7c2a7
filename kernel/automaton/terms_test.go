package automaton

import (
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

type fn = *kernel.Func

var (
	id, theta      = kernel.Primitive(kernel.Identity), kernel.Primitive(kernel.Discard)
	pi1, pi2       = kernel.Primitive(kernel.Project1), kernel.Primitive(kernel.Project2)
	kappa1, kappa2 = kernel.Primitive(kernel.Inject1), kernel.Primitive(kernel.Inject2)
	delta1         = kernel.Primitive(kernel.Distribute)
	swap, dup      = pair(pi2, pi1), pair(id, id)
	delta2         = compose(plus(swap, swap), delta1, swap)

	typeA, typeB = opaqueType("A"), opaqueType("B")
	boolean      = kernel.Sum(kernel.Unit(), kernel.Unit())

	f, g, h = opaque("f", typeA, typeA), opaque("g", typeA, typeA), opaque("h", typeA, typeA)
	mix     = opaque("mix", kernel.Product(typeA, typeA), typeA)
	p       = opaque("p", typeA, boolean)
	fork    = opaque("fork", typeA, kernel.Sum(typeA, typeA))
)

func opaqueType(name string) *kernel.Type { return kernel.Opaque(kernel.NewSymbol(name)) }

func opaque(name string, dom, cod *kernel.Type) fn {
	return kerneltest.Must(kernel.NewOpaque(name, dom, cod))
}

func compose(fs ...fn) fn {
	var b kernel.Builder
	return kerneltest.Must(b.Compose(fs...), b.Err)
}

func pair(f, g fn) fn  { return kerneltest.Must(kernel.Pair(f, g)) }
func cases(f, g fn) fn { return kerneltest.Must(kernel.Case(f, g)) }
func times(f, g fn) fn { return pair(compose(f, pi1), compose(g, pi2)) }
func plus(f, g fn) fn  { return cases(compose(kappa1, f), compose(kappa2, g)) }

func system(init, body fn) *kernel.System { return kerneltest.Must(kernel.Loop(init, body)) }
func loop(fs ...fn) *kernel.System        { return system(id, compose(fs...)) }

// echo returns S and P ⊛ C of Example 6.1.
func echo() (spec, impl *kernel.System) {
	msg, world := opaqueType("MSG"), opaqueType("WRLD")
	send := opaque("send", kernel.Product(world, msg), world)
	recv := opaque("recv", world, kernel.Product(world, kernel.Sum(msg, kernel.Unit())))
	must := kerneltest.Must[*kernel.Body]
	lift := func(f fn, rest *kernel.Body) *kernel.Body { return must(kernel.Lift(f, rest)) }
	input := func(f fn) *kernel.Body { return must(kernel.Alpha(lift(f, kernel.Omega()))) }
	output := func(f fn) *kernel.Body { return lift(f, must(kernel.Beta(kernel.Omega()))) }
	nothing := compose(kappa2, theta)
	plant := kerneltest.Must(kernel.Mu(must(kernel.Tensor(input(send), output(recv)))))
	controller := kerneltest.Must(kernel.Mu(must(kernel.Oplus(output(pair(nothing, id)), input(pi2)))))
	impl, _, err := kernel.Close(plant, kerneltest.Must(kernel.Initialize(nothing, controller)))
	return loop(cases(send, pi1), delta1, recv), kerneltest.Must(impl, err)
}

// pipeline returns a system that handles one item a cycle, and one with n stages.
func pipeline(n int) (spec, impl *kernel.System) {
	src, dst := opaqueType("SRC"), opaqueType("DST")
	take := compose(times(id, kappa1), opaque("get", src, kernel.Product(src, typeA)))
	emit := compose(cases(opaque("put", kernel.Product(dst, typeA), dst), pi1), delta1)
	regroup := pair(pair(pi1, compose(pi1, pi2)), compose(pi2, pi2))
	ungroup := pair(compose(pi1, pi1), pair(compose(pi2, pi1), pi2))
	work, shift, empty := id, swap, theta
	for i := n; i > 0; i-- {
		stage := opaque(fmt.Sprint("f", i), typeA, typeA)
		work = compose(work, stage)
		shift = compose(regroup, times(id, compose(shift, times(plus(stage, id), id))))
		empty = pair(compose(kappa2, theta), empty)
	}
	advance := compose(pair(compose(emit, pair(pi1, compose(pi2, pi2))), compose(pi1, pi2)),
		times(id, shift), pair(compose(pi1, pi2), pair(pi1, compose(pi2, pi2))))
	return loop(times(id, compose(emit, swap, times(plus(work, id), id))), ungroup, times(take, id)),
		system(times(id, pair(id, empty)), compose(times(id, advance), ungroup, times(take, id)))
}

// reversal returns two systems that serve n lanes in opposite orders.
func reversal(n int) (spec, impl *kernel.System) {
	down, up := f, f
	for i := 1; i < n; i++ {
		lane := times(opaque(fmt.Sprint("f", i), typeA, typeA), id)
		down, up = compose(times(id, down), lane), compose(lane, times(id, up))
	}
	return loop(down), loop(up)
}

func showValue(v *kernel.Value) string {
	switch v.Kind() {
	case kernel.AtomValue:
		return fmt.Sprint(v.Number())
	case kernel.PairValue:
		return "(" + showValue(v.First()) + "," + showValue(v.Second()) + ")"
	case kernel.TaggedValue:
		return []string{"κ₁", "κ₂"}[v.Side()] + showValue(v.Payload())
	}
	return "*"
}

func showCalls(calls ...Call) string {
	var shown []string
	for _, c := range calls {
		shown = append(shown, c.Func.Symbol().Name()+" "+showValue(c.Arg))
	}
	return strings.Join(shown, "; ")
}

// show writes one line for each state.
func show(a *Automaton) string {
	var b strings.Builder
	for q, s := range a.States {
		fmt.Fprintf(&b, "\n%d:", q)
		for _, typ := range s.Vars {
			b.WriteString(" " + typ.Name())
		}
		for _, e := range s.Epsilon {
			fmt.Fprintf(&b, " | ε → %d%v", e.To, e.Args)
		}
		for _, g := range s.Groups {
			b.WriteString(" | " + showCalls(g.Call))
			for _, branch := range g.Branches {
				fmt.Fprintf(&b, " = %s → %d%v", showValue(branch.Result), branch.To, branch.Args)
			}
		}
	}
	return b.String()
}
