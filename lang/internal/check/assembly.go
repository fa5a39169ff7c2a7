package check

import (
	"cmp"
	"slices"
	"strconv"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// A network that is used as a part counts as its own parts. So networks inside a network, also
// by way of templates, are only collected, and the outermost one wires all the parts at once.
// Wiring each level would take time that grows with the square of the depth.

// maxParts stops templates that double a network again and again, before all that is wired.
const maxParts = 10_000

// assembly is a system in the place of a part: a single system, or a network that is not wired yet.
type assembly struct {
	name     string
	system   *kernel.System // if it is single
	channels []string       // that lead outside

	written *syntax.Expr // the network
	inner   []*assembly
	outside map[string]string // by a channel that only one of inner has: its name in channels
	size    int               // how many systems there are in all
}

func single(system *kernel.System) *assembly {
	return &assembly{name: system.Name(), system: system, channels: system.Channels(), size: 1}
}

// named returns a under another name.
func (a *assembly) named(name string) *assembly {
	if a.system != nil {
		return single(a.system.Named(name))
	}
	c := *a
	c.name = name
	return &c
}

// assemble checks a system that may become a part of a network.
func (s *scope) assemble(x *syntax.Expr) (*assembly, error) {
	if err := s.step(); err != nil {
		return nil, s.explain(x, err)
	}
	x = x.Bare()
	switch head, args := x.Call(); {
	case x.Kind == syntax.Network:
		return s.collect(x)
	case x.Kind == syntax.Wired:
		a, err := s.assembleWired(x)
		s.noteWiring(x, a)
		return a, err
	case x.Kind == syntax.Name && s.systems[x.Text] != nil:
		return s.systems[x.Text], nil
	case head.Kind == syntax.Name && s.isSystemTemplate(head.Text, len(args)):
		return s.assembleTemplate(x)
	}
	system, err := s.system(x)
	if err != nil {
		return nil, err
	}
	return single(system.Named(s.titleOf(system)())), nil
}

// isSystemTemplate reports whether name is a template with that many parameters, and no annotation to check it against.
func (s *scope) isSystemTemplate(name string, params int) bool {
	en := s.env.Lookup(name)
	return en != nil && s.params[name] == nil && en.Term.Sort == env.SystemSort &&
		en.Declaration != nil && en.Declaration.Annotation == nil && len(en.Params) == params
}

func (s *scope) assembleTemplate(x *syntax.Expr) (*assembly, error) {
	head, args := x.Call()
	en, err := s.resolve(head, env.SystemSort)
	if err != nil {
		return nil, err
	}
	inner, _, err := s.enter(en, args)
	if err != nil {
		return nil, err
	}
	a, err := inner.assemble(en.Declaration.Body)
	if err != nil {
		return nil, blameArguments(x, en, err)
	}
	return a.named(inner.title(en)), nil
}

// collect checks the parts of network { A, B, C }.
func (s *scope) collect(x *syntax.Expr) (*assembly, error) {
	if len(x.Args) == 0 {
		return nil, x.Span.Errorf("a network needs a part, as in network { A, B }")
	}
	a := &assembly{written: x, outside: map[string]string{}}
	ends := map[string][]int{}
	unfinished := false
	for i, arg := range x.Args {
		part, err := s.assemble(arg)
		if err != nil {
			return nil, err
		}
		a.inner, a.size = append(a.inner, part), a.size+part.size
		unfinished = unfinished || part.system != nil && hidesPorts(part.system)
		for _, channel := range part.channels {
			ends[channel] = append(ends[channel], i)
			if len(ends[channel]) > 2 {
				return nil, threeEnds(a, channel, ends[channel])
			}
		}
	}
	if a.size > maxParts {
		return nil, s.explain(x, &kernel.LimitError{Name: "parts in a network", Max: maxParts})
	}
	for _, part := range a.inner {
		for _, channel := range part.channels {
			if len(ends[channel]) == 1 {
				a.channels, a.outside[channel] = append(a.channels, channel), channel
			}
		}
	}
	if unfinished {
		parts, _ := a.flatten()
		system, err := s.pending(x, parts...)
		if err != nil {
			return nil, err
		}
		return single(system), nil
	}
	return a, nil
}

// assembleWired checks S[…]. A network stays unwired if its channels only get other names.
func (s *scope) assembleWired(x *syntax.Expr) (*assembly, error) {
	a, err := s.assemble(x.Args[0])
	if err == nil {
		err = checkChannelItems(x.Args[1:])
	}
	if err != nil {
		return nil, err
	}
	if a.system == nil && x.Args[1].Kind == syntax.Field {
		names, err := renaming(x, s.called(x.Args[0], a.name), a.channels)
		if err != nil {
			return nil, err
		}
		if renamed := a.renamed(names); !hasRepeats(renamed.channels) {
			return renamed, nil
		}
	}
	system, err := s.wire(x.Args[0], a)
	if err == nil {
		system, err = s.wired(x, system)
	}
	if err != nil {
		return nil, err
	}
	return single(system), nil
}

func hasRepeats(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names)
}

// renamed returns the network a with other names for its outside channels.
func (a *assembly) renamed(names map[string]string) *assembly {
	c := *a
	c.channels, c.outside = nil, map[string]string{}
	for _, channel := range a.channels {
		c.channels = append(c.channels, cmp.Or(names[channel], channel))
	}
	for own, channel := range a.outside {
		c.outside[own] = cmp.Or(names[channel], channel)
	}
	return &c
}

// flattener lists the systems of a network, with a name of its own for each hidden channel.
type flattener struct {
	parts    []*kernel.System
	operands []int // by part: which of the outermost network's it came from
	taken    map[string]bool
	repeats  map[string]int
}

// flatten returns the systems in the network a, each with the index of the inner assembly that has it.
func (a *assembly) flatten() (parts []*kernel.System, operands []int) {
	f := &flattener{taken: map[string]bool{}, repeats: map[string]int{}}
	names := map[string]string{}
	for _, channel := range a.channels {
		names[channel], f.taken[channel] = channel, true
	}
	for i, names := range f.namesInside(a, names) {
		f.add(a.inner[i], names, i)
	}
	return f.parts, f.operands
}

// add lists the systems of a, given the final names of its outside channels.
func (f *flattener) add(a *assembly, names map[string]string, operand int) {
	if a.system != nil {
		renamed, _ := a.system.Renamed(names) // it has those channels
		f.parts, f.operands = append(f.parts, renamed), append(f.operands, operand)
		return
	}
	for i, names := range f.namesInside(a, names) {
		f.add(a.inner[i], names, operand)
	}
}

// namesInside returns the final names of the channels of each inner assembly, given those of a.
func (f *flattener) namesInside(a *assembly, names map[string]string) (all []map[string]string) {
	final := map[string]string{}
	for own, channel := range a.outside {
		final[own] = names[channel]
	}
	for _, part := range a.inner {
		own := map[string]string{}
		for _, channel := range part.channels {
			if final[channel] == "" {
				final[channel] = f.fresh(channel)
			}
			own[channel] = final[channel]
		}
		all = append(all, own)
	}
	return all
}

// fresh takes a name for a hidden channel. As in the kernel, a second middle is middle.2.
func (f *flattener) fresh(channel string) string {
	name := channel
	for f.taken[name] {
		f.repeats[channel]++
		name = channel + "." + strconv.Itoa(f.repeats[channel]+1)
	}
	f.taken[name] = true
	return name
}
