package fair

import "pulltab/fair/queue"

// One rota serves all the searches of a machine. A turn has one discipline, and keeps it in every
// capsule that it enters: were each to share out its own steps, the shares would multiply with nesting.
type turns struct {
	rota       queue.Rota
	limits     queue.Limits
	number     int64
	discipline queue.Discipline
	start, end int64 // of the steps that count against its share

	// A capsule begins depth first for so long. Where the dives of capsules get lost, it shrinks.
	headStart int64

	detours      int64 // the steps that have gone into changing tasks between turns
	deepest      int   // the most choices that Leftmost has had on its path
	wentDeeper   bool  // in its last turn
	breadthSteps int64 // made by the breadth-first disciplines
}

// pace is a search's part in the turns.
type pace struct {
	turn       int64            // the last that its queue has been told of
	discipline queue.Discipline // its own in that turn
	mixed      bool             // it has chosen that by its mix
	mix        queue.Mix
	inner      queue.Discipline // for the capsules that its running task enters
	share      queue.Discipline // the rota's in that turn
	ledAway    bool             // the turn before was of another share
	switching  bool             // it has yet to get to its first task of that turn
	aside      bool             // no dive from the goal would be here now

	entered, chosen int64 // the step up to which its time is accounted for, and that of its running task
	age             int64 // the steps that it has made
	headStartEnd    int64 // the age from which it must keep the turn's discipline, if it does not yet
}

func newTurns(options Options) turns {
	t := turns{rota: queue.Rota{Unit: queue.Unit}, end: -1, number: 1}
	if options.Unit > 0 {
		t.rota.Unit = int64(options.Unit)
	}
	t.limits = queue.LimitsFor(t.rota.Unit)
	if budget := int64(options.Budget); budget > 0 {
		t.rota, t.limits = queue.Rota{Unit: budget, Even: true}, queue.Limits{Slow: budget, Patience: 8 * budget, HeadStart: budget}
	}
	t.headStart = t.limits.HeadStart
	return t
}

// scaled returns what a time comes to when tests have shortened the turns.
func (t *turns) scaled(steps int64) int64 {
	return max(steps*t.limits.HeadStart/queue.LimitsFor(queue.Unit).HeadStart, 1)
}

func (t *turns) limitsFor(p purpose) queue.Limits {
	limits := t.limits
	switch p {
	case goalSearch:
		limits.Patience = 0
	case scoutSearch:
		limits.HeadStart = 0
	case setSearch, rewriteSearch:
		limits.HeadStart = t.headStart
	}
	return limits
}

// nextTurn begins a turn. The running tasks go on, from the goal's inwards, as far as its discipline picks them too.
func (m *machine) nextTurn() {
	const regrowth = 256
	depth := 0
	for _, d := range m.active {
		if m.spend(d); d.task != nil {
			depth += d.task.depth
		}
	}
	t, now := &m.turns, m.now()
	if t.discipline == queue.Leftmost && depth > 0 {
		deeper := depth > t.deepest
		t.rota.Lost, t.wentDeeper, t.deepest = deeper && t.wentDeeper, deeper, max(t.deepest, depth)
	}
	used := max(now-t.start, 0)
	if t.discipline == queue.Shallowest || t.discipline == queue.Hasty {
		t.breadthSteps += used
	}
	t.headStart = min(t.headStart+used/regrowth, t.limits.HeadStart)
	discipline, steps := t.rota.Next(used)
	t.number, t.discipline, t.start, t.end = t.number+1, discipline, now, now+steps
	for i := 0; i < len(m.active); i++ {
		m.resumeTurn(i)
	}
}

// endTurnNow makes the next safe point begin a turn.
func (m *machine) endTurnNow() {
	m.turns.end = m.now() - 1
	m.refuel()
}

// resumeTurn lets the ith search on the stack go on with its running task, if that is the one for this turn.
func (m *machine) resumeTurn(i int) {
	d := m.active[i]
	d.depth = i
	if d.turn == m.turns.number {
		m.reviewDive(d)
		return
	}
	if m.joinTurn(d); d.task == nil || d.tree != nil {
		d.switching = d.tree == nil
		return
	}
	if d.queue.Next() != d.task || m.hasWordFromWorkers(d) {
		m.freezeDownTo(d)
		m.deactivate()
		return
	}
	m.travel(d, d.queue.Work())
	if d.task.scouting {
		m.freezeDownTo(d)
		m.swapScout()
	}
	m.takeTurn(d)
}

// around returns the discipline that a search on the stack is to keep.
func (m *machine) around(d *dispatcher) queue.Discipline {
	if d.depth == 0 {
		return m.turns.discipline
	}
	return m.active[d.depth-1].inner
}

// joinTurn tells a search's queue of the turn, unless it knows.
func (m *machine) joinTurn(d *dispatcher) {
	if d.turn == m.turns.number {
		return
	}
	d.turn, d.switching, d.discipline, d.headStartEnd = m.turns.number, true, m.around(d), never
	d.share, d.ledAway = m.turns.discipline, d.share != m.turns.discipline
	if d.mixed = d.discipline == queue.Mixed; d.mixed {
		d.discipline = d.mix.Next()
	}
	d.inner = d.discipline
	if d.depth > 0 {
		below := m.active[d.depth-1]
		d.aside = below.aside || below.tree == nil && !below.queue.AtLeftmost()
	}
	if !m.keepsDive(d) {
		m.wholeQueue(d)
	}
	switch m.strategyOf(d) {
	case DFS:
		d.queue.StrictTurn(queue.Leftmost)
	case BFS, IDS:
		d.queue.StrictTurn(queue.Shallowest)
	default:
		if steps := d.queue.Turn(d.discipline, d.queued() == 1); steps > 0 {
			d.headStartEnd = m.ageOf(d) + steps/d.clockRate()
		}
	}
	m.reviewDive(d)
}

