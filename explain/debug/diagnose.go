package debug

import (
	"slices"

	"pulltab/compiler/core"
)

// A diagnosis is the search for a call that is wrong although all the calls that it relies on are right.
//
// A call is right if its result is one of those that it should have. That is not enough inside a set
// function, which also sees the values that are missing. There a call is closed: it is asked about with
// all its values, and is right only if it should have no others.
type diagnosis struct {
	*setting
	ask func(question) (judgement, error)

	said      map[string]judgement // by the question
	known     map[digest]judgement // by the call
	outlines  map[digest]bool      // of the known calls
	functions []functionMemory     // by index
	valueSets map[digest]valueSet
	visited   map[visit]bool
	skipped   []*function // in the call that is being searched
}

type functionMemory struct {
	trusted bool
	glances map[digest]bool // of its known calls
}

// A visit stands for the region that starts at a place.
type visit struct {
	*oracle
	calls int64
}

type judgement uint8

const (
	unjudged judgement = iota
	right
	wrong
	skipped
	trusted   // only as an answer: it is remembered of the function
	unaskable // its values are not known well enough
)

// A question is a line that can be written with more or less room for its values.
type question func(*printer) string

// A culprit is a call that is wrong: it has a wrong result, or else lacks a value.
type culprit struct {
	*call
	incomplete bool
	line       question
}

func newDiagnosis(s *setting, ask func(question) (judgement, error)) *diagnosis {
	return &diagnosis{
		setting: s, ask: ask, said: map[string]judgement{}, known: map[digest]judgement{}, outlines: map[digest]bool{},
		functions: make([]functionMemory, len(s.program.functions)), valueSets: map[digest]valueSet{}, visited: map[visit]bool{},
	}
}

// blame goes down from a wrong call, for as long as one that it relies on is wrong too.
func (d *diagnosis) blame(c *culprit) (*culprit, error) {
	for {
		var inner *culprit
		var err error
		if d.skipped = nil; c.incomplete && c.branches() {
			inner, err = d.huntInBranches(d.explore(c.code, c.captured, true), noLimit, noLimit)
		} else {
			inner, err = d.hunt(c.region, c.incomplete, c.call)
		}
		for maker := c.maker; maker != nil && inner == nil && err == nil; maker = maker.maker {
			inner, err = d.huntOnce(maker.region)
		}
		if inner == nil || err != nil {
			return c, err
		}
		c = inner
	}
}

// hunt returns a wrong call of a region or of what that depends on, or nil. The region may be known to be that of a wrong call.
func (d *diagnosis) hunt(r region, closed bool, whole *call) (*culprit, error) {
	for passed := map[int64]bool{}; ; {
		s := d.newSurvey(r, closed, passed)
		if err := s.run(); err != nil {
			return nil, err
		}
		number, ok := s.best()
		if !ok {
			return d.huntInDependencies(r, closed, passed)
		}
		end := s.cursor
		seen, err := d.fetch(r, number)
		if err != nil {
			return nil, err
		}
		c := seen.call
		if whole != nil && d.isAllOf(c, whole, end) {
			return &culprit{c, closed, showing(c, c.result)}, nil
		}
		switch found, verdict, err := d.examine(c, closed); {
		case found != nil || err != nil:
			return found, err
		case verdict == right:
			r.recording.clear(c)
		default:
			passed[number] = true
		}
	}
}

// isAllOf reports whether c is the call that the goal consists of, which the user has judged already.
func (d *diagnosis) isAllOf(c, goal *call, end cursor) bool {
	var digests digester
	return goal.function == d.program.goal && c.number() == 0 && c.end.calls == end.calls && c.end.effects == end.effects &&
		(!isFailure(c.result) || c.end.choices == end.choices && c.start.choices == 0) &&
		digests.ofCall(c.function, nil, c.result) == digests.ofCall(c.function, nil, goal.result)
}

