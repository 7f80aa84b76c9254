// Package packages reads Curry's packages as cypm, their usual manager, lays them out.
// It is not a supported interface.
//
// A [Package] is what a package.json says. [Resolve] chooses versions that meet all
// constraints. [Find] does that among the versions that are installed, and returns a
// [Project]: the folders in which the compiler looks for modules. Nothing here uses the
// network; package install does, and package executable writes programs that stand alone.
package packages

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// A Project is the package that the user works in, with the dependencies that are installed.
type Project struct {
	*Package
	Store     Store
	Installed []*Package
	Missing   []string // the names of the dependencies of which no installed version will do
}

// Nearest returns the folder of the nearest package from dir upwards, or "".
func Nearest(dir string) string {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return ""
	}
	if found := above(dir); found != "" {
		return found
	}
	if real, err := filepath.EvalSymlinks(dir); err == nil && real != dir {
		return above(real)
	}
	return ""
}

func above(dir string) string {
	for {
		path := filepath.Join(dir, ManifestFile)
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && !isForeign(path) {
			return dir
		}
		if dir == filepath.Dir(dir) {
			return ""
		}
		dir = filepath.Dir(dir)
	}
}

// isForeign recognises the package.json of a JavaScript project, below which Curry files may lie too.
func isForeign(path string) bool {
	data, _ := readManifest(path) // Read will report it
	root, bad := parseJSON(string(data))
	if bad != nil || bytes.Contains(data, []byte(`"synopsis"`)) {
		return false
	}
	return root.kind == anObject && root.member("name") == nil ||
		slices.ContainsFunc([]string{"scripts", "main", "private", "type", "devDependencies", "workspaces", "engines"},
			func(field string) bool { return root.member(field) != nil })
}

// Find returns the project in a folder that [Nearest] gave.
func Find(dir, home string) (*Project, error) {
	root, err := Read(dir)
	if err != nil {
		return nil, err
	}
	p := &Project{Package: root, Store: Store{dir, home}}
	installed := p.Store.Installed()
	if p.Installed, err = Resolve(root, installed); err != nil {
		p.makeDo(installed)
	}
	return p, nil
}

// makeDo takes what there is, when that does not meet all constraints. Much of a package
// works before it is installed, as the library has the modules that are needed most.
func (p *Project) makeDo(installed Candidates) {
	chosen := map[string]*Package{p.Name: p.Package}
	for queue := requirementsOf(p.Package, nil); len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		allowed := func(candidate *Package) bool { return q.Constraint.Allows(candidate.Version) }
		if i := slices.IndexFunc(installed(q.Name), allowed); i >= 0 && chosen[q.Name] == nil {
			choice := installed(q.Name)[i]
			chosen[q.Name], p.Installed = choice, append(p.Installed, choice)
			queue = append(queue, requirementsOf(choice, q)...)
		}
		if choice := chosen[q.Name]; (choice == nil || !allowed(choice)) && !slices.Contains(p.Missing, q.Name) {
			p.Missing = append(p.Missing, q.Name)
		}
	}
}

// Advice says what to do about the missing dependencies.
func (p *Project) Advice() string {
	return fmt.Sprintf("The package still needs %s. Run `pulltab install`.", Enumerate(p.Missing, 4))
}

// All returns the package and its dependencies.
func (p *Project) All() []*Package { return append([]*Package{p.Package}, p.Installed...) }

// Path returns the folders that hold the modules of the package, and then of its dependencies.
func (p *Project) Path() (path []string) {
	for _, member := range p.All() {
		path = append(path, member.Folders()...)
	}
	return path
}
