package fair

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native"
	"pulltab/graph"
)

// The stack grows upwards. Below a frame's first slot lies the Point that it returns
// to. Below the first frame of a redex lie three words instead: that Point, the
// redex, and the owner to go back to, with updateMark added.
const (
	updateMark  = 1
	updateWords = 3
)

// registers are all that S has: its place in the code, its stack, and the heap.
type registers struct {
	pc      int         // an address
	fp      int         // the running frame's first slot, as an index in stack
	owner   graph.Owner // of the running redex
	level   graph.Owner // the root of the running search
	fuel    int64       // steps until the next look at the clock
	fuelEnd int64       // the step at which fuel runs out

	heap       *graph.Heap
	shared     []graph.Ref // the program's constants that are evaluated once
	stack      []graph.Ref
	stackLimit int

	program     *Code
	liveness    *bytecode.Liveness
	freezesRuns bool // a turn is ending

	// What step would otherwise have to look up.
	heapEnd       graph.Ref
	stackEnd      uintptr
	code, entries unsafe.Pointer
	applyLabels   [8]graph.Header
}

func newRegisters(program *Code, quota int64) registers {
	s := registers{
		program: program, liveness: bytecode.NewLiveness(program),
		code:    unsafe.Pointer(unsafe.SliceData(program.Code)),
		entries: unsafe.Pointer(unsafe.SliceData(program.Entries)),
		heap:    graph.NewHeap(program.Constants, program.Symbols, program.MaxAllocation+4*graph.RedexWords+native.Slack(program), quota),
	}
	for n, symbol := range program.Runtime.Apply {
		s.applyLabels[n] = graph.Label(graph.Thunk, symbol)
	}
	for _, symbol := range program.Shared {
		s.shared = append(s.shared, s.newRedex(symbol))
	}
	return s
}

// now returns the number of steps made so far. It is the only clock, so every run is the same.
func (s *registers) now() int64 { return s.fuelEnd - s.fuel }

// slotPointer returns the address of slot i of the running frame. The stack has slack for any frame.
func (s *registers) slotPointer(i int) unsafe.Pointer {
	return unsafe.Add(unsafe.Pointer(unsafe.SliceData(s.stack)), (s.fp+i)*graph.WordSize)
}

func (s *registers) slot(i int) graph.Ref { return *(*graph.Ref)(s.slotPointer(i)) }

func (s *registers) setSlot(i int, r graph.Ref) { *(*graph.Ref)(s.slotPointer(i)) = r }

// slotOperand returns the number of the slot that an operand of the current instruction names.
func (s *registers) slotOperand(i int) int { return s.program.Operand(s.pc, i) / bytecode.SlotSize }

// waitingFor returns the point at which the current instruction waits for a slot.
func (s *registers) waitingFor(slot int) bytecode.Point {
	return bytecode.PointAt(s.pc, s.program.Frame(s.pc), slot*bytecode.SlotSize)
}

// here returns the point at which the current instruction waits for nothing: its slot is beyond the frame.
func (s *registers) here() bytecode.Point {
	frame := s.program.Frame(s.pc)
	return bytecode.PointAt(s.pc, frame, frame)
}

// below returns the frame under the one at fp, and the redex between them, if there is one.
func (s *registers) below(fp int) (lower int, point bytecode.Point, redex graph.Ref, owner graph.Owner) {
	if mark := s.stack[fp-1]; mark&updateMark != 0 {
		redex, owner = s.stack[fp-2], graph.Owner(mark-updateMark)
		fp -= updateWords - 1
	}
	point = bytecode.Point(s.stack[fp-1])
	return fp - 1 - point.Frame()/graph.WordSize, point, redex, owner
}

func (s *registers) newRedex(symbol int, args ...graph.Ref) graph.Ref {
	return s.heap.NewRedex(graph.Label(graph.Thunk, symbol).OwnedBy(s.owner), args...)
}

func (s *registers) newConstructor(symbol int, args ...graph.Ref) graph.Ref {
	return s.heap.New(graph.Label(graph.Constructor, symbol).OwnedBy(s.owner), args...)
}

// The machine's own lists are in the heap, so that tasks share them and the collector sees them.

func (s *registers) push(item, list graph.Ref) graph.Ref {
	return s.heap.NewPair(graph.Label(graph.Record, 2)|graph.Header(s.level), item, list)
}

func (s *registers) first(list graph.Ref) graph.Ref { return s.heap.Field(list, 0) }

func (s *registers) rest(list graph.Ref) graph.Ref { return s.heap.Field(list, 1) }
