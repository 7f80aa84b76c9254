package randprog

import "pulltab/compiler/core"

func (g *generator) free(t typ, s scope, size int) core.Expr {
	vars, inner := g.declare(s, g.freeType())
	return &core.Free{Vars: vars, Body: g.expr(t, inner, size)}
}

func (g *generator) constrained(t typ, s scope, size int) core.Expr {
	return guarded(g.constraint(s, size), g.expr(t, s, size/2))
}

// constraint returns an expression that is True or fails.
func (g *generator) constraint(s scope, size int) core.Expr {
	if size > 2 && g.percent(35) {
		return prim("primAnd", g.constraint(s, size/2), g.constraint(s, size/2))
	}
	if g.percent(15) {
		return prim("primAnd", g.exprs(s, size, boolType, boolType)...)
	}
	left, t := g.subject(s, size/2)
	right := g.expr(t, s, size/2+1)
	if g.percent(50) {
		left, right = right, left
	}
	return prim("primUnify", left, right)
}

// functionalPattern matches a linear pattern of new variables, which binds them all.
func (g *generator) functionalPattern(t typ, s scope, size int) core.Expr {
	var vars []*core.Var
	inner := s
	hole := func(t typ) core.Expr {
		var declared []*core.Var
		declared, inner = g.declare(inner, t)
		vars = append(vars, declared...)
		return declared[0]
	}
	var pattern func(t typ, depth int) core.Expr
	pattern = func(t typ, depth int) core.Expr {
		if t == intType || depth > 0 && g.percent(75) {
			return hole(t)
		}
		if t == listType && g.percent(70) {
			return call("append", hole(t), pattern(t, depth+1))
		}
		c := g.data[t][max(g.random.IntN(len(g.data[t])), g.random.IntN(len(g.data[t])))]
		p := con(c.Constructor)
		for _, field := range c.fields {
			p.Args = append(p.Args, pattern(field, depth+1))
		}
		return p
	}
	value, valueType := g.subject(s, size/2+1)
	match := prim("primUnifyLazy", pattern(valueType, 0), value)
	return withFree(vars, guarded(match, g.expr(t, inner, size)))
}

// conjunction returns a goal of equations over integer variables, in any order. Each
// gives one variable in terms of others, and waits for them. Only the equations bind,
// so the order in which they are resumed does not matter.
func (g *generator) conjunction() core.Expr {
	var free []*core.Var
	var bindings []core.Binding
	var equations, results []core.Expr
	var s scope
	for range 2 + g.random.IntN(3) {
		value := g.expr(intType, s, 1+g.random.IntN(6))
		var vars []*core.Var
		vars, s = g.declare(s, intType)
		equation := prim("primUnify", vars[0], value)
		if g.percent(15) {
			equation = &core.Case{Scrutinee: vars[0], Flexible: true, Branches: []core.Branch{
				{Literal: integer(0), Body: con(core.True)}, {Literal: integer(1), Body: con(core.True)},
			}}
		}
		free, results = append(free, vars[0]), append(results, vars[0])
		if g.percent(95) {
			equations = append(equations, equation)
		}
		var thunks []core.Binding
		thunks, s = g.thunks(s, g.random.IntN(2))
		bindings = append(bindings, thunks...)
	}
	equations = append(equations, con(core.True))
	g.random.Shuffle(len(equations), func(i, j int) { equations[i], equations[j] = equations[j], equations[i] })
	for len(equations) > 1 {
		i := g.random.IntN(len(equations) - 1)
		equations[i] = prim("primAnd", equations[i], equations[i+1])
		equations = append(equations[:i+1], equations[i+2:]...)
	}
	results = append(results, g.expr(g.dataType(), s, 3))
	body := guarded(equations[0], con(core.Tuple(len(results)), results...))
	if len(bindings) > 0 {
		body = &core.Let{Bindings: bindings, Body: body}
	}
	return withFree(free, body)
}
