package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// Longer lists of patterns that a variable did not match are not kept.
const maxExcluded = 16

// examine puts an output expression into a context that is a case.
func (s *simplifier) examine(e core.Expr, k *context) core.Expr {
	value := s.known(e)
	if fields := s.dictionaryFields(e); fields != nil {
		value = fields
	}
	switch value := value.(type) {
	case *core.Con:
		return s.knownConstructor(value.Con, atoms(value.Args), e, k)
	case *core.Int, *core.Char, *core.Float, *core.Partial:
		if e = s.name("v", e, 0); !is[*core.Partial](value) {
			e = value
		}
		return s.take(branchFor(k.match, value), e, k)
	case *core.String:
		if len(value.Value) == 0 {
			return s.knownConstructor(core.Nil, nil, nil, k)
		}
		parts := []core.Expr{&core.Char{Value: value.Value[0]}, &core.String{Value: value.Value[1:]}}
		return s.knownConstructor(core.Cons, k.env.closeAll(parts), nil, k)
	}
	branches := k.match.Branches
	if v, ok := e.(*core.Var); ok {
		if f, evaluated := s.facts[v]; evaluated {
			if branches = without(branches, f.excluded); len(branches) == 0 {
				return s.take(nil, v, k)
			}
		}
	}
	return s.unknownCase(e, branches, k)
}

func branchFor(c *core.Case, value core.Expr) *core.Branch {
	for i, b := range c.Branches {
		if matches(b, value) {
			return &c.Branches[i]
		}
	}
	return nil
}

func without(branches, excluded []core.Branch) []core.Branch {
	if len(excluded) == 0 {
		return branches
	}
	return slices.DeleteFunc(slices.Clone(branches), func(b core.Branch) bool {
		pattern := patternOf(b)
		return slices.ContainsFunc(excluded, func(x core.Branch) bool { return matches(x, pattern) })
	})
}

// knownConstructor takes the branch for con. whole is an atom for the term, or nil.
func (s *simplifier) knownConstructor(con *core.Constructor, args []closure, whole core.Expr, k *context) core.Expr {
	if whole == nil && k.env.of(k.match.Binder).count > 0 {
		fields := make([]core.Expr, len(args))
		for i := range args {
			args[i] = s.share("x", args[i])
			fields[i] = args[i].expr
		}
		whole = s.name(k.match.Binder.Name, &core.Con{Con: con, Args: fields}, 0)
	}
	b := branchFor(k.match, &core.Con{Con: con})
	if b != nil {
		for i, field := range b.Fields {
			s.bind(field, args[i], k.env)
		}
	}
	return s.take(b, whole, k)
}

// take goes on with branch b of the context's case, or with its default if b is nil.
func (s *simplifier) take(b *core.Branch, whole core.Expr, k *context) core.Expr {
	s.progress = true
	k.env.set(k.match.Binder, closure{expr: whole})
	switch {
	case b != nil:
		return s.expr(b.Body, k.env, k.next)
	case k.match.Default != nil:
		return s.expr(k.match.Default, k.env, k.next)
	}
	return &core.Fail{Reason: core.NoMatch, Span: k.env.at(k.match.Span)}
}

// unknownCase builds a case, and moves the rest of the context into its alternatives.
func (s *simplifier) unknownCase(e core.Expr, branches []core.Branch, k *context) core.Expr {
	in, env, next := k.match, k.env, k.next
	out := &core.Case{Scrutinee: e, Flexible: in.Flexible, Span: env.at(in.Span)}
	subject, _ := e.(*core.Var)
	excluded := s.facts[subject].excluded
	otherwise := in.Default
	if len(branches) > 0 && branches[0].Con != nil && len(branches)+len(excluded) == len(branches[0].Con.Type.Constructors) {
		otherwise = nil
	}
	if continuing(branches, otherwise) > 1 || s.maySplit() && next.applies() {
		next = s.copyable(next)
	}

	outer := s.enter()
	if subject == nil && env.of(in.Binder).count > 0 {
		subject = &core.Var{Name: in.Binder.Name}
		out.Binder = subject
	} else if subject == nil && s.last {
		subject = &core.Var{Name: "v"}
	}
	scrutinee := &whole{subject: subject}
	s.learnEvaluated(e)
	alternative := func(body core.Expr, con *core.Constructor, f fact) core.Expr {
		m := s.enter()
		s.learnOutcome(e, con)
		if subject != nil {
			s.learn(subject, f)
			env.set(in.Binder, closure{expr: subject})
		}
		return s.leave(m, s.expr(body, env, next))
	}
	out.Branches = make([]core.Branch, len(branches))
	for i, b := range branches {
		b.Fields = env.rename(b.Fields)
		if s.last && len(b.Fields) > 0 {
			s.wholes[b.Fields[0]] = scrutinee
		}
		var f fact
		if subject != nil && !is[*core.Float](b.Literal) { // 0.0 matches -0.0 too
			f.value = patternOf(b)
		}
		b.Body = alternative(b.Body, b.Con, f)
		out.Branches[i] = b
	}
	if otherwise != nil {
		if len(excluded)+len(branches) <= maxExcluded {
			excluded = slices.Concat(excluded, branches)
		}
		out.Default = alternative(otherwise, otherTruth(branches), fact{excluded: excluded})
	}
	if scrutinee.reused && subject != e {
		out.Binder = subject
	}
	return s.leave(outer, s.tidyCase(out, subject))
}

