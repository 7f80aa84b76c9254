package emit

import (
	"cmp"
	"fmt"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
	"pulltab/fair/bytecode"
	"pulltab/graph"
	"pulltab/parser/source"
)

// places say where in the user's code each instruction is that a message may be about. Package
// place works that out. Code for explanations has none, and keeps the spans of the library.
type places struct {
	operations map[source.Span]string  // what the user calls at each place
	passed     map[core.Expr]*core.Var // see place.Settled
	numbers    map[source.Span]int     // of the sites that stand for the places which are passed
}

// settle returns p with its places settled.
func (e *emitter) settle(p *core.Program) *core.Program {
	settled := place.Settle(p)
	e.places = places{settled.Operations, settled.Passed, map[source.Span]int{}}
	return settled.Program
}

// here returns the value that stands for a place at run time: the number of a site that has it.
func (e *emitter) here(span source.Span) operand {
	number, known := e.numbers[span]
	if !known {
		number = len(e.out.Sites)
		e.numbers[span], e.out.Sites = number, push(e.out.Sites, e.placed(bytecode.Site{Span: span, Address: -1, Number: number}))
	}
	return operand{constant: graph.Small(int64(number))}
}

// placed completes a site that has a span of its own with what the user calls there.
func (e *emitter) placed(site bytecode.Site) bytecode.Site {
	site.Users = !e.out.Explain && place.Known(site.Span)
	site.Operation = cmp.Or(e.operations[site.Span], site.Operation)
	return site
}

// siteOf describes the next instruction, which stands for a primitive, a case or a choice.
func (c *coder) siteOf(expr core.Expr, site bytecode.Site) {
	if v := c.passed[expr]; v != nil {
		if o := c.variables[v]; !o.isConstant() {
			site.Passed, site.Slot = true, o.slot
		} else if o.constant.IsSmall() {
			site.Span = c.out.Sites[o.constant.Small()].Span
		}
	}
	c.site(c.placed(site))
}

// primitiveFor returns the function that does a primitive for one of its uses, and the arguments for it.
func (c *coder) primitiveFor(prim *core.Prim) (*function, []operand) {
	args, arity := c.buildAll(prim.Args), len(prim.Args)
	if v := c.passed[prim]; v != nil {
		return c.primitiveAt("primitive "+prim.Name+" at", prim.Name, arity, bytecode.Site{Passed: true}), append(args, c.variables[v])
	}
	if site := c.placed(bytecode.Site{Span: prim.Span}); site.Users && place.Reports(prim.Name) {
		return c.primitiveAt(fmt.Sprint("primitive ", prim.Name, " at ", len(c.queue)), prim.Name, arity, site), args
	}
	return c.primitive(prim.Name, arity), args
}
