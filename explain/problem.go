package explain

import (
	"slices"
	"strings"

	"pulltab/fair"
	"pulltab/fair/bytecode"
)

// within stands between a call and one that it is part of.
const within = "   in "

// A problem is what is wrong with a call.
type problem struct {
	what  string // such as "no rule of `head` matches"
	call  string // such as "head []"; may be ""
	cause string // a sentence on what cannot be seen in the call; may be ""
}

func (p problem) String() string {
	if p.call == "" {
		return p.what
	}
	return p.what + ": " + p.call
}

// describeFailure says why the running frame has no value.
func (r *reader) describeFailure(e fair.Event, top fair.Node) problem {
	if e.Cause == bytecode.SelfDependent {
		return problem{what: "a value is defined by itself", call: r.expression(newState(r.term(r.watcher.Node(e.Node)), nil))}
	}
	if p, ok := r.describeRefusal(top); ok {
		return p
	}
	n, call, owner := r.notes.of(top.Function), r.term(top), ""
	if outer := r.ownerCall(top); outer != nil {
		owner = r.part(outer, nil)
	}
	function := "the goal"
	if owner != "" {
		function = "`" + r.notes[n.owner.Name].name + "`"
	}
	switch {
	case e.Cause == bytecode.NotUnifiable:
		return problem{what: "the two sides cannot be unified", call: r.part(call, nil)}
	case e.Cause == bytecode.OccursCheck:
		return problem{what: "a variable cannot be unified with a term that contains it", call: r.part(call, nil)}
	case e.Cause == bytecode.EmptyDomain:
		return problem{what: "the constraint `" + e.Constraint + "` leaves a variable no value"}
	case e.Cause == bytecode.FalseConjunct:
		return problem{what: "a side of `&` is False"}
	case e.Cause == bytecode.GuardFailed:
		return problem{what: "no guard of " + function + " holds", call: owner}
	case e.Cause == bytecode.Failed:
		return problem{what: function + " calls `failed`", call: owner}
	case n.form == guardForm:
		return problem{what: "a guard of " + function + " is False", call: owner}
	case n.form == caseForm:
		return problem{what: "no pattern matches", call: strings.TrimSuffix(r.part(call.args[0], nil)+within+r.unlessDo(top, owner), within)}
	case n.form == overlapForm:
		return problem{what: "an overlapping rule of " + function + " does not match", call: owner}
	case top.Function.Library && slices.Contains([]string{"&>", "cond", "solve"}, n.name):
		return problem{what: "the condition of " + function + " is False", call: owner}
	}
	return problem{what: "no rule of " + function + " matches", call: owner}
}

// unlessDo returns the text of a frame's owner, if the user has written that as a function.
func (r *reader) unlessDo(frame fair.Node, owner string) string {
	if r.writtenCall(frame) == nil {
		return ""
	}
	return owner
}

func waitsFor(operation, call string) problem {
	return problem{what: "`" + operation + "` waits for a free variable that nothing binds", call: call}
}
