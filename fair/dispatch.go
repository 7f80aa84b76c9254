package fair

import (
	"pulltab/fair/bytecode"
	"pulltab/fair/native"
	"pulltab/fair/queue"
	"pulltab/graph"
)

// splitSteps is what a split counts as, so that turns take about the same time in any program.
const splitSteps = native.SplitSteps

// searches are the dispatchers of a machine.
type searches struct {
	d        *dispatcher   // the running one
	active   []*dispatcher // those on the stack, outermost first
	capsules capsuleTable

	suspensions  []Suspension
	tooDeep      bool  // a task has been dropped because its capsules nest too deeply
	hasConjoined bool  // an "&" has run, so the stack may hold work for more threads
	numbered     int64 // how many variables primVariableNumber has told apart
}

// A dispatcher is procedure D: the goal's search, or that of a capsule.
type dispatcher struct {
	queue queue.Queue[*task] // with the running task
	dive
	fingerprint
	pace
	capsule
	loans

	task   *task // the running one, or nil
	noted  bool  // by the nursery
	bottom int   // the frame of the continuation that its tasks run on
}

func (m *machine) newDispatcher(level int, purpose purpose) *dispatcher {
	d := m.blankDispatcher()
	d.level, d.path, d.ready = level, append(d.path, m.newDecision(nil)), 1
	d.purpose, d.lostLevel, d.nextLoan = purpose, noLevel, m.turns.scaled(lendAfter)
	d.queue.Reset(m.turns.limitsFor(purpose))
	return d
}

// firstTask returns the task with which a search for the values of root begins.
func (m *machine) firstTask(d *dispatcher, root graph.Ref) *task {
	t := m.newTask(&task{root: root, decision: d.path[0]})
	if t.todo = m.heap.NewRecord(d.leaf(), root, graph.None); d.level > 0 {
		t.store = m.searchAt(d.level - 1).task.store
	}
	return t
}

// waiting returns how many tasks a search has beside the running one. A worker counts as one.
func (d *dispatcher) waiting() int {
	n := d.queued() + len(d.blocked) + d.lent
	if d.task != nil && d.tree == nil {
		n--
	}
	return n
}

// tasks calls visit for each task of a search, but not for the alternatives of its dive.
func (d *dispatcher) tasks(visit func(**task)) {
	d.queue.Each(visit)
	for i := range d.blocked {
		visit(&d.blocked[i])
	}
	if d.tree != nil {
		d.tree.each(visit)
	}
}

// dispatch runs the next task of the queue.
func (m *machine) dispatch() {
	d := m.d
	if m.options.Strategy == Par || d.lent > 0 {
		m.share(d)
	}
	switch {
	case d.queue.Len() > 0:
		m.activate(m.pick(d))
		m.takeTurn(d)
		m.mindWindow(d)
	case d.lent > 0:
	case len(d.blocked) > 0:
		m.waitWithCapsule()
	case d.level > 0:
		m.exhaustCapsule()
	case m.tooDeep && d.stuck != nil:
		m.stop(nil, &LimitError{Message: "encapsulated searches are nested too deeply"})
	default:
		m.stop(nil, ErrNoMore) // D.5
	}
}

// activate makes t the running task, on an empty stack.
func (m *machine) activate(t *task) {
	d := m.d
	work := d.queue.Work()
	if d.last() != t.decision {
		work += m.moveTo(&d.fingerprint, t.decision)
	}
	if work >= workPerStep {
		m.travel(d, work)
	}
	if t.unstarted {
		m.decide(&d.fingerprint)
		t.decision, t.unstarted = d.last(), false
	}
	if d.path[0].children == 1 {
		m.commit(&d.fingerprint)
	}
	variable := t.variable
	m.setSlot(listSlot, t.pending)
	d.task, t.pending, t.variable = t, graph.None, graph.None
	m.begin(d, t, variable, t.pattern)
	m.observe(sighting{moment: activated})
}

// begin starts the clock for the running task, which makes its decision by binding a variable, unless that is graph.None.
func (m *machine) begin(d *dispatcher, t *task, variable graph.Ref, pattern bytecode.Pattern) {
	if d.chosen = m.worked(); variable == graph.None {
		return
	}
	value := m.instantiate(pattern, d.leaf())
	switch {
	case t.store != nil && m.isConstrained(variable):
		m.narrowConstrained(variable, value)
	case m.heap.Field(variable, 0)|t.dozing != graph.None || m.observer != nil:
		m.yieldTo(m.bind(variable, value))
	default:
		m.assignIn(d, variable, value)
	}
}

