package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// raiseArities splits each function that only builds a closure, as monadic actions and
// parsers do, into an alias and a worker that takes the closure's arguments too:
//
//	f x = bind (g x) k      becomes      f x = f' x;  f' x s = bind (g x) k s
//
// Now "g x" is evaluated at each application of "f x", where it was evaluated once for
// all of them. So it has to be deterministic and cheap.
//
// Where the result of a call is applied at once, the simplifier needs no such proof.
func (o *optimizer) raiseArities(g *callGraph) *callGraph {
	if o.showsFunctions {
		return g
	}
	var changed []*core.Func
	builders := closureBuilders(g)
	for i, f := range g.funcs {
		if !builders[i] || f == g.goal || isAlias(f.Body) {
			continue
		}
		body := f.Body
		for is[*core.Let](body) {
			body = body.(*core.Let).Body
		}
		closure, ok := body.(*core.Partial)
		if !ok {
			continue
		}
		more := core.NewVars(len(g.function(closure.Func).Params)-len(closure.Args), "a")
		worker := o.derive(f, slices.Concat(f.Params, more), &core.Apply{Fun: f.Body, Args: core.AsExprs(more)})
		f.Params = core.NewVars(len(f.Params), "x")
		f.Body = &core.Partial{Func: worker.Name, Args: core.AsExprs(f.Params)}
		changed = append(changed, f, worker)
	}
	return g.relink(changed)
}

// closureBuilders finds the functions that return a closure after a few deterministic
// steps, and suspend in it only more calls of that kind.
func closureBuilders(g *callGraph) []bool {
	builders := make([]bool, len(g.funcs))
	needs := make([][]int, len(g.funcs)) // the functions that are builders only if this one is
	for i, f := range g.funcs {
		b := &builderCheck{graph: g}
		builders[i] = b.result(f.Body) && b.closures > 0
		for _, callee := range b.calls {
			needs[callee] = append(needs[callee], i)
		}
	}
	var strike func(int)
	strike = func(i int) {
		for _, caller := range needs[i] {
			if builders[caller] {
				builders[caller] = false
				strike(caller)
			}
		}
	}
	for i := range builders {
		if !builders[i] {
			strike(i)
		}
	}
	return builders
}

// A builderCheck looks at the body of one function for closureBuilders.
type builderCheck struct {
	graph    *callGraph
	closures int   // how many results are closures
	calls    []int // the functions that have to be builders too
}

// result checks what is evaluated to return a closure. It must not loop.
func (b *builderCheck) result(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Var, *core.Fail:
		return true
	case *core.Partial:
		b.closures++
		return b.suspended(e)
	case *core.Call:
		b.closures++
		return is[*core.Partial](b.graph.function(e.Func).Body) && b.suspended(e)
	case *core.Let:
		return !slices.ContainsFunc(e.Bindings, func(x core.Binding) bool { return !b.suspended(x.Value) }) && b.result(e.Body)
	case *core.Case:
		return !costly(e.Scrutinee) && b.suspended(e.Scrutinee) && (e.Default == nil || b.result(e.Default)) &&
			!slices.ContainsFunc(e.Branches, func(x core.Branch) bool { return !b.result(x.Body) })
	}
	return false
}

// suspended checks an expression that the closure holds.
func (b *builderCheck) suspended(e core.Expr) bool {
	return !contains(e, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Call:
			b.calls = append(b.calls, b.graph.index[e.Func])
		case *core.Prim:
			return !core.LookupPrimitive(e.Name).Strict || multiplies(e)
		case *core.Apply, *core.Choice, *core.Free:
			return true
		}
		return false
	})
}

// multiplies reports whether p takes a product or a quotient of two integers that may both be long.
func multiplies(p *core.Prim) bool {
	switch p.Name {
	case "primIntMul", "primIntDiv", "primIntMod", "primIntQuot", "primIntRem":
		return !slices.ContainsFunc(p.Args, is[*core.Int])
	}
	return false
}
