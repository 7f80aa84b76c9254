package fair

import (
	"slices"

	"pulltab/graph"
)

// A decision takes one alternative of a choice, or binds a variable. Decisions form a
// tree with a task at each leaf, and a task's fingerprint is the path to its leaf.
// A task makes its bindings in its leaf, since no other task is below that.
type decision struct {
	parent   *decision
	memos    []graph.Memo // the bindings made here, and the copies that it owns
	twin     *decision    // while the tree is being walked
	depth    int32
	children int   // decisions and unstarted tasks directly below that are still alive
	pins     int32 // capsules that see the graph as it is here, so that no later decision may join this one
	noted    bool  // by the nursery
	observed bool  // one of them has gone on with a redex that looks at decisions, such as isVar
}

// How many memos a decision has room for at first, and how much unused room it may keep.
const firstMemos, roomyMemos = 2, 64

// A fingerprint is the running task's path in the tree of decisions. The memos along it are
// written into their nodes as overlays, so looking one up costs nothing; changing to another
// task costs as much as the two paths differ.
//
// What all tasks have in common is made permanent and dropped, so the path starts at the
// last decision that they share. A task that is alone overwrites everything in place.
type fingerprint struct {
	level int
	path  []*decision
	floor int // the depth of path[0]

	old bool // the search was there at the last collection, and there is a nursery

	// Beyond its length and up to this one, path holds spares: blank decisions, each below the one before.
	// Generated code cannot store a pointer, but it can make the path longer.
	ready int
}

// leaf returns the running task's own decision.
func (f *fingerprint) leaf() graph.Owner { return graph.OwnerAt(f.level, f.floor+len(f.path)-1) }

func (f *fingerprint) last() *decision { return f.path[len(f.path)-1] }

func (f *fingerprint) holds(d *decision) bool {
	i := int(d.depth) - f.floor
	return i < len(f.path) && f.path[i] == d
}

// newer reports whether a decision matters to what another of the same search owns.
func (all *searches) newer(decision, owner graph.Owner) bool {
	return decision > owner && decision.Depth() > all.searchAt(decision.Level()).floor
}

// remember makes node stand for target in every task below a decision on the running task's path.
func (m *machine) remember(node, target graph.Ref, owner graph.Owner) {
	m.overlay(node, target, graph.Header(graph.Overlay)|graph.Header(owner))
}

// decisionOf returns a decision on the running task's path.
func (all *searches) decisionOf(owner graph.Owner) *decision {
	f := all.searchAt(owner.Level())
	return f.path[max(owner.Depth()-f.floor, 0)]
}

func (m *machine) overlay(node, target graph.Ref, header graph.Header) {
	m.heap.Cover(node, header, target, m.newMemo(m.decisionOf(header.Owner())))
}

// assign makes a variable stand for value in the running task of its search.
func (m *machine) assign(variable, value graph.Ref) {
	m.assignIn(m.searchAt(m.heap.Owner(variable).Level()), variable, value)
}

func (m *machine) assignIn(d *dispatcher, variable, value graph.Ref) {
	if leaf := d.leaf(); leaf > m.heap.Owner(variable) && len(d.path) > 1 {
		m.heap.Cover(variable, graph.Header(graph.Overlay)|graph.Header(leaf), value, m.newMemo(d.last()))
		return
	}
	m.heap.SetHeader(variable, graph.Label(graph.Indirection, 0))
	m.heap.SetField(variable, 0, value)
}

// putIn writes a decision's overlays into the graph, and returns how much work that was.
func (s *registers) putIn(d *decision) int64 {
	for i := range d.memos {
		s.heap.Swap(&d.memos[i])
	}
	return 1 + int64(len(d.memos))
}

// takeOut undoes putIn. It goes backwards, as a node may have several overlays.
func (s *registers) takeOut(d *decision) int64 {
	s.heap.SwapBack(d.memos)
	return 1 + int64(len(d.memos))
}

// moveTo makes target the end of the path, and returns how much work that was.
func (m *machine) moveTo(f *fingerprint, target *decision) (work int64) {
	m.dropSpares(f)
	route := m.route[:0]
	for ; !f.holds(target); target = target.parent {
		route = append(route, target)
	}
	for f.last() != target {
		m.nursery.noteDecision(f, f.last())
		work += m.takeOut(f.last())
		f.path = f.path[:len(f.path)-1]
	}
	for _, d := range slices.Backward(route) {
		work += m.putIn(d)
		f.path = append(f.path, d)
	}
	m.route, f.ready = route, len(f.path)
	return work
}

