package resolve

import (
	"maps"
	"slices"
	"strings"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// A block is the bindings of a module, a let, a where, a class or an instance. They may
// refer to each other, so all are declared before any is defined.
type block struct {
	bindings []*pendingBinding
	current  *tree.Binding // the one that is being defined
	used     []*definition // in the order of their first use

	ofMethods bool // it is the body of a class or an instance
}

// A pendingBinding is a binding whose rules have not been resolved.
type pendingBinding struct {
	*tree.Binding
	variables   []*definition
	equations   []equation
	defaultRule *equation
}

// An equation is a rule of a function. For a pattern binding it has no name and no arguments.
type equation struct {
	*syntax.Equation
	name *syntax.Name
	args []syntax.Expr
}

// splitLeft finds the function that a left-hand side defines, and its arguments. The name
// is nil if it is a pattern. At the top level, a name may hide an imported constructor.
func (r *resolver) splitLeft(left syntax.Expr, topLevel bool) (name *syntax.Name, args []syntax.Expr) {
	defines := func(name *syntax.Name) bool {
		hides := topLevel && !startsUpper(name.Text) && !strings.ContainsAny(name.Text[:1], ":([")
		return hides || !r.isConstructor(name)
	}
	switch left := left.(type) {
	case *syntax.Name:
		if defines(left) {
			return left, nil
		}
	case *syntax.Apply:
		fun := left.Fun
		for paren, ok := fun.(*syntax.Paren); ok; paren, ok = fun.(*syntax.Paren) {
			fun = paren.Expr
		}
		name, args = r.splitLeft(fun, topLevel)
		return name, slices.Concat(args, left.Args)
	case *syntax.Chain:
		if i := slices.IndexFunc(left.Operators, defines); i >= 0 {
			return left.Operators[i], []syntax.Expr{subchain(left, 0, i), subchain(left, i+1, len(left.Operators))}
		}
	}
	return nil, nil
}

// subchain returns the part of a chain from one operand to another.
func subchain(c *syntax.Chain, first, last int) *syntax.Chain {
	span := c.Operands[first].Place().To(c.Operands[last].Place())
	return &syntax.Chain{Node: syntax.Node{Span: span}, Operands: c.Operands[first : last+1], Operators: c.Operators[first:last]}
}

// collect gathers the declarations of a block into bindings. Their variables belong to
// the given module, or are local if that is "".
func (r *resolver) collect(b *block, decls []syntax.Decl, module string) {
	functions := map[string]*pendingBinding{}
	add := func(name *syntax.Name, node tree.Node) *pendingBinding {
		v := newVar(name, module)
		p := &pendingBinding{Binding: &tree.Binding{Node: node, Var: v, Defines: []*tree.Var{v}}}
		p.variables = []*definition{{variable: v, block: b, binding: p.Binding}}
		b.bindings = append(b.bindings, p)
		return p
	}
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *syntax.Free:
			if module != "" {
				r.errorf(decl.Span, "a free variable cannot be declared at the top level").Hints =
					[]string{"Declare it in the rule or the goal that uses it: `... where x free`."}
			}
			r.makesFree = true
			for _, name := range decl.Names {
				add(name, at(name)).Free = true
			}
		case *syntax.External:
			if module == "" {
				r.errorf(decl.Span, "a local function cannot be external")
			}
			for _, name := range decl.Names {
				add(name, at(decl)).External = true
			}
		case *syntax.Equation:
			name, args := r.splitLeft(decl.Left, module != "")
			if name == nil {
				r.collectPattern(b, decl, module != "")
				continue
			}
			if name.Qualifier != "" {
				r.errorf(name.Span, "a qualified name such as `%s` cannot be defined", name)
				continue
			}
			p := functions[name.Text]
			if p == nil || module == "" && len(args) == 0 { // a local variable has only one equation
				p = add(name, at(decl))
				p.Var.Arity, p.Var.Doc = len(args), decl.Doc
				functions[name.Text] = p
			} else if p != b.bindings[len(b.bindings)-1] {
				r.warnf(warnDisjoinedRules, name.Span, "this rule of `%s` stands apart from its other rules", name).Hints =
					[]string{"All of them apply. If this is meant to be another function, rename it."}
			} else {
				p.Span = p.Span.To(decl.Span)
			}
			p.equations = append(p.equations, equation{decl, name, args})
		}
	}
	b.bindings = slices.DeleteFunc(b.bindings, func(p *pendingBinding) bool { return r.attachDefaultRule(p, functions) })
}

func (r *resolver) collectPattern(b *block, decl *syntax.Equation, topLevel bool) {
	if topLevel {
		hint := "Here an equation defines a function. A pattern can be bound in `let ... in`, or after `where`."
		if _, infix := decl.Left.(*syntax.Chain); infix {
			hint = "If this is a rule, an argument such as `(x:xs)` needs parentheses."
		}
		r.errorf(decl.Left.Place(), "a pattern cannot be bound at the top level").Hints = []string{hint}
		return
	}
	s := r.newPatternScope("a pattern binding")
	p := &pendingBinding{Binding: &tree.Binding{Node: at(decl), Pattern: s.pattern(decl.Left)}, equations: []equation{{Equation: decl}}}
	for _, d := range s.variables {
		d.block, d.binding = b, p.Binding
		p.Defines = append(p.Defines, d.variable)
	}
	p.variables = s.variables
	b.bindings = append(b.bindings, p)
}