func (d *diagnosis) huntInDependencies(r region, closed bool, passed map[int64]bool) (found *culprit, err error) {
	s := d.newSurvey(r, closed, passed)
	s.collect()
	err = s.run()
	for _, dependency := range s.dependencies {
		if found != nil || err != nil {
			break
		}
		switch {
		case dependency.skipped != nil:
			if !slices.Contains(d.skipped, dependency.skipped) {
				d.skipped = append(d.skipped, dependency.skipped)
			}
		case dependency.maker != nil:
			found, err = d.huntOnce(dependency.maker.region)
		case dependency.constant != nil:
			found, err = d.huntInConstant(r.recording.constants[dependency.constant])
		default:
			found, err = d.huntInBranches(d.exploreCapsule(dependency.origin), thoroughly.steps, valuesTaken(dependency.result))
		}
	}
	return found, err
}

// firstVisit reports whether a region has not been searched yet. A constant may depend on itself.
func (d *diagnosis) firstVisit(r region) bool {
	v := visit{r.start.oracle, r.start.calls}
	first := !d.visited[v]
	d.visited[v] = true
	return first
}

func (d *diagnosis) huntOnce(r region) (*culprit, error) {
	if !d.firstVisit(r) {
		return nil, nil
	}
	return d.hunt(r, false, nil)
}

func (d *diagnosis) huntInConstant(c *call) (*culprit, error) {
	if c == nil || !d.firstVisit(c.region) {
		return nil, nil
	}
	if c.function.written != nil && !d.functions[c.function.index].trusted {
		if found, verdict, err := d.examine(c, false); found != nil || err != nil || verdict == right {
			return found, err
		}
	}
	return d.hunt(c.region, false, nil)
}

// valuesTaken returns how many values of a set were looked at, unless its end was too.
func valuesTaken(list value) (n int64) {
	for list = list.resolve(); list.isData(core.Cons); list = list.args[1].resolve() {
		n++
	}
	if !list.isUnknown() {
		return noLimit
	}
	return n
}

// huntInBranches hunts in each branch of a search, up to so many steps and values.
func (d *diagnosis) huntInBranches(e *exploration, steps, values int64) (*culprit, error) {
	for values > 0 {
		o, err := e.next(steps)
		if err != nil || o.stop == exhausted || o.stop == paused {
			return nil, err
		} else if o.stop == succeeded {
			values--
		}
		recording := e.record(o)
		for _, r := range append(recording.others, recording.goal) {
			if found, err := d.hunt(r, true, nil); found != nil || err != nil {
				return found, err
			}
		}
	}
	return nil, nil
}

// examine has a call judged, with its other values if it has any.
func (d *diagnosis) examine(c *call, closed bool) (found *culprit, verdict judgement, err error) {
	defer func() { d.remember(c, closed, verdict) }()
	set, wantsAll := valueSet{complete: true}, (closed || isFailure(c.result)) && !c.acts()
	if c.branches() {
		if set, err = d.valuesOf(c, wantsAll); err != nil {
			return nil, unjudged, err
		}
	}
	values := set.with(c.result, closed)
	switch {
	case len(values) == 0 && !set.complete:
		return nil, unaskable, nil
	case len(values) == 0 && !wantsAll:
		return d.findWrongValue(c, []alternative{{result: c.result}}, false)
	case !wantsAll || !set.complete:
		return d.findWrongValue(c, values, set.more)
	}
	line := func(p *printer) string { return p.call(c, resultsOf(values), false, "and no other value") }
	if len(values) == 0 {
		line = showing(c, noValue)
	}
	if verdict, err = d.judge(c.function, line); verdict != wrong || err != nil {
		return nil, verdict, err
	}
	if len(values) > 0 {
		if found, verdict, err = d.findWrongValue(c, values, false); verdict != right || err != nil {
			return found, verdict, err
		}
	}
	return &culprit{c, true, line}, wrong, nil
}

