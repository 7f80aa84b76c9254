package compiler

import (
	"fmt"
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
	hints := slices.Concat(renamedHint(name), b.installHint(name))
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

func renamedHint(name string) []string {
	if present := presentName(name); present != "" {
		return []string{fmt.Sprintf("The library has `%s` in its place.", present)}
	} else if hint := habits.Module(name); hint != "" {
		return []string{hint}
	}
	return nil
}

// presentName returns the library's module that took the place of one in older versions
// of Curry, or of one of Haskell's, or "".
func presentName(old string) string {
	switch old {
	case "Array", "Char", "Either", "Function", "List", "Maybe", "Time":
		return "Data." + old
	case "CPUTime", "Directory", "FilePath", "IO", "Random":
		return "System." + old
	case "SetFunctions", "SearchTree":
		return "Control.Search." + old
	case "AllSolutions", "Control.AllSolutions", "Findall", "Control.Findall":
		return "Control.Search.AllValues"
	case "FiniteMap", "Data.FiniteMap", "Data.Map.Strict", "Data.Map.Lazy", "Data.IntMap":
		return "Data.Map"
	case "Test.EasyCheck", "Test.QuickCheck":
		return "Test.Prop"
	case "System.Exit":
		return "System.Process"
	case "Sort":
		return "Data.List"
	case "GetOpt":
		return "System.Console.GetOpt"
	case "IOExts":
		return "Data.IORef"
	case "ReadNumeric":
		return "Numeric"
	case "System":
		return "System.Environment"
	case "Unsafe":
		return "System.IO.Unsafe"
	}
	return ""
}
