package graph

import "testing"

func newListHeap() (h *Heap, cons func(n int64, rest Ref) Ref) {
	symbols := make([]Symbol, IOResultSymbol)
	symbols[ConsSymbol].Fields = 2
	h = NewHeap(NewConstants(), symbols, 16, 0)
	return h, func(n int64, rest Ref) Ref { return h.New(Label(Constructor, ConsSymbol), Small(n), rest) }
}

// collect keeps the first root for good, and the second as a late one.
func collect(h *Heap, c *Collection, early, late *Ref) {
	c.Keep(early)
	c.Tenure()
	c.Keep(late)
	if c.Finish(); !c.young {
		h.SetLimit(0, true)
	}
	h.Promote(c, 0)
}

func TestAListThatIsReadAsItIsMadeStaysYoung(t *testing.T) {
	h, cons := newListHeap()
	resting, last := cons(-1, Nil), cons(0, Nil)
	collect(h, h.Collect(nil), &resting, &last)
	used := h.Used()
	for round := range int64(10) {
		for n := range int64(100) {
			next := cons(100*round+n+1, Nil)
			h.SetField(last, 1, next)
			last = next
		}
		collect(h, h.CollectYoung(nil), &resting, &last)
	}
	if resting >= h.Old || h.Field(last, 0) != Small(1000) || h.Used() != used {
		t.Errorf("the list ends in %d, the heap has grown from %d to %d bytes, and %d are old", h.Field(last, 0).Small(), used, h.Used(), h.Old)
	}
}

func TestAChangedOldNodeKeepsAYoungOne(t *testing.T) {
	const cells = 10 * CardSize
	h, cons := newListHeap()
	list, none := Nil, None
	for n := range int64(cells) {
		list = cons(n, list)
	}
	collect(h, h.Collect(nil), &list, &none)
	for at, n := list, int64(0); at != Nil; at, n = h.Field(at, 1), n+1 {
		if n%1000 < 2 {
			h.SetField(at, 0, cons(n, Nil))
		}
		cons(-1, Nil)
	}
	collect(h, h.CollectYoung(nil), &list, &none)
	for range cells {
		cons(-1, Nil)
	}
	for at, n := list, int64(0); at != Nil; at, n = h.Field(at, 1), n+1 {
		if n%1000 < 2 && h.Field(h.Field(at, 0), 0) != Small(n) {
			t.Fatalf("cell %d has lost its new field", n)
		}
	}
}
