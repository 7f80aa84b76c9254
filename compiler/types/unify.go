package types

import (
	"pulltab/compiler/tree"
)

func (c *checker) fresh() *tree.Unknown { return &tree.Unknown{Level: c.level} }

func (c *checker) freshFor(vars []*tree.TypeVar) []tree.Type {
	return mapped(vars, func(*tree.TypeVar) tree.Type { return c.fresh() })
}

// A clash is the innermost pair of types that could not be made equal.
type clash struct {
	kind            clashKind
	expected, found tree.Type
}

type clashKind uint8

const (
	different clashKind = iota
	infinite            // expected is an unknown that occurs in found
	escapes             // found is a rigid variable that would leave its signature
)

// unify makes two types equal by solving unknowns. It returns nil if it succeeds.
func (c *checker) unify(expected, found tree.Type) *clash {
	var steps budget
	return c.unifyWithin(&steps, expected, found)
}

func (c *checker) unifyWithin(steps *budget, expected, found tree.Type) *clash {
	expected, found = solved(expected), solved(found)
	a, b := tree.Expand(expected), tree.Expand(found)
	appA, isAppA := a.(*tree.TypeApp)
	appB, isAppB := b.(*tree.TypeApp)
	if isAppA && isAppB && a != b {
		if problem := c.unifyWithin(steps, appA.Fun, appB.Fun); problem != nil {
			if problem.kind == different && !isRigid(problem.expected) && !isRigid(problem.found) && isPartial(problem.expected) {
				problem.expected, problem.found = expected, found
			}
			return problem
		}
		return c.unifyWithin(steps, appA.Arg, appB.Arg)
	}
	steps.spend()
	if sameLeaf(a, b) {
		return nil
	}
	// An unknown is solved by the type as it was written, so that messages show its synonyms.
	if u, ok := b.(*tree.Unknown); ok {
		return c.bind(u, expected)
	}
	if u, ok := a.(*tree.Unknown); ok {
		return c.bind(u, found)
	}
	return &clash{different, expected, found}
}

func isRigid(t tree.Type) bool {
	_, ok := expand(t).(*tree.TypeVar)
	return ok
}

// isPartial reports whether t lacks arguments, and so would mean little in a message.
func isPartial(t tree.Type) bool {
	con, args := tree.Split(t)
	return con == nil || len(args) < len(con.Params)
}

func sameLeaf(a, b tree.Type) bool {
	namedA, okA := a.(*tree.Named)
	namedB, okB := b.(*tree.Named)
	return a == b || okA && okB && namedA.Con == namedB.Con
}

// bind solves u by t.
func (c *checker) bind(u *tree.Unknown, t tree.Type) *clash {
	problem := c.admit(u, t)
	if problem != nil {
		// A synonym may drop the argument that is at fault.
		t = expandAll(t)
		problem = c.admit(u, t)
	}
	if problem == nil {
		u.Is = t
	}
	return problem
}

// admit checks that t may stand for u, and brings t's unknowns out to u's level.
func (c *checker) admit(u *tree.Unknown, t tree.Type) (problem *clash) {
	eachLeaf(func(leaf tree.Type) {
		switch leaf := leaf.(type) {
		case *tree.Unknown:
			if leaf == u {
				problem = &clash{infinite, u, t}
			}
			leaf.Level = min(leaf.Level, u.Level)
		case *tree.TypeVar:
			if owner := c.rigid[leaf]; owner != nil && owner.level > u.Level {
				problem = &clash{escapes, u, leaf}
			}
		}
	}, t)
	return problem
}

// asFunction makes t a function type if it can, and returns its parts.
func (c *checker) asFunction(t tree.Type) (from, to tree.Type, ok bool) {
	if from, to, ok = tree.SplitArrow(solved(t)); ok {
		return from, to, true
	}
	from, to = c.fresh(), c.fresh()
	return from, to, c.unify(t, tree.Function(from, to)) == nil
}
