package lower

import (
	"fmt"
	"slices"
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/plural"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// Plural arguments follow Hanus, "Adding Plural Arguments to Curry Programs". The caller
// passes a recipe: a function from () to the argument. The callee matches its patterns
// against one value made from the recipe, and each use of a pattern variable makes
// another value and projects the variable out of that:
//
//	f (Box x) = (x, x)    f r = case r () of Box _ -> (x (r ()), x (r ()))
//	                      x (Box y) = y
//
// Under the other two semantics, package plural later turns every argument into a
// recipe, so only the projections are made here.
//
// That is the semantics α. Under β, the uses of two or more variables of one pattern go
// through a record that the call keeps, which refuses the combinations that no value has:
//
//	f (x, y) = [x, x, y]    f r = case r () of (x, y) ->
//	                          let c = begin (x, y) (\_ -> parts (r ())) in [use c 0, use c 0, use c 1]

// mixing is the warning that a rule may put together parts of different values.
const mixing = "plural-mixing"

// A pluralVar is a variable of a plural argument's pattern.
type pluralVar struct {
	argument   *core.Var
	matched    *core.Var    // its part of the value that the patterns were matched against
	projection string       // "" if the variable is the whole pattern
	uses       []*core.Call // of the projection
}

func isMarked(marked []bool, i int) bool { return i < len(marked) && marked[i] }

func (l *lowerer) isPlural(d definition, i int) bool {
	return isMarked(d.marked, i) || l.semantics == Plural && !l.derived
}

// sample returns one value of a plural argument.
func (l *lowerer) sample(argument *core.Var) core.Expr {
	if l.semantics == CallTime {
		return applyTo(argument, unit())
	}
	return argument
}

// sampleArguments returns what the rules' patterns are matched against, with bindings for
// those that are not parameters: one value of each plural argument that a rule looks at.
func (l *lowerer) sampleArguments(d definition, params []*core.Var, rules []*tree.Rule) (subjects []*core.Var, samples []core.Binding) {
	for i, subject := range params {
		for _, rule := range rules {
			if l.isPlural(d, i) && anyStrict(rule.Patterns[i:i+1]) {
				subject = l.subject(l.sample(subject), &samples)
				break
			}
		}
		subjects = append(subjects, subject)
	}
	return subjects, samples
}

// withPluralVars lowers the right-hand side of a rule that has matched, with the
// variables of its plural patterns standing for projections.
func (l *lowerer) withPluralVars(d definition, params []*core.Var, rule *tree.Rule, body func() core.Expr) core.Expr {
	if d.marked == nil && l.semantics != Plural {
		return body()
	}
	patternsWith := map[*tree.Var]int{}
	for _, p := range rule.Patterns {
		for _, v := range variables(p) {
			patternsWith[v]++
		}
	}
	meanings := map[*tree.Var]meaning{}
	for v := range patternsWith {
		meanings[v] = l.locals[v]
	}
	for i, p := range rule.Patterns {
		for _, v := range variables(p) {
			switch {
			case patternsWith[v] > 1 && isMarked(d.marked, i):
				l.refuse(p.Place(), fmt.Sprintf("%s is in the pattern of a plural argument of %s, so it cannot be in another pattern too", v.Name, d.name),
					"use two variables, and compare them with =:= in a guard")
			case patternsWith[v] == 1 && l.isPlural(d, i):
				meanings[v] = meaning{plural: &pluralVar{argument: params[i], matched: meanings[v].node, projection: l.projection(p, v)}}
			}
		}
	}
	for v, m := range meanings {
		l.locals[v] = m
	}
	lowered := body()
	for i, p := range rule.Patterns {
		used := slices.DeleteFunc(variables(p), func(v *tree.Var) bool {
			return meanings[v].plural == nil || len(meanings[v].plural.uses) == 0
		})
		switch {
		case len(used) < 2: // nothing can be mixed, so α and β agree
		case l.beta:
			lowered = let([]core.Binding{l.recordUses(params[i], p, used, meanings)}, lowered)
		default:
			l.warnOfMixing(p, namesOf(used))
		}
	}
	return lowered
}

func namesOf(vars []*tree.Var) []string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = v.Name
	}
	return names
}

