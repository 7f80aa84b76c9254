package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// After a choice, each branch thaws frame after frame: that is most of what a search does. So the common cases of the instruction
// Continue are generated too. Their specification is fair's proceed. Each changes nothing until it knows that it can do without Go.

// The slots of a continuation.
const (
	listSlot = iota
	awaitedSlot
	ownerSlot
)

// longestChain is how many indirections and overlays the code follows.
const longestChain = 8

// After read, the newest decision on the way is in this register.
const newest = firstArgument + 4

func (b *batch) continueRoutine() {
	var s State
	address := b.program.Runtime.Continue
	paused, slow, empty, finished, waits := b.Label(), b.Label(), b.Label(), b.Label(), b.Label()
	b.cells = append(b.cells, link{b.pointRow(address) + updateCell, b.Here()})
	b.BinaryConst(asm.Sub, fp, fp, (bytecode.ContinueSlots-pointWord)*bytecode.SlotSize)
	b.Mark(b.routine[continuing])
	b.BranchConst(fuel, asm.Less, 0, paused)
	b.BranchMemory(hp, asm.Greater, inState(unsafe.Offsetof(s.HeapEnd)), paused)
	b.BranchMemory(fp, asm.Greater, inState(unsafe.Offsetof(s.StackEnd)), paused)
	b.entries = append(b.entries, link{address, b.Here()})
	b.Load(t0, inState(unsafe.Offsetof(s.Rounds)))
	b.Emit(asm.Instruction{Op: asm.CountDown, Dst: t0, To: slow})
	b.Store(inState(unsafe.Offsetof(s.Rounds)), t0)
	b.Load(t0, inState(unsafe.Offsetof(s.Progress)))
	b.Load(t0, field(t0, b.layout.Progress.Outside))
	b.BranchConst(t0, asm.NotEqual, int(graph.None), slow)

	b.Load(t0, inFrame(listSlot))
	b.BranchConst(t0, asm.Equal, int(graph.None), empty)
	b.Load(frozenRedex, inNode(t0, 1))
	b.BranchIfAny(frozenRedex, tagMask, finished) // the collector has put its value here
	b.BranchConst(frozenRedex, asm.Equal, int(graph.None), slow)
	b.Load(frozenHeader, inNode(frozenRedex, 0))
	b.BinaryConst(asm.And, t0, frozenHeader, int(graph.LabelMask))
	b.BranchConst(t0, asm.NotEqual, int(graph.Resumption), finished)
	b.Load(result, inNode(frozenRedex, 2))
	b.read(slow)
	b.BranchConst(t1, asm.Greater, int(graph.Variable), waits)
	b.resume(slow)

	b.Mark(waits)
	b.startAwaited(slow, func() { b.BinaryConst(asm.Sub, fuel, fuel, 1) })

	b.Mark(finished) // by another task, or in a copy
	b.Move(result, frozenRedex)
	b.read(slow)
	goesOn := b.Label()
	b.BranchConst(t1, asm.Greater, int(graph.Thunk), goesOn)
	b.popPending()
	b.Jump(b.routine[continuing])
	b.Mark(goesOn)
	b.startAwaited(slow, b.popPending)

	b.Mark(empty)
	atBottom := b.Label()
	b.BranchMemory(fp, asm.Equal, inState(unsafe.Offsetof(s.Bottom)), atBottom)
	b.answerDemand(slow)
	b.Mark(atBottom)
	b.normalize(slow)

	b.Mark(slow)
	b.leaveAt(address, Slow)
	b.Mark(paused)
	b.leaveAt(address, Paused)
}

// popPending drops the first redex of the running continuation. It uses t1.
func (b *batch) popPending() {
	b.Load(t1, inFrame(listSlot))
	b.Load(t1, inNode(t1, 2))
	b.Store(inFrame(listSlot), t1)
}

