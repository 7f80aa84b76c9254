package proptest

import (
	"regexp"
	"strings"

	"pulltab/compiler/contract"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/repl/session"
)

// A property is something to test, or something that looks as if it were meant to be.
type property struct {
	name  string
	place source.Span
	unfit string // why it is not tested, or ""

	action      bool        // it is a PropIO
	params      []tree.Type // without type variables
	polymorphic bool        // types were chosen for variables, so the goal must say which
	conditions  []*tree.Var // which the arguments must meet
	claim       claim
}

// A claim writes a Prop or a PropIO, given the text of its arguments.
type claim func(w *writer, args string) string

// properties returns those of the module under test, in the order of its source.
func (prog *program) properties() (all []property) {
	if prog.Workspace == nil {
		return nil
	}
	for _, b := range prog.Main.Bindings {
		if p, ok := prog.stated(b); ok {
			all = append(all, p)
		}
		all = append(all, prog.implied(b.Var)...)
	}
	return all
}

// stated returns the property that a binding is, if it is one.
func (prog *program) stated(b *tree.Binding) (p property, ok bool) {
	p = property{name: b.Var.Name, place: b.Span, claim: func(_ *writer, args string) string { return named(b.Var) + args }}
	params, result := tree.Arrows(b.Var.Scheme.Type)
	con, _ := tree.Split(result)
	switch {
	case con == prog.preludeType("Bool"):
		p.unfit = "its result is a Bool, not a Prop: apply `always` to it"
		return p, regexp.MustCompile(`^prop[_\p{Lu}\d]`).MatchString(p.name) && !strings.Contains(p.name, "'")
	case con == nil || con.Module != "Test.Prop.Types" || con.Name != "Prop" && con.Name != "PropIO":
		return p, false
	case prog.options.noProperties:
		p.unfit = "the suite says --noprop"
	case con.Name == "PropIO" && len(params) > 0:
		p.unfit = "a PropIO with arguments is a helper"
	case con.Name == "PropIO" && prog.options.noActions:
		p.unfit = "the suite says --noiotest"
	case con.Name == "PropIO":
		p.action = true
	default:
		scheme := b.Var.Scheme
		if sides := equivalence(b); sides != nil {
			scheme = prog.compare(&p, sides, scheme)
		}
		prog.takeParams(&p, scheme)
	}
	return p, true
}

func named(v *tree.Var) string { return "(" + v.Name + ")" }

// takeParams gives p the parameters of a type, and returns its result.
func (prog *program) takeParams(p *property, scheme *tree.Scheme) (result tree.Type) {
	t := prog.instantiate(scheme)
	if t == nil {
		p.unfit = "no simple type fits the variables of " + scheme.String()
		return nil
	}
	p.polymorphic = len(scheme.Vars) > 0
	p.params, result = tree.Arrows(t)
	return result
}

// implied returns the properties that follow from the contract of a function.
func (prog *program) implied(f *tree.Var) (all []property) {
	c := contract.Of(prog.Main, f)
	add := func(condition *tree.Var, guarded []*tree.Var, claim claim) {
		p := property{name: condition.Name, place: condition.Span, claim: claim, conditions: prog.preconditions(guarded...)}
		if result := prog.takeParams(&p, f.Scheme); prog.options.noContracts || prog.options.noProperties {
			p.unfit = "the suite leaves out contracts"
		} else if con, _ := tree.Split(result); con == prog.preludeType("IO") {
			p.unfit = "the results of actions cannot be compared"
		}
		all = append(all, p)
	}
	if c.Post != nil {
		add(c.Post, []*tree.Var{f}, func(w *writer, args string) string {
			return w.call(runner, "postcondition", "("+named(c.Post)+args+")", "("+named(f)+args+")")
		})
	}
	if c.Spec != nil {
		add(c.Spec, []*tree.Var{f, c.Spec}, func(w *writer, args string) string {
			observer := ""
			if c.Observer != nil {
				observer = named(c.Observer)
			}
			return w.equivalent(observer+"("+named(f)+args+")", observer+"("+named(c.Spec)+args+")")
		})
	}
	return all
}

func (prog *program) preconditions(funcs ...*tree.Var) (conditions []*tree.Var) {
	for _, f := range funcs {
		if pre := contract.Of(prog.Main, f).Pre; pre != nil && prog.Main.Own.Values[f.Name] == f {
			conditions = append(conditions, pre)
		}
	}
	return conditions
}

// equivalence returns the two sides of a definition "name = f <=> g", or else nil.
// The type Prop hides what arguments they take, so Curry cannot enumerate those.
func equivalence(b *tree.Binding) []tree.Expr {
	if len(b.Rules) != 1 || len(b.Rules[0].Patterns) > 0 || len(b.Rules[0].Bodies) != 1 {
		return nil
	}
	call, ok := b.Rules[0].Bodies[0].Body.(*tree.Apply)
	if !ok || len(call.Args) != 2 {
		return nil
	}
	if operator, ok := call.Fun.(*tree.Use); !ok || operator.Var.Name != "<=>" || !strings.HasPrefix(operator.Var.Module, "Test.") {
		return nil
	}
	return call.Args
}

// compare makes p compare two functions, and returns the type that both have. If they cannot
// be named outside their definition, it leaves p as it is, and returns the type that p had.
func (prog *program) compare(p *property, sides []tree.Expr, had *tree.Scheme) *tree.Scheme {
	var texts []string
	var funcs []*tree.Var
	for _, side := range sides {
		place := side.Place()
		texts = append(texts, "("+place.File.Text[place.Start:place.End]+")")
		if typed, ok := side.(*tree.Typed); ok {
			side = typed.Expr
		}
		if use, ok := side.(*tree.Use); ok {
			funcs = append(funcs, use.Var)
		}
	}
	list, _ := source.Decode(session.InputName, []byte("["+strings.Join(texts, ", ")+"]"))
	goal, _ := prog.Describe(list)
	if goal == nil {
		return had
	}
	p.conditions = prog.preconditions(funcs...)
	p.claim = func(w *writer, args string) string { return w.equivalent(texts[0]+args, texts[1]+args) }
	_, element := tree.Split(goal.Type.Type)
	return &tree.Scheme{Vars: goal.Type.Vars, Context: goal.Type.Context, Type: element[0]}
}
