package compiler

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"pulltab/compiler/packages"
	"pulltab/parser/source"
)

// A projectFinder looks for the package around a program. It does so only when an import
// needs it, so a program that stands alone pays nothing, whatever lies above its folder.
type projectFinder struct {
	find  func() (*packages.Project, error) // nil, nil outside a package
	asked bool
}

// findingProject returns options that will look at the package anew, since it may have been
// installed meanwhile. It is that of the loaded file, or else that of the current folder.
func (o Options) findingProject() Options {
	if !o.Packages || o.FS != nil {
		return o
	}
	o.finder = &projectFinder{find: sync.OnceValues(func() (*packages.Project, error) {
		for _, start := range []string{o.loadedFrom, "."} {
			if dir := packages.Nearest(o.absolute(start)); dir != "" {
				return packages.Find(dir, o.Home)
			}
		}
		return nil, nil
	})}
	return o
}

func (o Options) project() (*packages.Project, error) {
	if o.finder == nil {
		return nil, nil
	}
	o.finder.asked = true
	return o.finder.find()
}

// knownProject returns the project if an import has needed it.
func (o Options) knownProject() *packages.Project {
	if o.finder == nil || !o.finder.asked {
		return nil
	}
	project, _ := o.finder.find()
	return project
}

// projectPath returns the folders of the package's modules, and those of its tests.
func (o Options) projectPath() (modules, tests []string) {
	project, _ := o.project() // forProject reports it
	if project == nil {
		return nil, nil
	}
	for _, suite := range project.Suites {
		tests = append(tests, project.Folder(suite.Dir))
	}
	return o.shortened(project.Path()), o.shortened(tests)
}

// shortened names folders from the current one, where they lie in it.
func (o Options) shortened(folders []string) []string {
	here := o.absolute(".")
	for i, folder := range folders {
		if short, inside := within(here, folder); inside {
			folders[i] = short
		}
	}
	return folders
}

// within returns the way from a folder to a path that lies in it.
func within(folder, path string) (string, bool) {
	way, err := filepath.Rel(folder, path)
	return way, err == nil && filepath.IsLocal(way)
}

// generated returns the text of a package's configuration module, if name is its place.
func (o Options) generated(name string) (string, bool) {
	if project := o.knownProject(); project != nil {
		return project.Generated(o.absolute(name))
	}
	return "", false
}

// forProject drops the warnings about dependencies, which are not the user's to change. It
// adds what is wrong with the package.json: a warning, unless a module is missing.
func (o Options) forProject(diagnostics source.Diagnostics) source.Diagnostics {
	if o.finder == nil || !o.finder.asked {
		return diagnostics
	}
	project, err := o.project()
	if faulty, ok := errors.AsType[*packages.Error](err); ok {
		fault := faulty.Diagnostic
		if !slices.ContainsFunc(diagnostics, func(d source.Diagnostic) bool { return strings.HasPrefix(d.Message, notFound) }) {
			fault.Warning = "package"
		}
		return append(o.filter(source.Diagnostics{fault}), diagnostics...)
	}
	return slices.DeleteFunc(diagnostics, func(d source.Diagnostic) bool {
		return project != nil && d.Warning != "" && d.Span.File != nil &&
			slices.ContainsFunc(project.Installed, func(dependency *packages.Package) bool {
				_, inside := within(dependency.Dir, o.absolute(d.Span.File.Name))
				return inside
			})
	})
}
