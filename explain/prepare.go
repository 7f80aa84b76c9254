package explain

import (
	"fmt"
	"slices"
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/emit"
	"pulltab/parser/source"
)

// In the paper, a function is a definitional tree whose leaves build a graph, and every other way of
// computing is a function too: "if", a guard, "?". Core also has cases in the middle of an expression,
// and what a frame is doing there could not be written down. So prepare turns each of those into a
// function of its own. Then every state of the machine is a term, and every step rewrites a call.

// A style says what an explanation needs to know of the calls to the library.
type style uint8

const (
	markCalls    style = iota // where the user's code makes one
	keepCalls                 // that too, for as long as it runs: its frame stays on the stack
	keepAllCalls              // that of the user's own functions too
	openCalls                 // nothing: the library is shown like the user's code
)

func (s style) keeps() bool { return s == keepCalls || s == keepAllCalls }

type preparer struct {
	style       style
	makesAction func(*core.Func) bool
	funcs       map[string]*core.Func
	out         []*core.Func
	notes       notes

	owner    *core.Func // the function that is being prepared
	overlaps int        // how many groups of its rules have a name
	place    source.Span
	jumps    map[*core.Label]func(args []core.Expr) core.Expr
}

func prepare(g *Goal, style style) (*core.Program, notes) {
	program := g.Program
	p := &preparer{
		style: style, makesAction: g.MakesAction, funcs: map[string]*core.Func{}, notes: notes{},
		jumps: map[*core.Label]func([]core.Expr) core.Expr{},
	}
	if style.keeps() {
		program = withWholeTexts(program)
	}
	for _, f := range program.Funcs {
		p.funcs[f.Name], p.notes[f.Name] = f, noteOn(f)
	}
	prepared := new(core.Program)
	for _, f := range program.Funcs {
		twin := *f
		p.owner, p.overlaps, p.place = f, 0, f.Span
		switch _, isPrim := f.Body.(*core.Prim); {
		case f == program.Goal:
			prepared.Goal, twin.Body = &twin, p.leaf(f.Body)
		case isPrim && f.Library, f.Role == core.Dictionary, f.Role == core.Selector, isField(f):
		default:
			twin.Body = p.tree(f.Body, f.Span)
		}
		p.out = append(p.out, &twin)
	}
	prepared.Funcs = p.out
	return prepared, p.notes
}

// isBranch reports whether e is a branch node of the definitional tree of what was written at span.
func isBranch(e core.Expr, span source.Span) bool {
	c, isCase := e.(*core.Case)
	if !isCase || c.Span != span {
		return false
	}
	_, onVariable := c.Scrutinee.(*core.Var)
	return onVariable
}

// tree keeps the branch nodes of a definitional tree, and prepares its leaves.
func (p *preparer) tree(e core.Expr, span source.Span) core.Expr {
	if fail, ok := e.(*core.Fail); ok && fail.Reason == core.NoMatch {
		return e
	}
	if !isBranch(e, span) {
		return p.leaf(e)
	}
	subject := e.(*core.Case).Scrutinee
	branch := core.Map(e, func(part core.Expr) core.Expr { return p.tree(part, span) }).(*core.Case)
	branch.Scrutinee = subject
	return branch
}

const anonymous = "_"

// A leaf collects the variables and the shared nodes of a right-hand side, which are all made when its rule applies.
type leaf struct {
	free []*core.Var
	lets [][]core.Binding // each may mention itself and those before it
}

func (p *preparer) leaf(e core.Expr) core.Expr {
	var l leaf
	body := p.expr(e, &l)
	for _, bindings := range slices.Backward(l.lets) {
		body = &core.Let{Bindings: bindings, Body: body}
	}
	// A variable's node has no name. A watcher learns it from a frame that has the variable for an argument.
	named := slices.DeleteFunc(slices.Clone(l.free), func(v *core.Var) bool { return v.Name == anonymous })
	if len(named) > 0 && !p.style.keeps() && !p.owner.Library {
		n := note{form: freeForm, name: p.notes[p.owner.Name].name, free: named}
		body = p.lift(n, p.owner.Span, named, beforeReturn(body)).with(core.AsExprs(named)...)
	}
	if _, collapses := e.(*core.Var); collapses || len(l.free) > 0 || len(l.lets) > 0 {
		return beforeReturn(body, l.free...)
	}
	return body
}

