package debug

import (
	"cmp"
	"math"
	"slices"
)

// A survey is a replay that weighs the calls of a region. A call's weight is the number of
// suspect calls in it, with itself: those that are not trusted, skipped, or inside one that is right.
type survey struct {
	*replay
	diagnosis *diagnosis
	closed    bool
	passed    map[int64]bool // the calls that cannot be asked about, by number
	digests   digester

	total int64
	open  []weighing

	// Any call will do among those of nearly the same weight, so there is one candidate for each
	// class of weights. What is found inside a call that turns out right is taken back, from the end.
	candidates []candidate
	classes    [2 * weightClasses]bool

	collects     bool
	dependencies []dependency
}

// A weighing is a call that has begun.
type weighing struct {
	number, before, chain    int64 // the total before it, and before the first of the tail calls that led to it
	candidates, dependencies int32
	obscure                  bool
	resembles                *call // set if it looks like one that has been judged
}

type candidate struct {
	number, weight int64
	obscure        bool
}

// Weights up to 2 * classesPerDoubling have a class each.
const (
	classBits          = 6
	classesPerDoubling = 1 << classBits
	weightClasses      = 64 * classesPerDoubling
)

func (c candidate) class() int {
	const mantissaBits = 23
	class := int(math.Float32bits(float32(c.weight))-math.Float32bits(1)) >> (mantissaBits - classBits)
	if c.obscure {
		class += weightClasses
	}
	return class
}

// A dependency is work elsewhere on which a region relies. One field is set, or those of a capsule.
type dependency struct {
	constant *function
	maker    *call
	skipped  *function

	origin, result value
}

func (d *diagnosis) newSurvey(r region, closed bool, passed map[int64]bool) *survey {
	s := &survey{replay: d.newReplay(r), diagnosis: d, closed: closed, passed: passed}
	s.observer = observer{enter: s.begin, leave: s.end}
	return s
}

// collect has the survey list the region's dependencies too.
func (s *survey) collect() {
	s.collects = true
	s.constant = func(f *function) { s.depend(dependency{constant: f}) }
	s.capsule = func(origin, result value) { s.depend(dependency{origin: origin, result: result}) }
}

func (s *survey) depend(d dependency) {
	const recent = 8
	if s.collects && !slices.Contains(s.dependencies[max(len(s.dependencies)-recent, 0):], d) {
		s.dependencies = append(s.dependencies, d)
	}
}

func (s *survey) begin(f *function, maker *call, args []value) bool {
	w := weighing{
		number: s.calls - 1, before: s.total, chain: s.total,
		candidates: int32(len(s.candidates)), dependencies: int32(len(s.dependencies)),
	}
	if maker != nil {
		s.depend(dependency{maker: maker})
	}
	memory := &s.diagnosis.functions[f.index]
	if memory.trusted {
		return false
	}
	if len(memory.glances) > 0 && memory.glances[glance(maker, args)] {
		w.resembles = s.newCall(f, maker, args)
	}
	s.total++
	// A loop must not fill the stack. The longer it has run, the fewer of its calls are candidates.
	if s.isTailCall() {
		last := &s.open[len(s.open)-1]
		if w.chain = last.chain; w.resembles == nil && !f.maker && w.before-last.before < (w.before-w.chain)/(2*classesPerDoubling) {
			return false
		}
	}
	w.obscure = isObscure(maker, args)
	s.open = append(s.open, w)
	return true
}

func (s *survey) end(result value, made bool) {
	w := &s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	verdict := unjudged
	if c := w.resembles; c != nil && !made {
		c.end, c.result = s.cursor, result
		if verdict = s.diagnosis.recall(c, s.closed, &s.digests); verdict == skipped {
			s.depend(dependency{skipped: c.function})
		}
	}
	switch {
	case verdict == right:
		for _, c := range s.candidates[w.candidates:] {
			s.classes[c.class()] = false
		}
		s.total, s.candidates, s.dependencies = w.before, s.candidates[:w.candidates], s.dependencies[:w.dependencies]
	case made || verdict == skipped || verdict == unaskable || result.resolve().isUnknown() || len(s.passed) > 0 && s.passed[w.number]:
		s.total--
	default:
		c := candidate{w.number, s.total - w.before, w.obscure}
		if class := c.class(); !s.classes[class] {
			s.classes[class], s.candidates = true, append(s.candidates, c)
		}
	}
}

// best returns the call whose answer leaves the fewest suspects at worst. The region's own rule is
// a suspect too. A call that is hard to judge is chosen only if there is no other.
func (s *survey) best() (number int64, ok bool) {
	left := func(c candidate) int64 {
		if c.obscure {
			return s.total + 1 + max(c.weight, s.total+1-c.weight)
		}
		return max(c.weight, s.total+1-c.weight)
	}
	if len(s.candidates) == 0 {
		return 0, false
	}
	// Most calls are right, so of two that are as good, the heavier does more.
	return slices.MinFunc(s.candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(left(a), left(b)), cmp.Compare(b.weight, a.weight))
	}).number, true
}

// isObscure reports whether a call is hard to judge: an argument is a function that the printer can only hint at,
// or the call applies what a combinator such as (>>=) has made of other functions.
func isObscure(maker *call, args []value) bool {
	if maker != nil {
		isFunction := func(v value) bool {
			_, ok := functionIn(v)
			return ok
		}
		return maker.obscure || slices.ContainsFunc(maker.arguments()[maker.function.Hidden:], isFunction) || isObscure(nil, args[1:])
	}
	for _, arg := range args {
		if v, ok := functionIn(arg); ok && (v.kind == madeKind && v.maker.obscure || v.kind == partialKind && isNameless(v.function)) {
			return true
		}
	}
	return false
}
