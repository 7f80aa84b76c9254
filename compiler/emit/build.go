package emit

import (
	"slices"
	"strconv"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// build compiles code that builds the graph of an expression, and evaluates nothing.
func (c *coder) build(expr core.Expr) operand {
	constants := c.out.Constants
	switch expr := expr.(type) {
	case *core.Var:
		return c.variables[expr]
	case *core.Int:
		return operand{constant: constants.NewInt(expr.Value)}
	case *core.Float:
		return operand{constant: constants.NewFloat(expr.Value)}
	case *core.Char:
		return operand{constant: graph.Char(expr.Value)}
	case *core.String:
		if _, known := c.strings[expr]; !known {
			c.strings[expr] = constants.NewString(expr.Value, graph.Nil, 0)
		}
		return operand{constant: c.strings[expr]}
	case *core.Call:
		if f := c.function(expr.Func); f.source.Shared && len(expr.Args) == 0 {
			return c.loadShared(f)
		}
	case *core.Prim, *core.Case:
		if prim, ok := expr.(*core.Prim); ok && prim.Name == place.Here {
			return c.here(prim.Span)
		}
		inner, attempted := asAttempt(expr)
		if result, ok := c.speculate(inner, attempted); ok {
			return result
		} else if attempted {
			return c.attempt(inner)
		}
	}
	mark := c.top
	label, args := c.shape(expr)
	return c.node(mark, label, args)
}

// shape returns the label of the node for an expression, and builds its fields.
func (c *coder) shape(expr core.Expr) (graph.Header, []operand) {
	switch expr := expr.(type) {
	case *core.Con:
		return c.label(expr.Con), c.buildAll(expr.Args)
	case *core.Partial:
		f := c.function(expr.Func)
		f.applied = true
		return graph.Label(graph.Partial, f.redex-len(f.source.Params)+len(expr.Args)), c.buildAll(expr.Args)
	case *core.Call:
		if c.isOneNode(expr) {
			return graph.Label(graph.Thunk, c.function(expr.Func).redex), c.buildAll(expr.Args)
		}
	}
	f, captured := c.lift(expr)
	return graph.Label(graph.Thunk, f.redex), captured
}

// isOneNode reports whether a call's redex is better built as it is than as a function of its
// own, which would build the arguments only if it is needed.
func (c *coder) isOneNode(call *core.Call) bool {
	if c.funcs[call.Func].Shared && len(call.Args) == 0 {
		return false
	}
	return c.out.Explain || !slices.ContainsFunc(call.Args, func(arg core.Expr) bool {
		v, isVariable := arg.(*core.Var)
		return !isVariable || c.variables[v].isConstant()
	})
}

// buildAll goes from right to left, so that a long list needs only two slots.
func (c *coder) buildAll(exprs []core.Expr) []operand {
	operands := make([]operand, len(exprs))
	for i, expr := range slices.Backward(exprs) {
		operands[i] = c.build(expr)
	}
	return operands
}

// constantNode returns the constant for a value all of whose fields are constants.
func (c *coder) constantNode(label graph.Header, fields []operand) (operand, bool) {
	if label.Kind() == graph.Thunk || slices.ContainsFunc(fields, func(o operand) bool { return !o.isConstant() }) {
		return operand{}, false
	}
	if node, known := c.nullary[label.Symbol()]; known {
		return operand{constant: node}, true
	}
	refs := make([]graph.Ref, len(fields))
	for i, field := range fields {
		refs[i] = field.constant
	}
	node := c.out.Constants.New(label|graph.Ground, refs...)
	if len(fields) == 0 {
		c.nullary[label.Symbol()] = node
	}
	return operand{constant: node}, true
}

// node allocates a node in the slot mark.
func (c *coder) node(mark int, label graph.Header, fields []operand) operand {
	if constant, ok := c.constantNode(label, fields); ok {
		return constant
	}
	slots, isRedex := c.loadAll(fields), label.Kind() == graph.Thunk
	if isRedex && len(slots) == 1 {
		slots = append(slots, slots[0]) // the word that makes room for its result
	}
	if n := len(slots); n <= 3 {
		c.op(bytecode.Node0+bytecode.Op(n), mark, int(label))
	} else {
		c.op(bytecode.NodeN, mark, int(label), n)
	}
	c.words(slots...)
	c.allocation += max(1+len(slots), graph.RedexWords)
	if result := c.result(mark); isRedex {
		return result
	}
	return c.noteEvaluated(inSlot(mark))
}

func (c *coder) loadShared(f *function) operand {
	number, known := c.shared[f]
	if !known {
		number = len(c.out.Shared)
		c.shared[f], c.out.Shared = number, append(c.out.Shared, f.redex)
	}
	op := bytecode.Shared
	if f.source.Fallible {
		op = bytecode.Constant
	}
	c.op(op, c.top, number)
	return c.result(c.top)
}

// lift makes a function of an expression, and returns the variables to give it.
func (c *coder) lift(expr core.Expr) (*function, []operand) {
	params, constants := c.captured(expr)
	captured := make([]operand, len(params))
	for i, param := range params {
		captured[i] = c.variables[param]
	}
	f := c.add(c.part(expr, params))
	f.constants = constants
	return f, captured
}

// part returns a part of the function that is being compiled as a function of its own.
func (c *coder) part(body core.Expr, params []*core.Var) *core.Func {
	return &core.Func{
		Name: c.source.Display + "#" + strconv.Itoa(len(c.queue)), Display: c.source.Display, Span: c.source.Span,
		Role: core.Generated, Library: c.source.Library, Undivided: c.source.Undivided, Hidden: len(params), Params: params, Body: body,
	}
}

// captured returns the variables of this function that an expression mentions: those in slots, and the constants.
func (c *coder) captured(expr core.Expr) (params []*core.Var, constants []constant) {
	seen := map[*core.Var]bool{}
	core.Walk(expr, func(part core.Expr) bool {
		v, ok := part.(*core.Var)
		if !ok && len(c.passed) > 0 {
			v = c.passed[part]
		}
		if v != nil && !seen[v] {
			seen[v] = true
			if o, outside := c.variables[v]; outside && o.isConstant() && !c.out.Explain {
				constants = append(constants, constant{v, o})
			} else if outside {
				params = append(params, v)
			}
		}
		return true
	})
	return params, constants
}

// let binds the variables of a Let.
func (c *coder) let(bindings []core.Binding) {
	if !isRecursive(bindings) {
		for _, b := range bindings {
			c.variables[b.Var] = c.build(b.Value)
		}
		return
	}
	sizes := make([]int, len(bindings))
	for i, b := range bindings {
		slot := c.newSlot()
		c.variables[b.Var] = inSlot(slot)
		c.op(bytecode.Reserve, slot, 0)
		sizes[i] = len(c.out.Code) - 1
	}
	c.inCycle = true
	for i, b := range bindings {
		before := c.enter()
		label, fields := c.shape(b.Value)
		slots := c.loadAll(fields)
		c.op(bytecode.Fill, c.variables[b.Var].slot, int(label), len(slots))
		c.words(slots...)
		c.leave(before)
		size := max(1+len(slots), graph.RedexWords)
		c.out.Code[sizes[i]], c.allocation = int32(size), c.allocation+size
	}
	c.inCycle = false
}

// isRecursive reports whether a binding mentions itself or a later one.
func isRecursive(bindings []core.Binding) (found bool) {
	later := make(map[*core.Var]bool, len(bindings))
	for _, b := range slices.Backward(bindings) {
		later[b.Var] = true
		core.Walk(b.Value, func(part core.Expr) bool {
			v, _ := part.(*core.Var)
			found = found || v != nil && later[v]
			return !found
		})
	}
	return found
}

func (c *coder) free(variables []*core.Var) {
	for _, v := range variables {
		c.variables[v] = c.newVariable()
	}
}

func (c *coder) newVariable() operand {
	c.op(bytecode.Free, c.top)
	c.allocation += graph.RedexWords
	return c.result(c.top)
}
