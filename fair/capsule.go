package fair

import (
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// noLevel is greater than every level.
const noLevel = graph.MaxLevel + 1

// patience is how often a capsule is copied for newer decisions before it is taken to do so again and again.
const patience = 8

// A capsule is what a dispatcher has when it runs inside a node.
//
// The nodes that it makes have a higher level than those outside, and only values are ever
// copied out, so its overlays can stay in place while it rests. Outer nodes, the arguments of a set
// function, are evaluated on its stack like any others; what happens to them, a choice, a
// binding or a failure, is passed to the search of their level.
type capsule struct {
	purpose   purpose
	owner     graph.Owner // the newest outer decision that its state depends on
	outer     *dispatcher // the search that it lives in, while it is on the stack
	depth     int         // its place in machine.active, while it is on the stack
	catchUps  int         // how often it has been copied for a newer decision
	values    int         // how many it has had
	lostLevel int         // the outermost level whose failure has ended one of its tasks
	reached   bool        // by the collection that is under way
	stuck     *bytecode.Site
	outlook

	// Tasks that wait for variables outside are not in the queue.
	blocked   []*task
	awaited   graph.Ref // a list of those variables
	blockedAt *bytecode.Site

	outlasting map[uint64]bool // the trails of the tasks that have left their rounds
	tree       *searchTree     // in place of the queue, if its user says which branch to go on with
}

// A capsuleTable gives the dispatchers numbers, by which Capsule nodes refer to them.
type capsuleTable struct {
	all  []*dispatcher
	free []int
}

func (c *capsuleTable) add(d *dispatcher) int {
	if n := len(c.free) - 1; n >= 0 {
		number := c.free[n]
		c.all[number], c.free = d, c.free[:n]
		return number
	}
	c.all = append(c.all, d)
	return len(c.all) - 1
}

// numberCapsule enters a new one into the table.
func (m *machine) numberCapsule(d *dispatcher) int {
	const usualBytes = dispatcherBytes + 2*taskBytes + 4*decisionBytes
	m.heap.Hasten(usualBytes) // most die young, and their parts should be used again while they are in the cache
	number := m.capsules.add(d)
	if m.heap.Old != 0 {
		m.nursery.capsules = append(m.nursery.capsules, number)
	}
	return number
}

func (m *machine) newCapsuleNode(d *dispatcher) graph.Ref {
	return m.heap.New(graph.Label(graph.Capsule, 0).OwnedBy(m.owner), graph.Small(int64(m.numberCapsule(d))))
}

func (m *machine) capsuleAt(node graph.Ref) *dispatcher {
	return m.capsules.all[m.heap.Field(node, 0).Small()]
}

// keepCapsule names the roots that a capsule has beside its tasks, and returns the bytes that those take.
func (d *dispatcher) keepCapsule(c *graph.Collection) int {
	c.Keep(&d.awaited)
	c.Keep(&d.constants)
	bytes := d.adopted.keep(c)
	if d.tree != nil {
		bytes += d.tree.keep(c)
	}
	return bytes
}

// afterCollection forgets what the collector has found dead.
func (d *dispatcher) afterCollection(proxiesLive bool) {
	if d.adopted.sweep(); !proxiesLive {
		d.releasePin()
	}
	if d.tree != nil {
		d.tree.sweep()
	}
}

// allSearches yields the goal's search, and each capsule.
func (all *searches) allSearches(yield func(*dispatcher) bool) {
	if !yield(all.active[0]) {
		return
	}
	for _, d := range all.capsules.all {
		if d != nil && !yield(d) {
			return
		}
	}
}

// searchAt returns the search of this level that the running one lives in.
func (all *searches) searchAt(level int) *dispatcher { return all.d.enclosing(level) }

func (d *dispatcher) enclosing(level int) *dispatcher {
	for d.level > level {
		d = d.outer
	}
	return d
}

// sees reports whether the running search may depend on a decision.
func (m *machine) sees(decision graph.Owner) bool {
	if decision >= m.level {
		return true
	}
	if capsule := m.servedCapsule(m.d, decision.Level()); capsule != nil {
		return !m.newer(decision, capsule.view)
	}
	return !m.newer(decision, m.searchAt(decision.Level()+1).owner)
}

// catchUp leaves the running capsule, which is frozen, because it needs an outer decision that is
// newer than its owner. The redex that holds it goes on in a copy, and so the capsule is copied too.
func (m *machine) catchUp(decision graph.Owner) {
	for {
		inner := m.d
		if m.servedCapsule(inner, decision.Level()) != nil && m.stopsAtProxy(m.here(), graph.Unit, decision.Level()) {
			return
		}
		if m.leaveCapsule(); m.owner.Level() == decision.Level() && m.sees(decision) {
			// One that reads decision after decision takes them all at once.
			if leaf := m.searchAt(decision.Level()).leaf(); inner.catchUps >= patience && m.sees(leaf) {
				decision = leaf
			}
			m.goOnInCopy(m.here(), graph.Unit, decision)
			return
		}
		m.freeze(m.here(), graph.Unit)
	}
}

// encapsulate returns a capsule, without tasks, and what stands in it for the expression in a slot. That has the
// decisions made so far, and its open choices are the capsule's. It returns nil if the primitive must return.
func (m *machine) encapsulate(slot int, purpose purpose) (*dispatcher, graph.Ref) {
	level := m.owner.Level()
	if level == graph.MaxLevel { // other tasks may do without it
		m.tooDeep = true
		m.wait(m.here(), m.place(), m.heap.NewVariable(m.level))
		return nil, graph.None
	}
	finished := m.heap.Settle(m.slot(slot))
	if !finished && !m.ownResult() {
		return nil, graph.None
	}
	d := m.newDispatcher(level+1, purpose)
	d.owner = m.owner
	switch expression := m.slot(slot); {
	case finished:
		return d, expression
	case purpose == rewriteSearch || m.program.Explain:
		// A variable that evaluation outside has made could not be told from one that was there. Nor could a trace show it.
		return d, m.flatten(expression, level, d.leaf(), purpose == rewriteSearch)
	default:
		return d, m.lookOut(d, expression)
	}
}

// refusesBinding makes the running redex fail, and reports true, if a variable that it needs lies outside a call of rewriteAll.
func (m *machine) refusesBinding(variable graph.Ref) bool {
	for d := m.searchAt(m.owner.Level()); d.level > m.heap.Owner(variable).Level(); d = d.outer {
		if d.purpose == rewriteSearch {
			m.observe(sighting{moment: failing, cause: bytecode.NotUnifiable})
			m.unwind(graph.None, d.level)
			return true
		}
	}
	return false
}

// enterCapsule runs the capsule in slot 0 on top of the running primitive.
func (m *machine) enterCapsule() *dispatcher {
	d := m.capsuleAt(m.slot(0))
	if m.newer(m.owner, d.owner) {
		copier := m.copier(m, d.level)
		d = m.copyDispatcher(d, copier)
		if m.fuel -= int64(copier.Finish()); d.catchUps >= patience {
			copier.Release(m.owner)
		}
		d.owner, d.catchUps = m.owner, d.catchUps+1
		m.addSpare(&d.fingerprint) // it is likely to go on splitting
		m.setSlot(0, m.newCapsuleNode(d))
	}
	m.nursery.noteSearch(d)
	d.outer, d.entered, d.chosen = m.searchAt(m.owner.Level()), m.worked(), m.worked()
	m.pushContinuation(m.here(), graph.Unit)
	m.d, m.active, m.level = d, append(m.active, d), graph.OwnerAt(d.level, 0)
	if d.bottom = m.fp; d.task != nil {
		m.setSlot(listSlot, d.task.pending)
		d.task.pending = graph.None
	}
	if d.blocked != nil {
		m.unblock(d)
	}
	m.resumeTurn(len(m.active) - 1)
	return d
}

// leaveCapsule goes back from the running capsule, which is frozen, to the primitive that runs it.
func (m *machine) leaveCapsule() {
	d := m.d
	if m.spend(d); d.task != nil {
		d.task.pending = m.slot(listSlot)
	}
	d.outer = nil
	m.popContinuation()
	m.active = m.active[:len(m.active)-1]
	m.d = m.active[len(m.active)-1]
	m.level = graph.OwnerAt(m.d.level, 0)
}

// primEncapsulate gives the lazy list of the values of a function's application.
func (m *machine) primEncapsulate(purpose purpose) {
	if d, function := m.encapsulate(0, purpose); d != nil {
		root := m.heap.NewRedex(m.applyLabels[1].OwnedBy(d.leaf()), function, m.slot(1))
		d.queue.Add(m.firstTask(d, root))
		m.result(m.newRedex(m.program.Runtime.NextValue, m.newCapsuleNode(d)))
	}
}

// nextValue is the rest of that list. It ends in yieldFromCapsule or exhaustCapsule.
func (m *machine) nextValue() { m.enterCapsule() }

func (m *machine) yieldFromCapsule() {
	d := m.d
	if d.purpose == scoutSearch {
		m.endScout()
		return
	}
	value := m.flatten(d.task.root, d.level, d.owner, false)
	if d.tree != nil {
		m.discard()
		m.endTree(treeValue, value)
		return
	}
	m.noteValue(d)
	m.discardAndDive()
	m.leaveCapsule()
	rest := graph.Nil
	if d.task != nil || d.waiting() > 0 || d.stuck != nil || d.fails() {
		rest = m.newRedex(m.program.Runtime.NextValue, m.slot(0))
	} else {
		d.releasePin()
	}
	m.result(m.newConstructor(graph.ConsSymbol, value, rest))
}

// loseArgument drops a capsule's running task, which needs something outside that has failed. So then does the
// rest of the list: at once if this member was next in order, and else when the others have been found.
// A redex that needs itself stands for a loop, which hides no other member.
func (m *machine) loseArgument(origin int, loops bool) {
	d := m.d
	d.lostLevel = min(d.lostLevel, origin)
	isNext := d.queue.AtLeftmost() || !m.strategyOf(d).isFair()
	if m.discard(); isNext && !loops && d.purpose != firstSearch && d.purpose != scoutSearch {
		m.exhaustCapsule()
	}
}

// fails reports whether the list of a capsule's values ends in a failure from outside.
func (d *dispatcher) fails() bool {
	return d.lostLevel != noLevel && (d.values == 0 || d.purpose != firstSearch)
}

func (m *machine) exhaustCapsule() {
	d := m.d
	switch m.leaveCapsule(); {
	case d.stuck != nil && d.purpose == scoutSearch:
		m.result(graph.Unit)
	case d.stuck != nil && (d.purpose == firstSearch || !d.fails()): // whether it has more values cannot be known
		m.wait(m.here(), d.stuck, m.heap.NewVariable(m.level))
	case d.fails(), d.purpose == scoutSearch:
		m.unwind(graph.None, min(d.lostLevel, m.owner.Level()))
	default:
		m.result(graph.Nil)
	}
	d.releasePin()
}
