package turn

import (
	"context"
	"syscall/js"
	"time"
)

// longest is how long work may keep the browser waiting.
const longest = 20 * time.Millisecond

// Taking returns a context whose Err now and then lets the browser deliver messages and fire timers.
// A context that is derived from it, other than by a value, has its own Err and needs this again.
func Taking(ctx context.Context) context.Context {
	return &taker{Context: ctx, since: time.Now()}
}

// taker needs no lock, since js/wasm has one thread.
type taker struct {
	context.Context
	since time.Time // when the turn began
}

func (t *taker) Err() error {
	if time.Since(t.since) > longest {
		// Each goroutine that shares the context comes to wait here, since the turn is over until one of them wakes.
		awaitBrowser()
		t.since = time.Now()
	}
	return t.Context.Err()
}

// awaitBrowser returns when the event loop has had a turn. A sleep would not do: it can
// end while another goroutine runs, and two goroutines would then keep each other going.
func awaitBrowser() {
	woken := make(chan struct{})
	wake := js.FuncOf(func(js.Value, []js.Value) any {
		close(woken)
		return nil
	})
	defer wake.Release()
	channel := js.Global().Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", wake)
	channel.Get("port2").Call("postMessage", nil)
	<-woken
	channel.Get("port1").Call("close")
}
