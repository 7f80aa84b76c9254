package fair

import (
	"math"
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// Where an instruction has its operands, counted in words. Package bytecode lists the format of each.
const (
	// One that writes a slot: a copy, a node, arithmetic.
	atResult                      = 1
	atSource                      = 2
	atLabel, atFields             = 2, 3
	atFieldCount, atFieldList     = 3, 4 // for any number of fields
	atLeft, atRight, atRedexLabel = 2, 3, 4

	// One that looks at a slot.
	atSubject                         = 1
	atComparand, atOtherwise, atArity = 2, 3, 4 // a match or a comparison
	atCopy                            = 2       // the slot that gets the value, or the time of an attempt
	atTestTarget                      = 2
	atCaseTarget, atCaseArity         = 4, 5 // of a switch's first constructor
	atTarget                          = 1    // of a jump

	// One that returns a constructor, whose last field may be a new redex.
	atReturnedLabel, atHead, atRest        = 1, 2, 3
	atRestLabel, atRestFields, atRestWords = 4, 5, 8

	// A call. A tail call moves its arguments, each from a slot to a slot.
	atPoint, atCallee, atArguments     = 1, 3, 4
	atArgumentCount, atArgumentList    = 4, 5 // for any number of arguments
	atTailCallee, atMoveTo, atMoveFrom = 1, 2, 3
	atGivenCount, atGiven              = 2, 3 // a tail call of a function value
	atFrameCount                       = 1    // ApplyAny
)

// Raw access to code, stack and heap. The code generator and the slack that is
// kept at the ends of the stack and the heap stand in for bounds checks.

func operand(pc unsafe.Pointer, i uintptr) uintptr {
	return uintptr(*(*uint32)(unsafe.Add(pc, i*bytecode.WordSize)))
}

func opcode(pc unsafe.Pointer) bytecode.Op { return bytecode.Op(operand(pc, 0)) }

func constant(pc unsafe.Pointer, i uintptr) graph.Ref {
	return graph.Ref(*(*int32)(unsafe.Add(pc, i*bytecode.WordSize)))
}

func longOperand(pc unsafe.Pointer, i uintptr) graph.Ref {
	return *(*graph.Ref)(unsafe.Add(pc, i*bytecode.WordSize))
}

func next(pc unsafe.Pointer, words uintptr) unsafe.Pointer {
	return unsafe.Add(pc, words*bytecode.WordSize)
}

func frameSize(pc unsafe.Pointer) uintptr { return operand(pc, 0) >> 8 }

// slot returns the slot that operand i names.
func slot(fp, pc unsafe.Pointer, i uintptr) *graph.Ref {
	return (*graph.Ref)(unsafe.Add(fp, operand(pc, i)))
}

func at(p unsafe.Pointer, i int) *graph.Ref { return (*graph.Ref)(unsafe.Add(p, i*graph.WordSize)) }

// word returns word i of a node: its header, then its fields.
func word(mem unsafe.Pointer, node graph.Ref, i int) *graph.Ref {
	return at(unsafe.Add(mem, node), i)
}

func header(mem unsafe.Pointer, node graph.Ref) graph.Header {
	return graph.Header(*word(mem, node, 0))
}

// skip returns the target of an indirection. Following a chain of them makes no step, so it halves the chain.
func skip(h *graph.Heap, mem unsafe.Pointer, indirection graph.Ref) graph.Ref {
	target := *word(mem, indirection, 1)
	if target.IsNode() && header(mem, target).Kind() == graph.Indirection {
		target = *word(mem, target, 1)
		*word(mem, indirection, 1) = target
		h.Remember(indirection)
	}
	return target
}

func float(mem unsafe.Pointer, node graph.Ref) float64 {
	return math.Float64frombits(uint64(*word(mem, node, 1)))
}

func (s *registers) entry(h graph.Header) *bytecode.Entry {
	return (*bytecode.Entry)(unsafe.Add(s.entries, uintptr(h.Symbol())*unsafe.Sizeof(bytecode.Entry{})))
}
