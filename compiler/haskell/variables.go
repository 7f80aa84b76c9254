package haskell

import "pulltab/compiler/core"

func substitute(e core.Expr, v *core.Var, value core.Expr) core.Expr {
	return core.Rewrite(e, func(part core.Expr) core.Expr {
		if part == v {
			return value
		}
		return part
	})
}

func occurrences(e core.Expr, v *core.Var) (n int) {
	core.Walk(e, func(part core.Expr) bool {
		if part == v {
			n++
		}
		return true
	})
	return n
}

// freeVars returns the variables that e mentions and does not bind, from left to right.
func freeVars(e core.Expr) (free []*core.Var) {
	seen := map[*core.Var]bool{}
	core.Walk(e, func(e core.Expr) bool {
		core.EachBound(e, func(v *core.Var) { seen[v] = true })
		if v, ok := e.(*core.Var); ok && !seen[v] {
			seen[v], free = true, append(free, v)
		}
		return true
	})
	return free
}

// liveBindings returns those that the body needs, each after those that it needs unless they form a cycle.
func liveBindings(let *core.Let) (live []core.Binding) {
	values := map[*core.Var]core.Expr{}
	for _, b := range let.Bindings {
		values[b.Var] = b.Value
	}
	var visit func(e core.Expr)
	visit = func(e core.Expr) {
		for _, v := range freeVars(e) {
			if value := values[v]; value != nil {
				delete(values, v)
				visit(value)
				live = append(live, core.Binding{Var: v, Value: value})
			}
		}
	}
	visit(let.Body)
	return live
}
