package compiler

import (
	"math/big"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/lower"
	"pulltab/compiler/tree"
)

// constructorTable is the function by which the library finds a constructor from its name, to
// read a term of any type. It differs from program to program, so it is made when it is linked.
const constructorTable = "Pulltab.Terms.primConstructors"

// ReadsUntyped reports whether the goal may read a term without knowing its type.
func (g *Goal) ReadsUntyped() bool {
	return slices.ContainsFunc(g.Program.Funcs, func(f *core.Func) bool { return f.Name == constructorTable })
}

// mostReadComponents is the size of the largest tuple in the table.
const mostReadComponents = 15

// addConstructorTable adds the table to funcs, with the functions that it mentions. Its type is
// [(String, [(String, (Int, a))])]: for each module, the constructors with their numbers of fields.
func (w *Workspace) addConstructorTable(funcs map[string]*core.Func) {
	define := func(name, display string, params []*core.Var, body core.Expr) {
		funcs[name] = &core.Func{Name: name, Display: display, Role: core.Generated, Library: true, Params: params, Body: body}
	}
	var modules []core.Expr
	for _, m := range slices.Backward(w.Modules()) { // a program's module hides the library's of its name
		types := slices.Clone(m.Types)
		for n := 2; m.Name == preludeName && n <= mostReadComponents; n++ {
			types = append(types, tree.Tuple(n))
		}
		var entries []core.Expr
		for _, t := range types {
			for _, c := range lower.DataType(t).Constructors {
				params, value := builder(c, t.Newtype)
				if c.Arity > 0 {
					name := constructorTable + "#" + t.Qualified() + "." + c.Name
					define(name, c.Name, params, value)
					value = &core.Partial{Func: name}
				}
				entries = append(entries, entry(c.Name, pair(&core.Int{Value: big.NewInt(int64(c.Arity))}, value)))
			}
		}
		if len(entries) > 0 {
			name := constructorTable + "#" + types[0].Module
			define(name, "constructors", nil, core.List(entries))
			modules = append(modules, entry(m.Name, &core.Call{Func: name}))
		}
	}
	define(constructorTable, "constructors", nil, core.List(modules))
}

// builder returns a function that applies a constructor. That of a newtype leaves no trace.
func builder(c *core.Constructor, newtype bool) (params []*core.Var, body core.Expr) {
	params = core.NewVars(c.Arity, "field")
	if newtype {
		return params, params[0]
	}
	return params, &core.Con{Con: c, Args: core.AsExprs(params)}
}

func entry(name string, value core.Expr) core.Expr {
	return pair(&core.String{Value: []rune(name)}, value)
}

func pair(a, b core.Expr) core.Expr { return &core.Con{Con: core.Tuple(2), Args: []core.Expr{a, b}} }
