package types

import (
	"cmp"
	"fmt"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// A placed is an expression or a pattern.
type placed interface{ Place() source.Span }

// A mismatch is an expression or pattern whose type is not the expected one.
type mismatch struct {
	at              placed
	expected, found tree.Type
	why             reason
	clash           *clash
}

func subjectOf(at placed) string {
	switch at.(type) {
	case *tree.Do:
		return "this do block"
	case *tree.Lambda:
		return excerpt(at.Place(), "this function")
	case tree.Expr:
		return excerpt(at.Place(), "this expression")
	}
	if text := excerpt(at.Place(), ""); text != "" {
		return "the pattern " + text
	}
	return "this pattern"
}

func (c *checker) reportMismatch(m mismatch) {
	p := newPrinter()
	p.Reserve(m.expected, m.found)
	// Two modules may each have a type of the same name.
	if a, b := headCon(m.clash.expected), headCon(m.clash.found); a != nil && b != nil && a != b && a.Name == b.Name {
		p.Qualified = true
	}
	expected, found := p.Type(m.expected), p.Type(m.found)
	message := fmt.Sprintf("%s has the type `%s`, but `%s` is expected", subjectOf(m.at), found, expected)
	if (m.why.kind == statement || m.why.kind == boundStatement || m.why.kind == lastStatement) && !m.why.nested && isUnknown(headOf(m.expected)) {
		message = fmt.Sprintf("%s has the type `%s`, but an action is expected", subjectOf(m.at), found)
	}

	var detail, advice string
	switch a, b := m.clash.expected, m.clash.found; m.clash.kind {
	case infinite:
		detail = fmt.Sprintf("That needs an infinite type: `%s` would have to be `%s`.", p.Type(a), p.Type(b))
		advice = c.adviseOnInfinite(m)
	case escapes:
		v := b.(*tree.TypeVar)
		detail = fmt.Sprintf("%s is too general: it promises any type `%s`, but that type is fixed outside it.", c.rigid[v].describe(), p.Type(v))
		advice = "The type variables of an outer signature are not in scope in an inner one. Try leaving the inner one out."
	default:
		if detail = c.explainRigid(p, a, b); detail == "" && p.Type(a) != expected && p.Type(b) != found {
			detail = fmt.Sprintf("They differ where one has `%s` and the other `%s`.", p.Type(b), p.Type(a))
		}
		advice = c.advise(m)
	}
	c.report(m.at.Place(), message, m.why.explain(), detail, advice)
}

// describe names a signature, at the start of a sentence.
func (s *signed) describe() string {
	switch {
	case s.method != nil:
		return fmt.Sprintf("The type of the method `%s`", s.name)
	case s.name != "":
		return fmt.Sprintf("The signature of `%s`", s.name)
	}
	return "The annotation"
}

// explainRigid explains a clash that involves a signature's variable, or returns "".
func (c *checker) explainRigid(p *tree.TypePrinter, a, b tree.Type) string {
	if !isRigid(a) {
		a, b = b, a
	}
	v, _ := expand(a).(*tree.TypeVar)
	owner := c.rigid[v]
	if owner == nil {
		return ""
	}
	if other, ok := expand(b).(*tree.TypeVar); ok && c.rigid[other] != nil && c.rigid[other] != owner {
		return fmt.Sprintf("`%s` and `%s` belong to different signatures, so they may be different types. Try leaving the inner signature out.",
			p.Type(v), p.Type(other))
	}
	return fmt.Sprintf("%s is too general for this: it lets the caller choose any type for `%s`, but here that must be `%s`.",
		owner.describe(), p.Type(v), p.Type(b))
}

func (c *checker) reportTooManyArguments(fun tree.Expr, t tree.Type, takes, given int, extra placed) {
	name := excerpt(fun.Place(), "this expression")
	typed := fmt.Sprintf("It has the type `%s`.", show(t))
	if decl, scheme := calleeOf(fun); scheme != nil {
		name, typed = "`"+decl.Name+"`", fmt.Sprintf("It has the type `%s`.", showScheme(scheme))
	}
	advice := c.adviseOnExtraArgument(t, extra)
	if takes == 0 {
		c.report(fun.Place(), fmt.Sprintf("%s is not a function, but is given %s", name, source.Count(given, "argument")),
			typed, cmp.Or(advice, "Is an operator or a comma missing, or is the next line indented too far?"))
		return
	}
	c.report(extra.Place(), fmt.Sprintf("%s takes %s, but is given %d", name, source.Count(takes, "argument"), given),
		typed, cmp.Or(advice, "Are brackets missing? f (g x) passes one argument, and f g x passes two."))
}

func (c *checker) reportTooManyParameters(b *tree.Binding, rule *tree.Rule, t tree.Type, takes int) {
	c.report(rule.Patterns[takes].Place(),
		fmt.Sprintf("this rule of `%s` has %s, but the type `%s` takes %s", b.Var.Name, source.Count(len(rule.Patterns), "parameter"), show(t), source.Count(takes, "argument")),
		"A type has one arrow for each parameter, and the result comes last.")
}
