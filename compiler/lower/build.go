package lower

import (
	"fmt"

	"pulltab/compiler/core"
	"pulltab/parser/source"
)

// This file builds small pieces of core.

func unit() core.Expr { return &core.Con{Con: core.Unit} }

// tuple returns a tuple of the items, or the item if there is only one.
func tuple(items []core.Expr) core.Expr {
	if len(items) == 1 {
		return items[0]
	}
	return &core.Con{Con: core.Tuple(len(items)), Args: items}
}

func cons(head, tail core.Expr) core.Expr {
	return &core.Con{Con: core.Cons, Args: []core.Expr{head, tail}}
}

func newVars(prefix string, n int) []*core.Var {
	vars := make([]*core.Var, n)
	for i := range vars {
		vars[i] = &core.Var{Name: fmt.Sprint(prefix, i+1)}
	}
	return vars
}

func applyTo(fun core.Expr, args ...core.Expr) core.Expr {
	if len(args) == 0 {
		return fun
	}
	return &core.Apply{Fun: fun, Args: args}
}

func let(bindings []core.Binding, body core.Expr) core.Expr {
	if len(bindings) == 0 {
		return body
	}
	return &core.Let{Bindings: bindings, Body: body}
}

func withFree(vars []*core.Var, body core.Expr) core.Expr {
	if len(vars) == 0 {
		return body
	}
	return &core.Free{Vars: vars, Body: body}
}

// selectField takes field i out of a term. The collector recognises this shape, and
// drops the other fields as soon as the term is evaluated.
func selectField(of core.Expr, con *core.Constructor, i int, span source.Span) *core.Case {
	fields := newVars("x", con.Arity)
	return &core.Case{
		Scrutinee: of, Flexible: true, Span: span,
		Branches: []core.Branch{{Con: con, Fields: fields, Body: fields[i]}},
	}
}

// require goes on with body if the condition is True, or can be narrowed to it.
func require(condition, body core.Expr, span source.Span) core.Expr {
	return &core.Case{
		Scrutinee: condition, Flexible: true, Span: span,
		Branches: []core.Branch{{Con: core.True, Body: body}},
	}
}

func unify(left, right core.Expr, span source.Span) core.Expr {
	return &core.Prim{Name: "primUnify", Args: []core.Expr{left, right}, Span: span}
}

func ifThenElse(condition, then, otherwise core.Expr, span source.Span) *core.Case {
	return &core.Case{
		Scrutinee: condition, Span: span,
		Branches: []core.Branch{{Con: core.True, Body: then}, {Con: core.False, Body: otherwise}},
	}
}

// A callee is a core function, with the number of all its parameters.
type callee struct {
	name  string
	arity int
}

// with applies the function to any number of arguments.
func (c callee) with(args []core.Expr, span source.Span) core.Expr {
	if len(args) < c.arity {
		return &core.Partial{Func: c.name, Args: args, Span: span}
	}
	return applyTo(&core.Call{Func: c.name, Args: args[:c.arity:c.arity], Span: span}, args[c.arity:]...)
}
