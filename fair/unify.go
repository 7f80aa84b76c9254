package fair

import (
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// primUnify is "=:=". It compares two heads, and leaves the arguments to a
// conjunction of new redexes, so that it takes its turn like any other work.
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
	if m.compareHeads(a, b) != 0 {
		m.fail(bytecode.NotUnifiable)
	} else if done, ok := m.unifySimpleArguments(a, b, unify); ok {
		m.result(m.unifyArguments(a, b, done, unify))
	}
}

// unifySimpleArguments unifies the first arguments of two like constructors, as long as each is a finished value
// on the right, and on the left the same or a variable that nothing waits for. It returns how many those were.
// Like head, it reports false if the primitive must return.
func (m *machine) unifySimpleArguments(a, b graph.Ref, unify int) (done int, ok bool) {
	h := m.heap
	if h.Kind(a) != graph.Constructor || m.observer != nil || m.owner.Level() != m.d.level || m.d.task.dozing != graph.None {
		return 0, true
	}
	for fields := h.Symbol(h.Header(a).Symbol()).Fields; done < fields; done++ {
		switch x, y := h.Field(a, done), h.Field(b, done); {
		case !h.IsGround(y):
			return done, true
		case x == y:
		case !h.Is(x, graph.Label(graph.Variable, 0)) || h.Owner(x) < m.level || h.Field(x, 0) != graph.None || unify != m.program.Runtime.Unify:
			return done, true
		case !m.ownBinding():
			return done, false
		default:
			m.fuel--
			m.assignIn(m.d, x, y)
		}
	}
	return done, true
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
