package queue

import "slices"

// A Mix chooses the disciplines for a search inside a task that is revisited. Only revisits
// may come to that task, so each discipline must have a part of their steps.
type Mix struct {
	served [Mixed]float32 // the steps that each has had, over the size of its part
	lease  lease
}

var mixParts = [Mixed]float32{Leftmost: 6, Shallowest: 5, Sides: 2, Onward: 2, Hasty: 2, Round: 3}

// Next returns the discipline for a turn: the one that is furthest behind.
func (m *Mix) Next() Discipline {
	return Discipline(m.lease.renew(slices.Index(m.served[:], slices.Min(m.served[:]))))
}

// Travel says that so many steps went into getting to the turn's first task.
func (m *Mix) Travel(steps int64) { m.lease.travel(steps) }

// Spend says that the turn has taken so many steps.
func (m *Mix) Spend(steps int64) {
	m.lease.left -= steps
	m.served[m.lease.choice] += float32(steps) / mixParts[m.lease.choice]
	least := slices.Min(m.served[:])
	for i := range m.served { // in small numbers no step is lost to rounding
		m.served[i] -= least
	}
}

// A lease keeps to a choice of what to run until that has been worth the travel to its task.
type lease struct {
	choice  int
	left    int64 // steps
	changed bool  // the choice is new in this turn
}

func (l *lease) renew(due int) int {
	if l.changed = l.left <= 0 && due != l.choice; l.changed {
		l.choice, l.left = due, 0
	}
	return l.choice
}

func (l *lease) travel(steps int64) {
	const stepsPerTravel = 4
	if l.changed {
		l.left += stepsPerTravel * steps
	}
}
