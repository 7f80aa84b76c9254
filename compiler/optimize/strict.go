package optimize

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/recursion"
)

// evaluateEarly replaces thunks by evaluation, in four situations:
//
//   - The callee, or the body of a let, would evaluate the thunk first anyway. This keeps
//     the order of everything that can be noticed, so it is right in any program.
//   - A loop evaluates the thunk before it returns, as it does an accumulator or the result of
//     its recursion, and nothing in it can fail, raise an error or search. So either both end or neither does.
//   - The same, but something can fail or raise an error. Then the thunk is only attempted, which
//     hides what goes wrong until it is needed. The last run of the pass marks those.
//   - The thunk takes a few instructions on evaluated operands, and cannot go wrong.
func (o *optimizer) evaluateEarly(g *callGraph, last bool) *callGraph {
	f := newFlow(g, searches|encapsulates|fails|raises|observes)
	s := &strictness{
		readiness:  newReadiness(f),
		speculates: !o.showsFunctions,
		attempts:   last,
		signatures: make([]demand, len(g.funcs)),
		loops:      make([]bool, len(g.funcs)),
		group:      make([]int, len(g.funcs)),
		lets:       make([]lets, len(g.funcs)),
		work:       newWorklist(g),
		joins:      map[*core.Label]joinDemand{},
	}
	if s.speculates {
		s.findReadyParameters()
	}
	for n, group := range recursion.Components(g.callees) {
		for _, i := range group {
			s.group[i] = n + 1
		}
		s.solve(group)
	}
	return g
}

// A strictness finds the demand of each function, callees first, and rewrites its body on the way.
type strictness struct {
	*readiness
	signatures []demand // of each function's body, on its parameters
	group      []int    // of each function: those that call one another have the same
	loops      []bool   // of each function: it is recursive
	speculates bool     // it may evaluate what is never needed
	attempts   bool     // it may leave attempts

	work    *worklist
	current int
	lets    []lets // of each function
	joins   map[*core.Label]joinDemand
}

// A joinDemand is the signature of a join point.
type joinDemand struct {
	demand
	params []*core.Var
}

// solve finds the signatures of functions that call one another, and rewrites them.
func (s *strictness) solve(group []int) {
	recursive := s.isRecursive(group)
	bodies := make(map[int]core.Expr, len(group))
	for _, i := range group {
		s.lets[i] = letsOf(s.funcs[i].Body)
		sinkLets(&s.funcs[i].Body, s.lets[i], s.flow)
		s.signatures[i], s.loops[i] = demand{never: true}, recursive
	}
	// improve changes a signature for what the body was found to demand, and reports whether it did.
	iterate := func(improve func(signature *demand, found demand) bool) {
		for _, i := range slices.Backward(group) { // callees tend to come first
			s.work.add(i)
		}
		for i := range s.work.all {
			var d demand
			s.current = i
			s.enterFunction(i)
			if bodies[i], d = s.expr(s.funcs[i].Body); !improve(&s.signatures[i], d) {
				continue
			}
			for _, caller := range s.callers[i] {
				if s.group[caller] == s.group[i] {
					s.work.add(caller)
				}
			}
		}
	}
	if recursive {
		iterate((*demand).narrowAlways)
		iterate((*demand).extendFirst)
	} else {
		iterate(func(signature *demand, found demand) bool {
			*signature = found
			return false
		})
	}
	// The new cases are places to sink lets into, where they may be needed first.
	for _, i := range group {
		f := s.funcs[i]
		if f.Body = bodies[i]; s.lets[i].any && contains(f.Body, is[*core.Let]) {
			s.current = i
			s.enterFunction(i)
			sinkLets(&f.Body, s.lets[i], s.flow)
			f.Body, _ = s.expr(f.Body)
		}
	}
}

// recurs reports whether e is a recursive call.
func (s *strictness) recurs(e core.Expr) bool {
	call, ok := e.(*core.Call)
	return ok && s.group[s.index[call.Func]] == s.group[s.current]
}

