package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// This file is procedure D in a dive. Its specification is fair's dive.go.

// SplitSteps is what a split in a dive counts as.
const SplitSteps = 16

const patternBytes = unsafe.Sizeof(bytecode.Pattern{})

// While a task makes its decision, these registers have the variable and the address of the pattern.
const boundVariable, boundPattern = firstArgument, firstArgument + 1

// split is rules S.4 and D.1, for the variable in result that the running frame needs at waitsAt.
func (b *batch) split(otherwise asm.Label) {
	var s State
	frozen, gaveUp := b.Label(), b.Label()
	b.beginSplit(otherwise)
	b.freezeAll(frozen, gaveUp)
	b.Mark(gaveUp)
	b.leaveAt(b.program.Runtime.Continue, Splitting)

	b.Mark(frozen)
	search, progress, decision, count, other := argument(2), argument(3), argument(4), argument(5), result
	b.BinaryConst(asm.Sub, fuel, fuel, SplitSteps)
	b.increase(inState(unsafe.Offsetof(s.Splits)), 1)
	b.Load(progress, inState(unsafe.Offsetof(s.Progress)))
	b.increase(field(progress, b.layout.Progress.Depth), 1)
	behind := b.Label()
	b.Load(t0, field(progress, b.layout.Progress.Effects))
	b.BranchMemory(t0, asm.NotEqual, inState(unsafe.Offsetof(s.Effects)), behind)
	b.Load(t0, inState(unsafe.Offsetof(s.Origin)))
	b.Store(field(progress, b.layout.Progress.Origin), t0)
	b.Mark(behind)

	b.Load(t0, inState(unsafe.Offsetof(s.site)))
	b.Load(boundPattern, field(t0, unsafe.Offsetof(bytecode.Site{}.Patterns)))
	b.Load(count, field(t0, unsafe.Offsetof(bytecode.Site{}.Patterns)+sliceLen))
	b.Load(boundVariable, inState(unsafe.Offsetof(s.Variable)))
	b.Load(t0, inState(unsafe.Offsetof(s.Leaf)))
	b.loadDecision(decision, t0, 0)
	b.Store(field(decision, b.layout.Decision.Children), count)
	b.Memory(asm.Load32, decision, field(decision, b.layout.Decision.Depth))
	b.Load(search, inState(unsafe.Offsetof(s.Search)))
	b.BinaryConst(asm.Sub, count, count, 1)

	next, a := b.Here(), b.layout.Alternative
	b.increase(field(search, b.layout.Search.Alternatives+sliceLen), 1)
	b.loadNewestAlternative(other, search)
	b.copyBytes(field(other, 0), field(progress, 0), b.layout.Progress.Bytes)
	b.copyBytes(field(other, b.layout.Progress.Pending), inFrame(listSlot), graph.WordSize)
	b.Store(field(other, a.Variable), boundVariable)
	b.Store(field(other, a.Decision), decision)
	b.StoreConst(field(other, a.Involved), 0)
	b.BinaryConst(asm.Mul, t0, count, int(patternBytes))
	b.copyBytes(field(other, a.Pattern), asm.Address{Base: boundPattern, Index: t0}, patternBytes)
	b.BinaryConst(asm.Sub, count, count, 1)
	b.BranchConst(count, asm.NotEqual, 0, next)

	b.movePath(search, 1)
	b.Jump(b.routine[deciding])
}

