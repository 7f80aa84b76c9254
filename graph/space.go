package graph

import (
	"runtime/debug"

	"pulltab/graph/pages"
)

// How much may be allocated between two collections, in words.
const (
	firstRoom = 1 << 13 // small, so that a short goal touches little memory
	leastRoom = 1 << 16 // both half-spaces stay in the processor's cache
	roomy     = 1 << 24 // with more than this live, time is traded for memory
)

// room returns how much may be allocated when so many words must be traced:
// a multiple, so that the collector's share of the time is bounded.
func room(traced int) int {
	if traced > roomy {
		return 2*roomy + traced
	}
	return max(leastRoom, 3*traced)
}

// Bytes returns the memory that the heap uses until the next collection is over.
func (h *Heap) Bytes() int64 { return int64(max(h.Top, h.Limit)) * 2 }

// mostWords returns how large a half-space may be when so many bytes are used outside the heap.
func (h *Heap) mostWords(outside int64) int {
	if h.quota == 0 {
		return 1 << 50
	}
	return int((h.quota - outside) / 2 / WordSize)
}

// Used returns the bytes that nodes take.
func (h *Heap) Used() int64 { return int64(h.Top) }

// IsShort reports whether the nodes take most of what they may, when so many bytes are used outside the heap.
func (h *Heap) IsShort(outside int64) bool { return index(h.Top) > h.mostWords(outside)/8*5 }

// extend replaces the half-space by a larger one that starts with the same used words.
func (h *Heap) extend(used, words int) {
	most := h.mostWords(0) + h.slack
	if index(h.Top)+h.slack > most {
		panic(Exhausted{})
	}
	h.release(&h.spare)
	larger := pages.Make[Ref](min(words, most))
	copy(larger, h.words[:used])
	h.spare = larger
	h.swapSpaces()
	h.release(&h.spare)
}

func (h *Heap) swapSpaces() {
	old := h.words
	h.setWords(h.spare)
	h.spare = old
}

// release drops a half-space, and gives a large one back to the system at once.
func (h *Heap) release(space *[]Ref) {
	large := h.quota != 0 && int64(len(*space))*WordSize > h.quota/16
	*space = nil
	if large {
		debug.FreeOSMemory()
	}
}

// prepareSpare makes the other half-space large enough for everything to survive.
func (h *Heap) prepareSpare() {
	need := index(h.Top) + h.slack
	if len(h.spare) >= need && len(h.spare) >= min(h.live+room(h.live), h.mostWords(0)) {
		return
	}
	h.release(&h.spare)
	// Pages cost nothing until they are touched, so leave room for the live part to grow.
	h.spare = pages.Make[Ref](max(need, min(2*(need+room(h.live)), h.mostWords(0)+h.slack)))
	copy(h.spare, h.words[:index(h.static)])
}

// SetLimit decides when to collect next. The evaluator holds so many bytes outside the heap.
func (h *Heap) SetLimit(outside int64, withNursery bool) {
	top, most := index(h.Top), h.mostWords(outside)
	h.live = top - index(h.static)
	if top+h.live/8 > most {
		panic(Exhausted{})
	}
	free := room(h.live + int(outside/WordSize/2)) // little of that is references
	if withNursery {
		free += leastRoom // or else a small heap would be full as soon as its nursery is
	}
	if fits := len(h.words) - h.slack - top; fits < free/3 && len(h.words) < most {
		h.extend(top, top+2*free+h.slack)
	}
	// Stop short of the end, so that a primitive seldom has to extend the slice.
	end := min(top+free, most, len(h.words)-h.slack)
	h.Limit = Ref(end-(end-top)/16) * WordSize
	h.full = h.Limit
}

// Hasten brings the next collection as much nearer as an allocation of so many bytes would.
func (h *Heap) Hasten(bytes int) { h.Limit -= min(h.Limit, Ref(bytes)&^(WordSize-1)) }

// CollectSoon is for tests. It asks for a collection at the next safe point while
// the live heap is small, and otherwise at intervals that grow with it.
func (h *Heap) CollectSoon() {
	const small = 1 << 9
	h.Limit = min(h.Limit, h.Top+Ref(max(h.live-small, 0))*WordSize)
}
