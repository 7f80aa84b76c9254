package fair

import "pulltab/graph"

// firstDepthStep is how many choices deep the first round of iterative deepening goes.
const firstDepthStep = 8

// A round of iterative deepening searches below one task to a limit, depth first. The task itself
// waits in the queue meanwhile, to do what lies beyond the limit.
type round struct {
	limit int
	step  int
	open  int  // how many of its tasks are alive
	cut   bool // one of them has reached the limit
	acted bool // one of them has performed an effect, which must not be done again
	over  bool // the task that does what lies beyond it has gone on

	splits, splitsBefore int64 // its cost, and that of the round before
}

// A window is the range of depths whose values a task is responsible for. Every strategy keeps
// to it, so changing the strategy in the middle of a round loses or repeats no value.
type window struct {
	from  int
	round *round // gives the upper end; nil if there is none
	after *round // the round that has the depths before from, until the task goes on
}

func (w *window) admits(depth int) bool { return depth >= w.from }

// isRepeated reports whether another round makes a task's choices too, and relies on their order.
func (t *task) isRepeated() bool { return t.window.round != nil || !t.window.admits(t.depth) }

// closesAt reports whether the alternatives of a split at this depth are beyond the window.
func (w *window) closesAt(depth int) bool {
	if w.round == nil {
		return false
	}
	w.round.splits++
	closes := depth >= w.round.limit
	w.round.cut = w.round.cut || closes
	return closes
}

// widen accounts for tasks that join the window's round, or leave it.
func (w *window) widen(tasks int) {
	if w.round != nil {
		w.round.open += tasks
	}
}

// isRedundant reports whether the round before has left nothing to do.
func (w *window) isRedundant() bool {
	return w.after != nil && (w.after.acted || w.after.open == 0 && !w.after.cut)
}

// leave takes a task out of its round, to do all that lies below it.
func (w *window) leave() {
	w.widen(-1)
	*w = window{}
}

// act takes a task that performs an effect out of its round.
func (w *window) act() {
	if w.round != nil {
		w.round.acted = true
	}
	w.leave()
}

// extendTrail returns the trail of a task's ith alternative. Two trails are equal by chance once in 2^64 times.
func extendTrail(trail uint64, i int) uint64 {
	trail = (trail + uint64(i) + 1) * 0x9e3779b97f4a7c15
	return trail ^ trail>>29
}

// outlast takes a capsule's running task out of its round, which cannot wait for it. Later rounds leave its branch alone.
func (d *dispatcher) outlast() {
	if t := d.task; t.window.round != nil && !t.window.round.over && t.window.admits(t.depth) {
		if d.outlasting == nil {
			d.outlasting = map[uint64]bool{}
		}
		d.outlasting[t.trail] = true
		t.window.leave()
	}
}

// mindWindow drops the task that has just been activated if others have done its work, or else starts a round below it if one is due.
func (m *machine) mindWindow(d *dispatcher) {
	t := d.task
	if t.window.after != nil {
		t.window.after.over = true
	}
	switch {
	case t.window.isRedundant(), d.outlasting != nil && t.window.from > 0 && d.outlasting[t.trail]:
		m.discard()
	case m.options.Strategy == IDS && m.strategyOf(d) == IDS && t.window.round == nil && t.depth > 0 && !d.outlasting[t.trail]:
		m.deepen(d, t)
	}
}

// deepen starts a round below the running task.
func (m *machine) deepen(d *dispatcher, t *task) {
	next := &round{step: firstDepthStep, open: 1}
	if last := t.window.after; last != nil {
		// Each round should cost a few times the one before: more is lost in it, less is repeated too often.
		next.step, next.splitsBefore = last.step, last.splits
		if last.splits < 3*last.splitsBefore || last.splits <= 2*firstDepthStep {
			next.step = min(2*last.step, graph.MaxDepth)
		} else if last.splits > 16*last.splitsBefore {
			next.step = max(last.step/2, 1)
		}
	}
	next.limit = max(t.depth, t.window.from) + next.step

	m.deactivate()
	whole := m.wholeQueue(d)
	m.prepareChildren(t, 2)
	probe := m.newTask(t)
	m.nursery.noteTask(d, probe)
	probe.window = window{from: t.window.from, round: next}
	t.window = window{from: next.limit + 1, after: next}
	whole.Postpone(probe, t)
}

// A roundCopier gives the copy of a capsule rounds of its own.
type roundCopier map[*round]*round

func (c *roundCopier) copy(original *round) *round {
	if original == nil {
		return nil
	}
	if *c == nil {
		*c = roundCopier{}
	}
	if (*c)[original] == nil {
		(*c)[original] = new(*original)
	}
	return (*c)[original]
}