// expr returns a rewritten copy of e, which is about to be evaluated, and its demand.
func (s *strictness) expr(e core.Expr) (core.Expr, demand) {
	var before preamble
	var d demand
	e = withoutAttempt(e)
	switch in := e.(type) {
	case *core.Var:
		d = s.variable(in)
	case *core.Call:
		i := s.index[in.Func]
		call := &core.Call{Func: in.Func, Span: in.Span}
		may := func() liberty {
			if !s.loops[i] && !slices.ContainsFunc(in.Args, s.recurs) {
				return inOrder
			}
			return s.libertyIn(in, s.recurs(in))
		}
		call.Args, d = s.pass(in.Args, s.funcs[i].Params, s.signatures[i], may, &before)
		e, d.recurs = call, d.recurs || s.recurs(in)
	case *core.Jump:
		jump, target := &core.Jump{Label: in.Label}, s.joins[in.Label]
		jump.Args, d = s.pass(in.Args, target.params, target.demand, func() liberty { return s.libertyHere(in) }, &before)
		e = jump
	case *core.Apply:
		apply := &core.Apply{}
		apply.Fun, d = s.expr(in.Fun)
		apply.Args = s.lazyArguments(in.Args, &before)
		e, d = apply, d.interrupted()
	case *core.Prim:
		e, d = s.primitive(in, &before)
	case *core.Let:
		e, d = s.let(in, &before)
	case *core.Free:
		e, d = s.expr(in.Body)
		e, d = &core.Free{Vars: in.Vars, Body: e}, d.outside(in.Vars)
	case *core.Choice:
		left, _ := s.expr(in.Left)
		right, _ := s.expr(in.Right)
		e = &core.Choice{Left: left, Right: right, Span: in.Span}
	case *core.Case:
		e, d = s.caseOf(in)
	case *core.Join:
		join := *in
		join.Target, d = s.expr(in.Target)
		s.joins[in.Label] = joinDemand{d, in.Params}
		join.Body, d = s.expr(in.Body)
		e = &join
	case *core.Fail:
		d.never = true
	default:
		e, d = s.argument(e, &before)
	}
	return before.around(e), d
}

func (s *strictness) variable(v *core.Var) demand {
	if s.evaluated.has(v) {
		return demand{after: returning}
	}
	vars := []*core.Var{v}
	return demand{first: vars, after: returning, always: vars}
}

// argument rewrites an expression in a lazy position. The demand is that of evaluating it.
func (s *strictness) argument(e core.Expr, before *preamble) (core.Expr, demand) {
	e = withoutAttempt(e)
	if args := valueArgs(e); len(args) > 0 {
		return withArgs(e, s.lazyArguments(args, before)), demand{after: returning}
	}
	if isValue(e) {
		return e, demand{after: returning}
	}
	if !s.speculates {
		return s.expr(e)
	}
	if isThunk(e) && s.isInstant(e) {
		e, d := s.expr(e)
		return before.evaluate(e), d
	}
	if c, ok := asSelector(e); ok && exhaustive(c) && s.isInstant(c.Scrutinee) && c.Binder == nil {
		selection := *c
		selection.Branches = slices.Clone(c.Branches)
		*before = append(*before, &selection)
		return c.Branches[0].Body, demand{}
	}
	return s.expr(e)
}

func (s *strictness) arguments(in []core.Expr, before *preamble) ([]core.Expr, []demand) {
	args, demands := make([]core.Expr, len(in)), make([]demand, len(in))
	for i, arg := range in {
		args[i], demands[i] = s.argument(arg, before)
	}
	return args, demands
}

// lazyArguments is arguments for those that nothing is known to evaluate.
func (s *strictness) lazyArguments(in []core.Expr, before *preamble) []core.Expr {
	args := slices.Clone(in)
	for i, arg := range in {
		if !is[*core.Var](arg) {
			args[i], _ = s.argument(arg, before)
		}
	}
	return args
}

// pass rewrites the arguments for params, on which a body makes the demand d. It returns
// them with the demand of the whole.
func (s *strictness) pass(in []core.Expr, params []*core.Var, d demand, may func() liberty, before *preamble) ([]core.Expr, demand) {
	if len(d.first)+len(d.always) == 0 {
		return s.lazyArguments(in, before), d
	}
	args, demands := s.arguments(in, before)
	return args, s.evaluateFor(args, demands, params, d, may, nil, before)
}

// evaluateFor evaluates early those of args that d allows, in place, and returns the demand of the whole.
// It serves a call or a jump, where d is the demand on params, and a let, which also gives its body.
func (s *strictness) evaluateFor(args []core.Expr, demands []demand, params []*core.Var, d demand, may func() liberty, body core.Expr, before *preamble) demand {
	demandOf := func(v *core.Var) demand {
		if i := slices.Index(params, v); i >= 0 {
			return demands[i]
		}
		return s.variable(v)
	}
	whole := demand{after: returning}
	for _, v := range d.first {
		whole = whole.then(demandOf(v))
	}
	whole = whole.then(demand{after: d.after, never: d.never, recurs: d.recurs})
	always := d.always // of these, only the results of the recursion count, if there are any: see demand.recurs
	if deep := keep(always, func(v *core.Var) bool { return demandOf(v).recurs }); len(deep) > 0 {
		always, whole.recurs = deep, true
	}
	for _, v := range always {
		whole.always = union(whole.always, demandOf(v).always, maxAlways)
	}

	var waiting []core.Expr // variables that have to be evaluated only if a later thunk is
	for _, v := range d.first {
		i := slices.Index(params, v)
		if s.wouldRepeat(v, i, args, body) {
			break
		}
		switch {
		case i < 0:
			waiting = append(waiting, v)
		case is[*core.Var](args[i]):
			waiting = append(waiting, args[i])
		case isThunk(args[i]):
			for _, w := range waiting {
				before.evaluate(w)
			}
			args[i], waiting = before.evaluate(args[i]), nil
		}
	}
	for _, v := range always {
		i := slices.Index(params, v)
		if i < 0 || !isThunk(args[i]) {
			continue
		}
		if liberty := may(); liberty == reordering {
			args[i] = before.evaluate(args[i])
		} else if liberty == attempting && !s.recurs(args[i]) {
			args[i] = &core.Prim{Name: attempt, Args: []core.Expr{args[i]}}
		}
	}
	return whole
}

