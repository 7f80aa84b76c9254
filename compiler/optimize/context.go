package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// A context is what will be done with a value: it is applied to args or examined by
// match, and the result goes to next. The nil context returns the value.
type context struct {
	args  []closure
	depth int // of the env of the application

	match *core.Case // of which Scrutinee is ignored
	env   *env

	next     *context
	copyable bool // it is small, and may be used in several branches
}

// A case with more alternatives is not copied into the branches of its scrutinee.
const maxCopiedAlternatives = 4

func (k *context) applies() bool  { return k != nil && k.match == nil }
func (k *context) examines() bool { return k != nil && k.match != nil }

func applyTo(args []closure, depth int, k *context) *context {
	if len(args) == 0 {
		return k
	}
	if k.applies() {
		args, k = slices.Concat(args, k.args), k.next
	}
	return &context{args: args, depth: depth, next: k}
}

// rebuild puts an output expression into its context.
func (s *simplifier) rebuild(e core.Expr, k *context) core.Expr {
	if k == nil {
		return e
	}
	if k.examines() {
		return s.examine(e, k)
	}
	if p, ok := s.known(e).(*core.Partial); ok && (isAtom(p) || is[*core.Var](e)) {
		return s.partial(site{s.functions[p.Func], atoms(p.Args), p.Span, k.depth}, k)
	}
	return s.rebuild(&core.Apply{Fun: e, Args: s.arguments(k.args)}, k.next)
}

// copyable returns a context that does the same as k and is cheap to copy:
// its arguments are atoms, and its alternatives are jumps.
func (s *simplifier) copyable(k *context) *context {
	if k == nil || k.copyable {
		return k
	}
	s.progress = true
	next := s.copyable(k.next)
	if k.applies() {
		args := make([]closure, len(k.args))
		for i, arg := range k.args {
			args[i] = s.share("a", arg)
		}
		return &context{args: args, depth: k.depth, next: next, copyable: true}
	}
	var c *core.Case
	if len(k.match.Branches) > maxCopiedAlternatives {
		c = s.outlineCase(k.match, k.env, next)
	} else {
		c = s.outlineAlternatives(k.match, nil, k.env, next)
	}
	c.Scrutinee = &core.Fail{}
	return &context{match: c, env: newEnv(countUses(c), k.env.depth), copyable: true}
}

// outlineCase returns a case that only evaluates, and jumps to a copy of in with the value.
func (s *simplifier) outlineCase(in *core.Case, env *env, k *context) *core.Case {
	value, param := &core.Var{Name: "v"}, &core.Var{Name: "v"}
	m := s.enter()
	body := s.leave(m, s.examine(param, &context{match: in, env: env, next: k}))
	return &core.Case{Binder: value, Default: s.jumpTo(body, []*core.Var{param}, []*core.Var{value}), Span: env.at(in.Span)}
}

// outlineAlternatives returns a copy of c whose alternatives are jumps. They pass on
// the variables of their patterns, and others.
func (s *simplifier) outlineAlternatives(in *core.Case, others []*core.Var, env *env, k *context) *core.Case {
	c := *in
	c.Branches, c.Span = slices.Clone(c.Branches), env.at(c.Span)
	for i, b := range c.Branches {
		binder := c.Binder
		if b.Con != nil && len(b.Fields) == 0 {
			binder = nil
		}
		c.Branches[i].Body = s.outline(b.Body, env.used(slices.Concat(others, b.Fields), binder), env, k, func() {
			if binder != nil {
				s.learnAbout(binder, nil, env)
			} else {
				env.set(c.Binder, closure{expr: patternOf(b)})
			}
		})
	}
	if c.Default != nil {
		c.Default = s.outline(c.Default, env.used(others, c.Binder), env, k, func() { s.learnAbout(c.Binder, c.Branches, env) })
	}
	return &c
}

// learnAbout notes that the binder of a case is evaluated, if it is used.
func (s *simplifier) learnAbout(binder *core.Var, excluded []core.Branch, env *env) {
	if env.of(binder).count > 0 {
		s.learn(env.value(binder).expr.(*core.Var), fact{excluded: excluded})
	}
}

// used returns those of a branch's variables that occur.
func (u *usage) used(fields []*core.Var, binder *core.Var) []*core.Var {
	var used []*core.Var
	for _, v := range fields {
		if u.of(v).count > 0 {
			used = append(used, v)
		}
	}
	if u.of(binder).count > 0 {
		used = append(used, binder)
	}
	return used
}

// outline makes a join point of an alternative that binds vars, and returns the jump
// to it: an input expression whose only variables are vars. learn runs once they are bound.
func (s *simplifier) outline(body core.Expr, vars []*core.Var, env *env, k *context, learn func()) core.Expr {
	m := s.enter()
	params := env.rename(vars)
	learn()
	return s.jumpTo(s.leave(m, s.expr(body, env, k)), params, vars)
}

// jumpTo returns an input expression that goes on with an output expression, and passes args for its params.
func (s *simplifier) jumpTo(target core.Expr, params, args []*core.Var) core.Expr {
	if isTrivial(target) {
		return target
	}
	label := &core.Label{Name: "j"}
	s.wrappers = append(s.wrappers, &core.Join{Label: label, Params: params, Target: target})
	return &core.Jump{Label: label, Args: core.AsExprs(args)}
}