// beforeReturn puts an instruction in front of e. A watcher takes a frame that has come to
// its Return for rewritten, so no frame may start there.
func beforeReturn(e core.Expr, free ...*core.Var) core.Expr {
	return &core.Free{Vars: append(free, &core.Var{Name: anonymous}), Body: e}
}

// expr returns an expression of calls, constructors, variables and literals.
func (p *preparer) expr(e core.Expr, l *leaf) core.Expr {
	switch e := e.(type) {
	case *core.Free:
		l.free = append(l.free, e.Vars...)
		return p.expr(e.Body, l)
	case *core.Let:
		p.let(e.Bindings, l)
		return p.expr(e.Body, l)
	case *core.Join:
		p.join(e, l)
		return p.expr(e.Body, l)
	case *core.Jump:
		return p.jumps[e.Label](p.exprs(e.Args, l))
	case *core.Case:
		return p.caseOf(e, l)
	case *core.Choice:
		return p.choice(e, l)
	case *core.Fail:
		return p.lift(note{form: failForm, name: "failed"}, e.Span, nil, e).with()
	case *core.Apply:
		return p.apply(e, l)
	case *core.Prim:
		params := core.NewVars(len(e.Args), "x")
		prim := &core.Prim{Name: e.Name, Args: core.AsExprs(params), Span: e.Span}
		n := note{form: libraryCallForm, name: emit.OperationName(e.Name)}
		return p.lift(n, e.Span, params, p.kept(prim)).with(p.exprs(e.Args, l)...)
	case *core.Call:
		return p.call(e, l)
	case *core.Partial:
		args := p.exprs(e.Args, l)
		if callee := p.funcs[e.Func]; p.style.keeps() && p.callsLibrary(callee) {
			wrapper := p.wrapCall(libraryCallForm, callee, p.place).with(args...)
			return &core.Partial{Func: wrapper.Func, Args: wrapper.Args}
		}
		return &core.Partial{Func: e.Func, Args: args}
	case *core.Con:
		return &core.Con{Con: e.Con, Args: p.exprs(e.Args, l)}
	}
	return e
}

func (p *preparer) exprs(es []core.Expr, l *leaf) []core.Expr {
	prepared := make([]core.Expr, len(es))
	for i, e := range es {
		prepared[i] = p.expr(e, l)
	}
	return prepared
}

// let adds bindings to a leaf, together with those inside them, which may mention them.
func (p *preparer) let(bindings []core.Binding, l *leaf) {
	var literals, nodes []core.Binding
	for _, b := range bindings {
		var inner leaf
		b.Value = p.expr(b.Value, &inner)
		l.free, nodes = append(l.free, inner.free...), append(nodes, slices.Concat(inner.lets...)...)
		switch b.Value.(type) {
		case *core.Int, *core.Float, *core.Char, *core.String: // in a cycle they would be thunks
			literals = append(literals, b)
		default:
			nodes = append(nodes, b)
		}
	}
	l.lets = append(l.lets, literals, nodes)
}

// join makes the target of some jumps a shared node or, if they have arguments, a function.
func (p *preparer) join(e *core.Join, l *leaf) {
	if len(e.Params) > 0 {
		target := p.lift(note{form: ruleForm, name: e.Label.Name}, p.owner.Span, e.Params, p.leaf(e.Target))
		p.jumps[e.Label] = func(args []core.Expr) core.Expr { return target.with(args...) }
		return
	}
	target := &core.Var{Name: e.Label.Name}
	p.let([]core.Binding{{Var: target, Value: e.Target}}, l)
	p.jumps[e.Label] = func([]core.Expr) core.Expr { return target }
}

