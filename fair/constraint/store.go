// Package constraint keeps what is known of numbers that have no value yet: finite domains with their propagators, and
// linear constraints on reals. It knows nothing of graphs. It is not a supported interface.
//
// A Store is a value: adding to it gives another, and the old one stays valid. So each task of a search has its own, and a split copies
// only a pointer. All the stores that come from one share a single solver, which holds one of them at a time. Every other store
// has just the changes that lead to it from a neighbour. To use a store, the solver follows those changes and turns them round. That
// costs as much as the two differ, which in a depth-first search is what a trail would cost.
//
// To add to a store, Open it, call the methods of the Edit, and Close that. An integer has a domain, the values that it may still
// take (domain.go). A constraint on integers is a propagator, which runs again whenever one of its domains shrinks, and may shrink
// the others; Close runs them until none does, or a domain is empty (propagate.go). Reals have no domains: their equations
// are solved as they arrive (simplex.go).
package constraint

import (
	"slices"
	"unsafe"
)

// A Var is a variable of a store, and of all that come from it. Integers and reals are numbered apart.
type Var int32

// A Store is a set of constraints. Those that share a solver must not be used at the same time.
type Store struct {
	solver  *solver
	toward  *Store // nil for the one that the solver holds
	changes changes

	pending []int32 // propagators that have yet to run
	crept   int     // in the propagation that those are a part of
	reals   reals
	bytes   int // of the changes on the way from the empty store
}

// A solver holds the integers of one store.
type solver struct {
	domains     []domain
	words       []uint64 // the bit sets of the domains; the first says how many are in use
	watchers    []watchers
	propagators []propagator
	retired     []bool // for each of those: it can prune nothing more
	Edit
}

// changes turn one store into another. Making them leaves what is needed to turn it back.
type changes struct {
	domains []saved[domain]
	words   []saved[uint64]
	retired []int32
	growth  *growth
	undone  bool // so they are to be made from first to last
}

type saved[T domain | uint64] struct {
	index int32
	value T
}

func exchange[T domain | uint64](values []T, all []saved[T], forwards bool) {
	for i := range all {
		if !forwards {
			i = len(all) - 1 - i
		}
		s := &all[i]
		values[s.index], s.value = s.value, values[s.index]
	}
}

// growth is what an edit has added. New variables need no place here: a store mentions none that another has made.
type growth struct {
	propagators []propagator
	watches     []watch
}

func (s *solver) apply(c *changes) {
	exchange(s.domains, c.domains, c.undone)
	exchange(s.words, c.words, c.undone)
	for _, p := range c.retired {
		s.retired[p] = c.undone
	}
	if g := c.growth; g != nil && c.undone {
		s.propagators = append(s.propagators, g.propagators...)
		for _, w := range g.watches {
			s.watchers[w.on].add(w)
		}
	} else if g != nil {
		s.propagators = s.propagators[:len(s.propagators)-len(g.propagators)]
		for _, w := range g.watches {
			s.watchers[w.on].dropLast(w.event)
		}
	}
	c.undone = !c.undone
}

// New returns the empty store.
func New() *Store {
	return &Store{solver: &solver{words: []uint64{usedWords: firstWord, usedVars: 0}}}
}

// The first of a solver's words.
const (
	usedWords = iota
	usedVars
	firstWord
)

// hold makes the solver hold s, and returns how many changes that took.
func (s *Store) hold() (work int64) {
	var way *Store // to s, from the store that is held
	for at := s; at != nil; {
		at.toward, way, at = way, at, at.toward
	}
	for ; way != s; way = way.toward {
		next := way.toward
		s.solver.apply(&next.changes)
		work += int64(1 + len(next.changes.domains) + len(next.changes.words))
		way.changes, next.changes = next.changes, changes{}
	}
	return work
}

