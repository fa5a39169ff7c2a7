package lsp

import (
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"time"

	"sysrepl/repl/internal/analysis"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/lsp/protocol"
	"sysrepl/repl/internal/lsp/text"
)

// patience is how long a check for a request goes on although an edit is waiting.
const patience = time.Second

// document is a text that is open in the editor.
type document struct {
	uri     protocol.URI
	file    string // its identity, which is made up if it has no file
	version int32
	text    string

	result   *analysis.Result // of the latest check, or nil
	changed  bool             // it or one of its imports has changed since
	searched bool             // a job has run to its end on that result
	verdicts map[analysis.Key]analysis.Verdict
}

func (s *server) didOpen(p protocol.DocumentParams) error {
	uri := p.TextDocument.URI
	if uri == "" {
		return invalidParams("a document needs a uri")
	}
	d := &document{uri: uri, version: p.TextDocument.Version, text: p.TextDocument.Text, verdicts: map[analysis.Key]analysis.Verdict{}}
	if path, ok := uri.Path(); ok {
		d.file = files.Identity(path)
	} else {
		d.file = filepath.Join(s.home(), url.QueryEscape(string(uri)))
	}
	s.documents[uri] = d
	s.touch(d.file)
	return nil
}

func (s *server) didChange(p protocol.DidChangeParams) error {
	d, err := s.open(p.TextDocument)
	if err != nil {
		return err
	}
	for _, change := range p.ContentChanges {
		if change.Range == nil {
			d.text = change.Text
		} else {
			d.text = text.Replace(d.text, *change.Range, change.Text)
		}
	}
	d.version = p.TextDocument.Version
	s.touch(d.file)
	return nil
}

func (s *server) didClose(p protocol.DocumentParams) error {
	d, err := s.open(p.TextDocument)
	if err != nil {
		return err
	}
	delete(s.documents, d.uri)
	s.touch(d.file)
	s.reviewJob()
	notify(s, "textDocument/publishDiagnostics", protocol.PublishDiagnosticsParams{URI: d.uri, Diagnostics: []protocol.Diagnostic{}})
	return nil
}

// diskChanged has every document checked again that looked for another file.
func (s *server) diskChanged(none) error {
	for _, d := range s.documents {
		d.changed = d.changed || d.result != nil && len(d.result.Sought) > 1
	}
	return nil
}

// touch marks the documents that depend on a file.
func (s *server) touch(file string) {
	for _, d := range s.documents {
		d.changed = d.changed || d.file == file || d.result != nil && d.result.Sought[file]
	}
}

func (s *server) open(named protocol.Document) (*document, error) {
	if d := s.documents[named.URI]; d != nil {
		return d, nil
	}
	return nil, invalidParams("no open document has the uri \"" + string(named.URI) + "\"")
}

// inOrder returns the open documents, sorted by their URIs.
func (s *server) inOrder() (all []*document) {
	for _, uri := range slices.Sorted(maps.Keys(s.documents)) {
		all = append(all, s.documents[uri])
	}
	return all
}

// input returns a file for analysis, with the texts that are open now.
func (s *server) input(file string) analysis.Input {
	in := analysis.Input{File: file, Unsaved: map[string]string{}, Commands: s.Commands}
	for _, d := range s.inOrder() {
		in.Unsaved[d.file] = d.text
	}
	return in
}

// inputOf returns a document for analysis. Its own text counts, even if its file is also open under another name.
func (s *server) inputOf(d *document) analysis.Input {
	in := s.input(d.file)
	in.Unsaved[d.file] = d.text
	return in
}

// checkChanged checks the documents that have changed, until that is outdated.
func (s *server) checkChanged(grace time.Duration) {
	for _, d := range s.inOrder() {
		if s.check(d, grace) != nil {
			return
		}
	}
}

// check brings the result of a document up to date, and tells the editor.
func (s *server) check(d *document, grace time.Duration) error {
	if !d.changed && d.result != nil {
		return nil
	}
	ctx, done := s.inbox.untilOutdated(grace)
	defer done()
	result, err := analysis.Check(ctx, s.inputOf(d))
	if err != nil {
		return err
	}
	hadAssertions := d.result != nil && len(d.result.Assertions) > 0
	d.result, d.changed, d.searched = result, false, false
	d.forgetOldVerdicts()
	s.reviewJob()
	s.pause.Reset(typingPause)
	s.publish(d)
	if hadAssertions || len(result.Assertions) > 0 {
		s.refreshVerdicts()
	}
	return nil
}
