package fair

import (
	"fmt"
	"unsafe"

	"pulltab/fair/bytecode"
	"pulltab/fair/native"
	"pulltab/graph"
)

// Native says when functions are translated to machine code.
type Native uint8

// The times.
const (
	WhenHot Native = iota
	Never
	AtOnce // all of them: for tests
)

// generation is a machine's machine code.
type generation struct {
	generated       *native.Engine // nil until the goal has run for a while
	triedGenerating bool
}

// nativeAfter is the step from which a machine looks for hot functions. A shorter goal pays nothing for that.
const nativeAfter = 1 << 15

// startGenerating makes the machine's engine, if it is time for that. It tries only once.
func (m *machine) startGenerating() {
	when := m.options.Native
	if m.triedGenerating || when == Never || m.options.BreakOwnership || when == WhenHot && m.now() < nativeAfter {
		return
	}
	if m.generated, m.triedGenerating = native.New(m.program, newLayout()), true; m.generated == nil {
		return
	}
	m.generated.Shared = native.AddressOf(m.shared)
	if when == AtOnce {
		m.generated.TranslateAll()
	}
}

// NativeListing returns what prints as the machine code of all of a program's functions.
func NativeListing(code *Code) fmt.Stringer {
	return native.Listing{Program: code, Layout: newLayout()}
}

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

func (g *generation) releaseGenerated() {
	if g.generated != nil {
		g.generated.Release()
		g.generated = nil
	}
}

// mostRounds bounds the time that generated code spends without making a step.
const mostRounds = 1 << 10

// advance runs S, as generated code where there is any, and reports whether the next instruction is for slowStep.
// Once there is an engine, step stops at each call and return, so that it can take over.
func (m *machine) advance() (slow bool) {
	e := m.generated
	if e == nil {
		return m.step(m.heap.Limit)
	}
	entry := e.Entry(m.pc)
	if entry == 0 {
		return m.step(oneStretch)
	}
	s, h, d := e.State, m.heap, m.d
	t, stack, floor := d.task, native.AddressOf(m.stack), graph.OwnerAt(d.level, d.floor)
	s.Frame, s.StackEnd, s.Bottom = stack+uintptr(m.fp)*graph.WordSize, stack+uintptr(m.stackLimit)*graph.WordSize, stack+uintptr(d.bottom)*graph.WordSize
	s.Heap, s.Top, s.HeapEnd = uintptr(h.Base()), h.Top, h.Limit
	s.Old, s.Changed = h.Old, uintptr(h.Changed())*graph.WordSize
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
	depth := t.depth

	pc, why := e.Run(entry)
	m.pc, m.fp, h.Top, m.fuel, m.owner = pc, int((s.Frame-stack)/graph.WordSize), s.Top, s.Fuel, s.Owner
	if s.Splits|s.Failures != 0 {
		m.followDive(s, depth)
	}
	if s.Attempted != 0 {
		m.attempts.made = true
	}
	if s.Rounds == 0 && why == native.Slow { // Go does the next
		s.Rounds = mostRounds
		m.bustle(mostRounds)
	}
	return why == native.Slow || m.finishExit(s, why)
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
