package fair

import (
	"slices"

	"pulltab/fair/constraint"
	"pulltab/graph"
)

// A tracing names the roots that searches have to a collection, and counts what those take outside the heap.
type tracing struct {
	collection *graph.Collection
	keep       func(*graph.Ref)
	decisions  []*decision // those that it has been to; each is its own twin meanwhile
	bytes      int64
	tasks      int

	largestStore int // of the search that it is in: the stores share most of what they take
}

func (m *machine) newTracing() *tracing {
	t := &tracing{decisions: m.route[:0]}
	t.keep = func(r *graph.Ref) { t.collection.Keep(r) }
	return t
}

// search names all of a search's roots.
func (t *tracing) search(d *dispatcher) {
	d.reached, t.largestStore = true, 0
	t.bytes += int64(dispatcherBytes + d.queue.Bytes() + cap(d.alternatives)*alternativeBytes)
	d.tasks(func(task **task) { t.task(*task) })
	t.dive(d)
}

// running names those that change while one task runs.
func (t *tracing) running(d *dispatcher) {
	if t.largestStore = 0; d.task != nil {
		t.task(d.task)
	}
	t.bytes += int64(len(d.alternatives) * alternativeBytes)
	t.dive(d)
}

func (t *tracing) dive(d *dispatcher) {
	t.bytes += int64(d.keepCapsule(t.collection))
	for i := range d.alternatives {
		t.store(d.alternatives[i].store)
		d.alternatives[i].roots(t.keep)
	}
	t.tasks += len(d.alternatives)
	t.path(d.last())
}

func (t *tracing) task(task *task) {
	if !task.noted { // a root must be named only once
		t.taskRoots(task)
	}
	t.path(task.decision)
}

func (t *tracing) taskRoots(task *task) {
	t.bytes, t.tasks = t.bytes+int64(taskBytes), t.tasks+1
	t.store(task.store)
	// Other tasks may have finished its redexes, whose values could then keep a whole stream alive.
	task.pending = t.collection.SkipFinished(task.pending)
	task.roots(t.keep)
}

func (t *tracing) store(store *constraint.Store) {
	if store != nil {
		all, own := store.Bytes()
		t.bytes += int64(own + max(all-t.largestStore, 0))
		t.largestStore = max(t.largestStore, all)
	}
}

func (t *tracing) path(last *decision) {
	for at := last; at != nil && at.twin == nil; at = at.parent {
		at.twin, t.decisions = at, append(t.decisions, at)
		for i := range at.memos {
			t.collection.KeepWhileLive(&at.memos[i])
		}
	}
}

// finishTracing ends the collection, and drops the memos whose nodes have died.
func (m *machine) finishTracing(t *tracing) {
	t.collection.Finish()
	for _, d := range t.decisions {
		d.twin, d.memos = nil, slices.DeleteFunc(d.memos, func(memo graph.Memo) bool { return memo.Node == graph.None })
		if cap(d.memos) > 8*len(d.memos)+roomyMemos {
			d.memos = slices.Clone(d.memos)
		}
		t.bytes += int64(decisionBytes + cap(d.memos)*memoBytes)
	}
	clear(t.decisions)
	m.route = t.decisions
}
