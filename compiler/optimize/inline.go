package optimize

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
)

// The sizes up to which a function is inlined.
const (
	tinySize      = 6   // no larger than the call, so even from the reserve of fuel
	smallSize     = 24  // anywhere
	promisingSize = 60  // if an argument is a value, or the result is applied
	usedOnceSize  = 600 // at its only call
)

// Inlining ends, even for a function that is applied to itself, because it burns fuel
// and has a greatest depth.
const (
	leastFuel        = 30 // when the round's budget is spent
	baseFuel         = 2000
	firstFuelPerNode = 12 // in the first round, when every operator is still a call
	maxInlineDepth   = 24
)

// shouldInline decides on a call. If the answer is no, the callee has been demanded.
func (s *simplifier) shouldInline(c site, k *context) bool {
	f := c.callee
	if !s.inline || c.depth >= maxInlineDepth || f.Role == core.Dictionary {
		s.demand(f)
		return false
	}
	if isAlias(f.Body) {
		return true
	}
	constant := s.constants[f.Name]
	if f.Undivided && s.maySplit() {
		s.demand(f) // by itself, it is simplified without regard for branches
	}
	// Its only caller will simplify it, so that a chain of such functions takes linear time.
	if s.usedOnce && f.mentions == 1 && f.state == untouched && !constant && f.uses().size <= min(usedOnceSize, s.fuel-s.reserve) {
		f.mentions = 0
		return true
	}
	if s.demand(f).recursive && !readsShortList(f, c.args) {
		return false
	}
	size := f.uses().size
	switch {
	case constant && !k.applies() && costly(f.Body): // it may become shared
		return false
	case size <= tinySize:
		return s.fuel > 0
	case size > s.fuel-s.reserve:
		return false
	}
	return size <= smallSize || size <= promisingSize && (k.applies() || slices.ContainsFunc(c.args, s.isKnownValue))
}

// isAlias reports whether a body only packs atoms into a partial application. Such a
// function never breaks a loop: the one that it applies does.
func isAlias(body core.Expr) bool {
	if isPrim(body, place.At) {
		body = body.(*core.Prim).Args[1]
	}
	p, ok := body.(*core.Partial)
	return ok && !slices.ContainsFunc(p.Args, func(arg core.Expr) bool { return !isAtom(arg) })
}

// readsShortList reports whether f is a loop of the library that begins by looking at a
// list that is written out, as in "[x] ++ ys". Such a loop is unrolled.
func readsShortList(f *function, args []closure) bool {
	const mostCells = 4
	c, ok := f.Body.(*core.Case)
	if !ok || !f.Library || f.state != finished {
		return false
	}
	i := slices.IndexFunc(f.Params, func(v *core.Var) bool { return c.Scrutinee == v })
	if i < 0 {
		return false
	}
	list := args[i].expr
	for range mostCells + 1 {
		con, ok := list.(*core.Con)
		if !ok || !con.Con.Is(core.Cons) {
			return ok && con.Con.Is(core.Nil)
		}
		list = con.Args[1]
	}
	return false
}

func (s *simplifier) isKnownValue(c closure) bool {
	e := s.known(c.expr)
	return is[*core.Partial](e) || is[*core.Con](e) && !e.(*core.Con).Con.Is(core.Unit)
}

func (s *simplifier) inlineCall(c site, k *context) core.Expr {
	f := c.callee
	s.progress = true
	s.fuel -= 1 + f.uses().size
	env := newEnv(f.uses(), c.depth+1)
	env.place = c.span
	params, body := f.Params, f.Body // binding may simplify f, which replaces these
	for i, param := range params {
		s.bind(param, c.args[i], env)
	}
	return s.expr(body, env, k)
}
