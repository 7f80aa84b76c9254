package types

import (
	"fmt"

	"pulltab/compiler/recursion"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// A kind is a tree.Kind that is being inferred. Like that, it is * if it is nil.
type kind struct {
	from, to *kind
	open     bool  // it is an unknown
	solved   bool  // the unknown has been found out
	is       *kind // its solution, which may be nil for *
}

func (k *kind) follow() *kind {
	for k != nil && k.solved {
		k = k.is
	}
	return k
}

func kindFrom(k *tree.Kind) *kind {
	if k == nil {
		return nil
	}
	return &kind{from: kindFrom(k.From), to: kindFrom(k.To)}
}

// final returns k with * for all that is still unknown.
func (k *kind) final(steps *budget) *tree.Kind {
	steps.spend()
	if k = k.follow(); k == nil || k.open {
		return nil
	}
	return &tree.Kind{From: k.from.final(steps), To: k.to.final(steps)}
}

func (k *kind) String() string { return k.final(new(budget)).String() }

func (k *kind) contains(unknown *kind, steps *budget) bool {
	steps.spend()
	k = k.follow()
	return k == unknown || k != nil && (k.from.contains(unknown, steps) || k.to.contains(unknown, steps))
}

func unifyKinds(a, b *kind, steps *budget) bool {
	steps.spend()
	switch a, b = a.follow(), b.follow(); {
	case a == b:
		return true
	case a != nil && a.open:
		if b.contains(a, steps) {
			return false
		}
		a.solved, a.is = true, b
		return true
	case b != nil && b.open:
		return unifyKinds(b, a, steps)
	}
	return a != nil && b != nil && unifyKinds(a.from, b.from, steps) && unifyKinds(a.to, b.to, steps)
}

// A kindScope infers the kinds of one group of declarations, or of one signature.
type kindScope struct {
	*checker
	vars    map[*tree.TypeVar]*kind
	types   map[*tree.TypeCon]*kind // of the group
	classes map[*tree.Class]bool    // of the group
}

func (c *checker) newKindScope() *kindScope {
	return &kindScope{checker: c, vars: map[*tree.TypeVar]*kind{}}
}

// checkKinds infers the kinds of the module's types and classes. It returns the
// sound types in groups, each after those that it mentions.
func (c *checker) checkKinds() []recursion.Group[*tree.TypeCon] {
	c.checkSynonymCycles()
	c.checkSuperclassCycles()
	groups := recursion.Groups(c.module.Types, func(t *tree.TypeCon) []*tree.TypeCon { return consIn(partsOf(t)) })
	for _, g := range groups {
		inferIfSound(c, g.Members, func(t *tree.TypeCon) bool { return c.mentionsUnsound(partsOf(t)...) }, c.newKindScope().inferTypes)
	}
	for _, g := range recursion.Groups(c.module.Classes, classesIn) {
		inferIfSound(c, g.Members, c.classMentionsUnsound, c.newKindScope().inferClasses)
	}
	return c.setUnsoundAside(groups)
}

// partsOf returns the types on the right of a declaration.
func partsOf(t *tree.TypeCon) (parts []tree.Type) {
	if t.Synonym != nil {
		return []tree.Type{t.Synonym}
	}
	for _, con := range t.Constructors {
		parts = append(parts, con.Fields...)
	}
	return parts
}

// consIn returns the type constructors in written types.
func consIn(types []tree.Type) (cons []*tree.TypeCon) {
	eachLeaf(func(leaf tree.Type) {
		if named, ok := leaf.(*tree.Named); ok {
			cons = append(cons, named.Con)
		}
	}, types...)
	return cons
}

func classOf(con tree.Constraint) *tree.Class { return con.Class }

func classesIn(class *tree.Class) []*tree.Class {
	classes := mapped(class.Supers, classOf)
	for _, method := range class.Methods {
		classes = append(classes, mapped(method.Signature.Context, classOf)...)
	}
	return classes
}

func (s *kindScope) inferTypes(types []*tree.TypeCon) {
	s.types = map[*tree.TypeCon]*kind{}
	results := make([]*kind, len(types))
	for i, t := range types {
		if t.Synonym != nil {
			results[i] = &kind{open: true}
		}
		k := results[i]
		for j := len(t.Params) - 1; j >= 0; j-- {
			k = &kind{from: s.ofVar(t.Params[j]), to: k}
		}
		s.types[t] = k
	}
	for i, t := range types {
		s.at = t.Span
		for _, part := range partsOf(t) {
			s.checkWritten(part, results[i])
		}
	}
	for _, t := range types {
		t.Kind = s.types[t].final(new(budget))
	}
}

func (s *kindScope) inferClasses(classes []*tree.Class) {
	s.classes = map[*tree.Class]bool{}
	for _, class := range classes {
		s.classes[class] = true
	}
	for _, class := range classes {
		s.at = class.Span
		s.checkContext(class.Supers)
		for _, method := range class.Methods {
			s.at = method.Span
			s.checkScheme(method.Signature)
		}
	}
	for _, class := range classes {
		class.Kinds = mapped(class.Params, func(v *tree.TypeVar) *tree.Kind { return s.ofVar(v).final(new(budget)) })
	}
}

func (s *kindScope) ofVar(v *tree.TypeVar) *kind {
	if s.vars[v] == nil {
		s.vars[v] = &kind{open: true}
	}
	return s.vars[v]
}

func (s *kindScope) checkScheme(scheme *tree.Scheme) {
	s.checkContext(scheme.Context)
	s.checkWritten(scheme.Type, nil)
}

func (s *kindScope) checkContext(context []tree.Constraint) {
	for _, con := range context {
		class := con.Class
		if len(con.Args) != len(class.Params) {
			s.report(con.Span, fmt.Sprintf("the class `%s` takes %s, but is given %d",
				class.Name, source.Count(len(class.Params), "type"), len(con.Args)))
			continue
		}
		for i, arg := range con.Args {
			if s.classes[class] {
				s.checkWritten(arg, s.ofVar(class.Params[i]))
			} else {
				s.checkWritten(arg, kindFrom(class.Kinds[i]))
			}
		}
	}
}

// checkWritten checks a whole type of the program.
func (s *kindScope) checkWritten(t tree.Type, expected *kind) {
	measure(t)
	s.checkKind(t, expected)
}

func (s *kindScope) checkKind(t tree.Type, expected *kind) {
	head, args := tree.Spine(t)
	var k *kind
	var at source.Span
	switch head := head.(type) {
	case *tree.TypeVar:
		k = s.ofVar(head)
	case *tree.Named:
		var inGroup bool
		if k, inGroup = s.types[head.Con]; !inGroup {
			k = kindFrom(head.Con.Kind)
		}
		at = head.Span
		if head.Con.Synonym != nil && len(args) < len(head.Con.Params) {
			s.report(at, fmt.Sprintf("the type synonym `%s` needs %s, but is given %d",
				head.Con.Name, source.Count(len(head.Con.Params), "argument"), len(args)),
				"A synonym always takes all of its arguments. A newtype can do with fewer.")
			return
		}
	}
	for i, arg := range args {
		function := &kind{from: &kind{open: true}, to: &kind{open: true}}
		if !unifyKinds(function, k, new(budget)) {
			s.report(at, fmt.Sprintf("the type `%s` takes %s, but is given %d in `%s`",
				show(head), source.Count(i, "argument"), len(args), show(t)),
				"Is an arrow, a comma or a pair of brackets missing?")
			return
		}
		s.checkKind(arg, function.from)
		k = function.to
	}
	if !unifyKinds(k, expected, new(budget)) {
		s.reportKind(at, t, k, expected)
	}
}

func (s *kindScope) reportKind(at source.Span, t tree.Type, found, expected *kind) {
	lacking := kindArity(found) - kindArity(expected)
	kinds := fmt.Sprintf("`%s` has the kind %s, but the kind %s is expected", show(t), found, expected)
	switch {
	case found.follow() != nil && found.follow().open, expected.follow() != nil && expected.follow().open:
		s.report(at, fmt.Sprintf("the kind of `%s` would have to contain itself", show(t)))
	case lacking > 0 && expected.follow() == nil:
		s.report(at, fmt.Sprintf("the type `%s` needs %s", show(t), source.Count(lacking, "more argument")),
			kinds+".", "A type with arguments goes in brackets when it is an argument itself, as in [Maybe Int] or T (Maybe Int).")
	case lacking < 0:
		s.report(at, kinds, fmt.Sprintf("The type here must still take %s, as Maybe does and Maybe Int does not.",
			source.Count(kindArity(expected), "argument")))
	default:
		s.report(at, kinds)
	}
}

func kindArity(k *kind) (n int) {
	for k = k.follow(); k != nil && !k.open; k = k.to.follow() {
		n++
	}
	return n
}
