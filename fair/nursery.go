package fair

import "pulltab/graph"

// Breadth opens many tasks that then rest for long, while a dive makes garbage fast. To look at all of them in each collection
// would take as long as the dive. So a machine with many tasks has a nursery (see package graph), and notes what may refer to it.
type nursery struct {
	capsules  []int         // the numbers of those that are new; all their parts count
	searches  []*dispatcher // old ones that have run; only their running task and their dive count
	tasks     []*task       // of old searches, that have run or are new
	decisions []*decision   // of old searches, that have left the path

	mostBytes int64 // that the ledger may come to before all is collected
}

// leastTasksForNursery is where it begins to pay. For a program without choices it seldom does: what survives
// there is mostly the tail of a lazy list, and one old cell of that keeps all later ones alive.
const leastTasksForNursery = 64

func (n *nursery) noteSearch(d *dispatcher) {
	if d.old && !d.noted {
		d.noted, n.searches = true, append(n.searches, d)
	}
}

func (n *nursery) noteTask(d *dispatcher, t *task) {
	if d.old && !t.noted {
		t.noted, n.tasks = true, append(n.tasks, t)
	}
}

func (n *nursery) noteDecision(f *fingerprint, d *decision) {
	if f.old && !d.noted {
		d.noted, n.decisions = true, append(n.decisions, d)
	}
}

func (n *nursery) forget() {
	for _, d := range n.searches {
		d.noted = false
	}
	for _, t := range n.tasks {
		t.noted = false
	}
	for _, d := range n.decisions {
		d.noted = false
	}
	clear(n.tasks)
	clear(n.decisions)
	n.capsules, n.searches, n.tasks, n.decisions = n.capsules[:0], n.searches[:0], n.tasks[:0], n.decisions[:0]
}

func (m *machine) needsNursery(tasks int) bool {
	return (tasks >= leastTasksForNursery || m.options.CollectAlways) && m.observer == nil && m.program.Chooses
}

// openNursery follows a collection of everything.
func (m *machine) openNursery(t *tracing) {
	const leastGrowth = 1 << 20
	for d := range m.allSearches {
		d.old = true
	}
	m.nursery.mostBytes = 2*m.memory.bytes + leastGrowth
	m.promote(t, 0)
}

// mayCollectYoung reports whether the next collection may leave the old nodes alone.
func (m *machine) mayCollectYoung() bool {
	const testedInARow = 5
	return !m.heap.IsFull() && m.memory.bytes < m.nursery.mostBytes && !m.memory.due(m.options.Memory) &&
		(!m.options.CollectAlways || m.stats.Collections%testedInARow != 0)
}

// collectYoung is collect for the nursery.
func (m *machine) collectYoung() {
	n, h := &m.nursery, m.heap
	m.stats.PeakMemory = max(m.stats.PeakMemory, m.bytes())
	m.stats.Collections++
	for _, d := range n.searches {
		m.forgetFinishedOriginals(d)
	}
	for _, number := range n.capsules {
		m.forgetFinishedOriginals(m.capsules.all[number])
	}
	old, t := h.Old, m.newTracing()
	t.collection = h.CollectYoung(func(number int) { t.search(m.capsules.all[number]) })
	for _, d := range n.searches {
		t.running(d)
	}
	for _, noted := range n.tasks {
		if noted.decision != nil { // else it has ended
			t.taskRoots(noted)
		}
	}
	for _, d := range n.decisions {
		t.path(d)
	}
	for i := range m.shared {
		t.collection.Keep(&m.shared[i])
	}
	m.keepRegisters(t.collection)
	m.finishTracing(t)

	for _, d := range n.searches {
		d.afterCollection(true)
	}
	for _, number := range n.capsules {
		if d := m.capsules.all[number]; m.sweepCapsule(number, true) {
			d.old = true
		}
	}
	n.forget()
	// Both are too much: the first has what has died, the second what was there before.
	m.memory.bytes = min(m.memory.bytes, m.memory.promoted+t.bytes)
	m.promote(t, t.bytes+int64(h.Top-old))
}

// promote makes the survivors old, after a collection that has looked at so many bytes beside the stack.
func (m *machine) promote(t *tracing, traced int64) {
	m.memory.promoted = m.memory.bytes
	m.heap.Promote(t.collection, traced+int64(m.fp)*graph.WordSize)
	for _, d := range m.active {
		m.nursery.noteSearch(d)
	}
	for fp := m.fp; fp > 0; { // S remembers a redex when it starts it, not when it rewrites it
		var redex graph.Ref
		if fp, _, redex, _ = m.below(fp); redex != graph.None {
			m.heap.Remember(redex)
		}
	}
}
