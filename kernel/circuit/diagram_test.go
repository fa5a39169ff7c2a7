package circuit

import (
	"fmt"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/kerneltest"
)

// inputs counts the links of a kind that end at a block.
func inputs(d *Diagram, block int, kind LinkKind) (count int) {
	for _, l := range d.Links {
		if l.To == block && l.Kind == kind {
			count++
		}
	}
	return count
}

// isWired reports whether a block has the inputs that its kind needs, and no others.
func isWired(d *Diagram, block int) bool {
	data, control := inputs(d, block, DataLink), inputs(d, block, ControlLink)
	isRead := slices.ContainsFunc(d.Links, func(l Link) bool { return l.From == block })
	switch b := d.Blocks[block]; b.Kind {
	case RegisterBlock:
		return data+control == 0 && inputs(d, block, NextLink) == 1 && inputs(d, block, ResetLink) == 1
	case MuxBlock:
		return data == 2 && control == 1 && isRead
	case JoinBlock:
		return data >= 2 && control == 0 && isRead
	case AndBlock:
		return data == 0 && control == 2 && isRead
	case ConstantBlock:
		return data+control == 0 && isRead
	case TerminalBlock:
		hasBits := b.Type == nil || len(netlist.Layout(b.Type)) > 0
		if d.Parts != nil && b.Label != "param" && hasBits {
			return data == 1 && control == 0
		}
		return data <= 1 && control == 0
	}
	return control <= 1
}

// hasLoop reports whether a block feeds itself, other than through a register.
func hasLoop(d *Diagram) bool {
	links := slices.DeleteFunc(slices.Clone(d.Links), func(l Link) bool { return d.Blocks[l.To].Kind == RegisterBlock })
	for len(links) > 0 {
		fed, before := map[int]bool{}, len(links)
		for _, l := range links {
			fed[l.To] = true
		}
		links = slices.DeleteFunc(links, func(l Link) bool { return !fed[l.From] })
		if len(links) == before {
			return true
		}
	}
	return false
}

func TestDiagramsOfRandomSystemsAreCircuits(t *testing.T) {
	seen := map[BlockKind]bool{}
	for seed := range uint64(300) {
		w := kerneltest.NewWorld(seed)
		shape, param := w.Shape(int(seed%4)), w.Type(2)
		plant := w.System(shape, param)
		loop, _, err := kernel.Close(plant, w.System(shape.Complement(), param))
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range []*kernel.System{plant, loop} {
			d, err := SystemDiagram(t.Context(), s, (*kernel.Symbol).Name)
			if err != nil {
				t.Fatal(err)
			}
			drawing := fmt.Sprintf("seed %d: %v\n%v", seed, d.Blocks, d.Links)
			for i, b := range d.Blocks {
				seen[b.Kind] = true
				if !isWired(d, i) {
					t.Fatalf("block %d has the wrong inputs; %s", i, drawing)
				}
			}
			if hasLoop(d) {
				t.Fatalf("there is a loop without a register; %s", drawing)
			}
		}
	}
	for _, kind := range []BlockKind{MuxBlock, ConstantBlock, JoinBlock, AndBlock} {
		if !seen[kind] {
			t.Errorf("no system had a block of kind %d", kind)
		}
	}
}
