package fair

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"pulltab/fair/bytecode"
	"pulltab/fair/constraint"
	"pulltab/graph"
)

// Each task has a store of constraints, and a capsule starts with that of the task which makes it. A free variable enters the store
// by being bound, like any other, to a constrained variable: one whose node has a number in the store. The store knows no nodes. When
// it has left a variable only one value, the variable is bound as soon as something looks at it, or at once if a thread waits for it.

// numberField is that of a constrained variable.
const numberField = 1

// workPerPropagation is how many operations of a store take the time of a step.
const workPerPropagation = 2

func (s *registers) isConstrained(r graph.Ref) bool {
	return s.heap.Is(r, graph.IntegerVariable) || s.heap.Is(r, graph.RealVariable)
}

func (s *registers) numberOf(variable graph.Ref) constraint.Var {
	return constraint.Var(s.heap.Field(variable, numberField).Small())
}

// openStore begins an edit of the running task's store. The running redex must be the task's own.
func (m *machine) openStore() *constraint.Edit {
	t := m.d.task
	if t.store == nil {
		t.store = constraint.New()
	}
	return t.store.Open()
}

// closeStore makes an edit the running task's store, unless there is an error. Propagation stops at the end of the turn.
func (m *machine) closeStore(e *constraint.Edit) error {
	const leastSteps = 64
	store, err := e.Close(workPerPropagation * max(m.fuel, leastSteps))
	if m.fuel -= e.Work / workPerPropagation; err == nil {
		_, bytes := store.Bytes()
		m.memory.charge(bytes)
		m.d.task.store = store
	}
	return err
}

// concludes ends a primitive that has edited the store. It has its result once the propagation is over.
func (m *machine) concludes(e *constraint.Edit, result graph.Ref) bool {
	if err := m.closeStore(e); err != nil {
		m.failInStore(err)
		return false
	}
	if !m.d.task.store.Settled() {
		result = m.newRedex(m.program.Runtime.Propagate, result)
	}
	m.result(result)
	return true
}

func (m *machine) conclude(e *constraint.Edit, result graph.Ref) {
	if m.concludes(e, result) {
		m.yieldTo(m.wakeFixed())
	}
}

func (m *machine) failInStore(err error) {
	if conflict, ok := errors.AsType[*constraint.Conflict](err); ok {
		m.observe(sighting{moment: failing, cause: bytecode.EmptyDomain, constraint: conflict.Constraint})
		m.unwind(graph.None, m.owner.Level())
	} else {
		m.raise(errorCall, err.Error())
	}
}

// lastly is the argument of propagate at the end of a task, and no primitive's result.
const lastly = graph.False

// propagate is the primitive of concludes. At the end of a task, a product of reals that still waits does so for ever.
func (m *machine) propagate() {
	switch store := m.searchAt(m.owner.Level()).task.store; {
	case !m.ownBinding():
	case m.slot(0) != lastly:
		m.conclude(m.openStore(), m.slot(0))
	case store.Settled() && !store.IsLinear():
		m.wait(m.here(), m.place(), m.heap.NewVariable(m.level))
	default:
		m.conclude(m.openStore(), graph.Unit)
	}
}

// completesStore gives N what the running task's store has yet to do, and reports whether there was anything.
func (m *machine) completesStore() bool {
	t := m.d.task
	if t.store == nil || t.store.Settled() && t.store.IsLinear() {
		return false
	}
	t.todo = m.push(m.heap.NewRedex(graph.Label(graph.Thunk, m.program.Runtime.Propagate).OwnedBy(m.d.leaf()), lastly), t.todo)
	return true
}

// bindsFixed binds a constrained variable if the store of its search has left it one value. It also returns how many threads that wakes.
func (m *machine) bindsFixed(variable graph.Ref) (woken int, fixed bool) {
	if !m.isConstrained(variable) {
		return 0, false
	}
	search := m.searchAt(m.heap.Owner(variable).Level())
	e := search.task.store.Open()
	var value graph.Ref
	if m.heap.Is(variable, graph.IntegerVariable) {
		var n int64
		n, fixed = e.Value(m.numberOf(variable))
		value = graph.Small(n)
	} else if exact, known := e.RealValue(m.numberOf(variable)); known {
		rounded, _ := exact.Float64()
		value, fixed = m.heap.NewFloat(rounded), true
	}
	if m.fuel -= e.Work / workPerPropagation; !fixed {
		return 0, false
	}
	m.unpin(search)
	return m.bind(variable, value), true
}

