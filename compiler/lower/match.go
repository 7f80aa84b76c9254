package lower

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// A definition says whose rules are being lowered.
type definition struct {
	name   string // "" unless it is a function's
	marked []bool // which arguments the signature calls Plural; may be short
	span   source.Span
}

// rules builds the definitional tree of a function's or a lambda's rules.
func (l *lowerer) rules(d definition, params []*core.Var, rules []*tree.Rule, result func(tree.Expr) core.Expr) core.Expr {
	subjects, samples := l.sampleArguments(d, params, rules)
	rows := make([]*row, len(rules))
	for i, rule := range rules {
		rows[i] = l.newRow(subjects, rule.Patterns, rule.Span, func(*fallback) core.Expr {
			return l.withRuleMark(d, rule, l.withPluralVars(d, params, rule, func() core.Expr { return l.guarded(rule, nil, true, result) }))
		})
	}
	return l.bindSubjects(samples, l.matchAll(subjects, rows, d.span))
}

// matchOne matches a single pattern as a function would.
func (l *lowerer) matchOne(subject *core.Var, p tree.Pattern, body func() core.Expr) core.Expr {
	subjects := []*core.Var{subject}
	r := l.newRow(subjects, []tree.Pattern{p}, p.Place(), func(*fallback) core.Expr { return body() })
	return l.matchAll(subjects, []*row{r}, p.Place())
}

// matchAll applies every row that matches. The subjects are all that the rows may test, from left to
// right. It branches on the leftmost one that all rows test: an inductive position. If there is none, it
// chooses between the rows that test the leftmost subject that any does, and the other rows. So
// values come in the order that PAKCS gives them, which need not be that of the rules.
func (l *lowerer) matchAll(subjects []*core.Var, rows []*row, span source.Span) core.Expr {
	if len(rows) == 0 {
		return &core.Fail{Reason: core.NoMatch, Span: span}
	}
	first := rows[0]
	if len(rows) == 1 && len(first.tests) == 0 {
		return l.leaf(first, nil)
	}
	if len(rows) == 1 && first.tests[0].overloaded != nil {
		// Unification narrows a variable to an overloaded literal, as a case does to a primitive one.
		t := first.takeTest()
		return require(unify(t.subject, l.literal(t.overloaded), t.overloaded.Span), l.matchAll(subjects, rows, span), span)
	}
	for len(subjects) > 0 && !slices.ContainsFunc(rows, func(r *row) bool { return r.testOf(subjects[0]) >= 0 }) {
		subjects = subjects[1:]
	}
	for i, subject := range subjects {
		if rowsTesting(subject, rows) == len(rows) {
			c := l.branch(subject, rows, span, func(fields []*core.Var, rows []*row) core.Expr {
				return l.matchAll(slices.Concat(subjects[:i], fields, subjects[i+1:]), rows, span)
			})
			c.Flexible = true
			return c
		}
	}
	testing, others := rows[:1], rows[1:]
	if len(subjects) > 0 {
		testing, others = partition(rows, subjects[0])
	}
	return &core.Choice{Left: l.matchAll(subjects, testing, span), Right: l.matchAll(subjects, others, span), Span: span}
}

// partition separates the rows that test the head of subject from the others.
func partition(rows []*row, subject *core.Var) (testing, others []*row) {
	for _, r := range rows {
		if r.testOf(subject) >= 0 {
			testing = append(testing, r)
		} else {
			others = append(others, r)
		}
	}
	return testing, others
}

// A fallback is where matching goes on when some rows have failed.
type fallback struct {
	label *core.Label
	jumps int
}

func (f *fallback) jump() core.Expr {
	f.jumps++
	return &core.Jump{Label: f.label}
}

// matchFirst applies the first row that matches and whose guard holds, or else goes on
// with next, if there is one. The first rows that test one subject share a case. The others
// are a join, so that no row is copied.
func (l *lowerer) matchFirst(rows []*row, next *fallback, span source.Span) core.Expr {
	first, n := rows[0], 1
	if len(first.tests) > 0 && first.tests[0].overloaded == nil {
		n = rowsTesting(first.tests[0].subject, rows)
	}
	if n < len(rows) {
		others := &fallback{label: &core.Label{Name: "next"}}
		body := l.matchFirst(rows[:n], others, span)
		if others.jumps == 0 {
			return body
		}
		target := l.matchFirst(rows[n:], next, span)
		if c, ok := body.(*core.Case); ok && others.jumps == 1 {
			if jump, ok := c.Default.(*core.Jump); ok && jump.Label == others.label {
				c.Default = target
				return c
			}
		}
		return &core.Join{Label: others.label, Target: target, Body: body}
	}
	if len(first.tests) == 0 {
		return l.leaf(first, next)
	}
	t := first.tests[0]
	if t.overloaded != nil {
		first.takeTest()
		equal := l.preludeMethod("==", t.overloaded.Equal, t.overloaded.Span, t.subject, l.literal(t.overloaded))
		if next == nil {
			return ifThenElse(equal, l.matchFirst(rows, nil, span), &core.Fail{Reason: core.NoMatch, Span: span}, span)
		}
		return ifThenElse(equal, l.matchFirst(rows, next, span), next.jump(), span)
	}
	c := l.branch(t.subject, rows, span, func(_ []*core.Var, rows []*row) core.Expr { return l.matchFirst(rows, next, span) })
	c.Flexible = l.derived // see package derive
	if next != nil && (t.head.con == nil || len(c.Branches) < len(t.head.con.Type.Constructors)) {
		c.Default = next.jump()
	}
	return c
}

// rowsTesting counts the rows at the start that test the head of subject.
func rowsTesting(subject *core.Var, rows []*row) int {
	n := 0
	for n < len(rows) && rows[n].testOf(subject) >= 0 {
		n++
	}
	return n
}

// branch builds a case on a subject that all rows test, with a branch for each head in
// the order of the rows. A branch's body is rest of its fields and of the rows that ask for its head.
func (l *lowerer) branch(subject *core.Var, rows []*row, span source.Span, rest func([]*core.Var, []*row) core.Expr) *core.Case {
	c := &core.Case{Scrutinee: subject, Span: span}
	var groups [][]*row
	index := map[head]int{}
	for _, r := range rows {
		at := r.testOf(subject)
		t := r.tests[at]
		i, seen := index[t.head]
		if !seen {
			i, index[t.head] = len(groups), len(groups)
			groups, c.Branches = append(groups, nil), append(c.Branches, l.branchFor(t))
		}
		r.tests = slices.Replace(r.tests, at, at+1, l.absorb(r, c.Branches[i].Fields, t.args)...)
		groups[i] = append(groups[i], r)
	}
	for i, group := range groups {
		c.Branches[i].Body = rest(c.Branches[i].Fields, group)
	}
	return c
}

func (l *lowerer) branchFor(t test) core.Branch {
	if t.head.con == nil {
		return core.Branch{Literal: t.literal}
	}
	fields := parameters([]*tree.Rule{{Patterns: t.args}}, len(t.args))
	return core.Branch{Con: l.constructor(t.head.con), Fields: fields}
}
