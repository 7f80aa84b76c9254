package compiler

import (
	"slices"
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// Bind defines a constant whose expression has been checked already, and so need not be
// one that could be written in the workspace's scope. It is placed in a file of the given name.
func (w *Workspace) Bind(file, name string, scheme *tree.Scheme, value tree.Expr) (*Workspace, source.Diagnostics) {
	bound, diagnostics := w.Define(&source.File{Name: file, Text: name + " = ()"})
	if bound == nil {
		return nil, diagnostics
	}
	u := bound.units[len(bound.units)-1]
	b := u.module.Bindings[0]
	b.Var.Scheme, b.Rules[0].Bodies[0].Body = scheme, value
	b.Span, b.Rules[0].Span = source.Span{}, source.Span{} // so that an error in it is shown where it is used
	if diagnostics := u.lower(w.options.Semantics); diagnostics.HasErrors() {
		return nil, diagnostics
	}
	return bound, nil
}

// Typed returns what was typed at the prompt, a module for each entry, oldest first.
func (w *Workspace) Typed() (modules []*tree.Module) {
	for _, u := range w.units {
		if u.path == "" {
			modules = append(modules, u.module)
		}
	}
	return modules
}

// TypedUsers returns the functions in scope that were typed at the prompt, and mention v.
func (w *Workspace) TypedUsers(v *tree.Var) (users []string) {
	for _, u := range w.units {
		for _, user := range u.module.Values {
			if u.path == "" && slices.Contains(w.Scope.Values(user.Name), tree.Value(user)) && u.mentions(user, v) {
				users = append(users, user.Name)
			}
		}
	}
	return users
}

func (u *unit) mentions(user, v *tree.Var) (found bool) {
	for _, f := range u.code {
		if f.Name != user.Qualified() && !strings.HasPrefix(f.Name, user.Qualified()+"#") { // lifted out of it
			continue
		}
		core.Walk(f.Body, func(e core.Expr) bool {
			found = found || core.Callee(e) == v.Qualified()
			return !found
		})
	}
	return found
}

// Forgetting returns the workspace without the imports of some modules that were typed or added.
func (w *Workspace) Forgetting(modules []*tree.Module) *Workspace {
	rest := *w
	rest.Scope = w.Scope.Forgetting(modules)
	return &rest
}
