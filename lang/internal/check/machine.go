package check

import (
	"errors"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// machineChecker checks the commands of a machine.
type machineChecker struct {
	*checker
	registers *syntax.Expr // their names, as a tuple
	state     kernel.Unknown
	carried   []kernel.Unknown // by its ports
}

// ports is the shape that some commands serve. Its kind is UnknownShape where they are a hole.
type ports struct {
	kind    kernel.ShapeKind
	carries kernel.Unknown
	channel string
	next    [2]*ports
	want    *kernel.Shape // by the annotation, if there is one
	lastOf  *syntax.Expr  // the choice whose last arm serves these ports, if the annotation has more sides than it has arms
}

// labels returns the channels of the ports, or nil if none has one.
func (p *ports) labels() *kernel.Labels {
	if p == nil {
		return nil
	}
	return kernel.Label(p.channel, p.next[kernel.Left].labels(), p.next[kernel.Right].labels())
}

// machine checks a machine. Its shape and initial parameter type may be known from an annotation.
func (s *scope) machine(x *syntax.Expr, shape *kernel.Shape, param *kernel.Type) (*kernel.System, error) {
	var names, given, initial []*syntax.Expr
	var labels []string
	for _, register := range x.Args[2:] {
		name, value := register.Args[0], register.Args[1]
		if value == nil {
			given, value = append(given, name), name
		}
		names, initial = append(names, name), append(initial, value)
		labels = append(labels, withoutAnnotation(name).Span.Brief())
	}
	header, from := x.Mark, x.Args[1]
	if len(names) > 0 {
		header = names[0].Span.To(names[len(names)-1].Span)
	}
	if from == nil && len(given) > 0 {
		from = tupleOf(header, given)
	} else if from == nil {
		from = &syntax.Expr{Kind: syntax.Name, Text: "_", Span: header}
	}
	c := &machineChecker{checker: &checker{scope: s, header: header}, registers: tupleOf(header, names)}
	c.state = c.solver.Fresh()
	paramType, start, state, served := c.given(param), &named.Place{}, &named.Place{}, &ports{want: shape}
	first, err := c.bind(from, start, paramType, nil, func(vs *variables) (*named.Term, error) { return c.value(tupleOf(header, initial), c.state, vs) })
	if err != nil {
		return nil, err
	}
	if x.Args[1] == nil && len(given) == len(names) && len(names) > 0 {
		first = named.Read(start)
	}
	items, err := onlyArm(x.Args[0])
	if err != nil {
		return nil, err
	}
	cycle, err := c.bind(c.registers, state, c.state, nil, func(vs *variables) (*named.Term, error) { return c.commands(items, served, vs) })
	if err != nil {
		for _, name := range names {
			c.reword(err, name, "the start value of %s does not have the type in its annotation", withoutAnnotation(name).Span.Brief())
		}
		return nil, err
	}
	if c.isLenient() {
		return unknownSystem(kernel.NewSymbol("?"))
	}
	init, err := c.translate(x, start, first, paramType, c.state)
	if err != nil {
		return nil, err
	}
	system, err := c.assemble(init, state, cycle, served)
	if err != nil {
		return nil, s.explain(x, err, x, x)
	}
	if !system.HasHole() {
		err = c.checkSizes(append(c.carried, paramType)...)
	}
	if channels := served.labels(); channels != nil {
		system = system.WithLabels(channels)
	}
	s.noteChannels(x, system)
	return system.WithRegisters(labels), err
}

func (c *machineChecker) assemble(init *kernel.Func, state *named.Place, cycle *named.Term, served *ports) (*kernel.System, error) {
	body, err := named.Loop(state, cycle, c.translating)
	if err != nil {
		return nil, err
	}
	system, err := kernel.Mu(body)
	if err == nil {
		system, err = kernel.Initialize(init, system)
	}
	if err != nil || !system.Shape().IsKnown() {
		return system, err
	}
	shape, err := c.shapeOf(served)
	if err != nil {
		return nil, err
	}
	return kernel.AnnotateSystem(system, shape, nil)
}

func (c *machineChecker) shapeOf(p *ports) (kernel.Shape, error) {
	if p.kind == kernel.IdShape {
		return kernel.Id(), nil
	}
	left, err := c.shapeOf(p.next[kernel.Left])
	if p.next[kernel.Right] != nil {
		right, errRight := c.shapeOf(p.next[kernel.Right])
		if p.kind == kernel.SumShape {
			return left.Plus(right), errors.Join(err, errRight)
		}
		return left.Times(right), errors.Join(err, errRight)
	}
	t, errType := c.solver.Resolve(p.carries)
	if p.kind == kernel.InputShape {
		return left.Input(t), errors.Join(err, errType)
	}
	return left.Output(t), errors.Join(err, errType)
}

// serve records that x is a port of the given kind, and checks that against the annotation.
func (c *machineChecker) serve(x *syntax.Expr, p *ports, kind kernel.ShapeKind) error {
	if p == nil {
		return x.Mark.Errorf("the arms of a case or an if cannot have ports").Notef("select chooses between ports, and tells the other side")
	}
	if p.lastOf != nil && p.want.Kind() != kind {
		return miscountedArms(p.lastOf, len(p.lastOf.Args[1].Args)-1+sidesOf(*p.want, p.want.Kind()))
	}
	if p.want != nil && p.want.Kind() != kind {
		return x.Mark.Errorf("here the shape in the annotation %s", c.print.Port(*p.want)).
			Notef("what is left of it is %s", printer.Shorten(c.print.Shape(*p.want))).Notef("the command for that is %s", commandFor(p.want.Kind()))
	}
	p.kind, p.carries, p.channel = kind, c.solver.Fresh(), x.Text
	if p.want != nil && kind != kernel.IdShape {
		p.carries = c.solver.Written(p.want.Carries())
	}
	c.carried = append(c.carried, p.carries)
	for _, side := range sidesAfter(kind) {
		p.next[side] = &ports{}
		if p.want != nil {
			p.next[side].want = new(p.want.Next(side))
		}
	}
	return nil
}

// sidesAfter returns the ways in which a cycle can go on after a port.
func sidesAfter(kind kernel.ShapeKind) []kernel.Side {
	switch kind {
	case kernel.InputShape, kernel.OutputShape:
		return []kernel.Side{kernel.Left}
	case kernel.ProductShape, kernel.SumShape:
		return []kernel.Side{kernel.Left, kernel.Right}
	}
	return nil
}

func commandFor(kind kernel.ShapeKind) string {
	return [...]string{
		kernel.IdShape: "next", kernel.InputShape: "input", kernel.OutputShape: "output", kernel.ProductShape: "offer", kernel.SumShape: "select",
		kernel.UnknownShape: "any",
	}[kind]
}

// serveArms returns the ports of each arm of a choice between n.
func (c *machineChecker) serveArms(x *syntax.Expr, p *ports, kind kernel.ShapeKind) (arms []*ports, err error) {
	n := len(x.Args[1].Args)
	if n < 2 {
		return nil, x.Mark.Errorf("%s needs at least two arms, separated by |", x.Mark.Text())
	}
	sides := n
	if p != nil && p.want != nil && p.want.Kind() == kind {
		sides = sidesOf(*p.want, kind)
	}
	if n > sides {
		return nil, miscountedArms(x, sides)
	}
	for range n - 1 {
		if err := c.serve(x, p, kind); err != nil {
			return nil, err
		}
		arms, p = append(arms, p.next[kernel.Left]), p.next[kernel.Right]
	}
	if n < sides {
		p.lastOf = x
	}
	return append(arms, p), nil
}

// sidesOf counts the sides of a choice of the given kind, which groups to the right.
func sidesOf(f kernel.Shape, kind kernel.ShapeKind) (n int) {
	for n = 1; f.Kind() == kind; n++ {
		f = f.Next(kernel.Right)
	}
	return n
}

// miscountedArms returns the error for a select or an offer that has not one arm for each side of its shape.
func miscountedArms(x *syntax.Expr, sides int) *syntax.Error {
	arms, operator := len(x.Args[1].Args), "+"
	if x.Kind == syntax.Offer {
		operator = "×"
	}
	err := x.Mark.Errorf("this %s has %d arms, but the shape in the annotation has %d sides here", x.Mark.Text(), arms, sides).
		Notef("each arm is one side, in order; F %[1]s G %[1]s H has three sides, and (F %[1]s G) %[1]s H has two", operator)
	if x.Kind == syntax.Select && arms > sides {
		err.Notef("two patterns share a side if they share an arm, as in p | q => …").
			Notef("to tell them apart there, use a case on the values:").
			Notef("_ => output case c { p => a | q => b }; …")
	}
	return err
}

// checkCommands checks the rest of a cycle. Inside a case p is nil, and the term is the next state, as a value.
func (c *machineChecker) checkCommands(items []*syntax.Expr, p *ports, vs *variables) (*named.Term, error) {
	x := items[0]
	if err := c.step(); err != nil {
		return nil, c.explain(x, err)
	}
	if len(items) == 1 {
		return c.last(x, p, vs)
	}
	after := p
	rest := func(vs *variables) (*named.Term, error) { return c.commands(items[1:], after, vs) }
	switch x.Kind {
	case syntax.Next, syntax.Select, syntax.Offer, syntax.Hole:
		return nil, items[1].Span.Errorf("the cycle has ended before this, with %s", x.Span.Brief())
	case syntax.Receive, syntax.Send:
	default:
		return c.let(x, vs, rest)
	}
	if x.Args[0] == nil || x.Args[1] != nil {
		return nil, x.Span.Errorf("expected input pattern; or output value;")
	}
	kind := kernel.OutputShape
	if x.Kind == syntax.Receive {
		kind = kernel.InputShape
	}
	if err := c.misplacedChannel(x, vs); err != nil {
		return nil, err
	}
	if err := c.serve(x, p, kind); err != nil {
		return nil, err
	}
	after = p.next[kernel.Left]
	if x.Kind == syntax.Receive {
		place := &named.Place{}
		t, err := c.bind(x.Args[0], place, p.carries, vs, rest)
		if err != nil {
			return nil, err
		}
		return named.Receive(place, t), nil
	}
	sent, err := c.value(x.Args[0], p.carries, vs)
	if err != nil {
		c.reword(err, x.Args[0], "%s does not have the type that the annotation gives this output", x.Args[0].Span.Brief())
		return nil, err
	}
	t, err := rest(vs)
	if err != nil {
		return nil, err
	}
	return named.Send(sent, t), nil
}

// last checks the command that a cycle ends with.
func (c *machineChecker) last(x *syntax.Expr, p *ports, vs *variables) (*named.Term, error) {
	switch x.Kind {
	case syntax.Hole:
		if p == nil {
			return c.value(x, c.state, vs)
		}
		p.kind, c.goals = kernel.UnknownShape, append(c.goals, localGoal{x.Text, nil, vs})
		return named.Hole(c.hole(x)), nil
	case syntax.Block:
		items, err := onlyArm(x)
		if err != nil {
			return nil, err
		}
		return c.commands(items, p, vs)
	case syntax.Select:
		arms, err := c.serveArms(x, p, kernel.SumShape)
		if err != nil {
			return nil, err
		}
		return c.cases(x, vs, named.Choose, func(i int, items []*syntax.Expr, vs *variables) (*named.Term, error) {
			return c.commands(items, arms[i], vs)
		})
	case syntax.Offer:
		return c.offer(x, p, vs)
	case syntax.Next, syntax.Case, syntax.If:
		return c.next(x, p, vs)
	}
	err := x.Span.Errorf("the cycle does not end after this")
	if slices.Contains(strings.Fields(x.Span.Text()), "next") {
		return nil, err.Notef("a ; may be missing before next")
	}
	return nil, err.Notef("end it with next, and the values that the registers are to take")
}

func (c *machineChecker) next(x *syntax.Expr, p *ports, vs *variables) (t *named.Term, err error) {
	switch {
	case isNumberCase(x):
		t, err = c.numberCase(x, vs, func(items []*syntax.Expr, vs *variables) (*named.Term, error) { return c.commands(items, nil, vs) })
	case x.Kind == syntax.Case:
		t, err = c.cases(x, vs, named.Branch, func(_ int, items []*syntax.Expr, vs *variables) (*named.Term, error) {
			return c.commands(items, nil, vs)
		})
	case x.Kind == syntax.If:
		t, err = c.conditional(x, vs, func(items []*syntax.Expr) (*named.Term, error) { return c.commands(items, nil, vs) })
	case x.Args[1] != nil:
		return nil, x.Span.Errorf("next takes the values of all the registers, as a tuple").Notef("or rebind one, and write next alone: let x = …; next")
	case x.Args[0] != nil:
		t, err = c.value(x.Args[0], c.state, vs)
		c.blameRegister(x, err)
	default:
		t, err = c.value(c.registers, c.state, vs)
		if e, _ := c.asMismatch(err); e != nil {
			e.Message = "next stores the variable " + e.Span.Brief() + ", which here has another type than its register"
		}
		if e, ok := errors.AsType[*syntax.Error](err); ok {
			e.Span = x.Span
		}
	}
	if err != nil || p == nil {
		return t, err
	}
	return named.Store(t), c.serve(x, p, kernel.IdShape)
}

func (c *machineChecker) offer(x *syntax.Expr, p *ports, vs *variables) (t *named.Term, err error) {
	arms, err := c.serveArms(x, p, kernel.ProductShape)
	if err != nil {
		return nil, err
	}
	terms := make([]*named.Term, len(arms))
	for i, a := range x.Args[1].Args {
		if a.Args[0] != nil {
			return nil, a.Args[0].Span.Errorf("the arms of an offer have no patterns, since the other side chooses")
		}
		terms[i], err = c.commands(a.Args[1:], arms[i], vs)
		if err != nil {
			return nil, err
		}
	}
	t = terms[len(terms)-1]
	for i := len(terms) - 2; i >= 0; i-- {
		t = named.Offer(terms[i], t)
	}
	return t, nil
}