// deactivate takes the running task, which is frozen, off the stack. It keeps its place in the queue.
func (m *machine) deactivate() *task {
	t := m.d.task
	if t.scouting {
		m.swapScout()
	}
	if t.pending, m.d.task = m.slot(listSlot), nil; m.level == 0 {
		m.origin = t.origin
	}
	m.setSlot(listSlot, graph.None)
	m.nursery.noteTask(m.d, t)
	return t
}

// split is rule D.1: it replaces the running task, which is frozen, by one for each
// value of a variable. They share everything; a redex is copied when one of them needs it.
func (m *machine) split(variable graph.Ref, patterns []bytecode.Pattern, site *bytecode.Site) {
	d := m.d
	if len(patterns) > 1 && m.dives(d) {
		m.splitInDive(variable, patterns, site)
		return
	}
	if d.queue.Dives() {
		m.fuel -= splitSteps
	} else {
		m.fuel -= m.breadthSplitSteps()
	}
	if t := d.task; t.window.closesAt(t.depth) {
		t.catcher.cutOff(t.window.round)
		m.discard()
		return
	}
	m.stats.Choices++
	m.observe(sighting{moment: splitting, node: variable, site: site, patterns: patterns})
	t := m.deactivate()
	if t.effects == m.effects {
		t.origin = site.Number
	}
	whole := m.wholeQueue(d)
	t.depth++
	t.variable = variable
	m.prepareChildren(t, len(patterns))

	var buffer [4]*task
	children := append(buffer[:0], t)
	for range len(patterns) - 1 {
		children = append(children, m.newTask(t))
	}
	for i, child := range children {
		child.pattern, child.label, child.trail = patterns[i], t.label+int32(i), extendTrail(child.trail, i)
		m.nursery.noteTask(d, child)
	}
	if d.tree != nil {
		m.forkTree(children)
	} else { // a round of iterative deepening is one entry of a breadth-first queue
		whole.Split(children, t.window.round == nil)
	}
}

// prepareChildren makes a task, which has been deactivated, the model for so many below its decision.
func (m *machine) prepareChildren(t *task, tasks int) {
	t.unstarted, t.decision.children = true, tasks
	t.window.widen(tasks - 1)
	if t.catcher != nil {
		m.openAlternatives(t, tasks-1)
	}
}

// discard removes the running task, which is frozen.
func (m *machine) discard() {
	d := m.d
	if t := d.task; t.catcher != nil && m.leaveToHandler(t) {
		return
	}
	if len(d.alternatives) > 0 {
		m.backtrack(d, m.deactivate())
	} else if m.endTask(); d.tree != nil {
		d.tree.end()
	} else {
		d.queue.Remove()
	}
}

// endTask is discard, but leaves the queue alone.
func (m *machine) endTask() {
	t := m.deactivate()
	m.retract(&m.d.fingerprint)
	t.window.widen(-1)
	m.recycleTask(t)
}

// dropFailed is rule D.2. The failure arose in the search at this level.
func (m *machine) dropFailed(origin int, loops bool) {
	d := m.d
	m.stats.Failures++
	m.observe(sighting{moment: dropping})
	if d.task.outside != graph.None {
		origin = m.originThroughProxies(origin)
	}
	switch {
	case d.tree != nil:
		m.discard()
		m.endTree(treeFail, graph.Small(0))
	case origin < d.level:
		m.loseArgument(origin, loops)
	default:
		m.discardAndDive()
	}
}

// yield is rule D.3: the running task's expression is a value.
func (m *machine) yield() {
	t := m.d.task
	m.observe(sighting{moment: yielding})
	switch {
	case !t.window.admits(t.depth):
		m.discard()
	case m.d.level > 0:
		m.yieldFromCapsule()
	case t.store != nil && t.variables != graph.None && m.sendsHome(): // the value alone would lack their domains
	case m.worker != nil:
		m.deliverHome(t.root)
	case m.options.IO && !m.claimEffect():
	default:
		m.stop(m.heap.ExtractWithDomains(t.root, 0, m.showDomain), nil)
		m.discard()
	}
}