// read follows the node in result past indirections and overlays. It leaves the kind in t1, and the header in t0. An unboxed value counts as a Float.
func (b *batch) read(otherwise asm.Label) {
	links, follow, outer, done := argument(5), b.Label(), b.Label(), b.Label()
	b.Const(newest, 0)
	b.Const(links, longestChain)
	again := b.Here()
	b.Const(t1, int64(graph.Float))
	b.BranchIfAny(result, tagMask, done)
	b.Load(t0, inNode(result, 0))
	b.BinaryConst(asm.And, t1, t0, int(graph.KindMask))
	b.BranchConst(t1, asm.Equal, int(graph.Indirection), follow)
	b.BranchConst(t1, asm.NotEqual, int(graph.Overlay), done)
	b.BinaryConst(asm.And, t0, t0, graph.OwnerMask)
	b.BranchMemory(t0, asm.Below, inState(unsafe.Offsetof(State{}.Level)), outer)
	sees := b.Here()
	b.Branch(t0, asm.Below, newest, follow)
	b.Move(newest, t0)
	b.Mark(follow)
	b.Load(result, inNode(result, 1))
	b.Emit(asm.Instruction{Op: asm.CountDown, Dst: links, To: otherwise})
	b.Jump(again)
	b.Mark(outer)
	b.BranchMemory(t0, asm.Above, inState(unsafe.Offsetof(State{}.Seen)), otherwise)
	b.BranchMemory(t0, asm.Below, inState(unsafe.Offsetof(State{}.OuterLevel)), otherwise)
	b.Jump(sees)
	b.Mark(done)
}

// startAwaited is rule S.5, for the redex that read has found, on top of a continuation. Before it, first may use t1.
func (b *batch) startAwaited(otherwise asm.Label, first func()) {
	frozen := b.Label()
	b.BranchConst(t1, asm.NotEqual, int(graph.Thunk), frozen)
	first()
	b.pushRedex(b.continuePoint(), result)
	b.blacken(result, t0)
	b.Load(argument(0), inNode(result, 1))
	b.enterRedex()

	b.Mark(frozen)
	b.BranchMemory(t0, asm.Below, inState(unsafe.Offsetof(State{}.Level)), otherwise)
	b.BinaryConst(asm.And, t0, t0, int(graph.LabelMask))
	b.BranchConst(t0, asm.NotEqual, int(graph.Resumption), otherwise)
	first()
	b.Load(t0, inFrame(listSlot))
	b.push(result, t0)
	b.Store(inFrame(listSlot), t0)
	b.Jump(b.routine[continuing])
}

// push puts an item in front of a list. It uses t1.
func (b *batch) push(item, list asm.Reg) {
	b.writeCell(item)
	b.Store(inNode(hp, 2), list)
	b.claim(list, 3)
}

func (b *batch) continuePoint() bytecode.Point {
	const frame = bytecode.ContinueSlots * bytecode.SlotSize
	return bytecode.PointAt(b.program.Runtime.Continue, frame, frame-bytecode.SlotSize)
}

// pushContinuation lets the running frame wait at waitsAt for result. It uses t1.
func (b *batch) pushContinuation() {
	b.frameOf(t1, waitsAt)
	b.Memory(asm.AddressOf, fp, asm.Address{Base: fp, Index: t1, Shift: wordShift, Offset: bytecode.SlotSize})
	b.Store(inFrame(returnWord), waitsAt)
	b.StoreConst(inFrame(listSlot), int64(graph.None))
	b.Store(inFrame(awaitedSlot), result)
	b.BinaryConst(asm.Add, t1, owner, updateMark)
	b.Store(inFrame(ownerSlot), t1)
}

// popContinuation undoes that.
func (b *batch) popContinuation() {
	b.Load(result, inFrame(awaitedSlot))
	b.Load(owner, inFrame(ownerSlot))
	b.BinaryConst(asm.Sub, owner, owner, updateMark)
	b.popToCaller()
}

// demandRoutine takes over from an instruction that cannot use the node in result. The frame is complete, and waits at waitsAt.
func (b *batch) demandRoutine() {
	slow, variable := b.Label(), b.Label()
	b.Mark(b.routine[demanding])
	b.loadKind(t1, result)
	b.BranchConst(t1, asm.Equal, int(graph.Variable), variable)
	b.BranchConst(t1, asm.Less, int(graph.Variable), slow)
	b.pushContinuation()
	b.Jump(b.routine[continuing])

	b.Mark(variable)
	b.split(slow)

	b.Mark(slow)
	b.addressOf(t0, waitsAt)
	b.leaveThere(Slow)
}

