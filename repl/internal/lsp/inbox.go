package lsp

import (
	"context"
	"sync"
	"time"

	"github.com/sourcegraph/jsonrpc2"
)

// message is one from the editor or, without a request, the end of them.
type message struct {
	request *jsonrpc2.Request
	end     error
}

// outdates reports whether a message makes it pointless to finish a check.
func (m message) outdates() bool {
	if m.request == nil {
		return true
	}
	switch m.request.Method {
	case "textDocument/didChange", "textDocument/didClose", "shutdown", "exit":
		return true
	}
	return false
}

// inbox holds the messages that the server has yet to take, and cuts short the check that they outdate.
type inbox struct {
	ctx      context.Context
	messages chan message

	mu        sync.Mutex
	outdating int                // how many of the messages outdate a check
	interrupt context.CancelFunc // of the latest check that may be cut short
}

func newInbox(ctx context.Context) *inbox {
	return &inbox{ctx: ctx, messages: make(chan message, 256), interrupt: func() {}}
}

// Handle takes a message from the connection.
func (b *inbox) Handle(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) {
	b.put(message{request: request})
}

// end marks the end of the input, and keeps the connection open until the server has answered what came before.
func (b *inbox) end(why error) {
	b.put(message{end: why})
	<-b.ctx.Done()
}

func (b *inbox) put(m message) {
	if m.outdates() {
		b.mu.Lock()
		b.outdating++
		b.interrupt()
		b.mu.Unlock()
	}
	select {
	case b.messages <- m:
	case <-b.ctx.Done():
	}
}

// took is told of each message that has been received from the channel.
func (b *inbox) took(m message) {
	if m.outdates() {
		b.mu.Lock()
		b.outdating--
		b.mu.Unlock()
	}
}

func (b *inbox) isEmpty() bool { return len(b.messages) == 0 }

// untilOutdated returns a context that ends once the grace is over and a waiting message outdates the work.
func (b *inbox) untilOutdated(grace time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(b.ctx)
	timer := time.AfterFunc(grace, func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		if b.outdating > 0 {
			cancel()
		} else if ctx.Err() == nil {
			b.interrupt = cancel
		}
	})
	return ctx, func() {
		timer.Stop()
		cancel()
	}
}
