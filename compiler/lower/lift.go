package lower

import (
	"slices"

	"pulltab/compiler/core"
)

// A closure is a function with the variables that it captures: those that it or a function
// that it calls mentions, and that it does not bind.
type closure struct {
	*core.Func
	ownDicts    int
	dicts, vars []*core.Var
	has         map[*core.Var]bool
	callers     []*closure
	changes     bool // it captures something, or calls a function that does
}

// lift makes each captured variable a parameter, and passes it at every call.
// Dictionaries come first, so the parameters are: captured dictionaries, the function's
// own dictionaries, other captured variables, and the rest.
func lift(funcs []*core.Func, isDict map[*core.Var]bool) {
	closures := make(map[string]*closure, len(funcs))
	for _, f := range funcs {
		closures[f.Name] = &closure{Func: f, ownDicts: f.Dicts}
	}
	type mention struct {
		in *closure
		v  *core.Var
	}
	var todo []mention
	binder := map[*core.Var]*closure{}
	for _, f := range funcs {
		c := closures[f.Name]
		bind := func(v *core.Var) { binder[v] = c }
		for _, p := range f.Params {
			bind(p)
		}
		core.Walk(f.Body, func(e core.Expr) bool {
			core.EachBound(e, bind)
			if v, ok := e.(*core.Var); ok && binder[v] != c {
				todo = append(todo, mention{c, v})
			}
			if called := closures[core.Callee(e)]; called != nil && (len(called.callers) == 0 || called.callers[len(called.callers)-1] != c) {
				called.callers = append(called.callers, c)
			}
			return true
		})
	}
	for i := 0; i < len(todo); i++ {
		c, v := todo[i].in, todo[i].v
		c.changes = true
		if binder[v] != c && c.capture(v, isDict[v]) {
			for _, caller := range c.callers {
				todo = append(todo, mention{caller, v})
			}
		}
	}
	for _, f := range funcs {
		if c := closures[f.Name]; c.changes {
			c.close(closures)
		}
	}
}

// capture adds v, and reports whether it is new.
func (c *closure) capture(v *core.Var, isDict bool) bool {
	if c.has[v] {
		return false
	}
	if c.has == nil {
		c.has = map[*core.Var]bool{}
	}
	c.has[v] = true
	if isDict {
		c.dicts = append(c.dicts, v)
	} else {
		c.vars = append(c.vars, v)
	}
	return true
}

// close gives the function parameters of its own for what it captures.
func (c *closure) close(closures map[string]*closure) {
	own := make(map[*core.Var]*core.Var, len(c.has))
	for v := range c.has {
		own[v] = &core.Var{Name: v.Name}
	}
	here := func(vars ...*core.Var) []*core.Var {
		vars = slices.Clone(vars)
		for i, v := range vars {
			if own[v] != nil {
				vars[i] = own[v]
			}
		}
		return vars
	}
	extend := func(name string, args []core.Expr) []core.Expr {
		f := closures[name]
		if f == nil || f.has == nil {
			return args
		}
		return slices.Concat(core.AsExprs(here(f.dicts...)), args[:f.ownDicts], core.AsExprs(here(f.vars...)), args[f.ownDicts:])
	}
	c.Body = core.Rewrite(c.Body, func(e core.Expr) core.Expr {
		switch e := e.(type) {
		case *core.Var:
			if own[e] != nil {
				return own[e]
			}
		case *core.Call:
			e.Args = extend(e.Func, e.Args)
		case *core.Partial:
			e.Args = extend(e.Func, e.Args)
		}
		return e
	})
	c.Params = slices.Concat(here(c.dicts...), c.Params[:c.ownDicts], here(c.vars...), c.Params[c.ownDicts:])
	c.Dicts += len(c.dicts)
	c.Hidden += len(c.has)
}
