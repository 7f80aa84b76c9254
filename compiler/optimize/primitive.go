package optimize

import (
	"cmp"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
)

func (s *simplifier) primitive(e *core.Prim, env *env, k *context) core.Expr {
	if e.Name == place.At {
		return s.placed(e, env, k)
	}
	p := &core.Prim{Name: e.Name, Span: env.at(e.Span)}
	if s.showsFunctions && core.LookupPrimitive(e.Name).Strict {
		for _, operand := range e.Args {
			p.Args = append(p.Args, s.enclosed(operand, env, nil))
		}
	} else {
		p.Args = s.argumentsIn(e.Args, env)
	}
	if p.Name == "primThrow" {
		return p
	}
	if x, literal, ok := unifiesWithLiteral(p); ok {
		match := &core.Case{Flexible: true, Branches: []core.Branch{{Literal: literal, Body: &core.Con{Con: core.True}}}, Span: p.Span}
		s.progress = true
		return s.rebuild(x, &context{match: match, env: env, next: k})
	}
	if value := cmp.Or(fold(p, s.known), s.knownOutcome(p)); value != nil {
		return s.rebuild(value, k)
	}
	return s.rebuild(s.liftCases(p), k)
}

// unifiesWithLiteral recognises "x =:= 0", which is what an overloaded pattern becomes.
func unifiesWithLiteral(p *core.Prim) (x, literal core.Expr, ok bool) {
	if p.Name != "primUnify" || !is[*core.Var](p.Args[0]) || ordinal(p.Args[1]) == nil {
		return nil, nil, false
	}
	return p.Args[0], p.Args[1], true
}

// liftCases moves the cases with one alternative out of the operands of a strict primitive.
// In "x v * x v + y v", the record is then taken apart once.
func (s *simplifier) liftCases(p *core.Prim) core.Expr {
	const most = 12
	if s.last || !core.LookupPrimitive(p.Name).Strict {
		return p
	}
	if s.maySplit() && slices.ContainsFunc(p.Args[1:], costly) { // the branches of the first operand share it
		return p
	}
	var before preamble
	settled := 0 // the operands before this one have been evaluated
	for i := range p.Args {
		for c := soleAlternative(p.Args[i]); c != nil && len(before) < most; c = soleAlternative(p.Args[i]) {
			for ; settled < i; settled++ {
				if isValue(p.Args[settled]) {
					continue
				}
				if s.traits.any(frees) { // p would wait for it
					return before.around(p)
				}
				p.Args[settled] = before.evaluate(p.Args[settled])
			}
			if p.Args[i] = c.Default; len(c.Branches) > 0 {
				p.Args[i] = c.Branches[0].Body
			}
			before, s.progress = append(before, c), true
		}
	}
	return before.around(p)
}

// soleAlternative returns e if it is a case that can go on in only one way.
func soleAlternative(e core.Expr) *core.Case {
	c, ok := e.(*core.Case)
	if ok && (len(c.Branches) == 1 && c.Default == nil || len(c.Branches) == 0 && c.Default != nil) {
		return c
	}
	return nil
}
