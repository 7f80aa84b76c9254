package fair

import (
	"pulltab/fair/constraint"
	"pulltab/graph"
)

// An error is a value that passes from redex to redex until it comes to a "catch". A failure only ends
// its task, and another alternative may yet succeed. So each "catch" counts the tasks that have been split
// off since it began, or since its last effect, after which the others cannot act. When the last of
// them fails, that one goes back to before their first choice, and runs the handler.

// catches are the calls of "catch" that a task is in, innermost first.
type catches struct {
	catcher  *catcher
	handlers graph.Ref // for each, a Record of its frozen frame and of the threads that the task had
}

// The fields of a handler.
const (
	tryField = iota
	threadField
	frontField
	backField
	waitingField
)

// A catcher is what the tasks within one call of "catch" share.
type catcher struct {
	outer   *catcher
	effects int64 // how many its tasks know of; one that knows of fewer does not count
	open    int   // its tasks; an inner catcher counts as one
	settled bool  // one has got past it, or has ended without a failure

	checkpoint *decision         // before their first choice; it counts as a task below that
	store      *constraint.Store // of the task there
	heapBytes  int64             // what was live at the first collection after that

	window  window
	deepest int
}

func (s *registers) isTry(address int) bool { return s.isPrimitive(address, "primTry") }

// primTry evaluates an action. Only the goal's own search catches failures: one in a capsule ends a branch of that.
func (m *machine) primTry() {
	const begunSlot = 1
	h, t := m.heap, m.d.task
	counts := m.d.level == 0 && m.worker == nil
	if counts && m.slot(begunSlot) == graph.None {
		if m.ownResult() {
			m.setSlot(begunSlot, graph.Unit)
			m.beginCatch()
		}
		return
	}
	node := m.slot(0)
	if h.Kind(node) != graph.Failure {
		var ok bool
		if node, ok = m.head(0); !ok {
			return
		}
	}
	kind, message := graph.Small(-1), graph.Nil
	if h.Kind(node) == graph.Failure {
		err, origin := m.causeOf(node)
		if err == graph.None {
			m.abandon(origin, false)
			return
		}
		kind, message = h.Field(err, 0), h.Field(err, 1)
	}
	if counts && t.catcher != nil {
		if !m.ownResult() { // so that each task comes here
			return
		}
		m.passCatch(t)
	}
	m.result(m.newConstructor(m.program.Runtime.Tuples[3], kind, message, node))
}

func (m *machine) beginCatch() {
	t := m.d.task
	m.freeze(m.waitingFor(0), m.slot(0))
	pending := m.slot(listSlot)
	thread := m.heap.NewRecord(m.level, pending, t.todo, t.done, graph.None)
	t.handlers = m.push(m.heap.NewRecord(m.level, m.first(pending), thread, t.front, t.back, graph.Small(int64(t.waiting))), t.handlers)
	t.catcher = &catcher{outer: t.catcher, effects: t.effects, open: 1, window: t.window, deepest: t.depth}
}

// counts reports whether a task that is within c is one of its own.
func (c *catcher) counts(t *task) bool {
	if c != nil && t.effects > c.effects {
		*c = catcher{outer: c.outer, effects: t.effects, open: 1, deepest: t.depth}
	}
	return c != nil && t.effects == c.effects
}

// openAlternatives counts the tasks that are about to be split off from t.
func (m *machine) openAlternatives(t *task, more int) {
	c := t.catcher
	if !c.counts(t) {
		return
	}
	if c.open == 1 && c.checkpoint == nil && !c.settled {
		t.decision.children++
		c.store = t.store
		m.keepCheckpoint(c, t.decision)
	}
	c.open, c.deepest = c.open+more, max(c.deepest, t.depth)
}

func (w *world) keepCheckpoint(c *catcher, at *decision) {
	c.checkpoint, c.heapBytes = at, 0
	w.checkpoints = append(w.checkpoints, c)
}

// takeCheckpoint returns a catcher's checkpoint, or nil.
func (w *world) takeCheckpoint(c *catcher) (at *decision) {
	at, c.checkpoint = c.checkpoint, nil
	for n := len(w.checkpoints); n > 0 && w.checkpoints[n-1].checkpoint == nil; n-- {
		w.checkpoints = w.checkpoints[:n-1]
	}
	return at
}

