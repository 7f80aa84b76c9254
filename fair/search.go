// Package fair evaluates a term graph by the Fair Scheme (Antoy and Jost, "Compiling a Functional Logic
// Language: The Fair Scheme"), whose figure 1 is its specification. It is not a supported interface.
//
// The scheme has three procedures, and the code names their rules where it applies them.
//
//   - D (dispatch.go) owns a queue of tasks. It splits a task at a choice (D.1), drops one that has
//     failed (D.2), yields one that is a value (D.3), and otherwise hands it to N (D.4). A strategy
//     is only the discipline of that queue (strategy.go, and package queue). dive.go has its common case,
//     which needs no queue.
//   - N (normalize.go) walks a value's constructors, and hands each redex that it finds to S.
//   - S (step.go, with the rare cases in demand.go) evaluates a redex to head normal form. It is a
//     bytecode machine with its own stack, and makes many steps in a row, up to a budget. Its state is
//     in registers.go. A function that it runs often is translated to machine code (generated.go).
//
// To stop in the middle, S freezes (freeze.go): each frame of its stack becomes a node that stands in
// for the redex under evaluation. Any task that needs the node goes on from there.
//
// Pull-tabs are memoized. A choice freezes the stack and splits the task, and nothing is copied
// yet. Each node has an owner, the newest decision that it depends on. A redex that reads nothing newer
// is rewritten in place, and all tasks gain. One that does goes on in a copy, which is remembered under that
// decision for all the tasks below it (fingerprint.go).
//
// The logic half uses the same means. A choice is a fresh variable that is narrowed at once
// (narrow.go), and a binding is remembered like a copy (unify.go). An operation that waits for a variable
// is a frozen thread (threads.go). A set function is a D inside a node (capsule.go),
// which reaches what its function has captured through proxies (proxy.go).
//
// The rest can wait for a second reading: taking turns (turns.go), collecting garbage (collect.go), effects (effects.go),
// constraints (constrained.go), the workers of par (parallel.go), and the watchers that explain a run (watch.go).
package fair

import (
	"context"
	"errors"

	"pulltab/fair/bytecode"
	"pulltab/fair/host"
	"pulltab/graph"
	"pulltab/parser/source"
)

// Code is a compiled goal.
type Code = bytecode.Program

// Options say how to evaluate a goal.
type Options struct {
	Strategy Strategy
	Memory   int64       // the most bytes to use; 0 for no limit
	World    *host.World // nil for one that denies everything
	IO       bool        // the goal runs an action, so only one line of tasks may have effects

	Native Native

	// Trial ends the search, with an error, at the first effect that is not host.Primitive.Harmless. The World must be a dry run.
	Trial bool

	// Progress, if set, is called every so many steps while Next runs. It may call Stats and Known.
	Progress func()

	// Watcher, if set, is shown what the machine does. The code must have been compiled to be explained.
	Watcher *Watcher

	// For tests.
	Budget         int  // the steps in every turn
	Unit           int  // scales the turns down, in place of queue.Unit
	CollectAlways  bool // collect garbage at every safe point while the heap is small
	BreakOwnership bool // give frozen frames to the running task, against the rule for new nodes
}

// Stats count the work of a search.
type Stats struct {
	Steps, Choices, Failures, Collections int64
	OpenBranches                          int64
	Memory, PeakMemory                    int64 // in bytes
}

// A Suspension is an operation that waits for a variable which nothing can bind.
type Suspension struct {
	Operation string
	Span      source.Span
}

// ErrNoMore says that every value has been found.
var ErrNoMore = errors.New("no more values")

// A RuntimeError is a call of "error", a division by zero, or something wrong with I/O.
type RuntimeError struct {
	Message string
	Span    source.Span // may be no place
	Err     error       // what the system said, for an I/O error
}

func (e *RuntimeError) Error() string { return e.Message }

func (e *RuntimeError) Unwrap() error { return e.Err }

// A LimitError says that a search has outgrown its memory, or the machine. The search is over.
type LimitError struct {
	Message string
	Memory  bool // it is the limit that Options sets
}

func (e *LimitError) Error() string { return e.Message }

// A Search is procedure D as an iterator: it computes nothing until a value is asked for.
type Search struct {
	code    *Code
	options Options
	machine *machine // nil before the first value is asked for, and after the end
	end     error
	stats   Stats
	waits   []Suspension
}

// Start returns the search for a goal's values.
func Start(code *Code, options Options) *Search {
	if options.World == nil {
		options.World = host.NewWorld(host.Config{})
	}
	options.World.Memory = options.Memory
	s := &Search{code: code, options: options}
	if code.Err != nil {
		s.end = &LimitError{Message: code.Err.Error()}
	}
	return s
}

