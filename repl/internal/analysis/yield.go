package analysis

import (
	"context"
	"runtime"
	"time"
)

// longestTurn is how long work may keep others waiting where nothing preempts it.
const longestTurn = 10 * time.Millisecond

// yielding returns a context whose polling lets other work run. Under WebAssembly, no
// message arrives and no timer fires until every goroutine waits. Elsewhere it returns ctx.
func yielding(ctx context.Context) context.Context {
	if runtime.GOARCH != "wasm" {
		return ctx
	}
	return &yielder{ctx, time.Now()}
}

type yielder struct {
	context.Context
	since time.Time
}

func (y *yielder) Err() error {
	if time.Since(y.since) > longestTurn {
		time.Sleep(time.Millisecond)
		y.since = time.Now()
	}
	return y.Context.Err()
}