// keepsDive reports whether a small search goes on with its dive in a new turn, so that it needs no tasks
// yet. Those would make each copy of a capsule cost more.
func (m *machine) keepsDive(d *dispatcher) bool {
	const fewAlternatives = 16
	strategy := m.strategyOf(d)
	return d.queue.Len() == 1 && len(d.alternatives) <= fewAlternatives &&
		(strategy == DFS || strategy.isFair() && d.queue.StaysLeftmost(d.discipline))
}

// takeTurn says what the task that a search's queue has just picked does with its turn.
func (m *machine) takeTurn(d *dispatcher) {
	t, first := d.task, d.switching
	d.inner, d.switching = d.discipline, false
	if d.purpose == scoutSearch && first {
		m.rotateThreads(d)
	}
	if !d.queue.Revisits() {
		return
	}
	t.revisits++
	// A breadth-first turn stays one, to keep up with bfs.
	keeps := d.queued() == 1 || d.inner == queue.Shallowest && m.strategyOf(d).isFair()
	if t.revisits%scoutEvery == 0 && m.sendScout(d) || !keeps {
		d.inner = queue.Mixed
	}
}

// worked is the clock by which a search's tasks are given their time. Were the way to a task
// counted, it would get less for lying far from what another discipline has run.
func (m *machine) worked() int64 { return m.now() - m.turns.detours }

func (m *machine) ageOf(d *dispatcher) int64 { return d.age + m.worked() - d.entered }

// clockRate returns about how many steps the goal makes for each of a search's. A head start is measured in those.
func (d *dispatcher) clockRate() int64 {
	const asideRate = 32
	if d.aside && d.purpose != firstSearch {
		return asideRate
	}
	return 1
}

// pick returns the next task of the running search, which is between two.
func (m *machine) pick(d *dispatcher) *task {
	if m.ageOf(d) > d.headStartEnd {
		m.spend(d)
		d.turn = 0
	}
	m.joinTurn(d)
	return d.queue.Next()
}

// spend tells a search's queue of the steps that have passed.
func (m *machine) spend(d *dispatcher) {
	now := m.worked()
	steps, withoutChoice := now-d.entered, now-d.chosen
	d.entered, d.chosen, d.age = now, now, d.age+steps
	if d.mixed {
		d.mix.Spend(steps)
	}
	if t := d.task; t == nil || t.window.round != nil && !t.window.admits(t.depth) { // an earlier round has seen it end
		withoutChoice = 0
	}
	if d.queue.Spend(steps*d.clockRate(), withoutChoice, d.queued() == 1) && d.task != nil {
		d.outlast()
	}
}

// breadthSplitSteps returns what a split counts as under a breadth-first discipline: its tasks stay in memory for
// long, and each collection comes to them. While the dive looks lost, breadth is the best hope, and pays less.
func (m *machine) breadthSplitSteps() int64 {
	const full, reduced = 400, 80
	if m.turns.rota.Lost && m.options.Strategy.isFair() {
		return reduced
	}
	return full
}

// workPerStep is how many memos or nodes of a queue can be dealt with in the time of a step.
const workPerStep = 4

// travel pays for the work of getting to another task.
func (m *machine) travel(d *dispatcher, work int64) {
	switch steps := work / workPerStep; {
	case steps == 0:
	case d.switching:
		if d.queue.Travel(steps); d.mixed {
			d.mix.Travel(steps)
		}
		m.detour(steps, d.ledAway)
	default:
		m.fuel -= steps
	}
}

// detour pays for changing from one turn's task to the next one's. That leaves the turn as long as it was.
func (m *machine) detour(steps int64, ledAway bool) {
	t := &m.turns
	m.fuel, t.detours = m.fuel-steps, t.detours+steps
	if t.end += steps; t.rota.Travel(steps, ledAway) {
		t.start += steps
	}
	m.refuel()
}

// noteValue is told that a capsule's running task is a value. If a dive has lost the race for one
// of the first few, the next capsules are likely to be of the same kind.
func (m *machine) noteValue(d *dispatcher) {
	const few = 8
	if d.values++; d.values <= few && d.purpose != firstSearch && m.strategyOf(d).isFair() && !d.queue.AtLeftmost() {
		m.turns.headStart /= 4
	}
}

// reviewCrowding estimates, after a collection, the memory of the tasks that breadth has opened.
func (m *machine) reviewCrowding() {
	const (
		allowed      = 256 << 20
		bytesPerStep = 64 // more than a step leaves behind
	)
	limit, tasks, opened := int64(allowed), 1, 0
	if quota := m.options.Memory; quota > 0 {
		limit = min(limit, quota/4)
	}
	for d := range m.allSearches {
		tasks, opened = tasks+d.queued(), opened+d.queue.Width()
	}
	held := float64(2*m.heap.Used()+m.memory.bytes) * float64(opened) / float64(tasks)
	m.turns.rota.Crowding = min(held, float64(bytesPerStep*m.turns.breadthSteps)) / float64(limit)
}
