package fair

import (
	"slices"
	"unsafe"

	"pulltab/graph"
)

// pools hold the tasks, decisions and dispatchers that can be used again, and count what all of those take.
type pools struct {
	memory          ledger
	freeDispatchers []*dispatcher
	freeTasks       []*task
	freeDecisions   []*decision
}

// mostRecycled bounds the lists of tasks, decisions and dispatchers that are kept for reuse.
const mostRecycled = 1 << 12

const (
	memoBytes       = int(unsafe.Sizeof(graph.Memo{}))
	taskBytes       = int(unsafe.Sizeof(task{})) + 16
	decisionBytes   = int(unsafe.Sizeof(decision{})) + 16
	dispatcherBytes = int(unsafe.Sizeof(dispatcher{}))
)

// A ledger counts the memory that a machine holds outside its heap: stack, tasks and decisions.
// A collection counts it anew.
type ledger struct {
	bytes             int64
	counted, promoted int64 // what that was after the last collection of everything, and after the last of any kind
}

func (l *ledger) charge(bytes int) { l.bytes += int64(bytes) }

// due reports whether so much has been added that the heap's share of the quota must be set again.
func (l *ledger) due(quota int64) bool { return quota > 0 && l.bytes-l.counted > quota/16 }

// blankDispatcher returns one that is zero, but for room in its path, and a queue that is yet to be set.
func (p *pools) blankDispatcher() *dispatcher {
	d, reused := takeLast(&p.freeDispatchers)
	if !reused {
		p.memory.charge(dispatcherBytes)
	}
	d.dive = dive{alternatives: d.alternatives[:0]}
	d.fingerprint, d.pace, d.capsule, d.loans, d.task = fingerprint{path: d.path[:0]}, pace{}, capsule{}, loans{}, nil
	return d
}

// takeLast takes an element from a list of free ones, or else makes a new one.
func takeLast[T task | decision | dispatcher](free *[]*T) (element *T, reused bool) {
	last := len(*free) - 1
	if last < 0 {
		return new(T), false
	}
	element, *free = (*free)[last], (*free)[:last]
	return element, true
}

// newTask returns a copy of a task.
func (p *pools) newTask(model *task) *task {
	t, reused := takeLast(&p.freeTasks)
	if !reused {
		p.memory.charge(taskBytes)
	}
	noted := t.noted
	*t = *model
	t.noted = noted
	return t
}

func (p *pools) recycleTask(t *task) {
	if t.decision, t.store = nil, nil; len(p.freeTasks) < mostRecycled {
		p.freeTasks = append(p.freeTasks, t)
	}
}

func (p *pools) newDecision(parent *decision) *decision {
	d, reused := takeLast(&p.freeDecisions)
	if !reused {
		p.memory.charge(decisionBytes)
	}
	*d = decision{parent: parent, memos: d.memos, noted: d.noted}
	if parent != nil {
		d.depth = parent.depth + 1
	}
	return d
}

func (p *pools) recycleDecision(d *decision) {
	if d.memos = d.memos[:0]; len(p.freeDecisions) < mostRecycled && cap(d.memos) <= roomyMemos && d.pins == 0 {
		d.parent = nil
		p.freeDecisions = append(p.freeDecisions, d)
	}
}

func (p *pools) addAlternative(d *dispatcher, a *alternative) {
	room := cap(d.alternatives)
	d.alternatives = append(d.alternatives, *a)
	p.memory.charge((cap(d.alternatives) - room) * alternativeBytes)
}

func (p *pools) newMemo(d *decision) *graph.Memo {
	n := len(d.memos)
	if n == cap(d.memos) {
		p.growMemos(d)
	}
	d.memos = d.memos[:n+1]
	return &d.memos[n]
}

func (p *pools) growMemos(d *decision) {
	n := len(d.memos)
	d.memos = slices.Grow(d.memos, max(n, firstMemos))
	p.memory.charge((cap(d.memos) - n) * memoBytes)
}

// recycle keeps the parts of a dead capsule for new ones: a set function may be called millions of times.
func (p *pools) recycle(d *dispatcher) {
	d.tasks(func(t **task) { p.recycleTask(*t) })
	clear(d.alternatives)
	for _, at := range d.path[:d.ready] {
		p.recycleDecision(at)
	}
	if len(p.freeDispatchers) < mostRecycled && cap(d.path)+cap(d.alternatives) < 64 && d.queue.Bytes() < 1<<12 {
		p.freeDispatchers = append(p.freeDispatchers, d)
	}
}
