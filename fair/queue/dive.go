package queue

// Most alternatives of a dive are taken up, and have failed, before any other discipline looks at the tree. So its
// user may keep them to itself, as a backtracking machine does, while the running task's leaf stands for them all.
// It must Insert those that are left before anything but Next, Spend and Dive changes the queue, or a turn goes to another task.

// Dives reports whether the task after a split would be its first alternative.
func (q *Queue[T]) Dives() bool {
	return q.discipline != Shallowest && (q.discipline != Hasty || q.sweeps[hasty].passed == 0)
}

// Dive says that the running task has made choices, or gone back to some, and is now so many levels deeper.
func (q *Queue[T]) Dive(levels int) {
	n := &q.nodes[q.running]
	if n.places[patient].ring == passedRing || n.places[hasty].ring == passedRing {
		q.relist(q.running)
	}
	n.ran, q.revisited = [2]int64{}, false
	n.depth += int32(levels)
}

// Insert adds a task directly to the right of the running one, which is so many levels deeper than that.
func (q *Queue[T]) Insert(task T, levels int) {
	var nothing T
	choice, running := q.running, q.nodes[q.running]
	depth := running.depth - int32(levels)
	q.running = q.newLeaf(running.task, running.depth)
	q.link(choice, q.running, q.newLeaf(task, depth))
	q.nodes[choice].task, q.nodes[choice].depth, q.nodes[q.running].ran = nothing, depth-1, running.ran
	q.len++
	for s, place := range running.places {
		if place.ring == passedRing {
			q.enring(s, choice, q.running, passedRing)
			q.nodes[q.running].places[s].tier = place.tier
			q.sweeps[s].passed++
		}
	}
	q.relist(choice)
}