// beginSplit goes to a label unless a split needs no Go. Otherwise it notes in the State what the split is about.
func (b *batch) beginSplit(otherwise asm.Label) {
	var s State
	var at bytecode.Site
	site, search, header := argument(1), argument(2), argument(3)
	b.BranchMemory(fuel, asm.Less, inState(unsafe.Offsetof(s.DivesFrom)), otherwise)
	b.Load(header, inNode(result, 0))
	b.BranchMemory(header, asm.Below, inState(unsafe.Offsetof(s.Level)), otherwise)
	b.BinaryConst(asm.And, t0, header, int(graph.LabelMask))
	b.BranchConst(t0, asm.Greater, int(graph.Choice), otherwise) // it has constraints
	b.Load(t0, inState(unsafe.Offsetof(s.Progress)))
	b.Load(t0, field(t0, b.layout.Progress.Dozing))
	b.Load(t1, inNode(result, 1))
	b.Binary(asm.Or, t0, t0, t1)
	b.BranchConst(t0, asm.NotEqual, int(graph.None), otherwise) // threads wait for it

	b.addressOf(t0, waitsAt)
	b.Load(t1, inState(unsafe.Offsetof(s.siteAt)))
	b.Memory(asm.Load32, t0, asm.Address{Base: t1, Index: t0})
	b.Store(inState(unsafe.Offsetof(s.Site)), t0)
	b.Store(inState(unsafe.Offsetof(s.Origin)), t0)
	b.BinaryConst(asm.Mul, t0, t0, int(unsafe.Sizeof(at)))
	b.Load(site, inState(unsafe.Offsetof(s.sites)))
	b.Binary(asm.Add, site, site, t0)
	b.Load(t0, field(site, unsafe.Offsetof(at.Patterns)+sliceLen))
	b.BranchConst(t0, asm.Less, 2, otherwise)

	b.Load(search, inState(unsafe.Offsetof(s.Search)))
	b.Load(t1, field(search, b.layout.Search.Alternatives+sliceLen))
	b.Memory(asm.AddressOf, t0, asm.Address{Base: t0, Index: t1, Offset: -1})
	b.BranchMemory(t0, asm.Greater, field(search, b.layout.Search.Alternatives+sliceCap), otherwise)
	b.Load(t0, field(search, b.layout.Search.Path+sliceLen))
	b.BranchMemory(t0, asm.Equal, field(search, b.layout.Search.Ready), otherwise)
	b.Store(inState(unsafe.Offsetof(s.site)), site)
	b.Store(inState(unsafe.Offsetof(s.Variable)), result)

	named, placed := b.Label(), b.Label()
	b.Memory(asm.Load8, t0, field(site, unsafe.Offsetof(at.Choice)))
	b.BranchConst(t0, asm.Equal, 0, named)
	b.BinaryConst(asm.Or, header, header, int(graph.Choice))
	b.Store(inNode(result, 0), header)
	b.Mark(named)
	b.Memory(asm.Load8, t0, field(site, unsafe.Offsetof(at.Passed))) // see fair's place
	b.BranchConst(t0, asm.Equal, 0, placed)
	b.Load(t0, field(site, unsafe.Offsetof(at.Slot)))
	b.Load(t0, asm.Address{Base: fp, Index: t0})
	b.BranchIfNone(t0, 1, placed)
	b.BinaryConst(asm.ShiftRight, t0, t0, 1)
	b.Store(inState(unsafe.Offsetof(s.Origin)), t0)
	b.Mark(placed)
}

// loadNewestAlternative needs the number of a search's alternatives in t1.
func (b *batch) loadNewestAlternative(dst, search asm.Reg) {
	bytes := int(b.layout.Alternative.Bytes)
	b.BinaryConst(asm.Mul, t1, t1, bytes)
	b.Load(dst, field(search, b.layout.Search.Alternatives))
	b.Memory(asm.AddressOf, dst, asm.Address{Base: dst, Index: t1, Offset: -bytes})
}

// movePath makes a spare the running task's own decision, or the other way round.
func (b *batch) movePath(search asm.Reg, by int) {
	b.increase(field(search, b.layout.Search.Path+sliceLen), by)
	b.increase(inState(unsafe.Offsetof(State{}.Leaf)), by*nextDecision)
}

