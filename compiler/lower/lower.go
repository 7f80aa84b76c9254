// Package lower turns the typed tree into core. It is not a supported interface.
//
// Most of Curry is notation for calls, and goes in expr.go and statement.go. Four
// things take more work:
//
//   - Rules become a definitional tree (match.go): a flexible case on an argument that
//     every rule needs, and a choice where there is none, because every rule that matches
//     applies. A case expression instead tries its branches in order, and is rigid.
//   - What no constructor test can decide becomes a condition of the rule (row.go):
//     functional patterns and repeated variables.
//   - Classes become dictionaries (class.go).
//   - Lambdas and local functions are first made top-level functions whose bodies mention
//     variables that they do not bind. A last pass passes those as parameters (lift.go).
//
// Call-time choice makes the number of a function's parameters part of its meaning,
// so a function has exactly the parameters that its rules have.
//
// Plural arguments are lowered in plural.go. The other semantics are a further
// translation of the finished core, in package plural.
package lower

import (
	"cmp"
	"fmt"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/plural"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// Module returns the functions of a checked module.
func Module(m *tree.Module, opts Options) ([]*core.Func, source.Diagnostics) {
	l := newLowerer(m, m.Name, m.Library, opts)
	l.diagnostics = plural.CheckDeclarations(m)
	for _, t := range m.Types {
		l.fieldSelectors(t)
	}
	for _, class := range m.Classes {
		l.class(class)
	}
	for _, inst := range m.Instances {
		l.instance(inst)
	}
	for _, b := range m.Bindings {
		l.function(l.topLevel(b.Var.Qualified(), b.Var.Name, core.Written, b.Span), b)
	}
	return l.finish(nil)
}

// Goal returns the function of a checked goal, and then those lifted out of it.
//
// The function returns the goal's value, or the result of running it if it is an
// action. If the goal has free variables, it returns a tuple of that and of them.
func Goal(g *tree.Goal, opts Options) ([]*core.Func, source.Diagnostics) {
	const name = "#goal"
	l := newLowerer(g.Module, name, false, opts)
	f := l.topLevel(name, "goal", core.Written, g.Expr.Place())
	free := l.declareAll(g.Free)
	l.solves = g.MakesFree
	f.Body = l.expr(g.Expr)
	shown := g.Type.Type
	if result, ok := actionResult(shown); ok {
		f.Body, shown = perform(f.Body, result, f.Span), result
	}
	f.HoldsFunctions = reaches(shown, isFunctionType, map[*tree.TypeCon]bool{})
	if len(free) > 0 {
		f.Body = &core.Free{Vars: free, Body: tuple(append([]core.Expr{f.Body}, core.AsExprs(free)...))}
	}
	return l.finish(f)
}

// actionResult returns a if t is IO a.
func actionResult(t tree.Type) (tree.Type, bool) {
	if con, args := tree.Split(t); isPreludeType(con, "IO") && len(args) == 1 {
		return args[0], true
	}
	return nil, false
}

func isPreludeType(t *tree.TypeCon, name string) bool {
	return t != nil && t.Module == "Prelude" && t.Name == name
}

func isFunctionType(t *tree.TypeCon) bool { return t == tree.Arrow || isPreludeType(t, "IO") }

// reaches reports whether a value of type t may have a part whose type passes a test.
func reaches(t tree.Type, test func(*tree.TypeCon) bool, seen map[*tree.TypeCon]bool) bool {
	con, parts := tree.Split(t)
	if con != nil && !seen[con] {
		if seen[con] = true; test(con) {
			return true
		}
		for _, c := range con.Constructors {
			parts = append(parts, c.Fields...)
		}
	}
	return slices.ContainsFunc(parts, func(part tree.Type) bool { return reaches(part, test, seen) })
}

// perform runs an action. A result of type () is not evaluated, since nobody looks at it.
func perform(action core.Expr, resultType tree.Type, span source.Span) core.Expr {
	result := &core.Var{Name: "result"}
	done := core.Branch{Con: core.IOResult, Fields: []*core.Var{result}, Body: result}
	if con, _ := tree.Split(resultType); con == tree.Tuple(0) {
		done.Body = unit()
	}
	return &core.Case{Scrutinee: applyTo(action, unit()), Branches: []core.Branch{done}, Span: span}
}

// A lowerer lowers one module or goal.
type lowerer struct {
	module    *tree.Module
	unit      string // starts the names of helpers that several functions share
	library   bool
	semantics Semantics // without Beta
	beta      bool
	written   map[string]*tree.Binding // as in Options
	typable   bool                     // as in Options

	funcs       []*core.Func
	diagnostics source.Diagnostics

	top     *core.Func // the top-level function that is being lowered
	lifted  int        // how many functions were lifted out of it
	derived bool       // it is a method of a derived instance
	solves  bool       // it makes free variables, so its guards may unify; see constraint

	locals       map[*tree.Var]meaning
	isDict       map[*core.Var]bool
	dataTypes    map[*tree.TypeCon]*core.DataType
	constructors map[*tree.Constructor]string // the functions that stand for them in partial applications

	// Unless the semantics is call-time choice: the library's modules, and the
	// arities of the functions outside them that were mentioned.
	libraryModules map[string]bool
	userFuncs      map[string]int
}

func newLowerer(m *tree.Module, unit string, library bool, opts Options) *lowerer {
	l := &lowerer{
		module: m, unit: unit, library: library, written: opts.Written, typable: opts.Typable,
		locals:       map[*tree.Var]meaning{},
		isDict:       map[*core.Var]bool{},
		dataTypes:    map[*tree.TypeCon]*core.DataType{},
		constructors: map[*tree.Constructor]string{},
	}
	if !library {
		l.semantics, l.beta = opts.Semantics&^Beta, opts.Semantics&Beta != 0
	}
	if l.semantics != CallTime {
		l.libraryModules, l.userFuncs = libraryModules(m), map[string]int{}
	}
	return l
}

// libraryModules says of each module that m reaches whether it is the library's.
func libraryModules(m *tree.Module) map[string]bool {
	isLibrary, seen := map[string]bool{}, map[*tree.Module]bool{}
	for todo := []*tree.Module{m, m.Prelude}; len(todo) > 0; todo = todo[1:] {
		if next := todo[0]; !seen[next] {
			seen[next], isLibrary[next.Name] = true, next.Library
			todo = append(todo, next.Imports...)
		}
	}
	return isLibrary
}

func (l *lowerer) finish(goal *core.Func) ([]*core.Func, source.Diagnostics) {
	lift(l.funcs, l.isDict)
	passCaptured(l.funcs)
	if l.semantics != CallTime {
		l.funcs = plural.RunTime(l.unit, l.funcs, goal, l.userFuncs)
		lift(l.funcs, nil)
	}
	// The rules of a function with a default rule are lowered twice.
	slices.SortStableFunc(l.diagnostics, func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Message, b.Message))
	})
	return l.funcs, slices.CompactFunc(l.diagnostics, func(a, b source.Diagnostic) bool {
		return a.Span == b.Span && a.Message == b.Message
	})
}

