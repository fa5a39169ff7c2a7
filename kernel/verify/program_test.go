package verify

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// A register program is a loop body over a few registers of one type.

type action uint8

const (
	assign  action = iota // to = call(from…), or a copy if there is no call
	discard               // call(from…)
	test                  // if call(from) then … else …, where the call gives 1 + 1
	attempt               // if call(from) gives inl x then to = x; … else …
)

type statement struct {
	action    action
	call      *kernel.Func
	to        int
	from      [2]int
	then, not []statement
}

type programmer struct {
	*rand.Rand
	kernel.Builder
	registers       int
	value           *kernel.Type
	plain, branches []*kernel.Func
}

var (
	id, pi1, pi2 = kernel.Primitive(kernel.Identity), kernel.Primitive(kernel.Project1), kernel.Primitive(kernel.Project2)
	delta1       = kernel.Primitive(kernel.Distribute)
)

func opaque(name string, dom, cod *kernel.Type) *kernel.Func {
	return kerneltest.Must(kernel.NewOpaque(name, dom, cod))
}

func newProgrammer(seed uint64) *programmer {
	a, unit := kernel.Opaque(kernel.NewSymbol("A")), kernel.Unit()
	p := &programmer{Rand: rand.New(rand.NewPCG(seed, 7)), value: a}
	p.registers = 2 + p.IntN(2)
	p.plain = []*kernel.Func{opaque("f", a, a), opaque("g", a, a), opaque("h", kernel.Product(a, a), a)}
	p.branches = []*kernel.Func{opaque("p", a, kernel.Sum(unit, unit)), opaque("q", a, kernel.Sum(a, unit))}
	return p
}

func (p *programmer) statement(depth int) statement {
	s := statement{to: p.IntN(p.registers), from: [2]int{p.IntN(p.registers), p.IntN(p.registers)}, call: p.plain[p.IntN(len(p.plain))]}
	switch n := p.IntN(10); {
	case n == 0:
		s.call = nil
	case n == 1:
		s.action = discard
	case n <= 4 && depth > 0:
		s.action = test + action(p.IntN(2))
		s.call, s.then, s.not = p.branches[s.action-test], p.block(p.IntN(3), depth-1), p.block(p.IntN(2), depth-1)
	}
	return s
}

func (p *programmer) block(length, depth int) (block []statement) {
	for range length {
		block = append(block, p.statement(depth))
	}
	return block
}

// edit returns a light edit of a block.
func (p *programmer) edit(block []statement) []statement {
	block = slices.Clone(block)
	if len(block) == 0 {
		return p.block(1, 0)
	}
	i := p.IntN(len(block))
	s := &block[i]
	switch n := p.IntN(9); {
	case n == 0 && len(block) > 1: // swap
		j := (i + 1) % len(block)
		block[i], block[j] = block[j], block[i]
	case n <= 1: // add a call whose result is dropped
		extra := p.statement(0)
		extra.action = discard
		return slices.Insert(block, i, extra)
	case n == 2: // add anything
		return slices.Insert(block, i, p.statement(1))
	case n == 3: // repeat
		return slices.Insert(block, i, *s)
	case n == 4: // unroll
		return append(block, block...)
	case n == 5 && len(s.then) > 0: // speculate
		early := s.then[0]
		early.action = discard
		return slices.Insert(block, i, early)
	case n <= 7 && s.action >= test:
		s.then = p.edit(s.then)
	default: // change an operand
		s.from[0] = (s.from[0] + 1) % p.registers
	}
	return block
}

func (p *programmer) read(r int) *kernel.Func {
	path := slices.Repeat([]*kernel.Func{pi2}, r)
	if r < p.registers-1 {
		path = append([]*kernel.Func{pi1}, path...)
	}
	return p.Compose(path...)
}

// write takes the registers and a value to the registers, with that value in r.
func (p *programmer) write(r int) (f *kernel.Func) {
	for i := p.registers - 1; i >= 0; i-- {
		next := pi2
		if i != r {
			next = p.Compose(p.read(i), pi1)
		}
		if f != nil {
			next = p.Pair(next, f)
		}
		f = next
	}
	return f
}

func (p *programmer) function(block []statement) *kernel.Func {
	f := id
	for _, s := range block {
		value := p.read(s.from[0])
		if s.call != nil && s.call.Dom() != p.value {
			value = p.Pair(value, p.read(s.from[1]))
		}
		if s.call != nil {
			value = p.Compose(s.call, value)
		}
		rest := pi1
		if s.action == assign || s.action == attempt {
			rest = p.write(s.to)
		}
		if s.action >= test {
			rest = p.Compose(p.Case(p.Compose(p.function(s.then), rest), p.Compose(p.function(s.not), pi1)), delta1)
		}
		f = p.Compose(rest, p.Pair(id, value), f)
	}
	return f
}

func (p *programmer) system(block []statement) *kernel.System {
	state := p.value
	for range p.registers - 1 {
		state = kernel.Product(p.value, state)
	}
	return kerneltest.Must(kernel.Loop(id, kerneltest.Must(kernel.Annotate(p.function(block), state, state))))
}

func text(block []statement) string {
	var parts []string
	for _, s := range block {
		call := fmt.Sprintf("r%d", s.from[0])
		if s.call != nil && s.call.Dom().Kind() == kernel.ProductType {
			call += fmt.Sprintf(", r%d", s.from[1])
		}
		if s.call != nil {
			call = s.call.Symbol().Name() + "(" + call + ")"
		}
		if s.action == assign || s.action == attempt {
			call = fmt.Sprintf("r%d = %s", s.to, call)
		}
		if s.action >= test {
			call = fmt.Sprintf("if %s {%s} else {%s}", call, text(s.then), text(s.not))
		}
		parts = append(parts, call)
	}
	return strings.Join(parts, "; ")
}
