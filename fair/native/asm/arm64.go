package asm

import (
	"encoding/binary"
	"math/bits"
)

// Context is x0, and the others follow up to x14. That leaves alone x18, which is the system's, and x27 to
// x30: Go's signal handlers find the goroutine in x28.
func arm64Register(r Reg) uint32 {
	switch {
	case r == Context:
		return 0
	case r < Context:
		return uint32(r)
	}
	return uint32(r - 1)
}

// The registers that an encoding has for itself.
const (
	forValue    = 15
	forAddress  = 16
	forConstant = 17
	zero        = 31
)

// The conditions of a branch.
const (
	ifMinus    = 0x4
	ifPlus     = 0x5
	ifOverflow = 0x6
)

var arm64Conditions = [...]uint32{Equal: 0x0, NotEqual: 0x1, GreaterOrEqual: 0xa, Less: 0xb, Greater: 0xc, LessOrEqual: 0xd, Below: 0x3, Above: 0x8}

// The instructions, with zeros for their operands.
const (
	armAdd, armAdds, armSub, armSubs = 0x8b000000, 0xab000000, 0xcb000000, 0xeb000000
	armAnd, armOr, armXor, armAnds   = 0x8a000000, 0xaa000000, 0xca000000, 0xea000000
	armMul, armMulSub                = 0x9b007c00, 0x9b008000
	armMulHigh, armMulHighUnsigned   = 0x9b407c00, 0x9bc07c00
	armJump, armBranch               = 0x14000000, 0x54000000
	armJumpVia, armReturn            = 0xd61f0000, 0xd65f03c0
	armShiftLeft, armShiftRight      = 0xd3400000, 0x9340fc00 // moves of bit fields, without and with signs
	armToFloat, armCompareFloat      = 0x9e620000, 0x1e602000
	armDivide, armNop                = 0x9ac00c00, 0xd503201f

	subtracts = armSub ^ armAdd
)

var arm64Opcodes = [...]uint32{
	Load8: 0x38400000, Load16: 0x78400000, Load32: 0xb8400000, Load: 0xf8400000, Store: 0xf8000000, StoreConst8: 0x38000000,
	LoadFloat: 0xfc400000, StoreFloat: 0xfc000000,
	Add: armAdd, Sub: armSub, AddChecked: armAdds, SubChecked: armSubs, And: armAnd, Or: armOr, Xor: armXor,
	MoveFloat: 0x1e604000, Sqrt: 0x1e61c000, AddFloat: 0x1e602800, SubFloat: 0x1e603800, MulFloat: 0x1e600800, DivFloat: 0x1e601800,
}

func (e *encoder) three(opcode, dst, a, b uint32) { e.word(opcode | b<<16 | a<<5 | dst) }

// constant builds a number from its parts of 16 bits, starting from all zeros or all ones.
func (e *encoder) constant(dst uint32, k int64) {
	const fromZeros, fromOnes, keeping = 0xd2800000, 0x92800000, 0xf2800000
	opcode, background := uint32(fromZeros), uint16(k>>63)
	if k < 0 {
		opcode = fromOnes
	}
	for n := range uint32(4) {
		if part := uint16(k >> (16 * n)); part != background || n == 0 && k == k>>63 {
			if opcode == fromOnes {
				part = ^part
			}
			e.word(opcode | n<<21 | uint32(part)<<5 | dst)
			opcode = keeping
		}
	}
}

// operand returns the register of an instruction's operand.
func (e *encoder) operand(i Instruction) uint32 {
	if i.B != None {
		return arm64Register(i.B)
	}
	e.constant(forConstant, i.K)
	return forConstant
}

// sum encodes an addition or a subtraction.
func (e *encoder) sum(opcode, dst, a uint32, i Instruction) {
	const withImmediate = armAdd ^ 0x91000000
	switch {
	case i.B != None || i.K <= -1<<12 || i.K >= 1<<12:
		e.three(opcode, dst, a, e.operand(i))
	case i.K < 0:
		e.word(opcode ^ withImmediate ^ subtracts | uint32(-i.K)<<10 | a<<5 | dst)
	default:
		e.word(opcode ^ withImmediate | uint32(i.K)<<10 | a<<5 | dst)
	}
}

// logical encodes an operation on bits. A constant that is one run of ones fits in the instruction.
func (e *encoder) logical(opcode, dst, a uint32, i Instruction) {
	const withRun = armAnd ^ 0x92400000
	low, ones := bits.TrailingZeros64(uint64(i.K)), bits.OnesCount64(uint64(i.K))
	if i.B == None && ones%64 != 0 && bits.Len64(uint64(i.K)) == low+ones {
		e.word(opcode ^ withRun | uint32(-low&63)<<16 | uint32(ones-1)<<10 | a<<5 | dst)
	} else {
		e.three(opcode, dst, a, e.operand(i))
	}
}

// indexed returns a register with an instruction's address, less its offset.
func (e *encoder) indexed(i Instruction) uint32 {
	if i.B == None {
		return arm64Register(i.A)
	}
	e.three(armAdd|uint32(i.Shift)<<10, forAddress, arm64Register(i.A), arm64Register(i.B))
	return forAddress
}

