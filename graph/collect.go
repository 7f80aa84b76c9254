package graph

import "unsafe"

// A Collection copies the live nodes to the other half-space, breadth first.
// On the way it removes indirections and applies selectors to constructors that are
// already there, so that a lazy pattern does not hold on to what it no longer needs.
//
// It may be of the nursery alone (nursery.go). The evaluator names its roots with Keep and KeepWhileLive, and then calls Finish.
type Collection struct {
	Proxies bool // one is live

	heap      *Heap
	from, to  unsafe.Pointer
	first     Ref  // the nodes below this stay where they are
	young     bool // only the nursery is collected
	top       Ref
	scanned   Ref
	tenured   Ref // see Tenure; None if a memo or a capsule has been reached since, as those must not hold young nodes
	watches   []watch
	released  []*Memo
	capsules  []int
	onCapsule func(number int)
}

// A Memo remembers, under one decision, what a node stands for there. It holds
// the node's other state: the overlay while the decision is not on the running
// task's path, and what the overlay hides while it is.
type Memo struct {
	Node   Ref // None once the node has died
	Header Header
	Field  Ref
}

// Swap exchanges the node's state with the one that the memo holds.
func (h *Heap) Swap(memo *Memo) {
	words := (*[2]Ref)(unsafe.Add(h.base, memo.Node))
	memo.Header, words[0] = Header(words[0]), Ref(memo.Header)
	memo.Field, words[1] = words[1], memo.Field
}

// SwapBack swaps the memos from the last to the first.
func (h *Heap) SwapBack(memos []Memo) {
	for i := len(memos) - 1; i >= 0; i-- {
		h.Swap(&memos[i])
	}
}

// Cover gives a node another header and first field, and keeps the old ones in a memo.
func (h *Heap) Cover(node Ref, header Header, field Ref, memo *Memo) {
	words := (*[2]Ref)(unsafe.Add(h.base, node))
	memo.Node, memo.Header, memo.Field = node, Header(words[0]), words[1]
	words[0], words[1] = Ref(header), field
	h.Remember(node)
}

// A watch is a memo whose node has not been found live yet, with the header that it displaced.
type watch struct {
	memo   *Memo
	header Header
}

func word(base unsafe.Pointer, offset Ref) *Ref { return (*Ref)(unsafe.Add(base, offset)) }

// Collect starts a collection. It will call onCapsule once for each live capsule, to name its roots.
func (h *Heap) Collect(onCapsule func(number int)) *Collection {
	h.Old = 0
	h.takeChanges(func(Ref) {})
	return h.newCollection(h.static, onCapsule)
}

func (h *Heap) newCollection(first Ref, onCapsule func(number int)) *Collection {
	h.prepareSpare()
	to := unsafe.Pointer(unsafe.SliceData(h.spare))
	return &Collection{heap: h, from: h.Base(), to: to, first: first, top: first, scanned: first, onCapsule: onCapsule, watches: h.watches[:0]}
}

// Keep makes a root of *r, and updates it.
func (c *Collection) Keep(r *Ref) {
	if r.IsNode() && *r >= c.first {
		*r = c.evacuate(*r)
	}
}

// SkipFinished returns what is left of a list of Records without the items at its start that have become constructors or numbers.
func (c *Collection) SkipFinished(list Ref) Ref {
	for h := c.heap; !c.young && list != None; list = h.Field(list, 1) {
		item := h.Field(list, 0)
		for range h.Nodes() {
			if item == None || h.Kind(item) != Indirection {
				break
			}
			item = h.Field(item, 0)
		}
		if item == None || item.IsNode() && c.label(item).Kind() >= Variable {
			break
		}
	}
	return list
}

// label returns the kind and symbol of a node, even if it has been copied.
func (c *Collection) label(node Ref) Header {
	header := c.heap.Header(node)
	if header.Kind() == forwarded {
		header = Header(*word(c.to, Ref(header>>kindBits)))
	}
	return header & LabelMask
}

// KeepWhileLive keeps a memo's contents if its node turns out to be live.
func (c *Collection) KeepWhileLive(memo *Memo) {
	node := memo.Node
	if node < c.first {
		c.Keep(&memo.Field)
		return
	}
	header := Header(*word(c.from, node))
	if header.Kind() == forwarded {
		memo.Node = Ref(header >> kindBits)
		c.Keep(&memo.Field)
		return
	}
	memo.Node = None
	*word(c.from, node) = Ref(len(c.watches))<<kindBits | Ref(watched)
	c.watches = append(c.watches, watch{memo, header})
}

// Drain copies everything that the roots named so far reach, and returns the bytes that all copies take.
func (c *Collection) Drain() int64 {
	for {
		c.scanned = c.scan(c.scanned)
		if n := len(c.released) - 1; n >= 0 {
			memo := c.released[n]
			c.released = c.released[:n]
			c.Keep(&memo.Field)
		} else if n := len(c.capsules) - 1; n >= 0 {
			number := c.capsules[n]
			c.capsules = c.capsules[:n]
			c.onCapsule(number)
		} else {
			return int64(c.top)
		}
		c.tenured = None
	}
}

