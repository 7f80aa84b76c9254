package graph

import (
	"bytes"
	"unsafe"
)

// A heap may have a nursery: the nodes from Old on, which are young. Those can be collected without
// a look at the old ones, apart from any that has been changed, as only that can point to a young one.
// The survivors become old, and new nodes go where the dead ones were, so they stay in the processor's cache.

// Remember must be told of every node that gets a new field. SetField and Cover do so.
func (h *Heap) Remember(node Ref) {
	if node < h.Old {
		*(*byte)(unsafe.Add(h.Changed(), node/WordSize)) = 1
	}
}

// Changed returns the address of a byte for each word of the old nodes, which is 1 at the start of one that has been changed.
func (h *Heap) Changed() unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(h.changed)) }

// Promote makes all nodes old, after a collection that has looked at so many bytes which the next will look at too.
func (h *Heap) Promote(traced int64) {
	const perTraced, oldPerYoung = 4, 8
	h.Old = h.Top
	h.changed = append(h.changed, make([]byte, index(h.Old)-len(h.changed))...)
	h.Limit = min(h.full, h.Top+max(leastRoom*WordSize, Ref(perTraced*traced), h.Old/oldPerYoung)&^(WordSize-1))
}

// IsFull reports whether the next collection must be of all nodes.
func (h *Heap) IsFull() bool { return h.Old == 0 || h.Top >= h.full }

// CollectYoung is Collect for the nursery. Only the roots that may be young need be named, and Promote must follow Finish.
func (h *Heap) CollectYoung(onCapsule func(number int)) *Collection {
	c := h.newCollection(h.Old, onCapsule)
	c.Proxies, c.young = true, true
	for at := 0; ; {
		skipped := bytes.IndexByte(h.changed[at:], 1)
		if skipped < 0 {
			return c
		}
		at += skipped
		h.changed[at] = 0
		fields := h.Fields(Ref(at) * WordSize)
		for i := range fields {
			c.Keep(&fields[i])
		}
	}
}
