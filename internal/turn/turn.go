// Package turn lets long work take turns with a browser. Under js/wasm nothing preempts a goroutine:
// no message arrives and no timer fires until all of them wait, so a context would never end.
// Elsewhere this package does nothing.
package turn
