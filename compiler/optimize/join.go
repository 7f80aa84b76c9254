package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// A joinPoint is what a label of the input stands for: an output label, or else a
// target that is simplified in place of each jump.
type joinPoint struct {
	*core.Join
	label *core.Label
	split *usage // of a target that was made here, and whose context is built in
}

// join gives the context to both the target and the body, whose jumps then drop it.
func (s *simplifier) join(e *core.Join, env *env, k *context) core.Expr {
	if env.joins == nil {
		env.joins = map[*core.Label]joinPoint{}
	}
	if env.jumps[e.Label].count <= 1 || isTrivial(e.Target) && !is[*core.Jump](e.Target) ||
		k == nil && env.returnsVariable(e) || env.forwards(e) || env.onlyCalls(e) {
		env.joins[e.Label] = joinPoint{Join: e}
		return s.expr(e.Body, env, k)
	}
	k = s.copyable(k)
	if c, others, ok := env.examinesBuilt(e); ok && !s.last {
		s.progress = true
		target := s.outlineAlternatives(c, others, env, k)
		env.joins[e.Label] = joinPoint{Join: &core.Join{Params: e.Params, Target: target}, split: countUses(target)}
		return s.expr(e.Body, env, k)
	}
	join := &core.Join{Label: &core.Label{Name: e.Label.Name}, Params: env.rename(env.used(e.Params, nil))}
	join.Target = s.enclosed(e.Target, env, k)
	env.joins[e.Label] = joinPoint{Join: e, label: join.Label}
	s.wrappers = append(s.wrappers, join)
	return s.expr(e.Body, env, k)
}

// isTrivial reports whether e has no variables and is no larger than a jump.
func isTrivial(e core.Expr) bool {
	if jump, ok := e.(*core.Jump); ok {
		return len(jump.Args) == 0
	}
	return is[*core.Fail](e) || isAtom(e) && !is[*core.Var](e)
}

// returnsVariable reports whether the target of j is a parameter, or a variable of the output.
func (e *env) returnsVariable(j *core.Join) bool {
	v, ok := j.Target.(*core.Var)
	return ok && (slices.Contains(j.Params, v) || e.close(v).env == nil)
}

// forwards reports whether the target of j only passes atoms on to a join point that stays.
func (e *env) forwards(j *core.Join) bool {
	jump, ok := j.Target.(*core.Jump)
	return ok && e.joins[jump.Label].label != nil && !slices.ContainsFunc(jump.Args, func(arg core.Expr) bool {
		return !isAtom(arg) || is[*core.Var](arg) && e.close(arg).env != nil
	})
}

// onlyCalls reports whether the target of j is a call that is better made at each of its few jumps.
func (e *env) onlyCalls(j *core.Join) bool {
	const mostNodes = 48
	return is[*core.Call](j.Target) && len(j.Params) > 0 && fits(closure{j.Target, e}, mostNodes/e.jumps[j.Label].count)
}

// examinesBuilt recognises a target that begins by taking apart a parameter for which
// some jump builds a constructor. It returns that case and the other parameters.
func (u *usage) examinesBuilt(j *core.Join) (c *core.Case, others []*core.Var, ok bool) {
	c, ok = j.Target.(*core.Case)
	if !ok || len(c.Branches) > maxCopiedAlternatives {
		return nil, nil, false
	}
	v, _ := c.Scrutinee.(*core.Var)
	i := slices.Index(j.Params, v)
	if i < 0 || u.jumps[j.Label].builds&(1<<i) == 0 || len(c.Branches) == 0 {
		return nil, nil, false
	}
	if u.of(v).count > 1 {
		return c, j.Params, len(c.Branches) > 1
	}
	return c, slices.Delete(slices.Clone(j.Params), i, i+1), true
}

func (s *simplifier) jump(e *core.Jump, env *env, k *context) core.Expr {
	args := env.closeAll(e.Args)
	point, ok := env.joins[e.Label]
	switch {
	case !ok:
		return &core.Jump{Label: e.Label, Args: s.arguments(args)}
	case point.label != nil:
		jump := &core.Jump{Label: point.label}
		for i, param := range point.Params {
			if env.of(param).count > 0 {
				jump.Args = append(jump.Args, s.argument(args[i]))
			}
		}
		return jump
	case point.split != nil:
		env, k = newEnv(point.split, env.depth), nil
	}
	s.progress = s.progress || len(args) > 0
	for i, param := range point.Params {
		s.bind(param, args[i], env)
	}
	return s.expr(point.Target, env, k)
}