// access encodes a load or a store.
func (e *encoder) access(op Op, r uint32, i Instruction) {
	const scaledOffset, registerOffset = 0x01000000, 0x00206800
	opcode := arm64Opcodes[op]
	if i.B != None && i.Offset == 0 && i.Shift == 0 {
		e.three(opcode|registerOffset, r, arm64Register(i.A), arm64Register(i.B))
		return
	}
	switch base, size := e.indexed(i), int32(1)<<(opcode>>30); {
	case i.Offset >= 0 && i.Offset%size == 0 && i.Offset/size < 1<<12:
		e.word(opcode | scaledOffset | uint32(i.Offset/size)<<10 | base<<5 | r)
	case i.Offset >= -256 && i.Offset < 256:
		e.word(opcode | uint32(i.Offset&511)<<12 | base<<5 | r)
	default:
		e.constant(forConstant, int64(i.Offset))
		e.three(opcode|registerOffset, r, base, forConstant)
	}
}

func linkARM64(jump []byte, distance int) bool {
	word, width, shift := binary.LittleEndian.Uint32(jump), 19, 5
	if word == armJump {
		width, shift = 26, 0
	}
	words := distance / 4
	binary.LittleEndian.PutUint32(jump, word|uint32(words&(1<<width-1))<<shift)
	return words >= -1<<(width-1) && words < 1<<(width-1)
}

func encodeARM64(e *encoder, i Instruction) {
	dst, a, b := arm64Register(i.Dst), arm64Register(i.A), arm64Register(i.B)
	t0, t1, condition := arm64Register(T0), arm64Register(T1), armBranch|arm64Conditions[i.If]
	switch i.Op {
	case Align:
		for e.misalignment() != 0 {
			e.word(armNop)
		}
	case Load8, Load16, Load32, Load, Store:
		e.access(i.Op, dst, i)
	case StoreConst:
		e.constant(forValue, i.K)
		e.access(Store, forValue, i)
	case StoreConst8:
		e.constant(forValue, i.K)
		e.access(i.Op, forValue, i)
	case AddressOf:
		e.sum(armAdd, dst, e.indexed(i), Instruction{K: int64(i.Offset)})
	case Move:
		e.three(armOr, dst, zero, a)
	case Const:
		e.constant(dst, i.K)
	case Add, Sub:
		e.sum(arm64Opcodes[i.Op], dst, a, i)
	case AddChecked, SubChecked:
		e.sum(arm64Opcodes[i.Op], dst, a, i)
		e.jump(armBranch|ifOverflow, i.To)
	case And, Or, Xor:
		e.logical(arm64Opcodes[i.Op], dst, a, i)
	case Mul:
		e.three(armMul, dst, a, e.operand(i))
	case MulChecked: // the upper half must only repeat the sign of the lower
		const signOfSecond = 2<<22 | 63<<10
		b = e.operand(i)
		e.three(armMulHigh, forAddress, a, b)
		e.three(armMul, dst, a, b)
		e.three(armSubs|signOfSecond, zero, forAddress, dst)
		e.jump(armBranch|arm64Conditions[NotEqual], i.To)
	case ShiftLeft:
		e.three(armShiftLeft|uint32(63-i.K)<<10, dst, a, uint32(-i.K&63))
	case ShiftRight:
		e.three(armShiftRight, dst, a, uint32(i.K))
	case Divide:
		e.three(armDivide, forAddress, t0, b)
		e.three(armMulSub|t0<<10, t1, forAddress, b)
		e.three(armOr, t0, zero, forAddress)
	case MulHigh:
		e.three(armMulHighUnsigned, t1, t0, b)
	case Branch:
		e.sum(armSubs, zero, a, i)
		e.jump(condition, i.To)
	case BranchMemory:
		e.access(Load, forValue, i)
		e.three(armSubs, zero, dst, forValue)
		e.jump(condition, i.To)
	case BranchBits:
		e.logical(armAnds, zero, a, i)
		e.jump(condition, i.To)
	case CountDown:
		e.sum(armSubs, dst, dst, Instruction{K: 1})
		e.jump(armBranch|ifMinus, i.To)
	case Jump:
		e.jump(armJump, i.To)
	case JumpVia:
		e.access(Load, forValue, i)
		e.word(armJumpVia | forValue<<5)
	case Leave:
		e.word(armReturn)
	default:
		encodeFloatARM64(e, i)
	}
}

func encodeFloatARM64(e *encoder, i Instruction) {
	dst, a, b := uint32(i.Dst-1), uint32(i.A-1), uint32(i.B-1)
	switch i.Op {
	case LoadFloat, StoreFloat:
		e.access(i.Op, dst, i)
	case MoveFloat, Sqrt:
		e.three(arm64Opcodes[i.Op], dst, a, 0)
	case ToFloat:
		e.three(armToFloat, dst, arm64Register(i.A), 0)
	case UnlessFloat: // each of these holds for what is not a number
		unless := [...]uint32{Equal: arm64Conditions[NotEqual], Less: ifPlus, LessOrEqual: arm64Conditions[Above]}
		e.three(armCompareFloat, 0, a, b)
		e.jump(armBranch|unless[i.If], i.To)
	default:
		e.three(arm64Opcodes[i.Op], dst, a, b)
	}
}
