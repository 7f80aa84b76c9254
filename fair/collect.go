package fair

import (
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// collect frees the nodes, memos and capsules that no task reaches.
func (m *machine) collect() {
	m.stats.PeakMemory = max(m.stats.PeakMemory, m.bytes())
	m.stats.Collections++
	if m.stackLimit > 8*max(m.fp, 1<<16) {
		m.resizeStack(m.stackLimit / 2)
	}
	m.nursery.forget()
	for d := range m.allSearches {
		d.old = false
		m.forgetFinishedOriginals(d)
		m.dropSpares(&d.fingerprint)
	}

	t := m.newTracing()
	t.collection = m.heap.Collect(func(number int) { t.search(m.capsules.all[number]) })
	t.search(m.active[0])
	m.keepRegisters(t.collection)
	held := m.keepConstants(t.collection)
	m.finishTracing(t)
	for number, d := range m.capsules.all {
		if d != nil {
			m.sweepCapsule(number, t.collection.Proxies)
		}
	}
	m.recount(t.bytes)

	m.reviewCheckpoints()
	m.dropHiddenOriginals(m.active[0])
	if m.heap.IsShort(m.memory.bytes) && m.giveUpConstants(held) {
		m.collect()
		return
	}
	withNursery := m.needsNursery(t.tasks)
	m.heap.SetLimit(m.memory.bytes, withNursery)
	if m.reviewCrowding(); withNursery {
		m.openNursery(t)
	}
}

// recount sets the ledger, when the searches have been found to take so many bytes.
func (m *machine) recount(searches int64) {
	bytes := searches + int64(len(m.stack))*graph.WordSize
	if m.worker == nil {
		bytes += m.options.World.Held()
	}
	for _, w := range m.workers {
		bytes += w.bytes
	}
	m.memory.bytes, m.memory.counted = bytes, bytes
}

// sweepCapsule frees a capsule unless a collection has reached it, and reports whether it lives.
func (m *machine) sweepCapsule(number int, proxiesLive bool) bool {
	d := m.capsules.all[number]
	if d.reached {
		d.reached = false
		d.afterCollection(proxiesLive)
		return true
	}
	m.dismiss(d)
	d.releasePin()
	m.recycle(d)
	m.capsules.all[number], m.capsules.free = nil, append(m.capsules.free, number)
	return false
}

// keepRegisters names the roots that belong to no search, but for the shared constants. It must come after the
// others: the goal's own frames come last, so that the list of a capsule's values, which they read, stays young.
func (m *machine) keepRegisters(c *graph.Collection) {
	if c.Keep(&m.globals); m.worker != nil {
		c.Keep(&m.worker.values)
	}
	if len(m.active) == 1 {
		c.Tenure()
		m.keepFrame(c, m.fp, m.here())
		m.keepBelow(c, m.fp, 0)
		return
	}
	runsCapsule, _, _, _ := m.below(m.active[1].bottom)
	m.keepFrame(c, m.fp, m.here())
	m.keepBelow(c, m.fp, runsCapsule)
	c.Tenure()
	m.keepBelow(c, runsCapsule, 0)
}

func (m *machine) bytes() int64 { return m.heap.Bytes() + m.memory.bytes }

// keepFrame makes roots of the live slots of the frame at fp, which waits at a point.
func (s *registers) keepFrame(c *graph.Collection, fp int, point bytecode.Point) {
	awaited := int32(point.Slot() / bytecode.SlotSize)
	for _, slot := range s.liveness.Before(point.Address()) {
		if slot != awaited {
			c.Keep(&s.stack[fp+int(slot)])
		}
	}
}

// keepBelow makes roots of the redexes and frames below the frame at fp, down to the frame at last.
func (s *registers) keepBelow(c *graph.Collection, fp, last int) {
	for fp > last {
		if s.stack[fp-1]&updateMark != 0 {
			c.Keep(&s.stack[fp-2])
		}
		lower, point, _, _ := s.below(fp)
		s.keepFrame(c, lower, point)
		fp = lower
	}
}

// dropHiddenOriginals empties the frozen redexes that every task which could see them has a copy of.
// Else a few long-running tasks would keep alive all that the redex held when they split.
// The look must cost little beside the collection, so it is not taken with many tasks, or with many memos in a small heap.
func (m *machine) dropHiddenOriginals(d *dispatcher) {
	const mostTasks, bytesPerWork = 64, 1 << 10
	mostWork := 1 << 12
	if !m.options.CollectAlways {
		mostWork = min(mostWork, int(m.heap.Used()/bytesPerWork))
	}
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