// Next returns the next value, or ErrNoMore. If the context ends first it returns the context's
// error, and can be called again to go on. Any other error is a *RuntimeError, a *LimitError or
// a *host.Exit, and ends the search.
func (s *Search) Next(ctx context.Context) (value *graph.Term, err error) {
	if s.end != nil {
		return nil, s.end
	}
	defer func() {
		if problem := recover(); problem != nil {
			value, err = nil, limitReached(problem)
		}
		if err != nil && !errors.Is(err, ctx.Err()) {
			s.Close()
			s.end = err
		}
	}()
	if s.machine == nil {
		m := newMachine(s.code, s.options)
		m.d.queue.Add(m.firstTask(m.d, m.newRedex(s.code.Goal)))
		if s.machine = m; s.options.Watcher != nil {
			s.options.Watcher.attach(m)
		}
	}
	return s.machine.next(ctx)
}

// limitReached turns the panic with which the machine leaves an allocation into an error.
func limitReached(problem any) error {
	switch problem := problem.(type) {
	case graph.Exhausted:
		return &LimitError{Message: "out of memory", Memory: true}
	case *LimitError:
		return problem
	}
	panic(problem)
}

func (m *machine) next(ctx context.Context) (*graph.Term, error) {
	if m.busy != nil {
		select {
		case problem := <-m.busy:
			if m.busy = nil; problem != nil {
				panic(problem)
			}
		case <-ctx.Done():
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m.ctx = ctx
	m.run()
	return m.answer, m.err
}

// SetStrategy changes the strategy for the values that are still to come.
func (s *Search) SetStrategy(strategy Strategy) {
	s.options.Strategy = strategy
	if m := s.machine; m != nil {
		m.options.Strategy = strategy
		m.endTurnNow()
	}
}

// Suspensions returns the operations that have kept a branch of the search from going on.
func (s *Search) Suspensions() []Suspension {
	if s.machine != nil {
		return s.machine.suspensions
	}
	return s.waits
}

// Stats returns the work so far.
func (s *Search) Stats() Stats {
	switch m := s.machine; {
	case m == nil:
		return s.stats
	case m.busy != nil:
		return m.statsWhileBusy
	default:
		return m.currentStats()
	}
}

func (m *machine) currentStats() Stats {
	stats := m.stats
	stats.Steps, stats.Memory = stats.Steps+m.now(), m.bytes()
	stats.PeakMemory = max(stats.PeakMemory, stats.Memory)
	for _, d := range m.active {
		stats.OpenBranches += int64(d.waiting())
	}
	if m.active[0].task != nil {
		stats.OpenBranches++
	}
	return stats
}

// Origin returns the place of the last choice that the running task made before another one acted, or no place.
func (s *Search) Origin() source.Span {
	m := s.machine
	if m == nil {
		return source.Span{}
	} else if t := m.active[0].task; t != nil {
		return s.code.Sites[t.origin].Span
	}
	return s.code.Sites[m.origin].Span
}

// Known returns at most so many nodes of the value that is being computed, if there is only one task.
func (s *Search) Known(mostNodes int) (*graph.Term, bool) {
	if m := s.machine; m != nil && m.busy == nil && m.active[0].task != nil && m.active[0].waiting() == 0 {
		return m.heap.Extract(m.active[0].task.root, mostNodes), true
	}
	return nil, false
}

// Beginning returns at most so many nodes of the start of the value that is being computed, if there is only one task. Every value
// to come starts so, unless a list in it ends in a variable. If whole is not nil, the search then forgets most of that start, and
// its values lack it: kept is what they start with instead. See graph.Heap.Prune.
func (s *Search) Beginning(mostNodes int, whole func(*graph.Term) bool) (start, kept *graph.Term) {
	m := s.machine
	if m == nil || m.active[0].task == nil || m.active[0].waiting() > 0 {
		return nil, nil
	}
	d := m.active[0]
	start = m.heap.ExtractStart(d.task.root, mostNodes)
	if whole == nil {
		return start, start
	}
	d.task.root, kept = m.heap.Prune(d.task.root, start, d.leaf(), whole)
	return start, kept
}

// Close ends the search and frees its memory.
func (s *Search) Close() {
	s.stats, s.waits = s.Stats(), s.Suspensions()
	if m := s.machine; m != nil && m.busy != nil {
		go func() {
			<-m.busy
			m.close()
		}()
	} else if m != nil {
		m.close()
	}
	s.machine, s.end = nil, ErrNoMore
}

func (m *machine) close() {
	m.dismiss(nil)
	m.releaseGenerated()
}
