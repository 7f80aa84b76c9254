package optimize

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
)

// isAtom reports whether e may be copied at no cost in work or code.
func isAtom(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Var, *core.Int, *core.Float, *core.Char:
		return true
	case *core.Con:
		return len(e.Args) == 0
	case *core.Partial:
		return len(e.Args) == 0
	}
	return isPrim(e, place.Here)
}

// isValue reports whether e is in head normal form as it stands.
func isValue(e core.Expr) bool {
	switch e.(type) {
	case *core.Int, *core.Float, *core.Char, *core.String, *core.Con, *core.Partial:
		return true
	}
	return isPrim(e, place.Here)
}

// isThunk reports whether e, as an argument, is allocated to be evaluated later.
func isThunk(e core.Expr) bool { return !isValue(e) && !is[*core.Var](e) }

func is[T core.Expr](e core.Expr) bool {
	_, ok := e.(T)
	return ok
}

func isPrim(e core.Expr, name string) bool {
	p, ok := e.(*core.Prim)
	return ok && p.Name == name
}

// valueArgs returns the arguments of a Con or a Partial.
func valueArgs(e core.Expr) []core.Expr {
	switch e := e.(type) {
	case *core.Con:
		return e.Args
	case *core.Partial:
		return e.Args
	}
	return nil
}

// withArgs returns a copy of a Con or a Partial with other arguments.
func withArgs(e core.Expr, args []core.Expr) core.Expr {
	if c, ok := e.(*core.Con); ok {
		return &core.Con{Con: c.Con, Args: args}
	}
	p := e.(*core.Partial)
	return &core.Partial{Func: p.Func, Args: args, Span: p.Span}
}

// asSelector recognises "case v of C x1 .. xn -> xi", which the collector can resolve.
func asSelector(e core.Expr) (*core.Case, bool) {
	c, ok := e.(*core.Case)
	if !ok || !is[*core.Var](c.Scrutinee) || len(c.Branches) != 1 || c.Default != nil {
		return nil, false
	}
	for _, field := range c.Branches[0].Fields {
		if c.Branches[0].Body == field {
			return c, true
		}
	}
	return nil, false
}

// exhaustive reports whether c has an alternative for every head normal form.
func exhaustive(c *core.Case) bool { return c.Default != nil || coverType(c.Branches) }

func coverType(branches []core.Branch) bool {
	return len(branches) > 0 && branches[0].Con != nil && len(branches) == len(branches[0].Con.Type.Constructors)
}

// matches reports whether the pattern of b matches a Con or a literal.
func matches(b core.Branch, value core.Expr) bool {
	switch v := value.(type) {
	case *core.Con:
		return b.Con != nil && b.Con.Index == v.Con.Index
	case *core.Int:
		l, ok := b.Literal.(*core.Int)
		return ok && l.Value.Cmp(v.Value) == 0
	case *core.Char:
		l, ok := b.Literal.(*core.Char)
		return ok && l.Value == v.Value
	case *core.Float:
		l, ok := b.Literal.(*core.Float)
		return ok && l.Value == v.Value
	}
	return false
}

// patternOf returns the pattern of b as an expression.
func patternOf(b core.Branch) core.Expr {
	if b.Con == nil {
		return b.Literal
	}
	return &core.Con{Con: b.Con, Args: core.AsExprs(b.Fields)}
}

// contains reports whether e or a part of it satisfies test.
func contains(e core.Expr, test func(core.Expr) bool) bool {
	found := false
	core.Walk(e, func(part core.Expr) bool {
		found = found || test(part)
		return !found
	})
	return found
}

// exceeds reports whether e has more than limit nodes, without looking at the rest.
func exceeds(e core.Expr, limit int) bool {
	return contains(e, func(core.Expr) bool {
		limit--
		return limit < 0
	})
}

// mapResults returns a copy of e in which f has replaced whatever e may return.
func mapResults(e core.Expr, f func(core.Expr) core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Let:
		return &core.Let{Bindings: e.Bindings, Body: mapResults(e.Body, f)}
	case *core.Join:
		return &core.Join{Label: e.Label, Params: e.Params, Target: mapResults(e.Target, f), Body: mapResults(e.Body, f)}
	case *core.Case:
		c := *e
		c.Branches = slices.Clone(e.Branches)
		for i, b := range c.Branches {
			c.Branches[i].Body = mapResults(b.Body, f)
		}
		if e.Default != nil {
			c.Default = mapResults(e.Default, f)
		}
		return &c
	case *core.Jump, *core.Fail:
		return e
	}
	return f(e)
}
