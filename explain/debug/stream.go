package debug

import "pulltab/compiler/core"

// A piece is a place in the input that a program reads on demand. It is no part of the graph, so
// no branch of a search takes back that it was read.
type piece struct {
	stream int
	text   []rune
	next   *piece // nil until it has been read
}

func pieceValue(p *piece) value { return leaf(&symbol{kind: cellKind, piece: p}) }

// readLazily gives a list of the rest of a handle's input, or an empty list if that must be read at once.
// The oracle keeps the string as far as the run has needed it.
func (m *machine) readLazily(args []value) {
	if !m.normalize(args, 2, true) || !m.mayAct(args[2]) {
		return
	} else if m.dry {
		m.stop = undecided
		return
	}
	stream, lazy, err := m.World.OpenStream(m.ctx, int(args[0].follow().bits), args[1].follow().isData(core.True))
	contents := nilValue
	if lazy {
		contents = build(consSymbol, m.newNode(m.helpers.readOn, pieceValue(&piece{stream: stream})), nilValue)
	}
	m.endAction(contents, err)
}

// readOn gives the characters of a stream from a piece on.
func (m *machine) readOn(args []value) {
	p := args[0].piece
	if p.next == nil {
		text, err := m.World.ReadStream(m.ctx, p.stream)
		if err != nil {
			m.endAction(unit, err)
			return
		}
		p.text, p.next = []rune(text), &piece{stream: p.stream}
	}
	if m.steps += int64(len(p.text)); len(p.text) == 0 {
		m.give(nilValue)
	} else {
		m.give(prepend(p.text, m.newNode(m.helpers.readOn, pieceValue(p.next))))
	}
}
