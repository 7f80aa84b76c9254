package lower

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// encapsulate searches in the same order under every strategy, so that a first value is always the same one.
const encapsulate = "primEncapsulateFirst"

// allRules lowers the rules of a function with its default rule. As in Antoy and Hanus,
// "Default Rules for Curry", that applies if a set function finds that no other does.
func (l *lowerer) allRules(d definition, params []*core.Var, b *tree.Binding) core.Expr {
	if b.Default == nil {
		return l.rules(d, params, b.Rules, l.expr)
	}
	applicable := l.setFunction("applies", params, b.Span, func(tested []*core.Var) core.Expr {
		return l.rules(d, tested, b.Rules, func(tree.Expr) core.Expr { return unit() })
	})
	return &core.Choice{
		Left: l.rules(d, params, b.Rules, l.expr),
		Right: &core.Case{Scrutinee: applicable, Span: b.Default.Span, Branches: []core.Branch{
			{Con: core.Nil, Body: l.rules(d, params, []*tree.Rule{b.Default}, l.expr)},
		}},
		Span: b.Span,
	}
}

// deterministicArity reports whether a signature ends in "DET t", and after how many arrows.
func deterministicArity(v *tree.Var) (arity int, marked bool) {
	if v.Signature == nil {
		return 0, false
	}
	for t := v.Signature.Type; ; arity++ {
		head, _ := tree.Head(t)
		if named, ok := head.(*tree.Named); ok && isPreludeType(named.Con, "DET") {
			return arity, true
		}
		var isFunction bool
		if _, t, isFunction = tree.SplitArrow(t); !isFunction {
			return 0, false
		}
	}
}

// deterministic lowers a function whose result is marked DET: it has only the first value
// of its set function. Its rules may have fewer patterns than it takes arguments.
func (l *lowerer) deterministic(d definition, params []*core.Var, b *tree.Binding, arity int) core.Expr {
	more := newVars("x", arity-len(params))
	values := l.setFunction("values", slices.Concat(params, more), b.Span, func(args []*core.Var) core.Expr {
		return applyTo(l.allRules(d, args[:len(params):len(params)], b), core.AsExprs(args[len(params):])...)
	})
	cell := newVars("x", 2)
	first := &core.Case{Scrutinee: values, Span: b.Span, Branches: []core.Branch{{Con: core.Cons, Fields: cell, Body: cell[0]}}}
	if len(more) == 0 {
		return first
	}
	rest := l.localFunc("first", core.Generated, b.Span, more...)
	rest.Body = first
	return &core.Partial{Func: rest.Name}
}

// setFunction returns the list of the values of a function of args. Choices in those stay outside.
func (l *lowerer) setFunction(name string, args []*core.Var, span source.Span, body func(params []*core.Var) core.Expr) core.Expr {
	f, params := l.localFunc(name, core.Generated, span), newVars("x", len(args))
	f.Body = body(params)
	takeTuple(f, params)
	return &core.Prim{Name: encapsulate, Span: span, Args: []core.Expr{&core.Partial{Func: f.Name}, tuple(core.AsExprs(args))}}
}

// passCaptured makes arguments of the variables that the functions of setFunction were found to
// capture, once they are lifted. Held by the function, their choices would be encapsulated with it.
func passCaptured(funcs []*core.Func) {
	var byName map[string]*core.Func
	for _, caller := range funcs {
		core.Walk(caller.Body, func(e core.Expr) bool {
			set, ok := e.(*core.Prim)
			if !ok || set.Name != encapsulate {
				return true
			}
			function, ok := set.Args[0].(*core.Partial)
			if !ok {
				return true
			}
			if byName == nil {
				byName = make(map[string]*core.Func, len(funcs))
				for _, f := range funcs {
					byName[f.Name] = f
				}
			}
			if f := byName[function.Func]; len(function.Args) > f.Dicts {
				set.Args[1] = tuple(slices.Concat(function.Args[f.Dicts:], set.Args[1:]))
				function.Args = function.Args[:f.Dicts]
				takeTuple(f, f.Params[f.Dicts:])
			}
			return true
		})
	}
}

// takeTuple gives f, after its dictionaries, one parameter: a tuple of the variables that its body mentions.
func takeTuple(f *core.Func, parts []*core.Var) {
	whole := &core.Var{Name: "arguments"}
	if len(parts) == 1 {
		whole = parts[0]
	} else {
		f.Body = &core.Case{Scrutinee: whole, Span: f.Span, Branches: []core.Branch{{Con: core.Tuple(len(parts)), Fields: parts, Body: f.Body}}}
	}
	f.Params, f.Hidden = append(f.Params[:f.Dicts:f.Dicts], whole), f.Dicts
}
