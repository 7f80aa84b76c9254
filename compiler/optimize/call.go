package optimize

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/parser/source"
)

// A site is a call or a partial application in the input.
type site struct {
	callee *function
	args   []closure
	span   source.Span
	depth  int // of its env
}

// partial simplifies a partial application, which its context may saturate.
func (s *simplifier) partial(c site, k *context) core.Expr {
	if k.applies() {
		s.progress = true
		c.args, c.depth, k = slices.Concat(c.args, k.args), max(c.depth, k.depth), k.next
		if n := len(c.callee.Params); len(c.args) >= n {
			return s.call(site{c.callee, c.args[:n], c.span, c.depth}, applyTo(c.args[n:], c.depth, k))
		}
	}
	f, args := s.resolveDictionaries(c.callee, c.args)
	// A dictionary mentions all its methods, of which few are ever selected.
	if s.current.Role != core.Dictionary {
		s.demand(f)
	}
	p := &core.Partial{Func: f.Name, Args: s.arguments(args), Span: c.span}
	if s.closures && s.current.Role != core.Dictionary {
		f, p.Args, _ = s.specializeCall(f, p.Args, c.span, 0, false)
		p.Func = f.Name
	}
	return s.rebuild(p, k)
}

// call simplifies a call. It builds constant dictionaries into the callee first, as that
// often leaves little enough to inline. If not, it looks for an instance that knows the other arguments.
func (s *simplifier) call(c site, k *context) core.Expr {
	if c.callee.Name == later {
		return s.resume(c.args[0], k) // if this is a lazy position, argument puts it back
	}
	if d := s.dictionaryCall(c.callee, c.args); d != nil {
		return s.rebuild(d, k)
	}
	c.callee, c.args = s.resolveDictionaries(c.callee, c.args)
	if s.shouldInline(c, k) {
		return s.inlineCall(c, k)
	}
	args, extra := s.arguments(c.args), 0
	if s.saturate && k.applies() {
		extra = len(k.args)
	}
	f, args, saturated := s.specializeCall(c.callee, args, c.span, extra, s.unpack)
	if saturated {
		args, k = append(args, s.arguments(k.args)...), k.next
	}
	if s.fuse {
		f, args = s.fuseCall(f, args, c.span)
	}
	return s.rebuild(&core.Call{Func: f.Name, Args: args, Span: c.span}, k)
}
