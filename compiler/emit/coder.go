package emit

import (
	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// A coder compiles one function at a time. It hands out slots like a stack: the result of an expression
// goes to the first slot that was free before it, unless it is a variable or a constant.
type coder struct {
	*emitter
	source       *core.Func
	variables    map[*core.Var]operand
	joins        map[*core.Label]*join
	top          int    // the first free slot
	isHead       []bool // for each slot, whether it is known to hold a head normal form
	evaluated    []int  // the slots of which that was learnt, in order
	allocation   int    // the most words that the code may allocate
	lastOp       int    // the index of the last instruction
	fallsThrough bool   // it is the only way to the next one
	inCycle      bool   // some nodes have been reserved and not filled, so nothing may be inspected
}

// begin starts on another function. Most are tiny, so the tables of the last one are used again, unless they are slow to clear.
func (c *coder) begin(source *core.Func) {
	const mostCleared = 56
	*c = coder{emitter: c.emitter, source: source, variables: c.variables, isHead: c.isHead[:0], evaluated: c.evaluated[:0]}
	if c.variables == nil || len(c.variables) > mostCleared {
		c.variables = map[*core.Var]operand{}
	}
	clear(c.variables)
}

// An operand is where a value is: in a slot, or constant.
type operand struct {
	slot     int
	constant graph.Ref // graph.None for a slot
}

func inSlot(slot int) operand { return operand{slot: slot} }

func (o operand) isConstant() bool { return o.constant != graph.None }

// isShort reports whether o is a constant that fits in a word of code.
func (o operand) isShort() bool { return o.isConstant() && graph.Ref(int32(o.constant)) == o.constant }

func (c *coder) newSlot() int {
	slot := c.top
	c.top += bytecode.SlotSize
	for len(c.isHead) <= slot/bytecode.SlotSize {
		c.isHead = append(c.isHead, false)
	}
	c.isHead[slot/bytecode.SlotSize] = false
	return slot
}

// result frees the slots from mark on, but for that one, which holds a new value.
func (c *coder) result(mark int) operand {
	c.top = mark
	return inSlot(c.newSlot())
}

// A scope is the state to go back to at the end of a branch.
type scope struct{ top, evaluated int }

func (c *coder) enter() scope { return scope{c.top, len(c.evaluated)} }

func (c *coder) leave(s scope) {
	for _, slot := range c.evaluated[s.evaluated:] {
		c.isHead[slot/bytecode.SlotSize] = false
	}
	c.top, c.evaluated = s.top, c.evaluated[:s.evaluated]
}

func (c *coder) isEvaluated(o operand) bool {
	return o.isConstant() || c.isHead[o.slot/bytecode.SlotSize]
}

func (c *coder) noteEvaluated(o operand) operand {
	if !c.isEvaluated(o) {
		c.isHead[o.slot/bytecode.SlotSize], c.evaluated = true, append(c.evaluated, o.slot)
	}
	return o
}

// load returns a slot that holds o.
func (c *coder) load(o operand) int {
	if !o.isConstant() {
		return o.slot
	}
	slot := c.newSlot()
	c.move(slot, o)
	return slot
}

func (c *coder) loadAll(operands []operand) []int {
	slots := make([]int, len(operands))
	for i, o := range operands {
		slots[i] = c.load(o)
	}
	return slots
}

func (c *coder) move(slot int, o operand) {
	switch {
	case o.isShort():
		c.op(bytecode.Const, slot, int(int32(o.constant)))
	case o.isConstant():
		c.op(bytecode.Const64, slot)
		c.long(uint64(o.constant))
	case o.slot != slot:
		c.op(bytecode.Move, slot, o.slot)
	}
}

func (c *coder) address() int { return len(c.out.Code) * bytecode.WordSize }

// op starts an instruction.
func (c *coder) op(op bytecode.Op, operands ...int) {
	c.out.MaxFrame = max(c.out.MaxFrame, c.top)
	c.lastOp, c.fallsThrough = len(c.out.Code), true
	c.words(int(bytecode.First(op, c.top)))
	c.words(operands...)
}

func (c *coder) words(words ...int) {
	for _, word := range words {
		c.out.Code = push(c.out.Code, int32(word))
	}
}

func (c *coder) long(value uint64) {
	c.words(0, 0)
	c.setLong(len(c.out.Code)-2, value)
}

func (c *coder) setLong(index int, value uint64) {
	c.out.Code[index], c.out.Code[index+1] = int32(value), int32(value>>32)
}

// site describes the next instruction.
func (c *coder) site(site bytecode.Site) {
	if site.Span.File == nil {
		site.Span = c.source.Span
	}
	site.Number, site.Address = len(c.out.Sites), c.address()
	c.out.Sites = push(c.out.Sites, site)
}

// A label is an address that may not be known yet.
type label struct {
	address int
	placed  bool
	uses    []int // indexes in the code
}

// target adds a label's address to the instruction.
func (c *coder) target(l *label) {
	if !l.placed {
		l.uses = append(l.uses, len(c.out.Code))
	}
	c.words(l.address)
}

func (c *coder) place(l *label) {
	l.address, l.placed, c.fallsThrough = c.address(), true, false
	for _, use := range l.uses {
		c.out.Code[use] = int32(l.address)
	}
}

func (c *coder) jump(l *label) {
	c.op(bytecode.Jump)
	c.target(l)
}
