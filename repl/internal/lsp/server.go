// Package lsp is the language server. It carries the answers of packages analysis and navigate over the protocol.
//
// One goroutine owns the [server], and takes the editor's messages in order. When none is waiting, it checks
// the documents that have changed. A second reads the messages, and a third decides assertions.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lsp/protocol"
)

// Options configure a server.
type Options struct {
	Commands engine.Table
	Version  string
}

// phase is how far the conversation has come.
type phase uint8

const (
	starting phase = iota
	serving
	shutDown
)

type server struct {
	Options
	ctx    context.Context
	conn   *jsonrpc2.Conn
	inbox  *inbox
	phase  phase
	exited bool

	client    protocol.ClientCapabilities
	roots     []string // the folders of the workspace
	documents map[protocol.URI]*document
	library   library

	job     *job        // what is being decided, or nil
	pause   *time.Timer // runs out when it is time for the next job
	reports chan func() // what the job has for the server to do
}

// Serve speaks the protocol until the editor leaves, its input ends, or ctx does.
// It returns nil if the editor had asked it to shut down.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &server{
		Options: options, ctx: ctx, inbox: newInbox(ctx), documents: map[protocol.URI]*document{},
		pause: time.NewTimer(typingPause), reports: make(chan func()),
	}
	defer s.pause.Stop()
	stream := protocol.NewStream(in, out, s.inbox.end)
	s.conn = jsonrpc2.NewConn(ctx, stream, s.inbox, jsonrpc2.SetLogger(log.New(io.Discard, "", 0)))

	err := s.loop()
	if s.phase == shutDown {
		return nil
	}
	return err
}

func (s *server) loop() error {
	for !s.exited {
		if s.inbox.isEmpty() {
			s.guarded(func() { s.checkChanged(0) })
		}
		select {
		case <-s.ctx.Done():
			return s.ctx.Err()
		case report := <-s.reports:
			s.guarded(report)
		case <-s.pause.C:
			s.guarded(s.startJob)
		case m := <-s.inbox.messages:
			s.inbox.took(m)
			if m.request == nil {
				s.guarded(func() { s.checkChanged(patience) })
				return fmt.Errorf("the editor left without a shutdown: %w", m.end)
			}
			s.handle(m.request)
		}
	}
	return errors.New("the editor asked to exit without a shutdown")
}

// guarded does some work, and turns a panic into a line of the editor's log.
func (s *server) guarded(work func()) {
	if err := safely(work); err != nil {
		s.log(err.Error())
	}
}

// safely does some work, and turns a panic into an error.
func safely(work func()) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: fmt.Sprintf("internal error: %v", fault)}
		}
	}()
	work()
	return nil
}

func (s *server) log(text string) {
	notify(s, "window/logMessage", protocol.MessageParams{Type: protocol.Error, Message: text})
}

// notify sends a notification. An editor that cannot be written to has gone, which the end of the input tells.
func notify[Params any](s *server, method string, params Params) {
	_ = s.conn.Notify(s.ctx, method, params)
}

// ask sends a request that has no parameters, and whose answer does not matter.
func (s *server) ask(method string) { _, _ = s.conn.DispatchCall(s.ctx, method, nil) }
