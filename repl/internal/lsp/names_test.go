package lsp_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"sysrepl/repl/internal/lsp/protocol"
)

func TestReferencesAndRenameReachTheWorkspace(t *testing.T) {
	e := start(t)
	main, part, user := e.uri("main.sysr"), e.uri("part.sysr"), e.uri("user.sysr")
	e.write("part.sysr", "\ufeff"+strings.ReplaceAll(basics, "\n", "\r\n"))
	e.write("user.sysr", "import \"main\"\ndef 𠀀 = f\n")
	e.write("stranger.sysr", basics+"def h = f -- no part of it\n")
	e.open(main, "import \"part\"\ndef h = f\n")
	want := []protocol.Location{{URI: part, Range: *span(1, 7, 8)}, {URI: main, Range: *span(1, 8, 9)}, {URI: user, Range: *span(1, 9, 10)}}
	if got := ask[protocol.Location](e, "textDocument/definition", at(main, 1, 8)); got != want[0] {
		t.Errorf("the definition is %v", got)
	}
	got := ask[[]protocol.Location](e, "textDocument/references", protocol.ReferenceParams{PositionParams: at(main, 1, 8), Context: protocol.ReferenceContext{IncludeDeclaration: true}})
	changes := ask[protocol.WorkspaceEdit](e, "textDocument/rename", protocol.RenameParams{PositionParams: at(main, 1, 8), NewName: "step"}).Changes
	for _, l := range want {
		if len(got) != len(want) || !slices.Contains(got, l) {
			t.Errorf("the references are %v, want %v", got, l)
		}
		if len(changes) != len(want) || !slices.Equal(changes[l.URI], []protocol.TextEdit{{Range: l.Range, NewText: "step"}}) {
			t.Errorf("the changes are %v, want %v", changes, l)
		}
	}
}

func TestDefinitionOpensTheLibrary(t *testing.T) {
	cache := t.TempDir()
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, cache)
	}
	e := start(t)
	e.open("untitled:1", "def swap = σπ\n")
	e.expect("untitled:1")
	if entries, _ := os.ReadDir(cache); len(entries) > 0 {
		t.Errorf("opening a file wrote %v", entries)
	}
	l := ask[protocol.Location](e, "textDocument/definition", at("untitled:1", 0, 11))
	path, _ := l.URI.Path()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if line := strings.Split(string(text), "\n")[l.Range.Start.Line]; !strings.HasPrefix(line, "def σπ") || l.Range != *span(l.Range.Start.Line, 4, 6) {
		t.Errorf("the definition is at %v, in %q", l.Range, line)
	}
}

func TestHoverOutlineCompletionAndFixes(t *testing.T) {
	e := start(t)
	const uri = "untitled:1"
	e.open(uri, basics+"-- Twice over.\ndef twice = f ∘ f\ndef h = twice\ndef k = twise\nsystem S = \\mu")
	if h := ask[protocol.Hover](e, "textDocument/hover", at(uri, 4, 9)).Contents.Value; !strings.Contains(h, "A → A") || !strings.Contains(h, "Twice over.") {
		t.Errorf("the hover is %q", h)
	}
	symbols := ask[[]protocol.DocumentSymbol](e, "textDocument/documentSymbol", whole(uri))
	if !slices.ContainsFunc(symbols, func(s protocol.DocumentSymbol) bool { return s.Name == "twice" && s.SelectionRange == *span(3, 4, 9) }) {
		t.Errorf("the outline is %v", symbols)
	}
	items := ask[protocol.CompletionList](e, "textDocument/completion", at(uri, 6, 14)).Items
	if len(items) == 0 || items[0].TextEdit != (protocol.TextEdit{Range: *span(6, 11, 14), NewText: "μ"}) {
		t.Errorf("the completions are %v", items)
	}
	fixes := ask[[]protocol.CodeAction](e, "textDocument/codeAction", protocol.RangeParams{TextDocument: whole(uri).TextDocument, Range: *span(5, 9, 9)})
	if len(fixes) != 1 || !slices.Equal(fixes[0].Edit.Changes[uri], []protocol.TextEdit{{Range: *span(5, 8, 13), NewText: "twice"}}) {
		t.Errorf("the fixes are %v", fixes)
	}
}
