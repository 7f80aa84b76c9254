package native

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// A search calls a few primitives at almost every step, so their simplest cases are generated.
// The primitives of the same names in package fair are the specification, and do the others.

func (t *translator) primitive() {
	var simply func(otherwise asm.Label)
	switch t.program.Primitives[t.operand(1)].Name {
	case "primIsKnown":
		simply = t.isKnown
	case "primUnify":
		simply = t.unify
	case "primUnifyLazy":
		simply = t.unifyLazily
	case "primAnd":
		simply = t.and
	case "solve":
		simply = t.solve
	}
	t.storeAll(noSlot)
	t.startAt(t.index)
	start := t.Here()
	t.enterAt(start)
	t.thawPrimitive(start)
	if simply != nil {
		otherwise := t.Label()
		t.BranchMemory(owner, asm.Below, inState(unsafe.Offsetof(State{}.Level)), otherwise)
		simply(otherwise)
		t.Mark(otherwise)
	}
	t.exit(Slow)
	t.goOnFromGo()
}

// thawPrimitive lets its frame be thawed, if that waits for one of the first two arguments or for nothing.
func (t *translator) thawPrimitive(start asm.Label) {
	if !t.program.Chooses {
		return
	}
	for _, n := range []int{t.frameSlots(), 0, 1} {
		t.thawers = append(t.thawers, thawer{t.waitingFor(n), t.rarely(func() {
			t.Store(inFrame(n), result)
			t.Jump(start)
		})})
	}
}

// returnResult ends a primitive with the head normal form in result.
func (t *translator) returnResult() {
	t.BinaryConst(asm.Sub, fuel, fuel, 1)
	t.leave()
}

func (t *translator) returnTrue() {
	t.Const(result, int64(graph.True))
	t.returnResult()
}

func (t *translator) isKnown(otherwise asm.Label) {
	var s State
	yes, no := t.Label(), t.Label()
	t.Memory(asm.Load8, t0, inState(unsafe.Offsetof(s.Deepens)))
	t.BranchConst(t0, asm.NotEqual, 0, otherwise)
	t.Load(result, inFrame(0))
	t.read(otherwise)
	t.BranchConst(t1, asm.GreaterOrEqual, int(graph.Variable), no)
	t.BinaryConst(asm.Add, t0, owner, 1)
	t.Branch(newest, asm.Below, t0, yes)
	t.BranchMemory(newest, asm.Above, inState(unsafe.Offsetof(s.Floor)), no)
	t.Mark(yes)
	t.returnTrue()
	t.Mark(no)
	t.Const(result, int64(graph.False))
	t.returnResult()
}

// unify does small numbers, characters, constructors that differ, and those with at most one argument.
func (t *translator) unify(otherwise asm.Label) {
	a, b, fields := argument(0), argument(1), argument(2)
	node, same, equal, differ := t.Label(), t.Label(), t.Label(), t.Label()
	t.Load(a, inFrame(0))
	t.Load(b, inFrame(1))
	t.BranchIfNone(a, tagMask, node)
	t.BranchIfNone(b, tagMask, otherwise)
	t.Branch(a, asm.NotEqual, b, differ)
	t.Mark(equal)
	t.returnTrue()

	t.Mark(node)
	t.BranchIfAny(b, tagMask, otherwise)
	t.loadLabel(b)
	t.Move(fields, t0)
	t.loadLabel(a)
	t.Binary(asm.Or, t1, t0, fields)
	t.BranchIfAny(t1, int(graph.KindMask), otherwise)
	t.Branch(t0, asm.NotEqual, fields, differ)
	t.Branch(a, asm.Equal, b, same)
	t.loadFieldCount(fields, graph.Constructor)
	t.BranchConst(fields, asm.Equal, 0, equal)
	t.BranchConst(fields, asm.NotEqual, 1, otherwise)
	t.Load(a, inNode(a, 1))
	t.Load(b, inNode(b, 1))
	t.goTo(t.function.Address, false)

	t.Mark(same)
	t.Load(t0, inNode(a, 0))
	t.BinaryConst(asm.And, t0, t0, int(graph.Ground))
	t.BranchConst(t0, asm.NotEqual, 0, equal)
	t.Jump(otherwise)

	t.Mark(differ)
	t.Const(t0, int64(t.address))
	t.Jump(t.routine[failing])
}

// unifyLazily evaluates a pattern that is a call, and then the term, if the pattern is a constructor. From there it is like unify.
func (t *translator) unifyLazily(otherwise asm.Label) {
	evaluated := t.Label()
	t.Load(result, inFrame(0))
	t.BranchIfAny(result, tagMask, otherwise)
	t.loadLabel(result)
	t.BinaryConst(asm.And, t1, t0, int(graph.KindMask))
	t.BranchConst(t1, asm.Equal, int(graph.Constructor), evaluated)
	t.BranchConst(t1, asm.NotEqual, int(graph.Thunk), otherwise)
	t.BranchConst(t0, asm.Equal, int(graph.Label(graph.Thunk, t.program.Runtime.Matched)), otherwise)
	t.demand(0)

	t.Mark(evaluated)
	t.demandUnlessHead(1)
	t.unify(otherwise)
}

// demand evaluates the node in result, for a slot.
func (t *translator) demand(n int) {
	t.Const(waitsAt, int64(t.waitingFor(n)))
	t.Jump(t.routine[demanding])
}

// demandUnlessHead falls through with a slot in result, once that has been evaluated.
func (t *translator) demandUnlessHead(n int) {
	t.Load(result, inFrame(n))
	t.branchUnlessKind(result, graph.Variable, t.rarely(func() { t.demand(n) }))
}

// and does an "&" whose right side has no thread.
func (t *translator) and(otherwise asm.Label) {
	const rightSlot, tokenSlot = 1, 2
	side, ready := argument(0), t.Label()
	t.Memory(asm.Load8, t0, inState(unsafe.Offsetof(State{}.Conjoined)))
	t.BranchConst(t0, asm.Equal, 0, otherwise)
	t.demandUnlessHead(0)
	t.BranchConst(result, asm.NotEqual, int(graph.True), otherwise)
	t.Load(t0, inState(unsafe.Offsetof(State{}.Progress)))
	t.Load(t0, field(t0, t.layout.Progress.Scout))
	t.Load(t1, inFrame(tokenSlot))
	t.Binary(asm.Or, t0, t0, t1)
	t.BranchConst(t0, asm.NotEqual, int(graph.None), otherwise)
	t.BranchMemory(hp, asm.Greater, inState(unsafe.Offsetof(State{}.HeapEnd)), otherwise)

	runtime := &t.program.Runtime
	t.Load(side, inFrame(rightSlot))
	t.BranchConst(side, asm.Equal, int(graph.True), ready)
	t.loadLabel(side)
	for _, symbol := range []int{runtime.And, runtime.Unify, runtime.UnifyLazy, runtime.Solve} {
		t.BranchConst(t0, asm.Equal, int(graph.Label(graph.Thunk, symbol)), ready)
	}
	t.writeNode(hp, int(graph.Label(graph.Thunk, runtime.Solve)), nil)
	t.Store(inNode(hp, 1), side)
	t.claim(side, graph.RedexWords)
	t.Mark(ready)
	t.Store(inFrame(0), side)
	t.BinaryConst(asm.Sub, fuel, fuel, 1)
	t.Const(t0, int64(t.address+2*bytecode.WordSize))
	t.goToAddress()
}

func (t *translator) solve(otherwise asm.Label) {
	t.Load(result, inFrame(0))
	t.BranchConst(result, asm.NotEqual, int(graph.True), otherwise)
	t.returnResult()
}
