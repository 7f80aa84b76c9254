package emit

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// cases compiles a Case: a branch node of a definitional tree.
func (c *coder) cases(expr *core.Case, to *destination) {
	otherwise := expr.Default
	if otherwise == nil {
		otherwise = &core.Fail{Reason: core.NoMatch, Span: expr.Span} // an exempt node
	}
	if len(expr.Branches) == 0 {
		c.bind(expr.Binder, c.evaluate(expr.Scrutinee))
		c.deliver(otherwise, to)
		return
	}
	if prim, ok := expr.Scrutinee.(*core.Prim); ok && instructions[prim.Name].tests && expr.Binder == nil {
		first, second := bodyFor(expr, core.True, otherwise), bodyFor(expr, core.False, otherwise)
		if negated := c.test(prim); negated {
			first, second = second, first
		}
		c.either(first, second, to)
		return
	}
	scrutinee := inSlot(c.load(c.inspect(expr.Scrutinee)))
	c.bind(expr.Binder, c.noteEvaluated(scrutinee))
	rest := c.alternative(otherwise)
	switch {
	case expr.Branches[0].Con == nil:
		c.literals(expr, scrutinee, rest, to)
	case len(expr.Branches) <= 2:
		c.matches(expr, scrutinee.slot, rest, to)
	default:
		c.jumpTable(expr, scrutinee.slot, rest, to)
	}
	c.complete(rest, to)
}

func (c *coder) bind(v *core.Var, o operand) {
	if v != nil {
		c.variables[v] = o
	}
}

func bodyFor(expr *core.Case, con *core.Constructor, otherwise core.Expr) core.Expr {
	if i := branchFor(expr, con); i >= 0 {
		return expr.Branches[i].Body
	}
	return otherwise
}

func branchFor(expr *core.Case, con *core.Constructor) int {
	return slices.IndexFunc(expr.Branches, func(b core.Branch) bool { return b.Con.Index == con.Index })
}

// caseSite says what happens if a Case meets an unbound variable.
func (c *coder) caseSite(expr *core.Case) {
	site := bytecode.Site{Span: expr.Span, Operation: "case"}
	first := expr.Branches[0].Con
	if first != nil && first.Type.Name == core.True.Type.Name {
		site.Operation = "if"
	}
	if expr.Flexible && (first != nil || expr.Default == nil) {
		for _, b := range expr.Branches {
			if b.Con == nil {
				site.Patterns = append(site.Patterns, bytecode.Pattern{Value: c.build(b.Literal).constant, Symbol: bytecode.NoSymbol})
			} else {
				site.Patterns = append(site.Patterns, c.pattern(b.Con))
			}
		}
	}
	if expr.Flexible && first != nil && expr.Default != nil {
		for _, con := range first.Type.Constructors {
			if branchFor(expr, con) < 0 {
				site.Patterns = append(site.Patterns, c.pattern(con))
			}
		}
	}
	c.siteOf(expr, site)
}

func (c *coder) pattern(con *core.Constructor) bytecode.Pattern {
	pattern := bytecode.Pattern{Symbol: c.constructor(con)}
	if con.Arity == 0 {
		node, _ := c.constantNode(c.label(con), nil)
		pattern.Value = node.constant
	}
	return pattern
}

// matched compiles a branch whose fields an instruction has put just above the frame.
func (c *coder) matched(b core.Branch, to *destination) {
	before := c.enter()
	for _, field := range b.Fields {
		c.bind(field, inSlot(c.newSlot()))
	}
	c.deliver(b.Body, to)
	c.leave(before)
}

// matches tests for one constructor after the other.
func (c *coder) matches(expr *core.Case, slot int, rest alternative, to *destination) {
	branches := slices.Clone(expr.Branches)
	slices.SortStableFunc(branches, func(a, b core.Branch) int { return len(b.Fields) - len(a.Fields) })
	exhaustive := len(branches) == len(branches[0].Con.Type.Constructors)
	c.caseSite(expr)
	for i, b := range branches {
		last := i == len(branches)-1
		if last && i > 0 && exhaustive && len(b.Fields) == 0 {
			c.matched(b, to)
			return
		}
		op, other := bytecode.Match, new(label)
		if len(b.Fields) > 2 {
			op = bytecode.MatchN
		}
		if last && !exhaustive {
			other = rest.start
		}
		c.op(op, slot, int(c.label(b.Con)))
		if c.target(other); op == bytecode.MatchN {
			c.words(len(b.Fields))
		}
		if last && exhaustive {
			c.place(other) // it is never taken
		}
		if c.matched(b, to); !last {
			c.place(other)
		}
	}
}

func (c *coder) jumpTable(expr *core.Case, slot int, rest alternative, to *destination) {
	family := expr.Branches[0].Con.Type.Constructors
	starts := make([]*label, len(family))
	for _, b := range expr.Branches {
		starts[b.Con.Index] = new(label)
	}
	c.caseSite(expr)
	c.op(bytecode.Switch, slot, int(c.label(family[0])), len(family))
	for i, start := range starts {
		if start == nil {
			c.target(rest.start)
			c.words(0)
		} else {
			c.target(start)
			c.words(family[i].Arity)
		}
	}
	for _, b := range expr.Branches {
		c.place(starts[b.Con.Index])
		c.matched(b, to)
	}
}

func (c *coder) literals(expr *core.Case, scrutinee operand, rest alternative, to *destination) {
	for i, b := range expr.Branches {
		before := c.enter()
		op, literal := bytecode.IfEqK, c.build(b.Literal)
		second := int(int32(literal.constant))
		if c.out.Constants.Kind(literal.constant) == graph.Float {
			op, second = bytecode.IfFloatEq, c.load(literal)
		} else if !literal.isShort() || literal.constant.IsNode() {
			op, second = bytecode.IfEq, c.load(literal)
		}
		if i == 0 {
			c.caseSite(expr)
		}
		c.op(op, scrutinee.slot, second)
		c.leave(before)
		other := rest.start
		if i < len(expr.Branches)-1 {
			other = new(label)
		}
		c.target(other)
		if c.branch(b.Body, to); other != rest.start {
			c.place(other)
		}
	}
}
