package optimize

import "pulltab/compiler/core"

// A varSet holds the variables of which something is known at some point of a walk.
// The walk takes a mark on its way into a branch, and goes back to that on its way out.
type varSet struct {
	members map[*core.Var]bool
	trail   []*core.Var // the members, in the order in which they came
}

func newVarSet() *varSet { return &varSet{members: map[*core.Var]bool{}} }

func (s *varSet) has(v *core.Var) bool { return s.members[v] }

// add passes over nil, which is the binder of most cases.
func (s *varSet) add(vars ...*core.Var) {
	for _, v := range vars {
		if v != nil && !s.members[v] {
			s.members[v], s.trail = true, append(s.trail, v)
		}
	}
}

// addOperands adds e if it is a variable, and else the variables that it needs as arithmetic.
func (s *varSet) addOperands(e core.Expr) {
	if v, ok := e.(*core.Var); ok {
		s.add(v)
	} else if isArithmetic(e) {
		for _, operand := range e.(*core.Prim).Args {
			s.addOperands(operand)
		}
	}
}

func (s *varSet) mark() int { return len(s.trail) }

func (s *varSet) backTo(mark int) {
	for _, v := range s.trail[mark:] {
		delete(s.members, v)
	}
	s.trail = s.trail[:mark]
}
