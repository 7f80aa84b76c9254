package emit

import (
	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
)

// evaluate compiles code that computes the head normal form of an expression.
func (c *coder) evaluate(expr core.Expr) operand {
	o := c.inspect(expr)
	if !c.isEvaluated(o) {
		c.op(bytecode.Eval, o.slot)
	}
	return c.noteEvaluated(o)
}

// inspect is evaluate for an instruction that evaluates its operand itself if it must.
func (c *coder) inspect(expr core.Expr) operand {
	mark := c.top
	expr, _ = asAttempt(expr)
	switch expr := expr.(type) {
	case *core.Call:
		if f := c.function(expr.Func); !f.source.Shared || len(expr.Args) > 0 {
			return c.call(mark, f, c.buildAll(expr.Args))
		}
		return c.build(expr)
	case *core.Apply:
		function, args := c.applyAllButLast(expr)
		return c.apply(mark, function, args)
	case *core.Prim:
		switch instruction, ok := instructions[expr.Name]; {
		case !ok:
			f, args := c.primitiveFor(expr)
			return c.call(mark, f, args)
		case !instruction.tests:
			return c.calculate(expr)
		}
	case *core.Case, *core.Let, *core.Free, *core.Choice, *core.Join, *core.Fail:
	default:
		return c.build(expr)
	}
	to := &destination{slot: c.newSlot()}
	before := c.enter()
	c.deliver(expr, to)
	c.leave(before)
	c.place(&to.end)
	return c.noteEvaluated(inSlot(to.slot))
}

// call calls a function, with its result in the slot mark.
func (c *coder) call(mark int, f *function, args []operand) operand {
	slots := c.loadAll(args)
	op := bytecode.CallN
	if n := len(slots); n >= 1 && n <= 3 {
		op = bytecode.Call1 + bytecode.Op(n-1)
	}
	return c.returning(mark, op, func() {
		if c.target(&f.address); op == bytecode.CallN {
			c.words(len(slots))
		}
		c.words(slots...)
	})
}

// returning emits an instruction that returns to the next one, with a result in the slot mark.
func (c *coder) returning(mark int, op bytecode.Op, operands func()) operand {
	c.op(op)
	point := len(c.out.Code)
	c.long(0)
	operands()
	c.setLong(point, uint64(bytecode.PointAt(c.address(), c.top, mark)))
	return c.noteEvaluated(c.result(mark))
}

// applyAllButLast applies a function to so many of its arguments that one instruction can take the rest.
func (c *coder) applyAllButLast(expr *core.Apply) (function int, args []int) {
	mark := c.top
	function = c.load(c.inspect(expr.Fun))
	rest := expr.Args
	for ; len(rest) > bytecode.MaxApply; rest = rest[bytecode.MaxApply:] {
		function = c.apply(mark, function, c.loadAll(c.buildAll(rest[:bytecode.MaxApply]))).slot
	}
	return function, c.loadAll(c.buildAll(rest))
}

func (c *coder) apply(mark, function int, args []int) operand {
	c.site(bytecode.Site{Operation: applying})
	return c.returning(mark, bytecode.Apply, func() {
		c.words(function, len(args))
		c.words(args...)
	})
}
