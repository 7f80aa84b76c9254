package optimize

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/recursion"
)

const (
	maxCopiedNodes = 24 // of an expression that is copied into the branches that use it
	maxCheapNodes  = 64 // a larger expression counts as costly
	maxOpenDepth   = 4  // of nested values whose parts get names
)

// bind makes the input variable v stand for c: c moves to v's use if that repeats no
// work, and gets a name otherwise. In a search, costly work does not move behind a case
// or a choice: sinkLets knows better which of them may split the task.
func (s *simplifier) bind(v *core.Var, c closure, env *env) {
	u := env.of(v)
	switch {
	case u.count == 0:
	case c.env == nil:
		env.set(v, c)
	case s.maySplit() && u.delayed() && (!u.applied || s.holdsResults(c)) && holdsWork(c):
		named := s.argument(c)
		s.progress = s.progress || !costly(named)
		env.set(v, closure{expr: s.name(v.Name, named, 0)})
	case u.count == 1, !u.together && fits(c, maxCopiedNodes/int(u.count-1)):
		if d := s.dictionary(c); d != nil {
			c = closure{expr: d}
		}
		env.set(v, c)
	default:
		env.set(v, s.share(v.Name, c))
	}
}

// holdsResults reports whether c is a function that keeps work for all its applications, as
// "return (fib 30)" does. Any other is taken for an action, which has to meet its arguments to become a plain call.
func (s *simplifier) holdsResults(c closure) bool {
	e := c.expr
	if call, ok := e.(*core.Call); ok {
		e = s.functions[call.Func].Body
	} else if is[*core.Partial](e) {
		return true
	}
	if let, ok := e.(*core.Let); ok && slices.ContainsFunc(let.Bindings, func(b core.Binding) bool { return costly(b.Value) }) {
		return true
	}
	return fits(c, maxInspected) && s.computesData(c, c.expr)
}

// computesData reports whether c, apart from one node, has a call that may take long and builds no action.
func (s *simplifier) computesData(c closure, except core.Expr) bool {
	return contains(c.expr, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Var:
			inner := c.env.value(e)
			return inner.env != nil && s.computesData(inner, nil)
		case *core.Call:
			const calls = 3
			f := s.functions[e.Func]
			return e != except && f.Role != core.Dictionary && costly(f.Body) && !s.returnsClosure(f.Body, calls)
		}
		return false
	})
}

// returnsClosure reports whether e is plainly a function, looking through so many calls.
func (r *round) returnsClosure(e core.Expr, calls int) (found bool) {
	if exceeds(e, maxInspected) {
		return false
	}
	mapResults(e, func(result core.Expr) core.Expr {
		call, ok := result.(*core.Call)
		found = found || is[*core.Partial](result) || ok && calls > 0 && r.returnsClosure(r.functions[call.Func].Body, calls-1)
		return result
	})
	return found
}

// holdsWork reports whether c, with the closures that it refers to, is costly.
func holdsWork(c closure) bool {
	return !fits(c, maxCheapNodes) || costly(c.expr) || contains(c.expr, func(e core.Expr) bool {
		v, ok := e.(*core.Var)
		return ok && c.env.value(v).env != nil && holdsWork(c.env.value(v))
	})
}

// costly reports whether e may take any time to evaluate.
func costly(e core.Expr) bool {
	return exceeds(e, maxCheapNodes) || contains(e, func(e core.Expr) bool { return is[*core.Call](e) || is[*core.Apply](e) })
}

// fits reports whether c, with the closures that it refers to, has at most limit nodes.
func fits(c closure, limit int) bool {
	var count func(closure)
	count = func(c closure) {
		core.Walk(c.expr, func(e core.Expr) bool {
			limit--
			if v, ok := e.(*core.Var); ok && limit >= 0 {
				if inner := c.env.value(v); inner.env != nil {
					count(inner)
				}
			}
			return limit >= 0
		})
	}
	count(c)
	return limit >= 0
}

// share simplifies c and returns an atom for it.
func (s *simplifier) share(name string, c closure) closure {
	if c.env == nil {
		return c
	}
	return closure{expr: s.name(name, s.argument(c), 0)}
}

// name binds an output expression to a new variable, unless it is an atom. The parts of
// a value get names too, so that a case or an application can take it apart.
func (s *simplifier) name(name string, e core.Expr, depth int) core.Expr {
	if isAtom(e) || s.isDictionary(e) {
		return e
	}
	v := &core.Var{Name: name}
	if args := valueArgs(e); args != nil && depth < maxOpenDepth && !s.last {
		args = slices.Clone(args)
		for i, arg := range args {
			args[i] = s.name(name, arg, depth+1)
		}
		e = withArgs(e, args)
		s.learn(v, fact{value: e})
	} else if isValue(e) {
		s.learn(v, fact{})
	}
	s.wrappers = append(s.wrappers, &core.Let{Bindings: []core.Binding{{Var: v, Value: e}}})
	return v
}

func (s *simplifier) let(e *core.Let, env *env) {
	if !env.isCyclic(e) {
		for _, b := range e.Bindings {
			s.binding(b, env)
		}
		return
	}
	refers := references(e.Bindings)
	for _, group := range recursion.Components(refers) {
		if i := group[0]; len(group) == 1 && !slices.Contains(refers[i], i) {
			s.binding(e.Bindings[i], env)
			continue
		}
		vars := make([]*core.Var, len(group))
		for i, member := range group {
			vars[i] = e.Bindings[member].Var
		}
		let := &core.Let{}
		for i, v := range env.rename(vars) {
			let.Bindings = append(let.Bindings, core.Binding{Var: v, Value: s.enclosed(e.Bindings[group[i]].Value, env, nil)})
		}
		s.wrappers = append(s.wrappers, let)
	}
}

func (s *simplifier) binding(b core.Binding, env *env) {
	c := env.close(b.Value)
	// A selector that moved to its use would keep the whole constructor alive until then.
	if selector, ok := asSelector(b.Value); ok && env.of(b.Var).count > 0 && env.close(selector.Scrutinee).env == nil {
		env.set(b.Var, s.share(b.Var.Name, c))
	} else {
		s.bind(b.Var, c, env)
	}
}

// references returns, for each binding, the indices of those that it refers to.
func references(bindings []core.Binding) [][]int {
	index := make(map[*core.Var]int, len(bindings))
	for i, b := range bindings {
		index[b.Var] = i
	}
	refers := make([][]int, len(bindings))
	for i, b := range bindings {
		core.Walk(b.Value, func(e core.Expr) bool {
			if v, ok := e.(*core.Var); ok {
				if j, ok := index[v]; ok {
					refers[i] = append(refers[i], j)
				}
			}
			return true
		})
	}
	return refers
}
