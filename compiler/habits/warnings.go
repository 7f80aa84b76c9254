package habits

import (
	"fmt"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// Warnings finds what is good Curry, and means something else than its author is likely to think.
func Warnings(m *tree.Module) source.Diagnostics {
	return slices.Concat(strayMethods(m), bangPatterns(m), missingBackquotes(m))
}

// missingBackquotes finds "f n = n mod 2". Without a signature that has a type, in which n is a function.
func missingBackquotes(m *tree.Module) (warnings source.Diagnostics) {
	for _, b := range m.Bindings {
		if b.Var == nil || b.Var.Signature != nil {
			continue
		}
		for _, rule := range b.Rules {
			tree.Walker{Expr: func(e tree.Expr) {
				if span, found := appliedToDivision(e, rule.Patterns); found {
					warnings = append(warnings, source.Diagnostic{
						Span: span, Warning: "missing-backquotes", Message: "this uses a parameter as a function, and passes it a division",
						Hints: []string{"A function between its arguments takes backquotes, as in x `mod` y."},
					})
				}
			}}.Rules(rule)
		}
	}
	return warnings
}

// appliedToDivision returns the place of "n mod" if e is "n mod 2" or the like, for a parameter n.
func appliedToDivision(e tree.Expr, parameters []tree.Pattern) (span source.Span, found bool) {
	call, ok := e.(*tree.Apply)
	if !ok || len(call.Args) < 2 {
		return span, false
	}
	fun, _ := call.Fun.(*tree.Use)
	first, _ := call.Args[0].(*tree.Use)
	if fun == nil || first == nil || first.Var.Name != "mod" && first.Var.Name != "div" || first.Span.Start < fun.Span.Start {
		return span, false
	}
	return fun.Span.To(first.Span), slices.ContainsFunc(parameters, func(p tree.Pattern) bool {
		parameter, ok := p.(*tree.VarPattern)
		return ok && parameter.Var == fun.Var
	})
}

// bangPatterns finds "f !x = ...", which defines the operator.
func bangPatterns(m *tree.Module) (warnings source.Diagnostics) {
	for _, b := range m.Bindings {
		if b.Var == nil || b.Var.Name != "!" || len(b.Rules) == 0 || len(b.Rules[0].Patterns) != 2 {
			continue
		}
		left, right := b.Rules[0].Patterns[0].Place(), b.Rules[0].Patterns[1].Place()
		if left.End < right.Start && m.File.Text[left.End:right.Start] == " !" {
			warnings = append(warnings, source.Diagnostic{
				Span: b.Var.Span, Warning: "bang-pattern", Message: "this defines the operator `!`", Hints: []string{noBangs},
			})
		}
	}
	return warnings
}

const noBangs = "Curry has no `!` on patterns. Leave it out; `$!` and `seq` evaluate an argument first."

// strayMethods finds a function that directly follows an instance which lacks a method of that name.
func strayMethods(m *tree.Module) (warnings source.Diagnostics) {
	for _, instance := range m.Instances {
		if instance.Derived {
			continue
		}
		var next *tree.Binding
		for _, b := range m.Bindings {
			if b.Span.Start > instance.Span.Start && (next == nil || b.Span.Start < next.Span.Start) {
				next = b
			}
		}
		if next == nil || next.Var == nil || declaresBetween(m, instance.Span, next.Span) {
			continue
		}
		i := slices.IndexFunc(instance.Head.Class.Methods, func(method *tree.Var) bool { return method.Name == next.Var.Name })
		if i >= 0 && instance.Methods[i] == nil && instance.Head.Class.Module != m.Name {
			warnings = append(warnings, source.Diagnostic{
				Span: next.Var.Span, Warning: "stray-method",
				Message: fmt.Sprintf("this `%s` is a new function, and no part of the instance `%s` above it", next.Var.Name, instance.Head),
				Hints:   []string{"The methods of an instance are indented below it."},
			})
		}
	}
	return warnings
}

// declaresBetween reports whether a type, a class or an instance starts between two places.
func declaresBetween(m *tree.Module, above, below source.Span) bool {
	between := func(span source.Span) bool { return above.Start < span.Start && span.Start < below.Start }
	return slices.ContainsFunc(m.Types, func(t *tree.TypeCon) bool { return between(t.Span) }) ||
		slices.ContainsFunc(m.Classes, func(c *tree.Class) bool { return between(c.Span) }) ||
		slices.ContainsFunc(m.Instances, func(i *tree.Instance) bool { return between(i.Span) })
}
