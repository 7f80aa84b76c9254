package packages

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
)

// Generated returns the text of a file that cypm would have written, given its absolute path:
// the configuration module of the package, or of a dependency.
func (p *Project) Generated(file string) (text string, generated bool) {
	for i, owner := range p.All() {
		if owner.ConfigModule == "" || file != moduleStem(owner.Folders()[0], owner.ConfigModule)+extensions[0] {
			continue
		}
		var loadPath []string
		if i == 0 {
			loadPath = p.Path()
		}
		return owner.configuration(loadPath, p.Store.inHome("bin")), true
	}
	return "", false
}

func (p *Package) configuration(loadPath []string, bin string) string {
	text := fmt.Sprintf("-- pulltab supplies this module for the package %v.\nmodule %s where\n", p, p.ConfigModule)
	define := func(name, typ, value string) { text += fmt.Sprintf("\n%s :: %s\n%[1]s = %[3]s\n", name, typ, value) }
	defineBoth := func(name, typ, value string) {
		define("package"+name, typ, value)
		define("getPackage"+name, "IO "+typ, "return package"+name)
	}
	define("packageVersion", "String", stringLiteral(p.Version.String()))
	defineBoth("Path", "String", stringLiteral(p.Dir))
	define("packageLoadPath", "String", stringLiteral(strings.Join(loadPath, string(filepath.ListSeparator))))
	define("getPackageLoadPath", "IO [String]", "return "+listLiteral(loadPath))
	var executables []string
	for _, e := range p.Executables {
		executables = append(executables, filepath.Join(bin, e.Name))
	}
	if len(executables) == 1 {
		defineBoth("Executable", "String", stringLiteral(executables[0]))
	} else if len(executables) > 1 {
		defineBoth("Executables", "[String]", listLiteral(executables))
	}
	return text
}

func stringLiteral(text string) string {
	var literal strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			literal.WriteString(`\` + string(r))
		case unicode.IsPrint(r):
			literal.WriteRune(r)
		default:
			fmt.Fprintf(&literal, `\%d\&`, r)
		}
	}
	return `"` + literal.String() + `"`
}

func listLiteral(texts []string) string {
	var literals []string
	for _, text := range texts {
		literals = append(literals, stringLiteral(text))
	}
	return "[" + strings.Join(literals, ", ") + "]"
}
