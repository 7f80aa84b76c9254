package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// CopySteps is what a pull-tab counts as. A value may have to pass through any number of them.
const CopySteps = 4

// While a redex is thawed, these registers have its frame's Record, its header, and itself.
const frozenFrame, frozenHeader, frozenRedex = firstArgument, firstArgument + 1, firstArgument + 2

// resume goes on with the running continuation's first redex, after read has found what that waits for. So does fair's.
func (b *batch) resume(otherwise asm.Label) {
	var s State
	own, forked, inPlace := argument(3), b.Label(), b.Label()
	b.Load(frozenFrame, inNode(frozenRedex, 1))
	b.BinaryConst(asm.And, own, frozenHeader, graph.OwnerMask)
	b.BinaryConst(asm.And, t0, frozenHeader, int(graph.Forked))
	b.BranchConst(t0, asm.NotEqual, 0, forked)
	reads, newer, copies := b.Here(), b.Label(), b.Label()
	b.Branch(newest, asm.Above, own, newer)
	b.Jump(inPlace)

	b.Mark(forked)
	atLeaf := b.Label()
	b.BranchConst(t1, asm.Equal, int(graph.Variable), atLeaf)
	b.Branch(newest, asm.Above, own, newer)
	b.Mark(atLeaf)
	b.BranchMemory(own, asm.Below, inState(unsafe.Offsetof(s.Level)), otherwise)
	b.Load(newest, inState(unsafe.Offsetof(s.Leaf)))
	b.loadDecision(t0, newest, 0)
	b.Memory(asm.Load32, t0, field(t0, b.layout.Decision.Pins))
	b.BranchConst(t0, asm.Equal, 0, reads)
	b.Jump(otherwise)

	b.Mark(newer)
	b.BranchMemory(newest, asm.Above, inState(unsafe.Offsetof(s.Floor)), copies)
	b.BranchMemory(newest, asm.Below, inState(unsafe.Offsetof(s.Level)), otherwise)
	b.Jump(inPlace)

	b.Mark(copies) // S.4
	b.BinaryConst(asm.Or, frozenHeader, frozenHeader, int(graph.Forked))
	b.cover(frozenRedex, frozenHeader, newest, hp, otherwise)
	b.claim(frozenRedex, graph.RedexWords)
	b.BinaryConst(asm.Sub, fuel, fuel, CopySteps)
	b.Move(own, newest)

	b.Mark(inPlace)
	b.popPending()
	b.pushRedex(b.continuePoint(), frozenRedex)
	b.blacken(frozenRedex, own)
	b.Memory(asm.Load32, t0, inNode(frozenFrame, 1))
	b.BinaryConst(asm.Sub, t0, t0, updateMark)
	b.Memory(asm.JumpVia, asm.None, b.byPoint(thawCell))

	b.Mark(b.routine[thawing])
	b.Store(inState(unsafe.Offsetof(s.Frozen)), frozenFrame)
	b.Store(inState(unsafe.Offsetof(s.Awaited)), result)
	b.leaveAt(0, Thawing)
}

// cover lets a node with a header stand for a target, under a decision. If that has no room for the memo, it goes to a label.
func (b *batch) cover(node, header, by, target asm.Reg, full asm.Label) {
	var memo graph.Memo
	memos, decision := b.layout.Decision.Memos, argument(5)
	b.loadDecision(decision, by, 0)
	b.Load(t0, field(decision, memos+sliceLen))
	b.BranchMemory(t0, asm.Equal, field(decision, memos+sliceCap), full)
	b.BinaryConst(asm.Add, t1, t0, 1)
	b.Store(field(decision, memos+sliceLen), t1)
	b.BinaryConst(asm.Mul, t0, t0, int(unsafe.Sizeof(memo)))
	b.Load(t1, field(decision, memos))
	b.Binary(asm.Add, t0, t0, t1)
	b.Store(field(t0, unsafe.Offsetof(memo.Node)), node)
	b.Store(field(t0, unsafe.Offsetof(memo.Header)), header)
	b.copyBytes(field(t0, unsafe.Offsetof(memo.Field)), inNode(node, 1), graph.WordSize)
	b.BinaryConst(asm.Add, t1, by, int(graph.Overlay))
	b.Store(inNode(node, 0), t1)
	b.Store(inNode(node, 1), target)
	b.remember(node)
}

// A thawer is a way to thaw a frame that waits at an address. It goes to a label with the awaited value in result.
type thawer struct {
	point bytecode.Point
	to    asm.Label
}

// linkThawers generates the code that puts a frozen frame back on the stack, for each way to wait at the current instruction.
func (t *translator) linkThawers() {
	if len(t.thawers) == 0 {
		return
	}
	t.cells = append(t.cells, link{t.pointRow(t.address) + thawCell, t.rarely(func() {
		for _, way := range t.thawers {
			var slots []int
			for n := range t.frameSlots() {
				if t.instructions[t.index].IsLive(n) && n != way.point.Slot()/bytecode.SlotSize {
					slots = append(slots, n)
				}
			}
			other := t.Label()
			t.Const(t1, int64(way.point)+updateMark)
			t.BranchMemory(t1, asm.NotEqual, inNode(frozenFrame, 1), other)
			t.Memory(asm.Load16, t1, inNode(frozenFrame, 0))
			t.BranchConst(t1, asm.NotEqual, int(graph.Label(graph.Record, 1+len(slots))), other)
			for i, n := range slots {
				t.Load(t1, inNode(frozenFrame, 2+i))
				t.Store(inFrame(n), t1)
			}
			t.Jump(way.to)
			t.Mark(other)
		}
		t.Jump(t.routine[thawing])
	})})
	t.thawers = t.thawers[:0]
}
