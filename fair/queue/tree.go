package queue

import "slices"

// An index names a node. The first is no node of the tree, but the ends of the ring that a sweep lists.
type index int32

const (
	none   index = 0
	listed index = 0
)

// A node is a task, or else a choice with tasks on both sides. One with
// more alternatives is a chain of such. A choice with one side left is taken out.
type node[T any] struct {
	task                T
	parent, left, right index
	depth               int32  // how many choices led to it
	visits              uint32 // by Sides to a choice
	places              [2]place
	ran                 [2]int64 // steps since its last choice, as each sweep counts them
}

// A tree keeps its nodes in one slice, so that it is cheap to copy and to use again.
type tree[T any] struct {
	nodes    []node[T]
	free     index // a list, through parent
	root     index
	first    index // a node on the way to the leftmost task
	len      int
	sweeps   [2]sweep
	visiting visit
	work     int64
	limits   Limits
}

// Len returns the number of tasks, with the running one.
func (t *tree[T]) Len() int { return t.len }

// Work returns how many nodes the queue has walked past since it was last asked, in search of a task.
func (t *tree[T]) Work() int64 {
	work := t.work
	t.work = 0
	return work
}

// Each calls visit for each task.
func (t *tree[T]) Each(visit func(*T)) {
	work := t.work
	for at := t.root; at != none; at = t.after(at) {
		at = t.leftmostBelow(at)
		visit(&t.nodes[at].task)
	}
	t.work = work
}

func (t *tree[T]) isLeaf(i index) bool { return t.nodes[i].left == none }

func (t *tree[T]) leftmost() index {
	t.first = t.leftmostBelow(t.first)
	return t.first
}

func (t *tree[T]) leftmostBelow(i index) index {
	for ; !t.isLeaf(i); t.work++ {
		i = t.nodes[i].left
	}
	return i
}

// after returns the subtree to the right of a node, or none.
func (t *tree[T]) after(i index) index {
	for parent := t.nodes[i].parent; parent != none; i, parent = parent, t.nodes[parent].parent {
		if t.nodes[parent].left == i {
			return t.nodes[parent].right
		}
		t.work++
	}
	return none
}

func (t *tree[T]) newLeaf(task T, depth int32) index {
	i := t.free
	if i == none {
		if len(t.nodes) == cap(t.nodes) { // append grows a long slice by only a quarter, and leaves much garbage
			t.nodes = slices.Grow(t.nodes, len(t.nodes))
		}
		t.nodes = append(t.nodes, node[T]{task: task, depth: depth})
		return index(len(t.nodes) - 1)
	}
	t.free, t.nodes[i] = t.nodes[i].parent, node[T]{task: task, depth: depth}
	return i
}

func (t *tree[T]) release(i index) {
	var nothing T
	t.nodes[i].task, t.nodes[i].parent, t.free = nothing, t.free, i
}

// join returns a choice between two subtrees, or the one that is not none.
func (t *tree[T]) join(left, right index, depth int32) index {
	if left == none || right == none {
		return left | right
	}
	var nothing T
	choice := t.newLeaf(nothing, depth)
	t.link(choice, left, right)
	return choice
}

func (t *tree[T]) link(choice, left, right index) {
	t.nodes[choice].left, t.nodes[choice].right = left, right
	t.nodes[left].parent, t.nodes[right].parent = choice, choice
}

// relist is for a task that has made a choice, and so is not slow any more.
func (t *tree[T]) relist(leaf index) {
	for s := range t.sweeps {
		if t.nodes[leaf].places[s].ring == passedRing {
			t.unlink(s, leaf)
			t.list(s, leaf)
		}
	}
}

// fork makes a leaf the choice among tasks of this depth.
func (t *tree[T]) fork(at index, tasks []T, depth int32) {
	var nothing T
	t.relist(at)
	n := &t.nodes[at]
	n.task, n.ran, n.visits = nothing, [2]int64{}, 0
	if len(tasks) == 1 {
		n.task, n.depth = tasks[0], depth
		return
	}
	rest := none
	for i := len(tasks) - 1; i > 0; i-- {
		rest = t.join(t.newLeaf(tasks[i], depth), rest, t.nodes[at].depth)
	}
	t.link(at, t.newLeaf(tasks[0], depth), rest)
	t.len += len(tasks) - 1
}

// graft puts a new subtree to one side of all that is there.
func (t *tree[T]) graft(part index, left bool) {
	for s := range t.sweeps {
		t.list(s, part)
	}
	if left {
		t.root = t.join(part, t.root, 0)
	} else {
		t.root = t.join(t.root, part, 0)
	}
	t.first = t.root
}

// remove takes a leaf out. The other side of its choice takes the place of that.
func (t *tree[T]) remove(leaf index) {
	choice := t.nodes[leaf].parent
	other := t.nodes[choice].left ^ t.nodes[choice].right ^ leaf
	for s := range t.sweeps {
		t.unlink(s, leaf)
		if choice != none && t.nodes[choice].places[s].ring != noRing {
			t.insertAfter(s, choice, other)
			t.unlink(s, choice)
		}
	}
	t.len--
	if t.release(leaf); choice == none {
		t.root, t.first = none, none
		return
	}
	above := t.nodes[choice].parent
	switch t.nodes[other].parent = above; {
	case above == none:
		t.root = other
	case t.nodes[above].left == choice:
		t.nodes[above].left = other
	default:
		t.nodes[above].right = other
	}
	if t.first == leaf || t.first == choice {
		t.first = other
	}
	t.release(choice)
}
