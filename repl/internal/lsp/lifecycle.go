package lsp

import (
	"slices"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/lsp/protocol"
)

func (s *server) initialize(p protocol.InitializeParams) (protocol.InitializeResult, error) {
	s.phase, s.client, s.library = serving, p.Capabilities, newLibrary()
	for _, folder := range append(p.WorkspaceFolders, protocol.WorkspaceFolder{URI: p.RootURI}) {
		if path, ok := folder.URI.Path(); ok && !slices.Contains(s.roots, path) {
			s.roots = append(s.roots, path)
		}
	}
	return protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "sysrepl", Version: s.Version},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding:       "utf-16",
			TextDocumentSync:       protocol.SyncOptions{OpenClose: true, Change: protocol.Incremental, Save: true},
			HoverProvider:          true,
			DefinitionProvider:     true,
			ReferencesProvider:     true,
			DocumentSymbolProvider: true,
			CodeActionProvider:     true,
			InlayHintProvider:      true,
			RenameProvider:         protocol.RenameOptions{PrepareProvider: true},
			CompletionProvider:     protocol.CompletionOptions{TriggerCharacters: []string{".", ":", `\`, `"`, "@", "/"}},
			ExecuteCommandProvider: protocol.CommandOptions{Commands: []string{showVerdict}},
		},
	}, nil
}

// initialized asks to hear of changes to files that are not open, since they may be imported.
func (s *server) initialized(none) error {
	if !s.client.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		return nil
	}
	watch := protocol.Registration{
		ID: "sources", Method: "workspace/didChangeWatchedFiles",
		RegisterOptions: protocol.WatchOptions{Watchers: []protocol.Watcher{{GlobPattern: "**/*" + engine.Extension}}},
	}
	_, err := s.conn.DispatchCall(s.ctx, "client/registerCapability", protocol.RegistrationParams{Registrations: []protocol.Registration{watch}})
	return err
}

// shutdown sends the diagnostics that are due, and stops all work.
func (s *server) shutdown(none) (none, error) {
	s.checkChanged(patience)
	s.phase = shutDown
	clear(s.documents)
	s.reviewJob()
	return nil, nil
}

// home returns the folder in which a document without a file looks for its imports.
func (s *server) home() string {
	if len(s.roots) > 0 {
		return files.Identity(s.roots[0])
	}
	return files.Identity(".")
}
