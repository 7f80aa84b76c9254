package fair

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/constraint"
	"pulltab/fair/queue"
	"pulltab/graph"
)

// Nearly all of a search is a dive: after a split its first alternative runs, and after a failure the nearest one that
// is left. So a dive makes no tasks. The running task notes its other alternatives, and turns into the newest when it ends.
// They become tasks only if the queue is to pick another. Generated code does the same, on the same data.
type dive struct {
	alternatives []alternative // of the task that the queue runs, oldest first
	diveEnd      int64         // the step after which to ask again whether the search dives
}

// An alternative is what a task was at a split, with one of the decisions that it did not make.
type alternative struct {
	progress
	variable graph.Ref
	pattern  bytecode.Pattern
	decision int // the depth of the one that it is below
	involved int // 1 if its binding concerns threads or constraints, which generated code leaves to Go
	store    *constraint.Store
}

const alternativeBytes = int(unsafe.Sizeof(alternative{}))

func (a *alternative) roots(visit func(*graph.Ref)) {
	a.progress.roots(visit)
	visit(&a.variable)
}

// reviewDive works out for how long D has nothing to do between two tasks but go on with a dive.
func (m *machine) reviewDive(d *dispatcher) {
	d.diveEnd = -1
	if !d.queue.Dives() || d.tree != nil || m.observer != nil || m.options.Strategy == IDS {
		return
	}
	steps := d.headStartEnd - m.ageOf(d)
	if m.options.Strategy == Par || d.lent > 0 {
		if steps = min(steps, workerPoll); m.hasWordFromWorkers(d) {
			return
		}
	}
	d.diveEnd = m.now() + steps
}

// mayDive reports whether nothing counts a task's alternatives.
func (t *task) mayDive() bool { return t.catcher == nil && t.window == (window{}) && !t.scouting }

func (m *machine) dives(d *dispatcher) bool {
	if m.now() > d.diveEnd {
		m.reviewDive(d)
	}
	return m.fuel >= splitSteps && m.now() <= d.diveEnd && d.task.mayDive()
}

// splitInDive is split, after which the running task is the first alternative.
func (m *machine) splitInDive(variable graph.Ref, patterns []bytecode.Pattern, site *bytecode.Site) {
	d, t := m.d, m.d.task
	m.fuel -= splitSteps
	m.stats.Choices++
	if t.effects == m.effects {
		t.origin = site.Number
	}
	t.depth++
	t.decision.children = len(patterns)
	d.queue.Dive(1)
	other := alternative{progress: t.progress, variable: variable, decision: int(t.decision.depth), store: t.store}
	if other.pending = m.slot(listSlot); t.store != nil || m.heap.Field(variable, 0)|t.dozing != graph.None {
		other.involved = 1
	}
	for i := len(patterns) - 1; i > 0; i-- {
		other.pattern = patterns[i]
		m.addAlternative(d, &other)
	}
	m.extendPath(&d.fingerprint)
	t.decision = d.last()
	m.begin(d, t, variable, patterns[0])
}

// discardAndDive is discard. If a dive has an alternative left, it makes that the running task at once.
func (m *machine) discardAndDive() {
	if d, t := m.d, m.d.task; len(d.alternatives) > 0 && m.dives(d) {
		m.backtrack(d, t)
		m.activate(t)
	} else {
		m.discard()
	}
}

// backtrack turns a task that has ended into its newest alternative.
func (m *machine) backtrack(d *dispatcher, t *task) {
	last := len(d.alternatives) - 1
	a := &d.alternatives[last]
	m.retract(&d.fingerprint)
	d.queue.Dive(a.depth - t.depth)
	t.become(d, a)
	d.alternatives = d.alternatives[:last]
}

// become moves an alternative into a task.
func (t *task) become(d *dispatcher, a *alternative) {
	t.progress, t.catches, t.store, a.store = a.progress, catches{}, a.store, nil
	t.decision, t.unstarted, t.variable, t.pattern = d.decisionBefore(a), true, a.variable, a.pattern
}

func (d *dispatcher) decisionBefore(a *alternative) *decision { return d.path[a.decision-d.floor] }

// wholeQueue returns a search's queue, with a task for each alternative.
func (m *machine) wholeQueue(d *dispatcher) *queue.Queue[*task] {
	for i := range d.alternatives {
		running := d.queue.Next()
		t := m.newTask(running)
		t.become(d, &d.alternatives[i])
		m.nursery.noteTask(d, t)
		t.trail, running.trail = extendTrail(t.trail, 1), extendTrail(t.trail, 0)
		d.queue.Insert(t, running.depth-t.depth)
	}
	d.alternatives = d.alternatives[:0]
	return &d.queue
}

// queued returns how many tasks the whole queue would have.
func (d *dispatcher) queued() int { return d.queue.Len() + len(d.alternatives) }
