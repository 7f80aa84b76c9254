package optimize

import (
	"maps"
	"slices"

	"pulltab/compiler/core"
)

// mergeExclusiveChoices removes a choice whose sides exclude one another by their
// patterns or guards. The left side's tests run first, and go on with the right side
// where they fail. That is right if the right side has no value wherever the left one
// gets past its tests, and none without evaluating what they evaluate.
//
// A test that splits the task needs the choice: all values of the left side must come before those of the right,
// and each side narrows or waits for a variable in its own way. So one that may is guarded, and decides
// only on what is known already. Such a function gets a twin for the calls that split nothing, among which its recursion often is.
func (o *optimizer) mergeExclusiveChoices(g *callGraph) *callGraph {
	if !g.whole.any(chooses) {
		return g
	}
	m := mergeAll(g)
	if len(m.withGuards) == 0 {
		return m.program
	}
	var made []*core.Func
	twins := map[string]string{}
	for _, f := range g.funcs {
		if m.withGuards[f.Name] && len(f.Params) > 0 {
			twin := o.twin(f)
			twins[f.Name], made = twin.Name, append(made, twin)
		}
	}
	for _, call := range m.plainCalls {
		if twin, ok := twins[call.Func]; ok {
			call.Func = twin
		}
	}
	return mergeAll(g.relink(slices.Concat(g.funcs, made))).program
}

// A merging is a program in which as many choices as possible are merged.
type merging struct {
	program    *callGraph
	withGuards map[string]bool       // the functions that have a guarded merge
	guarded    map[*core.Choice]bool // in the input, the choices whose tests may split
	plainCalls []*core.Call          // in the input, those whose arguments split nothing

	tests map[*core.Case]*core.Choice // the choice in the input that a test stands for
	calls map[*core.Call]*core.Call   // the call in the input that one is a copy of
}

// mergeAll leaves g as it is. Whether a test may split depends on the choices that are left, so it
// merges all, and then guards merges until the rest are right.
func mergeAll(g *callGraph) *merging {
	kept, m := observedChoices(g), &merging{withGuards: map[string]bool{}, guarded: map[*core.Choice]bool{}}
	for {
		m.rewrite(g, kept)
		splitting := m.splittingTests()
		if len(splitting) == 0 {
			return m
		}
		maps.Copy(m.guarded, splitting)
	}
}

// rewrite makes the program from g, with every choice merged that can be, and is not kept.
func (m *merging) rewrite(g *callGraph, kept map[*core.Choice]bool) {
	m.tests, m.calls = map[*core.Case]*core.Choice{}, map[*core.Call]*core.Call{}
	var rewrite func(core.Expr) core.Expr
	rewrite = func(in core.Expr) core.Expr {
		out := core.Map(in, rewrite)
		switch in := in.(type) {
		case *core.Call:
			m.calls[out.(*core.Call)] = in
		case *core.Choice:
			if kept[in] {
				break
			}
			if merged, tests := merge(g, out.(*core.Choice), m.guarded[in]); merged != nil {
				for _, test := range tests {
					m.tests[test] = in
				}
				return merged
			}
		}
		return out
	}
	funcs := make([]*core.Func, len(g.funcs))
	for i, f := range g.funcs {
		funcs[i] = new(*f)
		funcs[i].Body = rewrite(f.Body)
	}
	m.program = g.relink(funcs)
}

// splittingTests returns the choices that were merged although one of their tests may split.
func (m *merging) splittingTests() map[*core.Choice]bool {
	f, found := newFlow(m.program, searches), map[*core.Choice]bool{}
	m.plainCalls = nil
	if !f.whole.any(searches) {
		return nil
	}
	for _, fn := range f.funcs {
		f.walk(fn.Body, func(e core.Expr) {
			switch e := e.(type) {
			case *core.Case:
				if choice := m.tests[e]; choice != nil && f.maySplit(e.Scrutinee) {
					found[choice], m.withGuards[fn.Name] = true, true
				}
			case *core.Call:
				if !slices.ContainsFunc(e.Args, f.maySplit) {
					m.plainCalls = append(m.plainCalls, m.calls[e])
				}
			}
		})
	}
	return found
}

// twin returns a copy of f with variables of its own, which calls itself where f calls f.
func (o *optimizer) twin(f *core.Func) *core.Func {
	fresh := map[*core.Var]*core.Var{}
	one := func(v *core.Var) *core.Var {
		if v != nil && fresh[v] == nil {
			fresh[v] = &core.Var{Name: v.Name}
		}
		return fresh[v]
	}
	all := func(vars []*core.Var) []*core.Var {
		vars = slices.Clone(vars)
		for i, v := range vars {
			vars[i] = one(v)
		}
		return vars
	}
	twin := o.derive(f, all(f.Params), nil)
	twin.Body = core.Rewrite(f.Body, func(e core.Expr) core.Expr {
		switch e := e.(type) {
		case *core.Var:
			return one(e)
		case *core.Call:
			if e.Func == f.Name {
				e.Func = twin.Name
			}
		case *core.Let:
			for i, b := range e.Bindings {
				e.Bindings[i].Var = one(b.Var)
			}
		case *core.Free:
			e.Vars = all(e.Vars)
		case *core.Join:
			e.Params = all(e.Params)
		case *core.Case:
			e.Binder = one(e.Binder)
			for i, b := range e.Branches {
				e.Branches[i].Fields = all(b.Fields)
			}
		}
		return e
	})
	return twin
}
