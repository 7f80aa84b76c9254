package optimize

import "pulltab/compiler/core"

// attempt is the identity, and asks that its argument be evaluated where it is built, if that goes well.
const attempt = "primAttempt"

func withoutAttempt(e core.Expr) core.Expr {
	if isPrim(e, attempt) {
		return e.(*core.Prim).Args[0]
	}
	return e
}

// A liberty says what may be done at once with the thunks that an expression needs before it returns.
type liberty uint8

const (
	inOrder    liberty = iota // nothing: each waits for its turn
	attempting                // they may be evaluated, if what goes wrong stays hidden until their turn
	reordering                // they may be evaluated, as nothing can go wrong
)

// libertyIn returns the liberty within e, which may be a turn of the current loop.
func (s *strictness) libertyIn(e core.Expr, isTurn bool) liberty {
	switch t := s.ofFunction(s.current).withChosen() & s.of(e).withChosen(); {
	case t.any(observes), s.whole.any(searches|encapsulates) && t.any(splitting|encapsulates):
		return inOrder
	case t.any(chosen) && t.any(fails): // it may be the test of a search, most of whose branches never need its result
		return inOrder
	case !t.any(fails | raises):
		return reordering
	case isTurn && s.attempts:
		return attempting
	}
	return inOrder
}

// libertyHere is libertyIn for a let or a jump.
func (s *strictness) libertyHere(e core.Expr) liberty {
	if !s.loops[s.current] {
		return inOrder
	}
	return s.libertyIn(e, true)
}
