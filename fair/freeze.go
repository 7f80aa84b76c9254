package fair

import (
	"slices"

	"pulltab/fair/bytecode"
	"pulltab/fair/native"
	"pulltab/graph"
)

// The fields of a Resumption. Its frame is a Record of the Point, with updateMark
// added, and the live slots other than the awaited one. Its callers' may follow. Tasks share it.
const (
	frameField = iota
	awaitedField
)

// freeze moves the running search's frames to the heap. The top one waits at point
// for a node. Each frame becomes a redex that any task can go on with, and the
// search's bottom continuation lists them all.
func (m *machine) freeze(point bytecode.Point, awaited graph.Ref) {
	m.frozen = m.frozen[:0]
	for m.fp != m.d.bottom {
		if point.Address() != m.program.Runtime.Continue {
			if m.isAttempt(point.Address()) && awaited != graph.Unit {
				m.dropFrozen()
				point, awaited = m.skipAttempt(point, awaited), graph.Unit
			}
			point, awaited = m.freezeRedex(point, awaited)
			continue
		}
		for list := m.slot(listSlot); list != graph.None; list = m.rest(list) {
			m.frozen = append(m.frozen, m.first(list))
		}
		point, awaited = m.popContinuation()
	}
	m.pc = m.program.Runtime.Continue
	m.continueWith(m.frozen)
}

// freezeDownTo ends a turn: it freezes the running search, and leaves capsule after capsule until d is the running one.
func (m *machine) freezeDownTo(d *dispatcher) {
	m.freezesRuns = !m.program.Explain
	for m.freeze(m.here(), graph.Unit); m.d != d; m.freeze(m.here(), graph.Unit) {
		m.leaveCapsule()
		m.detour(splitSteps, false)
	}
	m.freezesRuns = false
}

// freezeRedex freezes the running redex in place, and adds a node for each of its frames
// to m.frozen. It returns the point below, which waits for that redex.
func (m *machine) freezeRedex(point bytecode.Point, awaited graph.Ref) (bytecode.Point, graph.Ref) {
	h := m.heap
	header := graph.Label(graph.Resumption, 0).OwnedBy(m.owner)
	if m.options.BreakOwnership {
		header = header.OwnedBy(m.searchAt(m.owner.Level()).leaf())
	}
	for {
		frame := graph.None
		if len(m.frozen) == 0 || !m.passesOn(point) || h.Kind(h.Follow(awaited)) == graph.Blackhole { // no cycle of indirections
			frame = m.freezeFrames(point)
		}
		lower, below, redex, owner := m.below(m.fp)
		m.fp, point = lower, below
		switch {
		case frame == graph.None && redex == graph.None:
		case frame == graph.None:
			h.SetHeader(redex, graph.Label(graph.Indirection, 0))
			h.SetField(redex, 0, awaited)
			m.owner = owner
			return point, awaited
		case redex == graph.None:
			awaited = h.NewPair(header, frame, awaited)
			m.frozen = append(m.frozen, awaited)
		default:
			h.SetHeader(redex, header)
			h.SetField(redex, frameField, frame)
			h.SetField(redex, awaitedField, awaited)
			m.frozen = append(m.frozen, redex)
		}
		if redex != graph.None {
			m.owner = owner
			return point, redex
		}
	}
}

// passesOn reports whether a frame will only return what it waits for at point. It need
// not be frozen then, nor copied for each task: it is an indirection already.
func (s *registers) passesOn(point bytecode.Point) bool {
	p := s.program
	return p.Op(point.Address()) == bytecode.Return && p.Operand(point.Address(), 1) == point.Slot() && !p.Explain
}

// runWords is how much of the stack is frozen in one node at the end of a turn. The next turn is likely to
// return through many frames, whereas after a choice it may get no further than the next choice.
const runWords = 128

// freezeFrames makes a Record of the running frame and, at the end of a turn, of its
// nearest callers. The last of them becomes the running one.
func (s *registers) freezeFrames(point bytecode.Point) graph.Ref {
	h := s.heap
	record := h.Top
	s.freezeFrame(point, 1)
	for top := s.fp; s.freezesRuns && s.program.Op(point.Address()) != bytecode.Primitive; { // see restartInside
		lower, caller, redex, _ := s.below(s.fp)
		if redex != graph.None || top-lower > runWords {
			break
		}
		s.fp, point = lower, caller
		s.freezeFrame(point, 0)
	}
	h.SetHeader(record, graph.Label(graph.Record, int((h.Top-record)/graph.WordSize)-1)|graph.Header(s.owner))
	return record
}

// freezeFrame writes the running frame at the top of the heap, after a gap of so many words.
func (s *registers) freezeFrame(point bytecode.Point, gap int) {
	live, awaited := s.liveness.Before(point.Address()), int32(point.Slot()/bytecode.SlotSize)
	start := s.heap.Allocate(gap + 1 + len(live))
	mem, frame, top := s.heap.Base(), s.slotPointer(0), start+graph.Ref(gap)*graph.WordSize
	*word(mem, top, 0) = graph.Ref(point) + updateMark
	for _, slot := range live {
		if slot != awaited {
			top += graph.WordSize
			*word(mem, top, 0) = *at(frame, int(slot))
		}
	}
	s.heap.Top = top + graph.WordSize
}

