// Package contract finds the conditions that a module states for its functions, and has them
// checked at each call. It is not a supported interface.
//
// A condition is an ordinary function, which belongs to f by its name:
//
//	f'pre  x1 .. xn     whether f may be called so
//	f'post x1 .. xn r   whether r is a right result
//	f'spec x1 .. xn     the right results, computed in a plainer way
//	f'post'observe r    the part of a result that is compared with those, if not all of it
package contract

import (
	"fmt"

	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
)

// A Contract is the conditions of a function. Each may be nil.
type Contract struct{ Pre, Post, Spec, Observer *tree.Var }

// Stem returns what the names of a function's conditions start with.
func Stem(function string) string {
	if syntax.IsOperator(function) {
		return fmt.Sprintf("op_x%X", function) // an operator cannot have a suffix
	}
	return function
}

// Of returns the contract of one of a module's functions.
func Of(m *tree.Module, f *tree.Var) Contract {
	named := func(suffix string) *tree.Var {
		v, _ := m.Own.Values[Stem(f.Name)+suffix].(*tree.Var)
		return v
	}
	return Contract{named("'pre"), named("'post"), named("'spec"), named("'post'observe")}
}
