// Package queue decides which task of a search runs next, and for how long. It knows
// nothing of graphs, so it can be tested on made-up trees. It is not a supported interface.
//
// The paper's queue is first in, first out. That finds every value in the end, but it holds a whole
// level of the search tree, and a value at depth 1,000 may have to wait for ever so long. So a Queue
// keeps its tasks as the leaves of the tree of open choices (tree.go), and has several ways to pick
// one, its disciplines. A Rota (rota.go) lets them take turns, each with a fixed share of the steps.
// All work on the one tree and none repeats another's work, so each gets at least as far as it
// would alone with its share. That gives the bounds in docs/search.md.
//
// For example, after the first choices of (spin ? 1) ? (2 ? 3), where spin never ends:
//
//	        ?              Leftmost    spin
//	    ?       ?          Shallowest  spin
//	spin  1   2   3        Sides       2, in another turn 1, and so on
//	                       Onward      1, once spin is known to be slow
package queue

import (
	"cmp"
	"math/bits"
	"slices"
	"unsafe"
)

// A Discipline is a way to pick the next task. A task is slow once it has run for a while without a choice.
type Discipline uint8

// The disciplines.
const (
	Leftmost   Discipline = iota // as depth-first search does
	Shallowest                   // as breadth-first search does
	Sides                        // depth first, from another side of the first few choices in each turn
	Onward                       // depth first, past some of the slow tasks
	Hasty                        // breadth first, past all of the slow tasks
	Round                        // the slow tasks (tiers.go)
	Mixed                        // any of those, as the search's Mix chooses
)

// sideChoices is at how many of the first open choices Sides halves its share.
const sideChoices = 6

// A Queue holds the tasks of one search. The one that Next has picked keeps its place until Split or Remove.
type Queue[T any] struct {
	tree[T]

	discipline Discipline
	running    index
	dive       index // a dive goes on at the leftmost task below this node
	fresh      bool  // the turn has not picked a task yet
	revisited  bool  // see Revisits

	headStart int64
	turns     [Mixed]uint32
}

// Limits are the measures that a Queue goes by. Times are in steps.
type Limits struct {
	Slow int64 // after so long without a choice, a task is slow

	// After so long without a choice, even Shallowest passes over a task, and gives all such tasks half of its
	// steps. Its patience shrinks with each such task, as there may be many endless loops. With 0 it has no end.
	Patience int64

	// For so long every discipline is Leftmost, so that a small search gives its values in depth-first order.
	HeadStart int64
}

// Reset makes q an empty queue. It keeps its memory.
func (q *Queue[T]) Reset(limits Limits) {
	nodes := append(q.nodes[:0], node[T]{})
	*q = Queue[T]{headStart: limits.HeadStart}
	q.nodes, q.limits = nodes, limits
}

// CopyFrom makes q a queue with the same tasks in the same state.
func (q *Queue[T]) CopyFrom(original *Queue[T]) {
	nodes := append(q.nodes[:0], original.nodes...)
	*q = *original
	q.nodes = nodes
	for s := range q.sweeps {
		q.sweeps[s].tiers = slices.Clone(q.sweeps[s].tiers)
	}
}

// Bytes returns the memory that the queue holds, without its tasks.
func (q *Queue[T]) Bytes() int {
	return cap(q.nodes) * int(unsafe.Sizeof(node[T]{}))
}

// StaysLeftmost reports whether a turn under a discipline would go to the leftmost of several tasks.
func (q *Queue[T]) StaysLeftmost(d Discipline) bool { return d == Leftmost || q.headStart > 0 }

// Turn begins a turn under a discipline, for a search whose task may be alone. If the head
// start puts Leftmost in its place, it returns what is left of that.
func (q *Queue[T]) Turn(d Discipline, alone bool) (headStart int64) {
	if q.headStart > 0 && d != Leftmost && (d != Round || !alone) {
		d, headStart = Leftmost, q.headStart
	}
	q.StrictTurn(d)
	return headStart
}

// StrictTurn begins a turn under a discipline.
func (q *Queue[T]) StrictTurn(d Discipline) {
	q.turns[d]++
	q.discipline, q.running, q.dive, q.visiting, q.fresh = d, none, none, visit{}, true
}

// Next picks a task of a queue that is not empty.
func (q *Queue[T]) Next() T {
	if q.running == none {
		q.running, q.revisited = q.pick()
	}
	return q.nodes[q.running].task
}

func (q *Queue[T]) pick() (leaf index, revisited bool) {
	first := q.fresh
	q.fresh = false
	switch d := q.discipline; {
	case d == Shallowest:
		if w := &q.sweeps[patient]; first && w.passed > 0 {
			if leaf = q.visit(patient, w.owed > 0); leaf != none {
				return leaf, true
			}
		}
		return q.sweep(patient)
	case d == Hasty && q.sweeps[hasty].passed > 0:
		return q.sweep(hasty)
	case q.dive != none:
		return q.leftmostBelow(q.dive), false
	case d == Sides:
		return q.leftmostBelow(q.side()), false
	case d == Leftmost || q.sweeps[hasty].passed == 0:
		return q.leftmost(), first && d == Round
	case d == Onward:
		return q.pastSlow(), false
	default:
		return q.visit(hasty, true), true
	}
}

