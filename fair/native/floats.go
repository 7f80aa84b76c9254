package native

import (
	"slices"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// A float that an instruction computes stays a number in a register. It gets its node only when it has to leave the function.

// box gives a slot a node, if it lacks one.
func (t *translator) box(n int) {
	s := &t.slots[n]
	if !s.lacksNode() {
		return
	}
	t.StoreConst(inNode(hp, 0), int64(graph.Float))
	t.Memory(asm.StoreFloat, s.float, inNode(hp, 1))
	if s.reg = t.freeRegister(n); s.reg != asm.None {
		t.Move(s.reg, hp)
	} else {
		t.Store(inFrame(n), hp)
		s.unstored = false
	}
	t.BinaryConst(asm.Add, hp, hp, 2*graph.WordSize)
}

// newFloat returns a register for a number, other than one that must be kept.
func (t *translator) newFloat(kept asm.Reg) asm.Reg {
	_, taken := t.used()
	for r := asm.None + 1; r < spareFloat; r++ {
		if !taken.has(r) && r != kept {
			return r
		}
	}
	canGo := func(s slot) bool { return s.float != asm.None && s.float != kept }
	victim := slices.IndexFunc(t.slots, func(s slot) bool { return canGo(s) && !s.lacksNode() })
	if victim < 0 {
		victim = slices.IndexFunc(t.slots, canGo)
		t.box(victim)
	}
	r := t.slots[victim].float
	t.slots[victim].float = asm.None
	return r
}

// needFloat returns the register with a slot's number.
func (t *translator) needFloat(n int, kept asm.Reg) asm.Reg {
	if s := t.slots[n]; s.float == asm.None {
		number := asm.Address{Base: mem, Offset: int(s.constant) + graph.WordSize}
		if !s.isConstant {
			r, evaluate := t.evaluation(n)
			t.loadKind(t0, r)
			t.BranchConst(t0, asm.NotEqual, int(graph.Float), evaluate)
			number = inNode(r, 1)
		}
		float := t.newFloat(kept)
		t.Memory(asm.LoadFloat, float, number)
		t.slots[n].float = float
	}
	return t.slots[n].float
}

func (t *translator) compareFloats() {
	a := t.needFloat(t.slotOperand(1), asm.None)
	b := t.needFloat(t.slotOperand(2), a)
	condition := [...]asm.Condition{asm.Equal, asm.Less, asm.LessOrEqual}[t.op()-bytecode.IfFloatEq]
	t.Emit(asm.Instruction{Op: asm.UnlessFloat, A: a, If: condition, B: b, To: t.edgeTo(t.operand(3), nil)})
}

func (t *translator) calculateFloat() {
	var i asm.Instruction
	switch op := t.op(); op {
	case bytecode.IntToFloat:
		t.untag(t0, t.needUnboxed(t.slotOperand(2)))
		i = asm.Instruction{Op: asm.ToFloat, A: t0}
	case bytecode.FloatSqrt:
		i = asm.Instruction{Op: asm.Sqrt, A: t.needFloat(t.slotOperand(2), asm.None)}
	default:
		i = asm.Instruction{Op: asm.AddFloat + asm.Op(op-bytecode.FloatAdd), A: t.needFloat(t.slotOperand(2), asm.None)}
		i.B = t.needFloat(t.slotOperand(3), i.A)
	}
	t.needRoom()
	n := t.slotOperand(1)
	t.keepLive(t.next())
	t.slots[n], t.pinned = slot{}, 0
	if _, taken := t.used(); i.Op != asm.ToFloat && !taken.has(i.A) {
		i.Dst = i.A
	} else {
		i.Dst = t.newFloat(i.B)
	}
	t.Emit(i)
	t.slots[n] = slot{unstored: true, float: i.Dst}
}

// A floatLoop is a second translation of a function that calls itself, last, with floats that it has computed. It takes
// those as numbers. It has no ways in of its own: whatever returns, returns to the first translation.
type floatLoop struct {
	floats []int // the positions of those arguments
	start  asm.Label
	inside bool // it is being generated
}

// goesRound generates the current instruction, a call of the function itself, as a jump to the loop, and reports whether it could.
func (t *translator) goesRound() bool {
	l, arguments := &t.loop, t.arguments[t.index]
	if l.start == 0 {
		for i, n := range arguments {
			if t.slots[n].lacksNode() && t.instructions[0].IsLive(i) && !slices.Contains(l.floats, i) && len(l.floats) < int(spareFloat)-1 {
				l.floats = append(l.floats, i)
			}
		}
		return false
	}
	if slices.ContainsFunc(l.floats, func(i int) bool { return t.slots[arguments[i]].float == asm.None }) {
		return false
	}
	var moves []transfer
	for i, n := range arguments {
		if !slices.Contains(l.floats, i) {
			t.box(n)
		}
	}
	for i, n := range arguments {
		if k := slices.Index(l.floats, i); k >= 0 {
			moves = append(moves, transfer{floatAt(asm.Reg(1 + k)), floatAt(t.slots[n].float)})
		} else {
			moves = append(moves, transfer{argumentAt(i, 0), t.locate(n)})
		}
	}
	t.moveAll(moves)
	t.Jump(l.start)
	return true
}

func (t *translator) loopBody() {
	t.loop.inside = true
	t.startAt(0)
	t.takeArguments()
	for k, i := range t.loop.floats {
		t.slots[i] = slot{unstored: true, float: asm.Reg(1 + k)}
	}
	t.Emit(asm.Instruction{Op: asm.Align})
	t.Mark(t.loop.start)
	t.countStep()
	t.needRoom()
	t.body()
}
