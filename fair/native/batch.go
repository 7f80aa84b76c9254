package native

import (
	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
	"pulltab/graph"
)

// A larger function stays bytecode: the work of translating grows with the product of the two, and a branch has a limited reach.
const mostInstructions, mostSlots = 2000, 256

// A generator makes the code of one program, batch by batch. Places are counted from the start of the first.
type generator struct {
	program   *bytecode.Program
	processor asm.Processor
	layout    *Layout
	routines  [routineCount]int
	doors     map[int]doors[int] // by the address of a function
	tried     map[int]bool
}

// doors are the ways into a function whose arguments are in place.
type doors[T int | asm.Label] struct {
	called T // on a new frame
	jumped T // on that of the caller
}

func newGenerator(program *bytecode.Program, layout *Layout, processor asm.Processor) generator {
	return generator{program: program, layout: layout, processor: processor, doors: map[int]doors[int]{}, tried: map[int]bool{}}
}

// A batch is code that is encoded in one piece.
type batch struct {
	asm.Assembler
	*generator
	routine [routineCount]asm.Label
	own     map[int]doors[asm.Label]

	cells   []link // by offset in the table
	frames  []description
	entries []link // by address in the bytecode
	starts  []link // of the code of each instruction, by its address
}

type link struct {
	at    int
	label asm.Label
}

// A description is the contents of the frameCell at an offset in the table.
type description struct {
	at   int
	cell uint64
}

func (g *generator) newBatch() *batch {
	b := &batch{generator: g, own: map[int]doors[asm.Label]{}}
	for r, place := range g.routines {
		b.routine[r] = b.LabelAt(place)
	}
	return b
}

func (g *generator) allFunctions() (all []*bytecode.Function) {
	for i := range g.program.Functions {
		all = append(all, &g.program.Functions[i])
	}
	return all
}

// functionsBatch translates those of some functions that can be, and have not been.
func (g *generator) functionsBatch(functions []*bytecode.Function) *batch {
	b := g.newBatch()
	var translators []*translator
	for _, f := range functions {
		if g.tried[f.Address] || f.Address == g.program.Runtime.Continue {
			continue
		}
		g.tried[f.Address] = true
		if t := b.newTranslator(f); len(t.instructions) <= mostInstructions && t.slotCount <= mostSlots {
			translators, b.own[f.Address] = append(translators, t), doors[asm.Label]{b.Label(), b.Label()}
		}
	}
	for _, t := range translators {
		t.translate()
		t.describeFrames()
	}
	return b
}

// encode returns the machine code, which later batches can then jump to.
func (b *batch) encode(place int) ([]byte, error) {
	code, err := b.Encode(b.processor, place)
	for r, label := range b.routine {
		b.routines[r] = b.Place(label)
	}
	for address, d := range b.own {
		b.doors[address] = doors[int]{b.Place(d.called), b.Place(d.jumped)}
	}
	return code, err
}

// goTo goes to the function at an address, whose arguments are in place.
func (b *batch) goTo(address int, newFrame bool) {
	d, known := b.own[address]
	if before, ok := b.doors[address]; ok {
		d, known = doors[asm.Label]{b.LabelAt(before.called), b.LabelAt(before.jumped)}, true
	}
	switch {
	case !known:
		f, _ := b.program.FunctionAt(address)
		b.Const(t0, int64(graph.Label(graph.Thunk, f.Symbol)))
		b.Memory(asm.JumpVia, asm.None, byLabel(graph.Thunk, callCell))
	case newFrame:
		b.Jump(d.called)
	default:
		b.Jump(d.jumped)
	}
}

// loadLabel puts the kind and symbol of a node in t0.
func (b *batch) loadLabel(node asm.Reg) {
	if len(b.program.Symbols) <= 1<<16/int(graph.NextSymbol) {
		b.Memory(asm.Load16, t0, inNode(node, 0))
	} else {
		b.Memory(asm.Load32, t0, inNode(node, 0))
		b.BinaryConst(asm.And, t0, t0, int(graph.LabelMask))
	}
}

func (b *batch) loadKind(dst, node asm.Reg) {
	b.Memory(asm.Load8, dst, inNode(node, 0))
	b.BinaryConst(asm.And, dst, dst, int(graph.KindMask))
}

// leaveAt goes back to Go. The frame must be complete.
func (b *batch) leaveAt(address int, why Exit) {
	b.Const(t0, int64(address)+int64(why)*nextExit)
	b.Jump(b.routine[leaving])
}

// leaveThere is leaveAt for the address in t0.
func (b *batch) leaveThere(why Exit) {
	b.BinaryConst(asm.Add, t0, t0, int(why)*nextExit)
	b.Jump(b.routine[leaving])
}
