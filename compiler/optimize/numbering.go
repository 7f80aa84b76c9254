package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// A numbering counts variables from 0, so that what is known of them can stand in slices.
// Each sweep and each inlined call needs such a table, and most are too small to be worth a map.
type numbering struct {
	vars  []*core.Var
	index map[*core.Var]int // only if there are too many to search
}

const mostSearched = 64

// number returns -1 for a variable that has none.
func (n *numbering) number(v *core.Var) int {
	switch {
	case v == nil:
		return -1
	case n.index == nil:
		return slices.Index(n.vars, v)
	}
	if i, ok := n.index[v]; ok {
		return i
	}
	return -1
}

// add gives v the next number.
func (n *numbering) add(v *core.Var) int {
	if n.vars = append(n.vars, v); len(n.vars) > mostSearched {
		if n.index == nil {
			n.index = make(map[*core.Var]int, 2*mostSearched)
		}
		for i := len(n.index); i < len(n.vars); i++ {
			n.index[n.vars[i]] = i
		}
	}
	return len(n.vars) - 1
}
