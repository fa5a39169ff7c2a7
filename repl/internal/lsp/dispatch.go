package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/sourcegraph/jsonrpc2"

	"sysrepl/repl/internal/lsp/protocol"
)

// method takes the parameters of a message, and returns its result.
type method func(params json.RawMessage) (json.RawMessage, error)

// none stands for parameters that are ignored, and for a result that is null.
type none = json.RawMessage

func (s *server) requestNamed(name string) method {
	switch name {
	case "initialize":
		return request(s.initialize)
	case "shutdown":
		return request(s.shutdown)
	case "textDocument/hover":
		return request(s.hover)
	case "textDocument/definition":
		return request(s.definition)
	case "textDocument/references":
		return request(s.references)
	case "textDocument/prepareRename":
		return request(s.prepareRename)
	case "textDocument/rename":
		return request(s.rename)
	case "textDocument/documentSymbol":
		return request(s.outline)
	case "textDocument/completion":
		return request(s.complete)
	case "textDocument/codeAction":
		return request(s.quickFixes)
	case "textDocument/inlayHint":
		return request(s.inlayHints)
	case "textDocument/codeLens":
		return request(s.codeLenses)
	case "workspace/executeCommand":
		return request(s.executeCommand)
	}
	return nil
}

func (s *server) notificationNamed(name string) method {
	switch name {
	case "initialized":
		return notification(s.initialized)
	case "textDocument/didOpen":
		return notification(s.didOpen)
	case "textDocument/didChange":
		return notification(s.didChange)
	case "textDocument/didClose":
		return notification(s.didClose)
	case "textDocument/didSave", "workspace/didChangeWatchedFiles":
		return notification(s.diskChanged)
	}
	return nil
}

// request makes a method of a function with typed parameters and a typed result.
func request[Params, Result any](f func(Params) (Result, error)) method {
	return func(raw json.RawMessage) (json.RawMessage, error) {
		var params Params
		if err := json.Unmarshal(raw, &params); err != nil {
			return nil, invalidParams(err.Error())
		}
		result, err := f(params)
		if err != nil {
			return nil, err
		}
		return json.Marshal(result)
	}
}

func notification[Params any](f func(Params) error) method {
	return request(func(params Params) (none, error) { return nil, f(params) })
}

func invalidParams(why string) error {
	return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: why}
}

// handle answers a request, or acts on a notification.
func (s *server) handle(r *jsonrpc2.Request) {
	if !r.Notif {
		if result, err := s.answer(r); err != nil {
			_ = s.conn.ReplyWithError(s.ctx, r.ID, wireError(err))
		} else {
			_ = s.conn.Reply(s.ctx, r.ID, result)
		}
		return
	}
	s.exited = r.Method == "exit"
	if m := s.notificationNamed(r.Method); m != nil && s.phase == serving {
		if _, err := call(m, r); err != nil {
			s.log(fmt.Sprintf("%s: %s", r.Method, wireError(err).Message))
		}
	}
}

func (s *server) answer(r *jsonrpc2.Request) (json.RawMessage, error) {
	m := s.requestNamed(r.Method)
	switch {
	case s.phase == starting && r.Method != "initialize":
		return nil, &jsonrpc2.Error{Code: protocol.CodeNotInitialized, Message: "the first request must be initialize"}
	case s.phase == shutDown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "only exit may follow shutdown"}
	case s.phase == serving && r.Method == "initialize":
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server is initialized already"}
	case m == nil:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "there is no method " + r.Method}
	}
	return call(m, r)
}

func call(m method, r *jsonrpc2.Request) (result json.RawMessage, err error) {
	params := json.RawMessage("null")
	if r.Params != nil {
		params = *r.Params
	}
	if fault := safely(func() { result, err = m(params) }); fault != nil {
		return nil, fault
	}
	return result, err
}

func wireError(err error) *jsonrpc2.Error {
	if e, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		return e
	}
	if errors.Is(err, context.Canceled) {
		return &jsonrpc2.Error{Code: protocol.CodeContentModified, Message: "the text has changed"}
	}
	return &jsonrpc2.Error{Code: protocol.CodeRequestFailed, Message: err.Error()}
}
