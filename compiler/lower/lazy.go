package lower

import (
	"pulltab/compiler/core"
	"pulltab/compiler/tree"
)

// lazyMatch binds the variables of p, which are declared, to the parts of subject.
// The first of them to be needed matches the whole pattern.
func (l *lowerer) lazyMatch(subject *core.Var, p tree.Pattern) []core.Binding {
	switch p := l.erased(p).(type) {
	case *tree.VarPattern:
		return []core.Binding{{Var: l.locals[p.Var].node, Value: subject}}
	case *tree.LazyPattern:
		return l.lazyMatch(subject, p.Pattern)
	case *tree.ConPattern:
		if !anyStrict(p.Args) {
			return l.selectors(subject, p)
		}
	}
	vars := variables(p)
	if len(vars) == 0 {
		return nil
	}
	// Match once, into a tuple of the variables, and select from that.
	declared := l.nodes(vars)
	matched := l.matchOne(subject, p, func() core.Expr { return tuple(core.AsExprs(l.nodes(vars))) })
	for i, v := range vars {
		l.locals[v] = meaning{node: declared[i]}
	}
	if len(vars) == 1 {
		return []core.Binding{{Var: declared[0], Value: matched}}
	}
	parts, con := &core.Var{Name: "parts"}, core.Tuple(len(vars))
	bindings := []core.Binding{{Var: parts, Value: matched}}
	for i, v := range declared {
		bindings = append(bindings, core.Binding{Var: v, Value: selectField(parts, con, i, p.Place())})
	}
	return bindings
}

// selectors is lazyMatch for a constructor whose arguments evaluate nothing.
func (l *lowerer) selectors(subject *core.Var, p *tree.ConPattern) []core.Binding {
	var bindings []core.Binding
	for i, arg := range p.Args {
		field := selectField(subject, l.constructor(p.Con), i, p.Span)
		switch arg := l.erased(arg).(type) {
		case *tree.Wildcard:
		case *tree.VarPattern:
			bindings = append(bindings, core.Binding{Var: l.locals[arg.Var].node, Value: field})
		default:
			part := &core.Var{Name: "part"}
			bindings = append(bindings, core.Binding{Var: part, Value: field})
			bindings = append(bindings, l.lazyMatch(part, arg)...)
		}
	}
	return bindings
}
