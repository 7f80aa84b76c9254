package resolve

import (
	"cmp"
	"maps"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

func (r *resolver) imports(imports []*syntax.Import, env Env) {
	m := r.module
	if m.Prelude != m && env.Outer == nil && !m.Extensions["NoImplicitPrelude"] {
		m.Imports = append(m.Imports, m.Prelude)
		r.scope.values = make(imported[tree.Value], 2*len(m.Prelude.Exports.Values)) // to grow it would delay every start
		r.scope.add("Prelude", m.Prelude.Exports)
		if !slices.ContainsFunc(imports, func(i *syntax.Import) bool { return i.Module == "Prelude" }) {
			r.scope.add("", m.Prelude.Exports)
		}
	}
	implied := imported[tree.Value]{}
	for _, imp := range imports {
		from := env.Prelude
		if imp.Module != "Prelude" {
			from = env.Import(imp.Module)
		}
		if from == nil {
			r.errorf(imp.Span, "cannot find the module `%s`", imp.Module)
			continue
		}
		if !slices.Contains(m.Imports, from) {
			m.Imports = append(m.Imports, from)
		}
		r.scope.imports = append(r.scope.imports, from)
		available := from.Exports
		if m.Library && from.Library && imp.Items != nil && !imp.Hiding {
			available = withInternals(from)
		}
		names := r.importedNames(imp, available)
		qualifiers := []string{cmp.Or(imp.As, imp.Module)}
		if !imp.Qualified {
			qualifiers = append(qualifiers, "")
		}
		constructors := impliedConstructors(imp, available)
		for _, qualifier := range qualifiers {
			r.scope.add(qualifier, names)
			implied.add(qualifier, constructors)
		}
	}
	for k, constructors := range implied {
		if r.scope.values[k] == nil {
			r.scope.values[k] = constructors
		}
	}
}

// impliedConstructors returns the constructors that have an exported label. As in PAKCS, an import
// without a list of what it wants brings them too, even if they are not exported.
func impliedConstructors(imp *syntax.Import, exports tree.Names) map[string]tree.Value {
	if imp.Items != nil && !imp.Hiding {
		return nil
	}
	constructors := map[string]tree.Value{}
	for _, v := range exports.Values {
		if label, ok := v.(*tree.Var); ok && label.Record != nil && !label.Record.Newtype {
			for _, con := range label.Record.Constructors {
				if exports.Values[con.Name] == nil && slices.Contains(con.Labels, label) {
					constructors[con.Name] = con
				}
			}
		}
	}
	if imp.Items != nil {
		for _, hidden := range imp.Items.Items {
			maps.DeleteFunc(constructors, func(name string, con tree.Value) bool {
				if hidden.AllMembers {
					return hidden.Name.Text == con.(*tree.Constructor).Type.Name
				}
				return hidden.Name.Text == name && !hidden.HasMembers
			})
		}
	}
	return constructors
}

// withInternals returns what one module of the library may import from another by name:
// its exports, and all that it defines.
func withInternals(m *tree.Module) tree.Names {
	all := tree.Names{Values: maps.Clone(m.Exports.Values), Types: maps.Clone(m.Exports.Types)}
	maps.Copy(all.Values, m.Own.Values)
	maps.Copy(all.Types, m.Own.Types)
	return all
}

// importedNames returns the part of a module's exports that an import asks for.
func (r *resolver) importedNames(imp *syntax.Import, exports tree.Names) tree.Names {
	if imp.Items == nil {
		return exports
	}
	listed := newNames()
	for _, item := range imp.Items.Items {
		r.importItem(imp, item, exports, listed)
	}
	if !imp.Hiding {
		return listed
	}
	rest := tree.Names{Values: maps.Clone(exports.Values), Types: maps.Clone(exports.Types)}
	maps.DeleteFunc(rest.Values, func(name string, _ tree.Value) bool { return listed.Values[name] != nil })
	maps.DeleteFunc(rest.Types, func(name string, _ tree.TypeName) bool { return listed.Types[name] != nil })
	return rest
}

func (r *resolver) importItem(imp *syntax.Import, item *syntax.Item, exports, listed tree.Names) {
	name := item.Name
	if item.Module || name.Qualifier != "" {
		r.errorf(name.Span, "an import lists names of `%s` without qualifiers", imp.Module)
		return
	}
	typ, value := exports.Types[name.Text], exports.Values[name.Text]
	if item.HasMembers {
		value = nil
	}
	con, isConstructor := value.(*tree.Constructor)
	switch {
	case typ == nil && value == nil:
		if imp.Hiding && !item.HasMembers {
			// The name may be one that another system's library has, and is hidden either way.
			r.warnf(warnUnknownHidden, name.Span, "`%s` does not export `%s`, so there is nothing to hide", imp.Module, name)
			return
		}
		candidates := slices.AppendSeq(slices.Collect(maps.Keys(exports.Values)), maps.Keys(exports.Types))
		r.errorf(name.Span, "`%s` does not export `%s`", imp.Module, name).Hints = source.DidYouMean(name.Text, candidates)
	case isConstructor && !imp.Hiding:
		if typ == nil {
			r.errorf(name.Span, "the constructor `%s` can only be imported with its type", name).Hints = withItsType(con.Type, name)
		}
	case value != nil:
		listed.Values[name.Text] = value
		r.mention(name, value)
	}
	if typ != nil {
		listed.Types[name.Text] = typ
		r.mention(name, typ)
		exported := func(v tree.Value) bool { return exports.Values[v.Declared().Name] == v }
		for _, member := range r.listedMembers(item, typ, exported) {
			listed.Values[member.Declared().Name] = member
		}
	}
}

func withItsType(t *tree.TypeCon, member *syntax.Name) []string {
	return []string{"Write `" + t.Name + "(" + member.Text + ")` or `" + t.Name + "(..)`."}
}

// members returns the constructors and labels of a type, or the methods of a class.
func members(t tree.TypeName) []tree.Value {
	var all []tree.Value
	switch t := t.(type) {
	case *tree.TypeCon:
		for _, con := range t.Constructors {
			all = append(all, con)
			for _, label := range con.Labels {
				all = append(all, label)
			}
		}
	case *tree.Class:
		for _, method := range t.Methods {
			all = append(all, method)
		}
	}
	return all
}

// listedMembers returns those of the available members that an item of an import or export list names.
func (r *resolver) listedMembers(item *syntax.Item, t tree.TypeName, available func(tree.Value) bool) []tree.Value {
	if !item.HasMembers {
		return nil
	}
	kind := "method"
	if con, ok := t.(*tree.TypeCon); ok {
		kind = "constructor or label"
		if con.Synonym != nil {
			r.errorf(item.Name.Span, "`%s` is a synonym, not a data type, so it has no constructors to list", item.Name)
			return nil
		}
	}
	all := slices.DeleteFunc(members(t), func(v tree.Value) bool { return !available(v) })
	if item.AllMembers {
		return all
	}
	byName := map[string]tree.Value{}
	for _, member := range all {
		byName[member.Declared().Name] = member
	}
	var listed []tree.Value
	for _, name := range item.Members {
		if member := byName[name.Text]; member != nil {
			listed = append(listed, member)
			r.mention(name, member)
		} else {
			r.errorf(name.Span, "`%s` is not a visible %s of `%s`", name, kind, item.Name).Hints =
				source.DidYouMean(name.Text, slices.Collect(maps.Keys(byName)))
		}
	}
	return listed
}
