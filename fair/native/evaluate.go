package native

import (
	"math/bits"
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// A resumption is the code that takes the value of a redex for a slot of the current instruction.
type resumption struct {
	slot  int
	label asm.Label
}

// evaluation begins the test of a slot. It returns its register, and where to go if that is a node which the
// instruction cannot use. From there the code evaluates it, and comes back to try again. The test may change only t0 and t1.
func (t *translator) evaluation(n int) (r asm.Reg, evaluate asm.Label) {
	r = t.inRegister(n)
	retry := t.resumable(n)
	return r, t.rarely(func() {
		other := t.Label()
		t.Load(t0, inNode(r, 0))
		t.BinaryConst(asm.And, t1, t0, int(graph.KindMask))
		t.BranchConst(t1, asm.NotEqual, int(graph.Thunk), other)
		t.Code = append(t.Code, t.apart(func() { t.descend(n) })...)
		t.Mark(other)
		t.lookThrough(n, retry)
	})
}

// resumable returns a label for this place, to which the value of a redex in a slot can come back.
func (t *translator) resumable(n int) asm.Label {
	t.forgetDearFacts()
	t.slots[n].isConstant = false
	retry := t.Here()
	if t.loop.inside {
		return retry
	}
	loaded := t.Label()
	t.thawers = append(t.thawers, thawer{t.waitingFor(n), loaded})
	t.resumes = append(t.resumes, resumption{n, t.rarely(func() {
		t.BinaryConst(asm.Sub, fp, fp, (t.frameSlots()-pointWord)*bytecode.SlotSize)
		t.Mark(loaded)
		t.reenter(n, retry)
	})})
	t.enterAt(t.rarely(func() {
		t.Load(result, inFrame(n))
		t.Jump(loaded)
	}))
	return retry
}

// forgetDearFacts drops what would cost more to check after each evaluation than to find out again.
func (t *translator) forgetDearFacts() {
	t.hasRoom = false
	for n := range t.slots {
		s := &t.slots[n]
		if !s.isConstant && (s.known != unboxed || s.reg == asm.None) {
			s.known = unknown
		}
		t.hasRoom = t.hasRoom || s.lacksNode()
	}
}

// linkResumes lets the table lead to the current instruction's resumptions. It has at most two.
func (t *translator) linkResumes() {
	if t.linkThawers(); len(t.resumes) == 0 {
		return
	}
	label := t.resumes[0].label
	if len(t.resumes) > 1 {
		first, second := t.resumes[0], t.resumes[1]
		label = t.rarely(func() {
			t.Memory(asm.Load16, t0, inPoint(pointWord, slotPart))
			t.BranchConst(t0, asm.Equal, first.slot, first.label)
			t.Jump(second.label)
		})
	} else if t.evaluatesTwo() { // step may have been evaluating the other operand
		only := t.resumes[0]
		label = t.rarely(func() {
			t.Memory(asm.Load16, t0, inPoint(pointWord, slotPart))
			t.BranchConst(t0, asm.Equal, only.slot, only.label)
			t.Jump(t.routine[updating])
		})
	}
	t.cells, t.resumes = append(t.cells, link{t.pointRow(t.address) + updateCell, label}), t.resumes[:0]
}

func (t *translator) evaluatesTwo() bool {
	op := t.op()
	return op >= bytecode.IfEq && op <= bytecode.IfLe || op >= bytecode.IfFloatEq && op <= bytecode.Rem || op >= bytecode.FloatAdd && op <= bytecode.FloatDiv
}

// reenter goes to a label that has the present model. It starts from a frame that is complete, but for a slot that is in result.
func (t *translator) reenter(given int, to asm.Label) {
	var surprise asm.Label
	surprised := func() asm.Label {
		if surprise == 0 {
			surprise = t.rarely(func() {
				if given != noSlot {
					t.Store(inFrame(given), t.slots[given].reg)
				}
				t.leaveAt(t.address, Surprised)
			})
		}
		return surprise
	}
	if given != noSlot {
		if t.Move(t.slots[given].reg, result); !t.slots[given].unstored {
			t.Store(inFrame(given), result)
		}
	}
	if t.hasRoom {
		t.BranchMemory(hp, asm.Greater, inState(unsafe.Offsetof(State{}.HeapEnd)), surprised())
	}
	for n, s := range t.slots {
		r := s.reg
		if n == given || r == asm.None && s.float == asm.None && !s.isConstant {
			continue
		} else if r == asm.None {
			r = t0
		}
		t.Load(r, inFrame(n))
		if s.isConstant {
			t.Const(t1, int64(s.constant))
			t.Branch(r, asm.NotEqual, t1, surprised())
		} else if s.known == unboxed {
			t.BranchIfNone(r, tagMask, surprised())
		}
		if s.float != asm.None {
			t.loadKind(t1, r)
			t.BranchConst(t1, asm.NotEqual, int(graph.Float), surprised())
			t.Memory(asm.LoadFloat, s.float, inNode(r, 1))
		}
	}
	t.Jump(to)
}

// descend is rule S.5: it starts the redex in a slot, whose header is in t0.
func (t *translator) descend(n int) {
	r := t.slots[n].reg
	if t.op() == bytecode.Return {
		t.standIn(r)
	}
	t.storeAll(n)
	t.pushRedex(t.waitingFor(n), r)
	t.blacken(r, t0)
	t.Move(result, r)
	t.Load(argument(0), inNode(result, 1))
	t.enterRedex()
}

// waitingFor returns the point at which the current instruction waits for a slot.
func (t *translator) waitingFor(n int) bytecode.Point {
	return bytecode.PointAt(t.address, t.program.Frame(t.address), n*bytecode.SlotSize)
}

// pushRedex starts the first frame of a redex.
func (b *batch) pushRedex(point bytecode.Point, redex asm.Reg) {
	b.BinaryConst(asm.Add, fp, fp, point.Frame()-pointWord*bytecode.SlotSize)
	b.StoreConst(inFrame(pointWord), int64(point))
	b.Store(inFrame(redexWord), redex)
	b.BinaryConst(asm.Add, t1, owner, updateMark)
	b.Store(inFrame(returnWord), t1)
}

// blacken marks a redex as under evaluation, and takes over the owner in a header.
func (b *batch) blacken(redex, header asm.Reg) {
	b.BinaryConst(asm.And, owner, header, graph.OwnerMask)
	b.BinaryConst(asm.Add, t1, owner, int(graph.Blackhole))
	b.Store(inNode(redex, 0), t1)
	b.remember(redex)
}

// remember does graph.Heap.Remember. Only a program with choices can have a nursery. It uses t1.
func (b *batch) remember(node asm.Reg) {
	if !b.program.Chooses {
		return
	}
	young := b.Label()
	b.BranchMemory(node, asm.GreaterOrEqual, inState(unsafe.Offsetof(State{}.Old)), young)
	mark := func(marks uintptr, size uint) {
		b.Load(t1, inState(marks))
		b.Binary(asm.Add, t1, t1, node)
		b.BinaryConst(asm.ShiftRight, t1, t1, bits.TrailingZeros(size))
		b.Emit(asm.Instruction{Op: asm.StoreConst8, A: t1, K: 1})
	}
	mark(unsafe.Offsetof(State{}.ChangedWords), graph.WordSize)
	mark(unsafe.Offsetof(State{}.ChangedCards), graph.CardSize)
	b.Mark(young)
}

// enterRedex goes to the function of the redex in result. Its header was that in t0, and its first argument is in place.
func (b *batch) enterRedex() {
	b.BinaryConst(asm.And, t0, t0, int(graph.LabelMask))
	b.Memory(asm.JumpVia, asm.None, byLabel(graph.Thunk, enterCell))
}

// standIn lets the redex under evaluation stand for one that it returns, if they have one owner. Otherwise it falls through.
func (t *translator) standIn(r asm.Reg) {
	otherwise := t.Label()
	t.Load(t1, inFrame(returnWord))
	t.BranchIfNone(t1, updateMark, otherwise)
	t.BinaryConst(asm.And, t1, t0, graph.OwnerMask)
	t.Branch(t1, asm.NotEqual, owner, otherwise)
	t.Move(result, r)
	t.Load(argument(0), inNode(result, 1))
	t.Load(t1, inFrame(redexWord))
	t.Store(inNode(result, 1), t1)
	t.StoreConst(inNode(result, 0), int64(graph.Indirection))
	t.remember(result)
	t.enterRedex()
	t.Mark(otherwise)
}

// lookThrough tries again with the target of an indirection, or of an overlay that the running redex may
// read. It leaves any other node to demandRoutine. The header is in t0, and the kind in t1.
func (t *translator) lookThrough(n int, retry asm.Label) {
	r, other, slow := t.slots[n].reg, t.Label(), t.Label()
	t.BranchConst(t1, asm.NotEqual, int(graph.Indirection), other)
	t.skipIndirection(n, retry)

	t.Mark(other)
	t.BranchConst(t1, asm.NotEqual, int(graph.Overlay), slow)
	t.BinaryConst(asm.And, t0, t0, graph.OwnerMask)
	t.Branch(t0, asm.Above, owner, slow)
	t.BranchMemory(t0, asm.Below, inState(unsafe.Offsetof(State{}.Level)), slow)
	t.Load(r, inNode(r, 1))
	t.retryWith(n, retry)

	t.Mark(slow)
	t.storeAll(noSlot)
	t.Load(result, inFrame(n))
	t.demand(n)
}

// skipIndirection halves a chain of them, as step does.
func (t *translator) skipIndirection(n int, retry asm.Label) {
	r, done := t.slots[n].reg, t.Label()
	t.Move(t0, r)
	t.Load(r, inNode(t0, 1))
	t.BranchIfAny(r, tagMask, done)
	t.loadKind(t1, r)
	t.BranchConst(t1, asm.NotEqual, int(graph.Indirection), done)
	t.Load(r, inNode(r, 1))
	t.Store(inNode(t0, 1), r)
	t.remember(t0)
	t.Mark(done)
	t.retryWith(n, retry)
}

// retryWith is for a slot whose register has changed.
func (t *translator) retryWith(n int, retry asm.Label) {
	if !t.slots[n].unstored {
		t.Store(inFrame(n), t.slots[n].reg)
	}
	t.Jump(retry)
}

func (t *translator) isHead(n int) bool {
	return t.slots[n].known != unknown || t.slots[n].float != asm.None
}

// branchUnlessKind goes to a label if r is a node of a greater kind than this. That kind is in t1 then.
func (t *translator) branchUnlessKind(r asm.Reg, most graph.Kind, to asm.Label) {
	done := t.Label()
	t.BranchIfAny(r, tagMask, done)
	t.loadKind(t1, r)
	t.BranchConst(t1, asm.Greater, int(most), to)
	t.Mark(done)
}

func (t *translator) needHead(n int) {
	if !t.isHead(n) {
		r, evaluate := t.evaluation(n)
		t.branchUnlessKind(r, graph.Variable, evaluate)
		t.slots[n].known = head
	}
}

// needUnboxed returns the register of a slot that holds a small integer or a character.
func (t *translator) needUnboxed(n int) asm.Reg {
	if t.slots[n].known != unboxed {
		r, evaluate := t.evaluation(n)
		t.BranchIfNone(r, tagMask, evaluate)
		t.slots[n].known = unboxed
	}
	return t.inRegister(n)
}

func (t *translator) evalTo() {
	from, to := t.slotOperand(1), t.slotOperand(2)
	t.needHead(from)
	t.copySlot(to, from, t.instructionAt(t.operand(3)))
	t.jumpTo(t.operand(3))
}

func (t *translator) attempt() {
	n, began := t.slotOperand(1), t.slotOperand(2)
	if t.isHead(n) {
		return
	}
	r, done := t.inRegister(n), t.Label()
	t.resumable(n)
	t.BranchIfAny(r, tagMask, done)
	t.loadKind(t1, r)
	t.BranchConst(t1, asm.Equal, int(graph.Thunk), t.rarely(func() {
		t.BranchMemory(fuel, asm.Greater, inState(unsafe.Offsetof(State{}.AttemptsFrom)), done)
		t.Load(t0, inState(unsafe.Offsetof(State{}.FuelEnd)))
		t.Binary(asm.Sub, t0, t0, fuel)
		t.tag(t0, t0)
		t.Store(inFrame(began), t0)
		t.StoreConst(inState(unsafe.Offsetof(State{}.Attempted)), 1)
		t.Load(t0, inNode(r, 0))
		t.descend(n)
	}))
	t.Mark(done)
}

func (t *translator) ifUnready() {
	n := t.slotOperand(1)
	if s := t.slots[n]; s.known == unboxed || s.float != asm.None {
		return
	}
	r := t.inRegister(n)
	retry, unready := t.Here(), t.edgeTo(t.operand(2), nil)
	t.branchUnlessKind(r, graph.Float, t.rarely(func() {
		t.BranchConst(t1, asm.NotEqual, int(graph.Indirection), unready)
		t.skipIndirection(n, retry)
	}))
	t.slots[n].known = max(t.slots[n].known, head)
}

func (t *translator) ifVariable() {
	r, evaluate := t.evaluation(t.slotOperand(1))
	t.branchUnlessKind(r, graph.Variable-1, evaluate)
	t.jumpTo(t.operand(2))
	t.goOnFromGo()
}