// answerDemand gives the frame below an empty continuation what it waits for, or starts to evaluate that.
func (b *batch) answerDemand(otherwise asm.Label) {
	var s State
	evaluated, delivers, value := b.Label(), b.Label(), argument(1)
	b.Load(result, inFrame(awaitedSlot))
	b.read(otherwise)
	b.BranchConst(t1, asm.LessOrEqual, int(graph.Variable), evaluated)
	b.startAwaited(otherwise, func() {})

	b.Mark(evaluated)
	b.Move(value, result)
	b.Load(t1, inFrame(ownerSlot))
	b.Branch(newest, asm.Below, t1, delivers) // with its updateMark
	copies := b.Label()
	b.BranchMemory(newest, asm.Above, inState(unsafe.Offsetof(s.Floor)), copies)
	b.BranchMemory(newest, asm.Below, inState(unsafe.Offsetof(s.Level)), otherwise)

	b.Mark(delivers)
	b.popContinuation()
	b.slotOf(t1, waitsAt)
	b.Store(asm.Address{Base: fp, Index: t1, Shift: wordShift}, value)
	b.addressOf(t0, waitsAt)
	b.goToAddress()

	b.Mark(copies) // see goOnInCopy
	b.Memory(asm.Load32, t0, inFrame(returnWord))
	b.Load(t0, b.byPoint(frameCell))
	b.BranchConst(t0, asm.Equal, 0, otherwise)
	b.popContinuation()
	b.freezeRedex(b.routine[continuing])
}

// goToAddress goes on at the address in t0 as Go would, with the frame complete.
func (b *batch) goToAddress() {
	var s State
	target := argument(0)
	b.Load(t1, inState(unsafe.Offsetof(s.entries)))
	b.Memory(asm.Load32, target, asm.Address{Base: t1, Index: t0}) // an Entry is as large as a word of code
	b.BinaryConst(asm.ShiftLeft, t1, target, 32)
	b.BranchConst(t1, asm.LessOrEqual, 0, b.routine[leaving])
	b.Load(t1, inState(unsafe.Offsetof(s.code)))
	b.Binary(asm.Add, target, target, t1)
	b.Store(inState(unsafe.Offsetof(s.target)), target)
	b.Memory(asm.JumpVia, asm.None, inState(unsafe.Offsetof(s.target)))
}

// normalize is a step of procedure N.
func (b *batch) normalize(otherwise asm.Label) {
	progress, todo, count, part := argument(1), argument(2), argument(3), argument(4)
	evaluated, done := b.Label(), b.Label()
	b.Load(progress, inState(unsafe.Offsetof(State{}.Progress)))
	b.Load(t0, field(progress, b.layout.Progress.Scout))
	b.BranchConst(t0, asm.NotEqual, int(graph.None), otherwise)
	b.Load(todo, field(progress, b.layout.Progress.Todo))
	b.BranchConst(todo, asm.Equal, int(graph.None), otherwise)
	b.Load(result, inNode(todo, 1))
	b.read(otherwise)
	b.BranchConst(t1, asm.Less, int(graph.Variable), evaluated)
	b.startAwaited(otherwise, func() {}) // N.4

	b.Mark(evaluated)
	b.Load(todo, inNode(todo, 2))
	b.BranchConst(t1, asm.NotEqual, int(graph.Constructor), done)
	b.BinaryConst(asm.And, t1, t0, int(graph.Ground))
	b.BranchConst(t1, asm.NotEqual, 0, done)
	b.BinaryConst(asm.And, t0, t0, int(graph.LabelMask))
	b.loadFieldCount(count, graph.Constructor)
	b.Binary(asm.Add, result, result, mem)
	next, unfinished := b.Here(), b.Label() // N.3
	b.Emit(asm.Instruction{Op: asm.CountDown, Dst: count, To: done})
	b.Load(part, asm.Address{Base: result, Index: count, Shift: wordShift, Offset: graph.WordSize})
	b.BranchIfAny(part, tagMask, next)
	b.Load(t0, inNode(part, 0))
	b.BinaryConst(asm.And, t1, t0, int(graph.KindMask))
	b.BranchConst(t1, asm.GreaterOrEqual, int(graph.Variable), unfinished)
	b.BranchConst(t1, asm.Greater, int(graph.Partial), next)
	b.BinaryConst(asm.And, t0, t0, int(graph.Ground))
	b.BranchConst(t0, asm.NotEqual, 0, next)
	b.Mark(unfinished)
	b.push(part, todo)
	b.Jump(next)

	b.Mark(done)
	b.Store(field(progress, b.layout.Progress.Todo), todo)
	b.BinaryConst(asm.Sub, fuel, fuel, 1)
	b.Jump(b.routine[continuing])
}
