package compiler

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/lower"
	"pulltab/compiler/plural"
	"pulltab/compiler/resolve"
	"pulltab/compiler/tree"
	"pulltab/compiler/types"
	"pulltab/parser"
	"pulltab/parser/source"
	"pulltab/prelude"
)

// A Workspace is a loaded program, with what was typed at the prompt on top of it.
// The methods that return a new one return nil if there are errors.
type Workspace struct {
	Name  string         // of the module that was loaded
	Main  *tree.Module   // that module
	Scope *resolve.Scope // what a goal sees

	library *library
	options Options
	roots   []string // of the files that were loaded by path
	units   []*unit  // the user's modules, each after those that it imports
}

// A Goal is an expression that is ready to run.
type Goal struct {
	Tree    *tree.Goal
	Program *core.Program // not yet optimised
}

// Define adds imports and declarations typed at the prompt. They hide what had their names.
func (w *Workspace) Define(text *source.File) (*Workspace, source.Diagnostics) {
	b := w.begin()
	parsed, diagnostics := parser.ParseDeclarations(text)
	return b.finish(b.promptUnit(parsed, diagnostics))
}

// Add loads a module, by path or by name, and imports it.
func (w *Workspace) Add(target string) (*Workspace, source.Diagnostics) {
	b := w.begin()
	u := b.target(target)
	if u != nil {
		u = b.importing(u.name)
	}
	return b.finish(u)
}

// Searching returns the same program, with another Options.Dir and Options.Path for
// what is loaded from now on. The roots of the files that are loaded stay where they are.
func (w *Workspace) Searching(dir string, path []string) *Workspace {
	moved := w.extend().Workspace
	moved.options.Dir, moved.options.Path = dir, path
	if dir != w.options.Dir {
		for i, root := range w.roots {
			moved.roots[i] = w.options.absolute(root)
		}
	}
	return &moved
}

// Under returns the same program under other semantics.
func (w *Workspace) Under(semantics lower.Semantics) (*Workspace, source.Diagnostics) {
	b := w.extend()
	b.options.Semantics = semantics
	for i, u := range w.units {
		again := *u
		b.units[i] = &again
		b.report(&again, again.lower(semantics))
	}
	if b.diagnostics.HasErrors() {
		return nil, b.diagnostics
	}
	return &b.Workspace, b.options.forProject(b.diagnostics)
}

// Describe returns an expression with its most general type, or nil if there are errors.
func (w *Workspace) Describe(text *source.File) (*tree.Goal, source.Diagnostics) {
	goal, diagnostics := w.checkGoal(text, types.Describe)
	return goal, w.options.filter(diagnostics)
}

// Goal compiles an expression, and links it with the functions that it reaches.
// It returns nil if there are errors.
func (w *Workspace) Goal(text *source.File) (*Goal, source.Diagnostics) {
	goal, diagnostics := w.checkGoal(text, types.Evaluate)
	if goal == nil {
		return nil, w.options.filter(diagnostics)
	}
	funcs, more := lower.Goal(goal, lower.Options{Semantics: w.options.Semantics})
	if diagnostics = w.options.filter(append(diagnostics, more...)); diagnostics.HasErrors() {
		return nil, diagnostics
	}
	w.options.printCore(funcs)
	if w.options.Semantics&lower.Beta != 0 {
		_, _ = w.library.module(plural.BetaModule) // no program imports it, and only loaded modules are linked
	}
	own := byName(funcs)
	return &Goal{goal, core.Link(funcs[0], func(name string) *core.Func {
		if name == constructorTable {
			w.addConstructorTable(own)
		}
		if f := own[name]; f != nil {
			return f
		}
		return w.function(name)
	})}, diagnostics
}

func (w *Workspace) checkGoal(text *source.File, purpose types.Purpose) (*tree.Goal, source.Diagnostics) {
	parsed, diagnostics := parser.ParseGoal(text)
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	w.options.printSyntax(parsed)
	goal, more := resolve.Goal(parsed, w.Scope)
	if diagnostics = append(diagnostics, more...); diagnostics.HasErrors() {
		return nil, diagnostics
	}
	if diagnostics = append(diagnostics, types.CheckGoal(goal, purpose)...); diagnostics.HasErrors() {
		return nil, diagnostics
	}
	w.options.printGoalType(goal)
	return goal, diagnostics
}

func (w *Workspace) function(name string) *core.Func {
	if f := w.library.function(name); f != nil {
		return f
	}
	for _, u := range w.units {
		if f := u.funcs[name]; f != nil {
			return f
		}
	}
	return nil
}

// Module returns a module by path or by name, whether or not it is loaded; nil if there are errors.
func (w *Workspace) Module(target string) (*tree.Module, source.Diagnostics) {
	if target == w.Name {
		return w.Main, nil
	}
	b := w.begin()
	if u := b.target(target); u != nil {
		return u.module, b.options.forProject(b.diagnostics)
	}
	return nil, b.options.forProject(b.diagnostics)
}

// Modules returns the modules that the workspace is made of, each after those that it imports.
func (w *Workspace) Modules() []*tree.Module {
	var modules []*tree.Module
	seen := map[*tree.Module]bool{nil: true}
	var visit func(m *tree.Module)
	visit = func(m *tree.Module) {
		if seen[m] {
			return
		}
		seen[m] = true
		visit(m.Prelude)
		for _, imported := range m.Imports {
			visit(imported)
		}
		modules = append(modules, m)
	}
	for _, u := range w.units {
		visit(u.module)
	}
	return modules
}

// ModuleNames returns the names of the modules that could be imported, sorted.
func (w *Workspace) ModuleNames() []string {
	names := slices.DeleteFunc(prelude.Modules(), prelude.Internal)
	for _, root := range w.begin().searchPath(true) {
		names = append(names, w.options.modulesUnder(root)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// searchPath returns the folders in which modules are looked for. What the user types
// may name a module in the current folder, or one of the package's tests; what a file imports may not.
func (w *Workspace) searchPath(atPrompt bool) []string {
	modules, tests := w.options.projectPath()
	all := slices.Concat(w.roots, w.options.Path, modules)
	if atPrompt {
		all = slices.Concat(all, []string{"."}, tests)
	}
	var folders []string
	for _, folder := range all {
		if !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	return folders
}
