package optimize

import (
	"fmt"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
	"pulltab/parser/source"
)

// An expression without a span has the place of the call of its function: see package place. So the simplifier
// fills that in when it inlines. It builds such an expression into an instance only if the call of
// the instance has no span either, as both then still get the same place.

// at returns the place of an input expression with this span.
func (e *env) at(span source.Span) source.Span {
	if place.Known(span) {
		return span
	}
	return e.place
}

// placed simplifies a place.At. It stays only in the general form of a dictionary's field.
func (s *simplifier) placed(e *core.Prim, outer *env, k *context) core.Expr {
	env, where := *outer, s.argument(outer.close(e.Args[0]))
	if is[*core.Var](where) {
		env.place = source.Span{}
		return s.rebuild(&core.Prim{Name: place.At, Args: []core.Expr{where, s.enclosed(e.Args[1], &env, nil)}}, k)
	}
	if here, ok := where.(*core.Prim); ok {
		env.place = here.Span
	}
	return s.expr(e.Args[1], &env, k)
}

// inherits reports whether a mention of f with this span needs the place of the function that it stands in.
func inherits(f *function, span source.Span) bool { return f.TakesPlace && !place.Known(span) }

// placeKey tells the mentions of f apart that messages do.
func placeKey(f *function, span source.Span) string {
	if !f.TakesPlace {
		return ""
	}
	return fmt.Sprintf("@%p:%d:%d", span.File, span.Start, span.End)
}

func (p *pattern) span() source.Span {
	if partial, ok := p.head.(*core.Partial); ok {
		return partial.Span
	}
	return source.Span{}
}

// takesPlace reports whether a part of p needs the place of the function that it stands in.
func (p *pattern) takesPlace() bool {
	return p != nil && (p.function != nil && inherits(p.function, p.span()) || slices.ContainsFunc(p.args, (*pattern).takesPlace))
}
