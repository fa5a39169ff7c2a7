package lsp

import (
	"errors"
	"fmt"

	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/lsp/protocol"
	"sysrepl/repl/internal/navigate"
)

func (s *server) definition(p protocol.PositionParams) (*protocol.Location, error) {
	v, offset, err := s.at(p)
	if err != nil {
		return nil, err
	}
	at, ok := v.result.Index.Definition(offset)
	if !ok {
		return nil, nil
	}
	if isOwn(at) {
		return new(v.locationOf(at)), nil
	}
	path, err := s.library.copyOf(at.File)
	if err != nil {
		return nil, fmt.Errorf("this is defined in %s, which cannot be copied to the cache folder: %s", at.File, files.Reason(err))
	}
	return &protocol.Location{URI: protocol.FileURI(path), Range: v.rangeOf(at)}, nil
}

// references lists the uses in the user's files.
func (s *server) references(p protocol.ReferenceParams) ([]protocol.Location, error) {
	v, offset, err := s.at(p.PositionParams)
	if err != nil {
		return nil, err
	}
	others, err := v.related(offset)
	if err != nil {
		return nil, err
	}
	locations := []protocol.Location{}
	for _, at := range v.result.Index.References(offset, p.Context.IncludeDeclaration, others...) {
		if isOwn(at) {
			locations = append(locations, v.locationOf(at))
		}
	}
	return locations, nil
}

// renamable returns the name at a place, or why it cannot be renamed.
func (s *server) renamable(p protocol.PositionParams) (*view, navigate.Place, error) {
	v, offset, err := s.at(p)
	if err != nil {
		return nil, navigate.Place{}, err
	}
	if s.library.holds(v.file) {
		return nil, navigate.Place{}, errors.New("the library cannot be changed")
	}
	at, err := v.result.Index.Renamable(offset)
	return v, at, err
}

func (s *server) prepareRename(p protocol.PositionParams) (protocol.Range, error) {
	v, at, err := s.renamable(p)
	if err != nil {
		return protocol.Range{}, err
	}
	return v.rangeOf(at), nil
}

func (s *server) rename(p protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, at, err := s.renamable(p.PositionParams)
	if err != nil {
		return nil, err
	}
	others, err := v.related(at.Start)
	if err != nil {
		return nil, err
	}
	edits, err := v.result.Index.Rename(at.Start, p.NewName, others...)
	if err != nil {
		return nil, err
	}
	return new(v.workspaceEdit(edits...)), nil
}

func (v *view) workspaceEdit(edits ...navigate.Edit) protocol.WorkspaceEdit {
	changes := map[protocol.URI][]protocol.TextEdit{}
	for _, e := range edits {
		uri := v.uriOf(e.At.File)
		changes[uri] = append(changes[uri], v.editOf(e))
	}
	return protocol.WorkspaceEdit{Changes: changes}
}
