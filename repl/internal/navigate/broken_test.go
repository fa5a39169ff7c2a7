package navigate_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/navigate"
)

// Each module is damaged in a few places, as it is while one types, and asked about near the damage.
func TestAnswersAboutDamagedFilesLieInTheText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, module := range engine.Modules() {
		words := strings.SplitAfter(engine.Module(module).Text, " ")
		for range 3 {
			i := random.IntN(len(words))
			before := strings.Join(words[:i], "")
			slip := []string{"", words[random.IntN(len(words))]}[random.IntN(2)]
			text := before + slip + strings.Join(words[min(i+random.IntN(3), len(words)):], "")
			ix, _ := run(file, text)
			for offset := max(0, len(before)-40); offset <= min(len(text), len(before)+40); offset += 8 {
				h, _ := ix.Hover(offset)
				places := append(ix.References(offset, true), h.At)
				edits, _ := ix.Rename(offset, "fresh")
				for _, c := range ix.Complete(offset) {
					edits = append(edits, c.Edit)
				}
				for _, e := range edits {
					places = append(places, e.At)
				}
				for _, at := range places {
					if at.Start > at.End || at.End > len(ix.Text(at.File)) {
						t.Fatalf("%v is outside its file, at %d of\n%s", at, offset, text)
					}
				}
			}
		}
	}
}

// Names that a module defines are renamed, one at a time, and the module has to stay free of errors.
func TestRenamingKeepsTheLibrarySound(t *testing.T) {
	const every = 3
	renamed, seen := 0, 0
	for _, module := range engine.Modules() {
		text := engine.Module(module).Text
		ix, err := run(file, text)
		if err != nil { // it has a command that these tests lack
			continue
		}
		for offset := range text {
			if at, _ := ix.Definition(offset); at.File != file || at.Start != offset {
				continue
			}
			if seen++; seen%every != 0 {
				continue
			}
			name := "fresh"
			if first := text[offset]; 'A' <= first && first <= 'Z' {
				name = "Fresh"
			}
			edits, refusal := ix.Rename(offset, name)
			if refusal != nil {
				t.Errorf("%s: %v", module, refusal)
				continue
			}
			renamed++
			if _, err := run(file, apply(text, edits...)); err != nil {
				t.Errorf("%s: %v, after renaming\n%s", module, err, mark(text, placesOf(edits)...))
			}
		}
	}
	if renamed < 50 {
		t.Errorf("only %d names were renamed", renamed)
	}
}

func placesOf(edits []navigate.Edit) (places []navigate.Place) {
	for _, e := range edits {
		places = append(places, e.At)
	}
	return places
}