// thawFrames puts the frames of a Record back on the stack, from the running frame's place on. It starts with the one at a field.
func (s *registers) thawFrames(record graph.Ref, first int) {
	h := s.heap
	point := bytecode.Point(h.Field(record, first) - updateMark)
	live, awaited := s.liveness.Before(point.Address()), int32(point.Slot()/bytecode.SlotSize)
	if fields := h.Header(record).Symbol(); fields-first > len(live) {
		callers := first + 1 + len(live)
		if slices.Contains(live, awaited) {
			callers--
		}
		if callers < fields {
			s.thawFrames(record, callers)
			caller := bytecode.Point(h.Field(record, callers) - updateMark)
			s.fp += caller.Frame()/graph.WordSize + 1
			s.setSlot(-1, graph.Ref(caller))
		}
	}
	for _, slot := range live {
		if slot != awaited {
			first++
			s.setSlot(int(slot), h.Field(record, first))
		}
	}
}

// continueWith puts redexes in front of the list of the continuation on top of the stack.
func (s *registers) continueWith(redexes []graph.Ref) {
	list := s.slot(listSlot)
	for i := len(redexes) - 1; i >= 0; i-- {
		list = s.pushPending(redexes[i], list)
	}
	s.setSlot(listSlot, list)
}

// pushPending puts a redex in front of a continuation's list. In a capsule, a run of outer redexes is one
// item, a list of the outer search's: else each copy of the capsule would cost as much as that is deep.
func (s *registers) pushPending(redex, list graph.Ref) graph.Ref {
	h := s.heap
	if s.level == 0 || h.Kind(redex) != graph.Resumption || h.Owner(redex) >= s.level {
		return s.push(redex, list)
	}
	owner, run := h.Owner(redex), graph.None
	if list != graph.None && h.Kind(s.first(list)) == graph.Record && h.Owner(s.first(list)).Level() == owner.Level() {
		run, list = s.first(list), s.rest(list)
	}
	return s.push(h.NewRecord(owner, redex, run), list)
}

// popPending takes the first redex from the list of the continuation on top of the stack.
func (s *registers) popPending() graph.Ref {
	list := s.slot(listSlot)
	item, rest := s.first(list), s.rest(list)
	if s.level != 0 && s.heap.Kind(item) == graph.Record {
		if s.rest(item) != graph.None {
			rest = s.push(s.rest(item), rest)
		}
		item = s.first(item)
	}
	s.setSlot(listSlot, rest)
	return item
}

// pointOf returns where a Resumption goes on.
func (s *registers) pointOf(redex graph.Ref) bytecode.Point {
	return bytecode.Point(s.heap.Field(s.heap.Field(redex, frameField), 0) - updateMark)
}

// resume goes on with a frozen redex whose awaited node has turned out to be head,
// by way of decisions up to newest.
func (m *machine) resume(redex, head graph.Ref, newest graph.Owner) {
	header := m.heap.Header(redex)
	// Once a task has a copy of its own, the original must not come to a different
	// result that this task could see as well.
	if header&graph.Forked != 0 && (newest <= header.Owner() || m.heap.Kind(head) == graph.Variable) {
		search := m.searchAt(header.Owner().Level())
		m.unpin(search)
		if newest = search.leaf(); !m.sees(newest) {
			m.postpone(redex, newest)
			return
		}
	}
	m.deliver(m.thaw(redex, newest), head)
}

const copySteps = native.CopySteps

// thaw puts a frozen redex's frame on the stack, on top of a continuation. If the redex is about to read a
// decision that is newer than its owner, this is the pull-tab (S.4): it goes on in a
// copy, which is remembered under that decision. Otherwise it is rewritten in place.
func (m *machine) thaw(redex graph.Ref, reads graph.Owner) bytecode.Point {
	h := m.heap
	frame, point, owner := h.Field(redex, frameField), m.pointOf(redex), h.Owner(redex)
	if m.newer(reads, owner) {
		original := redex
		m.fuel -= copySteps
		redex, owner = h.Allocate(graph.RedexWords), reads
		h.SetHeader(original, h.Header(original)|graph.Forked)
		m.remember(original, redex, reads)
		m.observe(sighting{moment: copying, node: original})
	}
	m.pushUpdate(redex, owner)
	m.thawFrames(frame, 0)
	m.pc = point.Address()
	return point
}

// goOnInCopy freezes the progress of the running redex in place, for all tasks, and goes
// on in a copy that a newer decision owns. Only its top frame is copied now: each
// of the others follows when it gets its result.
func (m *machine) goOnInCopy(point bytecode.Point, awaited graph.Ref, decision graph.Owner) {
	m.frozen = m.frozen[:0]
	if below, redex := m.freezeRedex(point, awaited); below.Address() != m.program.Runtime.Continue {
		m.pushContinuation(below, redex)
	}
	m.continueWith(m.frozen[1:])
	m.thaw(m.frozen[0], decision)
}

// ownBinding is ownResult for a redex that is about to bind a variable.
func (m *machine) ownBinding() bool {
	search := m.searchAt(m.owner.Level())
	if m.stopsAtProxy(m.here(), graph.Unit, search.level) {
		return false
	}
	m.unpin(search)
	return m.ownLeaf(search.leaf())
}

// ownResult makes the running redex private to the running task, as it must be before it
// does anything that holds for this task alone. It reports false if the instruction must
// return at once, to be executed again.
func (m *machine) ownResult() bool {
	search := m.searchAt(m.owner.Level())
	if _, capsule := m.proxyFor(search.level); capsule != nil && capsule.pin != nil {
		capsule.pin.observed = true
	}
	if m.stopsAtProxy(m.here(), graph.Unit, search.level) {
		return false
	}
	if search.last().observed {
		m.unpin(search)
	}
	return m.ownLeaf(search.leaf())
}

func (m *machine) ownLeaf(leaf graph.Owner) bool {
	switch {
	case !m.newer(leaf, m.owner):
	case m.sees(leaf):
		m.goOnInCopy(m.here(), graph.Unit, leaf)
	default:
		m.freeze(m.here(), graph.Unit)
		m.catchUp(leaf)
		return false
	}
	return true
}
