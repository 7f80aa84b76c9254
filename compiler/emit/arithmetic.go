package emit

import (
	"slices"
	"strings"

	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// An instruction is a primitive that the machine does itself.
type instruction struct {
	op        bytecode.Op
	symbol    string // what the user wrote for it
	tests     bool   // it branches, rather than giving a result
	divides   bool
	allocates bool // its result is a node
}

var instructions = map[string]instruction{
	"primIntAdd":     {op: bytecode.Add, symbol: "+"},
	"primIntSub":     {op: bytecode.Sub, symbol: "-"},
	"primIntMul":     {op: bytecode.Mul, symbol: "*"},
	"primIntDiv":     {op: bytecode.Div, symbol: "div", divides: true},
	"primIntMod":     {op: bytecode.Mod, symbol: "mod", divides: true},
	"primIntQuot":    {op: bytecode.Quot, symbol: "quot", divides: true},
	"primIntRem":     {op: bytecode.Rem, symbol: "rem", divides: true},
	"primIntEq":      {op: bytecode.IfEq, symbol: "==", tests: true},
	"primIntLt":      {op: bytecode.IfLt, symbol: "<", tests: true},
	"primIntLe":      {op: bytecode.IfLe, symbol: "<=", tests: true},
	"primCharEq":     {op: bytecode.IfEq, symbol: "==", tests: true},
	"primCharLt":     {op: bytecode.IfLt, symbol: "<", tests: true},
	"primCharLe":     {op: bytecode.IfLe, symbol: "<=", tests: true},
	"primFloatEq":    {op: bytecode.IfFloatEq, symbol: "==", tests: true},
	"primFloatLt":    {op: bytecode.IfFloatLt, symbol: "<", tests: true},
	"primFloatLe":    {op: bytecode.IfFloatLe, symbol: "<=", tests: true},
	"primIsVar":      {op: bytecode.IfVariable, symbol: "isVar", tests: true},
	"primFloatAdd":   {op: bytecode.FloatAdd, symbol: "+", allocates: true},
	"primFloatSub":   {op: bytecode.FloatSub, symbol: "-", allocates: true},
	"primFloatMul":   {op: bytecode.FloatMul, symbol: "*", allocates: true},
	"primFloatDiv":   {op: bytecode.FloatDiv, symbol: "/", allocates: true},
	"primFloatSqrt":  {op: bytecode.FloatSqrt, symbol: "sqrt", allocates: true},
	"primIntToFloat": {op: bytecode.IntToFloat, symbol: "fromInt", allocates: true},
	"primOrd":        {op: bytecode.Ord, symbol: "ord"},
	"primChr":        {op: bytecode.Chr, symbol: "chr"},
}

// immediate reports whether o can stand in an instruction in place of a slot.
func (o operand) immediate() bool { return o.isShort() && !o.constant.IsNode() }

// negated returns the immediate operand for minus o.
func (o operand) negated() (operand, bool) {
	minus := operand{constant: graph.Small(-o.constant.Small())}
	return minus, o.immediate() && minus.immediate()
}

// operands computes a binary instruction's operands, so that they are evaluated from left to right.
func (c *coder) operands(prim *core.Prim) (a, b operand) {
	switch prim.Args[1].(type) {
	case *core.Var, *core.Int, *core.Float, *core.Char:
		a = c.inspect(prim.Args[0])
	default:
		// If the first operand splits the task, the branches must share the work of the second.
		if !c.source.Undivided && makesCalls(prim.Args[1]) && !c.isReady(prim.Args[0]) && c.searches() {
			b = c.build(prim.Args[1])
			return c.inspect(prim.Args[0]), b
		}
		a = c.awaitFirst(prim)
	}
	return a, c.inspect(prim.Args[1])
}

// awaitFirst evaluates a first operand, and waits while that is a free variable. The
// instruction would do so too, but only after the code for its second operand has run.
func (c *coder) awaitFirst(prim *core.Prim) operand {
	if inner, ok := prim.Args[0].(*core.Prim); ok && instructions[inner.Name] != (instruction{}) || !c.hasVariables() {
		return c.evaluate(prim.Args[0])
	}
	a := c.inspect(prim.Args[0])
	if a.isConstant() {
		return a
	}
	// A comparison waits. Both of its outcomes lead to the next instruction.
	c.siteOf(prim, bytecode.Site{Span: prim.Span, Operation: OperationName(prim.Name)})
	if strings.HasPrefix(prim.Name, "primFloat") {
		c.op(bytecode.IfFloatEq, a.slot, a.slot)
	} else {
		c.op(bytecode.IfEqK, a.slot, int(graph.Small(0)))
	}
	var next label
	c.target(&next)
	c.place(&next)
	return c.noteEvaluated(a)
}

// isReady reports whether an expression needs nothing that has not been evaluated.
func (c *coder) isReady(expr core.Expr) bool {
	variables, _ := c.captured(expr)
	return isCheap(expr, new(int)) && !slices.ContainsFunc(variables, func(v *core.Var) bool { return !c.isEvaluated(c.variables[v]) })
}

func makesCalls(expr core.Expr) (found bool) {
	core.Walk(expr, func(part core.Expr) bool {
		switch part.(type) {
		case *core.Call, *core.Apply:
			found = true
		}
		return !found
	})
	return found
}

// withOperands emits an instruction for a primitive. The second operand, if any,
// is in a slot for the primitive's own op, and immediate for any other.
func (c *coder) withOperands(prim *core.Prim, op bytecode.Op, result []int, a operand, b ...operand) {
	words := append(result, c.load(a))
	c.noteEvaluated(a)
	for _, o := range b {
		if op == instructions[prim.Name].op {
			words = append(words, c.load(c.noteEvaluated(o)))
		} else {
			words = append(words, int(int32(o.constant)))
		}
	}
	c.siteOf(prim, bytecode.Site{Span: prim.Span, Operation: OperationName(prim.Name)})
	c.op(op, words...)
}

// test starts the instruction for a comparison, which lacks only its address to jump to.
// It reports whether it falls through for False rather than True.
func (c *coder) test(prim *core.Prim) (negated bool) {
	mark, op := c.top, instructions[prim.Name].op
	defer func() { c.top = mark }()
	if len(prim.Args) == 1 {
		c.withOperands(prim, op, nil, c.inspect(prim.Args[0]))
		return false
	}
	a, b := c.operands(prim)
	if a.immediate() || b.immediate() {
		// a <= k is not a > k, k < b is b > k, and k <= b is not b < k.
		negated = op == bytecode.IfLe
		greater := negated
		if !b.immediate() {
			a, b, greater = b, a, !greater
		}
		switch {
		case op == bytecode.IfEq:
			op = bytecode.IfEqK
		case greater:
			op = bytecode.IfGtK
		default:
			op = bytecode.IfLtK
		}
	}
	c.withOperands(prim, op, nil, a, b)
	return negated
}

// calculate compiles an instruction with a result.
func (c *coder) calculate(prim *core.Prim) operand {
	mark, instruction := c.top, instructions[prim.Name]
	if instruction.allocates {
		c.allocation += 2
	}
	if len(prim.Args) == 1 {
		c.withOperands(prim, instruction.op, []int{mark}, c.inspect(prim.Args[0]))
	} else {
		a, b := c.operands(prim)
		op, a, b := withImmediate(instruction.op, a, b)
		c.withOperands(prim, op, []int{mark}, a, b)
	}
	return c.noteEvaluated(c.result(mark))
}

// withImmediate returns the form of an operation that has its second operand in the code, if there is one.
func withImmediate(op bytecode.Op, a, b operand) (bytecode.Op, operand, operand) {
	if (op == bytecode.Add || op == bytecode.Mul) && a.immediate() {
		a, b = b, a
	}
	switch minus, negates := b.negated(); {
	case !b.immediate():
	case op == bytecode.Add:
		return bytecode.AddK, a, b
	case op == bytecode.Sub && negates:
		return bytecode.AddK, a, minus
	case op == bytecode.Mul:
		return bytecode.MulK, a, b
	case op == bytecode.Div:
		return bytecode.DivK, a, b
	case op == bytecode.Mod:
		return bytecode.ModK, a, b
	}
	return op, a, b
}
