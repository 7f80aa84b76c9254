package fair

import (
	"errors"
	"math"

	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// ErrStopped is what Next returns after Watcher.Stop. The search is over.
var ErrStopped = errors.New("the watcher has stopped the search")

// A Watcher is shown what a search does. While it is told of an event the machine stands
// still, and the Watcher's methods show the graph as the running task sees it (watchgraph.go).
type Watcher struct {
	Tell func(Event)

	// Stepwise asks for the events Running and Rewritten too. It also keeps every node in its
	// place, so that a Ref holds from one event to the next: such a search must be short.
	Stepwise bool

	// FailsAlone keeps a task's failure from the others, so that each is seen to fail where it does.
	FailsAlone bool

	machine   *machine
	stopped   bool
	tasks     int                     // how many have been numbered
	originals map[graph.Ref]graph.Ref // of the copies that pull-tabs have made
	rewriting graph.Ref               // the redex whose rule has yet to be reported, or graph.None
	rewriteAt int                     // its frame
	stack     stackIndex
}

// An Event is something that a search does.
type Event struct {
	Kind  EventKind
	Task  int // the running one; tasks are numbered from 1
	Level int // how many encapsulated searches it is in

	Node         graph.Ref
	Cause        bytecode.Cause // of Failing
	Constraint   string         // of Failing: the one that has emptied a domain
	Site         *bytecode.Site // of Narrowing, Splitting and Waiting
	Alternatives []Alternative  // of Splitting
}

// An EventKind says which rule of figure 1 an event belongs to, and what its Node is.
type EventKind uint8

// The kinds of event.
const (
	Running    EventKind = iota // S goes on with the first of Frames, for the redex Node
	Rewritten                   // S.1: a rule has replaced the redex Node
	Failing                     // S.2: the first of Frames has no value; if it is self-dependent, Node has none
	Narrowing                   // S.4 or N.2 is due: the first of Frames needs the choice or variable Node
	Bound                       // the variable Node has a value now
	Waiting                     // the first of Frames waits for the variable Node
	Splitting                   // D.1, after the pull-tabs: the task is replaced by one for each value of Node
	Dropping                    // D.2, after S.3 or N.1
	Yielding                    // D.3
	Activated                   // D.4
	Suspending                  // the task is dropped because all of Waiters wait
	Raising                     // the first of Frames raises an error, which may yet be caught
)

// An Alternative is one of the tasks that a split makes, and what it binds the variable to.
type Alternative struct {
	Task  int
	Value Node // a literal, or a constructor whose Args are graph.None
}

func (w *Watcher) attach(m *machine) {
	w.machine, m.observer, m.failsAlone = m, w.see, w.FailsAlone
	if m.singleStep = w.Stepwise; w.Stepwise {
		w.originals = map[graph.Ref]graph.Ref{}
		m.heap.Limit, m.options.Memory = math.MaxInt64/4, 0 // the heap still keeps to its quota
	}
}

// Stop ends the search. No event follows.
func (w *Watcher) Stop() {
	w.stopped = true
	w.machine.stop(nil, ErrStopped)
}

func (w *Watcher) tell(e Event) {
	if w.stopped {
		return
	}
	d := w.machine.d
	if e.Level = d.level; d.task != nil {
		e.Task = w.number(d.task)
	}
	w.stack.reset(w.machine)
	w.Tell(e)
}

func (w *Watcher) number(t *task) int {
	if t.label == 0 {
		w.tasks++
		t.label = int32(w.tasks)
	}
	return int(t.label)
}

func (w *Watcher) see(s sighting) {
	e := Event{Node: s.node, Cause: s.cause, Constraint: s.constraint, Site: s.site}
	switch s.moment {
	case copying:
		if w.Stepwise {
			w.originals[w.machine.heap.Field(s.node, 0)] = w.identity(s.node)
		}
		return
	case splitting:
		w.split(e, s.patterns)
		return
	case binding:
		w.reportCollapse() // before the threads that it wakes can run
		e.Kind = Bound
	case activated:
		e.Kind = Activated
	case dropping:
		e.Kind = Dropping
	case yielding:
		e.Kind = Yielding
	case suspending:
		e.Kind = Suspending
	case failing:
		e.Kind = Failing
	case raising:
		e.Kind = Raising
	case meeting:
		e.Kind = Narrowing
	case waiting:
		e.Kind = Waiting
	}
	w.tell(e)
}

// split numbers the alternatives. The machine counts on from the label of the task that it splits.
func (w *Watcher) split(e Event, patterns []bytecode.Pattern) {
	h, t := w.machine.heap, w.machine.d.task
	w.number(t)
	first := w.tasks + 1
	for _, pattern := range patterns {
		w.tasks++
		alternative := Alternative{Task: w.tasks}
		if pattern.Symbol == bytecode.NoSymbol {
			alternative.Value = w.Node(pattern.Value)
		} else {
			symbol := h.Symbol(pattern.Symbol)
			alternative.Value = Node{Kind: ConstructorNode, Name: symbol.Name, Args: make([]graph.Ref, symbol.Fields)}
		}
		e.Alternatives = append(e.Alternatives, alternative)
	}
	e.Kind = Splitting
	w.tell(e)
	t.label = int32(first)
}

// step lets S run to its next call, jump or return. The machine has no instruction for applying
// a rule: that has happened once the frame jumps to another function, returns, or only
// waits to return what a variable of its rule stands for.
func (w *Watcher) step() {
	m := w.machine
	if w.stopped { // while it was yielding a value, which took the error's place
		w.Stop()
		return
	}
	m.heap.Allocate(0) // no collection comes to make room
	fp, redex := m.fp, w.runningRedex()
	w.rewriting, w.rewriteAt = graph.None, fp
	// That a side of "&" must be True is no step of its own.
	if function, _ := m.program.FunctionAt(m.pc); !w.isCollapsed(m.pc) && function.Symbol != m.program.Runtime.Solve {
		w.rewriting = redex
		if w.tell(Event{Kind: Running, Node: redex}); w.stopped {
			return
		}
	}
	switch slow := m.step(oneStretch); {
	case slow:
		w.reportCollapse()
		m.slowStep()
		w.reportCollapse()
	case m.fp <= fp:
		w.reportRewrite()
	default:
		if _, point, _, _ := m.below(m.fp); w.isCollapsed(point.Address()) {
			w.reportRewrite()
		}
	}
	w.rewriting = graph.None
}

// runningRedex returns the redex that the top frame works for.
func (w *Watcher) runningRedex() graph.Ref {
	for fp := w.machine.fp; ; {
		lower, _, redex, _ := w.machine.below(fp)
		if redex != graph.None {
			return w.identity(redex)
		}
		fp = lower
	}
}

// isCollapsed reports whether a frame at this address has been rewritten to one of its slots.
func (w *Watcher) isCollapsed(address int) bool {
	return w.machine.program.Op(address) == bytecode.Return
}

func (w *Watcher) reportCollapse() {
	if m := w.machine; m.fp == w.rewriteAt && w.isCollapsed(m.pc) {
		w.reportRewrite()
	}
}

func (w *Watcher) reportRewrite() {
	if redex := w.rewriting; redex != graph.None {
		w.rewriting = graph.None
		w.tell(Event{Kind: Rewritten, Node: redex})
	}
}

// identity returns the redex that a node is a copy of, or the node.
func (w *Watcher) identity(node graph.Ref) graph.Ref {
	if original, copied := w.originals[node]; copied {
		return original
	}
	return node
}

// Queue returns the tasks that wait in the running search, from left to right.
func (w *Watcher) Queue() (tasks []int) {
	d := w.machine.d
	d.queue.Each(func(t **task) {
		if *t != d.task {
			tasks = append(tasks, w.number(*t))
		}
	})
	return tasks
}
