package lower

import (
	"fmt"
	"slices"
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
)

// The warnings about patterns. Both ignore guards.
const (
	overlapping = "overlapping"
	incomplete  = "incomplete-patterns"
)

// coverageFuel bounds the rows that one check looks at, beyond a few times each, because
// both questions are exponential at worst. A check that runs out finds nothing.
const coverageFuel = 100_000

// A shape is what a pattern asks of a value. The nil shape asks nothing.
type shape struct {
	head head
	args []*shape
}

// A line is the shapes that are left of a rule's patterns.
type line struct {
	rule   *tree.Rule
	shapes []*shape
}

// A coverage checks the rules of one function or case.
type coverage struct {
	all      []line
	definite []line // those whose shapes say all that their patterns do
	fuel     int
}

func newCoverage(rules []*tree.Rule) *coverage {
	c := &coverage{fuel: coverageFuel + 20*len(rules)}
	for _, rule := range rules {
		definite, seen := true, map[*tree.Var]bool{}
		ln := line{rule, shapesOf(rule.Patterns, &definite)}
		for _, p := range rule.Patterns {
			eachVariable(p, func(v *tree.Var) { definite, seen[v] = definite && !seen[v], true })
		}
		if c.all = append(c.all, ln); definite {
			c.definite = append(c.definite, ln)
		}
	}
	return c
}

func shapesOf(patterns []tree.Pattern, definite *bool) []*shape {
	shapes := make([]*shape, len(patterns))
	for i, p := range patterns {
		shapes[i] = shapeOf(p, definite)
	}
	return shapes
}

func shapeOf(p tree.Pattern, definite *bool) *shape {
	switch p := p.(type) {
	case *tree.AsPattern:
		return shapeOf(p.Pattern, definite)
	case *tree.ConPattern:
		return &shape{head{con: p.Con}, shapesOf(p.Args, definite)}
	case *tree.FunctionPattern:
		*definite = false
	case *tree.Literal:
		switch p.Kind {
		case tree.IntLiteral:
			return &shape{head: literalHead(&core.Int{Value: p.Int})}
		case tree.FloatLiteral:
			return &shape{head: literalHead(&core.Float{Value: p.Float})}
		case tree.CharLiteral:
			return &shape{head: literalHead(&core.Char{Value: p.Text[0]})}
		}
		return shapeOf(unconsString(p), definite)
	}
	return nil
}

// checkRules warns about the rules of a function.
func (l *lowerer) checkRules(b *tree.Binding) {
	if !l.warns(overlapping) && !l.warns(incomplete) || len(b.Rules) == 0 {
		return
	}
	c, name := newCoverage(b.Rules), b.Var.Name
	if earlier, later := c.overlap(c.definite); later != nil && l.warns(overlapping) {
		at, _ := earlier.Span.Position()
		l.warn(overlapping, later.Span, fmt.Sprintf("this rule of %s overlaps the one on line %d", name, at),
			"every rule that matches applies, not just the first; to take only the first, use case or guards")
	}
	if example, found := c.missing(c.all, patternCount(b)); found && b.Default == nil {
		l.warn(incomplete, b.Rules[0].Span, fmt.Sprintf("no rule of %s matches %s", name, showCall(name, example)))
	}
}

// checkBranches warns about the branches of a case or an fcase.
func (l *lowerer) checkBranches(e *tree.Case) {
	if !l.warns(overlapping) && !l.warns(incomplete) || len(e.Rules) == 0 {
		return
	}
	c := newCoverage(e.Rules)
	if example, found := c.missing(c.all, 1); found {
		l.warn(incomplete, e.Span, "no branch of this case matches "+example[0].show(false))
	}
	if e.Flexible {
		if _, later := c.overlap(c.definite); later != nil {
			l.warn(overlapping, later.Span, "this branch overlaps an earlier one",
				"fcase takes every branch that matches; case takes only the first")
		}
	}
}

// split sorts lines by their first shape, which it replaces with that shape's arguments.
// It returns an example of each head, the lines that ask for each, and those that ask nothing.
func split(lines []line) (heads []*shape, asking map[head][]line, open []line) {
	asking = map[head][]line{}
	for _, ln := range lines {
		first := ln.shapes[0]
		if first == nil {
			open = append(open, line{ln.rule, ln.shapes[1:]})
			continue
		}
		if asking[first.head] == nil {
			heads = append(heads, first)
		}
		asking[first.head] = append(asking[first.head], line{ln.rule, slices.Concat(first.args, ln.shapes[1:])})
	}
	return heads, asking, open
}