// Clone returns an equal store that shares nothing which changes, for another goroutine.
func (s *Store) Clone() *Store {
	if s == nil {
		return nil
	}
	s.hold()
	old := s.solver
	copied := &solver{
		domains: slices.Clone(old.domains), words: slices.Clone(old.words), watchers: slices.Clone(old.watchers),
		propagators: slices.Clone(old.propagators), retired: slices.Clone(old.retired),
	}
	copied.stamps = make([]uint32, len(copied.domains))
	for i := range copied.watchers {
		copied.watchers[i].unshare()
	}
	return &Store{solver: copied, pending: s.pending, crept: s.crept, reals: s.reals, bytes: s.bytes}
}

// Bytes returns about how much memory the store needs, and how much of that is not shared with the stores that it came from.
func (s *Store) Bytes() (all, own int) { return s.bytes, int(unsafe.Sizeof(*s)) + s.changes.bytes() }

func (c *changes) bytes() int {
	bytes := len(c.domains)*int(unsafe.Sizeof(saved[domain]{})) + len(c.words)*int(unsafe.Sizeof(saved[uint64]{}))
	if g := c.growth; g != nil {
		bytes += len(g.watches) * 2 * int(unsafe.Sizeof(watch{}))
	}
	return bytes
}

// Settled reports whether nothing is left to propagate.
func (s *Store) Settled() bool { return len(s.pending) == 0 }

// An Edit reads a store, and may add to it. It holds until any store with the same solver is opened.
type Edit struct {
	*solver
	from  *Store
	reals reals
	Work  int64 // how many elementary operations it has taken

	changes changes
	stamp   uint32
	stamps  []uint32 // for each variable, the last edit that has saved its domain
	agenda
}

// Open begins an edit. If that adds anything, Close must follow.
func (s *Store) Open() *Edit {
	work, e := int64(0), &s.solver.Edit
	if s.toward != nil {
		work = s.hold()
	}
	e.solver, e.from, e.reals, e.Work, e.stamp = s.solver, s, s.reals, work, e.stamp+1
	if e.stamp == 0 {
		clear(e.stamps)
		e.stamp++
	}
	return e
}

// Close propagates for about so much work, and returns the new store. The error is a *Conflict or ErrTooLarge.
func (e *Edit) Close(work int64) (*Store, error) {
	for _, p := range e.from.pending {
		e.schedule(p)
	}
	e.crept += e.from.crept
	e.propagate(e.Work + work)
	crept := e.crept
	pending, err := e.takeAgenda()
	c := changes{
		domains: slices.Clone(e.changes.domains), words: slices.Clone(e.changes.words), retired: slices.Clone(e.changes.retired),
		growth: e.changes.growth,
	}
	e.changes = changes{domains: e.changes.domains[:0], words: e.changes.words[:0], retired: e.changes.retired[:0]}
	if err != nil {
		e.apply(&c)
		return nil, err
	}
	grown := 0
	if c.growth != nil {
		grown = c.bytes()
	}
	s := &Store{solver: e.solver, pending: pending, reals: e.reals, bytes: e.from.bytes + grown}
	if len(pending) > 0 {
		s.crept = crept
	}
	e.from.toward, e.from.changes = s, c
	return s, nil
}

func (e *Edit) setWord(i int32, value uint64) {
	e.changes.words = append(e.changes.words, saved[uint64]{i, e.words[i]})
	e.words[i] = value
}

// change returns a variable's domain, to be changed.
func (e *Edit) change(x Var) *domain {
	if e.stamps[x] != e.stamp {
		e.stamps[x], e.changes.domains = e.stamp, append(e.changes.domains, saved[domain]{int32(x), e.domains[x]})
	}
	return &e.domains[x]
}

func (e *Edit) grow() *growth {
	if e.changes.growth == nil {
		e.changes.growth = new(growth)
	}
	return e.changes.growth
}

// NewInteger returns a variable without bounds.
func (e *Edit) NewInteger() Var {
	x := Var(e.words[usedVars])
	if e.setWord(usedVars, uint64(x)+1); int(x) == len(e.domains) {
		e.domains, e.watchers = append(e.domains, domain{}), append(e.watchers, watchers{})
	}
	for len(e.stamps) <= int(x) {
		e.stamps = append(e.stamps, 0)
	}
	*e.change(x) = domain{low: -unbounded, high: unbounded}
	return x
}
