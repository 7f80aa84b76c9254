package debug

import (
	"pulltab/fair"
)

// A task is one branch of a search.
type task struct {
	thread
	waiting     *waiter
	catching    *catcher
	shields     int // how many shieldFrames it has
	segment     *segment
	ownsSegment bool           // it may add to its segment, from which no other task goes on
	decide      func(*machine) // makes the decision with which it starts; may be nil
	depth       int            // its decisions, and the turns that it has used up
	acted       int            // how many effects its world has seen
	guesses     bool           // it has made a free variable
}

// search runs the tasks of an agenda until one ends or needs something outside, or until the given step.
// If the agenda is final, nothing will come back to a task that has ended.
func (m *machine) search(a *agenda, strategy fair.Strategy, until int64, final bool) stop {
	for a.size > 0 {
		if m.steps >= until {
			return paused
		}
		sweeping, steps := a.sweeps(strategy), turnsInDive*m.tuning.turn
		if sweeping {
			a.spread(strategy == fair.BFS || strategy == fair.IDS)
			steps = m.tuning.turn
		}
		start := m.steps
		m.takeUp(a.pop(sweeping), final && a.size == 0)
		m.until, m.open = min(until, start+steps), a.size
		stop := m.advance()
		for stop == failed && m.catchesFailure() {
			stop = m.advance()
		}
		if a.spent += m.steps - start; m.rewrites && (stop == narrowsOuter || stop == awaitsOuter) {
			stop, m.focus = failed, noValue
		}
		switch {
		case stop == split:
			a.add(m.children, sweeping)
		case stop == paused:
			if m.level == 0 && m.entries >= m.compactAt {
				m.compact()
			}
			m.ownsSegment = m.level == 0
			if sweeping {
				m.depth++
			}
			a.add([]task{m.task}, sweeping)
		case stop < succeeded:
			a.add([]task{m.task}, sweeping)
			return stop
		default:
			return stop
		}
	}
	return exhausted
}

// fork splits the parked task in n. Each child starts with decide, for its own number.
func (m *machine) fork(n int, decide func(m *machine, i int)) {
	m.stop, m.children = split, m.children[:0]
	for i := range n {
		child := m.task
		child.depth, child.decide = m.depth+1, func(m *machine) { decide(m, i) }
		m.children = append(m.children, child)
	}
}

func (m *machine) choose(c *code, slots []value) {
	shortens := m.shields == 0 // the capsule of a default rule sees each failure of its argument
	switch {
	case shortens && refuted(c.value, slots):
		m.note(rightToken)
		m.code = c.next
	case shortens && refuted(c.next, slots):
		m.pen.plains++
		m.code = c.value
	default:
		m.park()
		m.fork(2, func(m *machine, i int) {
			m.resume(unit)
			if i == 0 {
				m.pen.plains++
				m.code = c.value
			} else {
				m.note(rightToken)
				m.code = c.next
			}
		})
	}
}

// refuted reports whether code fails on values that are at hand. Most rules that overlap
// exclude one another so, and then need no second task.
func refuted(c *code, slots []value) bool { return peek(c, slots) == noValue }

// peek runs code as far as it evaluates nothing, and gives unneeded where it would have to.
// It writes only to slots that are not in use.
func peek(c *code, slots []value) value {
	for c != nil {
		switch c.op {
		case opFail:
			return noValue
		case opRule:
			c = c.next
		case opReturn:
			return c.args[0].in(slots)
		case opChoose:
			if !refuted(c.value, slots) {
				return unneeded
			}
			c = c.next
		case opDelay, opEval:
			v := peek(c.value, slots)
			if v == noValue {
				v = unneeded
			}
			c, slots[c.slot] = c.next, v
		case opMatch:
			v := c.args[0].in(slots).follow()
			if v.is() >= variableKind {
				return unneeded
			}
			c = c.match.take(v, slots)
		default:
			if v, ok := c.atOnce(slots); ok {
				return v
			}
			return unneeded
		}
	}
	return noValue
}
