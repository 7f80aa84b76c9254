package optimize

import "pulltab/compiler/core"

// lets says what the passes after a round need to know about the lets of a body. That takes
// far less than to count all uses, as the simplifier leaves bindings together only if they form a cycle.
type lets struct {
	any    bool
	cyclic map[*core.Var]bool // the first variable of each Let whose nodes refer to themselves
}

func letsOf(body core.Expr) (l lets) {
	var open map[*core.Var]bool // the variables whose values are being walked
	var visit func(core.Expr) bool
	visit = func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Var:
			if open[e] {
				l.noteCycle(e)
			}
		case *core.Let:
			if !l.any {
				l.any, open = true, map[*core.Var]bool{}
			}
			if len(e.Bindings) > 1 {
				l.noteCycle(e.Bindings[0].Var)
				return true
			}
			b := e.Bindings[0]
			open[b.Var] = true
			core.Walk(b.Value, visit)
			delete(open, b.Var)
			core.Walk(e.Body, visit)
			return false
		}
		return true
	}
	core.Walk(body, visit)
	return l
}

func (l *lets) noteCycle(v *core.Var) {
	if l.cyclic == nil {
		l.cyclic = map[*core.Var]bool{}
	}
	l.cyclic[v] = true
}

func (l lets) isCyclic(e *core.Let) bool { return l.cyclic[e.Bindings[0].Var] }

// mayBeCyclic is isCyclic without a walk of the whole body. It says yes for a large value.
func mayBeCyclic(e *core.Let) bool {
	b := e.Bindings[0]
	return len(e.Bindings) > 1 || exceeds(b.Value, maxInspected) || contains(b.Value, func(e core.Expr) bool { return e == b.Var })
}
