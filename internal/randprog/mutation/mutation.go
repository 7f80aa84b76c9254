// Package mutation makes random Curry programs in pairs that differ in one rule, to test
// the debugger. It is not a supported interface.
//
// The programs are well typed and terminate. Each rule stands on a line of its own.
package mutation

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A Program is a source text with a goal.
type Program struct {
	Text, Goal string
	Locals     map[string]Local // by name
	Changed    int              // the line of the rule that was changed, or 0 in the original
}

// A Local is a local function.
type Local struct {
	Declarations []string // its signature and rules
	Scope        []string // the variables that they may mention
}

// Pair returns the program for a seed, and one in which an expression of one rule is replaced by another.
func Pair(seed uint64) (original, changed *Program) {
	first := newGenerator(seed, 0)
	original = first.program()
	return original, newGenerator(seed, 1+rand.New(rand.NewPCG(seed, 1)).IntN(first.made)).program()
}

const preamble = `{-# OPTIONS_FRONTEND -Wnone #-}
import Control.Search.SetFunctions
data Tree = Leaf | Node Tree Int Tree
class Sized a where size :: a -> Int`

// The types.
const (
	number = "Int"
	truth  = "Bool"
	list   = "[Int]"
	tree   = "Tree"
	unary  = "(Int -> Int)"
)

// A form is an expression with a hole {type} for each part.
type form struct{ result, text string }

var (
	functional = []form{
		{number, "({Int} + {Int})"}, {number, "({Int} - {Int})"}, {number, "({Int} * {Int} `mod` 7)"}, {number, "(max {Int} {Int})"},
		{number, "(length {[Int]})"}, {number, "(foldr (+) 0 {[Int]})"}, {number, "({(Int -> Int)} {Int})"}, {number, "(fst ({Int}, {Tree}))"},
		{truth, "({Int} < {Int})"}, {truth, "(even {Int})"}, {truth, "({Bool} && {Bool})"}, {truth, "(not {Bool})"}, {truth, "(null {[Int]})"},
		{list, "({Int} : {[Int]})"}, {list, "({[Int]} ++ {[Int]})"}, {list, "(map {(Int -> Int)} {[Int]})"}, {list, "(take 2 {[Int]})"},
		{list, "(take 3 (iterate {(Int -> Int)} {Int}))"}, {list, "(let ring = {Int} : map {(Int -> Int)} ring in take 3 ring)"},
		{tree, "(Node {Tree} {Int} {Tree})"}, {unary, "(+ {Int})"}, {unary, "({(Int -> Int)} . {(Int -> Int)})"},
	}
	logic = []form{
		{number, "({Int} ? {Int})"}, {list, "({[Int]} ? {[Int]})"},
		{list, "(let front, back free in (front ++ back =:= take 2 {[Int]}) &> back)"},
		{number, "(let known, next free in (next =:= known + 1 & known =:= ({Int} :: Int)) &> next)"},
	}
)

type variable struct{ name, typ string }

type generator struct {
	Program
	random       *rand.Rand
	seed         uint64
	lines        []string
	forms        []form // with the calls of the finished functions, so that every program terminates
	hasLogic     bool
	names        int
	made, target int // how many expressions there are, and which is replaced
}

func newGenerator(seed uint64, target int) *generator {
	return &generator{Program: Program{Locals: map[string]Local{}}, random: rand.New(rand.NewPCG(seed, 0)), seed: seed, target: target}
}

func pick[T any](g *generator, from ...T) T { return from[g.random.IntN(len(from))] }

func (g *generator) percent(p int) bool { return g.random.IntN(100) < p }

func (g *generator) name(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) program() *Program {
	g.lines, g.forms = strings.Split(preamble, "\n"), slices.Clone(functional)
	if g.hasLogic = g.percent(50); g.hasLogic {
		g.forms = append(g.forms, logic...)
	}
	g.lines = append(g.lines, "instance Sized Tree where")
	g.rules("  ", "size", []string{tree}, number, nil)
	g.forms = append(g.forms, form{number, "(size {Tree})"})
	var calls []form
	for range 3 + g.random.IntN(5) {
		calls = append(calls, g.function())
	}
	var parts []string
	for _, call := range calls[len(calls)-2:] {
		parts = append(parts, fill(call.text, func(typ string) string { return g.sample(typ, 2+g.random.IntN(5)) }))
	}
	g.Text, g.Goal = strings.Join(g.lines, "\n")+"\n", "("+strings.Join(parts, ", ")+")"
	return &g.Program
}

func (g *generator) function() form {
	name, result := g.name("f"), pick(g, number, number, truth, list, list, tree)
	params := []string{pick(g, list, list, tree, number)}
	for range g.random.IntN(3) {
		params = append(params, pick(g, number, number, list, unary))
	}
	g.lines = append(g.lines, signature(name, params, result))
	g.rules("", name, params, result, nil)
	call := callOf(name, params, result)
	g.forms = append(g.forms, call, call, call)
	if g.hasLogic && len(params) == 1 && result == number {
		set := "(set1 " + name + " {" + params[0] + "})"
		g.forms = append(g.forms, form{number, "(maxValue " + set + ")"}, form{truth, "(valueOf 1 " + set + ")"})
	}
	return call
}