// decide gives an unstarted task, which is below the end of the path, a leaf of its own.
func (m *machine) decide(f *fingerprint) {
	parent := f.last()
	if parent.children == 1 && parent.pins == 0 { // the other alternatives are gone, so it needs no new one
		parent.children = 0
		return
	}
	m.extendPath(f)
}

// newLeaf moves a search's running task to a decision below its own.
func (m *machine) newLeaf(d *dispatcher) {
	d.last().children++
	m.extendPath(&d.fingerprint)
	d.task.decision = d.last()
}

// unpin must come before a search's running task binds anything.
func (m *machine) unpin(d *dispatcher) {
	if d.last().pins > 0 {
		m.newLeaf(d)
	}
}

func (p *pools) extendPath(f *fingerprint) {
	if len(f.path) == f.ready {
		p.addSpare(f)
	}
	f.path = f.path[:len(f.path)+1]
}

func (p *pools) addSpare(f *fingerprint) {
	parent := f.path[:f.ready][f.ready-1]
	if parent.depth == graph.MaxDepth {
		panic(&LimitError{Message: "the search is too deep"})
	}
	f.path, f.ready = append(f.path[:f.ready], p.newDecision(parent))[:len(f.path)], f.ready+1
}

func (p *pools) dropSpares(f *fingerprint) {
	for ; f.ready > len(f.path); f.ready-- {
		p.recycleDecision(f.path[:f.ready][f.ready-1])
	}
}

// retract removes the running task's leaf, and each decision that no other task is below.
func (m *machine) retract(f *fingerprint) {
	for dead := f.last(); len(f.path) > 1 && dead.children == 0; dead = f.last() {
		m.heap.SwapBack(dead.memos)
		dead.memos = dead.memos[:0]
		if dead.parent.children--; dead.pins > 0 { // a capsule still refers to it
			m.dropSpares(f)
			f.ready--
		} else {
			dead.observed = false
		}
		f.path = f.path[:len(f.path)-1]
	}
}

// commit makes the decisions permanent that all tasks are below.
func (m *machine) commit(f *fingerprint) {
	for len(f.path) > 1 && f.path[0].children == 1 && f.path[0].pins == 0 {
		m.recycleDecision(f.path[0])
		f.path[0] = nil
		f.path, f.floor, f.ready = f.path[1:], f.floor+1, f.ready-1
		d := f.path[0]
		overlay := graph.Label(graph.Overlay, 0).OwnedBy(graph.OwnerAt(f.level, f.floor))
		for _, memo := range d.memos {
			if m.heap.Header(memo.Node) == overlay {
				m.heap.SetHeader(memo.Node, graph.Label(graph.Indirection, 0))
			}
		}
		d.parent, d.memos = nil, d.memos[:0]
	}
}

// shortChain is how many indirections and overlays may follow one another before they are shortened.
const shortChain = 8

// shorten halves the chain of indirections and overlays that starts at r until it is short. A recursion that
// splits at each level makes one link for each. Every shortcut belongs to the newest decision that it passes,
// so the tasks that come back to that decision find the chain short too.
func (m *machine) shorten(r graph.Ref) {
	h := m.heap
	for skipped := shortChain; skipped >= shortChain/2; {
		skipped = 0
		for at := r; h.Kind(at) == graph.Indirection || h.Kind(at) == graph.Overlay; at = h.Field(at, 0) {
			switch next := h.Field(at, 0); {
			case h.Kind(next) == graph.Indirection:
				h.SetField(at, 0, h.Field(next, 0))
			case h.Kind(next) != graph.Overlay || h.Kind(at) != graph.Overlay || h.Owner(next).Level() != h.Owner(at).Level():
				continue
			case !m.newer(h.Owner(next), h.Owner(at)):
				h.SetField(at, 0, h.Field(next, 0))
			default:
				h.SetHeader(at, graph.Shortcut.OwnedBy(h.Owner(at)))
				m.overlay(at, h.Field(next, 0), graph.Shortcut.OwnedBy(h.Owner(next)))
			}
			skipped++
		}
		m.fuel -= int64(skipped)
	}
}
