package fair

import (
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// primUnify is "=:=". It compares two heads, and leaves the arguments that need
// evaluation to a conjunction of new redexes, so that it takes its turn like any other work.
func (m *machine) primUnify() {
	h := m.heap
	if _, ok := m.head(0); !ok {
		return
	}
	b, ok := m.head(1)
	if !ok {
		return
	}
	a, ok := m.head(0) // evaluating b may have bound it
	if !ok {
		return
	}
	// Of two variables, bind the newer: fewer tasks see it.
	if h.Kind(b) == graph.Variable && (h.Kind(a) != graph.Variable || h.Owner(b) > h.Owner(a)) {
		a, b = b, a
	}
	// But one with constraints only to another that the same store knows.
	if m.isConstrained(a) && h.Kind(b) == graph.Variable && (!m.isConstrained(b) || h.Owner(b).Level() < h.Owner(a).Level()) {
		a, b = b, a
	}
	switch {
	case h.Kind(a) != graph.Variable:
		m.unifyHeads(a, b, m.program.Runtime.Unify)
	case a == b:
		m.result(graph.True)
	case !m.mayBind(a, b):
	case m.isConstrained(a):
		m.bindConstrained(a, b)
	default:
		m.bindStrictly(a, b)
	}
}

// primUnifyLazy is "=:<=": a variable of the pattern on the left is bound to what it meets, unevaluated.
func (m *machine) primUnifyLazy() {
	h, runtime := m.heap, &m.program.Runtime
	// A variable that occurs twice in the pattern asks for the two parts to be equal.
	if h.Is(m.peek(m.slot(0)), graph.Label(graph.Thunk, runtime.Matched)) {
		m.result(m.newRedex(runtime.Unify, m.slot(0), m.slot(1)))
		return
	}
	pattern, ok := m.head(0)
	if !ok {
		return
	}
	if h.Kind(pattern) == graph.Variable && !m.isConstrained(pattern) && h.Owner(pattern).Level() == m.owner.Level() {
		if h.Follow(m.slot(1)) == pattern {
			m.result(graph.True)
		} else if m.ownBinding() {
			m.resultOfBinding(pattern, m.newRedex(runtime.Matched, m.slot(1)), graph.True)
		}
		return
	}
	switch arg, ok := m.head(1); {
	case !ok:
	case h.Kind(pattern) == graph.Variable, m.isConstrained(arg):
		m.result(m.newRedex(runtime.Unify, pattern, arg))
	case h.Kind(arg) != graph.Variable:
		m.unifyHeads(pattern, arg, runtime.UnifyLazy)
	case m.mayBind(arg, pattern):
		m.bindHead(arg, pattern, runtime.UnifyLazy)
	}
}

// mayBind makes the running redex ready to bind a variable to a head. It reports false if the
// primitive must return. A variable of a set function's argument is not the capsule's to bind.
func (m *machine) mayBind(variable, head graph.Ref) bool {
	switch {
	case m.heap.Owner(variable).Level() == m.owner.Level():
		return m.ownBinding()
	case m.refusesBinding(variable):
	case m.heap.Kind(head) == graph.Constructor:
		m.narrowOuter(m.here(), variable, m.heap.Header(head).Symbol())
	default:
		m.wait(m.here(), m.place(), variable)
	}
	return false
}

func (m *machine) resultOfBinding(variable, value, result graph.Ref) {
	m.result(result)
	m.yieldTo(m.bind(variable, value))
}

// unifyHeads unifies two head normal forms that are not variables.
func (m *machine) unifyHeads(a, b graph.Ref, unify int) {
	h := m.heap
	if m.compareHeads(a, b) != 0 {
		m.fail(bytecode.NotUnifiable)
		return
	}
	if h.Kind(a) != graph.Constructor || a == b && h.IsGround(a) || m.program.Explain {
		m.result(m.unifyArguments(a, b, 0, unify))
		return
	}
	done, fields := 0, h.Symbol(h.Header(a).Symbol()).Fields
	if fields > 1 && m.owner >= m.level && m.d.task.dozing == graph.None {
		const levels = 3 // what it gives up on is looked at again, so it must not go deep
		var result unification
		if done, result = m.unifyArgumentsAtOnce(a, b, unify == m.program.Runtime.Unify, levels); result == interrupted {
			return
		}
	}
	if done != fields-1 {
		m.result(m.unifyArguments(a, b, done, unify))
		return
	}
	m.setSlot(0, h.Field(a, done)) // a tail call
	m.setSlot(1, h.Field(b, done))
	m.pc = int(m.program.Entries[unify].Address)
	m.fuel--
}

// A unification says what has come of trying one without new redexes.
type unification uint8

const (
	unified     unification = iota
	unfinished              // it needs evaluation, or concerns threads, constraints or another search
	interrupted             // the primitive has failed, or must return
)

// unifyArgumentsAtOnce goes through the arguments of two like constructors, and returns how many it has unified.
func (m *machine) unifyArgumentsAtOnce(a, b graph.Ref, strict bool, levels int) (done int, result unification) {
	h := m.heap
	for fields := h.Symbol(h.Header(a).Symbol()).Fields; done < fields; done++ {
		switch x, y := h.Field(a, done), h.Field(b, done); {
		case x == y && h.IsGround(x):
		case !strict:
			return done, unfinished
		default:
			if result = m.unifyAtOnce(x, y, levels); result != unified {
				return done, result
			}
		}
	}
	return done, unified
}

func (m *machine) unifyAtOnce(x, y graph.Ref, levels int) unification {
	h := m.heap
	a, newestA := m.read(x)
	b, newestB := m.read(y)
	if a == graph.None || b == graph.None || !h.Kind(a).IsHead() || !h.Kind(b).IsHead() {
		return unfinished
	}
	if h.Kind(b) == graph.Variable && (h.Kind(a) != graph.Variable || h.Owner(b) > h.Owner(a)) {
		a, b = b, a
	}
	if newest := max(newestA, newestB); h.Kind(a) != graph.Variable && m.newer(newest, m.owner) {
		m.goOnInCopy(m.here(), graph.Unit, newest)
	}
	switch m.fuel--; {
	case h.Kind(a) == graph.Variable:
		return m.bindAtOnce(a, b)
	case m.compareHeads(a, b) != 0:
		m.fail(bytecode.NotUnifiable)
		return interrupted
	case h.Kind(a) != graph.Constructor:
		return unified
	case levels == 0:
		return unfinished
	}
	_, result := m.unifyArgumentsAtOnce(a, b, true, levels-1)
	return result
}

// bindAtOnce binds a variable that nothing waits for to a small term that is evaluated.
func (m *machine) bindAtOnce(variable, term graph.Ref) unification {
	const mostNodes = 32
	h := m.heap
	if !h.Is(variable, graph.Label(graph.Variable, 0)) || h.Owner(variable) < m.level || h.Field(variable, 0) != graph.None || m.isConstrained(term) {
		return unfinished
	}
	if h.Kind(term) == graph.Constructor && !h.IsGround(term) {
		survey := h.SurveyUpTo(term, variable, m.d.level, mostNodes)
		if m.fuel -= int64(survey.Nodes); survey.Occurs || survey.Endless || survey.Unevaluated {
			return unfinished
		}
	}
	if !m.ownBinding() {
		return interrupted
	}
	if variable != term {
		m.assignIn(m.d, variable, term)
	}
	return unified
}

// unifyArguments returns the conjunction that unifies the arguments of two like constructors, from one on.
func (s *registers) unifyArguments(a, b graph.Ref, first, unify int) graph.Ref {
	h, goal := s.heap, graph.True
	if h.Kind(a) != graph.Constructor {
		return goal
	}
	for i := h.Symbol(h.Header(a).Symbol()).Fields - 1; i >= first; i-- {
		if x, y := h.Field(a, i), h.Field(b, i); x != y || !h.IsGround(x) {
			goal = s.conjoin(s.newRedex(unify, x, y), goal)
		}
	}
	return goal
}

func (s *registers) conjoin(goal, rest graph.Ref) graph.Ref {
	if rest == graph.True {
		return goal
	}
	return s.newRedex(s.program.Runtime.And, goal, rest)
}

// bindHead binds a variable to a head with fresh variables, which are then unified with its arguments.
func (m *machine) bindHead(variable, head graph.Ref, unify int) {
	value := head
	if m.heap.Kind(head) == graph.Constructor {
		value = m.instantiate(patternOf(m.heap.Header(head).Symbol()), m.owner)
	}
	m.resultOfBinding(variable, value, m.unifyArguments(head, value, 0, unify))
}

// bindStrictly binds a variable to the part of a term that is evaluated. Each other part
// is replaced by a fresh variable, which is then unified with it.
func (m *machine) bindStrictly(variable, term graph.Ref) {
	survey := m.heap.Survey(term, variable, m.d.level)
	m.fuel -= int64(survey.Nodes)
	switch {
	case survey.Occurs:
		m.fail(bytecode.OccursCheck)
	case survey.Endless:
		m.bindHead(variable, term, m.program.Runtime.Unify)
	case survey.Unevaluated:
		skeleton, goal := m.skeleton(term)
		m.resultOfBinding(variable, skeleton, goal)
	default:
		m.resultOfBinding(variable, term, graph.True)
	}
}

// skeleton copies the evaluated part of a finite term, and returns the goal that completes it.
func (s *registers) skeleton(term graph.Ref) (skeleton, goal graph.Ref) {
	type hole struct {
		node  graph.Ref
		field int
	}
	h := s.heap
	root := h.NewRecord(s.owner, term)
	goal = graph.True
	for holes := []hole{{root, 0}}; len(holes) > 0; { // from the right, as the goal is built backwards
		at := holes[len(holes)-1]
		holes = holes[:len(holes)-1]
		part := h.Field(at.node, at.field)
		for h.Kind(part) == graph.Indirection || h.Kind(part) == graph.Overlay && h.Owner(part) >= s.level {
			part = h.Field(part, 0)
		}
		switch kind := h.Kind(part); {
		case kind == graph.Constructor && !h.IsGround(part):
			part = s.newConstructor(h.Header(part).Symbol(), h.Fields(part)...)
			for i := range h.Fields(part) {
				holes = append(holes, hole{part, i})
			}
		case !kind.IsHead():
			fresh := h.NewVariable(s.owner)
			goal, part = s.conjoin(s.newRedex(s.program.Runtime.Unify, fresh, part), goal), fresh
		}
		h.SetField(at.node, at.field, part)
	}
	return h.Field(root, 0), goal
}
