package optimize

import (
	"slices"
	"strconv"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
	"pulltab/parser/source"
)

// Fusion removes a list that one loop makes and another reads once. For a call such as
// "sum s (countTo a b)", an instance takes s, a and b, and has one turn of each loop as
// its body. There the cell meets the case on it, and what is left is a call of the same
// form as the first: the instance is a loop too. It may be fused again, in either role.

const (
	maxFusedSize   = 300
	maxFusedWeight = 24
)

// fuseCall fuses f with the calls among its output arguments.
func (s *simplifier) fuseCall(f *function, args []core.Expr, span source.Span) (*function, []core.Expr) {
	for i := 0; i < len(args); i++ {
		call, ok := args[i].(*core.Call)
		if !ok || place.Known(span) && inherits(s.functions[call.Func], call.Span) {
			continue
		}
		if fused := s.fused(f, i, s.functions[call.Func], call.Span); fused != nil {
			s.progress = true
			f, args = s.demand(fused), slices.Concat(args[:i], call.Args, args[i+1:])
			i += len(call.Args) - 1
		}
	}
	return f, args
}

// fused returns the instance of reader whose parameter i is a call of maker at some place, or nil.
func (s *simplifier) fused(reader *function, i int, maker *function, span source.Span) *function {
	key := reader.Name + " " + strconv.Itoa(i) + " " + maker.Name + placeKey(maker, span) + strconv.FormatBool(s.maySplit())
	if instance, ok := s.instances[key]; ok {
		return instance
	}
	size := reader.uses().size + maker.uses().size
	if maker.state != finished || !maker.recursive && maker.Role != core.Generated || len(maker.Params) == 0 || maker == reader ||
		size > min(maxFusedSize, s.budget) || reader.weight+maker.weight > maxFusedWeight ||
		len(reader.Params)+len(maker.Params) > maxInstanceParams || len(reader.origin.active) >= maxActiveInstances {
		return nil
	}
	list := reader.Params[i]
	skips, makes := s.makesList(maker)
	first := false
	if c, ok := reader.Body.(*core.Case); ok {
		first = c.Scrutinee == list
	}
	if !makes || skips && !first || !readsOnce(reader, list) {
		return nil
	}
	s.budget -= size / 2

	making := maker.Body
	if maker.TakesPlace {
		making = place.Fill(making, span)
	}
	var body core.Expr = &core.Let{Bindings: []core.Binding{{Var: list, Value: making}}, Body: reader.Body}
	if first {
		read := &core.Label{Name: "read"}
		body = &core.Join{Label: read, Params: []*core.Var{list}, Target: reader.Body, Body: mapResults(making, func(e core.Expr) core.Expr {
			if is[*core.Con](e) {
				return &core.Jump{Label: read, Args: []core.Expr{e}}
			}
			again := &core.Call{Func: reader.Name, Args: core.AsExprs(reader.Params)}
			again.Args[i] = e
			return again
		})}
	}
	instance := s.add(s.derive(reader.Func, slices.Concat(reader.Params[:i], maker.Params, reader.Params[i+1:]), body))
	instance.Dicts, instance.Hidden, instance.TakesPlace = 0, len(instance.Params), reader.TakesPlace || inherits(maker, span)
	instance.Undivided = !s.maySplit()
	instance.origin, instance.weight, instance.paidFrom = reader.origin, reader.weight+maker.weight, &s.budget
	s.instances[key] = instance
	return instance
}

// makesList reports whether f builds a list, with at most one cell in its body.
// It skips if it may go on in a call without having made a cell.
func (s *simplifier) makesList(f *function) (skips, makes bool) {
	// In a search, the branches that read one list share the work of making it.
	if s.maySplit() && contains(f.Body, func(e core.Expr) bool {
		name := core.Callee(e)
		return name != "" && name != f.Name || ownTraits(e).any(applies|searches)
	}) {
		return false, false
	}
	cells, loops, ends := 0, false, false
	mapResults(f.Body, func(e core.Expr) core.Expr {
		if con, ok := e.(*core.Con); ok && con.Con.Is(core.Cons) {
			cells, loops = cells+1, is[*core.Call](con.Args[1])
		} else if ok {
			ends = con.Con.Is(core.Nil)
		}
		skips = skips || is[*core.Call](e)
		return e
	})
	// The outer generator of a comprehension leaves the cells to the inner one.
	return skips, cells == 1 && loops || cells == 0 && skips && f.Role == core.Generated && (ends || f.recursive)
}

// readsOnce reports whether f only takes list apart, and hands its tail on to one call.
func readsOnce(f *function, list *core.Var) bool {
	u := f.uses()
	var tail *core.Var
	if u.of(list).count != 1 || !contains(f.Body, func(e core.Expr) bool {
		if c, ok := e.(*core.Case); ok && c.Scrutinee == list && u.of(c.Binder).count == 0 {
			if b := branchFor(c, &core.Con{Con: core.Cons}); b != nil && b.Con.Is(core.Cons) {
				tail = b.Fields[1]
			}
		}
		return tail != nil
	}) {
		return false
	}
	passed := int32(0)
	core.Walk(f.Body, func(e core.Expr) bool {
		if call, ok := e.(*core.Call); ok && call.Func == f.Name && slices.Contains(call.Args, core.Expr(tail)) {
			passed++
		}
		return true
	})
	return passed > 0 && passed == u.of(tail).count
}
