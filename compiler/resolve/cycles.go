package resolve

import (
	"pulltab/compiler/recursion"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// A patternUse is a call in a functional pattern, from one top-level function to another.
type patternUse struct {
	user, called *tree.Binding
	span         source.Span
}

// checkPatternCycles refuses a function whose patterns are defined in terms of itself.
func (r *resolver) checkPatternCycles() {
	if r.patternUses == nil {
		return
	}
	groupOf := map[*tree.Binding]int{}
	for i, group := range recursion.Groups(r.module.Bindings, func(b *tree.Binding) []*tree.Binding { return b.Uses }) {
		for _, b := range group.Members {
			groupOf[b] = i
		}
	}
	for _, use := range r.patternUses {
		if groupOf[use.called] == groupOf[use.user] {
			r.errorf(use.span, "`%s` cannot be used in a functional pattern of `%s`, because it depends on `%s`: that is cyclic",
				use.called.Var.Name, use.user.Var.Name, use.user.Var.Name)
		}
	}
}
