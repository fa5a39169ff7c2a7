package randomhw

import "testing"

func TestASeedGivesOneDesign(t *testing.T) {
	for seed := range uint64(200) {
		if first, second := New(seed), New(seed); first.Text != second.Text {
			t.Fatalf("seed %d gives both\n%s\nand\n%s", seed, first.Text, second.Text)
		}
	}
}

func TestTheOddSeedsHaveABug(t *testing.T) {
	for seed := range uint64(2000) {
		if design := New(seed); (design.Bug != "") != (seed%2 == 1) {
			t.Fatalf("seed %d has the bug %q\n%s", seed, design.Bug, design.Text)
		}
	}
}
