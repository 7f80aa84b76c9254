package randprog

import "pulltab/compiler/core"

// setBody returns the body of a set's function. An innermost one has no set inside.
func (g *generator) setBody(s scope, innermost bool) core.Expr {
	outer, size := g.Family, 2+g.random.IntN(8)
	defer func() { g.Family, g.innermost = outer, false }()
	g.innermost = innermost
	switch {
	case g.innerLogic && g.innermost:
		// Whether a unification dies of its own failure or of the argument's depends on the
		// order of evaluation. That shows only if the set is empty, so this one never is.
		g.variables, g.unification, g.patterns = true, true, true
		vars, inner := g.declare(s, g.freeType(), g.freeType())
		return &core.Choice{Left: withFree(vars, g.constrained(intType, inner, size)), Right: integer(4)}
	case g.percent(70):
		return g.choice(intType, s, size)
	}
	return g.match(intType, s, size)
}

// observedSet applies a set function, and looks at the set in a way that ignores its order.
func (g *generator) observedSet(t typ, s scope, size int) core.Expr {
	arg, argType := g.subject(s, size)
	if g.captures && (g.variables || g.percent(50)) {
		arg, argType = integer(1), intType
	}
	innermost := g.percent(50)
	f := g.setFunction(s, argType, intType, func(s scope) core.Expr { return g.setBody(s, innermost) })
	set := prim(pick(g, "primEncapsulate", "primEncapsulate", "primEncapsulateFirst"), f, arg)
	whole := set
	// A lazy set inside may leave a choice of its argument unread, and then a value comes less
	// often. So may one in what the function captures, unless all arguments are constant.
	if !innermost || g.captures && !g.variables {
		whole = call("distinct", con(core.Nil), set)
	}
	switch {
	case t == listType:
		return call("sort", con(core.Nil), whole)
	case t == intType:
		return call(pick(g, "sum", "count"), integer(0), whole)
	case g.variables || g.captures: // an observer that stops early would leave some variables unbound, or choices open
		return prim("primIntLt", call("count", integer(0), whole), integer(2))
	case g.percent(50):
		return call("member", integer(g.random.IntN(4)), set)
	}
	return onList(set, con(core.True), func(_, _ core.Expr) core.Expr { return con(core.False) })
}

// setFunction returns the function of a set. In some families it has captured variables and expressions.
func (g *generator) setFunction(s scope, arg, result typ, body func(scope) core.Expr) core.Expr {
	var types []typ
	var captured []core.Expr
	for i := 0; g.captures && i < 3 && g.percent(75); i++ {
		e, t := g.subject(s, 4)
		types, captured = append(types, t), append(captured, e)
	}
	f := g.function(append(types, arg), result, func(_ signature, _ []*core.Var, s scope) core.Expr { return body(s) })
	return &core.Partial{Func: f.name, Args: captured}
}

// interruptedSet starts a capsule, evaluates something outside that it may have captured, and only then finishes it.
func (g *generator) interruptedSet(t typ, s scope, size int) core.Expr {
	f := g.setFunction(s, intType, intType, func(s scope) core.Expr { return g.choice(intType, s, 2+g.random.IntN(8)) })
	set, _ := g.declare(nil, listType)
	total, inner := g.declare(s, intType)
	between, _ := g.subject(s, size/2)
	body := &core.Let{
		Bindings: []core.Binding{{Var: total[0], Value: call("sum", integer(0), call("distinct", con(core.Nil), set[0]))}},
		Body:     g.expr(t, append(inner, inner[len(s)]), size),
	}
	return &core.Let{
		Bindings: []core.Binding{{Var: set[0], Value: prim("primEncapsulate", f, integer(1))}},
		Body:     &core.Case{Scrutinee: set[0], Default: &core.Case{Scrutinee: between, Default: body}},
	}
}

// setOfClosures takes functions out of a capsule, with all that they have not evaluated, and applies them.
func (g *generator) setOfClosures(_ typ, s scope, _ int) core.Expr {
	f := g.setFunction(s, intType, unaryType, func(s scope) core.Expr { return g.expr(unaryType, s, 2+g.random.IntN(6)) })
	results := call("map", &core.Partial{Func: "applyTo", Args: []core.Expr{integer(1)}}, prim("primEncapsulate", f, integer(1)))
	return call("sum", integer(0), call("distinct", con(core.Nil), results))
}