func (l *lowerer) warnOfMixing(p tree.Pattern, names []string) {
	last := len(names) - 1
	l.warn(mixing, p.Place(),
		fmt.Sprintf("%s and %s may come from different values of this plural argument", strings.Join(names[:last], ", "), names[last]),
		"each use of a variable picks a value anew, so this rule can put together parts that no one value has",
		"to allow only the combinations that a value has, use -plural beta, or :set plural beta",
		"to take one value only, take the argument whole and match it with case")
}

// recordUses returns the binding of a call's record for the pattern p, and makes the uses
// of these variables, which were lowered as projections, go through it.
func (l *lowerer) recordUses(argument *core.Var, p tree.Pattern, used []*tree.Var, meanings map[*tree.Var]meaning) core.Binding {
	record := &core.Var{Name: "uses"}
	var matched []core.Expr
	for i, v := range used {
		matched = append(matched, meanings[v].plural.matched)
		for _, use := range meanings[v].plural.uses {
			*use = plural.Use(record, i, p.Place())
		}
	}
	parts := l.localFunc("parts", core.Generated, p.Place(), &core.Var{Name: "value"})
	parts.Body = l.matchOne(parts.Params[0], p, func() core.Expr { return tuple(core.AsExprs(l.nodes(used))) })
	sampleParts := func() core.Expr {
		return &core.Call{Func: parts.Name, Args: []core.Expr{l.sample(argument)}, Span: p.Place()}
	}
	first, draw := tuple(matched), sampleParts()
	if !anyStrict([]tree.Pattern{p}) { // no value was drawn to match it
		first = sampleParts()
	}
	if l.semantics == CallTime {
		f := l.localFunc("draw", core.Generated, p.Place(), &core.Var{Name: "_"})
		f.Body, draw = draw, &core.Partial{Func: f.Name}
	}
	return core.Binding{Var: record, Value: plural.Begin(namesOf(used), first, draw, p.Place())}
}

// projection returns a function from a value that matches p to the part that v names.
func (l *lowerer) projection(p tree.Pattern, v *tree.Var) string {
	if _, whole := withoutNewtypes(p).(*tree.VarPattern); whole {
		return ""
	}
	f := l.localFunc(v.Name, core.Generated, p.Place(), &core.Var{Name: "value"})
	f.Body = l.matchOne(f.Params[0], p, func() core.Expr { return l.locals[v].node })
	return f.Name
}

func (l *lowerer) usePlural(v *pluralVar, span source.Span) core.Expr {
	if v.projection == "" {
		return l.sample(v.argument)
	}
	use := &core.Call{Func: v.projection, Args: []core.Expr{l.sample(v.argument)}, Span: span}
	v.uses = append(v.uses, use)
	return use
}

// arguments lowers the arguments of a function, the plural ones as recipes.
func (l *lowerer) arguments(fun *tree.Use, args []tree.Expr) []core.Expr {
	marked := plural.Marks(fun.Var)
	if len(args) < len(marked) {
		l.refusePartial(fun, len(args))
	}
	lowered := make([]core.Expr, len(args))
	for i, arg := range args {
		if isMarked(marked, i) && l.semantics == CallTime {
			lowered[i] = l.recipe(arg)
		} else {
			lowered[i] = l.expr(arg)
		}
	}
	return lowered
}

func (l *lowerer) recipe(e tree.Expr) core.Expr {
	if use, ok := e.(*tree.Use); ok {
		if v := l.locals[use.Var].plural; v != nil && v.projection == "" {
			return v.argument
		}
	}
	f := l.localFunc("plural", core.Lambda, e.Place(), &core.Var{Name: "_"})
	f.Body = l.expr(e)
	return &core.Partial{Func: f.Name}
}

// awaitsPlural reports whether e is a function that still lacks a plural argument.
func awaitsPlural(e tree.Expr) bool {
	given := 0
	for call, ok := e.(*tree.Apply); ok; call, ok = e.(*tree.Apply) {
		e, given = call.Fun, given+len(call.Args)
	}
	use, ok := e.(*tree.Use)
	return ok && given < len(plural.Marks(use.Var))
}

// refusePartial reports the first plural argument of fun, from index from on, as missing.
func (l *lowerer) refusePartial(fun *tree.Use, from int) {
	for marked := plural.Marks(fun.Var); !marked[from]; {
		from++
	}
	l.refuse(fun.Span, fmt.Sprintf("%s is used without its plural argument (argument %d)", fun.Var.Name, from+1),
		"an argument that is given later has already been fixed to one value, so it could not be plural",
		"give the argument here; if one value is what you mean, say so with a lambda")
}
