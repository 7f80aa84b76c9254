package session

import (
	"strings"

	"pulltab/graph"
)

// HeldBack is the length in bytes from which the text of a value is worth streaming.
const HeldBack = 64 << 10

// A stream is the start that all of a search's values to come have in common, as far as Stream has seen it.
type stream struct {
	text      []byte
	forgotten int    // how many bytes went before those
	kept      string // the start of the text of what the engine still has
	pruned    bool   // that is less than all
	next      int64  // the step from which it is worth another look
}

// Stream is for a watcher. It returns the text of the next value from a byte offset on, as far as that is known, and the offset
// of its end. The text grows only while the search has one branch. For an action, or with free variables, it stays empty.
//
// Beyond [HeldBack] bytes the search forgets what it has given, so a value may be far larger than
// memory. An [Answer] then lacks that part, and only [Search.Rest] knows its text.
func (s *Search) Stream(from int) (text string, end int) {
	st := &s.stream
	if s.engine != nil && !s.IsAction() && len(s.answerer.free) == 0 && s.Stats().Steps >= st.next {
		s.extendStream()
	}
	// Another value would need it again.
	if limit := s.limits.Memory; st.pruned && from > st.forgotten && (!s.chooses || limit > 0 && int64(len(st.text)) > limit/4) {
		st.text, st.forgotten = st.text[:copy(st.text, st.text[from-st.forgotten:])], from
	}
	return st.from(from), st.forgotten + len(st.text)
}

func (st *stream) from(offset int) string {
	if offset < st.forgotten {
		return "..." + string(st.text)
	}
	return string(st.text[offset-st.forgotten:])
}

func (s *Search) extendStream() {
	const (
		newNodes     = 1 << 17 // more than the engine finishes between two calls of a watcher
		nodeBytes    = 400
		stepsPerByte = 2
	)
	st := &s.stream
	nodes := newNodes + 2*len(st.kept)
	if limit := s.limits.Memory; limit > 0 && (st.pruned || s.hasVariables) && int64(len(st.kept)) > HeldBack+limit/nodeBytes {
		return // what cannot be forgotten is too large to copy again
	}
	var whole func(*graph.Term) bool
	// A list that ends in a variable is written in another way, from its first element on.
	if st.forgotten+len(st.text) >= HeldBack && !s.hasVariables {
		whole = func(t *graph.Term) bool { return t.Kind == graph.ConstructorTerm && len(t.Args) == mapFields }
	}
	start, kept := s.engine.Beginning(nodes, whole)
	if start == nil {
		return
	}
	prefix := func(t *graph.Term) string {
		s.answerer.notator.notate(&t, s.answerer.result)
		return t.Prefix()
	}
	if whole != nil {
		kept = kept.Clone() // notate changes a term, and the two share their ends
	}
	text := prefix(start)
	if more, continues := strings.CutPrefix(text, st.kept); continues {
		st.text, st.kept = append(st.text, more...), text
	}
	if whole != nil {
		st.kept, st.pruned = prefix(kept), true
	}
	st.next = s.Stats().Steps + stepsPerByte*int64(len(st.kept))
}

// Rest returns the text of an answer from an offset that Stream has given. If that was not its
// start after all, it returns the whole text and reports false. The error is a [*LimitError].
func (s *Search) Rest(answer Answer, from int) (text string, continues bool, err error) {
	st := &s.stream
	more, continues := strings.CutPrefix(answer.String(), st.kept)
	switch {
	case !continues:
		return more, from == 0, nil
	case from < st.forgotten && s.answers > 1:
		return "", false, &LimitError{Limits: Limits{Memory: s.limits.Memory}}
	}
	return st.from(from) + more, true, nil
}

// HasForgotten reports whether the search's answers lack what Stream has given.
func (s *Search) HasForgotten() bool { return s.stream.pruned }
