package graph

import (
	"bytes"
	"unsafe"
)

// A heap may have a nursery: the nodes from Old on, which are young. Those can be collected without
// a look at the old ones, apart from any that has been changed, as only that can point to a young one.
// The survivors become old, and new nodes go where the dead ones were, so they stay in the processor's cache.

// CardSize is how many bytes of old nodes one byte of Changes.Cards stands for.
const CardSize = 1 << 11

const wordsInCard = CardSize / WordSize

// Changes say which old nodes have got a new field since the last collection.
type Changes struct {
	Words []byte // for each word: 1 if such a node starts there
	Cards []byte // for each card: 1 if one starts in it, so that the others need no look
}

// Remember must be told of every node that gets a new field. SetField and Cover do so.
func (h *Heap) Remember(node Ref) {
	if node < h.Old {
		*byteAt(h.Changes.Words, node/WordSize), *byteAt(h.Changes.Cards, node/CardSize) = 1, 1
	}
}

func byteAt(marks []byte, i Ref) *byte {
	return (*byte)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(marks)), i))
}

// takeChanges calls visit for each old node that has been changed, and forgets that.
func (h *Heap) takeChanges(visit func(node Ref)) {
	takeMarks(h.Changes.Cards, func(card int) {
		takeMarks(h.Changes.Words[card*wordsInCard:][:wordsInCard], func(word int) { visit(Ref(card*CardSize + word*WordSize)) })
	})
}

// takeMarks calls visit for the index of each byte that is 1, and clears that.
func takeMarks(marks []byte, visit func(int)) {
	for at := 0; ; {
		skipped := bytes.IndexByte(marks[at:], 1)
		if skipped < 0 {
			return
		}
		at += skipped
		marks[at] = 0
		visit(at)
	}
}

// Tenure copies all that the roots named so far reach, which is to become old. What only later roots reach may stay young.
//
// That matters for a lazy list that is read as it is made. Were its last cell old, that would keep
// the next cells alive after its own death, and the last of those would become old in turn.
func (c *Collection) Tenure() {
	c.Drain()
	c.tenured = c.top
}

// Promote makes a collection's survivors old. It has looked at so many bytes which the next will look at too.
func (h *Heap) Promote(c *Collection, traced int64) {
	const perTraced, mostKeptYoung = 4, leastRoom * WordSize / 16
	if h.Old = c.tenured; c.tenured == None || h.Top-c.tenured > mostKeptYoung {
		h.Old = h.Top
	}
	if cards := int(h.Old/CardSize) + 1; cards > len(h.Changes.Cards) { // all marks have been taken
		h.Changes = Changes{make([]byte, 2*cards*wordsInCard), make([]byte, 2*cards)}
	}
	h.Limit = min(h.full, h.Top+max(leastRoom*WordSize, Ref(perTraced*traced))&^(WordSize-1))
}

// IsFull reports whether the next collection must be of all nodes.
func (h *Heap) IsFull() bool { return h.Old == 0 || h.Top >= h.full }

// CollectYoung is Collect for the nursery. Only the roots that may be young need be named, and Promote must follow Finish.
func (h *Heap) CollectYoung(onCapsule func(number int)) *Collection {
	c := h.newCollection(h.Old, onCapsule)
	c.Proxies, c.young = true, true
	h.takeChanges(func(node Ref) {
		fields := h.Fields(node)
		for i := range fields {
			c.Keep(&fields[i])
		}
	})
	return c
}
