package reference

import "pulltab/compiler/core"

// A node is an indirection, an expression, or else an unbound variable.
type node struct {
	branch *branch
	is     *node
	expr   core.Expr
	env    *env
	args   []*node // the operands of expr: its function, scrutinee and arguments

	failure *failure // of a set's argument, in which the list of its members ends
}

// An env is a list of the variables and joins in scope.
type env struct {
	variable *core.Var
	node     *node
	join     *core.Join
	outer    *env
}

func (e *env) with(vars []*core.Var, nodes []*node) *env {
	for i, v := range vars {
		e = &env{variable: v, node: nodes[i], outer: e}
	}
	return e
}

func (n *node) target() *node {
	for n.is != nil {
		n = n.is
	}
	return n
}

func (n *node) isFree() bool { return n.expr == nil }

func (n *node) isHead() bool {
	switch n.expr.(type) {
	case nil, *core.Int, *core.Float, *core.Char, *core.Con, *core.Partial:
		return true
	}
	return false
}

// decider returns the branch whose script decides n's choices.
func (n *node) decider() *branch {
	for n.branch.heir != nil {
		n.branch = n.branch.heir
	}
	return n.branch
}

func (b *branch) variables(count int) []*node {
	nodes := make([]*node, count)
	for i := range nodes {
		nodes[i] = &node{branch: b}
	}
	return nodes
}

func (b *branch) alloc(e core.Expr, scope *env) *node {
	n := &node{branch: b}
	n.become(e, scope)
	return n
}

// become overwrites n with e, and allocates e's operands.
func (n *node) become(e core.Expr, scope *env) {
	var operands []core.Expr
	switch e := e.(type) {
	case *core.Con:
		operands = e.Args
	case *core.Call:
		operands = e.Args
	case *core.Partial:
		operands = e.Args
	case *core.Prim:
		operands = e.Args
	case *core.Jump:
		operands = e.Args
	case *core.Apply:
		operands = append([]core.Expr{e.Fun}, e.Args...)
	case *core.Case:
		operands = []core.Expr{e.Scrutinee}
	}
	n.expr, n.env, n.args = e, scope, make([]*node, len(operands))
	for i, operand := range operands {
		n.args[i] = n.decider().alloc(operand, scope)
	}
}

// construct overwrites n with a constructor term.
func (n *node) construct(c *core.Constructor, args ...*node) {
	n.expr, n.env, n.args = &core.Con{Con: c}, nil, args
}

// A copier gives a branch its own copy of a graph, but for what lies outside so many capsules.
type copier struct {
	to    *branch
	depth int
	nodes map[*node]*node
	envs  map[*env]*env
}

func (m *machine) copy(n *node, to *branch, depth int) *node {
	c := copier{to, depth, map[*node]*node{}, map[*env]*env{}}
	n = c.node(n)
	m.fuel -= len(c.nodes) + len(c.envs)
	return n
}

func (c copier) node(n *node) *node {
	if n == nil {
		return nil
	}
	if n = n.target(); n.decider().depth < c.depth {
		return n
	} else if c.nodes[n] != nil {
		return c.nodes[n]
	}
	twin := &node{branch: c.to, expr: n.expr, failure: n.failure}
	if c.nodes[n] = twin; !n.isHead() {
		twin.env = c.env(n.env)
	}
	for _, arg := range n.args {
		twin.args = append(twin.args, c.node(arg))
	}
	return twin
}

func (c copier) env(e *env) *env {
	if e != nil && c.envs[e] == nil {
		twin := &env{variable: e.variable, join: e.join}
		c.envs[e] = twin
		twin.node, twin.outer = c.node(e.node), c.env(e.outer)
	}
	return c.envs[e]
}
