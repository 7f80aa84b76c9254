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
	bind := func(vars ...*core.Var) {
		for _, v := range vars {
			seen[v] = true
		}
	}
	core.Walk(e, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Var:
			if !seen[e] {
				seen[e], free = true, append(free, e)
			}
		case *core.Let:
			for _, b := range e.Bindings {
				bind(b.Var)
			}
		case *core.Free:
			bind(e.Vars...)
		case *core.Join:
			bind(e.Params...)
		case *core.Case:
			bind(e.Binder)
			for _, b := range e.Branches {
				bind(b.Fields...)
			}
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