// dropCheckpoints is for an effect: no task can go back to before that.
func (w *world) dropCheckpoints() {
	for len(w.checkpoints) > 0 {
		w.takeCheckpoint(w.checkpoints[len(w.checkpoints)-1]).children--
	}
}

// reviewCheckpoints gives them up if they keep much alive, such as the start of a long list that
// the action reads. A handler then runs with the decisions of the last task.
func (m *machine) reviewCheckpoints() {
	much := int64(64 << 20)
	if quota := m.options.Memory; quota > 0 {
		much = min(much, quota/16)
	}
	if len(m.checkpoints) == 0 {
		return
	}
	if oldest := m.checkpoints[0]; oldest.heapBytes == 0 {
		oldest.heapBytes = m.heap.Used()
	} else if m.heap.Used() > oldest.heapBytes+much {
		m.dropCheckpoints()
	}
}

// passCatch takes a task out of its innermost catcher, whose handler is then not needed for a failure.
func (m *machine) passCatch(t *task) {
	c := t.catcher
	t.catcher, t.handlers = c.outer, m.rest(t.handlers)
	if !c.counts(t) {
		return
	}
	c.open, c.settled = c.open-1, true
	at, outer := m.takeCheckpoint(c), c.outer
	if outer.counts(t) {
		if at != nil && outer.open == 1 && outer.checkpoint == nil && !outer.settled {
			m.keepCheckpoint(outer, at)
			at, outer.store = nil, c.store
		}
		outer.open, outer.deepest = outer.open+min(c.open, 1), max(outer.deepest, c.deepest)
	}
	if at != nil {
		at.children--
	}
}

// cutOff says that a task within c is about to end without having failed: it waits for ever or, if a round is
// given, has come to the limit of that. A catch that is older than the round has a task beyond the limit.
func (c *catcher) cutOff(r *round) {
	for ; c != nil && (r == nil || c.window.round == r); c = c.outer {
		c.settled = true
	}
}

// leaveToHandler is told that the running task, which is frozen, has ended. It reports whether that runs a handler instead.
func (m *machine) leaveToHandler(t *task) bool {
	for c := t.catcher; c.counts(t); c, t.handlers = c.outer, m.rest(t.handlers) {
		if c.open--; c.open > 0 {
			return false
		}
		at := m.takeCheckpoint(c)
		if c.settled {
			if at != nil {
				at.children--
			}
			continue
		}
		if f := &m.d.fingerprint; at != nil {
			m.retract(f)
			m.moveTo(f, at)
			m.decide(f)
			t.decision, t.store = f.last(), c.store
		}
		// Iterative deepening must take this for a value that is as deep as all that it had to rule out.
		t.window, t.depth, t.catcher = c.window, c.deepest, c.outer
		m.runHandler(t, graph.Small(failError), m.heap.NewString([]rune("the action has no value"), graph.Nil, m.d.leaf()))
		return true
	}
	return false
}

// handleError runs the handler for an error in a thread that the action has started.
func (m *machine) handleError(err graph.Ref) {
	t := m.d.task
	handlers := t.handlers
	m.passCatch(t)
	t.handlers = handlers
	m.runHandler(t, m.heap.Field(err, 0), m.heap.Field(err, 1))
}

// runHandler gives the running task's innermost primTry a result, and the task the threads that it had then.
func (m *machine) runHandler(t *task, kind, message graph.Ref) {
	h, handler := m.heap, m.first(t.handlers)
	result := h.New(graph.Label(graph.Constructor, m.program.Runtime.Tuples[3]).OwnedBy(m.d.leaf()), kind, message, graph.Unit)
	m.assign(h.Follow(h.Field(handler, tryField)), result)
	t.handlers = m.rest(t.handlers)
	t.threads = threads{front: h.Field(handler, frontField), back: h.Field(handler, backField), waits: t.waits, waiting: int32(h.Field(handler, waitingField).Small())}
	m.unpark(h.Field(handler, threadField))
}
