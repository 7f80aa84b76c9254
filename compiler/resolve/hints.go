package resolve

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"pulltab/compiler/habits"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

func (r *resolver) undefinedValue(name *syntax.Name) {
	if r.tooLargeTuple(name) {
		return
	}
	if user, reported := r.undefined[keyOf(name)]; reported && user == r.function {
		return
	}
	r.undefined[keyOf(name)] = r.function
	d := r.errorf(name.Span, "`%s` is not defined", name)
	if r.errors > maxErrors {
		return
	}
	if types := r.scope.lookupType(keyOf(name)); types != nil {
		d.Hints = []string{fmt.Sprintf("`%s` is a type or a class, not a value.", name)}
		return
	}
	d.Hints = r.hints(name, r.scope.valueKeys(), slices.Collect(maps.Keys(r.locals)))
	if name.Qualifier != "" {
		return
	}
	// A variable of Prolog's is an upper-case letter or two. A longer name is more likely a constructor.
	const short = 2
	mayBeFree := isIdentifier(name.Text) && (len(name.Text) <= short || d.Hints == nil && !startsUpper(name.Text))
	if hint := habits.Value(name.Text); hint != "" && r.exporters(name.Text) == nil {
		d.Hints = []string{hint}
	} else if r.mayWantFree && mayBeFree && strings.TrimSpace(name.Span.File.Text) != name.Text {
		r.strays = append(r.strays, stray{name.Text, r.function, len(r.diagnostics) - 1})
	}
}

func (r *resolver) typeHints(name *syntax.Name) []string {
	if r.errors > maxErrors {
		return nil
	}
	if usual := habits.Type(name.Text); usual != "" {
		return []string{usual}
	}
	if r.isConstructor(name) {
		return []string{fmt.Sprintf("`%s` is a constructor, not a type.", name)}
	}
	return r.hints(name, r.scope.typeKeys(), nil)
}

// hints says how a name that is not in scope might be had, or what might be meant.
func (r *resolver) hints(name *syntax.Name, inScope []key, candidates []string) []string {
	var hints, qualified []string
	knownQualifier := name.Qualifier == "" || name.Qualifier == r.module.Name
	for _, k := range inScope {
		if k.qualifier == name.Qualifier {
			candidates, knownQualifier = append(candidates, k.String()), true
		} else if k.text == name.Text {
			qualified = append(qualified, k.String())
		}
	}
	exporters := r.exporters(name.Text)
	if !knownQualifier && r.isConstructor(&syntax.Name{Text: name.Qualifier}) {
		return []string{fmt.Sprintf("To compose, put spaces around the dot: `%s . %s`.", name.Qualifier, name.Text)}
	}
	switch {
	case slices.Contains(exporters, name.Qualifier) && !knownQualifier:
		return []string{fmt.Sprintf("Add `import qualified %s`.", name.Qualifier)}
	case !knownQualifier:
		hints = append(hints, fmt.Sprintf("No module is imported as `%s`.", name.Qualifier))
	}
	if qualified != nil {
		return append(hints, fmt.Sprintf("Did you mean `%s`?", slices.Min(qualified)))
	}
	for _, module := range exporters[:min(len(exporters), 3)] {
		hints = append(hints, fmt.Sprintf("%s exports it: add `import %s`.", module, module))
	}
	if exporters == nil {
		hints = append(hints, r.withheldBy(name.Text)...)
	}
	return append(hints, source.DidYouMean(name.String(), candidates)...)
}

func (r *resolver) exporters(name string) []string {
	for s := r.scope; s != nil; s = s.outer {
		if s.exporters != nil {
			return s.exporters(name)
		}
	}
	return nil
}

// withheldBy explains a name that an imported module has, but that is not in scope.
func (r *resolver) withheldBy(name string) []string {
	has := func(names tree.Names) bool { return names.Values[name] != nil || names.Types[name] != nil }
	for _, m := range r.module.Imports {
		if has(m.Exports) {
			return []string{fmt.Sprintf("%s exports it, but the import leaves it out.", m.Name)}
		} else if has(m.Own) && !m.Library {
			return []string{fmt.Sprintf("%s defines it, but does not export it.", m.Name)}
		}
	}
	return nil
}
