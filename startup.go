package main

import (
	"os"
	"runtime"
	"runtime/debug"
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
	// The collector waits for 32 MB in place of 4, by when most programs have been
	// compiled. The cleanup runs after that collection.
	usual := debug.SetGCPercent(800)
	if usual >= 0 && len(args) > 0 && args[0] == lspVerb { // it never stops compiling, and keeps little
		usual = max(usual, 300)
	}
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
}

// growStack has Go make the stack large at once. It would otherwise move it several times, each time with more frames to adjust.
//
//go:noinline
func growStack(i int) byte {
	var room [24 << 10]byte
	return room[i]
}
