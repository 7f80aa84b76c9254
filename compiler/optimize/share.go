package optimize

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/recursion"
)

// shareConstants marks the deterministic constants that may be needed more than once.
// One that is needed once stays a call, so that a long list can be collected as it is read.
func (o *optimizer) shareConstants(g *callGraph) *callGraph {
	repeated := make([]bool, len(g.funcs))
	for i, s := range g.summaries {
		for n, m := range s.mentions {
			if m.partial {
				repeated[g.callees[i][n]] = true
			}
		}
	}
	for _, group := range slices.Backward(recursion.Components(g.callees)) {
		for _, i := range group {
			f := g.funcs[i]
			repeated[i] = repeated[i] || len(group) > 1 || len(g.callers[i]) > 1
			perUse := g.traits[i].any(searches|impure) || f.TakesPlace && g.traits[i].any(raises) // the error names that use
			f.Shared = f.Shared || repeated[i] && o.constants[f.Name] && len(f.Params) == 0 && f != g.goal && !perUse
			// After a choice, each branch makes the calls that follow.
			if !f.Shared && (repeated[i] || g.traits[i].any(searches)) {
				for _, callee := range g.callees[i] {
					repeated[callee] = true
				}
			}
		}
	}
	if g.whole.any(encapsulates) {
		markFallible(g)
	}
	return g
}

// markFallible finds the shared constants that may fail, be it only because a node needs its own value.
func markFallible(g *callGraph) {
	for _, group := range recursion.Components(g.callees) {
		for _, i := range group {
			f := g.funcs[i]
			if f.Shared && f.Role != core.Dictionary && g.isRecursive(group) || len(letsOf(f.Body).cyclic) > 0 {
				g.traits[i] |= fails
				g.spread(i)
			}
		}
	}
	for i, f := range g.funcs {
		f.Fallible = f.Shared && f.Role != core.Dictionary && g.traits[i].any(fails)
	}
}
