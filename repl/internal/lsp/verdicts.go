package lsp

import (
	"strings"

	"sysrepl/repl/internal/analysis"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lsp/protocol"
)

// showVerdict is the command of a code lens. Its argument is the place of an assertion.
const showVerdict = "sysrepl.showVerdict"

// refreshVerdicts has the editor ask again for the hints and lenses.
func (s *server) refreshVerdicts() {
	if s.client.Workspace.InlayHint.RefreshSupport {
		s.ask("workspace/inlayHint/refresh")
	}
	if s.client.Workspace.CodeLens.RefreshSupport {
		s.ask("workspace/codeLens/refresh")
	}
}

// standing returns a label for the state of an assertion, and what more there is to say.
func (d *document) standing(a analysis.Assertion) (label, detail string) {
	verdict, decided := d.verdicts[a.Key]
	switch {
	case !decided && (d.searched || a.Blocked && !d.result.Provisional):
		return "not checked", "It uses something that has an error."
	case !decided:
		return "deciding…", ""
	case verdict.Status == engine.OK:
		return "✓ ok", verdict.Detail
	case verdict.Status == engine.False:
		return "✗ false", verdict.Detail
	case verdict.Status == engine.Undecided:
		return "? undecided", verdict.Detail
	}
	return "not checked", verdict.Detail
}

// fullVerdict returns all that there is to say of an assertion.
func (d *document) fullVerdict(a analysis.Assertion) string {
	label, detail := d.standing(a)
	return strings.TrimSpace(label + "\n" + detail)
}

func (v *view) verdictDiagnostics() (all []protocol.Diagnostic) {
	for _, a := range v.result.Assertions {
		at, verdict := placeOf(a.At), v.verdicts[a.Key]
		switch verdict.Status {
		case engine.False:
			all = append(all, v.diagnostic(at, protocol.Error, "false: "+strings.TrimPrefix(verdict.Detail, "fails: ")))
		case engine.Undecided:
			all = append(all, v.diagnostic(at, protocol.Warning, "undecided: "+verdict.Detail))
		case engine.Failed:
			all = append(all, v.diagnostic(at, protocol.Error, verdict.Detail))
		}
		for _, warning := range verdict.Warnings {
			all = append(all, v.diagnostic(at, protocol.Warning, warning))
		}
	}
	return all
}

func (s *server) inlayHints(p protocol.RangeParams) ([]protocol.InlayHint, error) {
	v, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	hints := []protocol.InlayHint{}
	for _, a := range v.result.Assertions {
		end := v.rangeOf(placeOf(a.At)).End
		if !p.Range.Touches(protocol.Range{Start: end, End: end}) {
			continue
		}
		label, _ := v.standing(a)
		hints = append(hints, protocol.InlayHint{Position: end, Label: label, Tooltip: new(s.markup("text", v.fullVerdict(a), "")), PaddingLeft: true})
	}
	return hints, nil
}

func (s *server) codeLenses(p protocol.DocumentParams) ([]protocol.CodeLens, error) {
	v, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	lenses := []protocol.CodeLens{}
	for _, a := range v.result.Assertions {
		at := v.rangeOf(placeOf(a.Keyword))
		label, _ := v.standing(a)
		place := protocol.PositionParams{TextDocument: protocol.Document{URI: v.uri}, Position: &at.Start}
		lenses = append(lenses, protocol.CodeLens{Range: at, Command: protocol.Command{Title: label, Command: showVerdict, Arguments: []protocol.PositionParams{place}}})
	}
	return lenses, nil
}

func (s *server) executeCommand(p protocol.ExecuteCommandParams) (none, error) {
	if p.Command != showVerdict || len(p.Arguments) != 1 {
		return nil, invalidParams("the only command is " + showVerdict + ", with the place of an assertion")
	}
	v, offset, err := s.at(p.Arguments[0])
	if err != nil {
		return nil, err
	}
	if a, ok := v.assertionAt(offset); ok {
		notify(s, "window/showMessage", protocol.MessageParams{Type: protocol.Information, Message: v.fullVerdict(a)})
	}
	return nil, nil
}

func (d *document) assertionAt(offset int) (analysis.Assertion, bool) {
	for _, a := range d.result.Assertions {
		if a.At.Start <= offset && offset <= a.At.End {
			return a, true
		}
	}
	return analysis.Assertion{}, false
}
