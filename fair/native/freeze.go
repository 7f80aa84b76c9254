package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// The specification of this file is fair's freeze.

// The frameCell of an address describes the frames that wait there. From its low end it has a byte that is not 0, and a bit for each live
// slot. If the instruction only returns a slot, the byte is that slot's number plus firstPassed. The cell is 0 if Go must freeze the frame.
const (
	keepsFrame, firstPassed = 1, 2
	liveShift               = 8
	mostFrozenSlots         = 63 - liveShift
)

// describeFrames gives the frameCells of the function their contents.
func (t *translator) describeFrames() {
	for i := range t.instructions {
		at := &t.instructions[i]
		op, slots := t.program.Op(at.Address), t.program.Frame(at.Address)/bytecode.SlotSize
		if op == bytecode.Attempt || slots > mostFrozenSlots {
			continue
		}
		cell := uint64(keepsFrame)
		if op == bytecode.Return {
			cell = uint64(t.program.Operand(at.Address, 1)/bytecode.SlotSize + firstPassed)
		}
		for n := range slots {
			if at.IsLive(n) {
				cell |= 1 << (liveShift + n)
			}
		}
		t.frames = append(t.frames, description{t.pointRow(at.Address) + frameCell, cell})
	}
}

// While the stack is frozen or unwound, the running frame waits at the Point in this register, for the node in result.
const waitsAt = firstArgument

func (b *batch) addressOf(dst, point asm.Reg) { b.BinaryConst(asm.And, dst, point, bytecode.MaxCode-1) }

// frameOf loads the size of a Point's frame, in slots.
func (b *batch) frameOf(dst, point asm.Reg) {
	b.BinaryConst(asm.ShiftRight, dst, point, 8*framePart)
	b.BinaryConst(asm.And, dst, dst, 1<<16-1)
}

// slotOf loads the number of the slot that a Point waits for.
func (b *batch) slotOf(dst, point asm.Reg) { b.BinaryConst(asm.ShiftRight, dst, point, 8*slotPart) }

// popToCaller goes from the running frame to the one below, which has called it. It uses t1.
func (b *batch) popToCaller() {
	b.Load(waitsAt, inFrame(returnWord))
	b.popAnyFrame()
}

// popUpdate is the first half of popToCaller for the first frame of a redex, with its returnWord in a register.
func (b *batch) popUpdate(mark asm.Reg) {
	b.BinaryConst(asm.Sub, owner, mark, updateMark)
	b.BinaryConst(asm.Add, fp, fp, (pointWord-returnWord)*bytecode.SlotSize)
}

// writeCell starts a cell of one of the machine's lists at the top of the heap. It uses t1.
func (b *batch) writeCell(item asm.Reg) {
	b.Load(t1, inState(unsafe.Offsetof(State{}.Level)))
	b.BinaryConst(asm.Add, t1, t1, int(graph.Label(graph.Record, 2)))
	b.Store(inNode(hp, 0), t1)
	b.Store(inNode(hp, 1), item)
}

// A freezer generates the code that moves frames to the heap. That ends with a continuation on top of the stack, which lists them.
// So it can give up before any frame, and leave a stack that Go can go on with. The running redex must be of the running search.
type freezer struct {
	*batch
	stopped asm.Label // the running frame gets a continuation on top
}

// The list is built from its start, which is in State.Frozen. This register has the address of its last word.
const listEnd = firstArgument + 1

func (b *batch) newFreezer() freezer {
	start := inState(unsafe.Offsetof(State{}.Frozen))
	b.StoreConst(start, int64(graph.None))
	b.Memory(asm.AddressOf, listEnd, start)
	return freezer{b, b.Label()}
}

// freezeRedex freezes the frames of the running redex.
func (b *batch) freezeRedex(then asm.Label) {
	f := b.newFreezer()
	f.redex()
	f.addressOf(t0, waitsAt)
	f.BranchConst(t0, asm.NotEqual, f.program.Runtime.Continue, f.stopped)
	f.finish(then, then)
}

// freezeAll freezes the running search's frames, or else some of them.
func (b *batch) freezeAll(done, gaveUp asm.Label) {
	f := b.newFreezer()
	continuation, atBottom, full := f.Label(), f.Label(), f.Label()
	next := f.Here()
	f.addressOf(t0, waitsAt)
	f.BranchConst(t0, asm.Equal, f.program.Runtime.Continue, continuation)
	f.redex()
	f.Jump(next)

	f.Mark(continuation)
	f.BranchMemory(fp, asm.Equal, inState(unsafe.Offsetof(State{}.Bottom)), atBottom)
	list, emptied := argument(2), f.Label()
	f.Load(list, inFrame(listSlot))
	again := f.Here()
	f.BranchConst(list, asm.Equal, int(graph.None), emptied)
	f.BranchMemory(hp, asm.Greater, inState(unsafe.Offsetof(State{}.HeapEnd)), full)
	f.Load(t0, inNode(list, 1))
	f.append(t0)
	f.Load(list, inNode(list, 2))
	f.Jump(again)
	f.Mark(emptied)
	f.popContinuation()
	f.Jump(next)

	f.Mark(full)
	f.Store(inFrame(listSlot), list)
	f.prepend()
	f.Jump(gaveUp)

	f.Mark(atBottom)
	f.finish(done, gaveUp)
}

// finish is for when the running frame is a continuation.
func (f freezer) finish(done, gaveUp asm.Label) {
	f.prepend()
	f.Jump(done)
	f.Mark(f.stopped)
	f.pushContinuation()
	f.prepend()
	f.Jump(gaveUp)
}

