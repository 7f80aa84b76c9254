package resolve

import (
	"fmt"
	"math/big"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// A patternPlace says where a pattern stands, in words for a message.
type patternPlace string

// Only here may a pattern call functions, or repeat a variable.
const inFunctionRule patternPlace = "the rule of a function"

// A patternScope turns expressions into patterns that bind their variables together.
type patternScope struct {
	*resolver
	place      patternPlace
	variables  []*definition
	byName     map[string]*definition
	functional bool // inside a functional pattern
}

func (r *resolver) newPatternScope(place patternPlace) *patternScope {
	return &patternScope{resolver: r, place: place, byName: map[string]*definition{}}
}

// bindPatterns resolves patterns, and brings their variables into scope.
func (r *resolver) bindPatterns(all []syntax.Expr, place patternPlace) []tree.Pattern {
	if len(all) == 0 {
		return nil
	}
	s := r.newPatternScope(place)
	patterns := s.patterns(all)
	for _, d := range s.variables {
		r.bind(d)
	}
	return patterns
}

func (s *patternScope) patterns(all []syntax.Expr) []tree.Pattern {
	patterns := make([]tree.Pattern, len(all))
	for i, e := range all {
		patterns[i] = s.pattern(e)
	}
	return patterns
}

// pattern resolves a pattern. A part that is in error becomes "_".
func (s *patternScope) pattern(e syntax.Expr) tree.Pattern {
	node := at(e)
	switch e := e.(type) {
	case *syntax.Wildcard:
	case *syntax.Name:
		if e.Qualifier != "" || s.isConstructor(e) || !isIdentifier(e.Text) && s.functional {
			return s.applied(node, e, nil)
		}
		return &tree.VarPattern{Node: node, Var: s.variable(e)}
	case *syntax.Int, *syntax.Float, *syntax.Char, *syntax.String:
		return literal(e)
	case *syntax.Negate:
		return s.negative(e)
	case *syntax.Paren:
		return s.pattern(e.Expr)
	case *syntax.Chain:
		return s.pattern(s.group(e))
	case *syntax.Tuple:
		return s.pattern(tupleApply(e))
	case *syntax.Apply:
		if name, ok := e.Fun.(*syntax.Name); ok {
			return s.applied(node, name, e.Args)
		}
		s.errorf(e.Fun.Place(), "in a pattern, only a constructor or a function can have arguments")
		s.pattern(e.Fun)
		s.patterns(e.Args)
	case *syntax.List:
		var list tree.Pattern = &tree.ConPattern{Node: node, Con: tree.Nil}
		for _, item := range slices.Backward(s.patterns(e.Items)) {
			list = &tree.ConPattern{Node: node, Con: tree.Cons, Args: []tree.Pattern{item, list}}
		}
		return list
	case *syntax.Record:
		return s.recordPattern(e)
	case *syntax.As:
		if e.Name.Qualifier != "" || s.isConstructor(e.Name) {
			s.errorf(e.Name.Span, "only a variable can stand before `@`")
		}
		return &tree.AsPattern{Node: node, Var: s.variable(e.Name), Pattern: s.pattern(e.Pattern)}
	case *syntax.Lazy:
		if s.functional {
			s.errorf(e.Span, "a lazy pattern is not allowed inside a functional pattern")
		}
		return &tree.LazyPattern{Node: node, Pattern: s.pattern(e.Pattern)}
	case *syntax.Typed:
		s.errorf(e.Type.Span, "a pattern cannot have a type annotation").Hints = []string{"Give the type in a signature, or where the variable is used."}
		return s.pattern(e.Expr)
	case *syntax.Comprehension:
		s.errorf(e.Span, "a list comprehension is not a pattern").Hints = []string{"A list with a first element and a rest is matched by `(x:xs)`."}
		s.pattern(e.Item)
		for _, statement := range e.Statements {
			if name, ok := statement.Expr.(*syntax.Name); ok && statement.Pattern == nil {
				s.pattern(name)
			}
		}
	default:
		s.errorf(e.Place(), "this expression is not a pattern").Hints = []string{"A pattern is made of variables, literals and constructors. Other conditions go into a guard."}
	}
	return &tree.Wildcard{Node: node}
}

func (s *patternScope) variable(name *syntax.Name) *tree.Var {
	if d := s.byName[name.Text]; d != nil {
		if s.place != inFunctionRule || s.module.Extensions["NoFunctionalPatterns"] {
			s.errorf(name.Span, "the variable `%s` occurs more than once in the patterns of %s", name, s.place).Hints =
				[]string{"Use two variables, and compare them."}
		}
		d.used = true
		s.mention(name, d.variable)
		return d.variable
	}
	d := &definition{variable: newVar(name, "")}
	s.byName[name.Text], s.variables = d, append(s.variables, d)
	if warning := s.checkCase(&d.variable.Decl, variableName); warning != nil && startsUpper(name.Text) && s.errors <= maxErrors {
		d.used = true
		constructors := slices.DeleteFunc(s.scope.valueKeys(), func(k key) bool { return !startsUpper(k.text) })
		warning.Hints = append(warning.Hints, s.hints(name, constructors, nil)...)
	}
	return d.variable
}

func (s *patternScope) negative(e *syntax.Negate) tree.Pattern {
	switch number := literal(e.Operand); {
	case number != nil && number.Kind == tree.IntLiteral:
		return &tree.Literal{Node: at(e), Kind: tree.IntLiteral, Int: new(big.Int).Neg(number.Int)}
	case number != nil && number.Kind == tree.FloatLiteral:
		return &tree.Literal{Node: at(e), Kind: tree.FloatLiteral, Float: -number.Float}
	}
	s.errorf(e.Span, "in a pattern, only a number can follow a minus sign")
	return s.pattern(e.Operand)
}

// applied resolves a constructor pattern or a functional pattern.
func (s *patternScope) applied(node tree.Node, name *syntax.Name, args []syntax.Expr) tree.Pattern {
	if s.local(name) != nil && !s.isConstructor(name) {
		s.errorf(name.Span, "`%s` is local, but the function of a functional pattern must be global", name)
		s.local(name).used = true
		s.patterns(args)
		return &tree.Wildcard{Node: node}
	}
	switch v := s.globalValue(name).(type) {
	case *tree.Constructor:
		if len(args) == len(v.Fields) {
			return &tree.ConPattern{Node: node, Con: v, Args: s.patterns(args)}
		}
		d := s.errorf(node.Span, "the constructor `%s` takes %s, but this pattern gives it %s",
			name, source.Count(len(v.Fields), "argument"), source.Count(len(args), "argument"))
		if len(args) == 0 {
			d.Hints = []string{fmt.Sprintf("A constructor and its arguments need parentheses: `(%s ...)`.", name)}
		}
	case *tree.Var:
		return s.functionPattern(node, &tree.Use{Node: at(name), Var: v}, args)
	}
	s.patterns(args)
	return &tree.Wildcard{Node: node}
}

func (s *patternScope) functionPattern(node tree.Node, fun *tree.Use, args []syntax.Expr) tree.Pattern {
	outer := s.functional
	switch {
	case outer:
	case s.place != inFunctionRule:
		s.errorf(node.Span, "a functional pattern is not allowed in %s", s.place).Hints = []string{
			fmt.Sprintf("`%s` is a function, not a constructor. Only the rules of a function can match against it.", fun.Var.Name)}
	case s.module.Extensions["NoFunctionalPatterns"]:
		s.errorf(node.Span, "a functional pattern is not allowed under NoFunctionalPatterns")
	}
	if d := s.globals[fun.Var]; d != nil && s.top.current != nil {
		s.patternUses = append(s.patternUses, patternUse{s.top.current, d.binding, fun.Span})
	}
	s.functional = true
	defer func() { s.functional = outer }()
	return &tree.FunctionPattern{Node: node, Fun: fun, Args: s.patterns(args)}
}
