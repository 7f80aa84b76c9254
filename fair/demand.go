package fair

import (
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// slowStep does one instruction that step has left alone.
func (m *machine) slowStep() {
	switch op := m.program.Op(m.pc); op {
	case bytecode.Continue:
		m.bustle(copySteps)
		m.proceed()
	case bytecode.Primitive:
		m.primitives[m.program.Operand(m.pc, 1)](m)
	case bytecode.Constant:
		m.store(m.constant(m.program.Operand(m.pc, 2)), 3)
	case bytecode.Fail: // S.2
		m.fail(m.program.Site(m.pc).Cause)
	case bytecode.Eval, bytecode.EvalTo, bytecode.Return:
		m.head(m.slotOperand(1))
	case bytecode.Match, bytecode.MatchN, bytecode.Switch, bytecode.ApplyTail:
		slot := m.slotOperand(1)
		if point, node := m.waitingFor(slot), m.slot(slot); m.heap.Header(node).Kind() == graph.Variable {
			m.meetVariable(point, node)
		} else if m.demand(point, node) && m.heap.Kind(m.slot(slot)) == graph.Variable {
			m.meetVariable(point, m.slot(slot))
		}
	case bytecode.IfVariable: // that it is unbound holds for this task alone
		if head, ok := m.head(m.slotOperand(1)); ok && m.heap.Kind(head) == graph.Variable && m.ownResult() {
			m.pc += 3 * bytecode.WordSize
		}
	case bytecode.Apply:
		m.value(m.slotOperand(3))
	case bytecode.ApplyAny:
		m.value(0)
	default:
		m.slowArithmetic(op)
	}
}

// head returns the head normal form of a slot. If that takes work, it starts the work
// and reports false: the instruction must return at once, and will be executed again.
func (m *machine) head(slot int) (graph.Ref, bool) {
	if r := m.slot(slot); !m.heap.Kind(r).IsHead() && !m.demand(m.waitingFor(slot), r) {
		return graph.None, false
	}
	r := m.slot(slot)
	return r, m.heap.Kind(r) != graph.Variable || !m.isFixed(r)
}

// value is head for an instruction that cannot go on with an unbound variable.
func (m *machine) value(slot int) (graph.Ref, bool) {
	r, ok := m.head(slot)
	if ok && m.heap.Kind(r) == graph.Variable {
		m.meetVariable(m.waitingFor(slot), r)
		return graph.None, false
	}
	return r, ok
}

// read returns what r stands for in the running task, and the newest decision that
// this depends on. If a capsule cannot see that decision yet, the result is graph.None.
func (m *machine) read(r graph.Ref) (node graph.Ref, newest graph.Owner) {
	h, node := m.heap, r
	for range shortChain + 1 {
		if !node.IsNode() {
			return node, newest
		}
		switch header := h.Header(node); {
		case header.Kind() == graph.Indirection:
		case header.Kind() != graph.Overlay:
			return node, newest
		case header.Owner() < m.level:
			return m.readFar(r)
		default:
			newest = max(newest, header.Owner())
		}
		node = h.Field(node, 0)
	}
	return m.readFar(r)
}

// readFar is read for a long chain, or one that leads out of the running search.
func (m *machine) readFar(r graph.Ref) (node graph.Ref, newest graph.Owner) {
	start := r
	for links := range m.heap.Nodes() {
		switch m.heap.Kind(r) {
		case graph.Overlay:
			owner := m.heap.Owner(r)
			if !m.sees(owner) {
				return graph.None, owner
			}
			newest = max(newest, owner)
		case graph.Indirection:
		default:
			if links > shortChain {
				m.shorten(start)
			}
			return r, newest
		}
		r = m.heap.Field(r, 0)
	}
	return m.heap.New(graph.Label(graph.Failure, 0).OwnedBy(m.level), graph.Small(0)), newest
}

// demand gives the head normal form of r to the running frame, which goes on at
// point, and reports whether it could do so at once.
func (m *machine) demand(point bytecode.Point, r graph.Ref) bool {
	node, newest := m.read(r)
	if node == graph.None {
		m.freeze(point, r)
		m.catchUp(newest)
		return false
	}
	if kind := m.heap.Kind(node); !kind.IsHead() && kind != graph.Failure {
		m.pushContinuation(point, r)
		m.descend(node) // S.5
		return false
	}
	if m.newer(newest, m.owner) {
		m.goOnInCopy(point, r, newest)
	}
	return m.deliver(point, node)
}

// deliver lets the running frame go on at point with a head normal form, or fail with a failure.
func (m *machine) deliver(point bytecode.Point, node graph.Ref) bool {
	m.pc = point.Address()
	m.setSlot(point.Slot()/bytecode.SlotSize, node)
	if m.heap.Kind(node) == graph.Failure && !m.isTry(m.pc) && !m.isAttempt(m.pc) {
		m.failLike(node) // S.3
		return false
	}
	return true
}

// The slots of a continuation: a frame that evaluates a list of frozen redexes, each of which waits
// for the one before it. The list only saves walking down from the last one again.
const (
	listSlot = iota
	awaitedSlot
	ownerSlot
	resultSlot
)

// pushContinuation makes the running frame wait at point for a node.
func (s *registers) pushContinuation(point bytecode.Point, awaited graph.Ref) {
	s.fp += point.Frame()/graph.WordSize + 1
	frame := (*[1 + resultSlot]graph.Ref)(s.slotPointer(-1))
	frame[0], frame[1+listSlot], frame[1+awaitedSlot] = graph.Ref(point), graph.None, awaited
	frame[1+ownerSlot] = graph.Ref(s.owner) + updateMark // which the collector takes for a number
	s.pc = s.program.Runtime.Continue
}

// popContinuation goes back to the frame below, and returns what that waits for.
func (s *registers) popContinuation() (bytecode.Point, graph.Ref) {
	awaited := s.slot(awaitedSlot)
	s.owner = graph.Owner(s.slot(ownerSlot) - updateMark)
	lower, point, _, _ := s.below(s.fp)
	s.fp, s.pc = lower, point.Address()
	return point, awaited
}

// proceed does the Continue instruction.
func (m *machine) proceed() {
	switch {
	case m.slot(listSlot) != graph.None && m.d.task.outside != graph.None && m.fp == m.d.bottom && m.servesStandIn():
		m.dropPending()
	case m.slot(listSlot) != graph.None:
		// One that has ended as a variable, since bound lazily, is done: its value may not be needed.
		if redex := m.popPending(); redex == proxyMark {
			m.d.task.outside = m.rest(m.d.task.outside)
		} else if !m.resumesAtOnce(redex) && m.heap.Kind(m.heap.Follow(redex)) != graph.Thunk {
			m.descend(redex)
		}
	case m.fp != m.d.bottom:
		m.demand(m.popContinuation())
	case m.d.task != nil:
		m.normalize() // D.4
	default:
		m.dispatch()
	}
}

// resumesAtOnce is the common case of descend: a frozen redex whose awaited node has just been computed.
func (m *machine) resumesAtOnce(redex graph.Ref) bool {
	h := m.heap
	if !h.Is(redex, graph.Label(graph.Resumption, 0)) || m.d.task.outside != graph.None {
		return false
	}
	node, newest := m.read(h.Field(redex, awaitedField))
	if node == graph.None || !h.Kind(node).IsHead() {
		return false
	}
	m.resume(redex, node, newest)
	return true
}

// descend starts, on top of a continuation, the redex that r needs first.
func (m *machine) descend(r graph.Ref) {
	h := m.heap
	node, newest := m.read(r)
	for depth := 0; node != graph.None; depth++ {
		switch h.Kind(node) {
		case graph.Thunk:
			m.enter(node)
			return
		case graph.Resumption:
			if h.Is(node, graph.Proxy) {
				if r = m.openProxy(node); r == graph.None {
					return
				}
				node, newest = m.read(r)
				continue
			}
			if m.d.task.outside != graph.None && m.stopsAtAdopted(node) {
				return
			}
			if depth <= h.Nodes() {
				break
			}
			fallthrough
		case graph.Blackhole:
			m.failSelfDependent(node)
			return
		default:
			return // another task has done the work
		}
		r = node
		node, newest = m.read(h.Field(r, awaitedField))
		if kind := h.Kind(node); node != graph.None && (kind.IsHead() || kind == graph.Failure) {
			m.resume(r, node, newest)
			return
		}
		if node != graph.None {
			m.setSlot(listSlot, m.pushPending(r, m.slot(listSlot)))
			m.fuel--
		}
	}
	m.postpone(r, newest)
}

// postpone leaves the capsule to catch up with an outer decision, and then comes back to r.
func (m *machine) postpone(r graph.Ref, decision graph.Owner) {
	m.setSlot(listSlot, m.push(r, m.slot(listSlot)))
	m.freeze(m.here(), graph.Unit)
	m.catchUp(decision)
}

// pushUpdate starts the evaluation of a redex on top of a continuation.
func (s *registers) pushUpdate(redex graph.Ref, owner graph.Owner) {
	const frame = bytecode.ContinueSlots * bytecode.SlotSize
	s.fp += bytecode.ContinueSlots + updateWords
	words := (*[updateWords]graph.Ref)(s.slotPointer(-updateWords))
	words[0] = graph.Ref(bytecode.PointAt(s.program.Runtime.Continue, frame, resultSlot*bytecode.SlotSize))
	words[1], words[2] = redex, graph.Ref(s.owner)+updateMark
	s.heap.SetHeader(redex, graph.Header(graph.Blackhole)|graph.Header(owner))
	s.heap.Remember(redex)
	s.owner = owner
}

func (s *registers) enter(thunk graph.Ref) {
	header, args := s.heap.Header(thunk), s.heap.Fields(thunk)
	s.pushUpdate(thunk, header.Owner())
	copy(s.stack[s.fp:], args)
	s.pc = int(s.entry(header).Address)
	s.fuel--
}
