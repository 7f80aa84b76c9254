package emit

import (
	"slices"

	"pulltab/compiler/core"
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