// side returns the subtree in which Sides dives. The turn decides at the first choice, so that
// each of its sides gets half of the steps whatever happens in them.
func (q *Queue[T]) side() index {
	at := q.root
	for halved := 0; halved < sideChoices && !q.isLeaf(at); q.work++ {
		n := &q.nodes[at]
		right := q.isSlow(n.left)
		switch {
		case at == q.root:
			right = q.turns[Sides]%2 == 1
			halved++
		case !right && !q.isSlow(n.right):
			n.visits++
			right = n.visits%2 == 1
			halved++
		}
		if at = n.left; right {
			at = n.right
		}
	}
	return at
}

// pastSlow returns the task at which Onward dives. The first k tasks may be endless loops or may just
// take long, so every k gets its turns, and the more of them the smaller it is.
func (q *Queue[T]) pastSlow() index {
	at := q.leftmost()
	for k := harmonic(q.turns[Onward], q.sweeps[hasty].passed); k > 0 && q.isSlow(at); k-- {
		next := q.after(at)
		if next == none {
			break
		}
		at = q.leftmostBelow(next)
	}
	return at
}

// harmonic returns the nth of a sequence of numbers from 1 to about most, in which k comes about 1/k as often as 1.
func harmonic(n uint32, most int) uint32 {
	octaves := uint32(bits.Len(uint(most)))
	octave := uint32(1) << (n % octaves)
	return octave + n/octaves%octave
}

func (q *Queue[T]) isSlow(i index) bool { return q.nodes[i].places[hasty].ring == passedRing }

// Revisits reports whether the running task has its turn because it has been passed over, or would have if it were slow.
func (q *Queue[T]) Revisits() bool { return q.revisited }

// AtLeftmost reports whether the running task is the one that depth-first search would run.
func (q *Queue[T]) AtLeftmost() bool { return q.running == q.leftmost() }

// Spend says that the search has run for so many steps, the last of them in the running task without a choice.
// That is alone if it has no alternatives either. Spend reports whether Shallowest has just lost its patience with it.
func (q *Queue[T]) Spend(steps, withoutChoice int64, alone bool) (overdue bool) {
	q.headStart = max(q.headStart-steps, 0)
	if q.serve(steps); q.running == none {
		return false
	}
	if alone { // those steps have served every discipline at once
		q.headStart = min(q.headStart+4*withoutChoice, q.limits.HeadStart)
	}
	q.tire(hasty, withoutChoice, q.limits.Slow)
	// Only its own steps count, so that it does with other disciplines what it would do alone.
	return q.limits.Patience > 0 && q.discipline == Shallowest &&
		q.tire(patient, withoutChoice, max(q.limits.Patience/int64(1+q.sweeps[patient].passed), q.limits.Slow))
}

// tire counts steps against a sweep's patience with the running task, and reports whether that has just run out.
func (q *Queue[T]) tire(s int, steps, patience int64) bool {
	n := &q.nodes[q.running]
	passed := n.places[s].ring == passedRing
	if passed && !q.visiting.revisits(s) { // what a dive gives it may be of no use to it
		return false
	}
	if n.ran[s] += steps; !passed {
		if n.ran[s] < patience {
			return false
		}
		n.ran[s] = max(patience, n.ran[s]-steps) // a long turn must not decide its tier
	}
	return q.passOver(s, q.running)
}

// Split replaces the running task by its alternatives. They count as one level deeper, or else as parts of it.
func (q *Queue[T]) Split(alternatives []T, deeper bool) {
	at := q.running
	depth := q.nodes[at].depth
	if deeper {
		depth++
	}
	q.running, q.dive = none, at
	q.fork(at, alternatives, depth)
}

// Postpone replaces the running task by two: one that is a part of it, and one for the next level.
func (q *Queue[T]) Postpone(now, later T) {
	at := q.running
	q.Split([]T{now, later}, false)
	q.nodes[q.nodes[at].right].depth++
}

// Remove takes the running task out.
func (q *Queue[T]) Remove() {
	at := q.running
	q.running, q.dive = none, none
	goesOn := q.discipline == Round && q.visiting.revisits(hasty) && q.isSlow(at)
	if q.discipline != Shallowest {
		q.dive = q.after(at)
	}
	if q.remove(at); goesOn {
		q.dive = cmp.Or(q.firstIn(hasty, q.visiting.tier), q.dive)
	}
}

// Add puts a task to the left of all others.
func (q *Queue[T]) Add(task T) {
	q.dive = none
	q.len++
	q.graft(q.newLeaf(task, 0), true)
}

// Divide moves about half of the work to the right of another queue's, in the same order. It offers every other task
// to move, from the right, where the largest are likely to be, until that says that it has enough. Neither queue runs a task.
func (q *Queue[T]) Divide(other *Queue[T], move func(T) (moved T, did, enough bool)) {
	var gone []index
	var offer, enough bool
	var divide func(at index) index
	divide = func(at index) index {
		if enough {
			return none
		}
		n := q.nodes[at]
		if !q.isLeaf(at) {
			right := divide(n.right)
			return other.join(divide(n.left), right, n.depth)
		}
		if offer = !offer; !offer {
			return none
		}
		task, did, full := move(n.task)
		if enough = full; !did {
			return none
		}
		gone = append(gone, at)
		return other.newLeaf(task, n.depth)
	}
	if part := divide(q.root); part != none {
		other.len += len(gone)
		other.graft(part, false)
	}
	for _, at := range gone {
		q.remove(at)
	}
	q.running, q.dive, other.dive = none, none, none
}
