package debug

import "pulltab/fair"

// A capsule is what is left of an encapsulated search. Its node's arguments are all that it can reach outside.
//
// Nothing in a capsule is recorded. The oracle keeps its result, and where it started, so that
// it can be searched again as a goal of its own if the fault turns out to lie there.
type capsule struct {
	trail     *trail
	agenda    agenda
	suspended bool // one of its tasks was

	// That of a default rule or of DET passes over a failure of its argument, unless it then has no value at all.
	lenient, argumentFailed, yielded bool

	rewrites bool // it shares the variables from outside, and a task that needs to know one fails
}

const mostLevels = 8191

func capsuleValue(c capsule, outside []value) value {
	return value{node: &node{symbol: &symbol{kind: capsuleKind, capsule: &c}, args: outside}}
}

// firstTask returns a task that evaluates a node completely.
func (m *machine) firstTask(root value) task {
	goal := m.newNode(m.helpers.normalForm, root)
	return task{thread: thread{focus: goal, stack: &frame{kind: goalFrame}}, segment: m.trail.last}
}

// newCapsule starts the search for the values of an expression, applied to an argument if there is one.
// The expression is copied, which makes its open choices the capsule's.
func (m *machine) newCapsule(c capsule, expression value, argument ...value) (value, bool) {
	if m.level == mostLevels {
		m.abort(ErrDeepCapsules)
		return value{}, false
	}
	if m.pen.entry != nil {
		m.note(keptToken, build(consSymbol, append([]value{m.newCopier(m, 0).copy(expression)}, argument...)...))
	}
	inner := &machine{run: m.run, level: m.level + 1, trail: newTrail(), now: m.now}
	copier := m.newCopier(inner, m.level) // what lies further out is an argument of a set function
	copier.sharesVariables = c.rewrites
	root := copier.copy(expression)
	if len(argument) > 0 {
		root = inner.newNode(&symbol{kind: thunkKind, delayed: application}, root, argument[0])
	}
	c.trail = inner.trail
	c.agenda.push(inner.firstTask(root))
	return capsuleValue(c, append(copier.shared, argument...)), true
}

// capsulePrimitive gives the values of a function and its argument, from a capsule of this sort.
func capsulePrimitive(sort capsule) *primitive {
	return &primitive{searches: true, run: func(m *machine, args []value) {
		if c, ok := m.newCapsule(sort, args[0], args[1]); ok {
			m.give(m.newNode(m.helpers.nextValue, c))
		}
	}}
}

// nextValue gives the list of the values that a capsule has left.
func (m *machine) nextValue(args []value) {
	c := *args[0].capsule
	inner := &machine{run: m.run, level: m.level + 1, trail: c.trail, rewrites: c.rewrites}
	strategy := m.Strategy
	if c.lenient { // its first value is the same under every strategy
		strategy = fair.Fair
	}
	stop := inner.search(&c.agenda, strategy, m.until, false)
	c.suspended, c.yielded = c.suspended || stop == suspended, c.yielded || stop == succeeded
	c.argumentFailed = c.argumentFailed || stop == failed && inner.focus == shieldedFailure
	args[0] = capsuleValue(c, args[0].args)
	switch {
	case stop == succeeded:
		m.give(build(consSymbol, m.copyOut(inner), m.newNode(m.helpers.nextValue, args[0])))
	case stop == exhausted && c.suspended:
		m.end(suspended, unneeded)
	case stop == exhausted && c.argumentFailed && !c.yielded:
		m.raise(noValue)
	case stop == exhausted:
		m.give(nilValue)
	case stop == needsOuter && c.lenient:
		m.retryAfter(inner.focus)
		m.push(shieldFrame, nil)
		m.shields++
	case stop != suspended:
		m.serve(inner, stop)
	}
}

// serve does what the machine of a capsule has stopped for. The primitive that runs it is then run again.
func (m *machine) serve(inner *machine, stop stop) {
	switch stop {
	case needsOuter:
		m.retryAfter(inner.focus)
	case narrowsOuter:
		m.retryAfter(inner.focus)
		m.narrow(inner.patterns)
	case awaitsOuter:
		m.bound(inner.focus)
	case failed:
		if inner.focus.fault.kind != failure {
			m.raise(inner.focus)
		}
	case undecided, aborted:
		m.stop, m.err = stop, inner.err
	}
}

func (m *machine) searchTree(args []value) {
	if c, ok := m.newCapsule(capsule{}, args[3]); ok {
		m.give(m.newNode(m.helpers.subtree, args[0], args[1], args[2], c))
	}
}

// subtree gives the search tree of the one task of a capsule. The first three arguments make a value, a failure and a choice.
func (m *machine) subtree(args []value) {
	c, outside := *args[3].capsule, args[3].args
	only := func(t task) value {
		rest := capsule{trail: c.trail}
		rest.agenda.push(t)
		return capsuleValue(rest, outside)
	}
	apply := func(f, x value) value { return m.newNode(&symbol{kind: thunkKind, delayed: application}, f, x) }
	inner := &machine{run: m.run, level: m.level + 1, trail: c.trail, until: m.until}
	inner.takeUp(c.agenda.pop(false), false)
	switch stop := inner.advance(); {
	case stop == succeeded:
		m.give(apply(args[0], m.copyOut(inner)))
	case stop == suspended:
		m.end(suspended, unneeded)
	case stop == failed && inner.focus.fault.kind == failure:
		m.give(apply(args[1], small(0)))
	case stop == split:
		child := func(i int) value {
			return m.newNode(m.helpers.subtree, args[0], args[1], args[2], only(inner.children[i]))
		}
		tree := child(len(inner.children) - 1)
		for i := len(inner.children) - 2; i >= 0; i-- {
			tree = apply(apply(args[2], child(i)), tree)
		}
		m.give(tree)
	default:
		args[3] = only(inner.task)
		m.serve(inner, stop)
	}
}

// copyOut returns the value of a capsule's task, so that nothing outside points into the capsule.
func (m *machine) copyOut(inner *machine) value {
	return inner.newCopier(m, inner.level).copy(inner.focus)
}
