package packages

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

const (
	defaultSourceDir = "src"
	defaultMain      = "Main"
)

var extensions = [...]string{".curry", ".lcurry"}

// Folder returns where a folder is that the package.json names.
func (p *Package) Folder(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(p.Dir, name)
}

// Folders returns the folders that hold the package's modules.
func (p *Package) Folders() (folders []string) {
	for _, dir := range p.SourceDirs {
		folders = append(folders, p.Folder(dir))
	}
	return folders
}

func moduleStem(folder, module string) string {
	return filepath.Join(folder, strings.ReplaceAll(module, ".", "/"))
}

// File returns the path of one of the package's modules, or "".
func (p *Package) File(module string) string {
	for _, folder := range p.Folders() {
		for _, extension := range extensions {
			file := moduleStem(folder, module) + extension
			if _, err := os.Stat(file); err == nil {
				return file
			}
		}
	}
	return ""
}

// Modules returns the names of the modules in the package's folders, sorted.
func (p *Package) Modules() (modules []string) {
	for _, folder := range p.Folders() {
		// What cannot be read has no modules.
		_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || name == "." {
				return nil
			}
			first, extension := []rune(entry.Name())[0], path.Ext(name)
			if entry.IsDir() && !unicode.IsUpper(first) {
				return fs.SkipDir
			}
			if !entry.IsDir() && unicode.IsLetter(first) && slices.Contains(extensions[:], extension) {
				modules = append(modules, strings.ReplaceAll(strings.TrimSuffix(name, extension), "/", "."))
			}
			return nil
		})
	}
	slices.Sort(modules)
	return slices.Compact(modules)
}

// Programs returns the package's executables. If it declares none, its module Main is one.
func (p *Package) Programs() []Executable {
	if len(p.Executables) == 0 && p.File(defaultMain) != "" {
		return []Executable{{p.Name, defaultMain}}
	}
	return p.Executables
}

// Tests returns the package's suites. If it declares none, its exported modules are one, or else all.
func (p *Package) Tests() []Suite {
	if len(p.Suites) > 0 {
		return p.Suites
	}
	modules := p.Exported
	if len(modules) == 0 {
		modules = p.Modules()
	}
	return []Suite{{Dir: p.SourceDirs[0], Modules: modules}}
}
