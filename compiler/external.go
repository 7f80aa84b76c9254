package compiler

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/lower"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/prelude"
)

// A package says "f external" and leaves f to each implementation of Curry. Ours are written in
// Curry, in one module of the library, the server, and a declaration gets the one with its name and type.
//
// That module cannot import the package, so where a package has a type of its own, such as
// ClockTime, it declares a stand-in with the same name and constructors. The declaration gets
// a copy of the code, in which the package's constructors have replaced the stand-in's.
const (
	serverName      = "Pulltab.External"
	unknownExternal = "unknown-external"
)

// serveExternals gives the unit's external functions their code, and warns of those that get none.
func (l *library) serveExternals(u *unit) (diagnostics source.Diagnostics) {
	for _, b := range u.module.Bindings {
		if !b.External {
			continue
		}
		if problem := l.serve(u, b); problem != nil {
			diagnostics = append(diagnostics, *problem)
		}
	}
	return diagnostics
}

func (l *library) serve(u *unit, b *tree.Binding) *source.Diagnostic {
	name, f := b.Var.Name, u.funcs[b.Var.Qualified()]
	if !callsPrimitive(f, name) || l.isPrimitive(name) {
		return nil
	}
	replace := func(with func(args []core.Expr) core.Expr) {
		f.Body = core.Rewrite(f.Body, func(e core.Expr) core.Expr {
			if call, ok := e.(*core.Prim); ok && call.Name == name {
				return with(call.Args)
			}
			return e
		})
	}
	hint := "It is an error to call it. Its package needs another implementation of Curry."
	server, _ := l.module(serverName)
	if served, ok := server.Own.Values[name].(*tree.Var); ok {
		m := match{types: map[*tree.TypeVar]tree.Type{}, standIns: map[string]*tree.TypeCon{}}
		if m.fits(served.Scheme.Type, b.Var.Scheme.Type) {
			copies := m.copy(l, served.Qualified(), f.Name+"#")
			replace(func(args []core.Expr) core.Expr { return applied(copies[0], args) })
			u.code = append(u.code, copies...)
			maps.Copy(u.funcs, byName(copies))
			return nil
		}
		hint = fmt.Sprintf("There is one of this name with the type %s, for the types as its package defines them.", served.Scheme)
	}
	message := fmt.Sprintf("pulltab does not have the external function `%s`", name)
	replace(func([]core.Expr) core.Expr { return core.Raise(message, b.Span) })
	return &source.Diagnostic{Span: b.Span, Message: message, Hints: []string{hint}, Warning: unknownExternal}
}

func callsPrimitive(f *core.Func, name string) (found bool) {
	core.Walk(f.Body, func(e core.Expr) bool {
		call, ok := e.(*core.Prim)
		found = found || ok && call.Name == name
		return !found
	})
	return found
}

// isPrimitive reports whether the library itself declares an external function of this name.
func (l *library) isPrimitive(name string) bool {
	if !strings.HasPrefix(name, "prim") || strings.HasPrefix(name, "prim_") {
		return false
	}
	return slices.ContainsFunc(prelude.Modules(), func(module string) bool {
		l.module(module)
		f := l.function(module + "." + name)
		return f != nil && callsPrimitive(f, name)
	})
}

// applied calls f on at least as many arguments as it has parameters.
func applied(f *core.Func, args []core.Expr) core.Expr {
	n := len(f.Params)
	call := &core.Call{Func: f.Name, Args: args[:n:n]}
	if n == len(args) {
		return call
	}
	return &core.Apply{Fun: call, Args: args[n:]}
}

// A match says what the variables and the stand-ins in the type of a server's function stand for.
type match struct {
	types    map[*tree.TypeVar]tree.Type
	standIns map[string]*tree.TypeCon // by qualified name
}

// fits reports whether the declared type is an instance of the served one.
func (m match) fits(served, declared tree.Type) bool {
	switch s := tree.Expand(served).(type) {
	case *tree.TypeVar:
		if known := m.types[s]; known != nil {
			return sameType(known, declared)
		}
		m.types[s] = declared
		return true
	case *tree.TypeApp:
		d, ok := tree.Expand(declared).(*tree.TypeApp)
		return ok && m.fits(s.Fun, d.Fun) && m.fits(s.Arg, d.Arg)
	case *tree.Named:
		d, ok := tree.Expand(declared).(*tree.Named)
		return ok && (s.Con == d.Con || s.Con.Module == serverName && m.standsFor(s.Con, d.Con))
	}
	return false
}

func sameType(a, b tree.Type) bool {
	switch a := tree.Expand(a).(type) {
	case *tree.TypeApp:
		b, ok := tree.Expand(b).(*tree.TypeApp)
		return ok && sameType(a.Fun, b.Fun) && sameType(a.Arg, b.Arg)
	case *tree.Named:
		b, ok := tree.Expand(b).(*tree.Named)
		return ok && a.Con == b.Con
	default:
		return a == tree.Expand(b)
	}
}

// standsFor compares two types by their names and constructors. An external one has none to compare.
func (m match) standsFor(standIn, t *tree.TypeCon) bool {
	if known := m.standIns[standIn.Qualified()]; known != nil {
		return known == t
	}
	if standIn.Name != t.Name || t.Newtype || len(standIn.Params) != len(t.Params) {
		return false
	}
	m.standIns[standIn.Qualified()] = t
	inside := match{types: map[*tree.TypeVar]tree.Type{}, standIns: m.standIns}
	for i, param := range standIn.Params {
		inside.types[param] = t.Params[i]
	}
	return len(t.Constructors) == 0 || slices.EqualFunc(standIn.Constructors, t.Constructors, func(a, b *tree.Constructor) bool {
		return a.Name == b.Name && slices.EqualFunc(a.Fields, b.Fields, inside.fits)
	})
}

// copy returns a function of the server and then those that it reaches there, with a prefix
// before their names, and with the constructors that the stand-ins stand for.
func (m match) copy(l *library, name, prefix string) []*core.Func {
	renamed := func(name string) string {
		if strings.HasPrefix(name, serverName) {
			return prefix + name
		}
		return name
	}
	replaced := func(c *core.Constructor) *core.Constructor {
		if c != nil && m.standIns[c.Type.Name] != nil && len(m.standIns[c.Type.Name].Constructors) > 0 {
			return lower.DataType(m.standIns[c.Type.Name]).Constructors[c.Index]
		}
		return c
	}
	funcs := core.Link(l.function(name), func(name string) *core.Func {
		if renamed(name) == name {
			return nil
		}
		return l.function(name)
	}).Funcs
	for i, original := range funcs {
		f := *original
		f.Name, f.Body = renamed(f.Name), core.Rewrite(f.Body, func(e core.Expr) core.Expr {
			switch e := e.(type) { // Rewrite has copied it
			case *core.Call:
				e.Func = renamed(e.Func)
			case *core.Partial:
				e.Func = renamed(e.Func)
			case *core.Con:
				e.Con = replaced(e.Con)
			case *core.Case:
				for i, branch := range e.Branches {
					e.Branches[i].Con = replaced(branch.Con)
				}
			}
			return e
		})
		funcs[i] = &f
	}
	return funcs
}