func (l *lowerer) newFunc(name, display string, role core.Role, span source.Span) *core.Func {
	f := &core.Func{Name: name, Display: display, Role: role, Span: span, Library: l.library, Derived: l.derived && !l.library}
	l.funcs = append(l.funcs, f)
	return f
}

// topLevel starts a function after which the next local ones are named.
func (l *lowerer) topLevel(name, display string, role core.Role, span source.Span) *core.Func {
	l.top, l.lifted = l.newFunc(name, display, role, span), 0
	return l.top
}

// localFunc starts a function whose body may mention the variables in scope.
func (l *lowerer) localFunc(name string, role core.Role, span source.Span, params ...*core.Var) *core.Func {
	display := name
	if role != core.Written {
		display = l.top.Display + "'" + name
	}
	l.lifted++
	f := l.newFunc(fmt.Sprintf("%s#%s.%d", l.top.Name, name, l.lifted), display, role, span)
	f.Params = params
	return f
}

func (l *lowerer) refuse(span source.Span, message string, hints ...string) {
	l.diagnostics = append(l.diagnostics, source.Diagnostic{Span: span, Message: message, Hints: hints})
}

// warns reports whether the code being lowered gets warnings of this name.
func (l *lowerer) warns(name string) bool {
	return !l.library && !l.derived && !l.module.Silenced[name]
}

func (l *lowerer) warn(name string, span source.Span, message string, hints ...string) {
	if l.warns(name) {
		l.diagnostics = append(l.diagnostics, source.Diagnostic{Span: span, Message: message, Hints: hints, Warning: name})
	}
}
