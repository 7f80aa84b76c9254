package types

import (
	"slices"

	"pulltab/compiler/recursion"
	"pulltab/compiler/tree"
)

// A type or class is unsound if its declaration has a kind error or a cycle, or mentions
// one that is unsound. Nothing can be said of what uses it, so that is passed over in
// silence, and the rest of the module is checked as usual.

func markUnsound[T tree.TypeName](c *checker, members []T) {
	for _, member := range members {
		c.unsound[member.Declared()] = true
	}
}

// inferIfSound infers the kinds of a group of declarations, or marks them all as unsound.
func inferIfSound[T tree.TypeName](c *checker, members []T, mentionsUnsound func(T) bool, infer func([]T)) {
	if !slices.ContainsFunc(members, func(member T) bool { return c.unsound[member.Declared()] || mentionsUnsound(member) }) {
		before := len(c.errors)
		if infer(members); len(c.errors) == before {
			return
		}
	}
	markUnsound(c, members)
}

func (c *checker) mentionsUnsound(types ...tree.Type) bool {
	return len(c.unsound) > 0 && slices.ContainsFunc(consIn(types), func(t *tree.TypeCon) bool { return c.unsound[&t.Decl] })
}

func (c *checker) contextMentionsUnsound(context ...tree.Constraint) bool {
	return slices.ContainsFunc(context, func(con tree.Constraint) bool {
		return c.unsound[&con.Class.Decl] || c.mentionsUnsound(con.Args...)
	})
}

func (c *checker) schemeMentionsUnsound(scheme *tree.Scheme) bool {
	return c.mentionsUnsound(scheme.Type) || c.contextMentionsUnsound(scheme.Context...)
}

func (c *checker) classMentionsUnsound(class *tree.Class) bool {
	return c.contextMentionsUnsound(class.Supers...) ||
		slices.ContainsFunc(class.Methods, func(method *tree.Var) bool { return c.schemeMentionsUnsound(method.Signature) })
}

// setUnsoundAside takes what is unsound out of the module, gives the values that it
// declares types that do no harm, and returns the groups of types that remain.
func (c *checker) setUnsoundAside(groups []recursion.Group[*tree.TypeCon]) []recursion.Group[*tree.TypeCon] {
	if len(c.unsound) == 0 {
		return groups
	}
	m := c.module
	m.Types = slices.DeleteFunc(m.Types, func(t *tree.TypeCon) bool {
		if c.unsound[&t.Decl] {
			for _, con := range t.Constructors {
				c.breakConstructor(con)
			}
		}
		return c.unsound[&t.Decl]
	})
	m.Classes = slices.DeleteFunc(m.Classes, func(class *tree.Class) bool {
		if c.unsound[&class.Decl] {
			for _, method := range class.Methods {
				c.markBroken(method)
			}
		}
		return c.unsound[&class.Decl]
	})
	m.Instances = slices.DeleteFunc(m.Instances, func(inst *tree.Instance) bool {
		return c.contextMentionsUnsound(inst.Head) || c.contextMentionsUnsound(inst.Context...)
	})
	m.Defaults = slices.DeleteFunc(m.Defaults, func(t tree.Type) bool { return c.mentionsUnsound(t) })
	return slices.DeleteFunc(groups, func(g recursion.Group[*tree.TypeCon]) bool { return c.unsound[&g.Members[0].Decl] })
}

func (c *checker) breakConstructor(con *tree.Constructor) {
	for i := range con.Fields {
		con.Fields[i] = tree.Applied(tree.Tuple(0))
	}
	con.Scheme = &tree.Scheme{Vars: con.Type.Params, Type: functionOf(con.Fields, con.Type.Self())}
	for _, label := range con.Labels {
		c.markBroken(label)
	}
}

func (c *checker) meetConstructor(con *tree.Constructor) {
	if c.unsound[&con.Type.Decl] {
		c.excuse()
	}
}

// excuse withdraws the errors that are yet to be found in the current top-level definition.
func (c *checker) excuse() {
	if c.tainted = true; c.excused < 0 {
		c.excused = len(c.errors)
	}
}
