package compiler

import (
	"fmt"
	"slices"
	"strings"

	"pulltab/compiler/resolve"
	"pulltab/compiler/tree"
	"pulltab/parser"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
	"pulltab/prelude"
)

// A build is a workspace in the making. Its methods return a nil unit after they
// have reported why.
type build struct {
	Workspace
	diagnostics source.Diagnostics
	failed      map[string]bool // modules whose errors have been reported
	open        []string        // the chain of imports that is being followed

	analyses map[string]*Analysis // an Analyser's, or nil
	analysed map[string]bool      // those that this build has come to
	wanted   func() bool          // see Analyser.AnalyseWhile
	givenUp  bool
}

func (w *Workspace) extend() *build {
	b := &build{Workspace: *w, failed: map[string]bool{}, analysed: map[string]bool{}}
	b.roots, b.units = slices.Clone(w.roots), slices.Clone(w.units)
	return b
}

// begin starts a build on top of w, which looks for its package anew.
func (w *Workspace) begin() *build {
	b := w.extend()
	b.options = w.options.findingProject()
	return b
}

// finish returns the workspace whose goals see the top level of u, or nil if u is.
func (b *build) finish(u *unit) (*Workspace, source.Diagnostics) {
	diagnostics := b.options.forProject(b.diagnostics)
	if u == nil {
		return nil, diagnostics
	}
	w := b.Workspace
	w.Scope = u.scope
	return &w, diagnostics
}

func (b *build) fail(at source.Span, message string, hints ...string) *unit {
	b.diagnostics = append(b.diagnostics, source.Diagnostic{Span: at, Message: message, Hints: hints})
	return nil
}

// report adds what the stages say about u, and tells whether u is sound.
func (b *build) report(u *unit, diagnostics source.Diagnostics) bool {
	diagnostics = u.pragmas.Filter(b.options.filter(diagnostics))
	b.diagnostics = append(b.diagnostics, diagnostics...)
	return !diagnostics.HasErrors()
}

// target loads what the user named: a file if there is one, or else a module.
func (b *build) target(target string) *unit {
	if target == preludeName {
		return b.libraryUnit(target)
	}
	path, found := b.options.findTarget(target)
	if !found && isModuleName(target) {
		return b.module(target, source.Span{}, true)
	}
	if !found {
		return b.fail(source.Span{}, b.options.whyNoFile(target), b.options.similarFiles(target)...)
	}
	parsed, diagnostics := b.parse(path, source.Span{})
	if parsed == nil {
		return nil
	}
	name := parsed.Name
	if name == "" {
		name = fileStem(path)
	}
	if u := b.loaded(name); u != nil && u.path == b.options.absolute(path) {
		return u
	} else if u != nil {
		return b.fail(parsed.NameSpan, fmt.Sprintf("a module `%s` is already loaded, from %s", name, u.module.File.Name))
	}
	b.addRoot(b.options.root(path, name))
	return b.compile(name, parsed, diagnostics, false)
}

func (b *build) addRoot(folder string) {
	if !slices.Contains(b.roots, folder) {
		b.roots = append(b.roots, folder)
	}
}

func (b *build) loaded(name string) *unit {
	if i := slices.IndexFunc(b.units, func(u *unit) bool { return u.name == name }); i >= 0 {
		return b.units[i]
	}
	return nil
}

// module finds a module by the name that stands at a place, or that the user typed.
func (b *build) module(name string, at source.Span, atPrompt bool) *unit {
	if prelude.InBase(name) {
		return b.libraryUnit(name)
	}
	if u := b.loaded(name); u != nil || b.failed[name] {
		return u
	}
	if start := slices.Index(b.open, name); start >= 0 {
		return b.fail(at, "modules import one another in a cycle: "+strings.Join(b.open[start:], " -> ")+" -> "+name,
			"Move what they share into a module of its own, which imports none of them.")
	}
	folders := b.searchPath(atPrompt)
	if path, found := b.options.findModule(name, folders); found {
		if atPrompt {
			b.addRoot(b.options.root(path, name))
		}
		u := b.moduleFile(name, path, at)
		b.failed[name] = u == nil
		return u
	}
	if slices.Contains(prelude.Modules(), name) {
		return b.libraryUnit(name)
	}
	return b.missing(name, at, folders)
}