// A whole is the subject of a case, for building the same term again.
type whole struct {
	subject *core.Var
	reused  bool
}

// reuse returns the variable of a term that a case has taken apart, if con builds it again.
// Only the last round does so, since a constructor tells the others more than a variable.
func (s *simplifier) reuse(con *core.Con) core.Expr {
	first, _ := con.Args[0].(*core.Var)
	if w := s.wholes[first]; w != nil {
		if old, ok := s.known(w.subject).(*core.Con); ok && old.Con.Is(con.Con) && slices.Equal(old.Args, con.Args) {
			w.reused = true
			return w.subject
		}
	}
	return con
}

// continuing counts the alternatives that do not fail at once.
func continuing(branches []core.Branch, otherwise core.Expr) int {
	n := 0
	for _, b := range branches {
		if !is[*core.Fail](b.Body) {
			n++
		}
	}
	if otherwise != nil && !is[*core.Fail](otherwise) {
		n++
	}
	return n
}

// learnEvaluated notes the variables that a strict primitive has evaluated.
func (s *simplifier) learnEvaluated(e core.Expr) {
	p, ok := e.(*core.Prim)
	if !ok || !core.LookupPrimitive(p.Name).Strict {
		return
	}
	for _, arg := range p.Args {
		if v, ok := arg.(*core.Var); !ok {
			s.learnEvaluated(arg)
		} else if _, known := s.facts[v]; !known {
			s.learn(v, fact{})
		}
	}
}

// tidyCase merges c with a case on the same subject in its default, and drops it if it
// only returns what it examines.
func (s *simplifier) tidyCase(c *core.Case, subject *core.Var) core.Expr {
	unbound := s.traits.any(frees) && !is[*core.Prim](c.Scrutinee)
	if inner, ok := c.Default.(*core.Case); ok && subject != nil && inner.Scrutinee == subject && inner.Binder == nil {
		if len(c.Branches) == 0 {
			c.Flexible, c.Branches, c.Default, c.Span = inner.Flexible, inner.Branches, inner.Default, inner.Span
		} else if inner.Default != nil && (!c.Flexible || !unbound) && len(c.Branches)+len(inner.Branches) <= maxExcluded {
			c.Branches, c.Default = append(c.Branches, without(inner.Branches, c.Branches)...), inner.Default
		}
	}
	if s.last && len(c.Branches) == 0 && c.Scrutinee == subject && beginsWith(c.Default, subject) {
		return c.Default
	}
	if !exhaustive(c) || c.Default != nil && (subject == nil || c.Default != subject) {
		return c
	}
	for _, b := range c.Branches {
		if unbound && (b.Con == nil || !b.Con.Is(core.IOResult)) || !rebuilds(b) && (subject == nil || b.Body != subject) {
			return c
		}
	}
	return c.Scrutinee
}

// beginsWith reports whether v is the first thing that e evaluates.
func beginsWith(e core.Expr, v *core.Var) bool {
	if c, ok := e.(*core.Case); ok {
		return beginsWith(c.Scrutinee, v)
	}
	if isArithmetic(e) {
		return beginsWith(e.(*core.Prim).Args[0], v)
	}
	return e == v
}

// rebuilds reports whether the body of b is its pattern.
func rebuilds(b core.Branch) bool {
	con, ok := b.Body.(*core.Con)
	return ok && b.Con != nil && con.Con.Is(b.Con) &&
		slices.EqualFunc(con.Args, b.Fields, func(arg core.Expr, field *core.Var) bool { return arg == field })
}
