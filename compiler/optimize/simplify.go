package optimize

import "pulltab/compiler/core"

// A simplifier makes sweeps over the body of one function. A sweep reads an input
// expression under an env and writes an output expression, all of whose variables are
// new. It works from the outside in: what surrounds an expression is handed down as a
// context, so a constructor meets the case that examines it, and a function meets its
// arguments, before any of them has been simplified.
type simplifier struct {
	*round
	current  *function
	fuel     int  // how much more code may be inlined
	reserve  int  // the part of the fuel that is kept for tiny functions
	progress bool // whether another sweep may find more

	outcomes []outcome
	wholes   map[*core.Var]*whole // in the last round: by its first field, a term that a case has taken apart
}

// enclosed simplifies e in a scope of its own.
func (s *simplifier) enclosed(e core.Expr, env *env, k *context) core.Expr {
	m := s.enter()
	return s.leave(m, s.expr(e, env, k))
}

// expr returns the output for e in the context k, less the wrappers that it pushes.
func (s *simplifier) expr(e core.Expr, env *env, k *context) core.Expr {
	switch e := e.(type) {
	case *core.Var:
		return s.resume(env.close(e), k)
	case *core.Con:
		if k.examines() {
			return s.knownConstructor(e.Con, env.closeAll(e.Args), nil, k)
		}
		if len(e.Args) > 0 {
			return s.rebuild(s.reuse(&core.Con{Con: e.Con, Args: s.argumentsIn(e.Args, env)}), k)
		}
	case *core.Partial:
		return s.partial(site{s.functions[e.Func], env.closeAll(e.Args), env.at(e.Span), env.depth}, k)
	case *core.Call:
		return s.call(site{s.functions[e.Func], env.closeAll(e.Args), env.at(e.Span), env.depth}, k)
	case *core.Apply:
		return s.expr(e.Fun, env, applyTo(env.closeAll(e.Args), env.depth, k))
	case *core.Prim:
		return s.primitive(e, env, k)
	case *core.Let:
		s.let(e, env)
		return s.expr(e.Body, env, k)
	case *core.Free:
		s.wrappers = append(s.wrappers, &core.Free{Vars: env.rename(e.Vars)})
		return s.expr(e.Body, env, k)
	case *core.Choice:
		return s.choice(e, env, k)
	case *core.Case:
		return s.expr(e.Scrutinee, env, &context{match: e, env: env, next: k})
	case *core.Join:
		return s.join(e, env, k)
	case *core.Jump:
		return s.jump(e, env, k)
	case *core.Fail:
		return e
	}
	return s.rebuild(e, k)
}

func (s *simplifier) resume(c closure, k *context) core.Expr {
	if c.env == nil {
		return s.rebuild(c.expr, k)
	}
	return s.expr(c.expr, c.env, k)
}

// argument simplifies an expression in a lazy position. If only lets stand between
// it and a value, they move out, which saves the thunk.
func (s *simplifier) argument(c closure) core.Expr {
	m := s.enter()
	e := s.resume(c, nil)
	if s.showsFunctions && isThunk(c.expr) && !staysThunk(e) && !s.isDictionary(e) {
		return &core.Call{Func: later, Args: []core.Expr{s.leave(m, e)}}
	}
	if isThunk(e) || !s.onlyLets(m) {
		return s.leave(m, e)
	}
	return e
}

// onlyLets reports whether a scope has few wrappers, all of them lets.
func (s *simplifier) onlyLets(m mark) bool {
	const few = 16
	if len(s.wrappers)-m.wrappers > few {
		return false
	}
	for _, w := range s.wrappers[m.wrappers:] {
		if !is[*core.Let](w) {
			return false
		}
	}
	return true
}

func (s *simplifier) arguments(closures []closure) []core.Expr {
	args := make([]core.Expr, len(closures))
	for i, c := range closures {
		args[i] = s.argument(c)
	}
	return args
}

// argumentsIn is arguments for expressions that have one env.
func (s *simplifier) argumentsIn(exprs []core.Expr, env *env) []core.Expr {
	args := make([]core.Expr, len(exprs))
	for i, e := range exprs {
		args[i] = s.argument(env.close(e))
	}
	return args
}

func (s *simplifier) choice(e *core.Choice, env *env, k *context) core.Expr {
	k = s.copyable(k)
	left, right := s.enclosed(e.Left, env, k), s.enclosed(e.Right, env, k)
	if !s.seesFailures {
		if is[*core.Fail](left) {
			return right
		}
		if is[*core.Fail](right) {
			return left
		}
	}
	return &core.Choice{Left: left, Right: right, Span: env.at(e.Span)}
}
