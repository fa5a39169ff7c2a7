package repl

import (
	"strings"
	"testing"
)

func TestAFileIsImportedOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "my parts/base.sysr", "type A\n:variants A")
	writeText(t, "my parts/left.sysr", "import \"base.sysr\"\nopaque f : A → A")
	writeText(t, "right.sysr", "import \"my parts/../my parts/base\"\nopaque g : A → A")
	writeText(t, "main.sysr", "import \"my parts/left.sysr\"\nimport \"right.sysr\"\n:type f ∘ g")
	got, status := answers(t, []string{"main.sysr", "right.sysr"}, `import "main.sysr"`)
	if status != OK || len(got) != 2 || got[1].Type != "A → A" {
		t.Errorf("status %d: %+v", status, got)
	}
}

func TestImportErrorsAreReportedOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "a.sysr", "import \"b.sysr\"\ndef x = y")
	writeText(t, "b.sysr", "def y = id\nimport \"a.sysr\"")
	got, status := answers(t, []string{"a.sysr"})
	if status != Failed || len(got) != 1 || got[0].File != "b.sysr" || got[0].Line != 2 {
		t.Fatalf("status %d: %+v", status, got)
	}
	contains(t, got[0].Message, "cycle: a.sysr → b.sysr → a.sysr")
}

func TestReloadSeesImportedFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "deep.sysr", "def d = id\ndef gone = id")
	writeText(t, "lib.sysr", "import \"deep.sysr\"\nimport \"std/bool\"\ndef l = d")
	writeText(t, "main.sysr", "import \"lib.sysr\"\ndef m = l")
	s := newShell(Options{})
	contains(t, s.submit("import \"std/bool\"\n:load main.sysr\n:t m"), "m : 'a → 'a")
	writeText(t, "deep.sysr", "def d = θ")
	contains(t, s.submit(":reload\n:t m\n:t gone"), "m : 'a → 1", "gone is not defined")
	writeText(t, "main.sysr", "def m = id")
	contains(t, s.submit(":reload\n:t l\n:t d\n:t not"), "l is not defined", "d is not defined", "not : Bool → Bool")
}

func TestSaveKeepsTheNotationAndItsImports(t *testing.T) {
	inScratchFolder(t)
	s := newShell(Options{})
	before := s.submit(":load tutorials/examples/cpu\ndef Load = id\ndef later : PC → PC = ?h ∘ inc\n:save all.sysr\n:env --full")
	after := newShell(Options{}).submit(":load all.sysr\n:verify Spec EarlyLoad\n:goals\n:env --full")
	contains(t, after, "holds", "?h in later", before[strings.Index(before, "type Bool"):])
}
