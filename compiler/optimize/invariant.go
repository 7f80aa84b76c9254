package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// openInvariants lets a loop that takes the same argument apart on each turn go on with the fields that it uses. In
//
//	strike ns = filter (\n -> n `mod` head ns /= 0) (tail ns)
//
// the loop of filter then holds on to a number, and not to all that it has read of ns. The simplifier must run next.
func (o *optimizer) openInvariants(g *callGraph) *callGraph {
	var made []*core.Func
	for i, f := range g.funcs {
		if !slices.Contains(g.callees[i], i) || exceeds(f.Body, maxSpecializedSize) {
			continue
		}
		for position := range f.Params {
			if v, ok := findInvariant(f, position); ok && v.open(o) {
				made = append(made, v.first, v.further)
				break
			}
		}
	}
	return g.relink(made)
}

// An invariant is a parameter that its function only matches against one constructor with fields, and passes to itself in the same position.
type invariant struct {
	function *core.Func
	position int
	con      *core.Constructor
	used     []int // the fields that any of the matches needs

	first, further *core.Func // for the turns up to the first match, and for the others
}

// findInvariant counts the occurrences of a parameter, and takes off those that an invariant may have.
func findInvariant(f *core.Func, position int) (v *invariant, ok bool) {
	param, otherUses := f.Params[position], 0
	v, ok = &invariant{function: f, position: position}, true
	core.Walk(f.Body, func(e core.Expr) bool {
		if c, isCase := e.(*core.Case); isCase && c.Scrutinee == param && c.Binder == nil {
			otherUses--
			for _, b := range c.Branches {
				ok = ok && v.note(b)
			}
		} else if e == param {
			otherUses++
		} else if v.passesOn(e) {
			otherUses--
		}
		return true
	})
	return v, ok && otherUses == 0 && v.con != nil && len(f.Params)+len(v.used) <= maxInstanceParams
}

// note reports whether a branch leaves the parameter an invariant.
func (v *invariant) note(b core.Branch) bool {
	if len(b.Fields) == 0 {
		return true
	} else if v.con != nil && v.con.Index != b.Con.Index {
		return false
	}
	v.con = b.Con
	for i, field := range b.Fields {
		if !slices.Contains(v.used, i) && contains(b.Body, func(e core.Expr) bool { return e == field }) {
			v.used = append(v.used, i)
		}
	}
	return true
}

func (v *invariant) passesOn(e core.Expr) bool {
	call, ok := e.(*core.Call)
	return ok && call.Func == v.function.Name && call.Args[v.position] == v.function.Params[v.position]
}

// open makes the two functions, and reports whether the first ever comes to the other.
func (v *invariant) open(o *optimizer) (opened bool) {
	f, param := v.function, v.function.Params[v.position]
	fields, whole := core.NewVars(v.con.Arity, param.Name), &core.Con{Con: v.con}
	for i, field := range fields {
		if whole.Args = append(whole.Args, field); !slices.Contains(v.used, i) {
			whole.Args[i] = &core.Con{Con: core.Unit}
		}
	}
	v.further = o.derive(f, replaceBy(f.Params, v.position, fields, v.used), nil)
	if v.position < f.Hidden {
		v.further.Hidden += len(v.used) - 1
	}
	v.further.Dicts = 0

	// Where a match has made the fields known, a call that passes the parameter on goes to further.
	var rewrite func(e core.Expr, known []*core.Var) core.Expr
	rewrite = func(e core.Expr, known []*core.Var) core.Expr {
		inside := func(part core.Expr) core.Expr { return rewrite(part, known) }
		if c, ok := e.(*core.Case); ok && c.Scrutinee == param && known == nil {
			c = core.Map(c, func(part core.Expr) core.Expr { return part }).(*core.Case)
			for i, b := range c.Branches {
				c.Branches[i].Body = rewrite(b.Body, append(known, b.Fields...))
			}
			if c.Default != nil {
				c.Default = inside(c.Default)
			}
			return c
		}
		if e = core.Map(e, inside); known != nil && v.passesOn(e) {
			call := e.(*core.Call)
			call.Func, call.Args, opened = v.further.Name, replaceBy(call.Args, v.position, core.AsExprs(known), v.used), true
		}
		return e
	}
	first := *f
	first.Body, v.first = rewrite(f.Body, nil), &first
	reached := opened
	v.further.Body = &core.Let{Bindings: []core.Binding{{Var: param, Value: whole}}, Body: rewrite(f.Body, fields)}
	return reached
}

// replaceBy returns a list with some of the parts in place of one element.
func replaceBy[T core.Expr](list []T, position int, parts []T, wanted []int) []T {
	replaced := slices.Clone(list[:position])
	for _, i := range wanted {
		replaced = append(replaced, parts[i])
	}
	return append(replaced, list[position+1:]...)
}
