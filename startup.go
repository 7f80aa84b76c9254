package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"

	"pulltab/graph/pages"
)

// prepareMemory sets up Go's heap for compiling, which allocates much and is soon over.
func prepareMemory(args []string) {
	// Page faults are half the time that a long file takes. For a short one, avoiding them costs more.
	const longFile, heapBytes = 10 << 10, 28 << 20
	const leastBytes = 640 << 10 // what the smallest goal is sure to write
	if slices.ContainsFunc(args, func(arg string) bool {
		file, err := os.Stat(arg)
		return err == nil && file.Size() >= longFile
	}) {
		pages.PrepareHeap(heapBytes)
	} else {
		mapAhead(leastBytes)
	}
	growStack(0)
	// The collector waits for 32 MB in place of 4, by when most programs have been compiled.
	if usual := debug.SetGCPercent(800); usual < 0 { // GOGC=off
		debug.SetGCPercent(usual)
	} else {
		runtime.AddCleanup(new(*int), paceCollector, usual)
	}
}

// paceCollector runs after each of Go's collections. Those cost only for what has pointers, as a compiler's trees
// do and the term graph does not. So the heap may grow by more than the usual percentage as far as it is of that kind.
func paceCollector(usual int) {
	const extraPercent = 200
	samples := []metrics.Sample{{Name: "/gc/scan/heap:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	withPointers, live := samples[0].Value.Uint64(), max(samples[1].Value.Uint64(), 1)
	debug.SetGCPercent(usual + int(extraPercent*min(withPointers, live)/live))
	runtime.AddCleanup(new(*int), paceCollector, usual)
}

// growStack has Go make the stack large at once. It would otherwise move it several times, each time with more frames to adjust.
//
//go:noinline
func growStack(i int) byte {
	var room [24 << 10]byte
	return room[i]
}
