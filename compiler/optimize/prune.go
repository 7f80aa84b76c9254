package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// pruneParameters removes the parameters that a function does not use, or only passes
// on for others that are not used. A function that is partially applied keeps those
// that a partial application lacks, since its callers are not known, and the others if it may be shown.
func (o *optimizer) pruneParameters(g *callGraph) *callGraph {
	needed := neededVariables(g, o.showsFunctions)
	loses := make([]bool, len(g.funcs))
	for i, f := range g.funcs {
		loses[i] = slices.ContainsFunc(f.Params, func(v *core.Var) bool { return !needed[v] })
	}
	var changed []*core.Func
	for i, f := range g.funcs {
		if slices.ContainsFunc(g.callees[i], func(callee int) bool { return loses[callee] }) {
			dropArguments(g, f.Body, needed)
			changed = append(changed, f)
		}
	}
	for i, f := range g.funcs {
		if loses[i] {
			dropParameters(f, needed)
		}
	}
	return g.relink(changed)
}

func dropParameters(f *core.Func, needed map[*core.Var]bool) {
	for i, param := range slices.Backward(f.Params) {
		if !needed[param] && i < f.Dicts {
			f.Dicts--
		}
		if !needed[param] && i < f.Hidden {
			f.Hidden--
		}
	}
	f.Params = neededOf(f.Params, f, needed)
}

// dropArguments changes body in place.
func dropArguments(g *callGraph, body core.Expr, needed map[*core.Var]bool) {
	core.Walk(body, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Call:
			e.Args = neededOf(e.Args, g.function(e.Func), needed)
		case *core.Partial:
			e.Args = neededOf(e.Args, g.function(e.Func), needed)
		}
		return true
	})
}

// neededOf takes a list with an element for each of the first parameters of f, and returns those for the needed ones.
func neededOf[T core.Expr](list []T, f *core.Func, needed map[*core.Var]bool) []T {
	kept := make([]T, 0, len(list))
	for i, element := range list {
		if needed[f.Params[i]] {
			kept = append(kept, element)
		}
	}
	return kept
}

// neededVariables returns those that occur outside the arguments for parameters that are not needed.
func neededVariables(g *callGraph, shown bool) map[*core.Var]bool {
	needed := make(map[*core.Var]bool, g.size/4)
	passed := map[*core.Var][]core.Expr{} // the arguments that count once a parameter is needed
	var scan func(core.Expr) bool
	need := func(v *core.Var) {
		if !needed[v] {
			needed[v] = true
			for _, arg := range passed[v] {
				core.Walk(arg, scan)
			}
		}
	}
	pass := func(name string, args []core.Expr) {
		for i, param := range g.function(name).Params {
			switch {
			case i >= len(args):
				need(param)
			case needed[param]:
				core.Walk(args[i], scan)
			default:
				passed[param] = append(passed[param], args[i])
			}
		}
	}
	scan = func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Var:
			need(e)
		case *core.Call:
			pass(e.Func, e.Args)
			return false
		case *core.Partial:
			if shown {
				pass(e.Func, nil)
				return true
			}
			pass(e.Func, e.Args)
			return false
		}
		return true
	}
	for _, f := range g.funcs {
		core.Walk(f.Body, scan)
	}
	return needed
}
