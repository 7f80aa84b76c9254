package plural

import (
	"fmt"

	"pulltab/compiler/core"
)

// An open value is what the user's code computes with under run-time choice:
//
//	data Open = Fixed plain                       -- from the library, or without parts
//	          | Built (() -> plain) [Recipe]      -- a way to fix it, and its fields
//	          | Function (Recipe -> Open)
//	type Recipe = () -> Open
//
// Since a value carries the way to fix it, nothing here needs to know its type.
// This file makes the functions on open values, each when a module first needs it.
// BetaModule declares the same type in Curry.
var (
	openType = core.NewDataType(BetaModule+".Open",
		core.Constructor{Name: "Fixed", Arity: 1}, core.Constructor{Name: "Built", Arity: 2}, core.Constructor{Name: "Function", Arity: 1})

	fixedValue, builtValue, functionValue = openType.Constructors[0], openType.Constructors[1], openType.Constructors[2]
)

func construct(con *core.Constructor, args ...core.Expr) core.Expr {
	return &core.Con{Con: con, Args: args}
}

func applied(fun, arg core.Expr) core.Expr { return &core.Apply{Fun: fun, Args: []core.Expr{arg}} }

// follow evaluates a recipe once more.
func follow(recipe core.Expr) core.Expr { return applied(recipe, construct(core.Unit)) }

func variables(n int) ([]*core.Var, []core.Expr) {
	vars, uses := make([]*core.Var, n), make([]core.Expr, n)
	for i := range vars {
		vars[i] = &core.Var{Name: fmt.Sprint("x", i+1)}
		uses[i] = vars[i]
	}
	return vars, uses
}

func on(con *core.Constructor, body func(fields []core.Expr) core.Expr) core.Branch {
	fields, uses := variables(con.Arity)
	return core.Branch{Con: con, Fields: fields, Body: body(uses)}
}

func cases(scrutinee core.Expr, branches ...core.Branch) core.Expr {
	return &core.Case{Scrutinee: scrutinee, Branches: branches}
}

// supporting applies a function of this file, which it defines if it must.
func (t *translator) supporting(name string, arity int, body func(params []core.Expr) core.Expr, args ...core.Expr) core.Expr {
	full := t.unit + "#open." + name
	if !t.support[name] {
		t.support[name] = true
		params, uses := variables(arity)
		f := &core.Func{Name: full, Display: name, Role: core.Generated, Library: true, Params: params}
		t.funcs = append(t.funcs, f)
		f.Body = body(uses)
	}
	if len(args) < arity {
		return &core.Partial{Func: full, Args: args}
	}
	return &core.Call{Func: full, Args: args}
}

// constant returns the recipe that always gives this open value.
func (t *translator) constant(value core.Expr) core.Expr {
	return t.supporting("constant", 2, func(p []core.Expr) core.Expr { return p[0] }, value)
}

// fix returns a plain value for an open one, following each recipe in it once, lazily.
// Without a value it returns the function that does so.
func (t *translator) fix(value ...core.Expr) core.Expr {
	return t.supporting("fix", 1, func(p []core.Expr) core.Expr {
		return cases(p[0],
			on(fixedValue, func(f []core.Expr) core.Expr { return f[0] }),
			on(builtValue, func(f []core.Expr) core.Expr { return follow(f[0]) }),
			on(functionValue, func(f []core.Expr) core.Expr { return t.export(f[0]) }))
	}, value...)
}

// export returns a function over plain values for one from a recipe to an open value.
func (t *translator) export(function core.Expr) core.Expr {
	return t.supporting("export", 2, func(p []core.Expr) core.Expr {
		return t.fix(applied(p[0], t.constant(construct(fixedValue, p[1]))))
	}, function)
}

// build returns the open value of a constructor with these recipes for its fields.
func (t *translator) build(con *core.Constructor, recipes []core.Expr) core.Expr {
	name := con.Type.Name + "." + con.Name
	return t.supporting("build."+name, con.Arity, func(fields []core.Expr) core.Expr {
		fixer := t.supporting("fix."+name, con.Arity+1, func(p []core.Expr) core.Expr {
			plain := &core.Con{Con: con}
			for _, field := range p[:con.Arity] {
				plain.Args = append(plain.Args, t.fix(follow(field)))
			}
			return plain
		}, fields...)
		return construct(builtValue, fixer, core.List(fields))
	}, recipes...)
}

// field returns the recipe for field i of an open value, given that field of its plain copy.
func (t *translator) field(value core.Expr, i int, plain core.Expr) core.Expr {
	return t.supporting(fmt.Sprint("field.", i), 2, func(p []core.Expr) core.Expr {
		return cases(p[0],
			on(fixedValue, func([]core.Expr) core.Expr { return t.constant(construct(fixedValue, p[1])) }),
			on(builtValue, func(f []core.Expr) core.Expr { return item(f[1], i) }))
	}, value, plain)
}

func item(list core.Expr, i int) core.Expr {
	return cases(list, on(core.Cons, func(f []core.Expr) core.Expr {
		if i == 0 {
			return f[0]
		}
		return item(f[1], i-1)
	}))
}

// function returns the open value of a partial application that lacks some recipes.
func (t *translator) function(partial core.Expr, lacks int) core.Expr {
	if lacks > 1 {
		partial = t.supporting(fmt.Sprint("curry.", lacks), 2, func(p []core.Expr) core.Expr {
			return t.function(applied(p[0], p[1]), lacks-1)
		}, partial)
	}
	return construct(functionValue, partial)
}

// apply gives a recipe to an open value. A function of the library's fixes it.
func (t *translator) apply(function, argument core.Expr) core.Expr {
	return t.supporting("apply", 2, func(p []core.Expr) core.Expr {
		return cases(p[0],
			on(functionValue, func(f []core.Expr) core.Expr { return applied(f[0], p[1]) }),
			on(fixedValue, func(f []core.Expr) core.Expr { return construct(fixedValue, applied(f[0], t.fix(follow(p[1])))) }))
	}, function, argument)
}
