package native

import (
	"math/bits"
	"unsafe"

	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// A Layout says where generated code finds the fields of package fair's structures, in bytes from the start of each.
// It stores only numbers there: to store a pointer it would have to tell Go's collector.
type Layout struct {
	Search      struct{ Path, Ready, Alternatives uintptr }
	Decision    struct{ Memos, Depth, Children, Pins, Observed uintptr }
	Progress    struct{ Bytes, Pending, Todo, Outside, Dozing, Scout, Depth, Effects, Origin uintptr }
	Alternative struct{ Bytes, Variable, Pattern, Decision, Involved uintptr } // it starts with a progress
}

// The words of a slice, after the address of its elements.
const sliceLen, sliceCap = 8, 16

func field(base asm.Reg, offset uintptr) asm.Address {
	return asm.Address{Base: base, Offset: int(offset)}
}

// nextDecision is the difference between the owners of a decision and of one directly below it.
var nextDecision = int(graph.OwnerAt(0, 1))

// PathBase returns what State.Path is for a path that starts at an address, with a decision of this owner.
func PathBase(path uintptr, floor graph.Owner) uintptr {
	return path - uintptr(int64(floor)>>bits.TrailingZeros64(uint64(graph.OwnerAt(0, 1))))<<wordShift
}

// loadDecision finds the decision on the running task's path that lies so many before the one of an owner. It uses t1.
func (b *batch) loadDecision(dst, owner asm.Reg, before int) {
	b.BinaryConst(asm.ShiftRight, dst, owner, bits.TrailingZeros(uint(nextDecision)))
	b.Load(t1, inState(unsafe.Offsetof(State{}.Path)))
	b.Load(dst, asm.Address{Base: t1, Index: dst, Shift: wordShift, Offset: -before << wordShift})
}

// increase adds a constant to a word in memory. The sum is in t1 then.
func (b *batch) increase(word asm.Address, by int) {
	b.Load(t1, word)
	b.BinaryConst(asm.Add, t1, t1, by)
	b.Store(word, t1)
}

// copyBytes copies whole words. It uses t1.
func (b *batch) copyBytes(to, from asm.Address, bytes uintptr) {
	for range bytes / graph.WordSize {
		b.Load(t1, from)
		b.Store(to, t1)
		from.Offset, to.Offset = from.Offset+graph.WordSize, to.Offset+graph.WordSize
	}
}
