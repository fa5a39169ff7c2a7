package lsp_test

import (
	"testing"

	"sysrepl/repl/internal/lsp/protocol"
)

func TestSolvesHasAVerdictAndItsOperandsHaveDefinitions(t *testing.T) {
	e := start(t)
	const uri, given = "untitled:1", "import \"examples/echo\"\nsystem K = C\n"
	e.open(uri, given+"assert K solves S, P\n")
	e.expectVerdicts(uri, "✓ ok")
	if got := ask[protocol.Location](e, "textDocument/definition", at(uri, 2, 7)); got.Range != *span(1, 7, 8) {
		t.Errorf("the definition is %v", got)
	}
	e.edit(uri, nil, given+"assert P solves S, P\n")
	e.expectVerdicts(uri, "✗ false")
}
