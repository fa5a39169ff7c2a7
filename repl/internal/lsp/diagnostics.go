package lsp

import (
	"sysrepl/repl/internal/analysis"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lsp/protocol"
	"sysrepl/repl/internal/navigate"
)

// publish sends the problems of a document, and the verdicts that are bad news. A copy of the library gets none.
func (s *server) publish(d *document) {
	v, all := s.viewOf(d), []protocol.Diagnostic{}
	if !s.library.holds(d.file) {
		for _, problem := range d.result.Problems {
			all = append(all, v.diagnosticOf(problem))
		}
		all = append(all, v.verdictDiagnostics()...)
	}
	notify(s, "textDocument/publishDiagnostics", protocol.PublishDiagnosticsParams{URI: d.uri, Version: &d.version, Diagnostics: all})
}

func (v *view) diagnostic(at navigate.Place, severity protocol.Severity, message string) protocol.Diagnostic {
	return protocol.Diagnostic{Range: v.rangeOf(at), Severity: severity, Source: "sysrepl", Message: message}
}

func (v *view) diagnosticOf(problem analysis.Problem) protocol.Diagnostic {
	d := v.diagnostic(placeOf(problem.At), protocol.Error, problem.Message)
	if problem.Severity == engine.AWarning {
		d.Severity = protocol.Warning
	}
	for _, cause := range problem.Causes {
		if at := placeOf(cause.Span); isOwn(at) {
			d.RelatedInformation = append(d.RelatedInformation, protocol.RelatedInformation{Location: v.locationOf(at), Message: cause.Message})
		}
	}
	return d
}

// quickFixes returns the fixes for the problems on the lines of a range.
func (s *server) quickFixes(p protocol.RangeParams) ([]protocol.CodeAction, error) {
	v, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	actions := []protocol.CodeAction{}
	for _, problem := range v.result.Problems {
		d := v.diagnosticOf(problem)
		if problem.Own == nil || d.Range.End.Line < p.Range.Start.Line || d.Range.Start.Line > p.Range.End.Line {
			continue
		}
		for _, fix := range navigate.Fixes(problem.Own) {
			actions = append(actions, protocol.CodeAction{
				Title: fix.Title, Kind: "quickfix", Diagnostics: []protocol.Diagnostic{d}, Edit: v.workspaceEdit(fix.Edit),
			})
		}
	}
	return actions, nil
}
