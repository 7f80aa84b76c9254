package types

import (
	"slices"

	"pulltab/compiler/tree"
)

// A comparison goes through two types side by side, and solves nothing.
type comparison struct {
	steps budget
	// vars may stand for any type on the left; found is what they stand for so far.
	vars  []*tree.TypeVar
	found []tree.Type
	// If hopeful, an unknown agrees with everything.
	hopeful bool
}

func (m *comparison) agree(a, b tree.Type) bool {
	a = expand(a)
	if v, ok := a.(*tree.TypeVar); ok {
		if i := slices.Index(m.vars, v); i >= 0 {
			if m.found[i] == nil {
				m.found[i] = b
				return true
			}
			again := comparison{hopeful: m.hopeful}
			return again.agree(m.found[i], b)
		}
	}
	b = expand(b)
	appA, isAppA := a.(*tree.TypeApp)
	appB, isAppB := b.(*tree.TypeApp)
	if isAppA && isAppB {
		return m.agree(appA.Fun, appB.Fun) && m.agree(appA.Arg, appB.Arg)
	}
	m.steps.spend()
	return sameLeaf(a, b) || m.hopeful && (isUnknown(a) || isUnknown(b))
}

func (m *comparison) agreeAll(as, bs []tree.Type) bool {
	m.found = make([]tree.Type, len(m.vars))
	for i := range as {
		if !m.agree(as[i], bs[i]) {
			return false
		}
	}
	return true
}

// equal reports whether the types are the same already.
func equal(as, bs []tree.Type) bool {
	var m comparison
	return m.agreeAll(as, bs)
}

func sameConstraint(a, b tree.Constraint) bool { return a.Class == b.Class && equal(a.Args, b.Args) }

// match finds types for vars that turn patterns into targets.
func match(vars []*tree.TypeVar, patterns, targets []tree.Type) (types []tree.Type, ok bool) {
	m := comparison{vars: vars}
	ok = m.agreeAll(patterns, targets)
	return m.found, ok
}

// mayMatch reports whether match might succeed once the unknowns of targets are solved.
func mayMatch(vars []*tree.TypeVar, patterns, targets []tree.Type) bool {
	m := comparison{vars: vars, hopeful: true}
	return m.agreeAll(patterns, targets)
}
