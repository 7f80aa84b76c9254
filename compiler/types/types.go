// Package types checks the kinds and types of a module, and completes its tree
// with schemes and dictionaries. It is not a supported interface.
//
// A module is checked from the outside in: kinds (kinds.go), data types
// (datatypes.go), classes (classes.go), written and derived instances
// (instances.go, deriving.go), and then the code (bindings.go, expr.go, patterns.go).
//
// Inference is Hindley-Milner. A type that is not known yet is a *tree.Unknown,
// which unification solves in place (unify.go). Each unknown has a level, the
// number of definitions around the outermost place that mentions it. So when a
// definition ends, the unknowns deeper than the current level are its own, and
// become the variables of its scheme (generalize.go). While a definition is
// checked against a signature, the signature's variables are rigid: each equals
// only itself, and has a level so that it cannot get out.
//
// Classes are passed as dictionaries. Each use of an overloaded name leaves a hole
// in the tree and a wanted constraint. When a definition ends, its wanted
// constraints are solved (solve.go) from instances and from the given ones, those
// of the signatures around them. One that remains becomes a parameter of the
// definition, waits for an outer definition, is defaulted (defaulting.go), or is
// an error (unsolved.go). In
//
//	double x = x + x
//
// the use of (+) wants Num for the type of x, which nothing outside mentions. So
// double gets the scheme Num a => a -> a and one dictionary parameter, which fills the hole.
//
// An expression is checked against the type that its place expects, and the reason
// for that travels with it, so that an error can say why (mismatch.go).
package types

import (
	"cmp"
	"fmt"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// CheckModule completes m with kinds, types, derived instances and dictionaries.
// The modules that it imports must have been checked.
func CheckModule(m *tree.Module) source.Diagnostics {
	c := newChecker(m)
	return c.run(func() {
		groups := c.checkKinds()
		c.declareConstructors()
		c.declareClasses()
		c.importInstances()
		c.checkImportedInstances()
		c.declareInstances()
		c.deriveInstances(groups)
		c.checkDefaultDeclaration()
		c.checkBlock(m.Bindings)
		c.checkDefaultMethods()
		c.checkInstances()
		if len(c.errors) == 0 {
			c.errors = missingMethods(m)
		}
	})
}

// A checker holds the state for one module or goal.
type checker struct {
	module    *tree.Module
	inGoal    bool
	instances instanceTable
	errors    source.Diagnostics
	at        source.Span // what is being checked, for errors that have no better place

	level    int                       // how many definitions are around what is being checked
	rigid    map[*tree.TypeVar]*signed // the signature that each rigid variable belongs to
	givens   *givens
	wanted   []*wanted
	locals   overloadedLocals
	inferred map[*tree.Var]*member // the definitions whose types are being inferred

	// Errors must not cause more errors.
	broken  map[*tree.Var]bool  // definitions that have no usable type
	unsound map[*tree.Decl]bool // types and classes that make no sense; see unsound.go
	excused int                 // how many errors there were when the current top-level definition met something unsound, or -1
	tainted bool                // the current top-level definition has an error, or uses a broken one
	tupled  *tree.Apply         // its last call that looks like f(x, y), for advice
	missing map[string]bool     // the instances that it has been reported to lack
}

func newChecker(m *tree.Module) *checker {
	return &checker{
		module:   m,
		at:       source.Span{File: m.File},
		rigid:    map[*tree.TypeVar]*signed{},
		inferred: map[*tree.Var]*member{},
		broken:   map[*tree.Var]bool{},
		missing:  map[string]bool{},
		unsound:  map[*tree.Decl]bool{},
		excused:  -1,
	}
}

// run returns the errors that check finds, in source order.
func (c *checker) run(check func()) source.Diagnostics {
	c.withinLimit(check)
	slices.SortStableFunc(c.errors, func(a, b source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.CompactFunc(c.errors, func(a, b source.Diagnostic) bool { return a.Span == b.Span && a.Message == b.Message })
}

// report records an error. Empty hints are left out.
func (c *checker) report(at source.Span, message string, hints ...string) {
	if at.File == nil {
		at = c.at
	}
	hints = slices.DeleteFunc(hints, func(hint string) bool { return hint == "" })
	c.errors = append(c.errors, source.Diagnostic{Span: at, Message: message, Hints: hints})
	c.tainted = true
}

// enabled reports whether the module uses a language extension.
func (c *checker) enabled(extension string) bool { return c.module.Extensions[extension] }

// require reports an error unless the module uses an extension.
func (c *checker) require(extension string, at source.Span, message string) {
	if !c.enabled(extension) {
		c.report(at, message, pragmaHint(extension))
	}
}

func pragmaHint(extension string) string {
	return fmt.Sprintf("To allow this, put {-# LANGUAGE %s #-} at the top of the file.", extension)
}
