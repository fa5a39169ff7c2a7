// Package protocol has the part of the Language Server Protocol 3.17 that the server uses: its messages, its URIs and its framing.
package protocol

// Position is a place between two characters. Both count from 0, the second in UTF-16 units.
type Position struct {
	Line      uint32 `json:"line"`
	Character uint32 `json:"character"`
}

// Range is a stretch of a document.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Location is a range in a named document.
type Location struct {
	URI   URI   `json:"uri"`
	Range Range `json:"range"`
}

// TextEdit replaces a range.
type TextEdit struct {
	Range   Range  `json:"range"`
	NewText string `json:"newText"`
}

// WorkspaceEdit changes several documents.
type WorkspaceEdit struct {
	Changes map[URI][]TextEdit `json:"changes"`
}

// Document names a document. Only some messages give its version or its text.
type Document struct {
	URI     URI    `json:"uri"`
	Version int32  `json:"version,omitempty"`
	Text    string `json:"text,omitempty"`
}

// DocumentParams are those of a message about a whole document.
type DocumentParams struct {
	TextDocument Document `json:"textDocument"`
}

// PositionParams are those of a request about a place.
type PositionParams struct {
	TextDocument Document  `json:"textDocument"`
	Position     *Position `json:"position"`
}

// RangeParams are those of a request about a stretch.
type RangeParams struct {
	TextDocument Document `json:"textDocument"`
	Range        Range    `json:"range"`
}

// ReferenceParams are those of textDocument/references.
type ReferenceParams struct {
	PositionParams
	Context ReferenceContext `json:"context"`
}

// ReferenceContext tells which references are wanted.
type ReferenceContext struct {
	IncludeDeclaration bool `json:"includeDeclaration"`
}

// RenameParams are those of textDocument/rename.
type RenameParams struct {
	PositionParams
	NewName string `json:"newName"`
}

// DidChangeParams are those of textDocument/didChange.
type DidChangeParams struct {
	TextDocument   Document        `json:"textDocument"`
	ContentChanges []ContentChange `json:"contentChanges"`
}

// ContentChange replaces a range or, without one, the whole text.
type ContentChange struct {
	Range *Range `json:"range,omitempty"`
	Text  string `json:"text"`
}

// ExecuteCommandParams are those of workspace/executeCommand.
type ExecuteCommandParams struct {
	Command   string           `json:"command"`
	Arguments []PositionParams `json:"arguments"`
}

// MessageParams are those of window/showMessage and window/logMessage.
type MessageParams struct {
	Type    Severity `json:"type"`
	Message string   `json:"message"`
}

// PublishDiagnosticsParams are those of textDocument/publishDiagnostics.
type PublishDiagnosticsParams struct {
	URI         URI          `json:"uri"`
	Version     *int32       `json:"version,omitempty"`
	Diagnostics []Diagnostic `json:"diagnostics"`
}

// Diagnostic is an error or a warning.
type Diagnostic struct {
	Range              Range                `json:"range"`
	Severity           Severity             `json:"severity"`
	Source             string               `json:"source"`
	Message            string               `json:"message"`
	RelatedInformation []RelatedInformation `json:"relatedInformation,omitempty"`
}

// RelatedInformation is another place that bears on a diagnostic.
type RelatedInformation struct {
	Location Location `json:"location"`
	Message  string   `json:"message"`
}

// Markup is text in Markdown or plain.
type Markup struct {
	Kind  MarkupKind `json:"kind"`
	Value string     `json:"value"`
}

// Hover describes a range.
type Hover struct {
	Contents Markup `json:"contents"`
	Range    Range  `json:"range"`
}

// DocumentSymbol is an entry of a nested outline.
type DocumentSymbol struct {
	Name           string           `json:"name"`
	Detail         string           `json:"detail,omitempty"`
	Kind           SymbolKind       `json:"kind"`
	Range          Range            `json:"range"`
	SelectionRange Range            `json:"selectionRange"`
	Children       []DocumentSymbol `json:"children,omitempty"`
}

// CompletionList is what can be typed at a place.
type CompletionList struct {
	IsIncomplete bool             `json:"isIncomplete"`
	Items        []CompletionItem `json:"items"`
}

// CompletionItem is one thing that can be typed.
type CompletionItem struct {
	Label         string         `json:"label"`
	Kind          CompletionKind `json:"kind"`
	Detail        string         `json:"detail,omitempty"`
	Documentation string         `json:"documentation,omitempty"`
	SortText      string         `json:"sortText"`
	TextEdit      TextEdit       `json:"textEdit"`
}

// CodeAction is a quick fix.
type CodeAction struct {
	Title       string        `json:"title"`
	Kind        string        `json:"kind"`
	Diagnostics []Diagnostic  `json:"diagnostics"`
	Edit        WorkspaceEdit `json:"edit"`
}

// InlayHint is a label that is shown within a line.
type InlayHint struct {
	Position    Position `json:"position"`
	Label       string   `json:"label"`
	Tooltip     *Markup  `json:"tooltip,omitempty"`
	PaddingLeft bool     `json:"paddingLeft"`
}

// CodeLens is a command that is shown above a line.
type CodeLens struct {
	Range   Range   `json:"range"`
	Command Command `json:"command"`
}

// Command is what the editor sends back as [ExecuteCommandParams].
type Command struct {
	Title     string           `json:"title"`
	Command   string           `json:"command"`
	Arguments []PositionParams `json:"arguments"`
}

// Before reports whether p comes before q.
func (p Position) Before(q Position) bool {
	return p.Line < q.Line || p.Line == q.Line && p.Character < q.Character
}

// Touches reports whether two ranges overlap or meet.
func (r Range) Touches(other Range) bool {
	return !r.End.Before(other.Start) && !other.End.Before(r.Start)
}
