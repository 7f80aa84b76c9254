package graph

// A Survey says what the evaluated part of a term holds.
type Survey struct {
	Unevaluated bool // some part is not in head normal form
	Occurs      bool // the variable that was asked about is in it
	Endless     bool // it is cyclic, or far larger as a tree than as a graph; the survey gave up
	Nodes       int  // how many were visited
}

type visit struct {
	node   Ref
	next   int32
	ground bool
}

// Survey walks the constructors of a term as the running task sees them, and marks
// the finished values among them, so that they are not walked again.
// An overlay of a search outside this level counts as unevaluated.
func (h *Heap) Survey(r, variable Ref, level int) Survey {
	return h.SurveyUpTo(r, variable, level, 2*h.Nodes())
}

// SurveyUpTo is Survey, but gives up after so many nodes.
func (h *Heap) SurveyUpTo(r, variable Ref, level, most int) Survey {
	var s Survey
	stack := h.walk[:0]
	defer func() { h.walk = stack }()
	for {
		ground := true
		for ; h.Kind(r) == Indirection || h.Kind(r) == Overlay; r = h.Field(r, 0) {
			if h.Kind(r) == Overlay {
				if ground = false; h.Owner(r).Level() < level {
					break
				}
			}
			if s.Nodes++; s.Nodes > most {
				break
			}
		}
		if s.Nodes++; s.Nodes > most {
			s.Endless = true
			return s
		}
		if n := len(stack) - 1; n >= 0 && ground { // a finished value holds no indirections
			h.SetField(stack[n].node, int(stack[n].next-1), r)
		}
		open := false
		switch h.Kind(r) {
		case Constructor:
			open = h.Header(r)&Ground == 0
		case Partial:
			ground = ground && h.IsGround(r)
		case Unboxed, Float, Big, Cell:
		case Variable:
			ground, s.Occurs = false, s.Occurs || r == variable
		default:
			ground, s.Unevaluated = false, true
		}
		if n := len(stack) - 1; n >= 0 {
			stack[n].ground = stack[n].ground && ground
		}
		if open {
			stack = append(stack, visit{node: r, ground: true})
		}
		for {
			n := len(stack) - 1
			if n < 0 {
				return s
			}
			top := &stack[n]
			if fields := h.Fields(top.node); int(top.next) < len(fields) {
				r = fields[top.next]
				top.next++
				break
			}
			if top.ground {
				h.SetHeader(top.node, h.Header(top.node)|Ground)
			} else if n > 0 {
				stack[n-1].ground = false
			}
			stack = stack[:n]
		}
	}
}

// IsGround reports whether r is known to be a finished value.
func (h *Heap) IsGround(r Ref) bool {
	switch h.Kind(r) {
	case Constructor, Partial:
		return h.Header(r)&Ground != 0
	case Unboxed, Float, Big, Cell:
		return true
	}
	return false
}

// Settle marks r as a finished value if all its arguments are known to be, and reports whether it is one.
func (h *Heap) Settle(r Ref) bool {
	if h.Kind(r) > Partial || h.IsGround(r) {
		return h.IsGround(r)
	}
	fields := h.Fields(r)
	for i := range fields {
		for n := 0; h.Kind(fields[i]) == Indirection && n < h.Nodes(); n++ {
			h.SetField(r, i, h.Field(fields[i], 0))
		}
		if !h.IsGround(fields[i]) {
			return false
		}
	}
	h.SetHeader(r, h.Header(r)|Ground)
	return true
}
