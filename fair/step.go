package fair

import (
	"math"
	"math/bits"
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// multiply returns the product of two unboxed integers, and whether it is one.
func multiply(a, b graph.Ref) (graph.Ref, bool) {
	x, y := int64(a)>>1, int64(b-1)
	high, low := bits.Mul64(uint64(x), uint64(y))
	return graph.Ref(low) + 1, int64(high)-x>>63&y-y>>63&x == int64(low)>>63
}

// oneStretch, in place of the heap's limit, makes step stop at the next call or return.
const oneStretch = 0

// step is procedure S. It rewrites (S.1) and descends into needed redexes (S.5)
// until it reaches a safe point at which there is something to do, or an instruction
// that it leaves to machine.slowStep: a failure (S.2, S.3), a choice (S.4), a
// frozen redex, a large integer, a primitive. It reports whether it is the latter.
//
// It calls no function that is not inlined: one call anywhere would make the Go
// compiler save pc, fp and hp to memory at every instruction.
func (m *machine) step(heapEnd graph.Ref) (slow bool) {
	code, mem := m.code, m.heap.Base()
	stack := unsafe.Pointer(unsafe.SliceData(m.stack))
	m.stackEnd = uintptr(stack) + uintptr(m.stackLimit)*graph.WordSize
	pc, fp, hp := unsafe.Add(code, m.pc), unsafe.Add(stack, m.fp*graph.WordSize), m.heap.Top
	m.heapEnd = heapEnd

	var v, w graph.Ref // a value, and a second one or a return point
	var h graph.Header // v's header
	var s uintptr      // the slot that v came from, or a count

dispatch:
	{
		switch opcode(pc) {
		case bytecode.Move:
			*slot(fp, pc, atResult) = *slot(fp, pc, atSource)
			pc = next(pc, 3)
		case bytecode.Const:
			*slot(fp, pc, atResult) = constant(pc, atSource)
			pc = next(pc, 3)
		case bytecode.Const64:
			*slot(fp, pc, atResult) = longOperand(pc, atSource)
			pc = next(pc, 4)
		case bytecode.Constant:
			if m.owner.Level() > 0 {
				goto slowly
			}
			fallthrough
		case bytecode.Shared:
			*slot(fp, pc, atResult) = *at(unsafe.Pointer(unsafe.SliceData(m.shared)), int(operand(pc, atSource)))
			pc = next(pc, 3)

		// A new node takes the owner of the redex that made it.
		case bytecode.Free:
			*word(mem, hp, 0) = graph.Ref(graph.Variable) | graph.Ref(m.owner)
			*word(mem, hp, 1), *word(mem, hp, 2) = graph.None, graph.None
			*slot(fp, pc, atResult) = hp
			hp, pc = hp+3*graph.WordSize, next(pc, 2)
		case bytecode.Node0:
			*word(mem, hp, 0) = graph.Ref(operand(pc, atLabel)) | graph.Ref(m.owner)
			*slot(fp, pc, atResult) = hp
			hp, pc = hp+graph.RedexWords*graph.WordSize, next(pc, 3)
		case bytecode.Node1:
			*word(mem, hp, 0) = graph.Ref(operand(pc, atLabel)) | graph.Ref(m.owner)
			*word(mem, hp, 1) = *slot(fp, pc, atFields)
			*slot(fp, pc, atResult) = hp
			hp, pc = hp+2*graph.WordSize, next(pc, 4)
		case bytecode.Node2:
			*word(mem, hp, 0) = graph.Ref(operand(pc, atLabel)) | graph.Ref(m.owner)
			*word(mem, hp, 1) = *slot(fp, pc, atFields)
			*word(mem, hp, 2) = *slot(fp, pc, atFields+1)
			*slot(fp, pc, atResult) = hp
			hp, pc = hp+3*graph.WordSize, next(pc, 5)
		case bytecode.Node3:
			*word(mem, hp, 0) = graph.Ref(operand(pc, atLabel)) | graph.Ref(m.owner)
			*word(mem, hp, 1) = *slot(fp, pc, atFields)
			*word(mem, hp, 2) = *slot(fp, pc, atFields+1)
			*word(mem, hp, 3) = *slot(fp, pc, atFields+2)
			*slot(fp, pc, atResult) = hp
			hp, pc = hp+4*graph.WordSize, next(pc, 6)
		case bytecode.NodeN:
			*word(mem, hp, 0) = graph.Ref(operand(pc, atLabel)) | graph.Ref(m.owner)
			s = operand(pc, atFieldCount)
			for i := range s {
				*word(mem, hp, int(1+i)) = *slot(fp, pc, atFieldList+i)
			}
			*slot(fp, pc, atResult) = hp
			hp, pc = hp+graph.Ref(1+s)*graph.WordSize, next(pc, 4+s)
		case bytecode.Reserve:
			*slot(fp, pc, atResult) = hp
			hp, pc = hp+graph.Ref(operand(pc, atSource))*graph.WordSize, next(pc, 3)
		case bytecode.Fill:
			v, s = *slot(fp, pc, atResult), operand(pc, atFieldCount)
			*word(mem, v, 0) = graph.Ref(operand(pc, atLabel)) | graph.Ref(m.owner)
			for i := range s {
				*word(mem, v, int(1+i)) = *slot(fp, pc, atFieldList+i)
			}
			pc = next(pc, 4+s)

		case bytecode.Eval:
			if v = *slot(fp, pc, atSubject); v.IsNode() && header(mem, v).Kind() > graph.Variable {
				goto evaluateFirst
			}
			pc = next(pc, 2) // S.6
		case bytecode.EvalTo:
			if v = *slot(fp, pc, atSubject); v.IsNode() && header(mem, v).Kind() > graph.Variable {
				goto evaluateFirst
			}
			*slot(fp, pc, atCopy), pc = v, unsafe.Add(code, operand(pc, atOtherwise))
		case bytecode.Attempt:
			if v = *slot(fp, pc, atSubject); v.IsNode() && header(mem, v).Kind() == graph.Thunk && m.now() >= m.attempts.pausedUntil {
				*slot(fp, pc, atCopy), m.attempts.made = graph.Small(m.now()), true
				goto evaluateFirst
			}
			pc = next(pc, attemptWords)
		case bytecode.Match:
			goto match
		case bytecode.MatchN:
			v = *slot(fp, pc, atSubject)
			if h = header(mem, v); h&graph.LabelMask == graph.Header(operand(pc, atComparand)) {
				fields := unsafe.Add(fp, frameSize(pc))
				*at(fields, 0), *at(fields, 1) = *word(mem, v, 1), *word(mem, v, 2)
				*at(fields, 2), *at(fields, 3) = *word(mem, v, 3), *word(mem, v, 4)
				for i := 4; i < int(operand(pc, atArity)); i++ {
					*at(fields, i) = *word(mem, v, 1+i)
				}
				pc = next(pc, 5)
			} else if h.Kind() == graph.Constructor {
				pc = unsafe.Add(code, operand(pc, atOtherwise))
			} else {
				goto evaluateFirst
			}
		case bytecode.Switch:
			v = *slot(fp, pc, atSubject)
			if h = header(mem, v); h.Kind() != graph.Constructor {
				goto evaluateFirst
			}
			fields := unsafe.Add(fp, frameSize(pc))
			pc = next(pc, 2*((uintptr(h&graph.LabelMask)-operand(pc, atComparand))/uintptr(graph.NextSymbol)))
			*at(fields, 0), *at(fields, 1), *at(fields, 2) = *word(mem, v, 1), *word(mem, v, 2), *word(mem, v, 3)
			for i := 3; i < int(operand(pc, atCaseArity)); i++ {
				*at(fields, i) = *word(mem, v, 1+i)
			}
			pc = unsafe.Add(code, operand(pc, atCaseTarget))
		case bytecode.Jump:
			pc = unsafe.Add(code, operand(pc, atTarget))
		case bytecode.IfUnready:
			if v = *slot(fp, pc, atSubject); !v.IsNode() || header(mem, v).Kind() <= graph.Float {
				pc = next(pc, 3)
			} else if header(mem, v).Kind() == graph.Indirection {
				*slot(fp, pc, atSubject) = skip(m.heap, mem, v)
			} else {
				pc = unsafe.Add(code, operand(pc, atTestTarget))
			}
		case bytecode.IfVariable:
			if v = *slot(fp, pc, atSubject); v.IsNode() && header(mem, v).Kind() >= graph.Variable {
				goto evaluateFirst
			}
			pc = unsafe.Add(code, operand(pc, atTestTarget))

		case bytecode.Return:
			if v = *slot(fp, pc, atSubject); !v.IsNode() {
				goto leave
			}
			if h = header(mem, v); h.Kind() <= graph.Variable {
				goto leave
			}
			if h.Kind() != graph.Thunk || *at(fp, -1)&updateMark == 0 || h.Owner() != m.owner {
				goto evaluateFirst
			}
			// The redex under evaluation stands for this one too, so a loop needs no stack.
			*word(mem, v, 0) = graph.Ref(graph.Indirection)
			w = *word(mem, v, 1)
			*word(mem, v, 1) = *at(fp, -2)
			goto enter
		case bytecode.ReturnConst:
			v = constant(pc, atSubject)
			goto leave
		case bytecode.ReturnLazy:
			*word(mem, hp, 0) = graph.Ref(operand(pc, atRestLabel)) | graph.Ref(m.owner)
			*word(mem, hp, 1) = *slot(fp, pc, atRestFields)
			*word(mem, hp, 2) = *slot(fp, pc, atRestFields+1)
			*word(mem, hp, 3) = *slot(fp, pc, atRestFields+2)
			*slot(fp, pc, atRest) = hp
			hp += graph.Ref(operand(pc, atRestWords)) * graph.WordSize
			fallthrough
		case bytecode.ReturnNode:
			if w = *at(fp, -1); w&updateMark == 0 {
				v = hp
				hp += 3 * graph.WordSize
			} else {
				v = *at(fp, -2)
			}
			*word(mem, v, 0) = graph.Ref(operand(pc, atReturnedLabel)) | graph.Ref(m.owner)
			*word(mem, v, 1) = *slot(fp, pc, atHead)
			*word(mem, v, 2) = *slot(fp, pc, atRest)
			if w&updateMark == 0 {
				goto resume
			}
			goto updated

		case bytecode.Call1:
			callee := unsafe.Add(fp, frameSize(pc)+graph.WordSize)
			*at(callee, -1), *at(callee, 0) = longOperand(pc, atPoint), *slot(fp, pc, atArguments)
			fp, pc = callee, unsafe.Add(code, operand(pc, atCallee))
			goto called
		case bytecode.Call2:
			callee := unsafe.Add(fp, frameSize(pc)+graph.WordSize)
			*at(callee, -1), *at(callee, 0) = longOperand(pc, atPoint), *slot(fp, pc, atArguments)
			*at(callee, 1) = *slot(fp, pc, atArguments+1)
			fp, pc = callee, unsafe.Add(code, operand(pc, atCallee))
			goto called
		case bytecode.Call3:
			callee := unsafe.Add(fp, frameSize(pc)+graph.WordSize)
			*at(callee, -1), *at(callee, 0) = longOperand(pc, atPoint), *slot(fp, pc, atArguments)
			*at(callee, 1) = *slot(fp, pc, atArguments+1)
			*at(callee, 2) = *slot(fp, pc, atArguments+2)
			fp, pc = callee, unsafe.Add(code, operand(pc, atCallee))
			goto called
		case bytecode.CallN:
			callee := unsafe.Add(fp, frameSize(pc)+graph.WordSize)
			*at(callee, -1) = longOperand(pc, atPoint)
			for i := range operand(pc, atArgumentCount) {
				*at(callee, int(i)) = *slot(fp, pc, atArgumentList+i)
			}
			fp, pc = callee, unsafe.Add(code, operand(pc, atCallee))
			goto called
		case bytecode.Tail0:
			goto tail
		case bytecode.Tail1:
			*slot(fp, pc, atMoveTo) = *slot(fp, pc, atMoveFrom)
			goto tail
		case bytecode.Tail2:
			v = *slot(fp, pc, atMoveFrom+2)
			*slot(fp, pc, atMoveTo) = *slot(fp, pc, atMoveFrom)
			*slot(fp, pc, atMoveTo+2) = v
			goto tail
		case bytecode.Tail3:
			v, w = *slot(fp, pc, atMoveFrom+2), *slot(fp, pc, atMoveFrom+4)
			*slot(fp, pc, atMoveTo) = *slot(fp, pc, atMoveFrom)
			*slot(fp, pc, atMoveTo+2) = v
			*slot(fp, pc, atMoveTo+4) = w
			goto tail
		case bytecode.Tail4:
			last := *slot(fp, pc, atMoveFrom+6)
			v, w = *slot(fp, pc, atMoveFrom+2), *slot(fp, pc, atMoveFrom+4)
			*slot(fp, pc, atMoveTo) = *slot(fp, pc, atMoveFrom)
			*slot(fp, pc, atMoveTo+2) = v
			*slot(fp, pc, atMoveTo+4) = w
			*slot(fp, pc, atMoveTo+6) = last
			goto tail

		case bytecode.Apply:
			s = operand(pc, atCallee)
			v = *slot(fp, pc, atCallee)
			if h = header(mem, v); h.Kind() != graph.Partial {
				goto evaluate
			}
			callee := unsafe.Add(fp, frameSize(pc)+graph.WordSize)
			*at(callee, -1) = longOperand(pc, atPoint)
			target := m.entry(h)
			args := unsafe.Pointer(at(callee, int(target.Fields)))
			if s = operand(pc, atArgumentCount); uintptr(target.Missing) == s {
				for i := range int(target.Fields) {
					*at(callee, i) = *word(mem, v, 1+i)
				}
			} else {
				target = m.entry(m.applyLabels[s&7])
				*at(callee, 0), args = v, unsafe.Pointer(at(callee, 1))
			}
			for i := range s {
				*at(args, int(i)) = *slot(fp, pc, atArgumentList+i)
			}
			fp, pc = callee, unsafe.Add(code, target.Address)
			goto called
		case bytecode.ApplyTail:
			v = *slot(fp, pc, atSubject)
			if h = header(mem, v); h.Kind() != graph.Partial {
				goto evaluateFirst
			}
			// The arguments wait above everything that the callee's may overwrite.
			target := m.entry(h)
			waiting := unsafe.Add(fp, frameSize(pc)+uintptr(target.Fields+1)*graph.WordSize)
			s, w = operand(pc, atGivenCount), *slot(fp, pc, atGiven)
			for i := uintptr(1); i < s; i++ {
				*at(waiting, int(i)) = *slot(fp, pc, atGiven+i)
			}
			args := unsafe.Pointer(at(fp, int(target.Fields)))
			if uintptr(target.Missing) == s {
				for i := range int(target.Fields) {
					*at(fp, i) = *word(mem, v, 1+i)
				}
			} else {
				target = m.entry(m.applyLabels[s&7])
				*at(fp, 0), args = v, unsafe.Pointer(at(fp, 1))
			}
			*at(args, 0) = w
			for i := 1; i < int(s); i++ {
				*at(args, i) = *at(waiting, i)
			}
			pc = unsafe.Add(code, target.Address)
			goto jumped
		case bytecode.ApplyAny:
			s, v = 0, *at(fp, 0)
			if h = header(mem, v); h.Kind() != graph.Partial {
				goto evaluate
			}
			target := m.entry(h)
			held, missing, given := int(target.Fields), int(target.Missing), int(operand(pc, atFrameCount))
			if given < missing { // the symbols of a function's partial applications are consecutive
				*word(mem, hp, 0) = graph.Ref(h&graph.LabelMask+graph.Header(given)*graph.NextSymbol) | graph.Ref(m.owner)
				for i := range held {
					*word(mem, hp, 1+i) = *word(mem, v, 1+i)
				}
				for i := range given {
					*word(mem, hp, 1+held+i) = *at(fp, 1+i)
				}
				v = hp
				hp += graph.Ref(1+held+given) * graph.WordSize
				goto leave
			}
			callee := unsafe.Pointer(at(fp, given+2))
			for i := range held {
				*at(callee, i) = *word(mem, v, 1+i)
			}
			for i := range missing {
				*at(callee, held+i) = *at(fp, 1+i)
			}
			pc = unsafe.Add(code, target.Address)
			if given == missing {
				for i := range held + missing {
					*at(fp, i) = *at(callee, i)
				}
				goto jumped
			}
			for i := range given - missing {
				*at(fp, 1+i) = *at(fp, 1+missing+i)
			}
			rest := m.entry(m.applyLabels[(given-missing)&7])
			*at(callee, -1) = graph.Ref(bytecode.PointAt(int(rest.Address), (given+1)*graph.WordSize, 0))
			fp = callee
			goto called

		case bytecode.IfEq:
			if v, w = *slot(fp, pc, atSubject), *slot(fp, pc, atComparand); (v & w).IsNode() {
				goto evaluateCompared
			} else if v == w {
				pc = next(pc, 4)
			} else {
				pc = unsafe.Add(code, operand(pc, atOtherwise))
			}
		case bytecode.IfLt:
			if v, w = *slot(fp, pc, atSubject), *slot(fp, pc, atComparand); (v & w).IsNode() {
				goto evaluateCompared
			} else if int64(v) < int64(w) {
				pc = next(pc, 4)
			} else {
				pc = unsafe.Add(code, operand(pc, atOtherwise))
			}
		case bytecode.IfLe:
			if v, w = *slot(fp, pc, atSubject), *slot(fp, pc, atComparand); (v & w).IsNode() {
				goto evaluateCompared
			} else if int64(v) <= int64(w) {
				pc = next(pc, 4)
			} else {
				pc = unsafe.Add(code, operand(pc, atOtherwise))
			}
		case bytecode.IfEqK:
			if v = *slot(fp, pc, atSubject); v == constant(pc, atComparand) {
				pc = next(pc, 4)
			} else if v.IsNode() {
				goto evaluateFirst
			} else {
				pc = unsafe.Add(code, operand(pc, atOtherwise))
			}
		case bytecode.IfLtK:
			if v = *slot(fp, pc, atSubject); v.IsNode() {
				goto evaluateFirst
			} else if int64(v) < int64(constant(pc, atComparand)) {
				pc = next(pc, 4)
			} else {
				pc = unsafe.Add(code, operand(pc, atOtherwise))
			}
		case bytecode.IfGtK:
			if v = *slot(fp, pc, atSubject); v.IsNode() {
				goto evaluateFirst
			} else if int64(v) > int64(constant(pc, atComparand)) {
				pc = next(pc, 4)
			} else {
				pc = unsafe.Add(code, operand(pc, atOtherwise))
			}
		case bytecode.IfFloatEq, bytecode.IfFloatLt, bytecode.IfFloatLe:
			if v, w = *slot(fp, pc, atSubject), *slot(fp, pc, atComparand); header(mem, v).Kind() != graph.Float {
				goto evaluateFirst
			} else if header(mem, w).Kind() != graph.Float {
				s, v = operand(pc, atComparand), w
				goto evaluate
			}
			x, y, op := float(mem, v), float(mem, w), opcode(pc)
			if x == y && op != bytecode.IfFloatLt || x < y && op != bytecode.IfFloatEq {
				pc = next(pc, 4)
			} else {
				pc = unsafe.Add(code, operand(pc, atOtherwise))
			}

		// A sum has overflowed if its sign differs from that of both operands.
		case bytecode.Add:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			sum := v - 1 + w
			if !(v & w).IsSmall() || int64((sum^v)&(sum^w)) < 0 {
				goto evaluateOperands
			}
			*slot(fp, pc, atResult), pc = sum, next(pc, 4)
		case bytecode.Sub:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			difference := v - w + 1
			if !(v & w).IsSmall() || int64((v^w)&(difference^v)) < 0 {
				goto evaluateOperands
			}
			*slot(fp, pc, atResult), pc = difference, next(pc, 4)
		case bytecode.AddK:
			v, w = *slot(fp, pc, atLeft), constant(pc, atRight)
			sum := v - 1 + w
			if !v.IsSmall() || int64((sum^v)&(sum^w)) < 0 {
				goto evaluateOperands
			}
			*slot(fp, pc, atResult), pc = sum, next(pc, 4)
		case bytecode.Mul:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			product, fits := multiply(v, w)
			if !(v & w).IsSmall() || !fits {
				goto evaluateOperands
			}
			*slot(fp, pc, atResult), pc = product, next(pc, 4)
		case bytecode.MulK:
			v, w = *slot(fp, pc, atLeft), constant(pc, atRight)
			product, fits := multiply(v, w)
			if !v.IsSmall() || !fits {
				goto evaluateOperands
			}
			*slot(fp, pc, atResult), pc = product, next(pc, 4)
		case bytecode.Div:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			goto divide
		case bytecode.DivK:
			v, w = *slot(fp, pc, atLeft), constant(pc, atRight)
			goto divide
		case bytecode.Mod:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			goto modulo
		case bytecode.ModK:
			v, w = *slot(fp, pc, atLeft), constant(pc, atRight)
			goto modulo
		case bytecode.Quot:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			divisor := w.Small()
			if !(v & w).IsSmall() || divisor <= 0 {
				goto evaluateOperands
			}
			*slot(fp, pc, atResult), pc = graph.Small(v.Small()/divisor), next(pc, 4)
		case bytecode.Rem:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			divisor := w.Small()
			if !(v & w).IsSmall() || divisor <= 0 {
				goto evaluateOperands
			}
			*slot(fp, pc, atResult), pc = graph.Small(v.Small()%divisor), next(pc, 4)
		case bytecode.AddLazy:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			sum := v - 1 + w
			if !(v & w).IsSmall() || int64((sum^v)&(sum^w)) < 0 {
				goto postpone
			}
			*slot(fp, pc, atResult), pc = sum, next(pc, 5)
		case bytecode.AddKLazy:
			v, w = *slot(fp, pc, atLeft), constant(pc, atRight)
			sum := v - 1 + w
			if !v.IsSmall() || int64((sum^v)&(sum^w)) < 0 {
				goto postpone
			}
			*slot(fp, pc, atResult), pc = sum, next(pc, 5)
		case bytecode.SubLazy:
			v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight)
			difference := v - w + 1
			if !(v & w).IsSmall() || int64((v^w)&(difference^v)) < 0 {
				goto postpone
			}
			*slot(fp, pc, atResult), pc = difference, next(pc, 5)

		case bytecode.FloatAdd, bytecode.FloatSub, bytecode.FloatMul, bytecode.FloatDiv:
			if v, w = *slot(fp, pc, atLeft), *slot(fp, pc, atRight); header(mem, v).Kind() != graph.Float {
				goto evaluateSecond
			} else if header(mem, w).Kind() != graph.Float {
				s, v = operand(pc, atRight), w
				goto evaluate
			}
			x, y := float(mem, v), float(mem, w)
			switch opcode(pc) {
			case bytecode.FloatAdd:
				x += y
			case bytecode.FloatSub:
				x -= y
			case bytecode.FloatMul:
				x *= y
			default:
				x /= y
			}
			v, s = graph.Ref(math.Float64bits(x)), 4
			goto box
		case bytecode.FloatSqrt:
			if v = *slot(fp, pc, atSource); header(mem, v).Kind() != graph.Float {
				goto evaluateSecond
			}
			v, s = graph.Ref(math.Float64bits(math.Sqrt(float(mem, v)))), 3
			goto box
		case bytecode.IntToFloat:
			if v = *slot(fp, pc, atSource); v.IsNode() {
				goto evaluateSecond
			}
			v, s = graph.Ref(math.Float64bits(float64(v.Small()))), 3
			goto box
		case bytecode.Ord:
			if v = *slot(fp, pc, atSource); v.IsNode() {
				goto evaluateSecond
			}
			*slot(fp, pc, atResult), pc = graph.Small(int64(v.Char())), next(pc, 3)
		case bytecode.Chr:
			if v = *slot(fp, pc, atSource); v.IsNode() {
				goto evaluateSecond
			} else if uint64(v.Small()) > maxChar {
				goto slowly
			}
			*slot(fp, pc, atResult), pc = graph.Char(rune(v.Small())), next(pc, 3)

		case bytecode.ReadCell:
			if v = *at(fp, 0); header(mem, v).Kind() != graph.Cell || *at(fp, 1) != graph.Unit || !m.actsAlone() {
				pc = next(pc, 1)
				goto dispatch
			}
			w = *word(mem, v, 1)
			goto acted
		case bytecode.WriteCell:
			if v = *at(fp, 0); header(mem, v).Kind() != graph.Cell || *at(fp, 2) != graph.Unit || !m.actsAlone() {
				pc = next(pc, 1)
				goto dispatch
			}
			*word(mem, v, 1), w = *at(fp, 1), graph.Unit
			m.heap.Remember(v)
			goto acted

		default:
			goto slowly
		}
		goto dispatch

		// A third of all instructions are matches. Going to them directly after a match, a call and
		// a return is cheaper than the switch, and gives the processor more to predict from.
	match:
		v = *slot(fp, pc, atSubject)
	matchNode:
		if h = header(mem, v); h&graph.LabelMask == graph.Header(operand(pc, atComparand)) {
			fields := unsafe.Add(fp, frameSize(pc))
			*at(fields, 0), *at(fields, 1) = *word(mem, v, 1), *word(mem, v, 2)
			pc = next(pc, 4)
		} else if h.Kind() == graph.Constructor {
			pc = unsafe.Add(code, operand(pc, atOtherwise))
		} else if h.Kind() == graph.Indirection {
			v = skip(m.heap, mem, v)
			*slot(fp, pc, atSubject) = v
			goto matchNode
		} else {
			goto evaluateFirst
		}
		if opcode(pc) == bytecode.Match {
			goto match
		}
		goto dispatch

	divide:
		if divisor := w.Small(); (v & w).IsSmall() && divisor > 0 {
			n := v.Small()
			*slot(fp, pc, atResult), pc = graph.Small(n/divisor+n%divisor>>63), next(pc, 4)
			goto dispatch
		}
		goto evaluateOperands
	modulo:
		if divisor := w.Small(); (v & w).IsSmall() && divisor > 0 {
			rest := v.Small() % divisor
			*slot(fp, pc, atResult), pc = graph.Small(rest+rest>>63&divisor), next(pc, 4)
			goto dispatch
		}
		goto evaluateOperands
	postpone:
		*word(mem, hp, 0) = graph.Ref(operand(pc, atRedexLabel)) | graph.Ref(m.owner)
		*word(mem, hp, 1), *word(mem, hp, 2) = v, w
		*slot(fp, pc, atResult) = hp
		hp, pc = hp+3*graph.WordSize, next(pc, 5)
		goto dispatch
	box:
		*word(mem, hp, 0), *word(mem, hp, 1) = graph.Ref(graph.Float), v
		*slot(fp, pc, atResult) = hp
		hp, pc = hp+2*graph.WordSize, next(pc, s)
		goto dispatch

	acted: // return w as an action's result
		*word(mem, hp, 0) = graph.Ref(graph.Label(graph.Constructor, graph.IOResultSymbol).OwnedBy(m.owner))
		*word(mem, hp, 1) = w
		v, hp = hp, hp+2*graph.WordSize
	leave: // return v
		if w = *at(fp, -1); w&updateMark == 0 {
			goto resume
		}
		*word(mem, *at(fp, -2), 0), *word(mem, *at(fp, -2), 1) = graph.Ref(graph.Indirection), v // S.1
	updated:
		m.owner, w = graph.Owner(w-updateMark), *at(fp, -3)
		fp = unsafe.Add(fp, -2*graph.WordSize)
	resume: // give v to the point w
		fp = unsafe.Add(fp, -graph.WordSize-bytecode.Point(w).Frame())
		*(*graph.Ref)(unsafe.Add(fp, bytecode.Point(w).Slot())) = v
		pc = unsafe.Add(code, bytecode.Point(w).Address())
		if hp > m.heapEnd {
			goto stop
		} else if opcode(pc) == bytecode.Match {
			goto match
		}
		goto dispatch

	evaluateCompared: // v and w are the subject and the comparand
		if v.IsNode() {
			goto evaluateFirst
		}
		s, v = operand(pc, atComparand), w
		goto evaluate
	evaluateOperands: // v and w are the left and the right operand
		if v.IsNode() {
			goto evaluateSecond
		} else if !w.IsNode() {
			goto slowly
		}
		s, v = operand(pc, atRight), w
		goto evaluate
	evaluateSecond:
		s = operand(pc, atLeft)
		goto evaluate
	evaluateFirst:
		s = operand(pc, atSubject)
	evaluate: // the node v in slot s is needed
		if h = header(mem, v); h.Kind() != graph.Thunk {
			if h.Kind() == graph.Indirection {
				*(*graph.Ref)(unsafe.Add(fp, s)) = skip(m.heap, mem, v)
				goto dispatch
			} else if h.Kind() == graph.Overlay && m.level <= h.Owner() && h.Owner() <= m.owner {
				*(*graph.Ref)(unsafe.Add(fp, s)) = *word(mem, v, 1)
				goto dispatch
			}
			goto slowly
		}
		// S.5: evaluate it, and then do this instruction again.
		fp = unsafe.Add(fp, frameSize(pc)+updateWords*graph.WordSize)
		*at(fp, -3) = graph.Ref(bytecode.PointAt(int(uintptr(pc)-uintptr(code)), int(frameSize(pc)), int(s)))
		*at(fp, -2), *at(fp, -1) = v, graph.Ref(m.owner)+updateMark
		m.owner = h.Owner()
		*word(mem, v, 0) = graph.Ref(graph.Blackhole) | graph.Ref(h.Owner())
		w = *word(mem, v, 1)
	enter: // the redex v, which had the header h and the first argument w
		{
			m.heap.Remember(v)
			target := m.entry(h)
			*at(fp, 0), *at(fp, 1), *at(fp, 2) = w, *word(mem, v, 2), *word(mem, v, 3)
			for i := 3; i < int(target.Fields); i++ {
				*at(fp, i) = *word(mem, v, 1+i)
			}
			pc = unsafe.Add(code, target.Address)
		}
	called:
		if m.fuel--; m.fuel < 0 || hp > m.heapEnd || uintptr(fp) > m.stackEnd {
			goto stop
		} else if opcode(pc) == bytecode.Match {
			goto match
		}
		goto dispatch

	tail:
		pc = unsafe.Add(code, operand(pc, atTailCallee))
	jumped:
		if m.fuel--; m.fuel < 0 || hp > m.heapEnd {
			goto stop
		} else if opcode(pc) == bytecode.Match {
			goto match
		}
		goto dispatch

	slowly:
		slow = true
	}
stop:
	m.pc, m.heap.Top = int(uintptr(pc)-uintptr(m.code)), hp
	m.fp = int(uintptr(fp)-uintptr(unsafe.Pointer(unsafe.SliceData(m.stack)))) / graph.WordSize
	return slow
}
