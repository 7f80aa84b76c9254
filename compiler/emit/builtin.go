package emit

import (
	"cmp"
	"fmt"

	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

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
