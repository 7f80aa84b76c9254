package fair

import (
	"slices"

	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// adoptions say which copy a capsule has of each variable and frozen redex outside, so that
// whatever shares one outside shares its choices inside. An entry dies with its original.
type adoptions struct {
	entries []graph.Memo
	index   map[graph.Ref]graph.Ref // nil while they are few
}

const fewAdoptions = 8

// of returns the copy of a node, or graph.None.
func (a *adoptions) of(original graph.Ref) graph.Ref {
	if a.index != nil {
		return a.index[original]
	}
	for i := range a.entries {
		if a.entries[i].Node == original {
			return a.entries[i].Field
		}
	}
	return graph.None
}

func (a *adoptions) add(original, copied graph.Ref) {
	if a.entries = append(a.entries, graph.Memo{Node: original, Field: copied}); a.index != nil {
		a.index[original] = copied
	} else {
		a.reindex()
	}
}

func (a *adoptions) reindex() {
	if a.index = nil; len(a.entries) > fewAdoptions {
		a.index = make(map[graph.Ref]graph.Ref, len(a.entries))
		for _, entry := range a.entries {
			a.index[entry.Node] = entry.Field
		}
	}
}

func (a *adoptions) copy(copier *graph.Copier) (copied adoptions) {
	for _, entry := range a.entries {
		copied.add(copier.CopyTarget(entry.Node), copier.Copy(entry.Field))
	}
	return copied
}

// keep returns the bytes that they take.
func (a *adoptions) keep(c *graph.Collection) int {
	for i := range a.entries {
		c.KeepWhileLive(&a.entries[i])
	}
	return 3 * len(a.entries) * memoBytes
}

func (a *adoptions) sweep() {
	a.entries = slices.DeleteFunc(a.entries, func(entry graph.Memo) bool { return entry.Node == graph.None })
	a.reindex()
}

// forgetFinishedOriginals drops the adoptions that the collector could not follow, as their originals are no redexes any more.
func (s *registers) forgetFinishedOriginals(d *dispatcher) {
	d.adopted.entries = slices.DeleteFunc(d.adopted.entries, func(entry graph.Memo) bool {
		kind := s.heap.Kind(entry.Node)
		return kind != graph.Variable && kind != graph.Resumption && kind != graph.Overlay && kind != graph.Blackhole
	})
}

// unveil returns the node that a capsule sees for r. It takes newer overlays out to get there, until veil.
func (m *machine) unveil(c *capturing, r graph.Ref) graph.Ref {
	h := m.heap
	for {
		r = m.visible(c, r)
		if h.Kind(r) != graph.Overlay || m.isShared(c, r) || c.capsule.adopted.of(r) != graph.None {
			return r
		}
		memos := m.decisionOf(h.Owner(r)).memos
		i := slices.IndexFunc(memos, func(memo graph.Memo) bool { return memo.Node == r })
		m.fuel -= int64(i / workPerStep)
		h.Swap(&memos[i])
		m.unveiled = append(m.unveiled, &memos[i])
	}
}

func (m *machine) veil() {
	for _, memo := range slices.Backward(m.unveiled) {
		m.heap.Swap(memo)
	}
	clear(m.unveiled)
	m.unveiled = m.unveiled[:0]
}

// adopt returns a capsule's copy of a variable, or of a frozen redex with all those that it waits for.
func (m *machine) adopt(c *capturing, r graph.Ref) (first graph.Ref) {
	h, adopted := m.heap, &c.capsule.adopted
	defer m.veil()
	for last := graph.None; ; {
		node := m.unveil(c, r)
		copied, goesOn := adopted.of(node), false
		switch {
		case copied != graph.None:
		case m.isShared(c, node) || h.Kind(node) != graph.Variable && !h.Is(node, graph.Label(graph.Resumption, 0)):
			copied = m.capture(c, node)
		default:
			copied, goesOn = m.copyInside(c, node), h.Kind(node) == graph.Resumption
			adopted.add(node, copied)
		}
		if last == graph.None {
			first = copied
		} else if h.Kind(last) == graph.Resumption {
			h.SetField(last, awaitedField, copied)
		}
		if !goesOn {
			return first
		}
		last, r = copied, h.Field(node, awaitedField)
	}
}

// copyInside copies one node into a capsule, with proxies for what it points to.
func (m *machine) copyInside(c *capturing, node graph.Ref) graph.Ref {
	h := m.heap
	switch header := h.Header(node); {
	case header.Kind() == graph.Variable:
		return h.New(header.OwnedBy(c.root()), graph.None, h.Field(node, 1))
	case header.Kind() == graph.Failure:
		return m.ownFailure(c, node)
	case header&graph.LabelMask == graph.Proxy: // the search outside is a capsule too
		outer := m.capturingFor(node)
		outer.copies = c.copies
		return m.capture(c, m.standIn(&outer, node))
	case header.Kind() != graph.Resumption:
		return m.captureFields(c, node)
	}
	point, frame := m.pointOf(node), h.Field(node, frameField)
	if m.program.Op(point.Address()) == bytecode.Primitive {
		return m.restartInside(c, node)
	}
	return h.New(graph.Label(graph.Resumption, 0).OwnedBy(c.root()), m.captureFields(c, frame), m.capture(c, h.Field(node, awaitedField)))
}

// restartInside copies a frozen primitive as a call that has not begun: it takes
// what it has evaluated to stay so, and behind a proxy that is not.
func (m *machine) restartInside(c *capturing, redex graph.Ref) graph.Ref {
	h, point := m.heap, m.pointOf(redex)
	function, _ := m.program.FunctionAt(point.Address())
	saved := h.Fields(h.Field(redex, frameField))[1:]
	args := slices.Clone(saved)
	if slot := point.Slot() / bytecode.SlotSize; slot < function.Arity {
		args = slices.Insert(args, slot, h.Field(redex, awaitedField))
	}
	return m.captureFields(c, h.NewRedex(graph.Label(graph.Thunk, function.Symbol), args[:function.Arity]...))
}

// adoptCapsule moves the copy of a capsule outside into another.
func (m *machine) adoptCapsule(c *capturing, node graph.Ref) graph.Ref {
	copier := m.copier(m, m.capsuleAt(node).level)
	copier.Nest, copier.Owner = true, c.root()
	number := copier.Capsules.CopyCapsule(int(m.heap.Field(node, 0).Small()))
	m.fuel -= int64(copier.Finish())
	return m.heap.New(graph.Label(graph.Capsule, 0).OwnedBy(c.root()), graph.Small(int64(number)))
}