// isFixed is bindsFixed for an instruction, which must then be executed again.
func (m *machine) isFixed(variable graph.Ref) bool {
	_, fixed := m.bindsFixed(variable)
	return fixed
}

// wakeFixed binds the variables that the running task's threads wait for, as far as its store has values for them.
func (m *machine) wakeFixed() (woken int) {
	t := m.d.task
	for list := t.waits; list != graph.None && t.waiting > 0; list = m.rest(list) {
		more, _ := m.bindsFixed(m.heap.Follow(m.first(m.first(list))))
		woken += more
		m.fuel--
	}
	return woken
}

// equate adds to an edit that a constrained variable is a number, or another one of its search.
func (m *machine) equate(e *constraint.Edit, variable, other graph.Ref) {
	h, x := m.heap, m.numberOf(variable)
	switch e.As("=:="); {
	case h.Is(other, graph.IntegerVariable):
		e.Linear(constraint.Equal, []constraint.Term{{Factor: 1, Var: x}, {Factor: -1, Var: m.numberOf(other)}}, 0)
	case h.Is(variable, graph.IntegerVariable):
		e.Fix(x, m.clamped(other))
	case h.Kind(other) == graph.Float && !isFinite(h.Float(other)):
		e.RealLinear(constraint.Equal, nil, big.NewRat(1, 1))
	default:
		m.addRealSum(e, constraint.Equal, []float64{1, -1}, []graph.Ref{variable, other})
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// clamped returns an integer or, if that is too large for a domain, the first one that is.
func (s *registers) clamped(r graph.Ref) int64 {
	if !r.IsSmall() {
		return int64(s.heap.Int(r, new(big.Int)).Sign()) * (constraint.Limit + 1)
	}
	return min(max(r.Small(), -constraint.Limit-1), constraint.Limit+1)
}

// bindConstrained ends a unification that binds a constrained variable.
func (m *machine) bindConstrained(variable, value graph.Ref) {
	e := m.openStore()
	if m.equate(e, variable, value); m.concludes(e, graph.True) {
		m.yieldTo(m.bind(variable, value) + m.wakeFixed())
	}
}

// possiblePatterns returns the literals among some that a constrained variable may be narrowed to.
func (m *machine) possiblePatterns(variable graph.Ref, patterns []bytecode.Pattern) []bytecode.Pattern {
	if !m.heap.Is(variable, graph.IntegerVariable) {
		return patterns
	}
	e := m.d.task.store.Open()
	return slices.DeleteFunc(slices.Clone(patterns), func(p bytecode.Pattern) bool { return !e.Has(m.numberOf(variable), m.clamped(p.Value)) })
}

// narrowConstrained makes a frozen task's decision to bind a constrained variable. If the store refuses, the task comes to a failure first.
func (m *machine) narrowConstrained(variable, value graph.Ref) {
	t, e := m.d.task, m.openStore()
	if m.equate(e, variable, value); m.closeStore(e) == nil {
		m.yieldTo(m.bind(variable, value) + m.wakeFixed())
		return
	}
	m.dropPending()
	t.todo = m.push(m.heap.New(graph.Label(graph.Failure, 0).OwnedBy(m.d.leaf()), graph.Small(0)), t.todo)
}

// showDomain returns what the running task's store knows of a variable, or "".
func (m *machine) showDomain(variable graph.Ref) (text string) {
	switch store := m.d.task.store; {
	case m.heap.Is(variable, graph.IntegerVariable):
		text = store.Open().Show(m.numberOf(variable))
	case m.heap.Is(variable, graph.RealVariable):
		text = store.Open().ShowReal(m.numberOf(variable))
	}
	if text == ".." {
		return ""
	}
	return text
}
