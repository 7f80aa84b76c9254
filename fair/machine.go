package fair

import (
	"math"
	"unicode"

	"pulltab/fair/bytecode"
	"pulltab/graph"
	"pulltab/graph/pages"
)

const (
	maxChar = unicode.MaxRune
	never   = math.MaxInt64 / 2

	pollSteps  = 1 << 16  // between two looks at the context
	firstStack = 1 << 10  // words
	largeHeap  = 32 << 20 // bytes; to collect more may take long
)

// A machine evaluates one goal in one heap. Figure 1 needs only its first two parts. A method
// of a part can touch nothing else.
type machine struct {
	registers // of S
	searches  // the Ds, of the goal and of its capsules
	turns     turns
	attempts  attempts
	nursery   nursery

	options    Options
	primitives []primitive
	numbers    bigNumbers
	stats      Stats

	generation // machine code
	pools      // memory outside the heap
	world      // effects
	crew       // the workers of par
	audience   // watchers
	control    // the dealings with Search
	scratch
}

// scratch is space that one operation needs and the next can use again.
type scratch struct {
	frameFields []graph.Ref
	frozen      []graph.Ref
	route       []*decision
	unveiled    []*graph.Memo
	copying     graph.Copier // the copy into this heap that is under way
	copyingFrom *machine
}

func newMachine(program *Code, options Options) *machine {
	m := &machine{registers: newRegisters(program, options.Memory), options: options}
	m.globals = m.heap.New(graph.Label(graph.Cell, 0), graph.Nil)
	m.attempts.patience = firstPatience
	m.linkPrimitives()
	m.resizeStack(firstStack)
	m.turns = newTurns(options)
	m.d = m.newDispatcher(0, goalSearch)
	m.active = []*dispatcher{m.d}
	m.pc = program.Runtime.Continue
	m.startGenerating()
	return m
}

// run evaluates until something has called stop.
func (m *machine) run() {
	for m.stopped = false; !m.stopped; {
		if m.fuel < 0 || m.heap.Top > m.heap.Limit || m.fp > m.stackLimit {
			if m.safePoint(); m.stopped {
				return
			}
		}
		switch op := m.program.Op(m.pc); {
		case op == bytecode.Continue && (m.generated == nil || m.slot(listSlot) == graph.None):
			m.proceed()
		case m.singleStep:
			m.options.Watcher.step()
		case op == bytecode.Primitive || m.advance():
			m.slowStep()
		}
	}
}

// safePoint does what needs every root to be known: the frame is complete, and no
// Go variable holds a Ref.
func (m *machine) safePoint() {
	if m.fp > m.stackLimit {
		m.resizeStack(2 * m.fp)
	}
	if m.heap.Top > m.heap.Limit || m.memory.due(m.options.Memory) {
		if m.mayCollectYoung() {
			m.collectYoung()
		} else if !m.interruptibly(m.heap.Used() > largeHeap, m.collect) {
			return
		}
		if m.options.CollectAlways {
			m.heap.CollectSoon()
		}
	}
	if m.fuel >= 0 {
		return
	}
	if m.now() > m.attempts.nextReview {
		m.reviewAttempts()
	}
	if m.now() > m.turns.end {
		m.nextTurn()
	}
	if m.now() > m.nextPoll {
		m.poll()
	}
	m.refuel()
}

func (m *machine) poll() {
	m.startGenerating()
	if w := m.worker; w != nil {
		if m.nextPoll = m.now() + workerPoll; w.halt.Load() || m.now() > w.sliceEnd {
			m.stop(nil, nil)
		}
		return
	}
	m.nextPoll = m.now() + pollSteps
	if m.options.Progress != nil {
		m.options.Progress()
	}
	m.breath.Take()
	if err := m.ctx.Err(); err != nil {
		m.stop(nil, err)
	}
}

// bustle accounts for work that makes no step, as it only repeats one that was paid for, but takes time.
func (m *machine) bustle(steps int64) {
	if m.nextPoll -= steps; m.nextPoll < m.fuelEnd {
		m.refuel()
	}
}

// refuel lets S run until a turn ends or it is time to poll.
func (m *machine) refuel() {
	now := m.now()
	m.fuelEnd = min(m.turns.end, m.nextPoll)
	m.fuel = m.fuelEnd - now
}

func (m *machine) resizeStack(words int) {
	slack := 4*m.program.MaxFrame/graph.WordSize + runWords + 64
	if quota := m.options.Memory; quota > 0 {
		if words = min(words, int(quota*2/3/graph.WordSize)); words < m.fp+m.fp/16 {
			panic(graph.Exhausted{})
		}
	}
	stack := pages.Make[graph.Ref](words + slack)
	copy(stack, m.stack)
	m.memory.charge((len(stack) - len(m.stack)) * graph.WordSize)
	m.stack, m.stackLimit = stack, words
}
