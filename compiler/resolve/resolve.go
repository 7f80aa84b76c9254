// Package resolve turns a syntax tree into a tree in which every name points to what
// it means. It is not a supported interface.
//
// The parser leaves open all that depends on names. Once they are known, this package
// settles it: whether a name in a pattern is a constructor, a function or a new variable;
// whether a name in a type is a type or a variable; which function an equation defines;
// and how a chain of operators groups.
//
// A name is looked up among the local variables, then the module's own top level, then
// its imports, and last, at the prompt, in the scope that was there before. Only the
// imports can be ambiguous, and only where such a name is used.
//
// Resolution goes on after an error, to find the others. The tree is then incomplete.
package resolve

import (
	"fmt"
	"maps"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// An Env is what a module needs from outside.
type Env struct {
	Name    string // for a module without a header
	Library bool
	Prelude *tree.Module // nil when the module is the Prelude

	// Import returns an imported module, or nil if there is none.
	Import func(name string) *tree.Module

	// Exporters, if not nil, lists the library modules that export a name, for hints.
	Exporters func(name string) []string

	// Outer, if not nil, is a scope that the module sees whole, and shadows.
	Outer *Scope

	// Index, if not nil, is told where each name stands.
	Index *Index
}

type resolver struct {
	scope           *Scope
	module          *tree.Module
	pragmas         syntax.Pragmas
	index           *Index
	diagnostics     source.Diagnostics
	errors          int
	undefined       map[key]*tree.Binding // the function in which each was last reported
	mayWantFree     bool                  // in a guard or a goal, where an undefined name may be meant as a free variable
	strays, applied []stray               // see free.go

	locals      map[string]*definition // the innermost of each name
	bound       []*definition          // all locals in scope, innermost last
	top         *block
	function    *tree.Binding // the top-level function or method that is being resolved
	makesFree   bool          // it has "x free" or the expression "_"
	globals     map[*tree.Var]*definition
	patternUses []patternUse
}

func newResolver(scope *Scope) *resolver {
	return &resolver{
		scope: scope, module: scope.module, top: &block{},
		locals: map[string]*definition{}, globals: map[*tree.Var]*definition{}, undefined: map[key]*tree.Binding{},
	}
}

// Module resolves a module that was parsed without errors. The scope is its top level.
func Module(parsed *syntax.Module, env Env) (*tree.Module, *Scope, source.Diagnostics) {
	m := &tree.Module{
		Name: parsed.Name, File: parsed.File, Doc: parsed.Doc, Library: env.Library, Prelude: env.Prelude,
		Extensions: map[string]bool{}, Silenced: parsed.Silenced, Currypp: parsed.Currypp, Own: newNames(),
	}
	if m.Name == "" {
		m.Name = env.Name
	}
	if m.Prelude == nil {
		m.Prelude = m
	}
	scope := newScope(m)
	scope.outer, scope.exporters = env.Outer, env.Exporters
	if outer := env.Outer; outer != nil {
		m.Imports = append(m.Imports, outer.module)
		m.Defaults = outer.module.Defaults
		maps.Copy(m.Extensions, outer.module.Extensions)
	}
	maps.Copy(m.Extensions, parsed.Extensions)

	r := newResolver(scope)
	r.pragmas, r.index = parsed.Pragmas, env.Index
	r.imports(parsed.Imports, env)
	if env.Outer != nil {
		r.topLevel(r.splitPatternBindings(parsed.Decls))
	} else {
		r.topLevel(parsed.Decls)
	}
	r.exports(parsed.Exports)
	r.checkPatternCycles()
	r.warnAboutModule(parsed)
	return m, scope, r.sortedDiagnostics()
}

// Goal resolves a goal in a module's scope. It gives no warnings.
func Goal(parsed *syntax.Goal, scope *Scope) (*tree.Goal, source.Diagnostics) {
	r := newResolver(scope)
	r.pragmas.Silenced = map[string]bool{"all": true}
	r.mayWantFree = true
	b := r.declareLocals(parsed.Where)
	goal := &tree.Goal{Module: scope.module, Expr: r.expr(parsed.Expr)}
	bindings := r.define(b)
	goal.MakesFree = r.makesFree

	// The free variables belong to the goal, and the other bindings to a let inside it.
	isFree := func(b *tree.Binding) bool { return b.Free }
	for _, d := range slices.Concat(b.used, r.bound) {
		if d.binding.Free && !slices.Contains(goal.Free, d.variable) {
			goal.Free = append(goal.Free, d.variable)
		}
	}
	if bindings = slices.DeleteFunc(bindings, isFree); len(bindings) > 0 {
		for _, binding := range bindings {
			binding.Uses = slices.DeleteFunc(binding.Uses, isFree)
		}
		goal.Expr = &tree.Let{Node: at(parsed.Expr), Bindings: bindings, Body: goal.Expr}
	}
	return goal, r.sortedDiagnostics()
}

// maxErrors is how many errors, and how many warnings, are reported before the rest are left out.
const maxErrors = 100

// errorf reports an error, and returns it so that hints can be added at once.
func (r *resolver) errorf(span source.Span, format string, args ...any) *source.Diagnostic {
	if r.errors++; r.errors > maxErrors {
		return &source.Diagnostic{}
	}
	r.diagnostics = append(r.diagnostics, source.Diagnostic{Span: span, Message: fmt.Sprintf(format, args...)})
	return &r.diagnostics[len(r.diagnostics)-1]
}

func (r *resolver) sortedDiagnostics() source.Diagnostics {
	r.adviseFree()
	slices.SortStableFunc(r.diagnostics, func(a, b source.Diagnostic) int { return int(a.Span.Start - b.Span.Start) })
	return slices.CompactFunc(r.diagnostics, func(a, b source.Diagnostic) bool { return a.Span == b.Span && a.Message == b.Message })
}

// again reports a second declaration of something that may have only one.
func (r *resolver) again(span, first source.Span, format string, args ...any) {
	if span.Start < first.Start {
		span, first = first, span
	}
	if d := r.errorf(span, format, args...); r.errors <= maxErrors {
		line, _ := first.Position()
		d.Hints = []string{fmt.Sprintf("The first is on line %d.", line)}
	}
}

func at(n interface{ Place() source.Span }) tree.Node { return tree.Node{Span: n.Place()} }
