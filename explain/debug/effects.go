package debug

import (
	"errors"
	"math/big"
	"slices"

	"pulltab/compiler/core"
	"pulltab/fair/host"
	"pulltab/graph"
)

// mayAct evaluates the world, and reports false like head. Only the task that has seen all earlier effects may have
// the next: for any other, that is non-determinism in I/O.
func (m *machine) mayAct(world value) bool {
	world, ok := m.head(world)
	switch {
	case !ok || world == unsafeWorld || m.level > 0:
		return ok
	case m.dry:
		m.stop = undecided
	case m.acted != m.acts:
		m.abort(ErrTwoWorlds)
	default:
		m.acts++
		m.acted++
	}
	return m.stop == running
}

// endAction ends an action with its result, or with what went wrong outside.
func (m *machine) endAction(result value, err error) {
	if exit, ok := errors.AsType[*host.Exit](err); ok {
		m.end(failed, faultValue(exitCall, small(int64(exit.Status)).big().String()))
	} else if err != nil && m.ctx.Err() != nil {
		m.abort(m.check())
	} else if errors.Is(err, host.ErrMemory) {
		m.abort(ErrMemory)
	} else if err != nil {
		m.raise(faultValue(ioError, err.Error()))
	} else {
		m.give(build(ioResultSymbol, result))
	}
}

func (m *machine) putChar(args []value) {
	handle, ok := m.bound(args[0])
	if !ok {
		return
	}
	c, ok := m.bound(args[1])
	if !ok || !m.mayAct(args[2]) {
		return
	}
	var err error
	if !m.dry {
		err = m.World.PutChar(int(handle.bits), rune(c.bits))
	}
	m.endAction(unit, err)
}

func (m *machine) newIORef(args []value) {
	if m.mayAct(args[1]) {
		m.endAction(m.newNode(cellSymbol, args[0]), nil)
	}
}

func (m *machine) globalsCell(args []value) {
	if m.globals == nil {
		m.globals = &node{symbol: cellSymbol, args: []value{nilValue}, born: m.epoch}
	}
	if m.dry { // the cell is that of the goal's run
		m.stop = undecided
	} else if m.mayAct(args[0]) {
		m.endAction(value{node: m.globals}, nil)
	}
}

// cell returns the IORef that an action is about to use, and reports false like head.
func (m *machine) cell(args []value) (value, bool) {
	cell, ok := m.bound(args[0])
	if ok && cell.born < m.epoch {
		m.stop = undecided
		return cell, false
	}
	return cell, ok && m.mayAct(args[len(args)-1])
}

func (m *machine) readIORef(args []value) {
	if cell, ok := m.cell(args); ok {
		m.endAction(cell.args[0], nil)
	}
}

func (m *machine) writeIORef(args []value) {
	cell, ok := m.cell(args)
	if !ok {
		return
	}
	if cell.level < m.level { // the capsule's trail must not take it back, and it must not point into the capsule
		outer := &machine{run: m.run, level: cell.level, now: m.epoch}
		cell.args = []value{m.newCopier(outer, cell.level+1).copy(args[1])}
	} else {
		m.overwrite(cell.node, cellSymbol, args[1])
	}
	m.endAction(unit, nil)
}

// hostPrimitive runs one of package host's, which takes and gives terms.
func hostPrimitive(p host.Primitive) *primitive {
	return &primitive{scratch: 1, acts: p.Effect, run: func(m *machine, args []value) {
		n := len(args) - 1
		if p.Effect {
			n--
		}
		if !m.normalize(args, n, true) || p.Effect && !m.mayAct(args[n]) {
			return
		} else if p.Effect && m.dry {
			m.stop = undecided
			return
		}
		terms := make([]*graph.Term, n)
		for i := range terms {
			terms[i] = export(args[i])
		}
		switch result, err := p.Run(m.ctx, m.World, terms); {
		case err != nil:
			m.endAction(unit, err)
		case p.Effect:
			m.endAction(m.adopt(result), nil)
		default:
			m.give(m.adopt(result))
		}
	}}
}

// export copies a ground normal form, which nests only as deeply as the type of a primitive does.
func export(v value) *graph.Term {
	if v = v.follow(); v.is() != dataKind {
		return literalTerm(v)
	}
	if v.isData(core.Nil) || v.isData(core.Cons) {
		list := &graph.Term{Kind: graph.ListTerm}
		for ; v.isData(core.Cons); v = v.args[1].follow() {
			list.Args = append(list.Args, export(v.args[0]))
		}
		return list
	}
	t := &graph.Term{Kind: graph.ConstructorTerm, Name: v.con.Name, Index: v.con.Index}
	for _, arg := range v.args {
		t.Args = append(t.Args, export(arg))
	}
	return t
}

func literalTerm(v value) *graph.Term {
	switch v.is() {
	case bigKind:
		return &graph.Term{Kind: graph.IntTerm, Big: v.big()}
	case floatKind:
		return &graph.Term{Kind: graph.FloatTerm, Float: v.float()}
	case charKind:
		return &graph.Term{Kind: graph.CharTerm, Int: v.bits}
	}
	return &graph.Term{Kind: graph.IntTerm, Int: v.bits}
}

// adopt returns the value of a host primitive's result.
func (m *machine) adopt(t *graph.Term) value {
	m.steps++
	switch {
	case t.Kind == graph.IntTerm && t.Big != nil:
		return integer(new(big.Int).Set(t.Big))
	case t.Kind == graph.IntTerm:
		return small(t.Int)
	case t.Kind == graph.FloatTerm:
		return float(t.Float)
	case t.Kind == graph.CharTerm:
		return char(rune(t.Int))
	case t.Kind == graph.TextTerm:
		m.steps += int64(len(t.Text))
		return groundText([]rune(t.Text))
	case t.Kind == graph.ListTerm:
		list := nilValue
		for _, item := range slices.Backward(t.Args) {
			list = build(consSymbol, m.adopt(item), list)
			list.level = groundLevel
		}
		return list
	case t.Name == "True" || t.Name == "False":
		return boolean(t.Name == "True")
	}
	parts := make([]value, len(t.Args))
	for i, arg := range t.Args {
		parts[i] = m.adopt(arg)
	}
	return tuple(parts...)
}
