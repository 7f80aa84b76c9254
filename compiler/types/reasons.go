package types

import (
	"fmt"

	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
)

// A reason says why a place expects its type.
type reason struct {
	kind   reasonKind
	nested bool         // the place is only a part of the one described
	index  int          // of an argument or parameter; for a result, how many parameters there are
	of     *tree.Decl   // the function, constructor or field
	scheme *tree.Scheme // its type, or an annotation
	owner  *signed      // the signature of the rule, if it has one
}

type reasonKind uint8

const (
	noReason reasonKind = iota
	argument
	parameter
	ruleResult
	annotation
	field
	updated
	repeated
	guard
	condition
	filter
	generator
	statement
	boundStatement
	lastStatement
	casePattern
	drawnPattern
	patternBinding
	otherBranch
	otherCases
	otherGuards
	otherItems
)

// inside returns the reason for a part of the place, such as an item of a list.
func (r reason) inside() reason {
	r.nested = true
	return r
}

// orAgreement returns the reason for the later ones of several alternatives. If nothing
// is expected of them yet, they only have to agree with the first.
func (r reason) orAgreement(expected tree.Type, kind reasonKind) reason {
	if isUnknown(expected) {
		return reason{kind: kind}
	}
	return r
}

// explain returns the reason as a sentence, or "".
func (r reason) explain() string {
	switch r.kind {
	case argument:
		return r.explainArgument()
	case parameter, ruleResult:
		return r.explainRule()
	case annotation:
		return fmt.Sprintf("The annotation says `%s`.", showScheme(r.scheme))
	case field:
		return fmt.Sprintf("The declaration of the field `%s` asks for that type.", r.of.Name)
	case updated:
		return fmt.Sprintf("Only that type has the field `%s`.", r.of.Name)
	case repeated:
		return fmt.Sprintf("`%s` occurs twice in the patterns, so both places must have the same type.", r.of.Name)
	case guard:
		return "A guard must be True or False."
	case condition:
		return "The condition of an if must be True or False."
	case filter:
		return "In a list comprehension, a qualifier without <- is a condition."
	case generator:
		return "In a list comprehension, the right of <- must be a list."
	case statement, boundStatement, lastStatement:
		return "Every statement of a do block must be an action of the same monad."
	case casePattern:
		return "A pattern must have the type of the expression between case and of, like the other patterns."
	case drawnPattern:
		return "The pattern must fit what the right of <- yields."
	case patternBinding:
		return "Both sides of the definition must have the same type."
	case otherBranch:
		return "Both branches of an if must have the same type, and the first has that one."
	case otherCases:
		return "All branches of a case must have the same type, and those before have that one."
	case otherGuards:
		return "All guarded results must have the same type, and those before have that one."
	case otherItems:
		return "All items of a list must have the same type, and those before have that one. A tuple can mix types."
	}
	return ""
}

func (r reason) explainArgument() string {
	is := "is"
	if r.nested {
		is = "is part of"
	}
	if r.of == nil {
		return fmt.Sprintf("It %s the function's %s argument.", is, ordinal(r.index))
	}
	which := ordinal(r.index) + " argument"
	if syntax.IsOperator(r.of.Name) && r.index < 2 {
		which = []string{"left operand", "right operand"}[r.index]
	}
	if r.scheme == nil {
		return fmt.Sprintf("It %s the %s of `%s`, which has that type elsewhere in its own definition.", is, which, r.of.Name)
	}
	return fmt.Sprintf("It %s the %s of `%s`.", is, which, showSignature(r.of.Name, r.scheme))
}

func (r reason) explainRule() string {
	what := "the result"
	switch {
	case r.kind == parameter:
		what = "the " + ordinal(r.index) + " parameter"
	case r.index == 0:
		what = "the value"
	}
	if r.nested {
		what = "part of " + what
	}
	switch {
	case r.owner == nil:
		return fmt.Sprintf("It is %s of `%s`, whose other rules or uses give it that type.", what, r.of.Name)
	case r.owner.method != nil:
		return fmt.Sprintf("It is %s of the method, which here has the type `%s`.", what, showSignature(r.of.Name, r.owner.scheme))
	}
	return fmt.Sprintf("It is %s of `%s`, whose signature is `%s`.", what, r.of.Name, showSignature(r.of.Name, r.owner.scheme))
}
