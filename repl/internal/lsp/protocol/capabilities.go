package protocol

// InitializeParams are those of initialize.
type InitializeParams struct {
	RootURI          URI                `json:"rootUri"`
	WorkspaceFolders []WorkspaceFolder  `json:"workspaceFolders"`
	Capabilities     ClientCapabilities `json:"capabilities"`
}

// WorkspaceFolder is a folder that is open in the editor.
type WorkspaceFolder struct {
	URI URI `json:"uri"`
}

// ClientCapabilities tell what the editor can do.
type ClientCapabilities struct {
	Workspace    WorkspaceCapabilities `json:"workspace"`
	TextDocument DocumentCapabilities  `json:"textDocument"`
}

// WorkspaceCapabilities tell which requests the editor takes.
type WorkspaceCapabilities struct {
	InlayHint             Support `json:"inlayHint"`
	CodeLens              Support `json:"codeLens"`
	DidChangeWatchedFiles Support `json:"didChangeWatchedFiles"`
}

// Support tells how far the editor supports a feature.
type Support struct {
	RefreshSupport      bool `json:"refreshSupport"`
	DynamicRegistration bool `json:"dynamicRegistration"`
}

// DocumentCapabilities tell what the editor can show.
type DocumentCapabilities struct {
	Hover HoverCapabilities `json:"hover"`
}

// HoverCapabilities tell the formats that a hover may have.
type HoverCapabilities struct {
	ContentFormat []MarkupKind `json:"contentFormat"`
}

// InitializeResult answers initialize.
type InitializeResult struct {
	Capabilities ServerCapabilities `json:"capabilities"`
	ServerInfo   ServerInfo         `json:"serverInfo"`
}

// ServerInfo names the server.
type ServerInfo struct {
	Name    string `json:"name"`
	Version string `json:"version"`
}

// ServerCapabilities tell what the server can do.
type ServerCapabilities struct {
	PositionEncoding       string            `json:"positionEncoding"`
	TextDocumentSync       SyncOptions       `json:"textDocumentSync"`
	HoverProvider          bool              `json:"hoverProvider"`
	DefinitionProvider     bool              `json:"definitionProvider"`
	ReferencesProvider     bool              `json:"referencesProvider"`
	DocumentSymbolProvider bool              `json:"documentSymbolProvider"`
	CodeActionProvider     bool              `json:"codeActionProvider"`
	InlayHintProvider      bool              `json:"inlayHintProvider"`
	RenameProvider         RenameOptions     `json:"renameProvider"`
	CompletionProvider     CompletionOptions `json:"completionProvider"`
	CodeLensProvider       struct{}          `json:"codeLensProvider"`
	ExecuteCommandProvider CommandOptions    `json:"executeCommandProvider"`
}

// SyncOptions tell which changes the server wants to hear of.
type SyncOptions struct {
	OpenClose bool     `json:"openClose"`
	Change    SyncKind `json:"change"`
	Save      bool     `json:"save"`
}

// RenameOptions tell whether the server answers textDocument/prepareRename.
type RenameOptions struct {
	PrepareProvider bool `json:"prepareProvider"`
}

// CompletionOptions tell when to ask for completions.
type CompletionOptions struct {
	TriggerCharacters []string `json:"triggerCharacters"`
}

// CommandOptions list the server's commands.
type CommandOptions struct {
	Commands []string `json:"commands"`
}

// RegistrationParams are those of client/registerCapability.
type RegistrationParams struct {
	Registrations []Registration `json:"registrations"`
}

// Registration asks to hear of changes to files.
type Registration struct {
	ID              string       `json:"id"`
	Method          string       `json:"method"`
	RegisterOptions WatchOptions `json:"registerOptions"`
}

// WatchOptions list the files to be watched.
type WatchOptions struct {
	Watchers []Watcher `json:"watchers"`
}

// Watcher is a pattern of files.
type Watcher struct {
	GlobPattern string `json:"globPattern"`
}
