package debug

import (
	"cmp"

	"pulltab/fair"
)

// An agenda holds the open tasks of a search. Its parts never change, so a copy of it is a search
// of its own: a capsule is resumed from the same place by every branch outside it.
type agenda struct {
	dive  *queued // a stack: the alternatives of the latest choices
	rest  *queued // a skew heap, by depth and then by age
	size  int
	added int
	spent int64 // steps
}

type queued struct {
	*task
	age         int
	left, right *queued // the stack has only left
}

func merge(a, b *queued) *queued {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	if b.depth < a.depth || b.depth == a.depth && b.age < a.age {
		a, b = b, a
	}
	return &queued{a.task, a.age, merge(a.right, b), a.left}
}

func (a *agenda) push(t task) {
	a.dive, a.size = &queued{task: &t, left: a.dive}, a.size+1
}

func (a *agenda) enqueue(t *task) {
	a.added++
	a.rest = merge(a.rest, &queued{task: t, age: a.added})
}

// The fair strategy dives for most of its steps, and sweeps the shallowest tasks for the others, a
// short turn each. The first dive is long, so that a small search gives its values from left to right.
const (
	firstDive   = 1 << 21
	period      = 1 << 18
	sweep       = period / 8
	turnsInDive = 32
)

func (a *agenda) sweeps(strategy fair.Strategy) bool {
	switch strategy {
	case fair.DFS:
		return false
	case fair.BFS, fair.IDS:
		return true
	}
	return a.spent >= firstDive && a.spent%period < sweep
}

// pop takes the next task, of which there must be one.
func (a *agenda) pop(sweeping bool) (t task) {
	a.size--
	if a.dive != nil && !sweeping {
		t, a.dive = *a.dive.task, a.dive.left
		return t
	}
	t, a.rest = *a.rest.task, merge(a.rest.left, a.rest.right)
	return t
}

// spread moves tasks from the stack to the heap, where a sweep finds them. The top one stays, to go
// on with the dive, unless there is nothing else to sweep.
func (a *agenda) spread(all bool) {
	top := a.dive
	if top == nil {
		return
	}
	if a.dive = nil; all || top.left == nil && a.rest == nil {
		a.enqueue(top.task)
	} else {
		a.dive = &queued{task: top.task}
	}
	for q := top.left; q != nil; q = q.left {
		a.enqueue(q.task)
	}
}

// add makes tasks the next of a dive, or the last of their depth in a sweep.
func (a *agenda) add(tasks []task, sweeping bool) {
	for i := range tasks {
		if t := tasks[i]; sweeping {
			a.enqueue(&t)
			a.size++
		} else {
			a.push(tasks[len(tasks)-1-i])
		}
	}
}
