package constraint

import "slices"

// A propagator takes values out of domains that its constraint rules out. It has no state of its own, and
// need not find them all, but it must fail if all its variables are fixed and the constraint does not hold.
type propagator interface {
	// run reports whether the constraint holds whatever happens next.
	run(e *Edit) (entailed bool)
	name() string
}

// A Conflict says that the constraints have no solution.
type Conflict struct {
	Constraint string // the one that has emptied a domain, as a program would write it
}

func (c *Conflict) Error() string { return "`" + c.Constraint + "` leaves a variable no value" }

// An event is a kind of change to a domain. Each includes those before it.
type event uint8

const (
	onDomain event = iota
	onBounds
	onFixed
	excludes // is onFixed, for a watch that is a whole constraint
)

// A watch says what to do when a variable changes: run a propagator, or take its value, plus an offset, from another variable.
type watch struct {
	on     Var
	event  event
	group  bool // as in exclusion
	target int32
	offset int64
}

// An exclusion says that a variable, plus an offset, differs from another.
type exclusion struct {
	other  Var
	group  bool // it is a part of allDifferent
	offset int64
}

type watchers struct {
	propagators [excludes][]int32
	exclusions  []exclusion
}

func (all *watchers) add(w watch) {
	if w.event == excludes {
		all.exclusions = append(all.exclusions, exclusion{Var(w.target), w.group, w.offset})
	} else {
		all.propagators[w.event] = append(all.propagators[w.event], w.target)
	}
}

func (all *watchers) dropLast(on event) {
	if on == excludes {
		all.exclusions = all.exclusions[:len(all.exclusions)-1]
	} else {
		all.propagators[on] = all.propagators[on][:len(all.propagators[on])-1]
	}
}

func (all *watchers) unshare() {
	all.exclusions = slices.Clone(all.exclusions)
	for on, list := range all.propagators {
		all.propagators[on] = slices.Clone(list)
	}
}

// An agenda is what an edit has yet to do. Cheap things come first.
type agenda struct {
	fixed   []Var // whose exclusions are due
	queue   []int32
	costly  []int32
	queued  []bool
	crept   int    // see mostCreeping
	running string // the name of the constraint
	err     error
}

func (e *Edit) watch(w watch) {
	e.grow().watches = append(e.grow().watches, w)
	e.watchers[w.on].add(w)
	e.Work++
}

// post adds a propagator that runs now, and again when one of some variables changes so.
func (e *Edit) post(p propagator, on event, variables ...Var) {
	number := int32(len(e.propagators))
	e.propagators, e.grow().propagators = append(e.propagators, p), append(e.grow().propagators, p)
	if int(number) == len(e.retired) {
		e.retired = append(e.retired, false)
	}
	for _, x := range variables {
		if !e.domains[x].fixed() {
			e.watch(watch{on: x, event: on, target: number})
		}
	}
	e.schedule(number)
}

// Degree returns in how many constraints a variable takes part.
func (e *Edit) Degree(x Var) int {
	all := &e.watchers[x]
	return len(all.exclusions) + len(all.propagators[onDomain]) + len(all.propagators[onBounds]) + len(all.propagators[onFixed])
}

func (e *Edit) schedule(p int32) {
	for len(e.queued) <= int(p) {
		e.queued = append(e.queued, false)
	}
	if e.queued[p] || e.retired[p] {
		return
	}
	e.queued[p] = true
	if _, costly := e.propagators[p].(*matching); costly {
		e.costly = append(e.costly, p)
	} else {
		e.queue = append(e.queue, p)
	}
}

func (e *Edit) notify(x Var, what event) {
	all := &e.watchers[x]
	if e.domains[x].fixed() {
		what, e.fixed = onFixed, append(e.fixed, x)
	}
	for on := range what + 1 {
		for _, p := range all.propagators[on] {
			e.schedule(p)
		}
	}
}

// As names the constraint that is being added, for a Conflict.
func (e *Edit) As(name string) { e.running = name }

func (e *Edit) fail() {
	if e.err == nil {
		e.err = &Conflict{e.running}
	}
}

func (e *Edit) stop(err error) {
	if e.err == nil {
		e.err = err
	}
}

// propagate runs until nothing changes, something fails, or the work has come to so much.
func (e *Edit) propagate(until int64) {
	for next := 0; e.err == nil; {
		if last := len(e.fixed) - 1; last >= 0 {
			x := e.fixed[last]
			e.fixed = e.fixed[:last]
			e.exclude(x)
			continue
		}
		if next == len(e.queue) || next > len(e.queue)/2+len(e.propagators) || e.Work > until {
			e.queue, next = e.queue[:copy(e.queue, e.queue[next:])], 0
			if last := len(e.costly) - 1; len(e.queue) == 0 && last >= 0 {
				e.queue, e.costly = append(e.queue, e.costly[last]), e.costly[:last]
			}
			if len(e.queue) == 0 || e.Work > until {
				return
			}
		}
		number := e.queue[next]
		p := e.propagators[number]
		e.queued[number], e.running, e.Work, next = false, p.name(), e.Work+1, next+1
		if !e.retired[number] && p.run(e) && e.err == nil {
			e.retired[number], e.changes.retired = true, append(e.changes.retired, number)
		}
	}
}

// exclude takes the value of a variable from those that must differ from it.
func (e *Edit) exclude(x Var) {
	value, list := e.domains[x].low, e.watchers[x].exclusions
	e.Work += int64(len(list)) / 2
	for _, each := range list {
		if d := &e.domains[each.other]; e.has(d, value+each.offset) {
			if d.fixed() {
				if e.running = "/=#"; each.group {
					e.running = "allDifferent"
				}
				e.fail()
				return
			}
			e.Remove(each.other, value+each.offset)
		}
	}
}

// takeAgenda empties the agenda, and returns the propagators that were in it.
func (e *Edit) takeAgenda() (pending []int32, err error) {
	for _, list := range [...][]int32{e.queue, e.costly} {
		for _, p := range list {
			if e.queued[p] && e.err == nil {
				pending = append(pending, p)
			}
			e.queued[p] = false
		}
	}
	err = e.err
	e.agenda = agenda{fixed: e.fixed[:0], queue: e.queue[:0], costly: e.costly[:0], queued: e.queued}
	return pending, err
}