func signature(name string, params []string, result string) string {
	return name + " :: " + strings.Join(params, " -> ") + " -> " + result
}

func callOf(name string, params []string, result string) form {
	return form{result, "(" + name + " {" + strings.Join(params, "} {") + "})"}
}

// A scope holds what an expression may use beyond the program's forms.
type scope struct {
	variables []variable
	calls     []form // on smaller arguments, and of a local function
}

// rules defines a function by the cases of its first argument.
func (g *generator) rules(indent, name string, params []string, result string, outer []variable) {
	a, b, c := g.name("x"), g.name("x"), g.name("x")
	rule := func(pattern string, bound []variable, smaller ...string) {
		s, left := scope{variables: slices.Concat(outer, bound)}, indent+name+" "+pattern
		for _, typ := range params[1:] {
			v := variable{g.name("x"), typ}
			s.variables, left = append(s.variables, v), left+" "+v.name
		}
		for _, part := range smaller {
			again := form{result, strings.Replace(callOf(name, params, result).text, "{"+params[0]+"}", part, 1)}
			s.calls = append(s.calls, again, again, again, again)
		}
		g.rule(left, result, s, indent == "")
	}
	switch params[0] {
	case number:
		rule(a, []variable{{a, number}})
	case tree:
		rule("Leaf", nil)
		rule("(Node "+a+" "+b+" "+c+")", []variable{{a, tree}, {b, number}, {c, tree}}, a, c)
	default:
		rule("[]", nil)
		rule("("+a+" : "+b+")", []variable{{a, number}, {b, list}}, b)
		if g.hasLogic && g.percent(25) {
			rule("("+b+" ++ ["+a+"])", []variable{{a, number}, {b, list}})
		}
	}
}

// rule writes a rule, which may have guards and a local function.
func (g *generator) rule(left, result string, s scope, mayHaveLocal bool) {
	at := len(g.lines)
	if g.lines = append(g.lines, left); mayHaveLocal && len(s.variables) > 0 && g.percent(25) {
		name, params, local := g.name("go"), []string{pick(g, list, tree)}, Local{}
		g.lines = append(g.lines, " where", "  "+signature(name, params, result))
		g.rules("  ", name, params, result, s.variables)
		for _, v := range s.variables {
			local.Scope = append(local.Scope, v.name)
		}
		local.Declarations = slices.Clone(g.lines[at+2:])
		g.Locals[name] = local
		s.calls = append(s.calls, slices.Repeat([]form{callOf(name, params, result)}, 4)...)
	}
	before, size := g.made, 2+len(s.variables)+g.random.IntN(3)
	if g.percent(30) {
		g.lines[at] += " | " + g.expr(truth, s, 3) + " = " + g.expr(result, s, size) + " | otherwise"
	}
	if g.lines[at] += " = " + g.expr(result, s, size); before < g.target && g.target <= g.made {
		g.Changed = at + 1
	}
}

// expr makes an expression. The target is made twice, so that what follows it stays the same.
func (g *generator) expr(typ string, s scope, size int) string {
	e := g.unchanged(typ, s, size)
	if g.made++; g.made == g.target {
		other := *g
		other.random, other.target, other.names = rand.New(rand.NewPCG(g.seed, 2)), 0, g.names+1000
		return other.unchanged(typ, s, 2)
	}
	return e
}

func (g *generator) unchanged(typ string, s scope, size int) string {
	fitting := slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return v.typ != typ })
	forms := slices.DeleteFunc(slices.Concat(g.forms, s.calls, s.calls), func(f form) bool { return f.result != typ })
	switch {
	case size <= 1 && len(fitting) > 0 && g.percent(85):
		return pick(g, fitting...).name
	case size <= 1:
		return g.sample(typ, 1)
	case typ == unary && g.percent(60):
		v := variable{g.name("x"), number}
		// It leaves the rule, so it must not mention a local function.
		return "(\\" + v.name + " -> " + g.expr(number, scope{variables: append(slices.Clip(s.variables), v)}, size-1) + ")"
	case g.percent(8):
		forms = []form{{typ, "(if {Bool} then {" + typ + "} else {" + typ + "})"}}
	}
	return fill(pick(g, forms...).text, func(typ string) string { return g.expr(typ, s, 1+g.random.IntN(size-1)) })
}

func fill(text string, part func(typ string) string) string {
	before, rest, found := strings.Cut(text, "{")
	if !found {
		return text
	}
	typ, after, _ := strings.Cut(rest, "}")
	return before + part(typ) + fill(after, part)
}

// sample returns a constant.
func (g *generator) sample(typ string, size int) string {
	switch typ {
	case number:
		return fmt.Sprint(g.random.IntN(6))
	case truth:
		return pick(g, "True", "False")
	case unary:
		return pick(g, "negate", "(* 2)", "(max 2)")
	case list:
		items := make([]string, size)
		for i := range items {
			items[i] = g.sample(number, 0)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	if size == 0 {
		return "Leaf"
	}
	left := g.random.IntN(size)
	return "(Node " + g.sample(tree, left) + " " + g.sample(number, 0) + " " + g.sample(tree, size-1-left) + ")"
}
