package types

import (
	"fmt"
	"slices"

	"pulltab/compiler/recursion"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

func (c *checker) atTopLevel() bool { return c.level == 0 }

func (c *checker) startTopLevel(at source.Span) {
	if at.File != nil {
		c.at = at
	}
	c.tainted, c.tupled, c.excused = false, nil, -1
	clear(c.missing)
}

// finishTopLevel reports what is still wanted: no outer definition is left to provide it.
func (c *checker) finishTopLevel() {
	for _, w := range c.solve(c.takeWanted(0)) {
		c.reportUnsolved(w)
	}
	if c.excused >= 0 {
		c.errors = c.errors[:c.excused]
	}
	c.locals.specialize()
	c.locals = overloadedLocals{}
}

// checkBlock checks the definitions of a module, let or where.
func (c *checker) checkBlock(bindings []*tree.Binding) {
	if len(bindings) == 0 {
		return
	}
	outer := c.at
	for _, b := range bindings {
		c.declare(b)
	}
	// A definition with a signature can be used before it is checked.
	uses := func(b *tree.Binding) []*tree.Binding { return slices.DeleteFunc(slices.Clone(b.Uses), hasSignature) }
	for _, g := range recursion.Groups(bindings, uses) {
		first := g.Members[0]
		c.at = first.Span
		if c.atTopLevel() {
			c.startTopLevel(first.Span)
		}
		if hasSignature(first) {
			c.checkSigned(first)
		} else {
			c.inferGroup(g)
		}
		if c.atTopLevel() {
			c.finishTopLevel()
			c.breakIfTainted(g.Members)
		}
	}
	c.at = outer
}

func hasSignature(b *tree.Binding) bool { return b.Var != nil && b.Var.Signature != nil }

// declare gives the variables of b the types of their signatures.
func (c *checker) declare(b *tree.Binding) {
	for _, v := range b.Defines {
		switch {
		case v.Signature == nil:
		case !c.checkSignature(v.Signature):
			c.markBroken(v)
		case (b.Free || b.Pattern != nil) && isPolymorphic(v.Signature):
			c.reportPolymorphicVariable(v, b)
			c.markBroken(v)
		default:
			v.Scheme = v.Signature
		}
	}
}

func isPolymorphic(s *tree.Scheme) bool { return len(s.Vars) > 0 || len(s.Context) > 0 }

func (c *checker) reportPolymorphicVariable(v *tree.Var, b *tree.Binding) {
	remedy := "Leave the signature out, or give the variable an argument to make it a function."
	if b.Free || b.Pattern != nil {
		remedy = "Leave the signature out. The type variables of an outer signature are not in scope here."
	}
	c.report(v.Signature.Span, fmt.Sprintf("the variable `%s` cannot have the polymorphic type `%s`", v.Name, showScheme(v.Signature)),
		"All uses of a local variable share one value, so they must share one type.", remedy)
}

// markBroken lets v be used at any type.
func (c *checker) markBroken(v *tree.Var) {
	anything := &tree.TypeVar{Name: "a"}
	v.Scheme = &tree.Scheme{Vars: []*tree.TypeVar{anything}, Type: anything}
	c.broken[v] = true
}

// breakIfTainted distrusts the types that were inferred along with an error.
func (c *checker) breakIfTainted(bindings []*tree.Binding) {
	for _, b := range bindings {
		for _, v := range b.Defines {
			if c.tainted && v.Signature == nil {
				c.markBroken(v)
			}
		}
	}
}

func (c *checker) checkSigned(b *tree.Binding) {
	v := b.Var
	switch {
	case c.broken[v]:
		c.tainted = true
		return
	case b.Free:
		c.wantData(v.Scheme.Type, fromFree, v.Span, &v.Decl)
		return
	}
	before := len(c.errors)
	owner := &signed{name: v.Name, scheme: v.Scheme}
	b.DictParams = dictParams(v.Scheme.Context)
	c.underSignature(owner, b.DictParams, func() { c.checkRules(b, v.Scheme.Type, owner) })
	if len(c.errors) == before && isPolymorphic(v.Scheme) && c.isShared(b) && !c.isValueRule(b.Rules[0]) {
		c.reportPolymorphicVariable(v, b)
	}
}

// isShared reports whether b defines local variables, whose values all their uses share.
func (c *checker) isShared(b *tree.Binding) bool {
	return b.Free || b.Pattern != nil || !c.atTopLevel() && len(b.Rules) > 0 && len(b.Rules[0].Patterns) == 0
}

// inferGroup infers the types of definitions that use each other.
func (c *checker) inferGroup(g recursion.Group[*tree.Binding]) {
	var members []*member
	for _, b := range g.Members {
		if c.mayGeneralize(b, g.Recursive) {
			m := &member{binding: b, typ: &tree.Unknown{Level: c.level + 1}}
			members = append(members, m)
			continue
		}
		for _, v := range b.Defines {
			if v.Signature == nil {
				v.Scheme = &tree.Scheme{Type: c.fresh()}
			}
		}
	}
	if len(members) == 0 {
		for _, b := range g.Members {
			c.checkShared(b)
		}
		return
	}

	inference := &inference{members: members}
	for _, m := range members {
		m.inference = inference
		c.inferred[m.binding.Var] = m
	}
	mark := len(c.wanted)
	c.level++
	for _, b := range g.Members {
		c.at = b.Span
		start := len(c.wanted)
		inference.current = c.inferred[b.Var]
		if inference.current != nil {
			c.checkRules(b, inference.current.typ, nil)
		} else {
			c.checkShared(b)
		}
		for _, w := range c.wanted[start:] {
			w.member = inference.current
		}
	}
	c.level--
	for _, m := range members {
		delete(c.inferred, m.binding.Var)
	}
	c.generalize(inference, c.takeWanted(mark))
	for _, m := range members {
		m.binding.Var.Scheme, m.binding.DictParams = m.scheme, m.params
	}
	if m := members[0]; len(members) == 1 && len(m.params) > 0 && !c.atTopLevel() {
		c.locals.add(m, c.level)
	}
}

// checkShared checks a definition whose variables have one type each.
func (c *checker) checkShared(b *tree.Binding) {
	switch {
	case b.Free:
		c.wantData(b.Var.Scheme.Type, fromFree, b.Var.Span, &b.Var.Decl)
	case b.Pattern != nil:
		t := c.fresh()
		p := patternChecker{checker: c, equality: "Eq", bound: slices.Clip(b.Defines), declared: true}
		p.check(b.Pattern, t, reason{})
		c.checkBodies(b.Rules[0], t, reason{kind: patternBinding})
	default:
		c.checkRules(b, b.Var.Scheme.Type, nil)
	}
}

// checkRules checks the rules of a function or variable. Owner is nil unless it has a signature.
func (c *checker) checkRules(b *tree.Binding, t tree.Type, owner *signed) {
	rules := b.Rules
	if b.Default != nil {
		rules = append(slices.Clip(rules), b.Default)
	}
	for _, rule := range rules {
		params, result := c.parameters(t, len(rule.Patterns))
		if len(params) < len(rule.Patterns) {
			c.reportTooManyParameters(b, rule, t, len(params))
			return
		}
		p := patternChecker{checker: c, equality: "Data"}
		for i, pattern := range rule.Patterns {
			p.check(pattern, params[i], reason{kind: parameter, index: i, of: &b.Var.Decl, owner: owner})
		}
		c.checkBodies(rule, result, reason{kind: ruleResult, index: len(params), of: &b.Var.Decl, owner: owner})
	}
}

// parameters takes n parameters off a function type, or as many as it can have.
func (c *checker) parameters(t tree.Type, n int) (params []tree.Type, result tree.Type) {
	for range n {
		from, to, ok := c.asFunction(t)
		if !ok {
			break
		}
		params, t = append(params, from), to
	}
	return params, t
}

// checkBodies checks all of a rule but its patterns.
func (c *checker) checkBodies(rule *tree.Rule, expected tree.Type, why reason) {
	c.checkBlock(rule.Where)
	later := why.orAgreement(expected, otherGuards)
	for _, body := range rule.Bodies {
		if body.Guard != nil {
			c.check(body.Guard, c.preludeType("Bool"), reason{kind: guard})
		}
		c.check(body.Body, expected, why)
		why = later
	}
}
