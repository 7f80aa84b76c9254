package debug

import "encoding/binary"

// The oracle is a sequence of events, in the order in which the replay meets them. Most are plain:
// a function is called, a thunk is made that will be needed, a thunk is finished, the left side of
// a choice is taken. Those are only counted. Each other event is a token.
type token uint8

const (
	plain         token = iota // as a token, it ends the oracle
	unneededToken              // a thunk is made that will never be needed
	rightToken                 // the right side of a choice is taken
	keptToken                  // a value is needed that the replay cannot compute
	cutToken                   // the evaluation of this thunk got no further; its value is a fault, or unneeded

	tokenBits = 3
)

// A tape holds tokens, each as one varint with the number of plain events before it.
type tape struct {
	bytes []byte
	kept  []value // one for each keptToken and cutToken
}

func (t *tape) put(plains int64, what token) {
	t.bytes = binary.AppendUvarint(t.bytes, uint64(plains)<<tokenBits|uint64(what))
}

// An entry is a stretch of the oracle while it is being written. The run makes events out of order:
// those of a thunk belong where it was made, but are known only when it is needed. So the entries
// form a list, and each thunk that is still to be evaluated points to the entry that ends in its place.
type entry struct {
	next   *entry
	tape   *tape // may be nil
	plains int64 // after the tape
	born   stamp
	mark   uint16
	state  entryState
}

type entryState uint8

const (
	pending entryState = iota // it ends in a thunk that has not been needed yet
	writing                   // a pen is at its end
	written
)

// add appends a token to the entry.
func (e *entry) add(what token, kept ...value) {
	if e.tape == nil {
		e.tape = &tape{}
	}
	e.tape.put(e.plains, what)
	e.tape.kept, e.plains = append(e.tape.kept, kept...), 0
}

// absorb appends the events of another entry, whose thunk will not be needed if it is still pending.
func (e *entry) absorb(other *entry) {
	if t := other.tape; t != nil {
		first, n := binary.Uvarint(t.bytes)
		e.plains += int64(first >> tokenBits)
		e.add(token(first%(1<<tokenBits)), t.kept...)
		e.tape.bytes = append(e.tape.bytes, t.bytes[n:]...)
	}
	if e.plains += other.plains; other.state == pending {
		e.add(unneededToken)
	}
}

// An oracle is the finished record of one thunk's evaluation, with all the thunks that it made.
type oracle tape

// finish joins the entries from first on.
func finish(first *entry) *oracle {
	whole := &entry{}
	for e := first; e != nil; e = e.next {
		whole.absorb(e)
	}
	whole.add(plain)
	return (*oracle)(whole.tape)
}

// A cursor is a place in an oracle, with counts of what the replay has met before it.
type cursor struct {
	*oracle
	plains   int64 // before the next token
	token    token
	at, held int // the next of the bytes, and of the kept values

	calls   int64  // of the user's functions: the number of the next one
	choices int64  // and variables
	effects uint64 // the sum of their digests
}

// start returns the place just inside the thunk that the oracle is of.
func (o *oracle) start() cursor {
	c := cursor{oracle: o}
	c.load()
	c.event()
	return c
}

func (c *cursor) load() {
	word, n := binary.Uvarint(c.bytes[c.at:])
	c.plains, c.token, c.at = int64(word>>tokenBits), token(word%(1<<tokenBits)), c.at+n
}

// event takes the next event. A cut stays until the end of its thunk takes it, with kept.
func (c *cursor) event() token {
	if c.plains > 0 {
		c.plains--
		return plain
	}
	return c.eventAtToken()
}

func (c *cursor) eventAtToken() token {
	what := c.token
	switch what {
	case plain:
		panic("the replay has run past the end of its oracle")
	case unneededToken, rightToken:
		c.load()
	}
	return what
}

// take returns the value of the keptToken or cutToken that event has just given, and moves past it.
func (c *cursor) take() value {
	c.held++
	c.load()
	return c.kept[c.held-1].resolve()
}

// cut returns the value with which the running thunk ends here.
func (c *cursor) cut() value {
	if c.plains > 0 || c.token != cutToken {
		panic("the replay cannot go on where the run did")
	}
	return c.kept[c.held]
}
