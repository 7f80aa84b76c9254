package compiler

import (
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"pulltab/compiler/packages/executable"
	"pulltab/parser/source"
)

var extensions = [...]string{".curry", ".lcurry"}

// locate returns where a path that the user gave is, for o.FS or for the operating system.
func (o Options) locate(name string) string {
	if o.FS != nil {
		if name = filepath.ToSlash(name); !path.IsAbs(name) {
			name = path.Join(filepath.ToSlash(o.Dir), name)
		}
		return path.Join(".", name) // the root of o.FS stands for "/"
	}
	if filepath.IsAbs(name) || o.Dir == "" {
		return name
	}
	return filepath.Join(o.Dir, name)
}

func (o Options) stat(name string) (fs.FileInfo, error) {
	if o.FS != nil {
		return fs.Stat(o.FS, o.locate(name))
	}
	return os.Stat(o.locate(name))
}

func (o Options) open(name string) (fs.File, error) {
	if o.FS != nil {
		return o.FS.Open(o.locate(name))
	}
	return os.Open(o.locate(name))
}

// list returns the entries of a folder, and none if it cannot be read.
func (o Options) list(folder string) (entries []fs.DirEntry) {
	if o.FS != nil {
		entries, _ = fs.ReadDir(o.FS, o.locate(folder))
	} else {
		entries, _ = os.ReadDir(o.locate(folder))
	}
	return entries
}

func (o Options) inMemory(name string) (text string, found bool) {
	if len(o.Buffers) > 0 {
		if text, found = o.Buffers[o.absolute(name)]; found {
			return text, true
		}
	}
	return o.generated(name)
}

// read stops just past the size that source.Decode accepts, since a device may never end.
func (o Options) read(name string) ([]byte, error) {
	if text, found := o.inMemory(name); found {
		return []byte(text), nil
	}
	file, err := o.open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, source.MaxSize+1))
}

func (o Options) isFile(name string) bool {
	if _, found := o.inMemory(name); found {
		return true
	}
	info, err := o.stat(name)
	return err == nil && !info.IsDir()
}

// absolute returns the same path for a file whatever folder it is named from.
func (o Options) absolute(name string) string {
	if name = o.locate(name); o.FS != nil {
		return path.Join("/", name)
	}
	if abs, err := filepath.Abs(name); err == nil {
		return abs
	}
	return name
}

// findTarget finds a file whose extension may have been left out.
func (o Options) findTarget(target string) (string, bool) {
	if name, found := o.withExtension(target); found {
		return name, true
	}
	return target, o.isFile(target) && (!isModuleName(target) || !o.isExecutable(target))
}

// isExecutable recognises what build or :save has written, which has the name of its module.
func (o Options) isExecutable(name string) bool {
	if info, err := o.stat(name); o.FS != nil || err != nil || !info.Mode().IsRegular() { // opening a pipe would drain it
		return false
	}
	payload, damage := executable.Payload(o.locate(name))
	return payload != nil || damage != nil
}

func (o Options) withExtension(stem string) (string, bool) {
	for _, extension := range extensions {
		if o.isFile(stem + extension) {
			return stem + extension, true
		}
	}
	return "", false
}

// findModule finds A.B as A/B.curry or A/B.lcurry, in the first folder that has it.
func (o Options) findModule(module string, folders []string) (string, bool) {
	for _, folder := range folders {
		if name, found := o.withExtension(filepath.Join(folder, strings.ReplaceAll(module, ".", "/"))); found {
			return name, true
		}
	}
	return "", false
}

// root returns the folder from which a file's imports are found: for module A.B.C in
// src/A/B/C.curry it is src. If the folders are not named so, it is the file's own.
func (o Options) root(file, module string) string {
	root, above := filepath.Dir(file), filepath.Dir(o.absolute(file))
	parts := strings.Split(module, ".")
	for _, part := range slices.Backward(parts[:len(parts)-1]) {
		if filepath.Base(above) != part {
			return filepath.Dir(file)
		}
		root, above = filepath.Join(root, ".."), filepath.Dir(above)
	}
	return root
}

// modulesUnder lists the modules below a folder. It is for hints and completion, and
// gives up early on a folder such as a home, which may hold anything.
func (o Options) modulesUnder(root string) (modules []string) {
	const mostFolders = 200
	prefixes := []string{""}
	for i := 0; i < len(prefixes) && i < mostFolders; i++ {
		for _, entry := range o.list(filepath.Join(root, strings.ReplaceAll(prefixes[i], ".", "/"))) {
			name := fileStem(entry.Name())
			switch {
			case !isModuleName(name) || strings.Contains(name, "."):
			case entry.IsDir() && unicode.IsUpper([]rune(name)[0]):
				prefixes = append(prefixes, prefixes[i]+name+".")
			case !entry.IsDir() && hasExtension(entry.Name()):
				modules = append(modules, prefixes[i]+name)
			}
		}
	}
	return modules
}

func hasExtension(name string) bool { return slices.Contains(extensions[:], filepath.Ext(name)) }

func fileStem(name string) string {
	if name = filepath.Base(name); hasExtension(name) {
		return strings.TrimSuffix(name, filepath.Ext(name))
	}
	return name
}

func isModuleName(name string) bool {
	for part := range strings.SplitSeq(name, ".") {
		for i, r := range part {
			if !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && r != '_' && r != '\'') {
				return false
			}
		}
		if part == "" {
			return false
		}
	}
	return !hasExtension(name)
}
