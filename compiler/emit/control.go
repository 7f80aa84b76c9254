package emit

import (
	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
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
