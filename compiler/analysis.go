package compiler

import (
	"maps"
	"path/filepath"
	"slices"

	"pulltab/compiler/resolve"
	"pulltab/compiler/tree"
	"pulltab/compiler/types"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// An Analysis is what an editor wants to know of a file. After an error it is incomplete, but never missing.
type Analysis struct {
	Parsed      *syntax.Module
	Module      *tree.Module // a name whose type could not be found has no Scheme
	Scope       *resolve.Scope
	Mentions    []resolve.Mention // in the order of the text
	Diagnostics source.Diagnostics

	name    string
	parsing source.Diagnostics      // the parser's, for when Parsed is used again
	imports map[string]*tree.Module // what it was checked against
	unit    *unit                   // nil after an error
}

// Lacks reports whether a module that the file imports is missing or faulty.
func (a *Analysis) Lacks(module string) bool { return a.imports[module] == nil }

// IsFaulty reports whether the file has errors, or could not be checked.
func (a *Analysis) IsFaulty() bool { return a.unit == nil }

// Reaches reports whether something may be in scope in the file.
func (a *Analysis) Reaches(named resolve.Named) bool {
	declaring := named.Declared().Span.File.Name
	return a.Parsed.File.Name == declaring || slices.ContainsFunc(a.Parsed.Imports, func(i *syntax.Import) bool {
		m := a.imports[i.Module]
		return m == nil || m.Exports.Values[named.Declared().Name] != nil || m.Exports.Types[named.Declared().Name] != nil
	})
}

// An Analyser checks files again and again. It compiles a module only if its text has changed, or a module that it imports.
type Analyser struct {
	library  *library
	options  Options
	analyses map[string]*Analysis // by absolute path
}

// Analyser returns one that reads Options.Buffers as they are at each call.
func (l *Loader) Analyser(options Options) *Analyser {
	return &Analyser{l.library, options, map[string]*Analysis{}}
}

// With returns an analyser in which some more files have other texts.
func (a *Analyser) With(buffers map[string]string) *Analyser {
	other := &Analyser{a.library, a.options, maps.Clone(a.analyses)}
	other.options.Buffers = map[string]string{}
	maps.Copy(other.options.Buffers, a.options.Buffers)
	maps.Copy(other.options.Buffers, buffers)
	return other
}

func (a *Analyser) begin(path string) *build {
	options := a.options
	options.loadedFrom = filepath.Dir(path)
	b := (&Workspace{library: a.library, options: options}).begin()
	b.analyses = a.analyses
	return b
}

// Analyse checks the file at an absolute path. The diagnostics are also about what it imports.
// The analysis is nil if the file cannot be read as text.
func (a *Analyser) Analyse(path string) (*Analysis, source.Diagnostics) {
	analysis, diagnostics, _ := a.AnalyseWhile(path, nil)
	return analysis, diagnostics
}

// AnalyseWhile is Analyse, but gives up between two modules once wanted is false. What it has compiled by then is kept.
func (a *Analyser) AnalyseWhile(path string, wanted func() bool) (_ *Analysis, _ source.Diagnostics, finished bool) {
	b := a.begin(path)
	b.wanted = wanted
	switch b.target(path); {
	case b.givenUp:
		return nil, nil, false
	case b.analysed[path]:
		return a.analyses[path], b.options.forProject(b.diagnostics), true
	}
	delete(a.analyses, path)
	return nil, b.diagnostics, true
}

// Importable returns the names of the modules that the file at a path could import.
func (a *Analyser) Importable(path string) []string {
	b := a.begin(path)
	b.addRoot(a.root(path))
	return b.ModuleNames()
}

func (a *Analyser) root(path string) string {
	if known := a.analyses[path]; known != nil && known.Parsed.Name != "" {
		return a.options.root(path, known.Parsed.Name)
	}
	return filepath.Dir(path)
}

// Neighbours returns the paths of the user's modules around a file: those of its package, with the
// tests and without the dependencies, or else those in and below the folder from which it imports.
func (a *Analyser) Neighbours(path string) (paths []string, inPackage bool) {
	options, folders := a.begin(path).options, []string{a.root(path)}
	project, _ := options.project() // Analyse reports it
	if project != nil {
		folders = nil
		for _, dir := range project.SourceDirs {
			folders = append(folders, project.Folder(dir))
		}
		for _, suite := range project.Suites {
			folders = append(folders, project.Folder(suite.Dir))
		}
	}
	for _, folder := range folders {
		for _, module := range options.modulesUnder(folder) {
			if file, found := options.findModule(module, []string{folder}); found {
				paths = append(paths, options.absolute(file))
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths), project != nil
}

// analyse is the last part of compile, for an Analyser.
func (b *build) analyse(u *unit, parsed *syntax.Module, diagnostics source.Diagnostics) *unit {
	imports, sound := b.imports(u.name, parsed, false)
	known := b.analyses[u.path]
	if known == nil || known.Parsed != parsed || !maps.Equal(known.imports, imports) || known.name != u.name {
		if b.givenUp = b.givenUp || b.wanted != nil && !b.wanted(); b.givenUp {
			return nil
		}
		known = &Analysis{Parsed: parsed, name: u.name, imports: imports, parsing: diagnostics}
		env := b.environment(u.name, imports)
		env.Index = new(resolve.Index)
		if sound && !diagnostics.HasErrors() {
			diagnostics = append(slices.Clip(diagnostics), u.compile(parsed, env, b.options)...)
			known.Module, known.Scope = u.module, u.scope
		} else {
			known.Module, known.Scope = salvage(parsed, env)
		}
		known.Mentions = tidyMentions(env.Index.Mentions)
		if known.Diagnostics = u.pragmas.Filter(b.options.filter(slices.Clone(diagnostics))); sound && !known.Diagnostics.HasErrors() {
			known.unit = u
		}
		b.analyses[u.path] = known
	}
	b.analysed[u.path], b.diagnostics = true, append(b.diagnostics, known.Diagnostics...)
	if known.unit != nil {
		b.units = append(b.units, known.unit)
	}
	return known.unit
}

// salvage resolves and types what there is of a module with faulty syntax or imports.
func salvage(parsed *syntax.Module, env resolve.Env) (*tree.Module, *resolve.Scope) {
	mended := *parsed
	mended.Imports = slices.DeleteFunc(slices.Clone(parsed.Imports), func(i *syntax.Import) bool { return env.Import(i.Module) == nil })
	mended.Decls = slices.Concat(parsed.Decls, standIns(parsed.Decls))
	m, scope, diagnostics := resolve.Module(&mended, env)
	if diagnostics.HasErrors() {
		independentTypeErrors(&mended, env, diagnostics)
	} else {
		types.CheckModule(m)
	}
	return m, scope
}

// standIns declares as external the functions whose rules could not be read, so that their signatures hold.
func standIns(decls []syntax.Decl) (externals []syntax.Decl) {
	for i, decl := range decls {
		signature, ok := decl.(*syntax.Signature)
		if !ok {
			continue
		}
		for _, name := range signature.Names {
			defines := func(d syntax.Decl) bool { return d != decl && syntax.Declares(d, name.Text) && !isFixity(d) }
			if !slices.ContainsFunc(decls[i:], defines) && !slices.ContainsFunc(decls[:i], defines) {
				externals = append(externals, &syntax.External{Node: name.Node, Names: []*syntax.Name{name}})
			}
		}
	}
	return externals
}

func isFixity(d syntax.Decl) bool {
	_, ok := d.(*syntax.Fixity)
	return ok
}

// tidyMentions leaves one mention for each place. A module with scope errors is resolved
// twice, and only the second time typed, so all that is declared at one place becomes the last of those.
func tidyMentions(mentions []resolve.Mention) []resolve.Mention {
	last := map[source.Span]resolve.Named{}
	for _, m := range mentions {
		last[m.Named.Declared().Span] = m.Named
	}
	for i, m := range mentions {
		mentions[i].Named = last[m.Named.Declared().Span]
	}
	slices.SortStableFunc(mentions, func(a, b resolve.Mention) int { return int(a.Span.Start - b.Span.Start) })
	return slices.CompactFunc(mentions, func(a, b resolve.Mention) bool { return a.Span == b.Span })
}