// prepend puts the list in front of the running continuation's.
func (f freezer) prepend() {
	f.Load(t0, inFrame(listSlot))
	f.Store(field(listEnd, 0), t0)
	f.Load(t0, inState(unsafe.Offsetof(State{}.Frozen)))
	f.Store(inFrame(listSlot), t0)
}

func (f freezer) append(item asm.Reg) {
	f.writeCell(item)
	f.Store(field(listEnd, 0), hp)
	f.Memory(asm.AddressOf, listEnd, inNode(hp, 2))
	f.BinaryConst(asm.Add, hp, hp, 3*graph.WordSize)
}

// redex freezes frames up to the first of the running redex. Then the frame below is the running one, and waits for that.
func (f freezer) redex() {
	cell, slot, record, mark := argument(2), argument(3), argument(4), argument(5)
	keeps, lowest, done, passesOn := f.Label(), f.Label(), f.Label(), f.Label()
	next := f.Here()
	f.addressOf(t0, waitsAt)
	f.Load(cell, f.byPoint(frameCell))
	f.BranchConst(cell, asm.Equal, 0, f.stopped)
	f.BranchMemory(hp, asm.Greater, inState(unsafe.Offsetof(State{}.HeapEnd)), f.stopped)
	f.slotOf(slot, waitsAt)
	f.Load(mark, inFrame(returnWord))
	f.BinaryConst(asm.And, t0, cell, 1<<liveShift-1)
	f.BinaryConst(asm.Sub, t0, t0, firstPassed)
	f.Branch(t0, asm.Equal, slot, passesOn)

	f.Mark(keeps)
	f.record(record, cell, slot)
	redex := cell
	f.BranchIfAny(mark, updateMark, lowest)
	f.claim(redex, graph.RedexWords)
	f.resumption(redex, record)
	f.popToCaller()
	f.Jump(next)

	f.Mark(passesOn)
	f.unlessPassesOn(keeps, record)
	called := f.Label()
	f.BranchIfNone(mark, updateMark, called)
	f.Load(redex, inFrame(redexWord))
	f.StoreConst(inNode(redex, 0), int64(graph.Indirection))
	f.Store(inNode(redex, 1), result)
	f.Jump(done)
	f.Mark(called)
	f.popToCaller()
	f.Jump(next)

	f.Mark(lowest)
	f.Load(redex, inFrame(redexWord))
	f.resumption(redex, record)
	f.Mark(done)
	f.popUpdate(mark)
	f.popToCaller()
}

// unlessPassesOn goes to a label if a frame that only returns what it waits for must be frozen all the same.
func (f freezer) unlessPassesOn(keeps asm.Label, links asm.Reg) {
	follow, passes := f.Label(), f.Label()
	f.Load(t0, inState(unsafe.Offsetof(State{}.Frozen)))
	f.BranchConst(t0, asm.Equal, int(graph.None), keeps)
	f.Move(t0, result)
	f.Const(links, longestChain)
	again := f.Here()
	f.BranchIfAny(t0, tagMask, passes)
	f.loadKind(t1, t0)
	f.BranchConst(t1, asm.Equal, int(graph.Blackhole), keeps)
	f.BranchConst(t1, asm.Equal, int(graph.Indirection), follow)
	f.BranchConst(t1, asm.NotEqual, int(graph.Overlay), passes)
	f.Mark(follow)
	f.Load(t0, inNode(t0, 1))
	f.Emit(asm.Instruction{Op: asm.CountDown, Dst: links, To: f.stopped})
	f.Jump(again)
	f.Mark(passes)
}

// record makes a Record of the running frame. It uses up the registers of its frameCell and of the slot that it waits for.
func (f freezer) record(dst, cell, slot asm.Reg) {
	f.claim(dst, 2)
	f.BinaryConst(asm.Add, t0, waitsAt, updateMark)
	f.Store(inNode(dst, 1), t0)
	f.Memory(asm.AddressOf, slot, asm.Address{Base: fp, Index: slot, Shift: wordShift})
	f.BinaryConst(asm.ShiftRight, cell, cell, liveShift)
	f.Move(t0, fp)
	again, dead := f.Here(), f.Label()
	f.BranchIfNone(cell, 1, dead)
	f.Branch(t0, asm.Equal, slot, dead)
	f.Load(t1, field(t0, 0))
	f.Store(inNode(hp, 0), t1)
	f.BinaryConst(asm.Add, hp, hp, graph.WordSize)
	f.Mark(dead)
	f.BinaryConst(asm.Add, t0, t0, bytecode.SlotSize)
	f.BinaryConst(asm.ShiftRight, cell, cell, 1)
	f.BranchConst(cell, asm.NotEqual, 0, again)

	// In a label a field counts twice its bytes, and the header does not count.
	f.Binary(asm.Sub, t0, hp, dst)
	f.Memory(asm.AddressOf, t0, asm.Address{Base: owner, Index: t0, Shift: 1, Offset: int(graph.Record) - int(graph.NextSymbol)})
	f.Store(inNode(dst, 0), t0)
}

// resumption lets a node stand for a frozen frame, and lists it. That is what the frame below waits for.
func (f freezer) resumption(node, record asm.Reg) {
	f.BinaryConst(asm.Add, t0, owner, int(graph.Resumption))
	f.Store(inNode(node, 0), t0)
	f.Store(inNode(node, 1), record)
	f.Store(inNode(node, 2), result)
	f.append(node)
	f.Move(result, node)
}
