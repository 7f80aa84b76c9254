package haskell

import (
	"fmt"
	"slices"

	"pulltab/compiler/core"
)

// prepare brings core into the form that the scheme writes. Afterwards there is no Join, no
// unused variable, and no field of a dictionary that nothing reads.
func (p *program) prepare() {
	linked := p.funcs
	p.funcs = nil
	for _, f := range linked {
		h := &preparer{program: p, origin: f}
		if !p.isBuiltIn(f) {
			f.Body = core.Rewrite(f.Body, h.elaborate)
		}
		h.finish(f)
	}
	// What is built in needs a definition only as a value.
	values := map[string]bool{}
	for _, f := range p.funcs {
		core.Walk(f.Body, func(e core.Expr) bool {
			if partial, ok := e.(*core.Partial); ok {
				values[partial.Func] = true
			}
			return true
		})
	}
	p.funcs = slices.DeleteFunc(p.funcs, func(f *function) bool { return p.isBuiltIn(f) && !values[f.Name] && f.root != f.Name })
}

// isBuiltIn reports whether f stands for a function of the run-time library.
func (p *program) isBuiltIn(f *function) bool {
	prim, ok := f.Body.(*core.Prim)
	return f.Name == "Prelude.seq" || ok && f.Library && prim.Name == f.Display && operations[prim.Name] == ""
}

// A preparer prepares one function, and those that it lifts out of it.
type preparer struct {
	*program
	origin *function
	count  int
}

func (h *preparer) finish(f *function) {
	h.byName[f.Name], h.funcs = f, append(h.funcs, f)
	f.Body = h.withoutJoins(f.Body)
	if h.scheme == Monadic {
		f.Body = fixHeads(f.Body)
	}
	f.Body = core.Rewrite(f.Body, func(e core.Expr) core.Expr { return h.tidy(h.spreadPolymorphic(e)) })
	if h.scheme == Supply {
		h.makeUniform(f)
	}
}

// lift returns a new function of the variables that body mentions, and of more.
func (h *preparer) lift(body core.Expr, more ...*core.Var) (name string, captured []core.Expr) {
	h.count++
	vars := slices.DeleteFunc(freeVars(body), func(v *core.Var) bool { return slices.Contains(more, v) })
	f := &function{module: h.origin.module, root: h.origin.root, Func: core.Func{
		Name: fmt.Sprintf("%s#%d", h.origin.Name, h.count), Display: h.origin.Display, Span: h.origin.Span,
		Role: core.Generated, Library: h.origin.Library, Params: slices.Concat(vars, more), Body: body,
	}}
	h.finish(f)
	return f.Name, core.AsExprs(vars)
}

// elaborate deals with dictionaries, newtypes and what is built in. It changes e, which is a copy.
func (h *preparer) elaborate(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Call:
		if callee := h.declarations.funcs[e.Func]; callee.Name == "Prelude.primAttempt" {
			return e.Args[0]
		} else if h.isBuiltIn(callee) {
			return &core.Prim{Name: callee.Display, Args: e.Args}
		}
	case *core.Partial:
		if e.Func == putChar && len(e.Args) == 2 {
			io := core.NewDataType("Prelude.IO", core.Constructor{Name: "IO", Arity: 1}).Constructors[0]
			return &core.Con{Con: io, Args: []core.Expr{e}}
		}
	case *core.Con:
		if t := h.typeOf(e.Con); t.dictionary {
			e.Args = selectedOf(h.program, t, e.Args)
		} else if t.newtype {
			return &core.Call{Func: h.newtypeFunction("wrap", e.Con), Args: e.Args}
		}
	case *core.Case:
		if len(e.Branches) == 0 || e.Branches[0].Con == nil {
			break
		}
		if b := &e.Branches[0]; h.typeOf(b.Con).dictionary {
			b.Fields = selectedOf(h.program, h.typeOf(b.Con), b.Fields)
		} else if h.typeOf(b.Con).newtype {
			return h.bindArgument(b.Fields[0], &core.Call{Func: h.newtypeFunction("unwrap", b.Con), Args: []core.Expr{e.Scrutinee}}, b.Body)
		}
	}
	return e
}

// spreadPolymorphic replaces each variable that may be used at several types, such as one for [], by copies of its value.
func (h *preparer) spreadPolymorphic(e core.Expr) core.Expr {
	let, ok := e.(*core.Let)
	if !ok {
		return e
	}
	for _, b := range let.Bindings {
		isShape, isOpen := true, false
		core.Walk(b.Value, func(part core.Expr) bool {
			switch part := part.(type) {
			case *core.Con:
				isOpen = isOpen || len(part.Args) < len(h.typeOf(part.Con).params)
			case *core.Partial:
				isOpen = true
			default:
				isShape = false
			}
			return isShape
		})
		if isShape && isOpen && occurrences(let, b.Var) > 1 {
			return h.spreadPolymorphic(core.Rewrite(let, func(part core.Expr) core.Expr {
				if part == b.Var {
					return core.Rewrite(b.Value, func(copied core.Expr) core.Expr { return copied })
				}
				return part
			}))
		}
	}
	return let
}

func selectedOf[T any](p *program, class *dataType, fields []T) (kept []T) {
	for i, item := range fields {
		if !class.dictionary || p.selected[field{class, i}] {
			kept = append(kept, item)
		}
	}
	return kept
}

