package optimize

import (
	"pulltab/compiler/core"
	"pulltab/parser/source"
)

// An env says what the variables and labels of an input expression stand for.
// One that it does not know is part of the output already.
type env struct {
	*usage
	values []closure // by the numbers of the variables
	joins  map[*core.Label]joinPoint
	depth  int         // how many inlined calls are around the expression
	place  source.Span // of the inlined call, for the parts that have none of their own
}

// A closure is an input expression that waits to be simplified where it is used,
// or, without an env, an output atom.
type closure struct {
	expr core.Expr
	env  *env
}

func newEnv(u *usage, depth int) *env {
	return &env{usage: u, values: make([]closure, len(u.vars)), depth: depth}
}

// value returns what v stands for. For a variable of the output, that has no expr.
func (e *env) value(v *core.Var) closure {
	if i := e.number(v); i >= 0 {
		return e.values[i]
	}
	return closure{}
}

// set makes v stand for c. It does nothing for nil, or for a variable that does not occur.
func (e *env) set(v *core.Var, c closure) {
	if i := e.number(v); i >= 0 {
		e.values[i] = c
	}
}

// rename binds input variables to new output variables.
func (e *env) rename(vars []*core.Var) []*core.Var {
	renamed, room := make([]*core.Var, len(vars)), make([]core.Var, len(vars))
	for i, v := range vars {
		room[i].Name, renamed[i] = v.Name, &room[i]
		e.set(v, closure{expr: renamed[i]})
	}
	return renamed
}

// close pairs an input expression with e. The result is never an input variable.
func (e *env) close(expr core.Expr) closure {
	if v, ok := expr.(*core.Var); ok {
		if c := e.value(v); c.expr != nil {
			return c
		}
		return closure{expr: v}
	}
	return closure{expr, e}
}

func (e *env) closeAll(exprs []core.Expr) []closure {
	closures := make([]closure, len(exprs))
	for i, expr := range exprs {
		closures[i] = e.close(expr)
	}
	return closures
}

func atoms(exprs []core.Expr) []closure {
	closures := make([]closure, len(exprs))
	for i, expr := range exprs {
		closures[i].expr = expr
	}
	return closures
}
