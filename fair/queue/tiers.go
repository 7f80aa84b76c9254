package queue

import "math/bits"

// A task that a sweep has passed over may be an endless loop, or may need only a few more steps. So these tasks stand in
// tiers, by how long they have been revisited: each tier is for twice as long as the one before. Within a tier the shallowest
// task runs, until it moves up. Every tier with a task has a part of the steps, as an infinite search may keep any filled for ever.
type tier struct {
	ring   index // the ends of a ring of tasks, the shallowest first
	served int64 // the steps that it has had, as a clock on which all tiers with a task should be level
}

// noTier stands for the tasks that a sweep has not passed over.
const noTier = -1

// A visit says what a turn's steps count against.
type visit struct {
	begun       bool
	sweep, tier int
}

func (v visit) revisits(s int) bool { return v.begun && v.sweep == s && v.tier != noTier }

// firstIn returns the shallowest task of a tier, or none.
func (t *tree[T]) firstIn(s, tier int) index {
	ends := t.sweeps[s].tiers[tier].ring
	if first := t.nodes[ends].places[s].next; first != ends {
		return first
	}
	return none
}

// dueTier returns the tier that is furthest behind, or noTier if none has a task.
func (t *tree[T]) dueTier(s int) int {
	tiers, due := t.sweeps[s].tiers, noTier
	for i := range tiers {
		if t.firstIn(s, i) != none && (due == noTier || tiers[i].served < tiers[due].served) {
			due = i
		}
	}
	return due
}

// visit lets the turn go to a sweep's tier that is due, or else to the sweep itself. It returns the tier's task, or none.
func (t *tree[T]) visit(s int, revisit bool) index {
	w, due := &t.sweeps[s], noTier
	if revisit {
		due = t.dueTier(s)
	}
	if kept := w.lease.choice; kept == noTier && w.len == 0 || kept != noTier && t.firstIn(s, kept) == none {
		w.lease.left = 0
	}
	if t.visiting = (visit{true, s, w.lease.renew(due)}); t.visiting.tier == noTier {
		return none
	}
	return t.firstIn(s, t.visiting.tier)
}

// Travel says that so many steps went into getting to the turn's first task.
func (t *tree[T]) Travel(steps int64) {
	if t.visiting.begun {
		t.sweeps[t.visiting.sweep].lease.travel(steps)
	}
}

// serve counts steps against the visit.
func (t *tree[T]) serve(steps int64) {
	v := t.visiting
	if !v.begun {
		return
	}
	w := &t.sweeps[v.sweep]
	if w.lease.left -= steps; v.tier == noTier {
		w.owed += steps
		return
	}
	if w.len > 0 {
		w.owed -= steps
	}
	below, above := int64(0), int64(0)
	for i := range w.tiers {
		if i == v.tier || t.firstIn(v.sweep, i) == none {
			continue
		} else if i < v.tier {
			below++
		} else {
			above++
		}
	}
	switch {
	case v.sweep == patient: // breadth-first search would stay with the first, so the higher tiers get more
		steps *= 1 + above
	case below == 0: // the lowest gets half, so that loops hold up the others little
		steps /= max(above, 1)
	}
	w.tiers[v.tier].served += steps
}

// passOver puts a task into the tier for the time that it has run. It reports whether it was in none.
func (t *tree[T]) passOver(s int, leaf index) bool {
	w, n := &t.sweeps[s], t.nodes[leaf]
	rank, was := bits.Len64(uint64(n.ran[s]/t.limits.Slow/2)), n.places[s]
	if was.ring == passedRing && int(was.tier) == rank {
		return false
	}
	for len(w.tiers) <= rank {
		var nothing T
		ends := t.newLeaf(nothing, 0)
		t.nodes[ends].places[s] = place{prev: ends, next: ends}
		w.tiers = append(w.tiers, tier{ring: ends})
	}
	into := &w.tiers[rank]
	if due := t.dueTier(s); due != noTier && t.firstIn(s, rank) == none { // an empty tier saves nothing up
		into.served = max(into.served, w.tiers[due].served)
	}
	t.unlink(s, leaf)
	t.enring(s, t.lastAtMost(s, into.ring, n.depth), leaf, passedRing)
	t.nodes[leaf].places[s].tier = uint8(rank)
	w.passed++
	return was.ring != passedRing
}

// lastAtMost returns the last task in a tier's ring that is no deeper than this, or else the ring's ends. It looks from both sides.
func (t *tree[T]) lastAtMost(s int, ends index, depth int32) index {
	front, back := ends, t.nodes[ends].places[s].prev
	for ; back != ends && t.nodes[back].depth > depth; t.work += 2 {
		next := t.nodes[front].places[s].next
		if t.nodes[next].depth > depth {
			return front
		}
		front, back = next, t.nodes[back].places[s].prev
	}
	return back
}