// wouldRepeat reports whether evaluating v now, or the argument i for it, may split the task
// before nodes are built that its branches can share.
func (s *strictness) wouldRepeat(v *core.Var, i int, args []core.Expr, body core.Expr) bool {
	var first core.Expr = v
	if i >= 0 {
		first = args[i]
	}
	after := s.splitAt(first)
	if after == nil || isValue(first) {
		return false
	}
	for j, arg := range args {
		if j != i && after.repeats(arg) {
			return true
		}
	}
	after.causes = append(after.causes, v)
	return body != nil && after.repeats(body)
}

func (s *strictness) let(e *core.Let, before *preamble) (core.Expr, demand) {
	out := &core.Let{Bindings: slices.Clone(e.Bindings)}
	var d demand
	if s.lets[s.current].isCyclic(e) {
		vars := make([]*core.Var, len(e.Bindings))
		for i, b := range e.Bindings {
			vars[i] = b.Var
			out.Bindings[i].Value, _ = s.argument(b.Value, before)
		}
		out.Body, d = s.expr(e.Body)
		return out, d.outside(vars)
	}
	b := e.Bindings[0]
	may := func() liberty {
		if _, selects := asSelector(b.Value); selects { // out of turn, it might hold on to the other fields
			return inOrder
		}
		return s.libertyHere(e)
	}
	values, demands := s.arguments([]core.Expr{b.Value}, before)
	if isValue(values[0]) || before.binds(values[0]) {
		defer s.evaluated.backTo(s.evaluated.mark())
		s.evaluated.add(b.Var)
	}
	out.Body, d = s.expr(e.Body)
	d = s.evaluateFor(values, demands, []*core.Var{b.Var}, d, may, e.Body, before)
	if before.binds(values[0]) {
		(*before)[len(*before)-1].Binder = b.Var
		return out.Body, d
	}
	out.Bindings[0].Value = values[0]
	return out, d
}

func (s *strictness) primitive(e *core.Prim, before *preamble) (core.Expr, demand) {
	out := &core.Prim{Name: e.Name, Span: e.Span}
	if !core.LookupPrimitive(e.Name).Strict {
		out.Args = s.lazyArguments(e.Args, before)
		return out, demand{never: e.Name == "primThrow"}
	}
	d := demand{after: returning}
	for _, in := range e.Args {
		arg, next := s.expr(in)
		out.Args, d = append(out.Args, arg), d.then(next)
		if !isValue(in) && !isArithmetic(in) && s.mayBeUnbound(in) {
			d = d.interrupted()
		}
	}
	if !e.Total() {
		d = d.interrupted()
	}
	return out, d
}

func (s *strictness) caseOf(e *core.Case) (core.Expr, demand) {
	if v, ok := e.Scrutinee.(*core.Var); ok && s.evaluated.has(v) && len(e.Branches) == 0 && e.Binder == nil && e.Default != nil {
		return s.expr(e.Default)
	}
	out := *e
	var d demand
	out.Scrutinee, d = s.expr(e.Scrutinee)
	waits := len(e.Branches) > 0 && !isArithmetic(e.Scrutinee) && s.mayBeUnbound(e.Scrutinee)
	defer s.settled.backTo(s.settle(e))
	defer s.evaluated.backTo(s.enterCase(e))
	s.evaluated.add(d.always...)

	rest := demand{after: unreached, never: true}
	either := func(next demand) {
		if rest.never && rest.always == nil {
			rest.always = next.always
		}
		rest = rest.or(next)
	}
	out.Branches = slices.Clone(e.Branches)
	for i, b := range e.Branches {
		body, next := s.expr(b.Body)
		out.Branches[i].Body = body
		either(next.outside(b.Fields))
	}
	if e.Default != nil {
		body, next := s.expr(e.Default)
		out.Default = body
		either(next)
	}
	if s.mayAct(e) {
		return &out, d.interrupted()
	}
	if !exhaustive(e) || waits {
		d = d.interrupted()
	}
	return &out, d.then(rest)
}

// mayAct reports whether an effect may happen while the scrutinee of c is evaluated.
func (s *strictness) mayAct(c *core.Case) bool {
	if !s.whole.any(impure) {
		return false
	}
	if len(c.Branches) > 0 && c.Branches[0].Con != nil && c.Branches[0].Con.Is(core.IOResult) {
		return true
	}
	switch e := c.Scrutinee.(type) {
	case *core.Var:
		return false
	case *core.Call:
		return s.traitsOf(e.Func).any(impure)
	case *core.Prim:
		return !core.LookupPrimitive(e.Name).Pure
	}
	return len(c.Branches) == 0
}
