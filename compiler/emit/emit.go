// Package emit turns core into bytecode. It is not a supported interface.
//
// An expression is compiled in one of three ways. Where its value is not needed yet, the
// code builds its graph (build.go): a constructor or a call with simple arguments is one node,
// and anything else becomes a function of its own, of the variables that it mentions. Where its
// head normal form is needed, the code computes that on the spot (evaluate.go). In tail position it
// also returns it, and a call is a jump (tail.go). Branches (control.go, cases.go) serve the last two alike.
package emit

import (
	"errors"
	"slices"
	"sync"

	"pulltab/compiler/core"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// Options say how to compile.
type Options struct {
	// Explain keeps calls as nodes and arguments in their frames, so that every step can be shown.
	Explain bool
}

// An emitter compiles one program.
type emitter struct {
	out          *bytecode.Program
	funcs        map[string]*core.Func
	functions    map[string]*function       // by name, those that have been referred to
	queue        []*function                // in the order of their code
	types        map[string]int             // the first symbol of each data type
	nullary      map[int]graph.Ref          // the one node of each symbol without fields
	strings      map[*core.String]graph.Ref // inlining puts one literal in many places
	shared       map[*function]int
	searches     func() bool // the program may split a task; few need to know
	hasVariables func() bool // whether it makes a free variable
	mostArgs     int
	places
}

// A function is a stretch of code, or will be.
type function struct {
	source  *core.Func
	redex   int // its symbol with all arguments
	address label
	partial bool // it has a symbol for each smaller number of arguments, just before redex
	applied bool // the code makes a partial application of it

	constants []constant   // variables of the function that it was lifted from
	generate  func(*coder) // in place of source.Body
}

// A constant is a variable whose value is known, so that it needs no slot.
type constant struct {
	variable *core.Var
	value    operand
}

func (f *function) describe() bytecode.Function {
	source := f.source
	return bytecode.Function{
		Name: source.Name, Display: source.Display, Span: source.Span, Address: f.address.address, Symbol: f.redex,
		Arity: len(source.Params), Hidden: source.Hidden, Library: source.Library, Written: source.Role == core.Written,
		Applied: f.applied,
	}
}

// Program compiles a goal and what it reaches.
func Program(p *core.Program, options Options) *bytecode.Program {
	code, _ := WithSources(p, options)
	return code
}

// WithSources is Program, and also returns the core of each of the code's Functions. That of
// an expression that became a function has Role Generated; that of the machine's own has no Body.
func WithSources(p *core.Program, options Options) (*bytecode.Program, []*core.Func) {
	e := &emitter{
		out: &bytecode.Program{
			Constants: graph.NewConstants(), Sites: make([]bytecode.Site, 1), Explain: options.Explain,
		},
		types:   map[string]int{},
		strings: map[*core.String]graph.Ref{},
		shared:  map[*function]int{},
	}
	if !options.Explain {
		p = e.settle(p)
	}
	e.funcs, e.functions = make(map[string]*core.Func, len(p.Funcs)), make(map[string]*function, len(p.Funcs))
	for _, f := range p.Funcs {
		e.funcs[f.Name] = f
	}
	e.hasVariables = sync.OnceValue(func() bool { return has[*core.Free](p) })
	e.searches = sync.OnceValue(func() bool { return has[*core.Choice](p) || e.hasVariables() })
	e.declareRuntime()
	e.out.Goal = e.function(p.Goal.Name).redex

	c := &coder{emitter: e}
	for i := 0; i < len(e.queue); i++ {
		c.compile(e.queue[i])
	}
	e.finish()
	sources := make([]*core.Func, len(e.queue))
	for i, f := range e.queue {
		sources[i] = f.source
	}
	return e.out, sources
}

// has reports whether a program has an expression of some form.
func has[Form core.Expr](p *core.Program) (found bool) {
	for _, f := range p.Funcs {
		core.Walk(f.Body, func(part core.Expr) bool {
			_, is := part.(Form)
			found = found || is
			return !found
		})
	}
	return found
}

// push is append for the long tables. It doubles their room, where append would add a quarter and so copy them five times over.
func push[T any](table []T, item T) []T {
	if len(table) == cap(table) {
		table = slices.Grow(table, len(table))
	}
	return append(table, item)
}

func (c *coder) compile(f *function) {
	out, source := c.out, f.source
	c.begin(source)
	for _, b := range f.constants {
		c.variables[b.variable] = b.value
	}
	c.place(&f.address)
	for _, param := range source.Params {
		c.variables[param] = inSlot(c.newSlot())
	}
	if f.generate != nil {
		f.generate(c)
	} else {
		c.deliver(source.Body, nil)
	}
	out.MaxAllocation = max(out.MaxAllocation, c.allocation)
}

func (e *emitter) finish() {
	out := e.out
	out.SiteAt = make([]int32, len(out.Code))
	for i, site := range slices.Backward(out.Sites) {
		if i > 0 && site.Address >= 0 {
			out.SiteAt[site.Address/bytecode.WordSize] = int32(i)
		}
	}
	out.NoteSearching()
	out.Entries = make([]bytecode.Entry, len(out.Symbols))
	for i, symbol := range out.Symbols {
		out.Entries[i].Fields = int32(symbol.Fields)
	}
	out.Functions = make([]bytecode.Function, len(e.queue))
	for i, f := range e.queue {
		out.Functions[i] = f.describe()
		arity, first := len(f.source.Params), f.redex
		if f.partial {
			first -= arity
		}
		for symbol := first; symbol <= f.redex; symbol++ {
			missing := f.redex - symbol
			out.Entries[symbol] = bytecode.Entry{
				Address: int32(f.address.address), Fields: int32(arity - missing), Missing: int32(missing),
			}
		}
	}
	if out.MaxFrame > bytecode.MaxFrame {
		out.Err = errors.New("a function of the program has too many local variables")
	} else if len(out.Symbols) > graph.MaxSymbols || len(out.Code)*bytecode.WordSize > bytecode.MaxCode {
		out.Err = errors.New("the program is too large")
	}
	// Calls and matches write, and read, a little beyond what they need.
	margin := 2*e.mostArgs + 2*bytecode.MaxApply
	out.MaxFrame += margin * bytecode.SlotSize
	out.MaxAllocation += margin
}
