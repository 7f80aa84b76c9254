package emit

import (
	"cmp"
	"fmt"
	"slices"

	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

func (e *emitter) newSymbol(symbol graph.Symbol) int {
	e.mostArgs = max(e.mostArgs, symbol.Fields)
	e.out.Symbols = push(e.out.Symbols, symbol)
	return len(e.out.Symbols) - 1
}

// constructor returns a constructor's symbol.
func (e *emitter) constructor(c *core.Constructor) int {
	first, known := e.types[c.Type.Name]
	if !known {
		first = len(e.out.Symbols)
		e.types[c.Type.Name] = first
		for _, sibling := range c.Type.Constructors {
			e.newSymbol(graph.Symbol{
				Name: sibling.Name, Fields: sibling.Arity, Index: sibling.Index, Family: len(c.Type.Constructors),
			})
		}
	}
	return first + c.Index
}

func (e *emitter) label(c *core.Constructor) graph.Header {
	return graph.Label(graph.Constructor, e.constructor(c))
}

// function returns a function of the program, with a symbol for each number of arguments.
func (e *emitter) function(name string) *function {
	f := e.functions[name]
	if f == nil {
		source := e.funcs[name]
		redex := e.redexSymbol(source) // first, as it may number constructors, and the function's must be consecutive
		for held := range source.Params {
			e.newSymbol(graph.Symbol{Name: source.Display, Fields: held, Hidden: source.Hidden})
		}
		f = e.enqueue(source, redex)
		f.partial, e.functions[name] = true, f
	}
	return f
}

// add queues a function for compilation.
func (e *emitter) add(source *core.Func) *function { return e.enqueue(source, e.redexSymbol(source)) }

func (e *emitter) enqueue(source *core.Func, redex graph.Symbol) *function {
	f := &function{source: source, redex: e.newSymbol(redex)}
	e.queue = push(e.queue, f)
	return f
}

func (e *emitter) redexSymbol(source *core.Func) graph.Symbol {
	symbol := graph.Symbol{Name: source.Display, Fields: len(source.Params), Hidden: source.Hidden}
	if con, field, ok := selection(source.Body); ok && len(source.Params) == 1 && !e.out.Explain {
		symbol.Selector = source.Body.(*core.Case).Scrutinee == source.Params[0]
		symbol.Selects, symbol.Field = e.label(con), field
	}
	return symbol
}

// selection recognises an expression that takes a field out of a variable.
func selection(expr core.Expr) (con *core.Constructor, field int, ok bool) {
	c, isCase := expr.(*core.Case)
	if !isCase || len(c.Branches) != 1 {
		return nil, 0, false
	}
	_, ofVariable := c.Scrutinee.(*core.Var)
	result, _ := c.Branches[0].Body.(*core.Var)
	field = slices.Index(c.Branches[0].Fields, result)
	return c.Branches[0].Con, field, ofVariable && result != nil && field >= 0
}

// builtin returns a function whose code is written here.
func (e *emitter) builtin(name, display string, arity int, generate func(*coder)) *function {
	f := e.functions[name]
	if f == nil {
		source := &core.Func{Name: name, Display: display, Role: core.Generated, Library: true, Params: core.NewVars(arity, "")}
		f = e.add(source)
		f.generate, e.functions[name] = generate, f
	}
	return f
}

// shortcuts are instructions that do the common case of a primitive.
var shortcuts = map[string]bytecode.Op{"primReadIORef": bytecode.ReadCell, "primWriteIORef": bytecode.WriteCell}

// primitive returns the function that does a primitive on its arguments.
func (e *emitter) primitive(name string, arity int) *function {
	return e.primitiveAt("primitive "+name, name, arity, bytecode.Site{})
}

// primitiveAt is primitive with a site. If that says so, the function takes its place as a last argument.
func (e *emitter) primitiveAt(key, name string, arity int, site bytecode.Site) *function {
	params := arity
	if site.Passed {
		params++
	}
	site.Operation = cmp.Or(site.Operation, OperationName(name))
	return e.builtin(key, OperationName(name), params, func(c *coder) {
		if op, ok := shortcuts[name]; ok {
			c.op(op)
		}
		if name == "primUnify" && !c.out.Explain { // S does this faster than the primitive
			c.op(bytecode.Eval, 0)
			c.op(bytecode.Eval, bytecode.SlotSize)
		}
		for range bytecode.ScratchSlots {
			c.newSlot()
		}
		scratch := arity * bytecode.SlotSize
		if site.Passed {
			site.Slot = c.top - bytecode.SlotSize
			c.op(bytecode.Move, site.Slot, scratch)
		}
		for i := range bytecode.ScratchSlots {
			c.op(bytecode.Const, scratch+i*bytecode.SlotSize, int(graph.None))
		}
		c.site(site)
		c.op(bytecode.Primitive, len(e.out.Primitives))
		c.op(bytecode.Return, 0)
		e.out.Primitives = append(e.out.Primitives, bytecode.External{Name: name, Arity: arity})
	})
}

// declareRuntime adds what the machine relies on, starting with the symbols that package graph numbers.
func (e *emitter) declareRuntime() {
	for _, c := range []*core.Constructor{core.False, core.Nil, core.Unit, core.IOResult} {
		e.constructor(c)
	}
	e.nullary = map[int]graph.Ref{
		graph.FalseSymbol: graph.False, graph.TrueSymbol: graph.True, graph.NilSymbol: graph.Nil, graph.UnitSymbol: graph.Unit,
	}
	runtime := &e.out.Runtime
	e.builtin("continue", "continue", 0, func(c *coder) {
		c.top, runtime.Continue = bytecode.ContinueSlots*bytecode.SlotSize, c.address()
		c.op(bytecode.Continue)
	})
	for n := 1; n <= bytecode.MaxApply; n++ {
		runtime.Apply[n] = e.builtin(fmt.Sprint("apply ", n), "apply", 1+n, func(c *coder) {
			c.site(bytecode.Site{Operation: applying})
			c.op(bytecode.ApplyAny, n)
		}).redex
	}
	for n := 2; n <= bytecode.MaxTuple; n++ {
		runtime.Tuples[n] = e.constructor(core.Tuple(n))
	}
	runtime.Matched = e.builtin("matched", "id", 1, func(c *coder) { c.op(bytecode.Return, 0) }).redex
	for _, builtin := range runtime.Builtins() {
		*builtin.Symbol = e.primitive(builtin.Name, builtin.Arity).redex
	}
}
