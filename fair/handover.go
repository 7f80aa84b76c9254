package fair

import (
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native"
	"pulltab/graph"
)

// Generated code gets the machine's registers in a native.State. It reaches the running
// search's path and alternatives, and its task's progress, in place.

func newLayout() *native.Layout {
	var (
		l native.Layout
		s dispatcher
		d decision
		p progress
		a alternative
	)
	l.Search.Path, l.Search.Ready, l.Search.Alternatives = unsafe.Offsetof(s.path), unsafe.Offsetof(s.ready), unsafe.Offsetof(s.alternatives)
	l.Decision.Memos, l.Decision.Depth, l.Decision.Children = unsafe.Offsetof(d.memos), unsafe.Offsetof(d.depth), unsafe.Offsetof(d.children)
	l.Decision.Pins, l.Decision.Observed = unsafe.Offsetof(d.pins), unsafe.Offsetof(d.observed)
	l.Progress.Bytes, l.Progress.Pending, l.Progress.Todo = unsafe.Sizeof(p), unsafe.Offsetof(p.pending), unsafe.Offsetof(p.todo)
	l.Progress.Outside, l.Progress.Dozing, l.Progress.Scout = unsafe.Offsetof(p.outside), unsafe.Offsetof(p.dozing), unsafe.Offsetof(p.scout)
	l.Progress.Depth, l.Progress.Effects, l.Progress.Origin = unsafe.Offsetof(p.depth), unsafe.Offsetof(p.effects), unsafe.Offsetof(p.origin)
	l.Alternative.Bytes, l.Alternative.Variable, l.Alternative.Pattern = unsafe.Sizeof(a), unsafe.Offsetof(a.variable), unsafe.Offsetof(a.pattern)
	l.Alternative.Decision, l.Alternative.Involved = unsafe.Offsetof(a.decision), unsafe.Offsetof(a.involved)
	return &l
}

func (m *machine) handOver(s *native.State) {
	h, d := m.heap, m.d
	t, stack, floor := d.task, native.AddressOf(m.stack), graph.OwnerAt(d.level, d.floor)
	s.Frame, s.StackEnd, s.Bottom = stack+uintptr(m.fp)*graph.WordSize, stack+uintptr(m.stackLimit)*graph.WordSize, stack+uintptr(d.bottom)*graph.WordSize
	s.Heap, s.Top, s.HeapEnd = uintptr(h.Base()), h.Top, h.Limit
	s.Old, s.ChangedWords, s.ChangedCards = h.Old, native.AddressOf(h.Changes.Words)*graph.WordSize, native.AddressOf(h.Changes.Cards)*graph.CardSize
	s.Fuel, s.FuelEnd, s.AttemptsFrom = m.fuel, m.fuelEnd, m.fuelEnd-m.attempts.pausedUntil
	s.Owner, s.Level, s.Floor, s.Leaf = m.owner, m.level, floor, floor+graph.OwnerAt(0, len(d.path)-1)
	s.OuterLevel, s.Seen = m.level-graph.OwnerAt(1, 0), d.owner
	s.Search, s.Progress, s.Path = uintptr(unsafe.Pointer(d)), uintptr(unsafe.Pointer(&t.progress)), native.PathBase(native.AddressOf(d.path), floor)
	s.Effects, s.Conjoined = m.effects, m.hasConjoined
	s.DivesFrom, s.Deepens = never, m.options.Strategy == IDS || t.window != window{}
	if t.store == nil && t.mayDive() {
		s.DivesFrom = max(m.fuelEnd-d.diveEnd, splitSteps)
	}
	if m.hasCells {
		if s.ActsAlone = 0; m.actsAlone() {
			s.ActsAlone = 1
		}
	}
}

// followDive does the rest of the splits and failures that generated code has done, for a task that was so deep.
func (m *machine) followDive(s *native.State, depth int) {
	d, t := m.d, m.d.task
	m.stats.Choices, m.stats.Failures, s.Splits, s.Failures = m.stats.Choices+s.Splits, m.stats.Failures+s.Failures, 0, 0
	t.decision, d.chosen = d.last(), m.worked()-(s.Chosen-m.fuel)
	d.queue.Dive(t.depth - depth)
}

// finishExit does what generated code has stopped in the middle of. It reports whether the next instruction is for slowStep.
func (m *machine) finishExit(s *native.State, why native.Exit) (slow bool) {
	switch why {
	case native.Surprised:
		return m.heap.Top <= m.heap.Limit && m.step(oneStretch)
	case native.Thawing:
		m.thawFrames(s.Frozen, 0)
		m.deliver(bytecode.Point(m.heap.Field(s.Frozen, 0)-updateMark), s.Awaited)
	case native.Splitting:
		m.freeze(m.here(), graph.Unit)
		m.split(s.Variable, m.program.Sites[s.Site].Patterns, &m.program.Sites[s.Origin])
	case native.Binding:
		m.assignIn(m.d, s.Variable, s.Awaited)
	case native.Failing:
		m.unwind(graph.None, m.d.level)
	}
	return false
}
