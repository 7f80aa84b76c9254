package graph

import (
	"slices"
	"unsafe"
)

// A Copier copies the part of a graph that belongs to one search and to the
// capsules inside it. Nodes of enclosing searches and finished values are shared.
//
// Its user names the roots with Copy, and then calls Finish. Nothing else may
// use the source heap, or allocate in the target heap, in between.
type Copier struct {
	From, To *Heap
	Level    int // of the search

	// Flatten takes the graph as the running task sees it, forgets the search's
	// decisions, and gives every node to Owner. Otherwise nodes keep their owners.
	Flatten bool
	Owner   Owner

	// Threads keeps the threads that wait for variables when flattening.
	Threads bool

	// ShareVariables leaves out the search's free variables when flattening. Its choices are copied.
	ShareVariables bool

	// Nest moves the search into a capsule of the one around it, whose root is Owner.
	// The copy reaches that one's nodes through proxies.
	Nest bool

	// Capsules copies a capsule, with Copy for its roots, and returns the new number.
	Capsules interface{ CopyCapsule(number int) int }

	// Open is set if the graph shares something that another heap cannot have.
	Open bool

	// Proxies is set if the copy is flattened and has one of the search's own, or one that looks into it.
	Proxies bool

	first, scanned Ref // of the copies
}

type savedHeader struct {
	node   Ref
	header Header
}

// MapOwner returns the owner in the copy of what o owns.
func (c *Copier) MapOwner(o Owner) Owner {
	if !c.Flatten && !c.Nest {
		return o
	}
	return c.moveOwner(o)
}

func (c *Copier) moveOwner(o Owner) Owner {
	level := o.Level() - c.Level + c.Owner.Level()
	switch {
	case o.Level() < c.Level:
		return o
	case c.Nest:
		level++
	case o.Level() == c.Level:
		return c.Owner
	}
	if level > MaxLevel {
		panic(Exhausted{})
	}
	return OwnerAt(level, o.Depth())
}

// Copy returns the copy of r. Its fields are complete after Finish.
func (c *Copier) Copy(r Ref) Ref {
	if !r.IsNode() || r < c.From.static {
		return r
	}
	return c.copyNode(r)
}

func (c *Copier) copyNode(r Ref) Ref {
	from := c.From
	for range from.Nodes() {
		if !r.IsNode() || r < from.static {
			break
		}
		header := from.Header(r)
		kind, level := header.Kind(), header.Owner().Level()
		switch {
		case kind == forwarded:
			return Ref(header >> kindBits)
		case kind == Indirection, kind == Overlay && c.Flatten && level == c.Level:
			r = from.Field(r, 0)
		case kind == Float, kind == Big, kind <= Partial && header&Ground != 0:
			if from == c.To {
				return r
			}
			return c.duplicate(r, header.OwnedBy(0))
		case c.Nest && level == c.Level-1 && kind != Cell:
			return c.proxy(r)
		case c.ShareVariables && level == c.Level && header&LabelMask == Header(Variable):
			return r
		case level < c.Level, kind == Cell:
			if from == c.To {
				return r
			} else if kind <= Partial {
				return c.duplicate(r, header.OwnedBy(c.Owner))
			}
			c.Open = true
			return Unit
		default:
			return c.duplicate(r, header.OwnedBy(c.MapOwner(header.Owner())))
		}
	}
	return r
}

func (c *Copier) proxy(target Ref) Ref {
	if c.From.Kind(target) == Record { // a list of frozen redexes, which only saves looking for them
		return Unit
	}
	return c.note(c.To.New(Proxy.OwnedBy(c.Owner), False, target))
}

func (c *Copier) note(place Ref) Ref {
	if c.first == None {
		c.first, c.scanned = place, place
	}
	return place
}

// CopyTarget is Copy for a reference that is meant to lead out of a capsule, and so needs no proxy.
func (c *Copier) CopyTarget(r Ref) Ref {
	if c.Nest && r.IsNode() && c.From.Kind(r) != forwarded && c.From.Kind(r) != Indirection && c.From.Owner(r).Level() < c.Level {
		return r
	} else if c.From.Kind(r) == Indirection {
		return c.CopyTarget(c.From.Field(r, 0))
	}
	return c.Copy(r)
}

func (c *Copier) duplicate(node Ref, header Header) Ref {
	from, to := c.From, c.To
	size, _ := from.extent(header, from.base, node)
	place := c.note(to.Allocate(size))
	copyFields(unsafe.Add(to.base, place), unsafe.Add(from.base, node), size)
	to.SetHeader(place, header)
	if c.Flatten && from.Owner(node).Level() == c.Level {
		switch kind := header.Kind(); {
		case header&LabelMask > Choice && kind == Variable && !c.Threads && c.Owner.Level() < c.Level: // its constraints stay behind
			to.SetHeader(place, Header(Variable).OwnedBy(header.Owner()))
			clear(to.Fields(place))
		case kind == Variable && !c.Threads:
			to.SetField(place, 0, None)
		case kind == Resumption:
			to.SetHeader(place, header&^Forked)
			c.Proxies = c.Proxies || header&LabelMask == Proxy
		}
	}
	from.undo = append(from.undo, savedHeader{node, from.Header(node)})
	from.SetHeader(node, Header(place)<<kindBits|Header(forwarded))
	return place
}

// Finish copies everything that the roots reach, and returns how many nodes that was.
func (c *Copier) Finish() int {
	from, to := c.From, c.To
	for c.scanned != None && c.scanned < to.Top {
		node := c.scanned
		header := to.Header(node)
		size, refs := to.extent(header, to.base, node)
		c.scanned += Ref(size) * WordSize
		if header&LabelMask == Proxy {
			to.SetField(node, 1, c.CopyTarget(to.Field(node, 1)))
			continue
		}
		for at := node + WordSize; at <= node+Ref(refs)*WordSize; at += WordSize {
			copied := c.Copy(*word(to.base, at)) // which may move the heap
			*word(to.base, at) = copied
		}
		if header.Kind() == Capsule {
			to.SetField(node, 0, Small(int64(c.Capsules.CopyCapsule(int(to.Field(node, 0).Small())))))
		}
	}
	copied := len(from.undo)
	for _, saved := range from.undo {
		from.SetHeader(saved.node, saved.header)
	}
	if c.Flatten && from == to { // what is finished need not be copied again
		for _, saved := range slices.Backward(from.undo) {
			from.Settle(saved.node)
		}
	}
	from.undo = from.undo[:0]
	return copied
}

// Release gives the constructors that were copied last, and that lead to nothing in their search, to an owner outside.
// They cannot change, so further copies of the search may share them. It must follow Finish.
func (c *Copier) Release(owner Owner) {
	h := c.To
	walk := h.walk[:0]
	for node := c.first; node != None && node < c.scanned; {
		size, _ := h.extent(h.Header(node), h.base, node)
		if h.Kind(node) <= Partial && h.Owner(node).Level() == c.Level {
			walk = append(walk, visit{node: node})
		}
		node += Ref(size) * WordSize
	}
	isInside := func(r Ref) bool { return !h.IsGround(r) && h.Owner(r).Level() >= c.Level }
	for _, v := range slices.Backward(walk) {
		if !slices.ContainsFunc(h.Fields(v.node), isInside) {
			h.SetHeader(v.node, h.Header(v.node).OwnedBy(owner))
		}
	}
	h.walk = walk
}
