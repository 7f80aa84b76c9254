package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// needRoom must come before an instruction allocates. The heap has slack for all that a function can allocate between two calls.
func (t *translator) needRoom() {
	if !t.hasRoom {
		t.BranchMemory(hp, asm.Greater, inState(unsafe.Offsetof(State{}.HeapEnd)), t.exitLabel(Paused))
		t.hasRoom = true
	}
}

func (t *translator) boxAll(slots []int) {
	for _, n := range slots {
		t.box(n)
	}
}

// writeNode writes a node whose fields have been boxed. It takes the owner of the redex that makes it.
func (t *translator) writeNode(node asm.Reg, label int, fields []int) {
	t.BinaryConst(asm.Add, t1, owner, label)
	t.Store(inNode(node, 0), t1)
	for i, n := range fields {
		t.put(inNode(node, 1+i), t.locate(n))
	}
}

// claim allocates the words at the top of the heap, as a node in a register.
func (b *batch) claim(node asm.Reg, words int) {
	b.Move(node, hp)
	b.BinaryConst(asm.Add, hp, hp, words*graph.WordSize)
}

func (t *translator) newNode() {
	t.needRoom()
	words, known := graph.RedexWords, unknown
	switch op := t.op(); op {
	case bytecode.Reserve:
		words = t.operand(2)
	case bytecode.Free:
		t.writeNode(hp, int(graph.Variable), nil)
		t.StoreConst(inNode(hp, 1), int64(graph.None))
		t.StoreConst(inNode(hp, 2), int64(graph.None))
	default:
		first, count := 3, int(op-bytecode.Node0)
		if op == bytecode.NodeN {
			first, count = 4, t.operand(3)
		}
		fields, label := slotOperands(t.program, t.address, first, count), t.operand(2)
		t.boxAll(fields)
		t.writeNode(hp, label, t.withoutPadding(label, fields))
		if count > 0 {
			words = 1 + count
		}
		if graph.Header(label).Kind() != graph.Thunk {
			known = head
		}
	}
	t.claim(t.define(t.slotOperand(1), known), words)
}

// withoutPadding leaves out the fields that only make a node large enough to be rewritten.
func (t *translator) withoutPadding(label int, fields []int) []int {
	return fields[:t.program.Symbols[graph.Header(label).Symbol()].Fields]
}

func (t *translator) fill() {
	fields := slotOperands(t.program, t.address, 4, t.operand(3))
	t.boxAll(fields)
	t.writeNode(t.inRegister(t.slotOperand(1)), t.operand(2), fields)
}

func (t *translator) loadShared() {
	if t.op() == bytecode.Constant {
		t.Const(t0, int64(graph.OwnerAt(1, 0)-1))
		t.Branch(owner, asm.Above, t0, t.exitLabel(Slow))
	}
	r := t.define(t.slotOperand(1), unknown)
	t.Load(r, inState(unsafe.Offsetof(State{}.Shared)))
	t.Load(r, asm.Address{Base: r, Offset: t.operand(2) * graph.WordSize})
}

// useCell does the common case of reading or writing an IORef. Otherwise it goes on to the primitive.
func (t *translator) useCell() {
	t.needRoom()
	writes, worldSlot := t.op() == bytecode.WriteCell, 1
	if writes {
		worldSlot++
	}
	cell, world := t.inRegister(0), t.inRegister(worldSlot)
	otherwise := t.edgeTo(t.next().Address, nil)
	t.loadKind(t0, cell)
	t.BranchConst(t0, asm.NotEqual, int(graph.Cell), otherwise)
	t.BranchConst(world, asm.NotEqual, int(graph.Unit), otherwise)
	t.Load(t0, inState(unsafe.Offsetof(State{}.ActsAlone)))
	t.BranchConst(t0, asm.Equal, 0, otherwise)
	if writes {
		t.put(inNode(cell, 1), t.locate(1))
		t.remember(cell)
		t.Const(t0, int64(graph.Unit))
	} else {
		t.Load(t0, inNode(cell, 1))
	}
	t.writeNode(hp, int(graph.Label(graph.Constructor, graph.IOResultSymbol)), nil)
	t.Store(inNode(hp, 1), t0)
	t.claim(result, 2)
	t.leave()
}
