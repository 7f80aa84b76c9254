package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// A preamble is what to evaluate before an expression: a list of cases that each have
// one alternative, yet to be filled in.
type preamble []*core.Case

// evaluate adds a case that evaluates e, and returns the variable for its value.
func (p *preamble) evaluate(e core.Expr) *core.Var {
	v := &core.Var{Name: "v"}
	*p = append(*p, &core.Case{Scrutinee: e, Binder: v})
	return v
}

// around nests the cases, with body in the last.
func (p *preamble) around(body core.Expr) core.Expr {
	for _, c := range slices.Backward(*p) {
		if len(c.Branches) > 0 {
			c.Branches[0].Body = body
		} else {
			c.Default = body
		}
		body = c
	}
	return body
}

// binds reports whether e is the variable for what p evaluates last.
func (p *preamble) binds(e core.Expr) bool { return len(*p) > 0 && (*p)[len(*p)-1].Binder == e }
