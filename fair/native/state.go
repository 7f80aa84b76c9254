package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// The State is what generated code needs of the machine.
type State struct {
	// It changes these.
	Frame     uintptr // the running frame's first slot
	Top       graph.Ref
	Fuel      int64
	Owner     graph.Owner
	Attempted int64 // becomes 1 when the instruction Attempt starts a redex
	Rounds    int64 // how often it may yet do the instruction Continue, which may cost no step

	Heap, Shared uintptr // the first word of each
	Old          graph.Ref
	ChangedWords uintptr // the addresses of graph.Changes, each times the size that one of its bytes stands for
	ChangedCards uintptr
	HeapEnd      graph.Ref
	StackEnd     uintptr
	FuelEnd      int64 // the step at which the fuel runs out
	AttemptsFrom int64 // with more fuel than this, attempts are paused
	ActsAlone    int64 // 1 if an effect needs no account
	Conjoined    bool  // an "&" has run
	Effects      int64

	// Of the running search: its root, the last decision that all its tasks share, and the running task's own.
	Level, Floor, Leaf graph.Owner

	OuterLevel, Seen graph.Owner // of a capsule: the root of the search around it, and the newest decision of that which it may read

	Search, Progress uintptr // the addresses of that search and of its task's progress: see Layout
	Path             uintptr // see PathBase
	Bottom           uintptr // the frame of the continuation that its tasks run on
	Deepens          bool    // iterative deepening may make its task's choices again
	DivesFrom        int64   // with less fuel than this, splits and failures are left to Go

	Splits, Failures int64 // it counts them
	Chosen           int64 // the fuel after the last of those

	// See the exits.
	Frozen, Awaited, Variable graph.Ref
	Site, Origin              int

	symbols, sites, siteAt, entries, code uintptr // the start of each
	site, target                          uintptr
	exit                                  uint64
}

// An Exit says why generated code has stopped.
type Exit uint8

// The exits.
const (
	Paused    Exit = iota // at a safe point, or where there is no code
	Slow                  // for slowStep to do the instruction
	Surprised             // the frame is not as the code assumes, so step must go on
	Thawing               // the running frame is yet to be filled from the Record Frozen, and given Awaited
	Splitting             // the rest of the stack is yet to be frozen, to narrow Variable as Site says; Origin is the place to name
	Binding               // Variable is yet to be bound to Awaited
	Failing               // the rest of the stack is yet to be unwound

	// An exit leaves one number: an address, plus this times the Exit.
	nextExit = bytecode.MaxCode
)

// The registers. Between functions, the first arguments are in those from firstArgument on, and the others in the frame.
// A result, a redex that is entered, or a function that is applied, is in result. Within a function all those hold slots.
const (
	t0, t1 = asm.T0, asm.T1
	state  = asm.Context
)

const (
	fp = asm.First + iota
	mem
	hp
	fuel
	owner
	firstArgument

	registerArguments = bytecode.MaxApply
	result            = firstArgument + registerArguments
	spareFloat        = asm.Last
)

func argument(i int) asm.Reg { return firstArgument + asm.Reg(i) }

func inState(offset uintptr) asm.Address { return field(state, offset) }

func inFrame(slot int) asm.Address { return asm.Address{Base: fp, Offset: slot * bytecode.SlotSize} }

// inNode returns word i of a node: its header, then its fields.
func inNode(node asm.Reg, i int) asm.Address {
	return asm.Address{Base: mem, Index: node, Offset: i * graph.WordSize}
}

// The words below a frame, as slots. See package fair.
const (
	returnWord = -1 // a Point, or else an owner with updateMark added
	redexWord  = -2
	pointWord  = -3

	updateMark = 1
	tagMask    = 3 // a node has none of these bits
)

// After the State, the table has a row of two cells for each symbol, and then one of four for each word of bytecode.
// A label without its kind is the offset of its symbol's row, and so is an address, shifted.
const (
	cellSize   = 8
	rowSize    = int(graph.NextSymbol)
	pointShift = 3
	firstRow   = int(unsafe.Sizeof(State{}))

	enterCell   = 0        // of a redex or a partial application: the code that takes its fields, and goes on to the function
	callCell    = cellSize // of a redex: the code for a call
	missingCell = cellSize // of a partial application: how many arguments it lacks

	returnCell = 0            // of a Point: the code that takes the result of a call
	updateCell = cellSize     // the same for a redex that has been rewritten
	thawCell   = 2 * cellSize // the code that thaws a frame
	frameCell  = 3 * cellSize // see freeze.go
)

func symbolRow(symbol int) int { return firstRow + symbol*rowSize }

// byLabel returns a cell of the symbol whose label, with this kind, is in t0.
func byLabel(kind graph.Kind, cell int) asm.Address {
	return asm.Address{Base: state, Index: t0, Offset: firstRow - int(kind) + cell}
}

func (g *generator) pointRow(address int) int {
	return symbolRow(len(g.program.Symbols)) + address<<pointShift
}

// byPoint returns a cell of the Point whose address is in t0.
func (g *generator) byPoint(cell int) asm.Address {
	return asm.Address{Base: state, Index: t0, Shift: pointShift, Offset: g.pointRow(0) + cell}
}

// fillTable lets every cell lead back to Go.
func (e *Engine) fillTable() {
	to := func(r routine) uint64 { return uint64(e.region.Address(e.routines[r])) }
	for symbol, entry := range e.program.Entries {
		row := e.table[symbolRow(symbol)/cellSize:]
		if row[0], row[1] = to(enteringRedex), to(calling); entry.Missing > 0 {
			row[0], row[1] = to(applying), uint64(entry.Missing)
		}
	}
	for row := e.table[e.pointRow(0)/cellSize:]; len(row) > 0; row = row[4:] {
		row[0], row[1], row[2] = to(returning), to(updating), to(thawing)
	}
}
