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

func keyOf(name *syntax.Name) key { return key{name.Qualifier, name.Text} }

// local returns the local variable of that name, or nil.
func (r *resolver) local(name *syntax.Name) *definition {
	if name.Qualifier != "" {
		return nil
	}
	return r.locals[name.Text]
}

// value returns what a name in an expression means, or nil after an error.
func (r *resolver) value(name *syntax.Name) tree.Value {
	if d := r.local(name); d != nil {
		d.use()
		r.mention(name, d.variable)
		return d.variable
	}
	return r.globalValue(name)
}

func (r *resolver) globalValue(name *syntax.Name) tree.Value {
	found := r.scope.lookupValue(keyOf(name))
	if found == nil {
		r.undefinedValue(name)
		return nil
	}
	useUnambiguous(r, name, found)
	if v, ok := found[0].(*tree.Var); ok && r.globals[v] != nil {
		r.globals[v].use()
	}
	return found[0]
}

// typeName returns the type or class of that name, or nil after an error.
func (r *resolver) typeName(name *syntax.Name, kind string) tree.TypeName {
	found := r.scope.lookupType(keyOf(name))
	if found == nil {
		if !r.tooLargeTuple(name) {
			r.errorf(name.Span, "the %s `%s` is not defined", kind, name).Hints = r.typeHints(name)
		}
		return nil
	}
	useUnambiguous(r, name, found)
	return found[0]
}

func useUnambiguous[E entity](r *resolver, name *syntax.Name, found []E) {
	if r.mention(name, found[0]); len(found) > 1 {
		var meanings []string
		for _, e := range found {
			meanings = append(meanings, "`"+e.Declared().Qualified()+"`")
		}
		r.errorf(name.Span, "`%s` is ambiguous: it could be %s", name, strings.Join(meanings, " or ")).Hints =
			[]string{fmt.Sprintf("Qualify it, or add `hiding (%s)` to an import.", syntax.Prefix(name.Text))}
	}
}

// isConstructor reports whether a name in a pattern stands for a constructor.
func (r *resolver) isConstructor(name *syntax.Name) bool {
	return name.Text[0] == '(' || slices.ContainsFunc(r.scope.lookupValue(keyOf(name)), func(v tree.Value) bool {
		_, ok := v.(*tree.Constructor)
		return ok
	})
}

// preludeUse refers to a function of the Prelude that some syntax stands for.
func (r *resolver) preludeUse(name string, node tree.Node) tree.Expr {
	v, ok := r.module.Prelude.Own.Values[name].(*tree.Var)
	if !ok {
		r.errorf(node.Span, "this needs `%s`, which the Prelude does not define", name)
		return &tree.Anonymous{Node: node}
	}
	if d := r.globals[v]; d != nil {
		d.use()
	}
	return &tree.Use{Node: node, Var: v}
}

func (r *resolver) tooLargeTuple(name *syntax.Name) bool {
	if name.Text[0] == '(' {
		r.errorf(name.Span, "a tuple has at most %d components", tree.MaxTuple)
	}
	return name.Text[0] == '('
}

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
