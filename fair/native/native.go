// Package native translates hot functions from bytecode to machine code. It is not a supported interface.
//
// Generated code is procedure S once more, and fair's step is its specification. It works on the same heap and
// stack, makes the same frames, and counts the same steps. So it can stop before any instruction, and step or
// slowStep goes on from there.
//
// What it gains is that a slot need not be in its frame. The translator follows the instructions in order, and keeps
// a model of the frame (frame.go): which slot is in a register, is a constant or a float without a node, or is known to be
// evaluated. Only what leaves the function's own code, a call or an exit, writes the live slots to the frame.
// Arguments and results travel in registers. For example, in "add s3= s1 -1; call s4= f s3 s2", s3 is computed in
// the first argument's register and never stored.
//
// A frame holds a Point, which is an address in the bytecode. A table gives the machine code for each. Where
// there is none, the table leads back to Go. The code that a Point leads to trusts nothing: step may have made
// the frame. It loads what the model has in registers, checks what the model knows, and otherwise leaves the work to step.
//
// A search spends most of its time between functions, so shared routines do the common cases of that too: freezing
// (freeze.go), thawing and N (continue.go), and the splits and failures of a dive (dive.go). Each has a function of
// package fair as its specification, works on the same data (layout.go), and leaves every other case to that function.
//
// This package says what to generate, in the instructions of package asm, which knows the processors.
package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/fair/native/executable"
	"pulltab/graph"
)

// How often S may stop at an address without code. A translation costs about as much as the second number of stops,
// and part of that for any number of functions, so those that have come to the first are translated too.
const warmStops, hotStops = 1 << 7, 1 << 11

// An Engine holds the generated code of one machine.
type Engine struct {
	*State
	table   []uint64 // it starts with the State
	entries []Entry  // by address in the bytecode; or else minus how often one has been asked for
	region  *executable.Region
	warm    []*bytecode.Function
	refused bool // to take more code
	generator
}

// An Entry is a place in the machine code at which Go can start it. None is zero.
type Entry int32

// New returns an engine without code, or nil if this system or program cannot have any. Generated
// code cannot recover from a wrong address, so a program must be sure of its types.
func New(program *bytecode.Program, layout *Layout) *Engine {
	const mostBytes, bytesPerWord, spare = 100 << 20, 1 << 10, 4 << 20
	processor, known := asm.Host()
	if !known || program.Explain || program.Untyped {
		return nil
	}
	region, err := executable.Reserve(min(spare+bytesPerWord*len(program.Code), mostBytes))
	if err != nil {
		return nil
	}
	e := &Engine{region: region, generator: newGenerator(program, layout, processor), entries: make([]Entry, len(program.Code))}
	e.table = make([]uint64, e.pointRow(len(program.Code)*bytecode.WordSize)/cellSize)
	e.State = (*State)(unsafe.Pointer(&e.table[0]))
	e.symbols, e.sites, e.siteAt = AddressOf(program.Entries), AddressOf(program.Sites), AddressOf(program.SiteAt)
	e.State.entries, e.code = AddressOf(e.entries), region.Address(0)
	routines := e.routinesBatch()
	if !e.install(routines) {
		region.Release()
		return nil
	}
	e.fillTable()
	e.link(routines)
	return e
}

// AddressOf returns where a slice starts. Go's collector moves nothing in its heap.
func AddressOf[T any](slice []T) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(slice))) }

// Slack returns how many words generated code may allocate beyond what step would: the nodes of
// floats that a loop has carried along, a frozen frame, and a pattern with its variables.
func Slack(program *bytecode.Program) int {
	fields := 0
	for i := range program.Symbols {
		fields = max(fields, program.Symbols[i].Fields)
	}
	return 4*int(spareFloat) + 2*mostFrozenSlots + (1+graph.RedexWords)*fields
}

// Bytes returns the memory that the engine holds, apart from its code.
func (e *Engine) Bytes() int { return cellSize*len(e.table) + 4*len(e.entries) }

// Release gives back the code, which must not be running.
func (e *Engine) Release() { e.region.Release() }

// Entry returns where to go on for an address in the bytecode, if there is such a place. Asking for it makes a function hot.
func (e *Engine) Entry(address int) Entry {
	if entry := e.entries[address/bytecode.WordSize]; entry > 0 {
		return entry
	}
	return e.heat(address)
}

func (e *Engine) heat(address int) Entry {
	entry := &e.entries[address/bytecode.WordSize]
	switch *entry--; *entry {
	case -warmStops:
		f, _ := e.program.FunctionAt(address)
		e.warm = append(e.warm, f)
	case -hotStops:
		*entry = -warmStops
		e.translate(e.warm)
		e.warm = e.warm[:0]
	}
	return max(*entry, 0)
}

// TranslateAll does not wait for functions to become hot.
func (e *Engine) TranslateAll() { e.translate(e.allFunctions()) }

func (e *Engine) translate(functions []*bytecode.Function) {
	if e.refused {
		return
	}
	if b := e.functionsBatch(functions); len(b.Code) > 0 && e.install(b) {
		e.link(b)
	}
}

// install makes a batch executable, and reports whether it could.
func (e *Engine) install(b *batch) bool {
	code, err := b.encode(e.region.Next())
	e.refused = err != nil || e.region.Add(code) != nil
	return !e.refused
}

// link lets the tables lead to a batch.
func (e *Engine) link(b *batch) {
	for _, c := range b.cells {
		e.table[c.at/cellSize] = uint64(e.region.Address(b.Place(c.label)))
	}
	for _, d := range b.frames {
		e.table[d.at/cellSize] = d.cell
	}
	for _, c := range b.entries {
		e.entries[c.at/bytecode.WordSize] = Entry(b.Place(c.label))
	}
}

// Run starts the code at an entry, with the registers in the State. It returns the address of the next instruction, and why it has stopped.
func (e *Engine) Run(entry Entry) (address int, why Exit) {
	e.target = e.region.Address(int(entry))
	e.region.Run(e.routines[entering], unsafe.Pointer(e.State))
	return int(e.exit % nextExit), Exit(e.exit / nextExit)
}
