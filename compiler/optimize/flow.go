package optimize

import "pulltab/compiler/core"

// A flow knows the traits of each variable: what may happen while its value is evaluated,
// to any depth, or applied. So a program that searches still has parts that do not.
// A parameter has the traits of its arguments in all calls.
type flow struct {
	*callGraph
	vars    map[*core.Var]traits // nil if no trait of the program is of interest
	settled *varSet              // the numbers and characters known at this point of a walk
}

// These include recalls, as a reference may hold a choice or a variable from anywhere.
const (
	splitting = searches | recalls // it may divide the task
	unbinding = frees | recalls    // it may be a free variable
)

// Larger expressions are not looked into, which keeps the passes linear.
const maxInspected = 100

// newFlow follows the variables only if the program has one of the wanted traits.
func newFlow(g *callGraph, wanted traits) *flow {
	f := &flow{callGraph: g, settled: newVarSet()}
	if !f.whole.any(wanted) {
		return f
	}
	f.vars = make(map[*core.Var]traits, g.size/2)
	s := &flowSolver{flow: f, worklist: newWorklist(g), joins: map[*core.Label]*core.Join{}}
	for i, fn := range f.funcs {
		s.add(i)
		for _, param := range fn.Params {
			f.vars[param] = 0
		}
	}
	for s.current = range s.all {
		s.expr(f.funcs[s.current].Body)
	}
	return f
}

// of returns the traits of e and of its variables.
func (f *flow) of(e core.Expr) (t traits) {
	if exceeds(e, maxInspected) {
		return f.whole
	}
	core.Walk(e, func(e core.Expr) bool {
		t |= f.ofNode(e)
		if is[*core.Jump](e) {
			t = f.whole
		}
		return true
	})
	return t
}

func (f *flow) ofNode(e core.Expr) traits {
	if name := core.Callee(e); name != "" {
		return f.traitsOf(name)
	}
	v, ok := e.(*core.Var)
	if !ok {
		return ownTraits(e)
	}
	t, known := f.vars[v]
	if !known {
		t = f.whole
	}
	if f.settled.has(v) {
		return t.withChosen() & chosen
	}
	return t
}

// ofFunction returns the traits of a function and of its parameters.
func (f *flow) ofFunction(i int) traits {
	t := f.traits[i]
	for _, param := range f.funcs[i].Params {
		t |= f.ofNode(param)
	}
	return t
}

func (f *flow) maySplit(e core.Expr) bool { return f.whole.any(searches) && f.of(e).any(splitting) }

func (f *flow) mayBeUnbound(e core.Expr) bool { return f.whole.any(frees) && f.of(e).any(unbinding) }

// settle notes the numbers and characters that are known in the alternatives of c.
// It returns the mark in settled that forgets them.
func (f *flow) settle(c *core.Case) (mark int) {
	mark = f.settled.mark()
	if f.vars != nil && (isArithmetic(c.Scrutinee) || len(c.Branches) > 0 && c.Branches[0].Literal != nil) {
		f.settled.addOperands(c.Scrutinee)
		f.settled.add(c.Binder)
	}
	return mark
}

// walk is core.Walk, and settles what each case tells its alternatives.
func (f *flow) walk(e core.Expr, visit func(core.Expr)) {
	core.Walk(e, func(e core.Expr) bool {
		visit(e)
		c, ok := e.(*core.Case)
		if !ok {
			return true
		}
		f.walk(c.Scrutinee, visit)
		defer f.settled.backTo(f.settle(c))
		for _, b := range c.Branches {
			f.walk(b.Body, visit)
		}
		if c.Default != nil {
			f.walk(c.Default, visit)
		}
		return false
	})
}

// isArithmetic reports whether e is a primitive that needs numbers or characters.
func isArithmetic(e core.Expr) bool {
	p, ok := e.(*core.Prim)
	return ok && p.Name != "primEnsureNotFree" && core.LookupPrimitive(p.Name).Strict
}

// A flowSolver walks each function again until the traits of its variables stop growing.
type flowSolver struct {
	*flow
	*worklist
	current int
	joins   map[*core.Label]*core.Join
}

// give adds to the traits of v, and reports whether they grew.
func (s *flowSolver) give(v *core.Var, t traits) bool {
	old := s.vars[v]
	s.vars[v] = old | t
	return old|t != old
}

// pass gives a function its arguments. Those that a partial application lacks may be anything.
func (s *flowSolver) pass(name string, args []core.Expr) traits {
	callee := s.index[name]
	whole := s.traits[callee]
	for i, param := range s.funcs[callee].Params {
		t := s.whole
		if i < len(args) {
			t = s.expr(args[i])
			whole |= t
		}
		if s.give(param, t) {
			s.add(callee)
		}
	}
	return whole
}

func (s *flowSolver) expr(e core.Expr) traits {
	var t traits
	switch e := e.(type) {
	case *core.Call:
		return s.pass(e.Func, e.Args)
	case *core.Partial:
		return s.pass(e.Func, e.Args)
	case *core.Let:
		for _, b := range e.Bindings {
			s.give(b.Var, 0)
		}
		for _, b := range e.Bindings {
			if s.give(b.Var, s.expr(b.Value)) && mayBeCyclic(e) { // a mention of it may have been walked already
				s.add(s.current)
			}
		}
		return s.expr(e.Body)
	case *core.Free:
		for _, v := range e.Vars {
			s.give(v, s.whole) // whatever it is bound to
		}
		return frees | s.expr(e.Body)
	case *core.Case:
		return s.caseOf(e)
	case *core.Join:
		s.joins[e.Label] = e
		for _, param := range e.Params {
			s.give(param, 0)
		}
		return s.expr(e.Body) | s.expr(e.Target)
	case *core.Jump:
		for i, arg := range e.Args {
			s.give(s.joins[e.Label].Params[i], s.expr(arg))
		}
		return 0
	}
	core.Walk(e, func(part core.Expr) bool {
		if part != e {
			t |= s.expr(part)
		}
		return part == e
	})
	return t | s.ofNode(e)
}

func (s *flowSolver) caseOf(c *core.Case) traits {
	subject := s.expr(c.Scrutinee)
	t := subject | ownTraits(c)
	defer s.settled.backTo(s.settle(c))
	if c.Binder != nil {
		s.give(c.Binder, subject)
	}
	for _, b := range c.Branches {
		for _, field := range b.Fields {
			s.give(field, subject)
		}
		t |= s.expr(b.Body)
	}
	if c.Default != nil {
		t |= s.expr(c.Default)
	}
	return t
}