// failRoutine is rules S.2 and D.2. It gets the address of the instruction in t0.
func (b *batch) failRoutine() {
	var s State
	address, mark, continuation := argument(1), argument(2), b.program.Runtime.Continue
	slow, stuck, called, unwound, frozen, left := b.Label(), b.Label(), b.Label(), b.Label(), b.Label(), b.Label()
	b.Mark(b.routine[failing])
	b.BranchMemory(owner, asm.Below, inState(unsafe.Offsetof(s.Level)), slow)
	b.Move(address, t0)

	next, marks := b.Here(), b.Label()
	b.Load(mark, inFrame(returnWord))
	b.BranchIfNone(mark, updateMark, called)
	b.Memory(asm.Load32, t0, inFrame(pointWord))
	b.BranchConst(t0, asm.Equal, continuation, marks)
	b.Load(t1, b.byPoint(frameCell))
	b.BranchConst(t1, asm.Equal, 0, stuck) // it may be an attempt
	b.Mark(marks)
	b.Load(result, inFrame(redexWord))
	b.BinaryConst(asm.Add, t1, owner, int(graph.Failure))
	b.Store(inNode(result, 0), t1)
	b.StoreConst(inNode(result, 1), int64(graph.Small(0)))
	b.popUpdate(mark)
	b.popToCaller()
	b.BranchConst(t0, asm.Equal, continuation, unwound)
	b.Jump(next)
	b.Mark(called)
	b.popToCaller()
	b.Jump(next)

	b.Mark(unwound)
	b.BranchMemory(fp, asm.Equal, inState(unsafe.Offsetof(s.Bottom)), frozen)
	b.freezeAll(frozen, left)
	b.Mark(frozen)
	b.backtrack(left)

	b.Mark(left)
	b.leaveAt(continuation, Failing)
	b.Mark(stuck)
	b.Move(t0, address)
	b.leaveThere(Failing)
	b.Mark(slow)
	b.leaveThere(Slow)
}

// backtrack turns the running task, which is frozen, into its newest alternative, if that is directly beside it.
func (b *batch) backtrack(otherwise asm.Label) {
	var s State
	a, d := b.layout.Alternative, b.layout.Decision
	search, other, leaf, parent := argument(2), argument(3), argument(4), argument(5)
	b.BranchMemory(fuel, asm.LessOrEqual, inState(unsafe.Offsetof(s.DivesFrom)), otherwise)
	b.Load(search, inState(unsafe.Offsetof(s.Search)))
	b.Load(t1, field(search, b.layout.Search.Alternatives+sliceLen))
	b.BranchConst(t1, asm.Equal, 0, otherwise)
	b.loadNewestAlternative(other, search)
	committed := b.Label() // see fair's commit
	b.Load(t0, field(search, b.layout.Search.Path))
	b.Load(t0, field(t0, 0))
	b.Load(t1, field(t0, d.Children))
	b.BranchConst(t1, asm.NotEqual, 1, committed)
	b.Memory(asm.Load32, t1, field(t0, d.Pins))
	b.BranchConst(t1, asm.Equal, 0, otherwise)
	b.Mark(committed)
	b.Load(t0, inState(unsafe.Offsetof(s.Leaf)))
	b.loadDecision(leaf, t0, 0)
	b.loadDecision(parent, t0, 1)
	b.Memory(asm.Load32, t0, field(parent, d.Depth))
	b.BranchMemory(t0, asm.NotEqual, field(other, a.Decision), otherwise)
	b.Load(t0, field(other, a.Involved))
	b.Load(t1, field(leaf, d.Children))
	b.Binary(asm.Or, t0, t0, t1)
	b.Memory(asm.Load32, t1, field(leaf, d.Pins))
	b.Binary(asm.Or, t0, t0, t1)
	b.Memory(asm.Load8, t1, field(leaf, d.Observed))
	b.Binary(asm.Or, t0, t0, t1)
	b.BranchConst(t0, asm.NotEqual, 0, otherwise)

	b.BinaryConst(asm.Sub, fuel, fuel, 1)
	b.increase(inState(unsafe.Offsetof(s.Failures)), 1)
	b.increase(field(search, b.layout.Search.Alternatives+sliceLen), -1)
	b.takeOut(leaf)
	stays := b.Label() // see fair's decide
	b.increase(field(parent, d.Children), -1)
	b.BranchConst(t1, asm.NotEqual, 1, stays)
	b.Memory(asm.Load32, t1, field(parent, d.Pins))
	b.BranchConst(t1, asm.NotEqual, 0, stays)
	b.StoreConst(field(parent, d.Children), 0)
	b.movePath(search, -1)
	b.Mark(stays)

	progress := leaf
	b.Load(progress, inState(unsafe.Offsetof(s.Progress)))
	b.copyBytes(field(progress, 0), field(other, 0), b.layout.Progress.Bytes)
	b.copyBytes(inFrame(listSlot), field(other, b.layout.Progress.Pending), graph.WordSize)
	b.StoreConst(field(progress, b.layout.Progress.Pending), int64(graph.None))
	b.Load(boundVariable, field(other, a.Variable))
	b.Memory(asm.AddressOf, boundPattern, field(other, a.Pattern))
	b.Jump(b.routine[deciding])
}

