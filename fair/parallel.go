package fair

import (
	"context"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"

	"pulltab/graph"
)

// The times that govern the strategy par, in steps.
const (
	lendAfter     = 1 << 14 // a smaller search is not worth sharing
	sliceSteps    = 1 << 21 // a worker runs on its own
	deliverySteps = 1 << 16 // it goes on after it has found a value
	firstLoan     = 1 << 20 // nor is a shorter goal worth another machine

	// What the main machine spends on a loan, on each node that it copies for that, and on each value that comes back.
	loanSteps, nodeSteps, valueSteps = 1 << 12, 4, 100

	workerPoll = 1 << 11
)

// A worker is another machine, with its own heap and queue, to which a search has lent tasks.
// It runs in slices. Between them the main machine takes its values, and takes tasks
// back when it has none left. Only the main machine yields values and performs effects.
type worker struct {
	machine *machine
	lender  *dispatcher // nil while it is idle
	running bool
	ended   chan any // gets what the slice panicked with, or nil

	halt     atomic.Bool // asks it to end the slice
	sliceEnd int64
	values   graph.Ref // a list, in its own heap
	homesick bool      // it has come to an effect
	gain     int64     // the steps that it has made in this loan, less those that this has cost
	bytes    int64     // as last counted
}

// A crew is a machine's part in the strategy par.
type crew struct {
	workers     []*worker
	mostWorkers int
	worker      *worker // what this machine is, unless it is the main one
}

// loans are a search's dealings with workers.
type loans struct {
	lent      int   // how many work for it
	nextLoan  int64 // the age from which it may lend again
	nextVisit int64 // the age from which it takes their values again, so that they cannot starve its own tasks
}

// share deals with the workers when a search is between two tasks.
func (m *machine) share(d *dispatcher) {
	for _, w := range m.workers {
		starving := d.queue.Len() == 0
		switch {
		case w.lender != d:
		case m.options.Strategy != Par:
			m.recall(w)
		case starving || m.isDue(w):
			m.pause(w)
			if w.homesick {
				d.nextLoan = never
			}
			if w.homesick || w.gain < -deliverySteps {
				m.recall(w)
			} else if d.queue.Len() == 0 {
				m.takeBack(w)
			}
			m.restart(w)
		}
	}
	if m.mayLend(d) {
		m.lend(d)
	}
}

func (m *machine) isDue(w *worker) bool {
	return len(w.ended) > 0 && m.ageOf(w.lender) >= w.lender.nextVisit
}

// mayLend reports whether it is time for a loan. None pays in a capsule whose values cost less to find than to bring home.
func (m *machine) mayLend(d *dispatcher) bool {
	return m.options.Strategy == Par && d.queued() > 1 && m.now() > m.turns.scaled(firstLoan) &&
		m.ageOf(d) > max(d.nextLoan, m.turns.scaled(valueSteps*int64(d.values)))
}

// hasWordFromWorkers reports whether a search has to get between two tasks for share.
func (m *machine) hasWordFromWorkers(d *dispatcher) bool {
	busy := 0
	for _, w := range m.workers {
		if w.lender == d && (m.isDue(w) || m.options.Strategy != Par) {
			return true
		} else if w.lender != nil {
			busy++
		}
	}
	return m.mayLend(d) && busy < max(m.mostWorkers, 1)
}

// lend gives about half of a search's work to an idle worker.
func (m *machine) lend(d *dispatcher) {
	if d.level == 0 && m.options.IO || d.purpose == scoutSearch || d.purpose == firstSearch {
		d.nextLoan = never
		return
	}
	w := m.idleWorker()
	if w == nil {
		return
	}
	size := m.exportHalf(w.machine, w.machine.d)
	if w.machine.d.waiting() > 0 {
		w.lender, w.homesick, w.gain = d, false, -loanSteps-nodeSteps*size
		d.lent++
		m.restart(w)
	} else {
		size += max(lendAfter, m.ageOf(d)/8)
	}
	d.nextLoan = m.ageOf(d) + 2*size
}

// exportHalf moves about half of the running search's work, which is between two tasks, to a search of another
// machine. It returns how many nodes it has copied.
func (m *machine) exportHalf(to *machine, target *dispatcher) (size int64) {
	const mostTasks, enoughNodes = 16, 1 << 13
	offered := 0
	m.wholeQueue(m.d).Divide(to.wholeQueue(target), func(t *task) (copied *task, did, enough bool) {
		// A value stays where it can be yielded.
		if isValue := t.todo == graph.None; m.worker != nil || !isValue && t.window == (window{}) && t.catcher == nil {
			var nodes int64
			copied, nodes = m.export(t, to, target)
			size += nodes
		}
		offered++
		return copied, copied != nil, offered >= mostTasks || size >= enoughNodes
	})
	return size
}

func (m *machine) idleWorker() *worker {
	if i := slices.IndexFunc(m.workers, func(w *worker) bool { return w.lender == nil }); i >= 0 {
		return m.workers[i]
	}
	if m.mostWorkers == 0 {
		m.mostWorkers = max(runtime.GOMAXPROCS(0)-1, 1)
	}
	if len(m.workers) == m.mostWorkers {
		return nil
	}
	options := m.options
	options.Strategy, options.IO, options.Progress = Fair, false, nil
	options.Memory /= int64(2 * m.mostWorkers)
	w := &worker{machine: newMachine(m.program, options), ended: make(chan any, 1)}
	w.machine.ctx, w.machine.worker = context.Background(), w
	m.workers = append(m.workers, w)
	return w
}

