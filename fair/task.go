package fair

import (
	"pulltab/fair/bytecode"
	"pulltab/fair/constraint"
	"pulltab/graph"
)

// A task is an entry of D's queue: an expression with its fingerprint.
type task struct {
	root     graph.Ref
	decision *decision
	progress
	store *constraint.Store // nil before its first constraint

	// A task that has not run yet is below its decision, and will bind variable to pattern.
	unstarted bool
	variable  graph.Ref
	pattern   bytecode.Pattern

	noted  bool   // by the nursery
	label  int32  // what a Watcher calls it
	trail  uint64 // a hash of the alternatives that led to it
	window window

	revisits  uint32 // how often it has had a turn for being slow
	nextScout uint32 // how often before it may send out another scout
	prepaid   int64  // steps towards an operation that takes many turns
	catches
}

// progress is how far a task has got. It holds no Go pointer, as generated code copies it.
type progress struct {
	threads
	variables graph.Ref // those that N has found unbound
	depth     int       // how many splits led to it
	effects   int64     // how many it knows of
	origin    int       // the site of the last choice that it made while it knew of all
}

// roots calls visit for each of the task's references to the heap.
func (t *task) roots(visit func(*graph.Ref)) {
	visit(&t.root)
	visit(&t.variable)
	visit(&t.handlers)
	t.progress.roots(visit)
}

func (p *progress) roots(visit func(*graph.Ref)) {
	visit(&p.pending)
	visit(&p.todo)
	if p.variables|p.done|p.front|p.back|p.waits|p.outside|p.dozing|p.scout != graph.None {
		for _, r := range [...]*graph.Ref{&p.variables, &p.done, &p.front, &p.back, &p.waits, &p.outside, &p.dozing, &p.scout} {
			visit(r)
		}
	}
}