func (d *diagnosis) valuesOf(c *call, all bool) (set valueSet, err error) {
	if !all {
		return d.searchValues(c, briefly)
	}
	// Every branch of a search may make the same call.
	const mostSets = 64
	h := new(digester).ofCall(c.function, c.arguments())
	set, known := d.valueSets[h]
	if !known {
		if len(d.valueSets) == mostSets {
			clear(d.valueSets)
		}
		set, err = d.searchValues(c, thoroughly)
		d.valueSets[h] = set
	}
	return set, err
}

// findWrongValue asks about some values of a call together, and then about each half of them.
func (d *diagnosis) findWrongValue(c *call, values []alternative, more bool) (*culprit, judgement, error) {
	line := func(p *printer) string { return p.call(c, resultsOf(values), more, "") }
	verdict, err := d.judge(c.function, line)
	if verdict == right && len(values) > 1 {
		for _, a := range values {
			d.said[d.key(showing(c, a.result))] = right
		}
	}
	if verdict != wrong || err != nil {
		return nil, verdict, err
	} else if len(values) == 1 {
		return &culprit{call: values[0].of(c), line: line}, wrong, nil
	}
	halves := [][]alternative{values[:len(values)/2], values[len(values)/2:]}
	if slices.ContainsFunc(halves[1], func(a alternative) bool { return a.exploration == nil }) {
		slices.Reverse(halves) // the value that the goal has used comes first
	}
	verdict = right // if both halves are, a value is missing, which cannot have made another wrong
	for _, half := range halves {
		found, said, err := d.findWrongValue(c, half, false)
		if found != nil || err != nil || said == trusted {
			return found, said, err
		} else if said != right {
			verdict = said
		}
	}
	return nil, verdict, nil
}

func showing(c *call, result value) question {
	return func(p *printer) string { return p.call(c, []value{result}, false, "") }
}

// key returns the text by which a question is known again, or "" if it is too long for that.
func (d *diagnosis) key(line question) string {
	const room = 1 << 12
	p := d.newPrinter(room)
	if text := line(p); !p.cut {
		return text
	}
	return ""
}

// judge asks a question about a function, unless it has been answered.
func (d *diagnosis) judge(f *function, line question) (judgement, error) {
	key := d.key(line)
	if verdict := d.said[key]; key != "" && verdict != unjudged {
		return verdict, nil
	}
	verdict, err := d.ask(line)
	if verdict == trusted {
		d.trust(f)
	} else {
		d.said[key] = verdict
	}
	return verdict, err
}

// trust trusts a function, and those that are local to it.
func (d *diagnosis) trust(f *function) {
	for _, g := range d.program.functions {
		if g.Span.File == f.Span.File && f.Span.Start <= g.Span.Start && g.Span.End <= f.Span.End {
			d.functions[g.index].trusted = true
		}
	}
}

// outline returns a digest of a finished call that is cheap, and seldom that of another.
func outline(c *call, closed bool) digest {
	h := mix(mix(glance(c.maker, c.captured), uint64(c.end.calls-c.start.calls)), c.end.effects-c.start.effects)
	if closed {
		h++
	}
	return h
}

// remember keeps a judgement, so that a survey knows the same call wherever it is made.
func (d *diagnosis) remember(c *call, closed bool, verdict judgement) {
	memory := &d.functions[c.function.index]
	if memory.glances == nil {
		memory.glances = map[digest]bool{}
	}
	h := outline(c, closed)
	memory.glances[glance(c.maker, c.captured)], d.outlines[h] = true, true
	d.known[mix(h, new(digester).ofCall(c.function, c.arguments(), c.result))] = verdict
}

func (d *diagnosis) recall(c *call, closed bool, digests *digester) judgement {
	if h := outline(c, closed); d.outlines[h] {
		return d.known[mix(h, digests.ofCall(c.function, c.arguments(), c.result))]
	}
	return unjudged
}
