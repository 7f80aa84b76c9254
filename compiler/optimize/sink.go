package optimize

import "pulltab/compiler/core"

// A spot is a branch or a thunk: a part of a body that is not always evaluated.
type spot struct {
	expr   *core.Expr
	parent *spot
	depth  int
	after  *split // what may divide the task on the way from the parent
}

// A sinker moves each let into the innermost spot that holds all its uses. It is then
// allocated only on the paths that need it, and often evaluated at once. It stops before a
// split whose branches share its work.
type sinker struct {
	lets
	*flow
	onlyWork bool                     // move only what the simplifier has left for fear of a split
	slots    map[*core.Var]*core.Expr // with onlyWork, the use of each that has only one
	uses     map[*core.Var]*spot      // for the lets that may move; nil until the first use
}

// sinkLets changes body in place.
func sinkLets(body *core.Expr, l lets, f *flow) {
	if l.any {
		s := &sinker{lets: l, flow: f, uses: map[*core.Var]*spot{}}
		s.expr(body, &spot{expr: body})
	}
}

// releaseWork finishes a round of the simplifier in a program that searches: it moves a
// costly binding to its use after all, if no branches would have shared it.
func releaseWork(g *callGraph) *callGraph {
	if !g.whole.any(searches) {
		return g
	}
	f := newFlow(g, searches)
	for _, fn := range g.funcs {
		if l := letsOf(fn.Body); l.any {
			s := &sinker{lets: l, flow: f, onlyWork: true, uses: map[*core.Var]*spot{}, slots: map[*core.Var]*core.Expr{}}
			s.expr(&fn.Body, &spot{expr: &fn.Body})
		}
	}
	return g
}

func (s *sinker) inside(e *core.Expr, at *spot, after *split) {
	s.expr(e, &spot{e, at, at.depth + 1, after})
}

func (s *sinker) lazy(e *core.Expr, at *spot) {
	if isThunk(*e) {
		s.inside(e, at, nil)
	} else {
		s.expr(e, at)
	}
}

func (s *sinker) arguments(args []core.Expr, at *spot) {
	for i := range args {
		s.lazy(&args[i], at)
	}
}

func (s *sinker) expr(slot *core.Expr, at *spot) {
	switch e := (*slot).(type) {
	case *core.Var:
		if earlier, ok := s.uses[e]; ok {
			s.uses[e] = commonSpot(earlier, at)
			if delete(s.slots, e); s.onlyWork && earlier == nil {
				s.slots[e] = slot
			}
		}
	case *core.Con:
		s.arguments(e.Args, at)
	case *core.Partial:
		s.arguments(e.Args, at)
	case *core.Call:
		s.arguments(e.Args, at)
	case *core.Jump:
		s.arguments(e.Args, at)
	case *core.Apply:
		s.expr(&e.Fun, at)
		s.arguments(e.Args, at)
	case *core.Prim:
		s.arguments(e.Args, at)
	case *core.Let:
		s.let(slot, e, at)
	case *core.Free:
		s.expr(&e.Body, at)
	case *core.Choice:
		s.inside(&e.Left, at, nil) // only one branch gets to each side
		s.inside(&e.Right, at, nil)
	case *core.Case:
		s.expr(&e.Scrutinee, at)
		after := s.splitAt(e.Scrutinee)
		defer s.settled.backTo(s.settle(e))
		for i := range e.Branches {
			s.inside(&e.Branches[i].Body, at, after)
		}
		if e.Default != nil {
			s.inside(&e.Default, at, after)
		}
	case *core.Join:
		s.inside(&e.Target, at, s.splitBefore(e))
		s.expr(&e.Body, at)
	}
}

func (s *sinker) let(slot *core.Expr, e *core.Let, at *spot) {
	first := e.Bindings[0]
	_, selects := asSelector(first.Value) // it stays, as it does in the simplifier
	if !s.isCyclic(e) && !selects && (!s.onlyWork || costly(first.Value)) {
		s.uses[first.Var] = nil
	}
	s.expr(&e.Body, at)
	uses := s.uses[first.Var]
	to := uses
	for p := uses; p != nil && p != at; p = p.parent {
		if p.after != nil && costly(first.Value) && p.after.repeats(first.Value) {
			to = p.parent
		}
	}
	if to != nil && to != at {
		if use := s.slots[first.Var]; to == uses && use != nil {
			*use = first.Value
			*slot = e.Body
			s.lazy(use, to)
			return
		}
		*slot = e.Body
		e.Body, *to.expr, at = *to.expr, e, to
	}
	for i := range e.Bindings {
		s.lazy(&e.Bindings[i].Value, at)
	}
}

func commonSpot(a, b *spot) *spot {
	if a == nil {
		return b
	}
	for a != b {
		if a.depth < b.depth {
			a, b = b, a
		}
		a = a.parent
	}
	return a
}
