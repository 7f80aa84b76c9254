package core

import "slices"

// Walk calls visit for e and then, if visit returns true, for the expressions
// inside e, in the order in which Format prints them. It does not visit the
// variables that e binds, nor the literals of patterns.
func Walk(e Expr, visit func(Expr) bool) {
	if !visit(e) {
		return
	}
	for _, arg := range arguments(e) {
		Walk(arg, visit)
	}
	switch e := e.(type) {
	case *Apply:
		Walk(e.Fun, visit)
		for _, arg := range e.Args {
			Walk(arg, visit)
		}
	case *Let:
		for _, b := range e.Bindings {
			Walk(b.Value, visit)
		}
		Walk(e.Body, visit)
	case *Free:
		Walk(e.Body, visit)
	case *Choice:
		Walk(e.Left, visit)
		Walk(e.Right, visit)
	case *Case:
		Walk(e.Scrutinee, visit)
		for _, b := range e.Branches {
			Walk(b.Body, visit)
		}
		if e.Default != nil {
			Walk(e.Default, visit)
		}
	case *Join:
		Walk(e.Target, visit)
		Walk(e.Body, visit)
	}
}

// arguments returns the Args of an expression that has no other parts.
func arguments(e Expr) []Expr {
	switch e := e.(type) {
	case *Con:
		return e.Args
	case *Call:
		return e.Args
	case *Partial:
		return e.Args
	case *Prim:
		return e.Args
	case *Jump:
		return e.Args
	}
	return nil
}

// Map returns a copy of e in which f has replaced each expression directly inside e,
// in the order of Walk. The copy binds the same variables and labels as e.
// A variable, a literal or a Fail is returned as it is.
func Map(e Expr, f func(Expr) Expr) Expr {
	each := func(args []Expr) []Expr {
		args = slices.Clone(args)
		for i, arg := range args {
			args[i] = f(arg)
		}
		return args
	}
	switch e := e.(type) {
	case *Con:
		return &Con{e.Con, each(e.Args)}
	case *Call:
		return &Call{e.Func, each(e.Args), e.Span}
	case *Partial:
		return &Partial{e.Func, each(e.Args), e.Span}
	case *Apply:
		return &Apply{f(e.Fun), each(e.Args)}
	case *Prim:
		return &Prim{e.Name, each(e.Args), e.Span}
	case *Let:
		bindings := slices.Clone(e.Bindings)
		for i, b := range bindings {
			bindings[i].Value = f(b.Value)
		}
		return &Let{bindings, f(e.Body)}
	case *Free:
		return &Free{e.Vars, f(e.Body)}
	case *Choice:
		return &Choice{f(e.Left), f(e.Right), e.Span}
	case *Case:
		c := *e
		c.Scrutinee, c.Branches = f(e.Scrutinee), slices.Clone(e.Branches)
		for i, b := range c.Branches {
			c.Branches[i].Body = f(b.Body)
		}
		if e.Default != nil {
			c.Default = f(e.Default)
		}
		return &c
	case *Join:
		return &Join{e.Label, e.Params, f(e.Target), f(e.Body)}
	case *Jump:
		return &Jump{e.Label, each(e.Args)}
	}
	return e
}

// Rewrite returns a copy of e to whose every part f was applied, from the leaves up.
func Rewrite(e Expr, f func(Expr) Expr) Expr {
	return f(Map(e, func(part Expr) Expr { return Rewrite(part, f) }))
}

// Link returns the program of the functions that goal reaches, in the order in which
// they are first met. It leaves out a function for which lookup returns nil.
func Link(goal *Func, lookup func(name string) *Func) *Program {
	p := &Program{Goal: goal, Funcs: []*Func{goal}}
	seen := map[string]bool{goal.Name: true}
	for i := 0; i < len(p.Funcs); i++ {
		Walk(p.Funcs[i].Body, func(e Expr) bool {
			if name := Callee(e); name != "" && !seen[name] {
				seen[name] = true
				if f := lookup(name); f != nil {
					p.Funcs = append(p.Funcs, f)
				}
			}
			return true
		})
	}
	return p
}

// Callee returns the function that e itself calls or partially applies, or "".
func Callee(e Expr) string {
	switch e := e.(type) {
	case *Call:
		return e.Func
	case *Partial:
		return e.Func
	}
	return ""
}
