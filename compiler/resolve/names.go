package resolve

import (
	"fmt"
	"slices"
	"strings"

	"pulltab/compiler/tree"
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
