package native

import (
	"cmp"
	"slices"
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// A translator generates the code of one function.
type translator struct {
	*batch
	function     *bytecode.Function
	instructions []bytecode.Instruction
	arguments    [][]int // for each of those that is a call, the slots that it passes
	slotCount    int

	index, address int // of the current instruction
	model
	reachable bool        // control comes to this place
	pinned    registerSet // the current instruction needs these
	edges     map[int][]edge
	cold      []asm.Instruction // rare paths, which go after the others
	resumes   []resumption      // of the current instruction
	thawers   []thawer
	loop      floatLoop
}

func (b *batch) newTranslator(f *bytecode.Function) *translator {
	t := &translator{batch: b, function: f, instructions: b.program.Instructions(f), edges: map[int][]edge{}}
	for _, i := range t.instructions {
		t.slotCount = max(t.slotCount, b.program.Frame(i.Address)/bytecode.SlotSize+1)
		t.arguments = append(t.arguments, argumentsOf(b.program, i.Address))
	}
	return t
}

func (t *translator) translate() {
	before := *t.batch
	if t.whole(); t.loop.floats != nil { // only now is it known which arguments the loop keeps as numbers
		t.Code, t.cells, t.entries, t.starts, t.cold = before.Code, before.cells, before.entries, before.starts, nil
		t.loop.start = t.Label()
		t.whole()
		t.loopBody()
	}
	t.Code = append(t.Code, t.cold...)
}

func (t *translator) whole() {
	t.prologue()
	t.body()
}

// prologue generates the ways into the function.
func (t *translator) prologue() {
	f, d := t.function, t.own[t.function.Address]
	t.startAt(0)
	t.Emit(asm.Instruction{Op: asm.Align})
	t.cells = append(t.cells, link{symbolRow(f.Symbol) + enterCell, t.Here()}, link{symbolRow(f.Symbol) + callCell, d.called})
	t.loadFields(1, f.Arity)
	t.takeArguments()

	t.Mark(d.called)
	t.BranchMemory(fp, asm.Greater, inState(unsafe.Offsetof(State{}.StackEnd)), t.rarely(func() {
		t.BinaryConst(asm.Sub, fuel, fuel, 1)
		t.exit(Paused)
	}))
	t.Mark(d.jumped)
	t.countStep()
	body := t.Here()
	t.enterAt(t.rarely(func() { t.reenter(noSlot, body) }))
	t.applyDoors(body)
}

// startAt begins with an instruction, and a frame of which nothing is known.
func (t *translator) startAt(index int) {
	t.index, t.address = index, t.instructions[index].Address
	t.model, t.reachable, t.pinned = model{slots: make([]slot, t.slotCount)}, true, 0
}

func (t *translator) takeArguments() {
	for i := range min(t.function.Arity, registerArguments) {
		t.hold(i, argument(i), unknown)
	}
	t.keepLive(&t.instructions[0])
}

// loadFields makes arguments of some fields of the node in result.
func (t *translator) loadFields(from, to int) {
	for i := from; i < to; i++ {
		if i < registerArguments {
			t.Load(argument(i), inNode(result, 1+i))
		} else {
			t.Load(t1, inNode(result, 1+i))
			t.Store(inFrame(i), t1)
		}
	}
}

func (t *translator) countStep() {
	t.Emit(asm.Instruction{Op: asm.CountDown, Dst: fuel, To: t.exitLabel(Paused)})
}

func (t *translator) body() {
	for t.index = range t.instructions {
		t.address, t.pinned = t.instructions[t.index].Address, 0
		if t.reachable {
			t.keepLive(&t.instructions[t.index])
		}
		if t.joinEdges(); t.reachable {
			t.starts = append(t.starts, link{t.address, t.Here()})
			address := t.address
			if t.instruction(); t.address == address { // else it has done so, and begun with the next
				t.linkResumes()
			}
		}
	}
}

func (t *translator) instruction() {
	switch op := t.op(); op {
	case bytecode.Move:
		t.copySlot(t.slotOperand(1), t.slotOperand(2), t.next())
	case bytecode.Const:
		t.slots[t.slotOperand(1)] = constantSlot(graph.Ref(t.operand(2)))
	case bytecode.Const64:
		t.slots[t.slotOperand(1)] = constantSlot(graph.Ref(t.program.LongOperand(t.address, 2)))
	case bytecode.Shared, bytecode.Constant:
		t.loadShared()
	case bytecode.Free, bytecode.Node0, bytecode.Node1, bytecode.Node2, bytecode.Node3, bytecode.NodeN, bytecode.Reserve:
		t.newNode()
	case bytecode.Fill:
		t.fill()

	case bytecode.Eval:
		t.needHead(t.slotOperand(1))
	case bytecode.EvalTo:
		t.evalTo()
	case bytecode.Attempt:
		t.attempt()
	case bytecode.Match, bytecode.MatchN:
		t.match()
	case bytecode.Switch:
		t.matchAny()
	case bytecode.Jump:
		t.jumpTo(t.operand(1))
	case bytecode.IfUnready:
		t.ifUnready()
	case bytecode.IfVariable:
		t.ifVariable()

	case bytecode.Return, bytecode.ReturnConst:
		t.returnValue()
	case bytecode.ReturnNode, bytecode.ReturnLazy:
		t.returnNode()
	case bytecode.Call1, bytecode.Call2, bytecode.Call3, bytecode.CallN:
		t.call()
	case bytecode.Tail0, bytecode.Tail1, bytecode.Tail2, bytecode.Tail3, bytecode.Tail4:
		t.tailCall()
	case bytecode.Apply, bytecode.ApplyTail:
		t.apply()
	case bytecode.ApplyAny:
		t.applyAny()

	case bytecode.IfEq, bytecode.IfLt, bytecode.IfLe, bytecode.IfEqK, bytecode.IfLtK, bytecode.IfGtK:
		t.compare()
	case bytecode.Add, bytecode.Sub, bytecode.AddK:
		t.sum()
	case bytecode.AddLazy, bytecode.SubLazy, bytecode.AddKLazy:
		t.lazySum()
	case bytecode.Mul, bytecode.MulK:
		t.product()
	case bytecode.Div, bytecode.Mod, bytecode.Quot, bytecode.Rem:
		t.divide()
	case bytecode.DivK, bytecode.ModK:
		t.divideByConstant()
	case bytecode.Ord, bytecode.Chr:
		t.convertCharacter()
	case bytecode.IfFloatEq, bytecode.IfFloatLt, bytecode.IfFloatLe:
		t.compareFloats()
	case bytecode.FloatAdd, bytecode.FloatSub, bytecode.FloatMul, bytecode.FloatDiv, bytecode.FloatSqrt, bytecode.IntToFloat:
		t.calculateFloat()

	case bytecode.ReadCell, bytecode.WriteCell:
		t.useCell()
	case bytecode.Fail:
		t.storeAll(noSlot)
		t.Const(t0, int64(t.address))
		t.Jump(t.routine[failing])
		t.reachable = false
	case bytecode.Primitive:
		t.primitive()
	default:
		t.exit(Slow)
	}
}

func (t *translator) op() bytecode.Op { return t.program.Op(t.address) }

func (t *translator) operand(i int) int { return t.program.Operand(t.address, i) }

func (t *translator) slotOperand(i int) int { return t.operand(i) / bytecode.SlotSize }

// slotOperands returns so many from operand i on.
func slotOperands(p *bytecode.Program, address, i, count int) []int {
	slots := make([]int, count)
	for n := range slots {
		slots[n] = p.Operand(address, i+n) / bytecode.SlotSize
	}
	return slots
}

// frameSlots returns the size of the frame at the current instruction.
func (t *translator) frameSlots() int { return t.program.Frame(t.address) / bytecode.SlotSize }

func (t *translator) next() *bytecode.Instruction { return &t.instructions[t.index+1] }

func (t *translator) instructionAt(address int) *bytecode.Instruction {
	i, _ := slices.BinarySearchFunc(t.instructions, address, func(i bytecode.Instruction, address int) int { return cmp.Compare(i.Address, address) })
	return &t.instructions[i]
}

// apart returns the code for another path than the present one, which holds until the next is generated. It leaves the model alone.
func (t *translator) apart(generate func()) []asm.Instruction {
	start, m, pinned, reachable := len(t.Code), t.model, t.pinned, t.reachable
	t.model = m.clone()
	generate()
	code := t.Code[start:]
	t.Code, t.model, t.pinned, t.reachable = t.Code[:start], m, pinned, reachable
	return code
}

// rarely returns the label of a rare path, which starts with the present model.
func (t *translator) rarely(generate func()) asm.Label {
	label := t.Label()
	code := t.apart(func() {
		t.Mark(label)
		generate()
	})
	t.cold = append(t.cold, code...)
	return label
}

// exit goes back to Go, before the current instruction.
func (t *translator) exit(why Exit) {
	t.storeAll(noSlot)
	t.leaveAt(t.address, why)
	t.reachable = false
}

func (t *translator) exitLabel(why Exit) asm.Label { return t.rarely(func() { t.exit(why) }) }

// enterAt lets Go start the current instruction at a label, with the frame complete.
func (t *translator) enterAt(label asm.Label) {
	if last := len(t.entries) - 1; !t.loop.inside && (last < 0 || t.entries[last].at != t.address) {
		t.entries = append(t.entries, link{t.address, label})
	}
}

// goOnFromGo is for an instruction after which only Go comes to the next.
func (t *translator) goOnFromGo() {
	if t.linkResumes(); !t.loop.inside {
		t.startAt(t.index + 1)
		t.enterAt(t.Here())
		t.index--
	}
}