// Finish copies everything that the roots reach. SetLimit must follow.
func (c *Collection) Finish() {
	c.Drain()
	h := c.heap
	if c.young {
		copy(h.words[index(c.first):index(c.top)], h.spare[index(c.first):])
	} else {
		h.swapSpaces()
	}
	h.Top = c.top
	clear(c.watches)
	h.watches = c.watches
}

// scan updates the fields of the copied nodes from this offset on.
func (c *Collection) scan(at Ref) Ref {
	h, to, first := c.heap, c.to, c.first
	for at < c.top {
		header := Header(*word(to, at))
		var size, refs int
		switch header.Kind() { // extent is too large to be inlined, so the common kinds go without it
		case Constructor, Partial:
			refs = int(h.shapes[header.Symbol()].fields)
			size = 1 + refs
		case Thunk:
			refs = int(h.shapes[header.Symbol()].fields)
			size = max(1+refs, RedexWords)
		case Blackhole:
			size = RedexWords
		default:
			size, refs = h.extent(header, to, at)
		}
		for i := range Ref(refs) {
			field := word(to, at+(1+i)*WordSize)
			if r := *field; r.IsNode() && r >= first {
				*field = c.evacuate(r)
			}
		}
		at += Ref(size) * WordSize
	}
	return at
}

// evacuate returns the new place of what a node stands for.
func (c *Collection) evacuate(node Ref) Ref {
	h := c.heap
	header := Header(*word(c.from, node))
	switch header.Kind() {
	case forwarded:
		return Ref(header >> kindBits)
	case Constructor:
		return c.move(node, header, 1+int(h.shapes[header.Symbol()].fields))
	case Thunk:
		if shape := h.shapes[header.Symbol()]; !shape.selector {
			return c.move(node, header, max(1+int(shape.fields), RedexWords))
		}
		fallthrough
	case Indirection:
		if target := c.shortcut(node); target != node {
			if target.IsNode() && target >= c.first {
				return c.evacuate(target)
			}
			return target
		}
		header = Header(*word(c.from, node))
	case Blackhole:
		return c.move(node, header, RedexWords)
	case watched:
		return c.evacuateWatched(node, header)
	case Resumption:
		c.Proxies = c.Proxies || header&LabelMask == Proxy
	case Capsule:
		c.capsules = append(c.capsules, int(h.Field(node, 0).Small()))
	}
	size, _ := h.extent(header, c.from, node)
	return c.move(node, header, size)
}

func (c *Collection) move(node Ref, header Header, size int) Ref {
	place := c.top
	from, to := unsafe.Add(c.from, node), unsafe.Add(c.to, place)
	c.top += Ref(size) * WordSize
	*word(to, 0) = Ref(header)
	copyFields(to, from, size)
	*word(from, 0) = place<<kindBits | Ref(forwarded)
	return place
}

func (c *Collection) evacuateWatched(node Ref, header Header) Ref {
	first := len(c.released)
	for header.Kind() == watched {
		w := c.watches[header>>kindBits]
		c.released = append(c.released, w.memo)
		header = w.header
	}
	place := c.move(node, header, RedexWords)
	for _, memo := range c.released[first:] {
		memo.Node = place
	}
	return place
}

// shortcut returns the end of the chain of indirections and applicable selectors
// that starts at node, and points every link at it.
func (c *Collection) shortcut(node Ref) Ref {
	end, links := node, 0
	for next, ok := c.link(end); ok; next, ok = c.link(end) {
		if end, links = next, links+1; links > c.heap.Nodes() {
			return c.breakCycle(end)
		}
	}
	for range links {
		next, ok := c.link(node)
		if !ok || node == end {
			break
		}
		*word(c.from, node), *word(c.from, node+WordSize) = Ref(Indirection), end
		node = next
	}
	return end
}

// breakCycle ends a chain that has no end: a node that is defined as itself has no value.
func (c *Collection) breakCycle(node Ref) Ref {
	c.heap.SetHeader(node, Label(Failure, 0).OwnedBy(c.heap.Owner(node)))
	c.heap.SetField(node, 0, Small(0))
	return node
}

// isOld reports whether a node's fields must not be followed, as they may have been updated already.
func (c *Collection) isOld(r Ref) bool { return r < c.first && r >= c.heap.static }

// link returns what r stands for, if r is an indirection or an applicable selector.
func (c *Collection) link(r Ref) (Ref, bool) {
	h := c.heap
	if c.isOld(r) {
		return r, false
	}
	switch h.Kind(r) {
	case Indirection:
		return h.Field(r, 0), true
	case Thunk:
		if !h.shapes[h.Header(r).Symbol()].selector {
			break
		}
		arg := h.Field(r, 0)
		for i := 0; !c.isOld(arg) && h.Kind(arg) == Indirection && i < h.Nodes(); i++ {
			arg = h.Field(arg, 0)
		}
		if c.isOld(arg) {
			break
		}
		// Of a node that has been copied, only the header has changed.
		if selector := h.Symbol(h.Header(r).Symbol()); c.label(arg) == selector.Selects {
			return h.Field(arg, selector.Field), true
		}
	}
	return r, false
}
