package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// A split is an evaluation that may divide the task. A node that is built before it is
// evaluated once for all the branches, and one that is built after it once in each.
type split struct {
	*flow
	causes []*core.Var // those of its variables that may be the reason
}

// splitAt returns nil if evaluating e cannot divide the task.
func (f *flow) splitAt(e core.Expr) *split {
	if !f.maySplit(e) {
		return nil
	}
	s, left := &split{flow: f}, maxInspected
	core.Walk(e, func(e core.Expr) bool {
		if v, ok := e.(*core.Var); ok && f.ofNode(v).any(splitting) {
			s.causes = append(s.causes, v)
		}
		left--
		return left > 0
	})
	return s
}

// splitBefore is splitAt for the cases on the way to the target of j.
func (f *flow) splitBefore(j *core.Join) *split {
	if !f.whole.any(searches) {
		return nil
	}
	if exceeds(j.Body, maxInspected) || contains(j.Body, is[*core.Choice]) {
		return &split{flow: f}
	}
	var all *split
	core.Walk(j.Body, func(e core.Expr) bool {
		if c, ok := e.(*core.Case); ok {
			if next := f.splitAt(c.Scrutinee); all == nil {
				all = next
			} else if next != nil {
				all.causes = keep(all.causes, func(v *core.Var) bool { return slices.Contains(next.causes, v) })
			}
		}
		return true
	})
	return all
}

// repeats reports whether the branches would each do work that they could have shared,
// if e were built after the split. That is a call which mentions none of the causes.
func (s *split) repeats(e core.Expr) bool {
	if s == nil {
		return false
	}
	w := &workFinder{split: *s, left: maxInspected}
	w.causes = slices.Clip(w.causes)
	w.depends(e)
	return w.found
}

// A workFinder looks for a costly call that does not depend on the causes of a split.
type workFinder struct {
	split
	left  int // how many more nodes may be looked at
	found bool
}

// depends reports whether the evaluation of e begins with something that mentions a cause.
func (w *workFinder) depends(e core.Expr) (depends bool) {
	if w.left--; w.found || w.left < 0 {
		w.found = true
		return true
	}
	switch e := e.(type) {
	case *core.Var:
		return slices.Contains(w.causes, e)
	case *core.Choice:
		return true
	case *core.Let:
		for _, b := range e.Bindings {
			if w.depends(b.Value) {
				w.causes = append(w.causes, b.Var)
			}
		}
		return w.depends(e.Body)
	case *core.Case:
		depends = w.depends(e.Scrutinee)
	case *core.Join:
		depends = w.depends(e.Body)
	default:
		core.Walk(e, func(part core.Expr) bool {
			depends = part != e && w.depends(part) || depends
			return part == e
		})
	}
	if !depends && isThunk(e) && costly(e) {
		const calls = 3
		w.found = w.found || !w.choosesFirst(e, calls)
		return true
	}
	return depends
}

// choosesFirst reports whether e comes to a choice before it has done any work,
// looking through so many calls.
func (g *callGraph) choosesFirst(e core.Expr, calls int) bool {
	switch e := e.(type) {
	case *core.Choice, *core.Fail:
		return true
	case *core.Let:
		return !slices.ContainsFunc(e.Bindings, func(b core.Binding) bool { return costly(b.Value) }) && g.choosesFirst(e.Body, calls)
	case *core.Call:
		return calls > 0 && !slices.ContainsFunc(e.Args, costly) && g.choosesFirst(g.function(e.Func).Body, calls-1)
	case *core.Case:
		return !costly(e.Scrutinee) && len(e.Branches) <= maxCopiedAlternatives && (e.Default == nil || g.choosesFirst(e.Default, calls)) &&
			!slices.ContainsFunc(e.Branches, func(b core.Branch) bool { return !g.choosesFirst(b.Body, calls) })
	}
	return false
}

// markUndivided finds the functions in which nothing may split, so that a search elsewhere costs them nothing.
func markUndivided(g *callGraph) *callGraph {
	f := newFlow(g, searches)
	for i, fn := range g.funcs {
		fn.Undivided = !f.whole.any(searches) || !f.ofFunction(i).any(splitting)
	}
	return g
}

// maySplit reports whether the task may divide within the function that is being simplified.
func (s *simplifier) maySplit() bool { return s.traits.any(searches) && !s.current.Undivided }
