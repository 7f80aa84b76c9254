package fair

import (
	"unicode/utf8"

	"pulltab/graph"
)

// A list takes 24 bytes for each character, so a long string from outside stays as bytes until it is needed.

// unpackRunes is how many characters become a list at a time.
const unpackRunes = 128

// lazyString returns the characters of a text node in front of a list.
func (s *registers) lazyString(text, rest graph.Ref) graph.Ref {
	return s.newRedex(s.program.Runtime.Unpack, text, graph.Small(0), rest)
}

// unpack is the primitive of lazyString. Its second argument is an offset in the text.
func (m *machine) unpack() {
	text, offset, list := m.heap.Text(m.slot(0)), int(m.slot(1).Small()), m.slot(2)
	var buffer [unpackRunes]rune
	runes := buffer[:0]
	for offset < len(text) && len(runes) < unpackRunes {
		r, size := utf8.DecodeRune(text[offset:])
		runes, offset = append(runes, r), offset+size
	}
	if offset < len(text) {
		list = m.newRedex(m.program.Runtime.Unpack, m.slot(0), graph.Small(int64(offset)), list)
	}
	m.fuel -= int64(len(runes) / workPerStep)
	m.result(m.heap.NewString(runes, list, m.owner))
}

// primReadLazily gives a list of all that is left of a handle's input, as a string that is read when it is
// needed, or an empty list if that must be read at once. Its second argument says whether to close the handle.
func (m *machine) primReadLazily() {
	handle, ok := m.value(0)
	if !ok {
		return
	}
	closes, ok := m.value(1)
	if !ok || !m.mayAct() {
		return
	}
	switch stream, lazy, err := m.options.World.OpenStream(m.ctx, int(handle.Small()), m.heap.Header(closes).Symbol() == graph.TrueSymbol); {
	case err != nil:
		m.hostError(err)
	case lazy:
		contents := m.newRedex(m.program.Runtime.ReadOn, m.newPiece(), graph.Small(int64(stream)))
		m.actionResult(m.newConstructor(graph.ConsSymbol, contents, graph.Nil))
	default:
		m.actionResult(graph.Nil)
	}
}

// newPiece returns the place for the next piece of a stream. That is a cell, which no copy of a redex duplicates
// and no worker gets, so each piece is read once. It then holds [] or a Record of a text and the next cell.
func (s *registers) newPiece() graph.Ref { return s.heap.New(graph.Label(graph.Cell, 0), graph.Unit) }

// readOn gives the characters of a stream from a piece on.
func (m *machine) readOn() {
	h, cell, stream := m.heap, m.slot(0), m.slot(1)
	if h.Field(cell, 0) == graph.Unit {
		if m.endsScout() { // it must not wait for input that its task may not need yet
			return
		}
		text, err := m.options.World.ReadStream(m.ctx, int(stream.Small()))
		if err != nil {
			m.hostError(err)
			return
		}
		piece := graph.Nil
		if text != "" {
			piece = h.NewRecord(0, h.NewText(text), m.newPiece())
		}
		h.SetField(cell, 0, piece)
	}
	list := h.Field(cell, 0)
	if list != graph.Nil {
		list = m.lazyString(m.first(list), m.newRedex(m.program.Runtime.ReadOn, m.rest(list), stream))
	}
	m.result(list)
}
