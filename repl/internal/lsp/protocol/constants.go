package protocol

// The error codes that the protocol adds to those of JSON-RPC.
const (
	CodeNotInitialized  = -32002
	CodeContentModified = -32801
	CodeRequestFailed   = -32803
)

// Severity is that of a diagnostic or a message.
type Severity uint8

// The severities.
const (
	Error Severity = iota + 1
	Warning
	Information
)

// SyncKind tells how the editor sends changes.
type SyncKind uint8

// Incremental asks for the changed ranges. An editor may still send the whole text.
const Incremental SyncKind = 2

// MarkupKind is the format of a text.
type MarkupKind string

// The formats.
const (
	PlainText MarkupKind = "plaintext"
	Markdown  MarkupKind = "markdown"
)

// SymbolKind chooses the icon of an entry in the outline.
type SymbolKind uint8

// The kinds of symbol.
const (
	ModuleSymbol     SymbolKind = 2
	ClassSymbol      SymbolKind = 5
	PropertySymbol   SymbolKind = 7
	FieldSymbol      SymbolKind = 8
	InterfaceSymbol  SymbolKind = 11
	FunctionSymbol   SymbolKind = 12
	VariableSymbol   SymbolKind = 13
	EnumMemberSymbol SymbolKind = 22
	StructSymbol     SymbolKind = 23
)

// CompletionKind chooses the icon of a completion.
type CompletionKind uint8

// The kinds of completion.
const (
	FunctionItem   CompletionKind = 3
	FieldItem      CompletionKind = 5
	VariableItem   CompletionKind = 6
	ClassItem      CompletionKind = 7
	InterfaceItem  CompletionKind = 8
	ModuleItem     CompletionKind = 9
	KeywordItem    CompletionKind = 14
	EnumMemberItem CompletionKind = 20
	StructItem     CompletionKind = 22
	OperatorItem   CompletionKind = 24
)
