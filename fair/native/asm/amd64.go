package asm

import "encoding/binary"

// The processor's numbers for its registers.
const (
	rax = iota
	rcx
	rdx
	rbx
	rsp
	rbp
	rsi
	rdi
	r8
	r9
	r10
	r11
	r12
	r13
	r14
	r15
)

// Go's signal handlers need only rsp. Go itself restores r14 after assembly, and the function that enters rbp.
var amd64Registers = [Last + 1]byte{T0: rax, T1: rdx, Context: rdi, First: rbx, rsi, r12, r14, r15, rcx, r8, r9, r10, r11, r13, rbp}

// The conditions of a jump.
const (
	jumpOverflow     = 0x0
	jumpBelowOrEqual = 0x6
	jumpSign         = 0x8
	jumpParity       = 0xa
)

var amd64Conditions = [...]byte{Equal: 0x4, NotEqual: 0x5, Less: 0xc, GreaterOrEqual: 0xd, LessOrEqual: 0xe, Greater: 0xf, Below: 0x2, Above: 0x7}

// amd64Selectors tell apart the operations that share an opcode.
var amd64Selectors = [...]byte{
	Add: 0, AddChecked: 0, Or: 1, And: 4, Sub: 5, SubChecked: 5, Xor: 6, Branch: 7, ShiftLeft: 4, ShiftRight: 7,
	AddFloat: 0x58, MulFloat: 0x59, SubFloat: 0x5c, DivFloat: 0x5e,
}

// A form is an opcode with what goes before it.
type form struct {
	prefix byte
	wide   bool // its operands have 64 bits
	opcode uint16
}

func wide(opcode uint16) form { return form{wide: true, opcode: opcode} }

func scalar(opcode byte) form { return form{prefix: 0xf2, opcode: 0x0f00 | uint16(opcode)} }

func (e *encoder) opcode(f form, reg, index, base byte, needsREX bool) {
	if f.prefix != 0 {
		e.bytes = append(e.bytes, f.prefix)
	}
	rex := reg>>3<<2 | index>>3<<1 | base>>3
	if f.wide {
		rex |= 8
	}
	if rex != 0 || needsREX {
		e.bytes = append(e.bytes, 0x40|rex)
	}
	if f.opcode > 0xff {
		e.bytes = append(e.bytes, byte(f.opcode>>8))
	}
	e.bytes = append(e.bytes, byte(f.opcode))
}

// direct encodes an operation on two registers, or on a selector and a register.
func (e *encoder) direct(f form, reg, other byte) {
	e.opcode(f, reg, 0, other, false)
	e.bytes = append(e.bytes, 0xc0|reg&7<<3|other&7)
}

// indirect encodes an operation on a register and an instruction's memory.
func (e *encoder) indirect(f form, reg byte, i Instruction) {
	base, index := amd64Registers[i.A], byte(rsp) // which stands for none
	if i.B != None {
		index = amd64Registers[i.B]
	}
	e.opcode(f, reg, index, base, false)
	mode := byte(2)
	if i.Offset == 0 && base&7 != rbp {
		mode = 0
	} else if i.Offset == int32(int8(i.Offset)) {
		mode = 1
	}
	if i.B != None || base&7 == rsp {
		e.bytes = append(e.bytes, mode<<6|reg&7<<3|rsp, i.Shift<<6|index&7<<3|base&7)
	} else {
		e.bytes = append(e.bytes, mode<<6|reg&7<<3|base&7)
	}
	switch mode {
	case 1:
		e.bytes = append(e.bytes, byte(i.Offset))
	case 2:
		e.word(uint32(i.Offset))
	}
}

// immediate encodes an operation with a constant. The opcode for a short one is two more.
func (e *encoder) immediate(opcode uint16, reg, other byte, k int64) {
	if k == int64(int8(k)) {
		e.direct(wide(opcode+2), reg, other)
		e.bytes = append(e.bytes, byte(k))
	} else {
		e.direct(wide(opcode), reg, other)
		e.word(uint32(k))
	}
}

// combine encodes one of the eight operations from add to cmp.
func (e *encoder) combine(dst byte, i Instruction) {
	if selector := amd64Selectors[i.Op]; i.B != None {
		e.direct(wide(uint16(selector)<<3|3), dst, amd64Registers[i.B])
	} else {
		e.immediate(0x81, selector, dst, i.K)
	}
}

func (e *encoder) moveAMD64(dst, src byte) {
	if dst != src {
		e.direct(wide(0x8b), dst, src)
	}
}

func (e *encoder) jumpIf(condition byte, to Label) {
	e.bytes = append(e.bytes, 0x0f, 0x80|condition)
	e.jump(0, to)
}

func linkAMD64(jump []byte, distance int) bool {
	binary.LittleEndian.PutUint32(jump, uint32(distance-4))
	return true
}

