package types

import (
	"fmt"

	"pulltab/compiler/tree"
)

// A signed is something that is being checked against a signature.
type signed struct {
	name     string // "" for an annotated expression
	scheme   *tree.Scheme
	method   *tree.Var      // whose default or instance it is
	instance *tree.Instance // that it belongs to
	level    int            // of the code under the signature
}

// checkSignature reports whether a written signature makes sense.
func (c *checker) checkSignature(scheme *tree.Scheme) bool {
	if scheme.Span.File != nil {
		c.at = scheme.Span
	}
	if c.schemeMentionsUnsound(scheme) {
		c.excuse()
		return false
	}
	before := len(c.errors)
	c.newKindScope().checkScheme(scheme)
	if len(c.errors) > before {
		return false
	}
	c.checkContextForm(scheme.Context)
	if v := undetermined(scheme); v != nil {
		c.reportAmbiguousSignature(scheme, v)
		return false
	}
	return true
}

// checkContextForm checks that a written context constrains only type variables.
func (c *checker) checkContextForm(context []tree.Constraint) {
	for _, con := range context {
		if !isSimple(con) {
			c.require("FlexibleContexts", con.Span, fmt.Sprintf("the constraint `%s` is not about type variables only", con))
		}
	}
}

// isSimple reports whether each argument of con is a variable, or a variable applied.
func isSimple(con tree.Constraint) bool {
	for _, arg := range con.Args {
		if headCon(arg) != nil {
			return false
		}
	}
	return true
}

// undetermined returns a variable of the scheme's context that its type does not determine, or nil.
func undetermined(scheme *tree.Scheme) tree.Type {
	if len(scheme.Context) == 0 {
		return nil
	}
	known := varsOf(expandAll(scheme.Type))
	known.addDetermined(dependencies(scheme.Context))
	for _, con := range scheme.Context {
		if v := known.lacks(con.Args...); v != nil {
			return v
		}
	}
	return nil
}

func (c *checker) reportAmbiguousSignature(scheme *tree.Scheme, v tree.Type) {
	c.report(scheme.Span, fmt.Sprintf("the type variable `%s` is ambiguous: it is constrained, but does not occur in `%s`", show(v), show(scheme.Type)),
		"No use could tell which type it stands for.")
}

// dictParams makes a parameter for each constraint.
func dictParams(context []tree.Constraint) []*tree.Var {
	return mapped(context, func(con tree.Constraint) *tree.Var {
		return &tree.Var{Decl: tree.Decl{Name: "dict" + con.Class.Name}, Arity: -1}
	})
}

// underSignature runs check with the variables of a signature rigid, and its context given.
func (c *checker) underSignature(owner *signed, params []*tree.Var, check func()) {
	outer, mark := c.givens, len(c.wanted)
	c.level++
	owner.level = c.level
	for _, v := range owner.scheme.Vars {
		c.rigid[v] = owner
	}
	c.locals.noteParams(params, c.level)
	c.givens = outer.with(owner.scheme.Context, params)
	check()
	c.givens = outer
	c.level--
	c.settle(c.takeWanted(mark))
}

// instantiate returns the type of one use of a scheme, and the dictionaries that it is passed.
func (c *checker) instantiate(scheme *tree.Scheme, from origin) (tree.Type, []tree.Dict) {
	if !isPolymorphic(scheme) {
		return scheme.Type, nil
	}
	types := c.freshFor(scheme.Vars)
	dicts := mapped(scheme.Context, func(con tree.Constraint) tree.Dict {
		return c.want(substituteIn(con, scheme.Vars, types), from)
	})
	return substitute(scheme.Type, scheme.Vars, types), dicts
}