// newtypeFunction names one of the two functions through which a newtype is used. A newtype needs
// its own choices, so it becomes a data type that is strict in its field and matched lazily.
func (h *preparer) newtypeFunction(verb string, con *core.Constructor) string {
	t := h.typeOf(con)
	name := t.module + "." + verb + "#" + con.Name
	if h.byName[name] == nil {
		x, y := &core.Var{Name: "x"}, &core.Var{Name: "y"}
		body := &core.Case{Scrutinee: x, Flexible: true, Branches: []core.Branch{{Con: con, Fields: []*core.Var{y}, Body: y}}}
		if verb == "wrap" {
			body = &core.Case{Scrutinee: x, Default: &core.Con{Con: con, Args: []core.Expr{x}}}
		}
		// It is not the library's, since it must not fix what passes through it.
		h.finish(&function{module: t.module, root: h.origin.root, Func: core.Func{
			Name: name, Display: con.Name, Role: core.Generated, Params: []*core.Var{x}, Body: body,
		}})
	}
	return name
}

func (p *program) bindArgument(v *core.Var, value, body core.Expr) core.Expr {
	p.arguments[v] = true
	return &core.Let{Bindings: []core.Binding{{Var: v, Value: value}}, Body: body}
}

// withoutJoins makes a function of each join, or a let if it is entered at once.
func (h *preparer) withoutJoins(e core.Expr) core.Expr {
	join, ok := e.(*core.Join)
	if !ok {
		return core.Map(e, h.withoutJoins)
	}
	if jump, ok := join.Body.(*core.Jump); ok && jump.Label == join.Label {
		body := join.Target
		for i, param := range slices.Backward(join.Params) {
			body = h.bindArgument(param, jump.Args[i], body)
		}
		return h.withoutJoins(body)
	}
	name, captured := h.lift(join.Target, join.Params...)
	return h.withoutJoins(core.Rewrite(join.Body, func(e core.Expr) core.Expr {
		if jump, ok := e.(*core.Jump); ok && jump.Label == join.Label {
			return &core.Call{Func: name, Args: slices.Concat(captured, jump.Args)}
		}
		return e
	}))
}

// fixHeads replaces a variable that a case has evaluated by what was found. So a pattern fixes the
// part that it looks at under run-time choice too, and that part needs no sharing.
func fixHeads(e core.Expr) core.Expr {
	if c, ok := e.(*core.Case); ok {
		if v, ok := c.Scrutinee.(*core.Var); ok {
			known := *c
			known.Branches = slices.Clone(c.Branches)
			for i, b := range c.Branches {
				head := b.Literal
				if b.Con != nil {
					head = &core.Con{Con: b.Con, Args: core.AsExprs(b.Fields)}
				}
				known.Branches[i].Body = substitute(b.Body, v, head)
			}
			if c.Default != nil && occurrences(c.Default, v) > 0 {
				known.Binder = &core.Var{Name: v.Name}
				known.Default = substitute(c.Default, v, known.Binder)
			}
			e = &known
		}
	}
	return core.Map(e, fixHeads)
}

// tidy removes variables that are unused, or only stand for an argument.
func (p *program) tidy(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Free:
		used := freeVars(e.Body)
		if e.Vars = slices.DeleteFunc(slices.Clone(e.Vars), func(v *core.Var) bool { return !slices.Contains(used, v) }); len(e.Vars) == 0 {
			return e.Body
		}
	case *core.Let:
		if e.Bindings = liveBindings(e); len(e.Bindings) == 0 {
			return e.Body
		}
		b := e.Bindings[0]
		_, isAlias := b.Value.(*core.Var)
		if p.arguments[b.Var] && (isAlias || occurrences(e.Body, b.Var) == 1) ||
			len(e.Bindings) == 1 && e.Body == b.Var && occurrences(b.Value, b.Var) == 0 {
			return substitute(e.Body, b.Var, b.Value)
		}
	}
	return e
}

// makeUniform leaves f at most one case, at its top and on a parameter, so that it can be written as rules.
func (h *preparer) makeUniform(f *function) {
	var flatten func(e core.Expr) core.Expr
	flatten = func(e core.Expr) core.Expr {
		c, ok := e.(*core.Case)
		switch {
		case !ok:
			return core.Map(e, flatten)
		case len(c.Branches) == 0:
			return &core.Prim{Name: "seq", Args: []core.Expr{flatten(c.Scrutinee), flatten(c.Default)}}
		}
		if v, ok := c.Scrutinee.(*core.Var); ok {
			name, captured := h.lift(c, v)
			return &core.Call{Func: name, Args: append(captured, v)}
		}
		v, lifted := &core.Var{Name: "x"}, *c
		lifted.Scrutinee = v
		name, captured := h.lift(&lifted, v)
		return &core.Call{Func: name, Args: append(captured, flatten(c.Scrutinee))}
	}
	if c, ok := f.Body.(*core.Case); ok && len(c.Branches) > 0 && slices.Contains(core.AsExprs(f.Params), c.Scrutinee) {
		f.Body = core.Map(c, flatten)
	} else {
		f.Body = flatten(f.Body)
	}
}
