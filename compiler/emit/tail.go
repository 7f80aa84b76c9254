package emit

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// tail compiles an expression without branches whose value is the function's.
func (c *coder) tail(expr core.Expr) {
	switch expr := expr.(type) {
	case *core.Call:
		if f := c.function(expr.Func); !f.source.Shared || len(expr.Args) > 0 {
			c.tailCall(f, c.buildAll(expr.Args))
			return
		}
	case *core.Prim:
		if _, isInstruction := instructions[expr.Name]; !isInstruction {
			c.tailCall(c.primitiveFor(expr))
			return
		}
	case *core.Apply:
		function, args := c.applyAllButLast(expr)
		c.site(bytecode.Site{Operation: applying})
		c.op(bytecode.ApplyTail, function, len(args))
		c.words(args...)
		return
	case *core.Con, *core.Partial:
		c.returnNode(expr)
		return
	}
	c.returnValue(c.inspect(expr))
}

// returnNode returns a Con or a Partial. A small one is written over the redex, and needs no node of its own.
func (c *coder) returnNode(expr core.Expr) {
	mark := c.top
	label, fields := c.shape(expr)
	if constant, ok := c.constantNode(label, fields); ok {
		c.returnValue(constant)
	} else if len(fields) >= graph.RedexWords {
		c.returnValue(c.node(mark, label, fields))
	} else {
		last := len(fields) - 1
		redex, fused := c.takeBackRedex(fields[0], fields[last])
		slots := c.loadAll(fields)
		if fused {
			c.op(bytecode.ReturnLazy, int(label), slots[0], slots[last])
			c.words(redex...)
		} else {
			c.op(bytecode.ReturnNode, int(label), slots[0], slots[last])
		}
		c.allocation += graph.RedexWords
	}
}

// takeBackRedex removes the last instruction if all it does is to allocate a small redex for the second of two fields,
// and returns the operands with which ReturnLazy does the same.
func (c *coder) takeBackRedex(first, o operand) (operands []int, ok bool) {
	code := c.out.Code[c.lastOp:]
	op := bytecode.Op(code[0])
	if !c.fallsThrough || o.isConstant() || o == first || op != bytecode.Node2 && op != bytecode.Node3 || int(code[1]) != o.slot {
		return nil, false
	}
	operands = []int{int(code[2]), int(code[3]), int(code[4]), int(code[len(code)-1]), len(code) - 2} // its label, three fields, and its size
	for c.top < c.out.Frame(c.lastOp*bytecode.WordSize) {                                             // its operands stay where they are
		c.newSlot()
	}
	c.out.Code = c.out.Code[:c.lastOp]
	return operands, true
}

func (c *coder) returnValue(o operand) {
	if o.isShort() {
		c.op(bytecode.ReturnConst, int(int32(o.constant)))
	} else {
		c.op(bytecode.Return, c.load(o))
	}
}

// tailCall moves the arguments to the first slots, and jumps. The instruction
// does the last four moves at once; any others are ordered so that they overwrite nothing too early.
func (c *coder) tailCall(f *function, args []operand) {
	const atOnce = 4
	type move struct{ to, from int }
	for c.top < len(args)*bytecode.SlotSize {
		c.newSlot()
	}
	var moves []move
	for i, from := range c.loadAll(args) {
		if to := i * bytecode.SlotSize; to != from {
			moves = append(moves, move{to, from})
		}
	}
	for len(moves) > atOnce {
		next := moves[0]
		moves = moves[1:]
		if slices.ContainsFunc(moves, func(m move) bool { return m.from == next.to }) {
			saved := c.newSlot()
			c.move(saved, inSlot(next.to))
			for i := range moves {
				if moves[i].from == next.to {
					moves[i].from = saved
				}
			}
		}
		c.move(next.to, inSlot(next.from))
	}
	c.op(bytecode.Tail0 + bytecode.Op(len(moves)))
	c.target(&f.address)
	for _, m := range moves {
		c.words(m.to, m.from)
	}
}
