package types

import (
	"cmp"
	"fmt"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// An origin says what wants a constraint.
type origin struct {
	kind     originKind
	span     source.Span
	of       *tree.Decl     // the function, variable or field
	instance *tree.Instance // for a superclass or a deriving clause
	why      reason         // for a number, why it has its type
}

type originKind uint8

const (
	fromUse originKind = iota
	fromLiteral
	fromLiteralPattern
	fromComparison
	fromAnnotation
	fromDo
	fromFailingPattern
	fromFree
	fromOmittedField
	fromRepeated
	fromFunctionalPattern
	fromSuperclass
	fromDeriving
	fromDefault
)

func originOfUse(e *tree.Use) origin { return origin{kind: fromUse, span: e.Span, of: &e.Var.Decl} }

func (o origin) isNumber() bool { return o.kind == fromLiteral || o.kind == fromLiteralPattern }

// subject names the origin, to be followed by "needs".
func (o origin) subject() string {
	switch o.kind {
	case fromUse:
		return fmt.Sprintf("this use of `%s`", o.of.Name)
	case fromLiteral, fromLiteralPattern:
		return "the number " + excerpt(o.span, "here")
	case fromComparison:
		return "matching the number " + excerpt(o.span, "here")
	case fromDo:
		return "this do block"
	case fromFailingPattern:
		return "this pattern, which can fail,"
	case fromFree:
		return fmt.Sprintf("the free variable `%s`", o.of.Name)
	case fromOmittedField:
		return fmt.Sprintf("the free variable for the omitted field `%s`", o.of.Name)
	case fromRepeated:
		return fmt.Sprintf("the repeated variable `%s`", o.of.Name)
	case fromFunctionalPattern:
		return fmt.Sprintf("the functional pattern with `%s`", o.of.Name)
	case fromSuperclass:
		return fmt.Sprintf("the instance `%s`", o.instance.Head)
	case fromDeriving:
		return fmt.Sprintf("deriving `%s`", o.instance.Head)
	case fromDefault:
		return "a default type"
	}
	return "this annotation"
}

// reportUnsolved reports a constraint that nothing more will be learnt about.
func (c *checker) reportUnsolved(w *wanted) {
	if anyLeaf(isUnknown, w.Args...) && !c.isHopeless(w.Constraint) {
		c.reportAmbiguous(w)
	} else {
		c.reportMissing(w)
	}
}

func (c *checker) reportAmbiguous(w *wanted) {
	if c.tainted {
		return // the other error may be why the type is not known
	}
	message := fmt.Sprintf("%s has an ambiguous type: nothing says which instance `%s` is meant", w.origin.subject(), newPrinter().Constraint(w.Constraint))
	advice := "Say which type you mean with an annotation, as in (read s :: Int) or ([] :: [Bool])."
	if len(w.Args) == 1 && len(w.rivals) > 1 && slices.ContainsFunc(w.rivals, c.isNumeric) {
		var names []string
		for _, other := range w.rivals {
			if !slices.Contains(names, other.Class.Name) {
				names = append(names, other.Class.Name)
			}
		}
		message = fmt.Sprintf("%s has an ambiguous type: no default type is an instance of %s", w.origin.subject(), enumerate(names))
		if (slices.Contains(names, "Integral") || slices.Contains(names, "Enum")) && (slices.Contains(names, "Fractional") || slices.Contains(names, "Floating")) {
			advice = "A number is used both as a whole number and as a fraction. Convert it with fromIntegral, round or truncate."
		}
	}
	c.report(w.origin.span, message, advice)
}

func (c *checker) reportMissing(w *wanted) {
	p := newPrinter()
	constraint := p.Constraint(w.Constraint)
	if c.missing[constraint] {
		return
	}
	c.missing[constraint] = true
	from := w.origin

	var chain string
	switch {
	case from.kind == fromSuperclass && w.root == nil:
		chain = fmt.Sprintf("`%s` is a superclass of `%s`.", w.Class.Name, from.instance.Head.Class.Name)
	case w.root != nil:
		chain = fmt.Sprintf("The instance `%s` depends on it.", p.Constraint(w.root.Constraint))
	}
	owner := c.signatureToExtend(w.Constraint)
	switch overlapping := c.instances.matching(w.Constraint); {
	case len(overlapping) > 1:
		hints := mapped(overlapping[:min(len(overlapping), longestList)], func(inst *tree.Instance) string {
			return fmt.Sprintf("`%s` is %s.", inst.Head, c.placeOf(inst))
		})
		c.report(from.span, fmt.Sprintf("%s needs an instance `%s`, but several overlap", from.subject(), constraint), hints...)
	case anyLeaf(isUnknown, w.Args...) && !c.isHopeless(w.Constraint) && owner == nil:
		c.report(from.span, fmt.Sprintf("%s needs the constraint `%s`, which is not about type variables only", from.subject(), constraint),
			chain, pragmaHint("FlexibleContexts"))
	case owner != nil:
		c.report(from.span, fmt.Sprintf("%s needs the constraint `%s`, which the context lacks", from.subject(), constraint),
			chain, from.why.explain(), cmp.Or(c.adviseOnVariable(w.Args[0]), owner.suggestContext(w.Constraint)))
	case from.isNumber() && w.root == nil:
		c.report(from.span, fmt.Sprintf("%s cannot have the type `%s`, as there is no instance `%s`", from.subject(), p.Type(w.Args[0]), constraint),
			from.why.explain(), c.adviseOnInstance(w))
	default:
		c.report(from.span, fmt.Sprintf("%s needs an instance `%s`, but there is none", from.subject(), constraint), chain, c.adviseOnInstance(w))
	}
}

// signatureToExtend returns the innermost signature whose context could provide con, or nil.
func (c *checker) signatureToExtend(con tree.Constraint) (innermost *signed) {
	for _, arg := range con.Args {
		v, _ := headOf(arg).(*tree.TypeVar)
		if owner := c.rigid[v]; owner != nil && (innermost == nil || owner.level > innermost.level) {
			innermost = owner
		}
	}
	return innermost
}

func (s *signed) suggestContext(con tree.Constraint) string {
	extended := func(context []tree.Constraint) []tree.Constraint {
		return withoutImplied(append(slices.Clone(context), con))
	}
	switch {
	case s.instance != nil && varsOf(s.instance.Head.Args...).lacks(con.Args...) == nil:
		inst := *s.instance
		inst.Context = extended(inst.Context)
		return fmt.Sprintf("Add it to the instance: instance %s", &inst)
	case s.method != nil:
		return fmt.Sprintf("The class `%s` decides the type of `%s`, so the constraint would have to go there.", s.method.Class.Name, s.name)
	}
	scheme := *s.scheme
	scheme.Context = extended(scheme.Context)
	if s.name == "" {
		return "Add it to the annotation: " + showScheme(&scheme)
	}
	return "Add it to the signature: " + showSignature(s.name, &scheme)
}
