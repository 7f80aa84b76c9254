// Package asm is a small instruction set that any processor can do, and its encodings for
// amd64 and arm64. It knows nothing of Curry. It is not a supported interface.
//
// An instruction works on 64-bit registers. There are no flags: a branch holds its own comparison.
package asm

// A Reg is a register for integers, or in an instruction on floats one for those.
type Reg uint8

// The registers. Those from First on are all alike.
const (
	None Reg = iota
	T0       // Divide and MulHigh work on these two
	T1
	Context // holds the argument when the code is entered
	First

	Last = First + 11 // and the last for floats, which start at 1
)

// A Label stands for a place in the code. The zero Label is none.
type Label int32

// An Op says what an Instruction does.
type Op uint8

// The operations. "Memory" is at A + B<<Shift + Offset, and "the operand" is B or, without that, K.
const (
	Mark  Op = iota // To is here
	Align           // to where a jump is fastest

	Load8 // Dst = memory, filled up with zeros
	Load16
	Load32
	Load
	Store       // memory = Dst
	StoreConst  // memory = K, which fits in 32 bits
	StoreConst8 // the same for one byte
	AddressOf   // Dst = the address of memory
	Move        // Dst = A
	Const       // Dst = K

	Add // Dst = A and the operand, so combined. K fits in 32 bits, and B is not Dst
	Sub
	And
	Or
	Xor
	Mul
	ShiftLeft // by K
	ShiftRight
	AddChecked // the same, but on an overflow go to To, with the result wrapped
	SubChecked
	MulChecked
	Divide  // T0, T1 = T0 / B, T0 % B, with signs
	MulHigh // T1 = the upper half of T0 * B, without signs; T0 is lost

	Branch       // go to To if A compares so with the operand
	BranchMemory // go to To if Dst compares so with memory
	BranchBits   // go to To if A & K, a run of the low 7 bits, compares so with zero
	CountDown    // take 1 from Dst, and go to To if it is negative then
	Jump
	JumpVia // to the address in memory
	Leave   // back to Go

	LoadFloat
	StoreFloat
	MoveFloat
	AddFloat // Dst = A and B, so combined. B is not Dst, unless A is
	SubFloat
	MulFloat
	DivFloat
	Sqrt        // Dst = the root of A
	ToFloat     // Dst = the integer in A
	UnlessFloat // go to To unless A is Equal to, Less than or at most B
)

// A Condition is a comparison.
type Condition uint8

// The conditions.
const (
	Equal Condition = iota
	NotEqual
	Less
	GreaterOrEqual
	Greater
	LessOrEqual
	Below // these two have no signs
	Above
)

// An Address is a place in memory: Base + Index<<Shift + Offset.
type Address struct {
	Base, Index Reg
	Shift       uint8
	Offset      int
}

// An Instruction is one operation. Its Op says which of the other fields count.
type Instruction struct {
	Op        Op
	If        Condition
	Dst, A, B Reg
	Shift     uint8
	Offset    int32
	To        Label
	K         int64
}

// An Assembler collects instructions.
type Assembler struct {
	Code   []Instruction
	places []int // of the labels, from the start of all code
}

// Label returns a new label, for Mark.
func (a *Assembler) Label() Label { return a.LabelAt(-1) }

// LabelAt returns a label for code that has been encoded before.
func (a *Assembler) LabelAt(place int) Label {
	a.places = append(a.places, place)
	return Label(len(a.places))
}

// Here returns a label for the next instruction.
func (a *Assembler) Here() Label {
	l := a.Label()
	a.Mark(l)
	return l
}

// Place returns where Encode has put a label.
func (a *Assembler) Place(l Label) int { return a.places[l-1] }

// Emit adds an instruction. The methods that follow do so for the usual shapes.
func (a *Assembler) Emit(i Instruction) { a.Code = append(a.Code, i) }

func (a *Assembler) Mark(l Label) { a.Emit(Instruction{Op: Mark, To: l}) }

func (a *Assembler) Jump(l Label) { a.Emit(Instruction{Op: Jump, To: l}) }

func (a *Assembler) Const(dst Reg, k int64) { a.Emit(Instruction{Op: Const, Dst: dst, K: k}) }

func (a *Assembler) Move(dst, src Reg) {
	if dst != src {
		a.Emit(Instruction{Op: Move, Dst: dst, A: src})
	}
}

func inMemory(op Op, r Reg, at Address) Instruction {
	return Instruction{Op: op, Dst: r, A: at.Base, B: at.Index, Shift: at.Shift, Offset: int32(at.Offset)}
}

func (a *Assembler) Memory(op Op, r Reg, at Address) { a.Emit(inMemory(op, r, at)) }

func (a *Assembler) Load(dst Reg, from Address) { a.Memory(Load, dst, from) }

func (a *Assembler) Store(to Address, src Reg) { a.Memory(Store, src, to) }

// StoreConst may use T1.
func (a *Assembler) StoreConst(to Address, k int64) {
	if k != int64(int32(k)) {
		a.Const(T1, k)
		a.Store(to, T1)
		return
	}
	i := inMemory(StoreConst, None, to)
	i.K = k
	a.Emit(i)
}

func (a *Assembler) Binary(op Op, dst, x, y Reg) { a.Emit(Instruction{Op: op, Dst: dst, A: x, B: y}) }

func (a *Assembler) BinaryConst(op Op, dst, x Reg, k int) {
	a.Emit(Instruction{Op: op, Dst: dst, A: x, K: int64(k)})
}

func (a *Assembler) Branch(x Reg, c Condition, y Reg, to Label) {
	a.Emit(Instruction{Op: Branch, A: x, If: c, B: y, To: to})
}

func (a *Assembler) BranchConst(x Reg, c Condition, k int, to Label) {
	a.Emit(Instruction{Op: Branch, A: x, If: c, K: int64(k), To: to})
}

func (a *Assembler) BranchMemory(x Reg, c Condition, y Address, to Label) {
	i := inMemory(BranchMemory, x, y)
	i.If, i.To = c, to
	a.Emit(i)
}

// BranchIfAny goes to a label if x has any of the bits of a mask.
func (a *Assembler) BranchIfAny(x Reg, mask int, to Label) {
	a.Emit(Instruction{Op: BranchBits, A: x, If: NotEqual, K: int64(mask), To: to})
}

// BranchIfNone is the opposite of BranchIfAny.
func (a *Assembler) BranchIfNone(x Reg, mask int, to Label) {
	a.Emit(Instruction{Op: BranchBits, A: x, If: Equal, K: int64(mask), To: to})
}
