//go:build js && wasm

package main

// unwindIfDeep lets recursion go as deep in a browser as it does elsewhere.
//
// Each Go call is also a call on the browser's own stack, which holds only a few thousand and cannot be enlarged.
// The language's limits allow terms that are hundreds of thousands deep, and every pass over one recurses. But Go keeps
// its frames in its own memory, and it empties the browser's stack whenever it switches goroutines. So it is enough
// to have a goroutine preempted each time that its stack has grown by a little.
//
// The compiler calls this at the start of each of our functions, when it is given
//
//	-gcflags=sysrepl/...=-d=maymorestack=main.unwindIfDeep
//
// as cmd/internal/site does. That flag and two constants in unwind_wasm.s are internals of Go, which the test of deep
// input in test/shell.test.ts watches over. Without the flag the program still works, and deep input ends its worker.
func unwindIfDeep() //nolint:unused // see above
