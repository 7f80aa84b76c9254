package types

import (
	"fmt"
	"slices"

	"pulltab/compiler/recursion"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

func (c *checker) checkSuperclassCycles() {
	supers := func(class *tree.Class) []*tree.Class { return mapped(class.Supers, classOf) }
	for _, g := range recursion.Groups(c.module.Classes, supers) {
		if !g.Recursive {
			continue
		}
		names := enumerate(mapped(g.Members, func(class *tree.Class) string { return class.Name }))
		message := fmt.Sprintf("the classes %s are superclasses of each other", names)
		if len(g.Members) == 1 {
			message = fmt.Sprintf("the class %s is its own superclass", names)
		}
		markUnsound(c, g.Members)
		c.report(g.Members[0].Span, message)
	}
}

// selfConstraint returns the class applied to its own parameters.
func selfConstraint(class *tree.Class) tree.Constraint {
	return tree.Constraint{Class: class, Args: asTypes(class.Params), Span: class.Span}
}

// declareClasses checks the heads of classes, and gives methods their schemes.
func (c *checker) declareClasses() {
	for _, class := range c.module.Classes {
		c.at = class.Span
		if len(class.Params) != 1 {
			c.require("MultiParamTypeClasses", class.Span,
				fmt.Sprintf("the class `%s` has %s instead of one", class.Name, source.Count(len(class.Params), "parameter")))
		}
		c.checkContextForm(class.Supers)
		for _, method := range class.Methods {
			c.declareMethod(class, method)
		}
	}
}

func (c *checker) declareMethod(class *tree.Class, method *tree.Var) {
	written := method.Signature
	method.Scheme = &tree.Scheme{
		Vars:    slices.Concat(class.Params, written.Vars),
		Context: append([]tree.Constraint{selfConstraint(class)}, written.Context...),
		Type:    written.Type,
		Span:    written.Span,
	}
	c.at = method.Span
	c.checkContextForm(written.Context)
	params := varsOf(asTypes(class.Params)...)
	for _, con := range written.Context {
		if anyLeaf(isVariable, con.Args...) && params.lacks(con.Args...) == nil {
			c.report(con.Span, fmt.Sprintf("the constraint `%s` of the method `%s` is about the class's own variables only", con, method.Name),
				fmt.Sprintf("Make it a superclass: class %s => %s.", con, selfConstraint(class)))
		}
	}
	if v := undetermined(method.Scheme); params[v] {
		c.report(method.Span, fmt.Sprintf("the type of the method `%s` does not determine the class variable `%s`", method.Name, show(v)),
			"No use of the method could tell which instance is meant.")
	} else if v != nil {
		c.reportAmbiguousSignature(method.Scheme, v)
	}
}

func (c *checker) checkDefaultMethods() {
	for _, class := range c.module.Classes {
		for i, method := range class.Defaults {
			if method != nil {
				c.checkMethod(method, class.Methods[i].Scheme, nil, &signed{method: class.Methods[i]})
			}
		}
	}
}

// checkMethod checks a definition in a class or an instance. The first constraints
// of its scheme have their dictionary parameters already.
func (c *checker) checkMethod(method *tree.Method, scheme *tree.Scheme, params []*tree.Var, owner *signed) {
	b := method.Binding
	if len(b.Rules) > 0 {
		method.Arity = len(b.Rules[0].Patterns)
	}
	c.startTopLevel(b.Span)
	b.Var.Scheme = scheme
	b.DictParams = append(slices.Clone(params), dictParams(scheme.Context[len(params):])...)
	owner.name, owner.scheme = b.Var.Name, scheme
	c.underSignature(owner, b.DictParams, func() { c.checkRules(b, scheme.Type, owner) })
	c.finishTopLevel()
}
