package fair

import (
	"slices"

	"pulltab/fair/bytecode"
	"pulltab/fair/constraint"
	"pulltab/graph"
)

// collect frees the nodes, memos and capsules that no task reaches.
func (m *machine) collect() {
	m.stats.PeakMemory = max(m.stats.PeakMemory, m.bytes())
	m.stats.Collections++
	if m.stackLimit > 8*max(m.fp, 1<<16) {
		m.resizeStack(m.stackLimit / 2)
	}
	m.memory.bytes = int64(len(m.stack)) * graph.WordSize

	m.forgetFinishedOriginals()
	var c *graph.Collection
	decisions := m.route[:0]
	live := make([]bool, len(m.capsules.all))
	c = m.heap.Collect(func(number int) {
		live[number] = true
		decisions = m.keepSearch(c, m.capsules.all[number], decisions)
	})
	m.keepStack(c)
	c.Keep(&m.globals)
	if m.worker != nil {
		c.Keep(&m.worker.values)
	} else {
		m.memory.bytes += m.options.World.Held()
	}
	for _, w := range m.workers {
		m.memory.bytes += w.bytes
	}
	decisions = m.keepSearch(c, m.active[0], decisions)
	held := m.keepConstants(c)
	c.Finish()

	for _, d := range decisions {
		d.twin, d.memos = nil, slices.DeleteFunc(d.memos, func(memo graph.Memo) bool { return memo.Node == graph.None })
		if cap(d.memos) > 8*len(d.memos)+roomyMemos {
			d.memos = slices.Clone(d.memos)
		}
		m.memory.charge(decisionBytes + cap(d.memos)*memoBytes)
	}
	clear(decisions)
	m.route = decisions
	for number, d := range m.capsules.all {
		if d != nil && !live[number] {
			m.dismiss(d)
			d.releasePin()
			m.recycle(d)
			m.capsules.all[number], m.capsules.free = nil, append(m.capsules.free, number)
		} else if d != nil {
			d.afterCollection(c.Proxies)
		}
	}
	m.reviewCheckpoints()
	m.dropHiddenOriginals(m.active[0])
	m.memory.counted = m.memory.bytes
	if m.heap.IsShort(m.memory.bytes) && m.giveUpConstants(held) {
		m.collect()
		return
	}
	m.heap.SetLimit(m.memory.bytes)
	m.reviewCrowding()
	if m.options.CollectAlways {
		m.heap.CollectSoon()
	}
}

func (m *machine) bytes() int64 { return m.heap.Bytes() + m.memory.bytes }

func (s *registers) keepStack(c *graph.Collection) {
	for fp, point := s.fp, s.here(); ; {
		awaited := int32(point.Slot() / bytecode.SlotSize)
		for _, slot := range s.liveness.Before(point.Address()) {
			if slot != awaited {
				c.Keep(&s.stack[fp+int(slot)])
			}
		}
		if fp == 0 {
			return
		}
		if s.stack[fp-1]&updateMark != 0 {
			c.Keep(&s.stack[fp-2])
		}
		fp, point, _, _ = s.below(fp)
	}
}

// keepSearch names a search's roots, and adds its decisions to a list.
func (m *machine) keepSearch(c *graph.Collection, d *dispatcher, decisions []*decision) []*decision {
	keepPath := func(at *decision) {
		for ; at != nil && at.twin == nil; at = at.parent {
			at.twin, decisions = at, append(decisions, at)
			for i := range at.memos {
				c.KeepWhileLive(&at.memos[i])
			}
		}
	}
	keep := c.Keep
	m.dropSpares(&d.fingerprint)
	m.memory.charge(dispatcherBytes + d.queue.Bytes() + cap(d.alternatives)*alternativeBytes)
	d.keepCapsule(c, &m.memory)
	largestStore := 0
	chargeStore := func(store *constraint.Store) {
		if store != nil {
			all, own := store.Bytes()
			m.memory.charge(own + max(all-largestStore, 0))
			largestStore = max(largestStore, all)
		}
	}
	d.tasks(func(t **task) {
		m.memory.charge(taskBytes)
		chargeStore((*t).store)
		(*t).roots(keep)
		keepPath((*t).decision)
	})
	for i := range d.alternatives {
		chargeStore(d.alternatives[i].store)
		d.alternatives[i].roots(keep)
	}
	keepPath(d.last())
	return decisions
}

// dropHiddenOriginals empties the frozen redexes that every task which could see them has a copy of.
// Else a few long-running tasks would keep alive all that the redex held when they split.
// With many tasks or decisions it is not worth the look.
func (m *machine) dropHiddenOriginals(d *dispatcher) {
	const mostTasks, mostWork = 64, 1 << 12
	if d.waiting() == 0 || d.waiting() >= mostTasks || len(m.checkpoints) > 0 {
		return
	}
	// For each decision, the set of tasks below it.
	below, bit, work := map[*decision]uint64{}, uint64(1), 0
	addTask := func(at *decision) {
		for ; at != nil && work < mostWork; at = at.parent {
			below[at] |= bit
			if work += 1 + len(at.memos); at.pins > 0 { // a capsule may yet look at the originals
				work = mostWork
			}
		}
		bit <<= 1
	}
	d.tasks(func(t **task) { addTask((*t).decision) })
	for i := range d.alternatives {
		addTask(d.decisionBefore(&d.alternatives[i]))
	}
	if work >= mostWork {
		return
	}
	hiddenFrom := map[graph.Ref]uint64{}
	for at, tasks := range below {
		for _, memo := range at.memos {
			hiddenFrom[memo.Node] |= tasks
		}
	}
	leaf := d.last()
	m.moveTo(&d.fingerprint, d.path[0])
	for at := range below {
		for _, memo := range at.memos {
			owner := at
			for owner.parent != nil && int(owner.depth) > m.heap.Owner(memo.Node).Depth() {
				owner = owner.parent
			}
			if m.heap.Kind(memo.Node) == graph.Resumption && hiddenFrom[memo.Node] == below[owner] {
				clear(m.heap.Fields(memo.Node))
			}
		}
	}
	m.moveTo(&d.fingerprint, leaf)
}
