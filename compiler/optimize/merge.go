package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

const (
	maxProofSteps = 400 // for one choice
	maxCopiedSide = 300 // nodes of a left side that is kept for variables that are not known
)

// isKnown is a primitive that evaluates nothing, and tells whether its argument is a head normal form and no variable.
const isKnown = "primIsKnown"

// A merger rewrites the left side of one choice.
type merger struct {
	*prover
	right     core.Expr
	onFail    *core.Label  // goes on with right
	onUnknown *core.Label  // makes the choice after all; nil unless the merge is guarded
	made      []*core.Case // the tests that have no guard
}

// merge returns an expression that does without the choice, or nil, and the tests that decide in its place.
// A guarded merge does so only for variables that are known already, and else makes the choice. Its two
// copies of the left side bind the same variables until the next round.
func merge(g *callGraph, choice *core.Choice, guarded bool) (core.Expr, []*core.Case) {
	switch {
	case is[*core.Fail](choice.Left):
		return choice.Right, nil
	case is[*core.Fail](choice.Right):
		return choice.Left, nil
	}
	m := &merger{prover: newProver(g, maxProofSteps), right: choice.Right, onFail: &core.Label{Name: "next"}}
	if guarded {
		m.onUnknown = &core.Label{Name: "unknown"}
	}
	body := m.tests(choice.Left, nil)
	if body == nil || is[*core.Jump](body) || guarded && exceeds(choice.Left, maxCopiedSide) {
		return nil, nil
	}
	if guarded {
		both := &core.Choice{Left: choice.Left, Right: &core.Jump{Label: m.onFail}, Span: choice.Span}
		body = &core.Join{Label: m.onUnknown, Target: both, Body: body}
	}
	return &core.Join{Label: m.onFail, Target: choice.Right, Body: body}, m.made
}

// tests rewrites a part of the left side that is reached when known holds, or returns nil.
func (m *merger) tests(e core.Expr, known *knowledge) core.Expr {
	if known != nil && m.failsWithout(m.right, "", known) {
		return e
	}
	switch e := e.(type) {
	case *core.Fail:
		return &core.Jump{Label: m.onFail}
	case *core.Let:
		if body := m.tests(e.Body, known); body != nil {
			return &core.Let{Bindings: e.Bindings, Body: body}
		}
	case *core.Join:
		if body := m.tests(e.Body, known); body != nil {
			return &core.Join{Label: e.Label, Params: e.Params, Target: e.Target, Body: body}
		}
	case *core.Case:
		return m.test(e, known)
	}
	return nil
}

func (m *merger) test(c *core.Case, known *knowledge) core.Expr {
	subject := m.term(c.Scrutinee)
	if subject == nil || !m.neededByRight(subject, known) {
		return nil
	}
	out := *c
	out.Branches = slices.Clone(c.Branches)
	if !exhaustive(c) {
		out.Default = &core.Fail{}
	}
	for i, b := range c.Branches {
		if out.Branches[i].Body = m.tests(b.Body, m.assume(c, subject, i, known)); out.Branches[i].Body == nil {
			return nil
		}
	}
	if out.Default != nil {
		if out.Default = m.tests(out.Default, m.assume(c, subject, len(c.Branches), known)); out.Default == nil {
			return nil
		}
	}
	if m.onUnknown != nil {
		return m.ifKnown(subject, known, &out)
	}
	m.made = append(m.made, &out)
	return &out
}

// neededByRight reports whether evaluating t can take no value from the right side.
func (m *merger) neededByRight(t *term, known *knowledge) bool {
	if isValue(t.expr) || known.evaluated(t.key) || m.failsWithout(m.right, t.key, known) {
		return true
	}
	p, ok := t.expr.(*core.Prim)
	return ok && p.Total() && !slices.ContainsFunc(t.operands, func(t *term) bool { return !m.neededByRight(t, known) })
}

// ifKnown guards a test against the variables in t that are not known. It returns nil if t has a call.
func (m *merger) ifKnown(t *term, known *knowledge, test core.Expr) core.Expr {
	switch {
	case test == nil, isValue(t.expr), known.evaluated(t.key):
		return test
	case is[*core.Call](t.expr):
		return nil
	case is[*core.Var](t.expr):
		return &core.Case{
			Scrutinee: &core.Prim{Name: isKnown, Args: []core.Expr{t.expr}},
			Branches:  []core.Branch{{Con: core.True, Body: test}, {Con: core.False, Body: &core.Jump{Label: m.onUnknown}}},
		}
	}
	for _, operand := range slices.Backward(t.operands) {
		test = m.ifKnown(operand, known, test)
	}
	return test
}
