package emit

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// A destination is where the branches of an expression put its head normal form,
// and where they go on. Without one, they return it.
type destination struct {
	slot int
	end  label
}

// A join is a core.Join that is in scope.
type join struct {
	params []int
	start  label
}

// deliver compiles code that computes the head normal form of an expression and takes it to a destination.
func (c *coder) deliver(expr core.Expr, to *destination) {
	expr, _ = asAttempt(expr)
	switch expr := expr.(type) {
	case *core.Let:
		c.let(expr.Bindings)
		c.deliver(expr.Body, to)
	case *core.Free:
		c.free(expr.Vars)
		c.deliver(expr.Body, to)
	case *core.Case:
		c.cases(expr, to)
	case *core.Choice:
		c.choice(expr, to)
	case *core.Join:
		c.join(expr, to)
	case *core.Jump:
		j := c.joins[expr.Label]
		for i, arg := range c.buildAll(expr.Args) {
			c.move(j.params[i], arg)
		}
		c.jump(&j.start)
	case *core.Fail:
		c.site(bytecode.Site{Span: expr.Span, Cause: causes[expr.Reason]})
		c.op(bytecode.Fail)
	default:
		if prim, ok := expr.(*core.Prim); ok && instructions[prim.Name].tests {
			c.cases(&core.Case{Scrutinee: prim, Branches: []core.Branch{
				{Con: core.True, Body: &core.Con{Con: core.True}}, {Con: core.False, Body: &core.Con{Con: core.False}},
			}}, to)
		} else if to == nil {
			c.tail(expr)
		} else if o := c.inspect(expr); o.isConstant() {
			c.move(to.slot, o)
			c.jump(&to.end)
		} else {
			c.op(bytecode.EvalTo, o.slot, to.slot)
			c.target(&to.end)
		}
	}
}

var causes = [...]bytecode.Cause{
	core.NoMatch: bytecode.NoMatch, core.GuardFailed: bytecode.GuardFailed, core.Failed: bytecode.Failed,
}

// branch compiles one of several ways to go on.
func (c *coder) branch(expr core.Expr, to *destination) {
	before := c.enter()
	c.deliver(expr, to)
	c.leave(before)
}

func (c *coder) join(expr *core.Join, to *destination) {
	j := new(join)
	for _, param := range expr.Params {
		j.params = append(j.params, c.newSlot())
		c.variables[param] = inSlot(j.params[len(j.params)-1])
	}
	if c.joins == nil {
		c.joins = map[*core.Label]*join{}
	}
	c.joins[expr.Label] = j
	if c.branch(expr.Body, to); len(j.start.uses) > 0 {
		c.place(&j.start)
		c.deliver(expr.Target, to)
	}
}

// choice narrows a fresh variable: False for the left, True for the right.
func (c *coder) choice(expr *core.Choice, to *destination) {
	coin := c.newVariable()
	c.siteOf(expr, bytecode.Site{
		Span: expr.Span, Choice: true, Patterns: []bytecode.Pattern{c.pattern(core.False), c.pattern(core.True)},
	})
	c.op(bytecode.Match, coin.slot, int(c.label(core.False)))
	c.either(expr.Left, expr.Right, to)
}

// either ends an instruction that goes on with first or else jumps, and compiles both ways.
func (c *coder) either(first, second core.Expr, to *destination) {
	other := c.alternative(second)
	c.target(other.start)
	c.branch(first, to)
	c.complete(other, to)
}

// An alternative is an expression to jump to.
type alternative struct {
	start *label
	expr  core.Expr // nil if the code is there already
}

func (c *coder) alternative(expr core.Expr) alternative {
	if jump, ok := expr.(*core.Jump); ok && len(jump.Args) == 0 {
		return alternative{start: &c.joins[jump.Label].start}
	}
	return alternative{new(label), expr}
}

func (c *coder) complete(a alternative, to *destination) {
	if a.expr != nil && len(a.start.uses) > 0 {
		c.place(a.start)
		c.branch(a.expr, to)
	}
}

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
	operands = []int{int(code[2]), int(code[3]), int(code[4]), int(code[len(code)-1]), len(code) - 2}
	for c.top < c.out.Frame(c.lastOp*bytecode.WordSize) { // its operands stay where they are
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
