package fair

import "pulltab/graph"

// A flattened copy forgets the decisions of its search, so no proxy that belongs to that search, or looks into it, can be
// part of one. For the time of the copy, each is replaced by a stand-in: a whole copy of its target, as its capsule sees that.

type standInKey struct {
	capsule  *dispatcher
	original graph.Ref
}

// standIn returns a node that can take a proxy's place, with further proxies for its fields. The capsule adopts
// only variables for it; other copies are noted apart, since the redexes outside may yet be evaluated.
func (m *machine) standIn(c *capturing, proxy graph.Ref) graph.Ref {
	h, target := m.heap, m.heap.Field(proxy, targetField)
	if c.constant {
		return target
	}
	node := m.unveil(c, target)
	key := standInKey{c.capsule, node}
	switch copied := c.capsule.adopted.of(node); {
	case copied != graph.None:
		return copied
	case m.isShared(c, node):
		return node
	case h.Kind(node) == graph.Variable:
		m.nursery.noteSearch(c.capsule)
		c.capsule.adopted.add(node, m.copyInside(c, node))
		return c.capsule.adopted.of(node)
	case c.copies[key] == graph.None:
		c.copies[key] = m.copyInside(c, node)
	}
	return c.copies[key]
}

// servesStandIn reports whether the running thread was copied while it was evaluating a proxy's target. It must not go on with
// that: the copy of the target has decisions which the capsule does not see, so it may fail where the stand-in does not.
func (m *machine) servesStandIn() bool {
	for list := m.d.task.outside; list != graph.None; list = m.rest(list) {
		if c := capturingAt(m.d, m.first(list)); !c.constant && !c.capsule.looksOut {
			return true
		}
	}
	return false
}

// withoutProxies calls flatten, which copies the search at a level and reports whether it has met such
// a proxy. If so, it is called again, while all of them that the roots reach have stand-ins.
func (m *machine) withoutProxies(level int, roots []graph.Ref, flatten func() (metProxy bool)) {
	if !flatten() {
		return
	}
	type visit struct {
		node   graph.Ref
		within *dispatcher // the capsule one level further in, if the node is one of that
	}
	var todo []visit
	add := func(within *dispatcher, nodes ...graph.Ref) {
		for _, node := range nodes {
			todo = append(todo, visit{node, within})
		}
	}
	h, seen, copies := m.heap, map[graph.Ref]bool{}, map[standInKey]graph.Ref{}
	var replaced []graph.Memo
	for add(nil, roots...); len(todo) > 0; m.fuel-- {
		node, within := todo[len(todo)-1].node, todo[len(todo)-1].within
		todo = todo[:len(todo)-1]
		if node == graph.None || seen[node] || h.IsGround(node) {
			continue
		}
		seen[node] = true
		kind, depth := h.Kind(node), h.Owner(node).Level()-level
		c := capturing{capsule: within, constant: h.Is(node, graph.Proxy) && h.Field(node, constantField) == graph.True, copies: copies}
		if depth == 0 {
			c.capsule = m.searchAt(level)
		}
		switch {
		case kind == graph.Indirection, kind == graph.Overlay && depth == 0:
			add(within, h.Field(node, 0))
		case depth < 0:
		case kind == graph.Capsule && depth == 0:
			add(m.capsuleAt(node), m.capsuleAt(node).roots()...)
		case kind == graph.Capsule:
			add(within, m.capsuleAt(node).roots()...)
		case h.Is(node, graph.Proxy) && (depth == 0 || depth == 1 && !c.constant && c.level() == level):
			memo := graph.Memo{Node: node, Header: graph.Label(graph.Indirection, 0), Field: m.standIn(&c, node)}
			m.veil()
			add(within, memo.Field)
			h.Swap(&memo)
			replaced = append(replaced, memo)
		default:
			add(within, h.Fields(node)...)
		}
	}
	flatten()
	for i := range replaced {
		h.Swap(&replaced[i])
	}
}

// roots returns all of a capsule's references to the heap.
func (d *dispatcher) roots() []graph.Ref {
	roots, seen := []graph.Ref{d.awaited, d.constants}, map[*decision]bool{}
	addPath := func(at *decision) {
		for ; at != nil && !seen[at]; at = at.parent {
			seen[at] = true
			for _, memo := range at.memos {
				roots = append(roots, memo.Node, memo.Field)
			}
		}
	}
	for _, entry := range d.adopted.entries {
		roots = append(roots, entry.Field)
	}
	addPath(d.last())
	add := func(r *graph.Ref) { roots = append(roots, *r) }
	d.tasks(func(t **task) {
		(*t).roots(add)
		addPath((*t).decision)
	})
	for i := range d.alternatives {
		d.alternatives[i].roots(add)
	}
	return roots
}
