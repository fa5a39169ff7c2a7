package lsp

import (
	"cmp"
	"path/filepath"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/analysis"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/lsp/protocol"
	"sysrepl/repl/internal/lsp/text"
	"sysrepl/repl/internal/navigate"
)

// view is a checked document. It converts the places of its result, which may lie in other files.
type view struct {
	*document
	server *server
	others []*analysis.Result // of further files that the places may come from
	maps   map[string]*text.Map
}

func (s *server) viewOf(d *document) *view {
	return &view{document: d, server: s, maps: map[string]*text.Map{}}
}

// current returns the view of a document, after checking it if it has changed.
func (s *server) current(named protocol.Document) (*view, error) {
	d, err := s.open(named)
	if err != nil {
		return nil, err
	}
	return s.viewOf(d), s.check(d, patience)
}

// at returns the view and the offset that a request is about.
func (s *server) at(p protocol.PositionParams) (*view, int, error) {
	if p.Position == nil {
		return nil, 0, invalidParams("the request needs a position")
	}
	v, err := s.current(p.TextDocument)
	if err != nil {
		return nil, 0, err
	}
	return v, v.mapOf(v.file).Offset(*p.Position), nil
}

func (v *view) mapOf(file string) *text.Map {
	if v.maps[file] == nil {
		shown := v.textOf(file)
		v.maps[file] = text.NewMap(shown, lang.NewSource(file, shown).Text)
	}
	return v.maps[file]
}

// textOf returns the text that a file had when it was checked.
func (v *view) textOf(file string) string {
	for _, result := range append([]*analysis.Result{v.result}, v.others...) {
		if shown, ok := result.Texts[file]; ok {
			return shown
		}
	}
	return libraryText(file)
}

func placeOf(span lang.Span) navigate.Place {
	return navigate.Place{File: cmp.Or(span.Source.Path, span.Source.Name), Start: span.Start, End: span.End}
}

func (v *view) rangeOf(p navigate.Place) protocol.Range { return v.mapOf(p.File).Range(p.Start, p.End) }

func (v *view) editOf(e navigate.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: v.rangeOf(e.At), NewText: v.mapOf(e.At.File).Spell(e.Text)}
}

// isOwn reports whether a place is in a file of the user's, and not inside the program.
func isOwn(p navigate.Place) bool { return filepath.IsAbs(p.File) }

// locationOf converts a place in a file of the user's.
func (v *view) locationOf(p navigate.Place) protocol.Location {
	return protocol.Location{URI: v.uriOf(p.File), Range: v.rangeOf(p)}
}

// uriOf names a file as the editor does, which may know it through a symbolic link.
func (v *view) uriOf(file string) protocol.URI {
	if file == v.file {
		return v.uri
	}
	for _, d := range v.server.inOrder() {
		if d.file == file {
			return d.uri
		}
	}
	for _, root := range v.server.roots {
		if rest, ok := strings.CutPrefix(file, files.Identity(root)+string(filepath.Separator)); ok {
			return protocol.FileURI(filepath.Join(root, rest))
		}
	}
	return protocol.FileURI(file)
}