func (p *preparer) caseOf(e *core.Case, l *leaf) core.Expr {
	subject, twin := p.expr(e.Scrutinee, l), *e
	params := core.NewVars(1, "x")
	twin.Scrutinee = params[0]
	n := note{form: caseForm, name: "case"}
	startsWith := func(con *core.Constructor) bool {
		return len(e.Branches) > 0 && e.Branches[0].Con != nil && e.Branches[0].Con.Is(con)
	}
	switch isPlain := e.Default == nil && e.Binder == nil; {
	case isPlain && startsWith(core.True) && len(e.Branches) == 2:
		n = note{form: ifForm, name: "if"}
	case isPlain && startsWith(core.True) && e.Flexible:
		n = note{form: guardForm, name: "&>"}
	case startsWith(core.IOResult) && !p.owner.Library:
		n = note{form: performForm, name: "perform"}
		fallthrough
	default:
		return p.lift(n, e.Span, params, p.tree(&twin, e.Span)).with(subject)
	}
	args := []core.Expr{subject}
	twin.Branches = slices.Clone(e.Branches)
	for i, branch := range e.Branches {
		result := &core.Var{Name: "result"}
		arg := p.expr(branch.Body, l)
		params, args, twin.Branches[i].Body = append(params, result), append(args, arg), result
		if _, fails := branch.Body.(*core.Fail); fails { // anew in each task: the argument would fail once for all
			twin.Branches[i].Body = arg
		}
	}
	return p.lift(n, e.Span, params, &twin).with(args...)
}

// choice builds a choice with a fresh Boolean variable, which is the paper's choice identifier. The
// machine would make that variable only when it comes to the choice.
func (p *preparer) choice(e *core.Choice, l *leaf) core.Expr {
	identifier := &core.Var{Name: anonymous}
	l.free = append(l.free, identifier)
	side := func(side core.Expr) core.Expr {
		if _, more := side.(*core.Choice); e.Span != p.owner.Span || more {
			return p.expr(side, l)
		}
		if p.overlaps++; !isBranch(side, e.Span) {
			return p.expr(side, l)
		}
		n := note{form: overlapForm, name: p.notes[p.owner.Name].name + subscript(p.overlaps)}
		return p.lift(n, e.Span, nil, p.tree(side, e.Span)).with()
	}
	params := core.NewVars(3, "x")
	choose := p.lift(note{form: choiceForm}, e.Span, params, &core.Case{
		Scrutinee: params[0], Flexible: true, Span: e.Span,
		Branches: []core.Branch{{Con: core.False, Body: params[1]}, {Con: core.True, Body: params[2]}},
	})
	choose.Hidden++
	return choose.with(identifier, side(e.Left), side(e.Right))
}

func (p *preparer) apply(e *core.Apply, l *leaf) core.Expr {
	selection, _ := e.Fun.(*core.Call)
	if selection == nil || p.funcs[selection.Func].Role != core.Selector {
		params := core.NewVars(1+len(e.Args), "x")
		body := &core.Apply{Fun: params[0], Args: core.AsExprs(params[1:])}
		return p.lift(note{form: applyForm}, p.place, params, body).with(p.exprs(append([]core.Expr{e.Fun}, e.Args...), l)...)
	}
	// A method is selected from a dictionary, and given the unit, its own dictionaries and its arguments.
	args := slices.Concat(selection.Args, e.Args)
	params := core.NewVars(len(args), "x")
	body := &core.Apply{Fun: &core.Call{Func: selection.Func, Args: core.AsExprs(params[:1])}, Args: core.AsExprs(params[1:])}
	method := p.lift(note{form: methodForm, name: p.funcs[selection.Func].Display}, selection.Span, params, p.kept(body))
	method.Hidden += 2
	for _, arg := range args[2:] {
		if p.isDictionary(arg) {
			method.Hidden++
		}
	}
	return method.with(p.exprs(args, l)...)
}

