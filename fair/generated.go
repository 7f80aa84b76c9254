package fair

import (
	"fmt"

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
	s, depth := e.State, m.d.task.depth
	m.handOver(s)
	pc, why := e.Run(entry)
	m.pc, m.fp = pc, int((s.Frame-native.AddressOf(m.stack))/graph.WordSize)
	m.heap.Top, m.fuel, m.owner = s.Top, s.Fuel, s.Owner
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
