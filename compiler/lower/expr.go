package lower

import (
	"fmt"
	"math/big"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/plural"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

func (l *lowerer) expr(e tree.Expr) core.Expr {
	switch e := e.(type) {
	case *tree.Use, *tree.ConUse, *tree.Apply:
		return l.apply(e, nil, e.Place())
	case *tree.Literal:
		return l.literal(e)
	case *tree.Anonymous:
		return freeVariable()
	case *tree.RightSection:
		return l.rightSection(e)
	case *tree.ListOf:
		return core.List(l.exprs(e.Items))
	case *tree.Lambda:
		rules := []*tree.Rule{e.Rule}
		f := l.localFunc("lambda", core.Lambda, e.Span, parameters(rules, len(e.Rule.Patterns))...)
		f.Body = l.rules(definition{span: e.Span}, f.Params, rules, l.expr)
		return &core.Partial{Func: f.Name}
	case *tree.Let:
		return l.block(e.Bindings, func() core.Expr { return l.expr(e.Body) })
	case *tree.If:
		return ifThenElse(l.scrutinee(l.expr(e.Cond)), l.expr(e.Then), l.expr(e.Else), e.Span)
	case *tree.Case:
		return l.caseOf(e)
	case *tree.Do:
		return l.do(e.Statements, e.Last)
	case *tree.Comprehension:
		return l.comprehension(e.Item, e.Statements, func() core.Expr { return &core.Con{Con: core.Nil} })
	case *tree.Typed:
		l.diagnostics = append(l.diagnostics, plural.CheckType(e.Signature.Type)...)
		for i, p := range e.DictParams {
			l.locals[p] = meaning{dict: e.Dicts[i]}
		}
		return l.expr(e.Expr)
	case *tree.Record:
		return l.record(e)
	case *tree.Update:
		return l.update(e)
	}
	panic(fmt.Sprintf("lower: unknown expression %T", e))
}

func (l *lowerer) exprs(es []tree.Expr) []core.Expr {
	lowered := make([]core.Expr, len(es))
	for i, e := range es {
		lowered[i] = l.expr(e)
	}
	return lowered
}

func freeVariable() core.Expr {
	v := &core.Var{Name: "_"}
	return withFree([]*core.Var{v}, v)
}

// temporary declares a variable that the source does not have.
func (l *lowerer) temporary(name string, span source.Span) (*tree.Use, *core.Var) {
	v := &tree.Var{Decl: tree.Decl{Name: name}, Arity: -1}
	return &tree.Use{Node: tree.Node{Span: span}, Var: v}, l.declare(v)
}

func isPrelude(v *tree.Var, name string) bool { return v.Module == "Prelude" && v.Name == name }

// apply lowers fun applied to args, of which there may be none.
func (l *lowerer) apply(fun tree.Expr, args []tree.Expr, span source.Span) core.Expr {
	switch fun := fun.(type) {
	case *tree.Apply:
		return l.apply(fun.Fun, slices.Concat(fun.Args, args), span)
	case *tree.ConUse:
		return l.construct(fun.Con, l.exprs(args), span)
	case *tree.Use:
		switch {
		case isPrelude(fun.Var, "?") && len(args) >= 2:
			return applyTo(&core.Choice{Left: l.expr(args[0]), Right: l.expr(args[1]), Span: span}, l.exprs(args[2:])...)
		case isPrelude(fun.Var, "failed"):
			return &core.Fail{Reason: core.Failed, Span: fun.Span}
		case takesConstraint(fun.Var) && len(args) > 0:
			return l.use(fun, append([]core.Expr{l.constraint(args[0])}, l.exprs(args[1:])...), span)
		case isPrelude(fun.Var, "$") && len(args) >= 2 && awaitsPlural(args[0]):
			return l.apply(args[0], args[1:], span)
		}
		return l.use(fun, l.arguments(fun, args), span)
	}
	return applyTo(l.expr(fun), l.exprs(args)...)
}

// use applies a name to arguments that are lowered.
func (l *lowerer) use(u *tree.Use, args []core.Expr, span source.Span) core.Expr {
	v := u.Var
	if v.Class != nil {
		return l.method(v, u.Dicts[0], append(l.dicts(u.Dicts[1:]), args...), span)
	}
	args = append(l.dicts(u.Dicts), args...)
	local, isLocal := l.locals[v]
	switch {
	case local.node != nil:
		return applyTo(local.node, args...)
	case local.plural != nil:
		return applyTo(l.usePlural(local.plural, u.Span), args...)
	case isLocal:
		return local.function.with(args, span)
	}
	arity := v.Arity
	if v.Record != nil {
		arity = 1
	} else if arity < 0 {
		arity = externalArity(v)
	}
	return l.global(v.Module, v.Qualified(), len(u.Dicts)+arity).with(args, span)
}

// global refers to a top-level function of a module.
func (l *lowerer) global(module, name string, arity int) callee {
	if l.semantics != CallTime && !l.libraryModules[module] {
		l.userFuncs[name] = arity
	}
	return callee{name, arity}
}

// rightSection lowers (`op` e) as flip op e would be: all applications share op and e.
func (l *lowerer) rightSection(e *tree.RightSection) core.Expr {
	f := l.localFunc("section", core.Lambda, e.Span)
	partial := &core.Partial{Func: f.Name}
	share := func(name string, value core.Expr) tree.Expr {
		use, param := l.temporary(name, e.Span)
		f.Params, f.Hidden, partial.Args = append(f.Params, param), f.Hidden+1, append(partial.Args, value)
		return use
	}
	op, operand := e.Op, e.Operand
	var marked []bool
	if use, ok := op.(*tree.Use); ok {
		if marked = plural.Marks(use.Var); isMarked(marked, 0) || len(marked) > 2 {
			l.refusePartial(use, 0)
			return partial
		}
	}
	if _, isConstructor := op.(*tree.ConUse); !isConstructor && marked == nil {
		value := l.expr(op)
		if _, isValue := value.(*core.Partial); !isValue {
			op = share("op", value)
		}
	}
	literal, isLiteral := operand.(*tree.Literal)
	if isValue := isLiteral && l.primitiveLiteral(literal) != nil; !isValue && !isMarked(marked, 1) {
		operand = share("y", l.expr(operand))
	}
	left, param := l.temporary("x", e.Span)
	f.Params = append(f.Params, param)
	f.Body = l.apply(op, []tree.Expr{left, operand}, e.Span)
	return partial
}

func (l *lowerer) literal(e *tree.Literal) core.Expr {
	if value := l.primitiveLiteral(e); value != nil {
		return value
	}
	switch e.Kind {
	case tree.IntLiteral:
		return l.preludeMethod("fromInt", e.Num, e.Span, &core.Int{Value: e.Int})
	case tree.FloatLiteral:
		return l.preludeMethod("fromFloat", e.Num, e.Span, &core.Float{Value: e.Float})
	}
	if len(e.Text) == 0 {
		return &core.Con{Con: core.Nil}
	}
	return &core.String{Value: e.Text}
}

// primitiveLiteral returns a Char, Int or Float, or nil if e is a string or overloaded.
func (l *lowerer) primitiveLiteral(e *tree.Literal) core.Expr {
	if e.Kind == tree.CharLiteral {
		return &core.Char{Value: e.Text[0]}
	}
	known, ok := l.evidence(e.Num).(*tree.DictInstance)
	if !ok || known.Instance.Module != "Prelude" {
		return nil
	}
	switch t, _ := tree.Split(known.Instance.Head.Args[0]); {
	case isPreludeType(t, "Int") && e.Kind == tree.IntLiteral:
		return &core.Int{Value: e.Int}
	case isPreludeType(t, "Float") && e.Kind == tree.IntLiteral:
		value, _ := new(big.Float).SetInt(e.Int).Float64()
		return &core.Float{Value: value}
	case isPreludeType(t, "Float"):
		return &core.Float{Value: e.Float}
	}
	return nil
}
