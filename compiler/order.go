package compiler

import (
	"fmt"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// ArgumentOrder is the warning about three functions of the built-in Data.Map, which give their
// function its arguments in the other order than those of the package containers. A program that
// was written for the package would compute something else, and nothing else would say so.
const ArgumentOrder = "argument-order"

// combiningOrder returns how a built-in function of Data.Map calls its function, and how the package's does.
func combiningOrder(v *tree.Var) (here, there string) {
	if v.Module == "Data.Map" { // a user's module of that name has a prime after it
		switch v.Name {
		case "insertWith", "insertListWith":
			return "f new old", "f old new"
		case "unionWith":
			return "f left right", "f right left"
		}
	}
	return "", ""
}

// orderWarnings warns of each use of those functions, unless the order cannot matter.
func orderWarnings(m *tree.Module) (warnings source.Diagnostics) {
	harmless := map[*tree.Use]bool{}
	tree.Walker{Expr: func(e tree.Expr) {
		if fun, args := spine(e); fun != nil && len(args) > 0 && commutes(args[0]) {
			harmless[fun] = true
		}
		use, ok := e.(*tree.Use)
		if !ok || harmless[use] {
			return
		}
		if here, there := combiningOrder(use.Var); here != "" {
			warnings = append(warnings, source.Diagnostic{
				Span: use.Span, Warning: ArgumentOrder,
				Message: fmt.Sprintf("the built-in `%s` calls `%s`, but that of the package `containers` calls `%s`", use.Var.Name, here, there),
				Hints: []string{
					"To use the package, run `pulltab install containers`, after `pulltab init` if there is no package.json.",
					"To keep this order, put {-# OPTIONS_FRONTEND -Wno-" + ArgumentOrder + " #-} at the top of the file.",
				},
			})
		}
	}}.Module(m)
	return warnings
}

// OrderWarnings returns those warnings for a goal, unless they are switched off.
func (w *Workspace) OrderWarnings(goal *Goal) source.Diagnostics {
	if w.Main != nil && (w.Main.Silenced[ArgumentOrder] || w.Main.Silenced["all"]) {
		return nil
	}
	rule := &tree.Rule{Bodies: []tree.Guarded{{Body: goal.Tree.Expr}}}
	return w.options.filter(orderWarnings(&tree.Module{Bindings: []*tree.Binding{{Rules: []*tree.Rule{rule}}}}))
}

// spine returns the name that e applies, or nil, and its arguments.
func spine(e tree.Expr) (fun *tree.Use, args []tree.Expr) {
	call, ok := e.(*tree.Apply)
	if !ok {
		fun, _ = e.(*tree.Use)
		return fun, nil
	}
	fun, args = spine(call.Fun)
	if args = slices.Concat(args, call.Args); fun != nil && fun.Var.Qualified() == "Prelude.$" && len(args) > 1 {
		return spine(&tree.Apply{Fun: args[0], Args: args[1:]})
	}
	return fun, args
}

// commutes reports whether a function is known not to mind the order of its two arguments.
func commutes(f tree.Expr) bool {
	switch f := f.(type) {
	case *tree.Typed:
		return commutes(f.Expr)
	case *tree.Lambda:
		fun, args := spine(f.Rule.Bodies[0].Body)
		return fun != nil && commutes(fun) && len(args) == 2 && len(f.Rule.Patterns) == 2 &&
			(binds(f.Rule.Patterns, args[0], args[1]) || binds(f.Rule.Patterns, args[1], args[0]))
	}
	fun, args := spine(f)
	if fun == nil {
		return false
	}
	switch fun.Var.Qualified() {
	case "Prelude.flip":
		return len(args) == 1 && commutes(args[0])
	case "Prelude.+", "Prelude.*", "Prelude.max", "Prelude.min", "Prelude.==", "Prelude./=", "Prelude.&&", "Prelude.||", "Data.Set.union":
		return len(args) == 0 && !slices.ContainsFunc(fun.Dicts, isHandWritten)
	}
	return false
}

func binds(patterns []tree.Pattern, uses ...tree.Expr) bool {
	return slices.EqualFunc(patterns, uses, func(p tree.Pattern, e tree.Expr) bool {
		variable, isVariable := p.(*tree.VarPattern)
		use, isUse := e.(*tree.Use)
		return isVariable && isUse && variable.Var == use.Var
	})
}

// isHandWritten reports whether a dictionary is that of an instance of the user's, which may do anything.
func isHandWritten(d tree.Dict) bool {
	switch d := tree.Found(d).(type) {
	case *tree.DictSuper:
		return isHandWritten(d.Of)
	case *tree.DictInstance:
		return !d.Instance.Derived && d.Instance.Module != preludeName || slices.ContainsFunc(d.Args, isHandWritten)
	}
	return false
}