// export moves a task of the running search to another machine, by copying all that it reaches.
// It returns how many nodes that was. A task that shares something with the outside stays with the main machine.
func (m *machine) export(t *task, to *machine, target *dispatcher) (copied *task, size int64) {
	d := m.d
	m.activate(t)
	m.deactivate()
	var roots []graph.Ref
	t.roots(func(r *graph.Ref) { roots = append(roots, *r) })
	stays := false
	m.withoutProxies(d.level, roots, func() bool {
		copied = to.newTask(t)
		copier := m.copier(to, d.level)
		copier.Flatten, copier.Owner, copier.Threads = true, graph.OwnerAt(target.level, 0), true
		copied.roots(func(r *graph.Ref) { *r = copier.Copy(*r) })
		size, stays = size+int64(copier.Finish()), copier.Open && m.worker == nil
		return copier.Proxies
	})
	if stays {
		return nil, size
	}
	copied.store = t.store.Clone()
	d.task = t
	m.endTask()
	to.admit(target, copied)
	return copied, size
}

// admit makes a task from another machine one of a search's. It shares
// nothing with the others, so it goes right below the first decision.
func (m *machine) admit(d *dispatcher, t *task) {
	m.nursery.noteSearch(d)
	m.nursery.noteTask(d, t)
	root := d.path[0]
	switch { // a task that was alone may have made that its leaf
	case root.children > 0:
	case d.task != nil:
		m.newLeaf(d)
	default:
		d.tasks(func(t **task) { (*t).unstarted, root.children = true, 1 })
	}
	t.decision, t.unstarted, t.effects = root, true, m.effects
	root.children++
}

// sendsHome stops a worker, which has come to something that only the main machine can do. It reports whether this is one.
func (m *machine) sendsHome() bool {
	if m.worker != nil {
		m.worker.homesick = true
		m.stop(nil, nil)
	}
	return m.worker != nil
}

// restart starts a worker's next slice, or lets it go if it has no tasks.
func (m *machine) restart(w *worker) {
	other := w.machine
	if w.lender == nil {
		return
	}
	if other.active[0].task == nil && other.active[0].waiting() == 0 {
		d := w.lender
		if d.lent--; w.gain < 0 { // the next is likely to be of the same kind
			d.nextLoan = max(d.nextLoan, 2*m.ageOf(d))
		}
		w.lender = nil
		return
	}
	w.halt.Store(false)
	w.running, w.sliceEnd = true, other.now()+sliceSteps
	go func() {
		debug.SetPanicOnFault(true) // as the session does for the main machine
		defer func() { w.ended <- recover() }()
		other.run()
	}()
}

// pause ends a worker's slice, and takes over what it has found.
func (m *machine) pause(w *worker) {
	other, d := w.machine, w.lender
	if w.running {
		w.halt.Store(true)
		problem := <-w.ended
		if w.running = false; problem != nil {
			panic(problem)
		}
	}
	for ; w.values != graph.None; w.values = other.rest(w.values) {
		copier := other.copier(m, 0)
		copier.Flatten, copier.Owner = true, graph.OwnerAt(d.level, 0)
		t := m.newTask(&task{root: copier.Copy(other.first(w.values))})
		if copier.Finish(); m.heap.Kind(t.root) == graph.Failure {
			t.todo = m.heap.NewRecord(copier.Owner, t.root, graph.None)
		}
		whole := m.wholeQueue(d)
		m.admit(d, t)
		whole.Add(t)
		d.nextVisit, w.gain = m.ageOf(d)+m.turns.scaled(deliverySteps), w.gain-valueSteps
	}
	m.tooDeep = m.tooDeep || other.tooDeep
	if top := other.active[0]; top.stuck != nil {
		d.stuck, top.stuck = top.stuck, nil
	}
	for _, suspension := range other.suspensions {
		m.noteSuspension(d, suspension)
	}
	m.stats.Choices += other.stats.Choices
	m.stats.Failures += other.stats.Failures
	steps := other.now() - other.stats.Steps
	m.stats.Steps, w.gain = m.stats.Steps+steps, w.gain+steps
	other.suspensions, other.stats = nil, Stats{Steps: other.now()}
	m.memory.charge(int(other.bytes() - w.bytes))
	w.bytes = other.bytes()
}

// takeBack moves tasks from a worker that is paused to its lender, and reports whether it had any.
func (m *machine) takeBack(w *worker) bool {
	other := w.machine
	top := other.active[0]
	if other.freezeDownTo(top); top.task != nil {
		other.deactivate()
	}
	if top.waiting() == 0 {
		return false
	}
	other.exportHalf(m, w.lender)
	return true
}

// recall ends a loan.
func (m *machine) recall(w *worker) {
	for m.pause(w); m.takeBack(w); {
	}
	m.restart(w)
}

// recallDormant ends the loans of capsules that are not on the stack, since they may be about to be copied.
func (m *machine) recallDormant() {
	for _, w := range m.workers {
		if d := w.lender; d != nil && d.level > 0 && d.outer == nil {
			m.recall(w)
		}
	}
}

// dismiss stops the workers of a search that has died, or all of them.
func (c *crew) dismiss(d *dispatcher) {
	c.workers = slices.DeleteFunc(c.workers, func(w *worker) bool {
		gone := d == nil || w.lender == d
		if gone {
			w.halt.Store(true)
			go w.close()
		}
		return gone
	})
}

func (w *worker) close() {
	if w.running {
		<-w.ended
	}
	w.machine.close()
}

// deliverHome keeps a worker's value, or error, for the main machine.
func (m *machine) deliverHome(r graph.Ref) {
	w := m.worker
	w.values, w.sliceEnd = m.push(m.flatten(r, 0, 0, false), w.values), min(w.sliceEnd, m.now()+deliverySteps)
	m.discard()
}
