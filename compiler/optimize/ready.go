package optimize

import (
	"slices"
	"strings"

	"pulltab/compiler/core"
)

// A readiness knows the variables that are evaluated at some point of a walk.
type readiness struct {
	*flow
	evaluated *varSet
	ready     [][]bool // for each function and parameter; see findReadyParameters
}

func newReadiness(f *flow) *readiness {
	return &readiness{f, newVarSet(), make([][]bool, len(f.funcs))}
}

// isInstant reports whether e is total arithmetic and tests on evaluated operands, and takes a bounded time.
// An integer may be of any length, so arithmetic on those is left to the code, which looks first.
func (r *readiness) isInstant(e core.Expr) bool {
	const lookAt = 24
	var binders []*core.Var
	return !exceeds(e, lookAt) && !contains(e, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Var:
			return !r.evaluated.has(e) && !slices.Contains(binders, e)
		case *core.Prim:
			return !e.Total() || readsIntegers(e)
		case *core.Case:
			if e.Binder != nil {
				binders = append(binders, e.Binder)
			}
			return !exhaustive(e)
		}
		return !isAtom(e)
	}) && !r.mayBeUnbound(e)
}

// enterCase notes the variables that are plainly evaluated in the alternatives of c.
// It returns the mark in evaluated that forgets them.
func (r *readiness) enterCase(c *core.Case) (mark int) {
	mark = r.evaluated.mark()
	r.evaluated.addOperands(c.Scrutinee)
	r.evaluated.add(c.Binder)
	return mark
}

// enterFunction forgets all variables but the ready parameters of function i.
func (r *readiness) enterFunction(i int) {
	r.evaluated.backTo(0)
	for n, ready := range r.ready[i] {
		if ready {
			r.evaluated.add(r.funcs[i].Params[n])
		}
	}
}

// findReadyParameters finds the parameters that never get a thunk, once instant arguments are
// evaluated. Such is a running maximum of floats in a lazy field: it starts as a literal, and each turn
// computes it from itself. All are taken to be ready until a call shows otherwise.
func (r *readiness) findReadyParameters() {
	s := &readySolver{r, newWorklist(r.callGraph)}
	for i, fn := range r.funcs {
		s.add(i)
		r.ready[i] = slices.Repeat([]bool{true}, len(fn.Params))
	}
	for i := range s.all {
		r.enterFunction(i)
		core.Walk(r.funcs[i].Body, s.visit)
	}
}

type readySolver struct {
	*readiness
	*worklist
}

func (s *readySolver) visit(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Call:
		s.pass(s.index[e.Func], e.Args)
	case *core.Partial:
		s.pass(s.index[e.Func], e.Args)
	case *core.Case:
		core.Walk(e.Scrutinee, s.visit)
		defer s.settled.backTo(s.settle(e))
		defer s.evaluated.backTo(s.enterCase(e))
		for _, b := range e.Branches {
			core.Walk(b.Body, s.visit)
		}
		if e.Default != nil {
			core.Walk(e.Default, s.visit)
		}
		return false
	}
	return true
}

func (s *readySolver) pass(callee int, args []core.Expr) {
	for i, ready := range s.ready[callee] {
		if ready && (i >= len(args) || !s.isReady(args[i])) {
			s.ready[callee][i] = false
			s.add(callee)
		}
	}
}

func (s *readySolver) isReady(arg core.Expr) bool {
	if v, ok := arg.(*core.Var); ok {
		return s.evaluated.has(v)
	}
	return isValue(arg) || s.isInstant(arg)
}

// readsIntegers reports whether the time that p takes grows with the length of an integer.
func readsIntegers(p *core.Prim) bool {
	_, compares := comparison(p.Name)
	return strings.HasPrefix(p.Name, "primInt") && (!compares || !slices.ContainsFunc(p.Args, is[*core.Int]))
}
