package optimize

import "pulltab/compiler/core"

// observedChoices finds the choices whose failing sides can be seen, so that they have to stay: those of a search
// tree, and those that may be made for the argument of a DET function, which goes on to its next value
// for a side that fails. It follows these back to all that they may be made of.
func observedChoices(g *callGraph) map[*core.Choice]bool {
	choices, seen := map[*core.Choice]bool{}, map[string]bool{}
	pending := observed(g)
	if len(pending) == 0 {
		return choices
	}
	sources := sourcesOfVariables(g)
	follow := func(v *core.Var) {
		pending = append(pending, sources[v]...)
		delete(sources, v)
	}
	for i := 0; i < len(pending); i++ {
		core.Walk(pending[i], func(e core.Expr) bool {
			switch e := e.(type) {
			case *core.Var:
				follow(e)
			case *core.Choice:
				choices[e] = true
			}
			if ownTraits(e).any(unbinding) {
				follow(nil)
			}
			if name := core.Callee(e); name != "" && !seen[name] {
				seen[name], pending = true, append(pending, g.function(name).Body)
			}
			return true
		})
	}
	return choices
}

// sourcesOfVariables returns the expressions that each variable may stand for, or be a part of.
// Under the nil variable is all that goes where it cannot be followed: to an unknown function, a unification or a reference.
func sourcesOfVariables(g *callGraph) map[*core.Var][]core.Expr {
	sources := map[*core.Var][]core.Expr{}
	joins := map[*core.Label][]*core.Var{}
	var anywhere *core.Var
	add := func(v *core.Var, from ...core.Expr) { sources[v] = append(sources[v], from...) }
	pass := func(params []*core.Var, args []core.Expr) {
		for i, param := range params {
			if i < len(args) {
				add(param, args[i])
			} else {
				add(param, anywhere)
			}
		}
	}
	visit := func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Call:
			pass(g.function(e.Func).Params, e.Args)
		case *core.Partial:
			pass(g.function(e.Func).Params, e.Args)
		case *core.Join:
			joins[e.Label] = e.Params
		case *core.Jump:
			pass(joins[e.Label], e.Args)
		case *core.Apply:
			add(anywhere, e.Args...)
		case *core.Free:
			pass(e.Vars, nil)
		case *core.Let:
			for _, b := range e.Bindings {
				add(b.Var, b.Value)
			}
		case *core.Case:
			if e.Binder != nil {
				add(e.Binder, e.Scrutinee)
			}
			for _, b := range e.Branches {
				for _, field := range b.Fields {
					add(field, e.Scrutinee)
				}
			}
		case *core.Prim:
			if ownTraits(e).any(impure) {
				add(anywhere, e.Args...)
			}
		}
		return true
	}
	for _, f := range g.funcs {
		core.Walk(f.Body, visit)
	}
	return sources
}

// observed returns the expressions whose choices must keep their failing sides.
func observed(g *callGraph) (found []core.Expr) {
	var defaultTest core.Expr // it goes on only for an empty set, which a failing side never gives
	visit := func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Case:
			if len(e.Branches) == 1 && e.Branches[0].Con != nil && e.Branches[0].Con.Is(core.Nil) && e.Default == nil && e.Binder == nil {
				defaultTest = e.Scrutinee
			}
		case *core.Prim:
			if e.Name == "primSearchTree" || e.Name == "primEncapsulateFirst" && e != defaultTest {
				found = append(found, e.Args[len(e.Args)-1])
			}
		}
		return true
	}
	for i, f := range g.funcs {
		if g.summaries[i].traits.any(encapsulates) {
			core.Walk(f.Body, visit)
		}
	}
	return found
}
