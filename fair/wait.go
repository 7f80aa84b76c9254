package fair

import (
	"slices"

	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// wait parks the running thread until one of some variables is bound. A site names the operation that waits.
func (m *machine) wait(point bytecode.Point, site *bytecode.Site, variables ...graph.Ref) {
	h, variable := m.heap, variables[0]
	for _, other := range variables {
		if h.Owner(other).Level() > h.Owner(variable).Level() {
			variable = other
		}
	}
	level := h.Owner(variable).Level()
	if m.stopsAtProxy(point, variable, level) {
		return
	}
	m.fuel--
	m.observe(sighting{moment: waiting, node: variable, site: site})
	for m.freeze(point, variable); m.d.level != level; m.freeze(m.here(), variable) {
		// A set function's argument may bind the variable itself, given threads in its own search.
		argument, conjoins := m.pendingArgument(level)
		if m.d.waiting() > 0 && m.d.tree == nil && !conjoins {
			m.block(site, variables, level)
			return
		}
		if m.leaveCapsule(); argument != graph.None && m.d.level == level && len(variables) == 1 {
			m.demand(m.here(), argument)
			return
		}
	}
	t := m.d.task
	m.spawn()
	if len(variables) > 1 {
		t.dozing = m.push(m.park(), t.dozing)
	} else {
		waiters := m.push(m.park(), h.Field(variable, 0))
		if leaf := m.d.leaf(); m.newer(leaf, h.Owner(variable)) { // other tasks see it too, and the waiters are this one's
			private := h.NewPair(h.Header(variable).OwnedBy(leaf), graph.None, h.Field(variable, 1))
			m.assign(variable, private)
			variable = private
		}
		h.SetField(variable, 0, waiters)
	}
	if t.waiting++; site != nil {
		m.noteWait(variable, site)
	}
	m.endThread()
}

// pendingArgument returns the outermost redex of an enclosing search that the running thread, which
// is frozen, is in, and whether that has an "&" whose right side could run.
func (m *machine) pendingArgument(level int) (redex graph.Ref, conjoins bool) {
	for list := m.slot(listSlot); list != graph.None; list = m.rest(list) {
		if run := m.first(list); m.heap.Kind(run) == graph.Record && m.heap.Owner(run).Level() == level {
			for ; run != graph.None; run = m.rest(run) {
				redex = m.first(run)
				conjoins = conjoins || m.conjunctionAt(redex, level) != graph.None
			}
		}
	}
	return redex, conjoins
}

// block sets a capsule's running task aside, which is frozen and waits for variables of an enclosing search.
// That search's other threads run first, as they may bind one, and then the capsule's other tasks.
func (m *machine) block(site *bytecode.Site, variables []graph.Ref, level int) {
	d := m.d
	d.outlast()
	d.blocked, d.blockedAt = append(d.blocked, m.deactivate()), site
	m.wholeQueue(d).Remove()
	known := m.awaitedBy(d)
	for _, variable := range variables {
		if !slices.Contains(known, variable) {
			d.awaited = m.push(variable, d.awaited)
		}
	}
	for m.d.level != level {
		m.leaveCapsule()
		m.freeze(m.here(), graph.Unit)
	}
	if !m.d.task.isRepeated() || len(known) == 0 {
		m.giveWay()
	}
}

// awaitedBy returns what the variables stand for that a capsule's blocked tasks wait for.
func (m *machine) awaitedBy(d *dispatcher) (nodes []graph.Ref) {
	for list := d.awaited; list != graph.None; list = m.rest(list) {
		nodes = append(nodes, m.heap.Follow(m.first(list)))
		m.fuel--
	}
	return nodes
}

// unblock puts a capsule's blocked tasks back into its queue, if one of their variables is bound.
func (m *machine) unblock(d *dispatcher) {
	if slices.ContainsFunc(m.awaitedBy(d), func(node graph.Ref) bool { return m.heap.Kind(node) != graph.Variable }) {
		for _, t := range slices.Backward(d.blocked) {
			m.wholeQueue(d).Add(t)
		}
		d.blocked, d.awaited = nil, graph.None
	}
}

// waitWithCapsule leaves the running capsule, all of whose tasks are blocked, and waits in its place.
func (m *machine) waitWithCapsule() {
	d := m.d
	if m.unblock(d); d.queue.Len() == 0 {
		m.leaveCapsule()
		m.wait(m.here(), d.blockedAt, m.awaitedBy(d)...)
	}
}

func (m *machine) noteWait(variable graph.Ref, site *bytecode.Site) {
	t := m.d.task
	if t.waitsLen++; t.waitsLen > 2*t.waiting+8 {
		current := m.currentWaits()
		t.waits, t.waitsLen = graph.None, int32(len(current))+1
		for _, wait := range current {
			t.waits = m.push(wait, t.waits)
		}
	}
	t.waits = m.push(m.heap.NewRecord(m.level, variable, graph.Small(int64(site.Number))), t.waits)
}

// currentWaits returns the running task's waits whose variables are still unbound, oldest first.
func (m *machine) currentWaits() (waits []graph.Ref) {
	t := m.d.task
	for list := t.waits; list != graph.None && len(waits) < int(t.waiting); list = m.rest(list) {
		if wait := m.first(list); m.heap.Kind(m.heap.Follow(m.first(wait))) == graph.Variable {
			waits = append(waits, wait)
		}
	}
	slices.Reverse(waits)
	return waits
}

// dropSuspended removes the running task, all of whose threads wait.
func (m *machine) dropSuspended() {
	d := m.d
	for _, wait := range m.currentWaits() {
		d.stuck = &m.program.Sites[m.heap.Field(wait, 1).Small()]
		m.noteSuspension(d, Suspension{Operation: d.stuck.Operation, Span: d.stuck.Span})
	}
	m.observe(sighting{moment: suspending})
	d.task.catcher.cutOff(nil)
	if m.discard(); d.tree != nil {
		m.endTree(treeFail, graph.Small(0))
	}
}

func (all *searches) noteSuspension(d *dispatcher, s Suspension) {
	const mostSuspensions = 100
	if d.level == 0 && len(all.suspensions) < mostSuspensions && !slices.Contains(all.suspensions, s) {
		all.suspensions = append(all.suspensions, s)
	}
}