// attachDefaultRule reports whether p is f'default for a function f, and gives f the rule.
func (r *resolver) attachDefaultRule(p *pendingBinding, functions map[string]*pendingBinding) bool {
	if p.Var == nil || p.equations == nil {
		return false
	}
	name, ok := strings.CutSuffix(p.Var.Name, defaultSuffix)
	if !ok || functions[name] == nil {
		return false
	}
	if len(p.equations) > 1 {
		r.again(p.equations[1].name.Span, p.Var.Span, "`%s` has more than one default rule", name)
	}
	functions[name].defaultRule = &p.equations[0]
	return true
}

const defaultSuffix = "'default"

// declareLocals brings the variables of a let or a where into scope.
func (r *resolver) declareLocals(decls []syntax.Decl) *block {
	b := &block{}
	if len(decls) == 0 {
		return b
	}
	r.collect(b, decls, "")
	declared := map[string]tree.Value{}
	for _, p := range b.bindings {
		for _, d := range p.variables {
			if v := d.variable; r.declare(declared, v) {
				r.bind(d)
				if v.Arity > 0 {
					r.checkCase(&v.Decl, functionName)
				} else if p.Pattern == nil {
					r.checkCase(&v.Decl, variableName)
				}
			}
		}
	}
	r.fixities(decls, declared)
	r.signatures(decls, declared)
	return b
}

// declare adds a value to the names of a block, and reports whether it is the first of its name.
func (r *resolver) declare(declared map[string]tree.Value, v tree.Value) bool {
	d := v.Declared()
	if first := declared[d.Name]; first != nil {
		r.again(d.Span, first.Declared().Span, "`%s` is defined more than once", d.Name)
		return false
	}
	declared[d.Name] = v
	r.mentionDeclared(v)
	return true
}

func (r *resolver) signatures(decls []syntax.Decl, declared map[string]tree.Value) {
	seen := map[string]source.Span{}
	for _, decl := range decls {
		signature, ok := decl.(*syntax.Signature)
		if !ok {
			continue
		}
		for i, name := range signature.Names {
			scheme := r.schemeOnce(signature.Type, nil, i == 0)
			v, _ := declared[name.Text].(*tree.Var)
			first, repeated := seen[name.Text]
			seen[name.Text] = name.Span
			switch base, isDefault := strings.CutSuffix(name.Text, defaultSuffix); {
			case repeated:
				r.again(name.Span, first, "`%s` has more than one type signature", name)
			case v == nil && isDefault && declared[base] != nil: // it has the type of its function
				r.mention(name, declared[base])
			case v != nil && (v.Class != nil || v.Record != nil):
				r.errorf(name.Span, "`%s` already has its type from its class or data declaration", name)
			case v == nil:
				d := r.errorf(name.Span, "`%s` has a type signature, but no rules beside it", name)
				if r.errors <= maxErrors {
					d.Hints = source.DidYouMean(name.Text, slices.Collect(maps.Keys(declared)))
				}
			default:
				v.Signature = scheme
				r.mention(name, v)
				if signature.Doc != "" {
					v.Doc = signature.Doc
				}
			}
		}
	}
}

// define resolves the rules of a block's bindings.
func (r *resolver) define(b *block) []*tree.Binding {
	var bindings []*tree.Binding
	for _, p := range b.bindings {
		b.current = p.Binding
		if p.Var != nil && p.Var.Module != "" {
			r.function, r.makesFree = p.Binding, false
		}
		if p.Var != nil && !b.ofMethods {
			r.mentionRules(p, p.Var)
		}
		for _, e := range p.equations {
			p.Rules = append(p.Rules, r.functionRule(p, e))
		}
		if p.defaultRule != nil {
			p.Default = r.functionRule(p, *p.defaultRule)
		}
		p.MakesFree = r.function == p.Binding && r.makesFree
		p.Uses = distinct(p.Uses)
		bindings = append(bindings, p.Binding)
	}
	b.current = nil
	return bindings
}

// distinct drops the repetitions that come from using several variables of one pattern.
func distinct(uses []*tree.Binding) []*tree.Binding {
	seen := map[*tree.Binding]bool{}
	return slices.DeleteFunc(uses, func(b *tree.Binding) bool {
		if b.Pattern == nil {
			return false
		}
		repeated := seen[b]
		seen[b] = true
		return repeated
	})
}

func (r *resolver) functionRule(p *pendingBinding, e equation) *tree.Rule {
	if p.Var != nil && len(e.args) != p.Var.Arity {
		r.errorf(e.Left.Place(), "this rule of `%s` has %s, but its first rule has %s",
			p.Var.Name, source.Count(len(e.args), "argument"), source.Count(p.Var.Arity, "argument")).Hints =
			[]string{"All rules of a function have the same number of arguments. A pattern such as `(x:xs)` or `(Just x)` needs parentheses."}
	}
	return r.rule(at(e), e.args, e.Right, inFunctionRule)
}
