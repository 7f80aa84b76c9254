package reference

import (
	"slices"

	"pulltab/compiler/core"
)

// normalize evaluates n and then its fields, from left to right.
func (m *machine) normalize(n *node) error {
	for before := -1; before != m.bindings; { // a variable that was passed may have been bound since
		before = m.bindings
		if err := m.eachPart(n, func(*node) error { return nil }); err != nil {
			return err
		}
	}
	return nil
}

// eachPart evaluates and visits n and, recursively, its fields.
func (m *machine) eachPart(n *node, visit func(*node) error) error {
	n, err := m.eval(n)
	if err != nil {
		return err
	}
	if _, ok := n.expr.(*core.Con); ok {
		for _, arg := range n.args {
			if err := m.eachPart(arg, visit); err != nil {
				return err
			}
		}
	}
	return visit(n)
}

// eval returns the head normal form of n.
func (m *machine) eval(n *node) (*node, error) {
	for {
		if m.fuel--; m.fuel < 0 {
			return nil, ErrFuel
		}
		if n.is != nil {
			n = n.is
			continue
		}
		if n.isHead() {
			return n, nil
		}
		if err := m.step(n); err != nil {
			return nil, err
		}
	}
}

// evalRigid is eval for a value that must not be an unbound variable.
func (m *machine) evalRigid(n *node) (*node, error) {
	n, err := m.eval(n)
	if err == nil && n.isFree() {
		return nil, errSuspended
	}
	return n, err
}

func (m *machine) step(n *node) error {
	b, scope := n.decider(), n.env
	switch e := n.expr.(type) {
	case *core.Var:
		for scope.variable != e {
			scope = scope.outer
		}
		n.is = scope.node
	case *core.String:
		var list core.Expr = &core.Con{Con: core.Nil}
		for _, r := range slices.Backward(e.Value) {
			list = &core.Con{Con: core.Cons, Args: []core.Expr{&core.Char{Value: r}, list}}
		}
		n.become(list, nil)
	case *core.Call:
		f := m.funcs[e.Func]
		n.become(f.Body, (*env)(nil).with(f.Params, n.args))
	case *core.Apply:
		return m.apply(n)
	case *core.Prim:
		return m.primitive(n, e.Name)
	case *core.Let:
		nodes := b.variables(len(e.Bindings))
		for i, binding := range e.Bindings {
			scope = &env{variable: binding.Var, node: nodes[i], outer: scope}
		}
		for i, binding := range e.Bindings {
			nodes[i].become(binding.Value, scope)
		}
		n.become(e.Body, scope)
	case *core.Free:
		n.become(e.Body, scope.with(e.Vars, b.variables(len(e.Vars))))
	case *core.Choice:
		n.become([]core.Expr{e.Left, e.Right}[b.choose(2)], scope)
	case *core.Case:
		return m.match(n, e)
	case *core.Join:
		n.become(e.Body, &env{join: e, outer: scope})
	case *core.Jump:
		for scope.join == nil || scope.join.Label != e.Label {
			scope = scope.outer
		}
		n.become(scope.join.Target, scope.outer.with(scope.join.Params, n.args))
	case *core.Fail:
		if n.failure != nil {
			m.unreached = slices.DeleteFunc(m.unreached, func(end *node) bool { return end == n })
			return failure{min(n.failure.depth, b.depth)}
		}
		return failure{b.depth}
	}
	return nil
}

func (m *machine) apply(n *node) error {
	fun, err := m.evalRigid(n.args[0])
	if err != nil {
		return err
	}
	partial := fun.expr.(*core.Partial)
	args := slices.Concat(fun.args, n.args[1:])
	arity := len(m.funcs[partial.Func].Params)
	if len(args) < arity {
		n.expr, n.args = partial, args
		return nil
	}
	call := &node{branch: n.decider(), expr: &core.Call{Func: partial.Func}, args: args[:arity]}
	if len(args) == arity {
		n.is = call
	} else {
		n.args = append([]*node{call}, args[arity:]...)
	}
	return nil
}

func (m *machine) match(n *node, c *core.Case) error {
	value, err := m.eval(n.args[0])
	if err != nil {
		return err
	}
	if value.isFree() && len(c.Branches) > 0 {
		return m.narrow(n, c, value)
	}
	scope := n.env.with([]*core.Var{c.Binder}, []*node{value})
	for _, b := range c.Branches {
		if b.Con != nil && sameHead(value.expr, &core.Con{Con: b.Con}) || sameHead(value.expr, b.Literal) {
			n.become(b.Body, scope.with(b.Fields, value.args))
			return nil
		}
	}
	if c.Default == nil {
		return failure{n.decider().depth}
	}
	n.become(c.Default, scope)
	return nil
}

// narrow binds the variable v, which the case c at n has met.
func (m *machine) narrow(n *node, c *core.Case, v *node) error {
	first := c.Branches[0]
	outer := v.decider() != n.decider()
	switch {
	case !c.Flexible, first.Con == nil && (c.Default != nil || outer):
		return errSuspended
	case c.Default != nil || outer:
		m.guess(v, first.Con.Type.Constructors)
	case first.Con == nil:
		m.bindings++
		v.become(c.Branches[v.decider().choose(len(c.Branches))].Literal, nil)
	default:
		var constructors []*core.Constructor
		for _, b := range c.Branches {
			constructors = append(constructors, b.Con)
		}
		m.guess(v, constructors)
	}
	return nil
}

// guess binds v to one of the constructors, with new variables for its fields.
func (m *machine) guess(v *node, constructors []*core.Constructor) {
	m.bindings++
	c := constructors[v.decider().choose(len(constructors))]
	v.construct(c, v.decider().variables(c.Arity)...)
}

// sameHead reports whether a and b are the same constructor or the same literal.
func sameHead(a, b core.Expr) bool {
	switch a := a.(type) {
	case *core.Con:
		b, ok := b.(*core.Con)
		return ok && a.Con.Is(b.Con)
	case *core.Int:
		b, ok := b.(*core.Int)
		return ok && a.Value.Cmp(b.Value) == 0
	case *core.Float:
		b, ok := b.(*core.Float)
		return ok && *a == *b
	case *core.Char:
		b, ok := b.(*core.Char)
		return ok && *a == *b
	}
	return false
}
