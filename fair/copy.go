package fair

import (
	"maps"
	"slices"

	"pulltab/graph"
)

// flatten copies a graph, as the running task of a level sees it, for another search.
func (m *machine) flatten(r graph.Ref, level int, owner graph.Owner, shareVariables bool) (copied graph.Ref) {
	if value, nodes, ok := m.heap.CopySmallValue(r, level, owner); ok {
		m.fuel -= int64(nodes)
		return value
	}
	m.withoutProxies(level, []graph.Ref{r}, func() bool {
		copier := m.copier(m, level)
		copier.Flatten, copier.Owner, copier.ShareVariables = true, owner, shareVariables
		copied = copier.Copy(r)
		m.fuel -= int64(copier.Finish())
		return copier.Proxies
	})
	return copied
}

// copier returns a Copier from m's heap to that of another machine, or the same.
func (m *machine) copier(to *machine, level int) *graph.Copier {
	m.recallDormant()
	to.copying = graph.Copier{From: m.heap, To: to.heap, Level: level, Capsules: (*capsuleCopier)(to)}
	to.copyingFrom = m
	return &to.copying
}

// A capsuleCopier is a machine as the target of a copy.
type capsuleCopier machine

func (c *capsuleCopier) CopyCapsule(number int) int {
	m := (*machine)(c)
	copier := &m.copying
	inner := m.copyDispatcher(m.copyingFrom.capsules.all[number], copier)
	if copier.Nest && inner.level == copier.Level {
		inner.owner, inner.catchUps = copier.Owner, 0
		if inner.lostLevel == inner.level-1 {
			inner.lostLevel = copier.Owner.Level()
		}
	} else {
		inner.owner = copier.MapOwner(inner.owner)
	}
	inner.level = inner.owner.Level() + 1
	return m.numberCapsule(inner)
}

// copyDispatcher copies a search that is not on the stack, queue and all.
func (m *machine) copyDispatcher(original *dispatcher, copier *graph.Copier) *dispatcher {
	d := m.blankDispatcher()
	path := append(d.path, original.path...)
	d.fingerprint, d.pace, d.capsule, d.loans = original.fingerprint, original.pace, original.capsule, original.loans
	d.old, d.ready, d.alternatives = false, len(path), append(d.alternatives, original.alternatives...)
	d.path, d.blocked, d.outlasting, d.tree = path, slices.Clone(d.blocked), maps.Clone(d.outlasting), d.tree.clone()
	d.awaited, d.constants = copier.Copy(d.awaited), copier.Copy(d.constants)
	if d.queue.CopyFrom(&original.queue); m != m.copyingFrom {
		d.turn = 0
	}
	m.memory.charge(d.queue.Bytes() + len(d.alternatives)*alternativeBytes)
	d.copyOutlook(copier)

	originals := m.route[:0]
	twin := func(last *decision) *decision {
		first := len(originals)
		for at := last; at != nil && at.twin == nil; at = at.parent {
			originals = append(originals, at)
		}
		for _, at := range slices.Backward(originals[first:]) {
			at.twin = m.copyDecision(at, copier)
		}
		return last.twin
	}
	for i := range d.path {
		d.path[i] = twin(d.path[i])
	}
	var rounds roundCopier
	copyRoot := func(r *graph.Ref) { *r = copier.Copy(*r) }
	d.tasks(func(place **task) {
		t := m.newTask(*place)
		if *place == original.task {
			d.task = t
		}
		*place, t.decision = t, twin(t.decision)
		if m != m.copyingFrom {
			t.store = t.store.Clone()
		}
		t.window.round, t.window.after = rounds.copy(t.window.round), rounds.copy(t.window.after)
		t.roots(copyRoot)
		m.fuel--
	})
	for i := range d.alternatives {
		a := &d.alternatives[i]
		if a.roots(copyRoot); m != m.copyingFrom {
			a.store = a.store.Clone()
		}
		m.fuel--
	}
	for _, at := range originals {
		at.twin = nil
	}
	m.route = originals
	return d
}

func (m *machine) copyDecision(original *decision, copier *graph.Copier) *decision {
	d := m.newDecision(nil)
	// The copies of the capsules that have pinned it do not know it, so it stays pinned.
	if d.depth, d.children, d.pins, d.observed = original.depth, original.children, original.pins, original.observed; original.parent != nil {
		d.parent = original.parent.twin
	}
	m.memory.charge(len(original.memos) * memoBytes)
	for _, memo := range original.memos {
		header := memo.Header.OwnedBy(copier.MapOwner(memo.Header.Owner()))
		d.memos = append(d.memos, graph.Memo{Node: copier.Copy(memo.Node), Header: header, Field: copier.Copy(memo.Field)})
	}
	return d
}

// copyOutlook completes the outlook of a capsule's copy.
func (d *dispatcher) copyOutlook(copier *graph.Copier) {
	level := d.view.Level()
	if level == copier.Level && copier.Flatten {
		copier.Proxies = copier.Proxies || d.looksOut
		d.outlook = outlook{constants: d.constants}
		return
	}
	if d.pin != nil && level < copier.Level {
		d.pin.pins++
	} else {
		d.pin = nil
	}
	d.adopted, d.view = d.adopted.copy(copier), copier.MapOwner(d.view)
}
