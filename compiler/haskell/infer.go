package haskell

import (
	"fmt"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/recursion"
	"pulltab/parser/source"
)

// A typing has the types within one function.
type typing struct {
	types     map[core.Expr]*typ
	annotated map[core.Expr]bool // where a type was chosen that nothing decides, so that GHC must be told
}

// infer gives a type to each function that the tree has none for, and then checks them all.
func (p *program) infer() *refusal {
	for _, group := range p.unsignedGroups() {
		assumed := map[*function]*typ{}
		for _, f := range group.Members {
			assumed[f] = &typ{}
		}
		for _, f := range group.Members {
			if r := p.check(f, assumed[f], assumed); r != nil {
				return r
			}
		}
		for _, f := range group.Members {
			f.typ = generalize(assumed[f])
		}
	}
	for _, f := range p.funcs {
		f.typing = &typing{}
		if f.Role == core.Dictionary || f.Role == core.Selector {
			continue // their fields are polymorphic, and they only move them
		}
		if f.goal != nil {
			f.typ = instance(f.typ, map[*typ]*typ{})
		}
		if r := p.check(f, f.typ, nil); r != nil {
			return r
		}
		if f.goal != nil {
			p.settle(f.typ)
		}
		p.annotate(f, f.Body)
	}
	return nil
}

func generalize(t *typ) *typ {
	with := map[*typ]*typ{}
	for _, v := range variables(t) {
		with[v] = &typ{name: anonymous}
	}
	return instance(t, with)
}

// unsignedGroups returns the functions without a type in groups that call one another, callees first.
func (p *program) unsignedGroups() []recursion.Group[*function] {
	unsigned := slices.DeleteFunc(slices.Clone(p.funcs), func(f *function) bool { return f.typ != nil })
	return recursion.Groups(unsigned, func(f *function) (callees []*function) {
		core.Walk(f.Body, func(e core.Expr) bool {
			if callee := p.byName[core.Callee(e)]; callee != nil {
				callees = append(callees, callee)
			}
			return true
		})
		return callees
	})
}

// A checker infers the types in one function. Its local variables have one type each.
type checker struct {
	*program
	types   map[core.Expr]*typ
	assumed map[*function]*typ // of the group that is being inferred
	failed  bool
}

func (p *program) check(f *function, t *typ, assumed map[*function]*typ) *refusal {
	c := &checker{program: p, types: map[core.Expr]*typ{}, assumed: assumed}
	f.typing = &typing{c.types, map[core.Expr]bool{}}
	params, result := mapped(f.Params, c.declare), &typ{}
	c.unify(t, p.arrows(params, result))
	if c.unify(result, c.expr(f.Body)); !c.failed {
		return nil
	}
	return &refusal{root: f.root, Diagnostic: source.Diagnostic{
		Span:    f.Span,
		Message: fmt.Sprintf("`%s` cannot be translated: it uses a local definition at more than one type", f.Display),
		Hints:   []string{"Move that definition to the top level, and give it a signature."},
	}}
}

func (c *checker) unify(a, b *typ) { c.failed = c.failed || !unify(a, b) }

func (c *checker) declare(v *core.Var) *typ {
	c.types[v] = &typ{}
	return c.types[v]
}

func (c *checker) expr(e core.Expr) *typ {
	t := c.infer(e)
	if known := c.types[e]; known != nil { // a variable, or a term that stands in several places
		c.unify(known, t)
	}
	c.types[e] = t
	return t
}

func (c *checker) apply(fun *typ, args []*typ) *typ {
	result := &typ{}
	c.unify(fun, c.arrows(args, result))
	return result
}

func (c *checker) call(name string, args []core.Expr) *typ {
	f := c.byName[name]
	t := c.assumed[f]
	if t == nil {
		t = instance(f.typ, map[*typ]*typ{})
	}
	return c.apply(t, mapped(args, c.expr))
}

func (c *checker) construct(con *core.Constructor, args []*typ) *typ {
	t := c.typeOf(con)
	return c.apply(instance(c.arrows(t.constructors[con.Index].fields, t.of(t.params...)), map[*typ]*typ{}), args)
}

func (c *checker) infer(e core.Expr) *typ {
	switch e := e.(type) {
	case *core.Var:
		return c.types[e]
	case *core.Int:
		return c.prelude("Int")
	case *core.Float:
		return c.prelude("Float")
	case *core.Char:
		return c.prelude("Char")
	case *core.String:
		return c.prelude("[]", c.prelude("Char"))
	case *core.Con:
		return c.construct(e.Con, mapped(e.Args, c.expr))
	case *core.Call:
		return c.call(e.Func, e.Args)
	case *core.Partial:
		return c.call(e.Func, e.Args)
	case *core.Apply:
		return c.apply(c.expr(e.Fun), mapped(e.Args, c.expr))
	case *core.Prim:
		return c.apply(instance(c.primitiveType(e.Name), map[*typ]*typ{}), mapped(e.Args, c.expr))
	case *core.Let:
		for _, b := range e.Bindings {
			c.declare(b.Var)
		}
		for _, b := range e.Bindings {
			c.unify(c.types[b.Var], c.expr(b.Value))
		}
		return c.expr(e.Body)
	case *core.Free:
		mapped(e.Vars, c.declare)
		return c.expr(e.Body)
	case *core.Choice:
		t := c.expr(e.Left)
		c.unify(t, c.expr(e.Right))
		return t
	case *core.Case:
		return c.caseOf(e)
	}
	return &typ{} // a failure
}

func (c *checker) caseOf(e *core.Case) *typ {
	subject, result := c.expr(e.Scrutinee), &typ{}
	for _, b := range e.Branches {
		if b.Con != nil {
			c.unify(subject, c.construct(b.Con, mapped(b.Fields, c.declare)))
		} else {
			c.unify(subject, c.expr(b.Literal))
		}
		c.unify(result, c.expr(b.Body))
	}
	if e.Binder != nil {
		c.types[e.Binder] = subject
	}
	if e.Default != nil {
		c.unify(result, c.expr(e.Default))
	}
	return result
}

// annotate chooses the types that are still unknown, as in `length []`, each at the first expression that has it.
func (p *program) annotate(f *function, e core.Expr) {
	if free, ok := e.(*core.Free); ok {
		for _, v := range free.Vars {
			f.annotated[v] = p.settle(f.types[v])
		}
	}
	core.Map(e, func(part core.Expr) core.Expr {
		p.annotate(f, part)
		return part
	})
	if p.settle(f.types[e]) {
		f.annotated[e] = true
	}
}

// settle solves the unknowns of t, and reports whether there were any.
func (p *program) settle(t *typ) (changed bool) {
	for _, v := range variables(t) {
		if !v.isUnknown() {
			continue
		}
		if changed = true; kinds(t)[v] == nil {
			v.is = p.unit()
		} else {
			v.is = p.prelude("[]")
		}
	}
	return changed
}
