package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// An interest says what a function does with a parameter, and so whether a copy for a known argument would gain anything.
type interest uint8

const (
	applied  interest = 1 << iota // itself, or by a function that it is passed to
	examined                      // by a case
)

// interestsOf says what f does with each of its parameters.
func (r *round) interestsOf(f *function) []interest {
	if f.interests != nil {
		return f.interests
	}
	interests := make([]interest, len(f.Params))
	note := func(e core.Expr, what interest) {
		if v, ok := e.(*core.Var); ok {
			if i := slices.Index(f.Params, v); i >= 0 {
				interests[i] |= what
			}
		}
	}
	passed := func(name string, args []core.Expr) {
		callee := r.functions[name]
		for i, arg := range args {
			switch {
			case callee == f && arg == f.Params[i]: // a loop passes it on
			case callee.interests != nil:
				note(arg, callee.interests[i])
			default: // not known yet, so hope for the best
				note(arg, applied)
			}
		}
	}
	core.Walk(f.Body, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Apply:
			note(e.Fun, applied)
		case *core.Case:
			if len(e.Branches) > 0 {
				note(e.Scrutinee, examined)
			}
		case *core.Call:
			passed(e.Func, e.Args)
		case *core.Partial:
			passed(e.Func, e.Args)
		}
		return true
	})
	f.interests = interests
	return interests
}
