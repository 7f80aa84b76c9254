package debug

import "slices"

// A valueSet holds the values that a call has when it is run again, as a goal of its own.
type valueSet struct {
	values   []alternative
	more     bool // there are further ones
	complete bool // every branch has been followed to its end
}

// An alternative is one value of a call. It has no exploration if it is the one that the replay has.
type alternative struct {
	result      value
	exploration *exploration
	outcome     outcome
}

// An effort bounds the search for a call's values.
type effort struct {
	steps  int64
	values int
}

var (
	briefly    = effort{steps: 1 << 18, values: 6}
	thoroughly = effort{steps: 1 << 25, values: 1000}
)

// branches reports whether a call may have other values than the one that the replay has.
func (c *call) branches() bool { return c.end.choices > c.start.choices && !c.acts() }

// acts reports whether a call is an action, or has effects all the same. It cannot be run again then.
func (c *call) acts() bool {
	return c.start.effects != c.end.effects || slices.ContainsFunc(c.captured, func(v value) bool { return v.resolve().isWorld() })
}

func (s *setting) searchValues(c *call, bounds effort) (set valueSet, err error) {
	e, seen, digests := s.explore(c.code, c.captured, true), map[digest]bool{}, digester{}
	for set.complete = true; ; {
		o, err := e.next(bounds.steps)
		switch {
		case err != nil || o.stop == exhausted:
			return set, err
		case o.stop == paused:
			set.complete = false
			return set, nil
		case o.stop == succeeded:
			result := e.newCopier(e.machine, 0).copy(o.focus)
			if h := digests.ofCall(c.function, nil, result); seen[h] {
				continue
			} else if seen[h] = true; len(set.values) == bounds.values {
				set.more, set.complete = true, false
				return set, nil
			}
			set.values = append(set.values, alternative{result, e, o})
		case o.stop != failed || !isFailure(o.focus):
			set.complete = false
		}
	}
}

// with returns the values together with the result that the replay has, which may be known only in part.
// That takes the place of the values which it could stand for, unless those are to be shown in full.
func (set valueSet) with(result value, inFull bool) []alternative {
	if isFailure(result) {
		return set.values
	}
	fits := func(a alternative) bool { return covers(result, a.result) }
	first := slices.IndexFunc(set.values, fits)
	if first >= 0 && inFull {
		return set.values
	}
	return slices.Insert(slices.DeleteFunc(slices.Clone(set.values), fits), max(first, 0), alternative{result: result})
}

// covers reports whether a value agrees with another wherever it is known, and no variable tells them apart.
func covers(partial, whole value) bool {
	const mostNodes = 1 << 20
	pairs := [][2]value{{partial, whole}}
	for n := 0; len(pairs) > 0 && n < mostNodes; n++ {
		a, b := pairs[len(pairs)-1][0].follow(), pairs[len(pairs)-1][1].follow()
		if pairs = pairs[:len(pairs)-1]; a.isUnknown() || a == b || b.is() >= variableKind {
			continue
		}
		if a.is() >= variableKind || compareHeads(a, b) != 0 {
			return false
		}
		if a.is() == dataKind {
			for i, arg := range a.args {
				pairs = append(pairs, [2]value{arg, b.args[i]})
			}
		}
	}
	return true
}

// of returns the call that has this value. It can be replayed until another of the set is asked for.
func (a alternative) of(c *call) *call {
	if a.exploration == nil {
		return c
	}
	again := *c
	again.region, again.result = a.exploration.record(a.outcome).goal, a.result
	return &again
}

func resultsOf(values []alternative) []value {
	results := make([]value, len(values))
	for i, a := range values {
		results[i] = a.result
	}
	return results
}

// exploreCapsule starts again the search that a capsule has kept the origin of. Its thunks
// were made by no code that is recorded, so each is a section.
func (s *setting) exploreCapsule(origin value) *exploration {
	e := s.newExploration(true)
	copier := e.newCopier(e.machine, 0)
	expression := copier.copy(origin.args[0])
	if len(origin.args) > 1 {
		e.begin(application, []value{expression, origin.args[1]})
	} else {
		e.begin(identity, []value{expression})
	}
	for _, thunk := range copier.thunks {
		e.recordApart(thunk)
	}
	return e
}
