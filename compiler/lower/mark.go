package lower

import (
	"pulltab/compiler/core"
	"pulltab/compiler/tree"
)

// RuleMark names a core.Prim that no engine runs. Its one argument is what follows the
// patterns of a rule, and its span is that rule's. See Options.Written.
const RuleMark = "#rule"

func (l *lowerer) marksRules() bool { return l.written != nil && !l.derived }

func (l *lowerer) noteWritten(f *core.Func, b *tree.Binding) {
	if l.marksRules() {
		l.written[f.Name] = b
	}
}

func (l *lowerer) withRuleMark(d definition, rule *tree.Rule, body core.Expr) core.Expr {
	if !l.marksRules() || d.name == "" {
		return body
	}
	return &core.Prim{Name: RuleMark, Args: []core.Expr{body}, Span: rule.Span}
}

// named returns the variable for a pattern's name. The rules of a function share their nodes, which have
// the names of the first. The debugger shows what a closure has captured, and needs the rule's own.
func (l *lowerer) named(name *tree.Var, node *core.Var, bindings *[]core.Binding) *core.Var {
	if !l.marksRules() || node.Name == name.Name {
		return node
	}
	alias := &core.Var{Name: name.Name}
	*bindings = append(*bindings, core.Binding{Var: alias, Value: node})
	return alias
}