func encodeAMD64(e *encoder, i Instruction) {
	dst, a, b := amd64Registers[i.Dst], amd64Registers[i.A], amd64Registers[i.B]
	switch i.Op {
	case Align:
		for e.misalignment() != 0 {
			e.bytes = append(e.bytes, 0x90)
		}
	case Load8:
		e.indirect(form{opcode: 0x0fb6}, dst, i)
	case Load16:
		e.indirect(form{opcode: 0x0fb7}, dst, i)
	case Load32:
		e.indirect(form{opcode: 0x8b}, dst, i)
	case Load:
		e.indirect(wide(0x8b), dst, i)
	case Store:
		e.indirect(wide(0x89), dst, i)
	case StoreConst:
		e.indirect(wide(0xc7), 0, i)
		e.word(uint32(i.K))
	case StoreConst8:
		e.indirect(form{opcode: 0xc6}, 0, i)
		e.bytes = append(e.bytes, byte(i.K))
	case AddressOf:
		e.indirect(wide(0x8d), dst, i)
	case Move:
		e.moveAMD64(dst, a)
	case Const:
		short := i.K == int64(uint32(i.K))
		e.opcode(form{wide: !short, opcode: 0xb8 | uint16(dst&7)}, 0, 0, dst, false)
		if e.word(uint32(i.K)); !short {
			e.word(uint32(i.K >> 32))
		}
	case Add, Sub, And, Or, Xor, AddChecked, SubChecked:
		if i.Op == Add && dst != a {
			e.indirect(wide(0x8d), dst, Instruction{A: i.A, B: i.B, Offset: int32(i.K)})
		} else {
			e.moveAMD64(dst, a)
			e.combine(dst, i)
		}
	case Mul, MulChecked:
		if i.B == None {
			e.immediate(0x69, dst, a, i.K)
		} else {
			e.moveAMD64(dst, a)
			e.direct(wide(0x0faf), dst, b)
		}
	case ShiftLeft, ShiftRight:
		e.moveAMD64(dst, a)
		e.direct(wide(0xc1), amd64Selectors[i.Op], dst)
		e.bytes = append(e.bytes, byte(i.K))
	case Divide:
		e.opcode(wide(0x99), 0, 0, 0, false)
		e.direct(wide(0xf7), 7, b)
	case MulHigh:
		e.direct(wide(0xf7), 4, b)
	case Branch:
		e.combine(a, i)
		e.jumpIf(amd64Conditions[i.If], i.To)
	case BranchMemory:
		e.indirect(wide(0x3b), dst, i)
		e.jumpIf(amd64Conditions[i.If], i.To)
	case BranchBits:
		e.opcode(form{opcode: 0xf6}, 0, 0, a, a >= rsp) // without REX, these numbers mean ah to bh
		e.bytes = append(e.bytes, 0xc0|a&7, byte(i.K))
		e.jumpIf(amd64Conditions[i.If], i.To)
	case CountDown:
		e.immediate(0x81, amd64Selectors[Sub], dst, 1)
		e.jumpIf(jumpSign, i.To)
	case Jump:
		e.bytes = append(e.bytes, 0xe9)
		e.jump(0, i.To)
	case JumpVia:
		e.indirect(form{opcode: 0xff}, 4, i)
	case Leave:
		e.bytes = append(e.bytes, 0xc3)
	default:
		encodeFloatAMD64(e, i)
	}
	if i.Op >= AddChecked && i.Op <= MulChecked {
		e.jumpIf(jumpOverflow, i.To)
	}
}

func encodeFloatAMD64(e *encoder, i Instruction) {
	dst, a, b := byte(i.Dst-1), byte(i.A-1), byte(i.B-1)
	// An operation on one float keeps the rest of its register, and so would wait for what was in it.
	moveWhole := func() {
		if dst != a {
			e.direct(form{opcode: 0x0f28}, dst, a)
		}
	}
	switch i.Op {
	case LoadFloat:
		e.indirect(scalar(0x10), dst, i)
	case StoreFloat:
		e.indirect(scalar(0x11), dst, i)
	case MoveFloat:
		moveWhole()
	case Sqrt:
		moveWhole()
		e.direct(scalar(0x51), dst, dst)
	case ToFloat:
		e.direct(form{opcode: 0x0f57}, dst, dst)
		e.direct(form{prefix: 0xf2, wide: true, opcode: 0x0f2a}, dst, amd64Registers[i.A])
	case UnlessFloat: // what is not a number compares as below, equal and of even parity
		switch e.direct(form{prefix: 0x66, opcode: 0x0f2e}, b, a); i.If {
		case Less:
			e.jumpIf(jumpBelowOrEqual, i.To)
		case LessOrEqual:
			e.jumpIf(amd64Conditions[Below], i.To)
		default:
			e.jumpIf(amd64Conditions[NotEqual], i.To)
			e.jumpIf(jumpParity, i.To)
		}
	default:
		moveWhole()
		e.direct(scalar(amd64Selectors[i.Op]), dst, b)
	}
}
