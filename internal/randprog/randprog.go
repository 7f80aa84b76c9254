// Package randprog makes random core programs for differential tests. It is not a
// supported interface.
//
// The programs are well typed and terminate, and but for two families their values do not depend
// on the order of evaluation, so every correct evaluator finds the same ones. They are made to
// strain the engine's ownership rules: most expressions are variables, and most
// variables are shared thunks that build lazy data or closures over one another's
// choices, which are decided sometimes before and sometimes after the thunk is entered.
package randprog

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"pulltab/compiler/core"
)

// A Family is a kind of program.
type Family struct {
	Name string

	functions   bool // closures, partial applications and recursive functions
	patterns    bool // lazy unification, as functional patterns use it
	variables   bool // free variables, which only flexible cases meet
	unification bool // (=:=) and (&), anywhere
	residuation bool // the goal is a conjunction whose sides wait for one another
	sets        bool // set functions
	innerLogic  bool // the functions of sets, and no others, have variables and unification
	captures    bool // the functions of sets capture variables
}

// Families returns all the families.
func Families() []Family {
	return []Family{
		{Name: "sharing"},
		{Name: "functions", functions: true},
		{Name: "patterns", functions: true, patterns: true},
		{Name: "narrowing", functions: true, variables: true},
		{Name: "unification", variables: true, unification: true, patterns: true},
		{Name: "residuation", functions: true, residuation: true},
		{Name: "sets", functions: true, sets: true},
		{Name: "narrowing-sets", variables: true, sets: true},
		{Name: "solving-sets", sets: true, innerLogic: true},
		{Name: "capturing", functions: true, sets: true, captures: true},
		{Name: "capturing-variables", variables: true, unification: true, sets: true, captures: true},
	}
}

// KeepsOrder reports whether the family's programs must be evaluated from left to right, and so not be optimised:
// a capsule takes those choices of what it has captured that have not been made yet.
func (f Family) KeepsOrder() bool { return f.captures }

// Canonical returns printed values in the form in which evaluators must agree on them:
// sorted and, since a lazy set may leave a choice unread, without repetitions if
// the family has set functions.
func (f Family) Canonical(values []string) []string {
	values = slices.Sorted(slices.Values(values))
	if f.sets {
		return slices.Compact(values)
	}
	return values
}

// A Program is a core program that can be shrunk.
type Program struct {
	*core.Program
	types map[core.Expr]typ // of the expressions that may be replaced
}

// Generate returns the family's program for a seed.
func (f Family) Generate(seed uint64) *Program {
	g := &generator{
		Family: f,
		random: rand.New(rand.NewPCG(seed, uint64(len(f.Name)))),
		data:   newDataTypes(),
		funcs:  library(),
		types:  map[core.Expr]typ{},
	}
	for range g.random.IntN(4) {
		g.callable = append(g.callable, g.function(g.randomTypes(g.random.IntN(3)), g.randomType(), nil))
	}
	goal := &core.Func{Name: "main", Display: "main", Body: g.goal()}
	return &Program{core.Link(goal, func(name string) *core.Func { return g.funcs[name] }), g.types}
}

type generator struct {
	Family
	random    *rand.Rand
	data      dataTypes
	funcs     map[string]*core.Func
	callable  []signature // finished functions: a function calls only these, and so terminates
	types     map[core.Expr]typ
	names     int
	nesting   int  // how many function definitions are open
	innermost bool // in a function that only a capsule calls, and that calls no other
}

type signature struct {
	name   string
	params []typ
	result typ
}

// A scope lists the variables that an expression may use.
type scope []variable

type variable struct {
	*core.Var
	typ typ
}

func (g *generator) percent(p int) bool { return g.random.IntN(100) < p }

func pick[T any](g *generator, from ...T) T { return from[g.random.IntN(len(from))] }

func (g *generator) name(prefix string) string {
	g.names++
	return fmt.Sprintf("%s%d", prefix, g.names)
}

// declare returns new variables of the given types, and s with them.
func (g *generator) declare(s scope, types ...typ) ([]*core.Var, scope) {
	var vars []*core.Var
	s = slices.Clip(s)
	for _, t := range types {
		v := &core.Var{Name: g.name(string("nbcpltfg"[t]))} // a letter for each typ
		vars, s = append(vars, v), append(s, variable{v, t})
	}
	return vars, s
}

// function defines a function. Its body is random unless one is given.
func (g *generator) function(params []typ, result typ, body func(self signature, params []*core.Var, s scope) core.Expr) signature {
	self := signature{g.name("fun"), params, result}
	vars, s := g.declare(nil, params...)
	f := &core.Func{Name: self.name, Display: self.name, Params: vars}
	g.nesting++
	if body != nil {
		f.Body = body(self, vars, s)
	} else {
		f.Body = g.expr(result, s, 2+g.random.IntN(9))
	}
	g.nesting--
	g.funcs[f.Name] = f
	return self
}

// goal shares some thunks among the components of a tuple.
func (g *generator) goal() core.Expr {
	if g.residuation {
		return g.conjunction()
	}
	var s scope
	var free []*core.Var
	if g.variables {
		free, s = g.declare(s, g.freeType(), g.freeType())
	}
	bindings, s := g.thunks(s, 2+g.random.IntN(4))
	parts := make([]core.Expr, 2+g.random.IntN(3))
	for i := range parts {
		t := pick(g, s...).typ
		if t.isFunction() || g.percent(30) {
			t = g.dataType()
		}
		parts[i] = g.expr(t, s, 1+g.random.IntN(6))
	}
	return withFree(free, &core.Let{Bindings: bindings, Body: con(core.Tuple(len(parts)), parts...)})
}

// thunks returns bindings of which each may use the ones before it.
func (g *generator) thunks(s scope, count int) ([]core.Binding, scope) {
	var bindings []core.Binding
	for i := range count {
		t := g.randomType()
		value := g.expr(t, s, 2+g.random.IntN(7))
		if i == 0 {
			value = &core.Choice{Left: value, Right: g.expr(t, s, 2)}
			g.types[value] = t
		}
		var vars []*core.Var
		vars, s = g.declare(s, t)
		bindings = append(bindings, core.Binding{Var: vars[0], Value: value})
	}
	return bindings, s
}

func withFree(vars []*core.Var, body core.Expr) core.Expr {
	if len(vars) == 0 {
		return body
	}
	return &core.Free{Vars: vars, Body: body}
}
