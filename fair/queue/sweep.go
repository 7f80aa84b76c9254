package queue

import "math"

// A sweep goes through the tree breadth first, a level at a time and from left to right. It lists the nodes
// that cross its level. Other disciplines may have got further, so some of those are choices, or deeper.
//
// Tasks that it has passed over stand in tiers (tiers.go). When one splits, it is listed again.
type sweep struct {
	begun  bool
	cursor index
	level  int32
	least  int32 // the next level that has anything
	len    int   // how many nodes are listed
	passed int
	tiers  []tier
	lease  lease // on one of those, or on noTier
	owed   int64 // the steps by which they are behind the listed tasks
}

// The two sweeps differ in how soon they pass over a task.
const (
	patient = iota
	hasty
)

// A place is a node's links in one of a sweep's rings.
type place struct {
	prev, next index
	ring       ring
	tier       uint8
}

type ring uint8

const (
	noRing ring = iota
	listedRing
	passedRing
)

// Width returns about how many tasks the breadth-first disciplines have opened.
func (t *tree[T]) Width() int { return max(t.sweeps[patient].len, t.sweeps[hasty].len) }

// sweep returns a sweep's next task, or else one that it has passed over.
func (t *tree[T]) sweep(s int) (leaf index, revisited bool) {
	if leaf = t.shallowest(s); leaf != none {
		return leaf, false
	}
	return t.visit(s, true), true
}

// shallowest returns none if the sweep has passed over every task.
func (t *tree[T]) shallowest(s int) index {
	w := &t.sweeps[s]
	if !w.begun {
		w.begun = true
		t.list(s, t.root)
	}
	for ; w.len > 0; t.work++ {
		at := w.cursor
		switch n := &t.nodes[at]; {
		case at == listed:
			w.cursor, w.level, w.least = n.places[s].next, w.least, math.MaxInt32
		case n.depth > w.level:
			w.cursor, w.least = n.places[s].next, min(w.least, n.depth)
		case n.left == none:
			return at
		default:
			t.insertAfter(s, at, n.right)
			t.insertAfter(s, at, n.left)
			t.unlink(s, at)
		}
	}
	return none
}

// list puts a node where the sweep comes to it in its next pass.
func (t *tree[T]) list(s int, i index) {
	if w := &t.sweeps[s]; w.begun {
		t.insertAfter(s, t.nodes[w.cursor].places[s].prev, i)
		w.least = min(w.least, t.nodes[i].depth)
	}
}

// insertAfter lists a node, unless it is in a ring already.
func (t *tree[T]) insertAfter(s int, prev, i index) {
	if t.nodes[i].places[s].ring == noRing {
		t.enring(s, prev, i, listedRing)
		t.sweeps[s].len++
	}
}

func (t *tree[T]) enring(s int, prev, i index, r ring) {
	next := t.nodes[prev].places[s].next
	t.nodes[i].places[s] = place{prev: prev, next: next, ring: r}
	t.nodes[prev].places[s].next, t.nodes[next].places[s].prev = i, i
}

// unlink takes a node out of its ring, if it is in one.
func (t *tree[T]) unlink(s int, i index) {
	if p := &t.nodes[i].places[s]; p.ring != noRing {
		t.sweeps[s].leave(i, p)
		t.nodes[p.prev].places[s].next, t.nodes[p.next].places[s].prev = p.next, p.prev
	}
}

func (w *sweep) leave(i index, p *place) {
	if p.ring == passedRing {
		w.passed--
	} else if w.len--; w.cursor == i {
		w.cursor = p.next
	}
	p.ring = noRing
}
