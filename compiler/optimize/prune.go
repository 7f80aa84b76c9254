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
	keep := func(name string, args []core.Expr) []core.Expr {
		params := g.function(name).Params[:len(args)]
		if !slices.ContainsFunc(params, func(v *core.Var) bool { return !needed[v] }) {
			return args
		}
		kept := args[:0:0]
		for i, arg := range args {
			if needed[params[i]] {
				kept = append(kept, arg)
			}
		}
		return kept
	}
	for _, f := range g.funcs {
		core.Walk(f.Body, func(e core.Expr) bool {
			switch e := e.(type) {
			case *core.Call:
				e.Args = keep(e.Func, e.Args)
			case *core.Partial:
				e.Args = keep(e.Func, e.Args)
			}
			return true
		})
	}
	for _, f := range g.funcs {
		var params []*core.Var
		dicts, hidden := f.Dicts, f.Hidden
		for i, param := range f.Params {
			if needed[param] {
				params = append(params, param)
				continue
			}
			if i < dicts {
				f.Dicts--
			}
			if i < hidden {
				f.Hidden--
			}
		}
		f.Params = params
	}
	return g.relink()
}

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
