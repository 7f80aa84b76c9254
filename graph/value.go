package graph

// mostValueNodes bounds CopySmallValue, which copies a shared node once for each way to it.
const mostValueNodes = 1 << 7

// CopySmallValue is a flattening Copier within one heap, for its most common case: a few constructors and nothing else. It
// returns the copy, which is a finished value, and how many nodes that has. If it reports false, it has copied nothing.
func (h *Heap) CopySmallValue(r Ref, level int, owner Owner) (copied Ref, nodes int, ok bool) {
	if !r.IsNode() {
		return r, 0, true
	}
	c, top := valueCopier{heap: h, level: OwnerAt(level, 0), header: Header(owner) | Ground, left: 4 * mostValueNodes}, h.Top
	if copied = c.copy(r); copied == None {
		h.Top = top
	}
	return copied, c.nodes, copied != None
}

type valueCopier struct {
	heap   *Heap
	level  Owner
	header Header // of a copy, without its label
	nodes  int
	left   int // how many more indirections and overlays it may follow
}

func (c *valueCopier) isInside(header Header) bool { return (Owner(header) - c.level).Level() == 0 }

// copy returns None if it gives up. It shares a constructor that turns out to be finished, and marks it so.
func (c *valueCopier) copy(node Ref) Ref {
	h := c.heap
	mem, header := h.base, h.Header(node)
	for ; header&(KindMask|Ground) != Header(Constructor); header = Header(*word(mem, node)) {
		switch kind := header.Kind(); {
		case kind == Overlay && c.isInside(header), kind == Indirection:
		case kind <= Partial && header&Ground != 0, kind == Float, kind == Big:
			return node
		default:
			return None
		}
		if c.left--; c.left < 0 {
			return None
		} else if node = *word(mem, node+WordSize); !node.IsNode() {
			return node
		}
	}
	size := Ref(1+h.shapes[header.Symbol()].fields) * WordSize
	copied, finished := h.Top, true
	if c.nodes++; c.nodes > mostValueNodes || copied+size > h.end || !c.isInside(header) {
		return None
	}
	h.Top += size
	for at := Ref(WordSize); at < size; at += WordSize {
		field := *word(mem, node+at)
		if original := field; field.IsNode() {
			if field = c.copy(field); field == None {
				return None
			} else if finished && Header(*word(mem, original)).Kind() == Indirection && *word(mem, original+WordSize) == field {
				*word(mem, node+at) = field
				h.Remember(node)
			} else if field != original {
				finished = false
			}
		}
		*word(mem, copied+at) = field
	}
	if finished {
		*word(mem, node), h.Top = Ref(header|Ground), copied
		return node
	}
	*word(mem, copied) = Ref(header&LabelMask | c.header)
	return copied
}
