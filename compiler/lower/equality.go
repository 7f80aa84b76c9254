package lower

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// Where only True is wanted, x == y may become a unification if the instance is structural:
// if it compares as unification does. In an overloaded function that depends on the caller, so a
// dictionary of Eq has a last field that says so. It is laid out like a method.

const structuralSelector = "Prelude.Eq#structural"

func isEq(c *tree.Class) bool { return c.Module == "Prelude" && c.Name == "Eq" }

// equation lowers op left right, where op is ==, as a unification wherever that is structural.
func (l *lowerer) equation(op *tree.Use, left, right core.Expr, span source.Span) core.Expr {
	unknown, possible := l.structuralIf(op.Dicts[0])
	switch {
	case !possible:
		return l.use(op, []core.Expr{left, right}, span)
	case unknown == nil:
		return unify(left, right, span)
	}
	var operands []core.Binding
	x, y := l.subject(left, &operands), l.subject(right, &operands)
	either := ifThenElse(l.allStructural(l.dicts(unknown)), unify(x, y, span), l.use(op, []core.Expr{x, y}, span), span)
	return l.bindSubjects(operands, either)
}

// structuralIf reports whether a dictionary may be structural. It is if those that are returned are.
func (l *lowerer) structuralIf(d tree.Dict) (unknown []tree.Dict, possible bool) {
	known, ok := l.evidence(d).(*tree.DictInstance)
	if !ok {
		return []tree.Dict{d}, true
	}
	if !comparesParts(known.Instance) {
		return nil, false
	}
	for _, arg := range known.Args {
		more, possible := l.structuralIf(arg)
		if !possible {
			return nil, false
		}
		unknown = append(unknown, more...)
	}
	return unknown, true
}

// structuralField returns the last field of the dictionary that f builds for an instance of Eq.
func (l *lowerer) structuralField(inst *tree.Instance, f *core.Func) core.Expr {
	field := l.topLevel(inst.Name+"#structural#field", "structural", core.Generated, inst.Span)
	l.takeDicts(field, inst.DictParams)
	field.Body = &core.Con{Con: core.False}
	if comparesParts(inst) {
		field.Body = l.allStructural(core.AsExprs(field.Params))
	}
	field.Params = append(field.Params, &core.Var{Name: "_"})
	field.Hidden++
	return &core.Partial{Func: field.Name, Args: core.AsExprs(f.Params)}
}

func (l *lowerer) allStructural(dicts []core.Expr) core.Expr {
	if len(dicts) == 0 {
		return &core.Con{Con: core.True}
	}
	first := l.global("Prelude", structuralSelector, 1).with([]core.Expr{dicts[0], unit()}, source.Span{})
	if len(dicts) == 1 {
		return first
	}
	return ifThenElse(first, l.allStructural(dicts[1:]), &core.Con{Con: core.False}, source.Span{})
}

// comparesParts reports whether an instance is structural if those of its context are.
func comparesParts(inst *tree.Instance) bool {
	return isEq(inst.Head.Class) && (inst.Module == "Prelude" || inst.Derived && !reaches(inst.Head.Args[0], hasWrittenEq, map[*tree.TypeCon]bool{}))
}

// hasWrittenEq reports whether an instance of Eq for a type can only be one that the user has written.
func hasWrittenEq(t *tree.TypeCon) bool {
	return isFunctionType(t) || t.Module != "Prelude" && !slices.ContainsFunc(t.Deriving, func(d tree.Derive) bool { return isEq(d.Class) })
}
