package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// A routine is code that all functions share.
type routine int

const (
	entering routine = iota // from Go
	leaving                 // to Go, with an address and an Exit in t0

	// These do what Go would, as far as they can.
	continuing
	demanding
	failing
	deciding

	// These stand in the table for code that has not been generated. They complete the frame, and leave.
	updating
	returning
	calling
	enteringRedex
	applying
	thawing

	routineCount
)

func (g *generator) routinesBatch() *batch {
	b := g.newBatch()
	b.borderRoutines()
	b.returnRoutines()
	b.callRoutines()
	b.continueRoutine()
	b.demandRoutine()
	b.failRoutine()
	b.decideRoutine()
	return b
}

func (b *batch) borderRoutines() {
	var s State
	changing := [...]struct {
		reg    asm.Reg
		offset uintptr
	}{{fp, unsafe.Offsetof(s.Frame)}, {hp, unsafe.Offsetof(s.Top)}, {fuel, unsafe.Offsetof(s.Fuel)}, {owner, unsafe.Offsetof(s.Owner)}}

	b.Mark(b.routine[entering])
	for _, r := range changing {
		b.Load(r.reg, inState(r.offset))
	}
	b.Load(mem, inState(unsafe.Offsetof(s.Heap)))
	b.Memory(asm.JumpVia, asm.None, inState(unsafe.Offsetof(s.target)))

	b.Mark(b.routine[leaving])
	for _, r := range changing {
		b.Store(inState(r.offset), r.reg)
	}
	b.Store(inState(unsafe.Offsetof(s.exit)), t0)
	b.Emit(asm.Instruction{Op: asm.Leave})
}

func (b *batch) returnRoutines() {
	b.Mark(b.routine[updating])
	b.BinaryConst(asm.Add, fp, fp, (pointWord-returnWord)*bytecode.SlotSize)

	b.Mark(b.routine[returning])
	slot := argument(0)
	b.Memory(asm.Load32, t0, inFrame(returnWord))
	b.Memory(asm.Load16, slot, inPoint(returnWord, slotPart))
	b.popAnyFrame()
	b.Store(asm.Address{Base: fp, Index: slot, Shift: wordShift}, result)
	b.Jump(b.routine[leaving])
}

const wordShift = 3

// Where the parts of a Point are, in bytes.
const framePart, slotPart = 4, 6

func inPoint(word, part int) asm.Address {
	return asm.Address{Base: fp, Offset: word*bytecode.SlotSize + part}
}

// popAnyFrame goes back to the caller's frame, whose size only the Point knows.
func (b *batch) popAnyFrame() {
	b.Memory(asm.Load16, t1, inPoint(returnWord, framePart))
	b.BinaryConst(asm.Add, t1, t1, 1)
	b.BinaryConst(asm.ShiftLeft, t1, t1, wordShift)
	b.Binary(asm.Sub, fp, fp, t1)
}

// callRoutines get a label in t0, and all but calling its node in result.
func (b *batch) callRoutines() {
	started, count := b.Label(), argument(1)
	storeArguments := func(base asm.Reg) {
		for i := range registerArguments {
			b.Store(asm.Address{Base: base, Offset: i * bytecode.SlotSize}, argument(i))
		}
	}
	b.Mark(b.routine[calling])
	storeArguments(fp)
	b.Jump(started)

	b.Mark(b.routine[enteringRedex])
	b.loadFieldCount(count, graph.Thunk)
	b.copyFields(asm.Address{Base: fp}, result, count)
	b.Store(inFrame(0), argument(0)) // that field may have been overwritten
	b.Jump(started)

	b.Mark(b.routine[applying])
	b.loadFieldCount(t1, graph.Partial)
	b.Memory(asm.AddressOf, t1, asm.Address{Base: fp, Index: t1, Shift: wordShift})
	storeArguments(t1)
	b.loadFieldCount(count, graph.Partial)
	b.copyFields(asm.Address{Base: fp}, result, count)

	b.Mark(started)
	b.BinaryConst(asm.And, t0, t0, ^int(graph.KindMask))
	b.Load(t1, inState(unsafe.Offsetof(State{}.symbols)))
	b.Memory(asm.Load32, t0, asm.Address{Base: t1, Index: t0, Offset: int(unsafe.Offsetof(bytecode.Entry{}.Address))})
	b.BinaryConst(asm.Sub, fuel, fuel, 1)
	b.Jump(b.routine[leaving])
}

// loadFieldCount looks up the label in t0. A bytecode.Entry is as large as a row.
func (b *batch) loadFieldCount(dst asm.Reg, kind graph.Kind) {
	b.Load(dst, inState(unsafe.Offsetof(State{}.symbols)))
	b.Memory(asm.Load32, dst, asm.Address{Base: dst, Index: t0, Offset: int(unsafe.Offsetof(bytecode.Entry{}.Fields)) - int(kind)})
}

// copyFields copies so many fields of a node to an address without an index. It uses up both registers, and t1.
func (b *batch) copyFields(to asm.Address, node, count asm.Reg) {
	b.Binary(asm.Add, node, node, mem)
	again, done := b.Here(), b.Label()
	b.Emit(asm.Instruction{Op: asm.CountDown, Dst: count, To: done})
	b.Load(t1, asm.Address{Base: node, Index: count, Shift: wordShift, Offset: graph.WordSize})
	to.Index, to.Shift = count, wordShift
	b.Store(to, t1)
	b.Jump(again)
	b.Mark(done)
}
