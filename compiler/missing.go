package compiler

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"pulltab/compiler/habits"
	"pulltab/compiler/packages"
	"pulltab/parser/source"
	"pulltab/prelude"
)

const notFound = "cannot find the module"

// missing reports a module that is in none of the folders, once however many import it.
func (b *build) missing(name string, at source.Span, folders []string) *unit {
	b.failed[name] = true
	hints := b.installHint(name)
	if hint := habits.Module(name); hint != "" {
		hints = slices.Insert(hints, 0, hint)
	}
	if len(hints) == 0 {
		hints = source.DidYouMean(name, b.ModuleNames())
	}
	if project := b.options.knownProject(); project != nil && len(project.Missing) > 0 {
		// What else is missing very likely has the same cure.
		if slices.ContainsFunc(b.diagnostics, func(d source.Diagnostic) bool { return slices.Contains(d.Hints, project.Advice()) }) {
			return nil
		}
		hints = append(hints, project.Advice())
	}
	if len(hints) == 0 {
		hints = []string{fmt.Sprintf("It is not in the library, and there is no %s in %s. Add its folder with -path or CURRYPATH.",
			prelude.Path(name), describeFolders(folders))}
	}
	return b.fail(at, fmt.Sprintf("%s `%s`", notFound, name), hints...)
}

// installHint names the package that has a module, if one is known.
func (b *build) installHint(module string) []string {
	if b.options.finder == nil {
		return nil
	}
	provider := packages.Store{Home: b.options.Home}.Provider(module)
	project, err := b.options.project()
	advice := fmt.Sprintf("Run `pulltab install %s`.", provider)
	switch {
	case provider == "":
		return nil
	case project == nil && err == nil:
		advice = fmt.Sprintf("Run `pulltab init`, and then `pulltab install %s`.", provider)
	case project == nil || slices.Contains(project.Missing, provider):
		advice = ""
	case slices.ContainsFunc(project.All(), func(p *packages.Package) bool { return p.Name == provider }):
		return []string{fmt.Sprintf("It is in another version of the package `%s` than the one in use.", provider)}
	}
	return []string{strings.TrimSpace(fmt.Sprintf("It is in the package `%s`. %s", provider, advice))}
}

// describeFolders is short, however many they are.
func describeFolders(folders []string) string {
	const mostLetters = 60
	names := slices.Clone(folders)
	if i := slices.Index(names, "."); i >= 0 {
		names[i] = "the current folder"
	}
	if all := strings.Join(names, " or "); len(all) <= mostLetters || len(names) == 1 {
		return all
	}
	return fmt.Sprintf("any of the %d folders of the path", len(names))
}

func (o Options) whyNoFile(name string) string {
	if _, err := o.stat(name); err != nil {
		return fmt.Sprintf("cannot read %s: %s", name, reason(err))
	}
	return fmt.Sprintf("cannot read %s: it is a folder", name)
}

// similarFiles suggests the Curry files beside a path that leads to none.
func (o Options) similarFiles(name string) []string {
	files := map[string]string{}
	var stems []string
	for _, entry := range o.list(filepath.Dir(name)) {
		if stem := fileStem(entry.Name()); hasExtension(entry.Name()) {
			stems, files[stem] = append(stems, stem), filepath.Join(filepath.Dir(name), entry.Name())
		}
	}
	if file, found := files[fileStem(name)]; found {
		return []string{"Did you mean `" + file + "`?"}
	}
	if similar := source.Similar(fileStem(name), stems); len(similar) > 0 {
		return []string{"Did you mean `" + files[similar[0]] + "`?"}
	}
	return nil
}

// reason words an error of the file system without the call and the path.
func reason(err error) string {
	var pathError *fs.PathError
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, fs.ErrInvalid):
		return "no such file"
	case errors.As(err, &pathError):
		return pathError.Err.Error()
	}
	return err.Error()
}
