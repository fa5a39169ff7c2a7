package lsp

import (
	"context"
	"testing"

	"github.com/sourcegraph/jsonrpc2"

	"sysrepl/repl/internal/analysis"
)

func TestAPanicBecomesAnError(t *testing.T) {
	_, err := call(request(func(none) (none, error) { panic("oops") }), &jsonrpc2.Request{})
	if err == nil || wireError(err).Code != jsonrpc2.CodeInternalError {
		t.Errorf("got %v", err)
	}
}

func TestAnEditCancelsOnlyWhatItOutdates(t *testing.T) {
	key := analysis.Key{1}
	for _, stillWanted := range []bool{true, false} {
		reported := false
		j := &job{wanted: map[analysis.Key]bool{key: true}, found: func(analysis.Key, analysis.Verdict) { reported = true }}
		j.ctx, j.cancel = context.WithCancel(t.Context())
		j.Begin(key)
		j.outdate(map[analysis.Key]bool{key: stillWanted})
		goesOn := j.ctx.Err() == nil
		j.End(key, analysis.Verdict{})
		if goesOn != stillWanted || reported != stillWanted || j.ctx.Err() == nil {
			t.Errorf("still wanted %v: went on %v, reported %v, ended with %v", stillWanted, goesOn, reported, j.ctx.Err())
		}
	}
}

func TestAWaitingEditCutsACheckShort(t *testing.T) {
	b := newInbox(t.Context())
	ctx, done := b.untilOutdated(0)
	defer done()
	b.put(message{request: &jsonrpc2.Request{Method: "textDocument/didChange"}})
	<-ctx.Done()
	if b.isEmpty() {
		t.Error("the edit was lost")
	}
}