// widen adds lines that ask nothing of a constructor's arguments to those that do.
func widen(asking, open []line, arity int) []line {
	for _, ln := range open {
		asking = append(asking, line{ln.rule, append(make([]*shape, arity), ln.shapes...)})
	}
	return asking
}

// overlap returns two rules that one value matches, or nils.
func (c *coverage) overlap(lines []line) (earlier, later *tree.Rule) {
	if c.fuel -= len(lines); len(lines) < 2 || c.fuel < 0 {
		return nil, nil
	}
	if len(lines[0].shapes) == 0 {
		slices.SortFunc(lines, func(a, b line) int { return int(a.rule.Span.Start - b.rule.Span.Start) })
		return lines[0].rule, lines[1].rule
	}
	heads, asking, open := split(lines)
	for _, h := range heads {
		if earlier, later = c.overlap(widen(asking[h.head], open, len(h.args))); later != nil || c.fuel < 0 {
			return earlier, later
		}
	}
	if len(heads) > 0 {
		return nil, nil
	}
	return c.overlap(open)
}

// missing returns arguments that no line matches. It follows Maranget, "Warnings for Pattern Matching".
func (c *coverage) missing(lines []line, width int) (example []*shape, found bool) {
	if len(lines) == 0 {
		return make([]*shape, width), true
	}
	if c.fuel -= len(lines); width == 0 || c.fuel < 0 {
		return nil, false
	}
	heads, asking, open := split(lines)
	if absent, ok := absentHead(heads, asking); ok {
		rest, found := c.missing(open, width-1)
		return append([]*shape{absent}, rest...), found
	}
	for _, h := range heads {
		n := len(h.args)
		if parts, found := c.missing(widen(asking[h.head], open, n), n+width-1); found {
			return append([]*shape{{h.head, parts[:n]}}, parts[n:]...), true
		}
	}
	return nil, false
}

// absentHead returns a shape whose head is none of heads, if there is one.
func absentHead(heads []*shape, asking map[head][]line) (*shape, bool) {
	if len(heads) == 0 {
		return nil, true
	}
	if con := heads[0].head.con; con != nil {
		for _, sibling := range con.Type.Constructors {
			if h := (head{con: sibling}); asking[h] == nil {
				return &shape{h, make([]*shape, len(sibling.Fields))}, true
			}
		}
		return nil, false
	}
	for i := rune(0); ; i++ {
		h := head{literal: fmt.Sprint(i)}
		if strings.HasPrefix(heads[0].head.literal, "'") {
			h = literalHead(&core.Char{Value: 'a' + i})
		}
		if asking[h] == nil {
			return &shape{head: h}, true
		}
	}
}

func showCall(name string, args []*shape) string {
	words := make([]string, len(args))
	for i, arg := range args {
		words[i] = arg.show(true)
	}
	if syntax.IsOperator(name) && len(args) == 2 {
		return words[0] + " " + name + " " + words[1]
	}
	return strings.Join(append([]string{syntax.Prefix(name)}, words...), " ")
}

// show writes a shape as a pattern, in brackets if it is an argument and needs them.
func (s *shape) show(argument bool) string {
	if s == nil {
		return "_"
	}
	con, text := s.head.con, s.head.literal
	var items []string
	switch {
	case con == nil:
		if !strings.HasPrefix(text, "-") {
			return text
		}
	case con.Type.IsTuple():
		for _, arg := range s.args {
			items = append(items, arg.show(false))
		}
		return "(" + strings.Join(items, ", ") + ")"
	case con.Type == tree.List:
		for ; s != nil && s.head.con == tree.Cons; s = s.args[1] {
			items = append(items, s.args[0].show(true))
		}
		if s != nil {
			return "[" + strings.Join(items, ", ") + "]"
		}
		text = strings.Join(items, ":") + ":_"
	case len(s.args) == 0:
		return con.Name
	default:
		text = showCall(con.Name, s.args)
	}
	if argument {
		return "(" + text + ")"
	}
	return text
}