// takeOut takes a decision's overlays out of the graph, and forgets them.
func (b *batch) takeOut(decision asm.Reg) {
	var memo graph.Memo
	memos, first, at, done := b.layout.Decision.Memos, argument(0), argument(1), b.Label()
	b.Load(first, field(decision, memos))
	b.Load(at, field(decision, memos+sliceLen))
	b.StoreConst(field(decision, memos+sliceLen), 0)
	b.BinaryConst(asm.Mul, at, at, int(unsafe.Sizeof(memo)))
	b.Binary(asm.Add, at, at, first)
	b.Branch(at, asm.Equal, first, done)
	again := b.Here()
	b.BinaryConst(asm.Sub, at, at, int(unsafe.Sizeof(memo)))
	b.Load(t0, field(at, unsafe.Offsetof(memo.Node)))
	b.copyBytes(inNode(t0, 0), field(at, unsafe.Offsetof(memo.Header)), 2*graph.WordSize)
	b.Branch(at, asm.NotEqual, first, again)
	b.Mark(done)
}

// decideRoutine binds boundVariable to boundPattern, as fair's begin does.
func (b *batch) decideRoutine() {
	var s State
	leaf, header, forAll, full := argument(2), argument(3), b.Label(), b.Label()
	b.Mark(b.routine[deciding])
	b.Store(inState(unsafe.Offsetof(s.Chosen)), fuel)
	b.Load(leaf, inState(unsafe.Offsetof(s.Leaf)))
	b.instantiate(leaf)
	b.Load(header, inNode(boundVariable, 0))
	b.Branch(leaf, asm.Below, header, forAll) // with its label, so also if the leaf owns it
	b.BranchMemory(leaf, asm.Equal, inState(unsafe.Offsetof(s.Floor)), forAll)
	b.cover(boundVariable, header, leaf, result, full)
	b.Jump(b.routine[continuing])

	b.Mark(forAll)
	b.StoreConst(inNode(boundVariable, 0), int64(graph.Indirection))
	b.Store(inNode(boundVariable, 1), result)
	b.remember(boundVariable)
	b.Jump(b.routine[continuing])

	b.Mark(full)
	b.Store(inState(unsafe.Offsetof(s.Variable)), boundVariable)
	b.Store(inState(unsafe.Offsetof(s.Awaited)), result)
	b.leaveAt(b.program.Runtime.Continue, Binding)
}

// instantiate puts boundPattern in result, with fresh variables.
func (b *batch) instantiate(by asm.Reg) {
	var pattern bytecode.Pattern
	count, place, done := argument(3), argument(4), b.Label()
	b.Load(result, field(boundPattern, unsafe.Offsetof(pattern.Value)))
	b.BranchConst(result, asm.NotEqual, int(graph.None), done)
	b.Load(t0, field(boundPattern, unsafe.Offsetof(pattern.Symbol)))
	b.BinaryConst(asm.Mul, t0, t0, int(graph.NextSymbol))
	b.loadFieldCount(count, graph.Constructor)
	b.Binary(asm.Add, t0, t0, by)
	b.Store(inNode(hp, 0), t0)
	b.Move(result, hp)
	b.Move(place, hp)
	b.Memory(asm.AddressOf, hp, asm.Address{Base: hp, Index: count, Shift: wordShift, Offset: graph.WordSize})
	b.BinaryConst(asm.Add, t0, by, int(graph.Variable))
	next := b.Here()
	b.Emit(asm.Instruction{Op: asm.CountDown, Dst: count, To: done})
	b.BinaryConst(asm.Add, place, place, graph.WordSize)
	b.Store(inNode(hp, 0), t0)
	b.StoreConst(inNode(hp, 1), int64(graph.None))
	b.StoreConst(inNode(hp, 2), int64(graph.None))
	b.Store(inNode(place, 0), hp)
	b.BinaryConst(asm.Add, hp, hp, graph.RedexWords*graph.WordSize)
	b.Jump(next)
	b.Mark(done)
}
