package resolve

import (
	"maps"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
)

// rule resolves patterns and the right-hand side that is in their scope.
//
// A where in the column of a case's branches belongs to the last branch, as in PAKCS. In Haskell it belongs
// to the rule that the case ends. If the rule needs one of its names, only that reading has a meaning.
func (r *resolver) rule(node tree.Node, patterns []syntax.Expr, right syntax.Right, place patternPlace) *tree.Rule {
	last := lastBranch(right.Bodies[len(right.Bodies)-1].Body)
	if right.Where != nil || last == nil || !last.WhereAligned {
		return r.ruleAsParsed(node, patterns, right, place)
	}
	diagnostics, errors, undefined, strays := len(r.diagnostics), r.errors, maps.Clone(r.undefined), len(r.strays)
	rule := r.ruleAsParsed(node, patterns, right, place)
	if r.errors == errors || !r.lacksAny(last.Where) {
		return rule
	}
	r.diagnostics, r.errors, r.undefined, r.strays = r.diagnostics[:diagnostics], errors, undefined, r.strays[:strays]
	right.Where, last.Where = last.Where, nil
	defer func() { last.Where = right.Where }()
	return r.ruleAsParsed(node, patterns, right, place)
}

func (r *resolver) ruleAsParsed(node tree.Node, patterns []syntax.Expr, right syntax.Right, place patternPlace) *tree.Rule {
	defer r.closeScope(r.openScope())
	rule := &tree.Rule{Node: node, Patterns: r.bindPatterns(patterns, place)}
	where := r.declareLocals(right.Where)
	for _, body := range right.Bodies {
		outer := r.mayWantFree
		r.mayWantFree = true
		guard := r.conjunction(body.Guards)
		r.mayWantFree = outer
		rule.Bodies = append(rule.Bodies, tree.Guarded{Guard: guard, Body: r.expr(body.Body)})
	}
	rule.Where = r.define(where)
	return rule
}

// conjunction returns the condition that all guards hold, or nil if there are none.
func (r *resolver) conjunction(guards []syntax.Expr) tree.Expr {
	switch len(guards) {
	case 0:
		return nil
	case 1:
		return r.expr(guards[0])
	}
	node := tree.Node{Span: guards[0].Place().To(guards[len(guards)-1].Place())}
	return &tree.Apply{Node: node, Fun: r.preludeUse("&&", node), Args: []tree.Expr{r.expr(guards[0]), r.conjunction(guards[1:])}}
}

// lacksAny reports whether the current function has missed a name that decls define.
func (r *resolver) lacksAny(decls []syntax.Decl) bool {
	defer func(diagnostics, errors int) { r.diagnostics, r.errors = r.diagnostics[:diagnostics], errors }(len(r.diagnostics), r.errors)
	var b block
	r.collect(&b, decls, "")
	return slices.ContainsFunc(b.bindings, func(p *pendingBinding) bool {
		return slices.ContainsFunc(p.Defines, func(v *tree.Var) bool {
			user, missed := r.undefined[key{text: v.Name}]
			return missed && user == r.function
		})
	})
}

// lastBranch returns the last branch of the case that an expression ends with, or nil.
func lastBranch(e syntax.Expr) *syntax.Equation {
	switch e := e.(type) {
	case *syntax.Case:
		return e.Branches[len(e.Branches)-1]
	case *syntax.Chain:
		return lastBranch(e.Operands[len(e.Operands)-1])
	case *syntax.Negate:
		return lastBranch(e.Operand)
	case *syntax.Lambda:
		return lastBranch(e.Body)
	case *syntax.Let:
		return lastBranch(e.Body)
	case *syntax.If:
		return lastBranch(e.Else)
	case *syntax.Do:
		return lastBranch(e.Last)
	}
	return nil
}
