package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go collects garbage each time the heap has doubled, from 4 MB on. Checking and searching make
// much garbage and keep little, so a small heap would be collected all the time.
const (
	headroom     = 32 << 20 // by how many bytes the heap may always grow between two collections
	smallestHeap = 4 << 20  // Go takes a smaller heap to be this large
	usualPercent = 100
)

// tuneCollector gives a small heap its headroom, unless the user has set GOGC.
// A large heap is collected as usual, so it needs no more memory.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		paceCollector(0)
	}
}

// growthPercent returns by how much a heap with that many live bytes may grow.
func growthPercent(live uint64) int {
	return max(usualPercent, int(100*headroom/max(live, smallestHeap)))
}

// paceCollector sets when the next collection comes, and is called again after it.
func paceCollector(live uint64) {
	debug.SetGCPercent(growthPercent(live))
	garbage := new(*byte) // a pointer, since the runtime may put smaller things together
	runtime.AddCleanup(garbage, func(struct{}) { paceCollector(liveHeap()) }, struct{}{})
}

// liveHeap returns the bytes that were in use at the last collection.
func liveHeap() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
