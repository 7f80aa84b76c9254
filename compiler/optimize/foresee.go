package optimize

import (
	"maps"
	"slices"

	"pulltab/compiler/core"
)

// mostForeseenNodes bounds the tests that are copied from one side of a choice.
const mostForeseenNodes = 48

// foreseeFailures puts a copy of each side's first tests before a choice. They run only on variables that are known
// already, so they evaluate nothing and split nothing. If a side fails there, the other goes on without a choice:
//
//	(if x == y then a else failed) ? b   becomes   if known x && known y && x /= y then b else (...) ? b
//
// It comes last, as the simplifier would take the tests of the sides to be done.
func foreseeFailures(g *callGraph) *callGraph {
	if !g.whole.any(chooses) {
		return g
	}
	kept := observedChoices(g)
	var rewrite func(core.Expr) core.Expr
	rewrite = func(in core.Expr) core.Expr {
		out := core.Map(in, rewrite)
		if choice, ok := in.(*core.Choice); ok && !kept[choice] {
			return withForesight(out.(*core.Choice))
		}
		return out
	}
	for i, f := range g.funcs {
		if g.summaries[i].traits.any(chooses) {
			f.Body = rewrite(f.Body)
		}
	}
	return g
}

func withForesight(choice *core.Choice) core.Expr {
	left, right := &core.Label{Name: "left"}, &core.Label{Name: "right"}
	var body core.Expr = &core.Choice{Left: &core.Jump{Label: left}, Right: &core.Jump{Label: right}, Span: choice.Span}
	both := body
	if body = foresee(choice.Left, right, foresee(choice.Right, left, body)); body == both {
		return choice
	}
	return &core.Join{Label: right, Target: choice.Right, Body: &core.Join{Label: left, Target: choice.Left, Body: body}}
}

// foresee returns an expression that jumps to other if a side can be seen to fail, and else goes on with rest.
func foresee(side core.Expr, other *core.Label, rest core.Expr) core.Expr {
	f := &foresight{fails: other, open: &core.Label{Name: "open"}, room: mostForeseenNodes, joins: map[*core.Label]*core.Join{}}
	if tests := f.tests(side, sight{}); tests != nil {
		return &core.Join{Label: f.open, Target: rest, Body: tests}
	}
	return rest
}

// A foresight copies the tests of one side.
type foresight struct {
	fails, open *core.Label
	room        int
	joins       map[*core.Label]*core.Join
}

// A sight says what has become of the variables on the way to a test. Others are from outside the choice, and may be unknown.
type sight map[*core.Var]sighted

type sighted struct {
	copy  *core.Var // nil for a redex that the copy does not make
	known bool
}

func (s sight) with(v, copied *core.Var, known bool) sight {
	s = maps.Clone(s)
	s[v] = sighted{copied, known}
	return s
}

func (s sight) of(v *core.Var) sighted {
	if seen, ok := s[v]; ok {
		return seen
	}
	return sighted{copy: v}
}

// tests returns nil if no failure of e can be foreseen.
func (f *foresight) tests(e core.Expr, s sight) core.Expr {
	if f.room--; f.room < 0 {
		return nil
	}
	switch e := e.(type) {
	case *core.Fail:
		return &core.Jump{Label: f.fails}
	case *core.Let:
		for _, b := range e.Bindings {
			s = s.with(b.Var, nil, false)
		}
		return f.tests(e.Body, s)
	case *core.Free:
		for _, v := range e.Vars {
			s = s.with(v, nil, false)
		}
		return f.tests(e.Body, s)
	case *core.Join:
		f.joins[e.Label] = e
		return f.tests(e.Body, s)
	case *core.Jump:
		if join := f.joins[e.Label]; join != nil && len(e.Args) == 0 {
			return f.tests(join.Target, s)
		}
	case *core.Case:
		return f.test(e, s)
	}
	return nil
}

func (f *foresight) test(c *core.Case, s sight) core.Expr {
	var unknown []*core.Var
	subject := f.operand(c.Scrutinee, s, &unknown)
	if subject == nil {
		return nil
	}
	for _, v := range unknown {
		s = s.with(v, s.of(v).copy, true)
	}
	foreseen := false
	out := copyCase(c, subject, s, func(body core.Expr, s sight) core.Expr {
		if tests := f.tests(body, s); tests != nil {
			foreseen = true
			return tests
		}
		return &core.Jump{Label: f.open}
	})
	if !foreseen {
		return nil
	}
	for _, v := range slices.Backward(unknown) {
		out = &core.Case{
			Scrutinee: &core.Prim{Name: isKnown, Args: []core.Expr{s.of(v).copy}},
			Branches:  []core.Branch{{Con: core.True, Body: out}, {Con: core.False, Body: &core.Jump{Label: f.open}}},
		}
	}
	return out
}

// operand copies an expression that has a value at once if some variables are known, and adds those to a list. Otherwise it returns nil.
func (f *foresight) operand(e core.Expr, s sight, unknown *[]*core.Var) core.Expr {
	if f.room--; f.room < 0 {
		return nil
	}
	complete := true
	part := func(e core.Expr, s sight) core.Expr {
		copied := f.operand(e, s, unknown)
		complete = complete && copied != nil
		return copied
	}
	var out core.Expr
	switch e := e.(type) {
	case *core.Var:
		seen := s.of(e)
		if seen.copy == nil {
			return nil
		} else if !seen.known && !slices.Contains(*unknown, e) {
			*unknown = append(*unknown, e)
		}
		return seen.copy
	case *core.Prim:
		if e.Total() {
			out = core.Map(e, func(arg core.Expr) core.Expr { return part(arg, s) })
		}
	case *core.Case:
		if !slices.ContainsFunc(e.Branches, func(b core.Branch) bool { return len(b.Fields) > 0 }) {
			out = copyCase(e, part(e.Scrutinee, s), s, part)
		}
	default:
		if isAtom(e) {
			return e
		}
	}
	if !complete {
		return nil
	}
	return out
}

// copyCase returns a case like c on a subject that is known, with new variables and with a branch for every value.
func copyCase(c *core.Case, subject core.Expr, s sight, branch func(core.Expr, sight) core.Expr) core.Expr {
	out := &core.Case{Scrutinee: subject, Branches: slices.Clone(c.Branches), Span: c.Span}
	if c.Binder != nil {
		out.Binder = &core.Var{Name: c.Binder.Name}
		s = s.with(c.Binder, out.Binder, true)
	}
	for i, b := range c.Branches {
		inner := s
		out.Branches[i].Fields = core.NewVars(len(b.Fields), "x")
		for n, field := range b.Fields {
			inner = inner.with(field, out.Branches[i].Fields[n], false)
		}
		out.Branches[i].Body = branch(b.Body, inner)
	}
	if c.Default != nil {
		out.Default = branch(c.Default, s)
	} else if !exhaustive(c) {
		out.Default = branch(&core.Fail{}, s)
	}
	return out
}
