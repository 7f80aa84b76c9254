package queue

// Most alternatives of a dive are taken up, and have failed, before any other discipline looks at the tree. So
// they wait on a stack, as in a backtracking machine, and the running task's leaf stands for them all. They get
// their nodes only when the tree is next needed.

// A stacked task is an alternative to the right of the running one.
type stacked[T any] struct {
	task  T
	depth int32
}

// Dives reports whether the task after a split would be its first alternative.
func (q *Queue[T]) Dives() bool {
	return q.discipline != Shallowest && (q.discipline != Hasty || q.sweeps[hasty].passed == 0)
}

// Descend makes the running task the first alternative of a choice, which Stack then gets the others of. The queue must dive.
func (q *Queue[T]) Descend() {
	n := &q.nodes[q.running]
	if n.places[patient].ring == passedRing || n.places[hasty].ring == passedRing {
		q.relist(q.running)
	}
	n.ran, q.revisited = [2]int64{}, false
	n.depth++
}

// Stack adds an alternative directly to the right of the running task.
func (q *Queue[T]) Stack(task T) {
	q.stack = append(q.stack, stacked[T]{task, q.nodes[q.running].depth})
	q.len++
}

// Backtrack puts the task that was stacked last in the place of the running one, if there is any.
func (q *Queue[T]) Backtrack() (task T, ok bool) {
	last := len(q.stack) - 1
	if last < 0 {
		return task, false
	}
	next, n := q.stack[last], &q.nodes[q.running]
	n.task, n.depth, n.ran = next.task, next.depth, [2]int64{}
	q.stack, q.len = q.stack[:last], q.len-1
	return next.task, true
}

// unstack gives the stacked tasks their nodes.
func (q *Queue[T]) unstack() {
	if len(q.stack) == 0 {
		return
	}
	var nothing T
	running := q.nodes[q.running]
	for _, s := range q.stack {
		choice := q.running
		q.running = q.newLeaf(running.task, running.depth)
		q.link(choice, q.running, q.newLeaf(s.task, s.depth))
		q.nodes[choice].task, q.nodes[choice].depth, q.nodes[choice].ran = nothing, s.depth-1, [2]int64{}
	}
	q.nodes[q.running].ran = running.ran
	clear(q.stack)
	q.stack = q.stack[:0]
}

// Each calls visit for each task.
func (q *Queue[T]) Each(visit func(*T)) {
	q.each(visit)
	for i := range q.stack {
		visit(&q.stack[i].task)
	}
}