func (p *preparer) isDictionary(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Var:
		return slices.Contains(p.owner.Params[:p.owner.Dicts], e)
	case *core.Call:
		return p.funcs[e.Func].Role == core.Dictionary || strings.Contains(e.Func, "#super")
	}
	return false
}

func (p *preparer) call(e *core.Call, l *leaf) core.Expr {
	outer := p.place
	if e.Span.File != nil {
		p.place = e.Span
	}
	args := p.exprs(e.Args, l)
	place := p.place
	p.place = outer
	if callee := p.funcs[e.Func]; p.style == keepAllCalls && !p.owner.Library && p.makesAction(callee) {
		return p.wrapAction(callee, place, args)
	} else if p.style != openCalls && p.callsLibrary(callee) {
		return p.wrapCall(libraryCallForm, callee, place).with(args...)
	} else if p.style == keepAllCalls && !p.owner.Library && callee.Role == core.Written {
		return p.wrapCall(callForm, callee, place).with(args...)
	}
	return &core.Call{Func: e.Func, Args: args, Span: e.Span}
}

func (p *preparer) callsLibrary(callee *core.Func) bool {
	return !p.owner.Library && callee.Library && callee.Role == core.Written
}

func (p *preparer) wrapCall(form form, callee *core.Func, place source.Span) lifted {
	params := core.NewVars(len(callee.Params), "x")
	call := &core.Call{Func: callee.Name, Args: core.AsExprs(params), Span: place}
	wrapper := p.lift(note{form: form, name: p.notes[callee.Name].name}, place, params, p.kept(call))
	wrapper.Hidden += callee.Hidden
	return wrapper
}

// kept makes a call from the user's code no tail call, if the style asks for that.
func (p *preparer) kept(call core.Expr) core.Expr {
	if !p.style.keeps() || p.owner.Library {
		return call
	}
	result := &core.Var{Name: "result"}
	return &core.Case{Scrutinee: call, Binder: result, Default: beforeReturn(result)}
}

// A lifted function takes the variables that it captures before its own arguments.
type lifted struct {
	*core.Func
	captured []*core.Var
}

func (f lifted) with(args ...core.Expr) *core.Call {
	return &core.Call{Func: f.Name, Args: append(core.AsExprs(f.captured), args...), Span: f.Span}
}

// lift adds a function. It captures all of the owner's parameters, so that the owner's call can be shown with it.
func (p *preparer) lift(n note, span source.Span, params []*core.Var, body core.Expr) lifted {
	if span.File == nil {
		span = p.place
	}
	captured := slices.Concat(p.owner.Params, unbound(body, slices.Concat(p.owner.Params, params)))
	f := &core.Func{
		Name: fmt.Sprint("#lifted", len(p.out)), Display: n.name, Span: span, Role: core.Generated,
		Library: p.owner.Library, Hidden: len(captured), Params: slices.Concat(captured, params), Body: body,
	}
	n.owner = p.owner
	p.out, p.notes[f.Name] = append(p.out, f), n
	return lifted{f, captured}
}

// unbound returns the variables that a prepared expression mentions and does not bind, other than the known ones.
func unbound(e core.Expr, known []*core.Var) (vars []*core.Var) {
	seen := map[*core.Var]bool{}
	see := func(vars ...*core.Var) {
		for _, v := range vars {
			seen[v] = true
		}
	}
	see(known...)
	core.Walk(e, func(part core.Expr) bool {
		switch part := part.(type) {
		case *core.Var:
			if !seen[part] {
				seen[part], vars = true, append(vars, part)
			}
		case *core.Free:
			see(part.Vars...)
		case *core.Let:
			for _, b := range part.Bindings {
				see(b.Var)
			}
		case *core.Case:
			see(part.Binder)
			for _, branch := range part.Branches {
				see(branch.Fields...)
			}
		}
		return true
	})
	return vars
}
