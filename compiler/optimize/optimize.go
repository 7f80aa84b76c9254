// Package optimize rewrites a core program into a faster one with the same values.
// It is not a supported interface.
//
// Most of the work is done by one simplifier, which runs over the program in a few
// rounds. A round starts at the goal and simplifies a function when it first meets it,
// so callees are finished before their callers decide whether to inline them, and what
// the goal does not reach costs nothing. Where a call is not inlined, it may go to an
// instance: a copy of the callee for known dictionaries, function arguments or
// constructors, for a list that another loop makes, or for more arguments than it has
// parameters. Between the rounds, passes over the whole program remove choices, raise
// arities and evaluate arguments early.
//
// Core has no lambdas, and that makes call-time choice easy to keep. An argument or a
// let-bound expression is evaluated at most once wherever it stands, so it may move to
// its only use; otherwise it gets a name, and only the name is copied. The two passes
// that do change how often something is evaluated, arity and share, ask first whether it
// is deterministic.
package optimize

import (
	"fmt"
	"io"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
)

// Options say which passes run and which are printed. The zero value runs all of them.
type Options struct {
	Skip  []string  // names of passes to leave out
	Print []string  // names of passes after which the program is written to Out
	Out   io.Writer // needed only with Print
}

// Passes returns the names of the passes, in the order in which they first run.
func Passes() []string {
	return []string{"inline", "specialize", "exclusive", "arity", "unpack", "fuse", "prune", "strict", "share", "foresee"}
}

// An optimizer holds what lasts from one round to the next.
type optimizer struct {
	Options
	constants map[string]bool // functions that the user wrote without parameters
	general   map[string]bool // functions whose dictionaries were seen to grow without end
	size      int             // how many nodes the input has
	names     int             // how many functions were made

	showsFunctions bool // see shown.go
	seesFailures   bool // some choices must keep a side that fails
}

// A program with more nodes does without the third round, which takes half the time and gains least.
const maxPolishedSize = 50_000

// Program returns the optimised program. It never changes its input.
func Program(p *core.Program, options Options) *core.Program {
	p = place.Mark(p)
	g, operations := newCallGraph(p), p.Operations
	o := &optimizer{Options: options, constants: map[string]bool{}, general: map[string]bool{}, showsFunctions: showsFunctions(p)}
	for _, f := range p.Funcs {
		if len(f.Params) == f.Dicts && f.Role != core.Dictionary {
			o.constants[f.Name] = true
		}
	}
	out := o.runPasses(g).program()
	out.Operations = operations
	return out
}

// runPasses has four rounds. The first removes dictionaries and small functions, so that the analyses see
// plain loops. The second uses what they found, the third polishes, and the last only tidies up.
func (o *optimizer) runPasses(g *callGraph) *callGraph {
	o.seesFailures = len(observed(g)) > 0
	with := features{inline: o.runs("inline"), specialize: o.runs("specialize"), saturate: o.runs("arity"), fuelPerNode: firstFuelPerNode}
	g = releaseWork(o.simplify(g, with))
	o.print(g, "inline", "specialize")

	g = o.pass("exclusive", g, o.mergeExclusiveChoices)
	g = o.pass("arity", g, o.raiseArities)
	with.usedOnce, with.closures, with.unpack = with.inline, with.specialize && !o.showsFunctions, o.runs("unpack")
	with.fuse, with.fuelPerNode = o.runs("fuse"), 1
	g = o.simplify(markUndivided(g), with)
	o.print(g, "unpack", "fuse")

	g = o.pass("prune", g, o.pruneParameters)
	if o.size <= maxPolishedSize {
		g = o.pass("strict", g, func(g *callGraph) *callGraph { return o.evaluateEarly(g, false) })
		with.fuse, with.closures = false, false
		g = o.simplify(g, with)
	}
	g = o.pass("strict", g, func(g *callGraph) *callGraph { return o.evaluateEarly(g, true) })
	if with.unpack {
		g = o.openInvariants(g)
	}
	g = o.simplify(g, features{last: true})
	g = o.pass("share", g, o.shareConstants)
	return o.pass("foresee", g, foreseeFailures)
}

func (o *optimizer) runs(pass string) bool { return !slices.Contains(o.Skip, pass) }

func (o *optimizer) pass(name string, g *callGraph, run func(*callGraph) *callGraph) *callGraph {
	if o.runs(name) {
		g = run(g)
	}
	o.print(g, name)
	return g
}

func (o *optimizer) print(g *callGraph, passes ...string) {
	for _, name := range passes {
		if slices.Contains(o.Print, name) {
			_, _ = fmt.Fprintf(o.Out, "-- after %s\n%s\n", name, g.program()) // a dump that is lost harms nothing
		}
	}
}

// derive returns a function that messages cannot tell from f, with a new name.
func (o *optimizer) derive(f *core.Func, params []*core.Var, body core.Expr) *core.Func {
	o.names++
	g := *f
	g.Name = fmt.Sprintf("%s@%d", f.Name, o.names)
	g.Params, g.Body, g.Shared = params, body, false
	return &g
}
