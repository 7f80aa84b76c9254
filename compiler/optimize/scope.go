package optimize

import "pulltab/compiler/core"

// A scope is a part of the output in which some facts hold and some variables are bound: a branch,
// a thunk or a body. The simplifier writes the innermost expression of a scope last. Until
// then, the lets, joins and free variables that go around it wait on a stack, as its wrappers.

// scopes are those that are open. A function that is simplified on the way to another
// ends its own first, and has other variables, so a whole round needs only one of these.
type scopes struct {
	facts    map[*core.Var]fact // about output variables
	trail    []oldFact
	wrappers []core.Expr // each a Let, Join or Free that waits for its Body
}

// A fact is known of a variable that has been evaluated. It may still be unbound,
// if the fact says no more.
type fact struct {
	value    core.Expr     // a literal, or a Con or Partial of atoms
	excluded []core.Branch // patterns that it did not match
}

// An oldFact is what to go back to when a scope ends.
type oldFact struct {
	of    *core.Var
	fact  fact
	known bool
}

// A mark is where a scope begins.
type mark struct{ wrappers, trail, outcomes int }

func (s *scopes) learn(v *core.Var, f fact) {
	old, known := s.facts[v]
	s.trail = append(s.trail, oldFact{v, old, known})
	s.facts[v] = f
}

// known returns the value that an output expression is known to have, or itself.
func (s *scopes) known(e core.Expr) core.Expr {
	if v, ok := e.(*core.Var); ok {
		if value := s.facts[v].value; value != nil {
			return value
		}
	}
	return e
}

func (s *simplifier) enter() mark { return mark{len(s.wrappers), len(s.trail), len(s.outcomes)} }

// leave ends a scope: it forgets the scope's facts and puts its wrappers around body.
func (s *simplifier) leave(m mark, body core.Expr) core.Expr {
	for i := len(s.trail) - 1; i >= m.trail; i-- {
		if old := s.trail[i]; old.known {
			s.facts[old.of] = old.fact
		} else {
			delete(s.facts, old.of)
		}
	}
	for i := len(s.wrappers) - 1; i >= m.wrappers; i-- {
		switch w := s.wrappers[i].(type) {
		case *core.Let:
			w.Body = body
		case *core.Join:
			w.Body = body
		case *core.Free:
			w.Body = body
		}
		body = s.wrappers[i]
	}
	s.trail, s.wrappers, s.outcomes = s.trail[:m.trail], s.wrappers[:m.wrappers], s.outcomes[:m.outcomes]
	return body
}
