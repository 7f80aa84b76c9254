package compiler

import (
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// FunctionAt returns the function, local or not, whose rules start at a place in the goal or in the user's modules, or nil.
func (g *Goal) FunctionAt(at source.Span) (found *tree.Binding) {
	walker := tree.Walker{Binding: func(b *tree.Binding) {
		if b.Var != nil && b.Span.File == at.File && b.Span.Start == at.Start {
			found = b
		}
	}}
	walker.Exprs(g.Tree.Expr)
	seen := map[*tree.Module]bool{}
	for todo := []*tree.Module{g.Tree.Module}; len(todo) > 0; todo = todo[1:] {
		m := todo[0]
		if seen[m] || m.Library {
			continue
		}
		seen[m], todo = true, append(todo, m.Imports...)
		walker.Module(m)
	}
	return found
}
