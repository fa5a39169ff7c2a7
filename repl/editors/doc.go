// Package editors has no Go code but a test, which uses the language server
// from Neovim. Its folders hold the extension for VS Code and the colours for
// Neovim.
package editors
