package lower

import (
	"pulltab/compiler/core"
	"pulltab/compiler/plural"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// A meaning is what a local name stands for. One field is set.
type meaning struct {
	node     *core.Var
	function callee
	dict     tree.Dict
	plural   *pluralVar
}

func (l *lowerer) declare(v *tree.Var) *core.Var {
	node := &core.Var{Name: v.Name}
	l.locals[v] = meaning{node: node}
	return node
}

func (l *lowerer) declareAll(vars []*tree.Var) []*core.Var {
	nodes := make([]*core.Var, len(vars))
	for i, v := range vars {
		nodes[i] = l.declare(v)
	}
	return nodes
}

// takeDicts gives f its first parameters.
func (l *lowerer) takeDicts(f *core.Func, dicts []*tree.Var) {
	f.Params, f.Dicts, f.Hidden = l.declareAll(dicts), len(dicts), len(dicts)
	for _, p := range f.Params {
		l.isDict[p] = true
	}
}

// patternCount returns how many patterns the rules of a binding have.
func patternCount(b *tree.Binding) int {
	if len(b.Rules) == 0 {
		return len(b.Default.Patterns)
	}
	return len(b.Rules[0].Patterns)
}

// function gives f the parameters and the body that b defines.
func (l *lowerer) function(f *core.Func, b *tree.Binding) {
	l.diagnostics = append(l.diagnostics, plural.CheckSignature(b.Var)...)
	l.takeDicts(f, b.DictParams)
	if f == l.top {
		l.solves = b.MakesFree
	}
	if b.External {
		params := newVars("x", externalArity(b.Var))
		f.Params, f.Body = append(f.Params, params...), external(b.Var.Name, params, b.Span)
		return
	}
	l.checkRules(b)
	l.noteWritten(f, b)
	params := parameters(b.Rules, patternCount(b))
	f.Params = append(f.Params, params...)
	d := definition{name: b.Var.Name, marked: plural.Marks(b.Var), span: b.Span}
	if arity, marked := deterministicArity(b.Var); marked && l.module.Currypp && arity >= len(params) {
		f.Body = l.deterministic(d, params, b, arity)
	} else {
		f.Body = l.allRules(d, params, b)
	}
}

// parameters makes n variables, named as in the rules where they can be.
func parameters(rules []*tree.Rule, n int) []*core.Var {
	params := newVars("x", n)
	for i, p := range params {
		for _, rule := range rules {
			if v, ok := rule.Patterns[i].(*tree.VarPattern); ok {
				p.Name = v.Var.Name
				break
			}
		}
	}
	return params
}

// externalArity counts the arrows of an external's type, and the world if it returns an action.
func externalArity(v *tree.Var) int {
	params, result := tree.Arrows(v.Scheme.Type)
	if _, ok := actionResult(result); ok {
		return len(params) + 1
	}
	return len(params)
}

func external(name string, params []*core.Var, span source.Span) core.Expr {
	switch {
	case name == "seq" && len(params) == 2:
		return &core.Case{Scrutinee: params[0], Default: params[1], Span: span}
	case name == "failed":
		return &core.Fail{Reason: core.Failed, Span: span}
	}
	return &core.Prim{Name: name, Args: core.AsExprs(params)}
}

// block lowers the bindings of a let or where around what body returns.
func (l *lowerer) block(bindings []*tree.Binding, body func() core.Expr) core.Expr {
	var free []*core.Var
	funcs := make([]*core.Func, len(bindings))
	for i, b := range bindings {
		switch {
		case b.Free:
			free = append(free, l.declare(b.Var))
		case b.Pattern != nil:
			l.declareAll(variables(b.Pattern))
		case len(b.DictParams) > 0 || b.Default != nil || patternCount(b) > 0:
			funcs[i] = l.localFunc(b.Var.Name, core.Written, b.Span)
			l.locals[b.Var] = meaning{function: callee{funcs[i].Name, len(b.DictParams) + patternCount(b)}}
		default:
			l.declare(b.Var)
		}
	}
	var nodes []core.Binding
	for i, b := range bindings {
		if funcs[i] != nil {
			l.function(funcs[i], b)
			continue
		}
		for _, v := range b.Defines {
			l.diagnostics = append(l.diagnostics, plural.CheckSignature(v)...)
		}
		if b.Free {
			continue
		}
		value := l.rules(definition{span: b.Span}, nil, b.Rules, l.expr)
		if b.Pattern == nil {
			nodes = append(nodes, core.Binding{Var: l.locals[b.Var].node, Value: value})
			continue
		}
		whole := &core.Var{Name: "whole"}
		nodes = append(nodes, core.Binding{Var: whole, Value: value})
		nodes = append(nodes, l.lazyMatch(whole, b.Pattern)...)
	}
	return withFree(free, let(nodes, body()))
}

func (l *lowerer) nodes(vars []*tree.Var) []*core.Var {
	nodes := make([]*core.Var, len(vars))
	for i, v := range vars {
		nodes[i] = l.locals[v].node
	}
	return nodes
}