func (b *build) moduleFile(name, path string, at source.Span) *unit {
	parsed, diagnostics := b.parse(path, at)
	if parsed == nil {
		return nil
	}
	if parsed.Name != "" && parsed.Name != name {
		return b.fail(parsed.NameSpan, fmt.Sprintf("this module is called `%s`, but it is imported as `%s`", parsed.Name, name),
			"An imported module must have the name of its file.")
	}
	return b.compile(name, parsed, diagnostics, false)
}

func (b *build) libraryUnit(name string) *unit {
	m, diagnostics := b.library.module(name)
	if m == nil {
		if !b.failed[name] {
			b.diagnostics = append(b.diagnostics, diagnostics...)
		}
		b.failed[name] = true
		return nil
	}
	return &unit{name: name, module: m}
}

// parse returns nil if the file cannot be read as text.
func (b *build) parse(path string, at source.Span) (*syntax.Module, source.Diagnostics) {
	if b.analyses != nil { // a file must have one name, however it was found
		path = b.options.absolute(path)
	}
	data, err := b.options.read(path)
	if err != nil {
		b.fail(at, fmt.Sprintf("cannot read %s: %s", path, reason(err)))
		return nil, nil
	}
	file, diagnostics := source.Decode(path, data)
	if diagnostics.HasErrors() {
		b.diagnostics = append(b.diagnostics, diagnostics...)
		return nil, nil
	}
	if known := b.analyses[path]; known != nil && *known.Parsed.File == *file {
		return known.Parsed, known.parsing
	}
	parsed, more := parser.ParseModule(file)
	return parsed, append(diagnostics, more...)
}

// importing is as if "import name" were typed at the prompt.
func (b *build) importing(name string) *unit {
	file := &source.File{Name: "<prompt>", Text: "import " + name}
	span := source.Span{File: file, Start: int32(len("import ")), End: int32(len(file.Text))}
	return b.promptUnit(&syntax.Module{File: file, Imports: []*syntax.Import{{Module: name, Span: span}}}, nil)
}

// promptUnit makes a module of what was typed at the prompt, under a name that no other can have.
func (b *build) promptUnit(parsed *syntax.Module, diagnostics source.Diagnostics) *unit {
	return b.compile(fmt.Sprintf("<prompt-%d>", len(b.units)), parsed, diagnostics, true)
}

// compile loads the imports of a parsed module, and takes it through the remaining stages.
func (b *build) compile(name string, parsed *syntax.Module, diagnostics source.Diagnostics, atPrompt bool) *unit {
	u := &unit{name: name, library: b.library, pragmas: parsed.Pragmas}
	if !atPrompt {
		u.path = b.options.absolute(parsed.File.Name)
	}
	if b.analyses != nil {
		return b.analyse(u, parsed, diagnostics)
	}
	if diagnostics.HasErrors() {
		b.report(u, diagnostics)
		return nil
	}
	imports, sound := b.imports(name, parsed, atPrompt)
	if !sound {
		return nil
	}
	env := b.environment(name, imports)
	if atPrompt {
		env.Outer = b.Scope
	}
	options := b.options
	if atPrompt && len(parsed.Decls) == 0 {
		options.Print = nil
	}
	if !b.report(u, append(diagnostics, u.compile(parsed, env, options)...)) {
		return nil
	}
	b.units = append(b.units, u)
	return u
}

func (b *build) environment(name string, imports map[string]*tree.Module) resolve.Env {
	return resolve.Env{
		Name:      name,
		Prelude:   imports[preludeName],
		Import:    func(name string) *tree.Module { return imports[name] },
		Exporters: b.library.exporters,
	}
}

// imports returns the Prelude and the modules that a module imports, and whether none is missing or faulty.
func (b *build) imports(name string, parsed *syntax.Module, atPrompt bool) (map[string]*tree.Module, bool) {
	b.open = append(b.open, name)
	defer func() { b.open = b.open[:len(b.open)-1] }()
	imports, sound := map[string]*tree.Module{}, true
	for _, i := range withPrelude(parsed.Imports) {
		if u := b.module(i.Module, i.Span, atPrompt); u != nil {
			imports[i.Module] = u.module
		} else {
			sound = false
		}
	}
	return imports, sound
}

func withPrelude(imports []*syntax.Import) []*syntax.Import {
	return append([]*syntax.Import{{Module: preludeName}}, imports...)
}
