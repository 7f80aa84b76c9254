// Package compiler finds Curry modules and takes them through the stages, each of
// which is a package of its own. It is not a supported interface.
//
//	text -> parser -> syntax tree -> resolve, types -> typed tree -> lower -> core
//
// A Loader loads a module with all that it imports, and returns a Workspace: the scope
// in which goals are read. A Workspace never changes. Loading again, or adding a
// definition, gives a new one, so whatever fails leaves the old one as it was.
//
// Each loading is a build (build.go). It follows the imports, finds their files (files.go,
// project.go) and makes a unit of each module by running the stages (unit.go). The library's
// modules come ready from its image (library.go). An Analyser runs the same builds for an
// editor, but goes on after errors and keeps the modules that have not changed (analysis.go).
//
// A goal is linked with the functions that it reaches into a core.Program, which
// packages optimize and emit take from there.
package compiler

import (
	"io"
	"io/fs"
	"path/filepath"

	"pulltab/compiler/image"
	"pulltab/compiler/lower"
	"pulltab/parser/source"
)

// Options says where modules are found and how they are read.
type Options struct {
	FS        fs.FS             // nil for the files of the operating system
	Dir       string            // what relative paths start from; "" for the current folder
	Path      []string          // where imports are looked for, after the loaded file's own root
	Buffers   map[string]string // texts that stand in for files, by absolute path
	Semantics lower.Semantics
	Silenced  map[string]bool // warnings to leave out, by name; "all" stands for every one

	Print map[string]bool // the Stages whose results go to Out, for the user's modules and for goals
	Out   io.Writer

	Packages bool   // use the package that a program is in, unless FS is set
	Home     string // the user's folder, which has the downloaded packages

	loadedFrom string // the folder of the loaded file; "" if a module was named
	finder     *projectFinder
}

// A Loader loads programs. It keeps the library modules that it has read, and may be
// used from several goroutines.
type Loader struct{ library *library }

// NewLoader returns a loader that has read nothing yet.
func NewLoader() *Loader { return &Loader{newLibrary(image.Library())} }

// Load loads target, which is a path, the name of a module, or "" for the Prelude alone.
// The workspace is nil if there are errors.
func (l *Loader) Load(target string, options Options) (*Workspace, source.Diagnostics) {
	if target == "" {
		target = preludeName
	}
	if file, found := options.findTarget(target); found && target != preludeName {
		options.loadedFrom = options.absolute(filepath.Dir(file))
	}
	b := (&Workspace{library: l.library, options: options}).begin()
	u := b.target(target)
	if u == nil {
		return b.finish(nil)
	}
	b.Name, b.Main = u.name, u.module
	if u.module.Library {
		u = b.importing(u.name)
	}
	return b.finish(u)
}

// Check compiles several modules, and what they share only once.
func (l *Loader) Check(modules []string, options Options) source.Diagnostics {
	b := (&Workspace{library: l.library, options: options}).begin()
	for _, module := range modules {
		b.module(module, source.Span{}, true)
	}
	return b.options.forProject(b.diagnostics)
}
