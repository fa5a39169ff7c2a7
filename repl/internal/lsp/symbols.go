package lsp

import (
	"fmt"

	"sysrepl/repl/internal/lsp/protocol"
	"sysrepl/repl/internal/navigate"
)

func (s *server) outline(p protocol.DocumentParams) ([]protocol.DocumentSymbol, error) {
	v, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	return v.symbolsOf(v.result.Index.Outline()), nil
}

func (v *view) symbolsOf(headings []navigate.Heading) []protocol.DocumentSymbol {
	symbols := []protocol.DocumentSymbol{}
	for _, h := range headings {
		kind, _ := iconsOf(h.Kind)
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: h.Name, Detail: h.Detail, Kind: kind,
			Range: v.rangeOf(h.Whole), SelectionRange: v.rangeOf(h.At), Children: v.symbolsOf(h.Children),
		})
	}
	return symbols
}

// complete lists what can be typed. The list depends on what has been typed, so the editor is to ask again after each key.
func (s *server) complete(p protocol.PositionParams) (*protocol.CompletionList, error) {
	v, offset, err := s.at(p)
	if err != nil {
		return nil, err
	}
	list := &protocol.CompletionList{IsIncomplete: true, Items: []protocol.CompletionItem{}}
	for rank, c := range v.result.Index.Complete(offset) {
		_, kind := iconsOf(c.Kind)
		list.Items = append(list.Items, protocol.CompletionItem{
			Label: c.Label, Kind: kind, Detail: c.Detail, Documentation: c.Doc, SortText: fmt.Sprintf("%06d", rank), TextEdit: v.editOf(c.Edit),
		})
	}
	return list, nil
}

// iconsOf returns the kinds of the protocol that come closest to one of ours.
func iconsOf(kind navigate.Kind) (protocol.SymbolKind, protocol.CompletionKind) {
	switch kind {
	case navigate.Type:
		return protocol.StructSymbol, protocol.StructItem
	case navigate.Shape:
		return protocol.InterfaceSymbol, protocol.InterfaceItem
	case navigate.Function:
		return protocol.FunctionSymbol, protocol.FunctionItem
	case navigate.System:
		return protocol.ClassSymbol, protocol.ClassItem
	case navigate.Variant:
		return protocol.EnumMemberSymbol, protocol.EnumMemberItem
	case navigate.Field:
		return protocol.FieldSymbol, protocol.FieldItem
	case navigate.Module:
		return protocol.ModuleSymbol, protocol.ModuleItem
	case navigate.Law, navigate.Keyword, navigate.Command:
		return protocol.PropertySymbol, protocol.KeywordItem
	case navigate.Symbol:
		return protocol.PropertySymbol, protocol.OperatorItem
	}
	return protocol.VariableSymbol, protocol.VariableItem
}
