package explain

import (
	"iter"

	"pulltab/fair"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

// mostFrames bounds how far down the stack a tracer looks.
const mostFrames = 64

// A libraryCall is a redex whose steps are not shown. It is written as the call that it began as, until it has a
// head normal form, or until a step has to be shown that could not be seen there. All its steps are then one.
type libraryCall struct {
	fair.Node
	inner bool // the library has made it, and needs it itself: it is part of another's step
	moved bool // it has become another call
	spent bool // an argument has been merged with it, so it cannot be written as it began
}

func (t *tracer) libraryCallAt(id graph.Ref) (fair.Node, bool) {
	call, ok := t.current.calls[id]
	return call.Node, ok && !call.spent
}

// read returns the current task's expression.
func (t *tracer) read() *state {
	for {
		now, again := t.state(t.current.level), false
		for node := range now.cyclic {
			if call, ok := t.current.calls[node.id]; ok && !call.spent {
				call.spent, again = true, true
				t.current.calls[node.id] = call
			}
		}
		if !again {
			return now
		}
	}
}

// showsRules reports whether each step of a frame's function is shown.
func (t *tracer) showsRules(frame fair.Node) bool {
	switch t.notes.of(frame.Function).form {
	case plumbingForm, applyForm, methodForm, libraryCallForm, performForm:
		return false
	}
	return t.library || !frame.Function.Library
}

// top returns the running frame, and the first one below it that does not work for the same redex.
func (t *tracer) top(redex graph.Ref) (top, caller fair.Node) {
	passed := false
	for frame := range t.watcher.Frames() {
		if top.Function == nil {
			top = frame.Node
		}
		if passed {
			return top, frame.Node
		}
		passed = frame.ID == redex || redex == graph.None
	}
	return top, caller
}

// run looks at the frame that S is about to go on with.
func (t *tracer) run(redex graph.Ref) {
	top, caller := t.top(redex)
	if t.nameVariables(top) && t.rule != nil && t.rule.id == redex { // it is still the same step
		return
	}
	t.rule = nil
	call, begun := t.current.calls[redex]
	switch n := t.notes.of(top.Function); {
	case t.searchOnly && (n.form == choiceForm || t.showsRules(top)):
		delete(t.current.calls, redex)
	case n.form == choiceForm:
		if _, decided := t.sideTaken(top); !decided {
			t.expose(redex)
		}
	case t.showsRules(top):
		t.expose(redex)
		t.last, t.ours = t.read(), !top.Function.Library
		if t.rule = t.last.nodes[redex]; t.rule == nil {
			t.rule = t.term(t.watcher.Node(redex))
		}
	case top.ID != redex:
	case n.owner != nil && n.form != plumbingForm && (t.library || !top.Function.Library): // a call that was written
		if begun && call.moved {
			t.finishCall(redex)
		}
		if !begun || call.moved {
			t.begin(libraryCall{Node: top})
		}
	case !begun:
		t.begin(libraryCall{Node: top, inner: caller.Function != nil && !t.showsRules(caller)})
	}
}

func (t *tracer) begin(call libraryCall) {
	// The machine may have merged the redex that was shown with the one that stood for it.
	if t.current.calls[call.ID] = call; !call.inner && !t.searchOnly && t.last.nodes[call.ID] == nil {
		t.last = t.read()
	}
}

func (t *tracer) rewritten(redex graph.Ref) {
	call, inLibrary := t.current.calls[redex]
	switch now := t.watcher.Node(redex); {
	case t.rule != nil && t.nameVariables(now):
	case t.rule != nil && t.ours:
		t.rewrite(redex, t.part(t.rule, t.last), "")
	case t.rule != nil:
		t.libraryStep(redex, t.rule)
	case !inLibrary:
	case now.Kind == fair.PartialNode && now.Function.Library && t.notes.of(now.Function).form == lambdaForm && !t.library:
		// Most are actions. The call says more than the library's lambda, so it stands for that from now on.
		delete(t.current.calls, redex)
		t.current.calls[now.ID] = call
	case now.Kind != fair.CallNode || now.ID != redex:
		t.finishCall(redex)
	case now.Function != call.Function:
		call.moved = true
		t.current.calls[redex] = call
	}
}

// finishCall shows what the library has done with a redex, as one step.
func (t *tracer) finishCall(redex graph.Ref) {
	call, ok := t.current.calls[redex]
	if delete(t.current.calls, redex); !ok || call.inner || t.searchOnly {
		return
	}
	before := t.last.nodes[redex]
	if before == nil {
		before = t.term(call.Node)
	}
	t.libraryStep(redex, before)
}

func (t *tracer) libraryStep(redex graph.Ref, before *term) {
	switch after := t.term(t.resolve(redex)); {
	case t.part(before, nil) == t.part(after, nil): // a method has been looked up, or a function applied
		t.last = t.read()
	case t.library:
		t.rewrite(redex, t.part(before, t.last), "")
	default:
		t.rewrite(redex, t.part(before, t.last), "library")
	}
}

// expose makes sure that the expression shows a node, if the library is all that hides it.
func (t *tracer) expose(id graph.Ref) {
	if t.finishCall(id); t.last.nodes[id] != nil {
		return
	}
	var above []graph.Ref
	for frame := range t.watcher.Frames() {
		above = append(above, frame.ID)
		if before := t.last.nodes[frame.ID]; before != nil {
			if _, inLibrary := t.current.calls[frame.ID]; !inLibrary {
				return
			}
			if t.read().nodes[id] == nil {
				for _, redex := range above {
					delete(t.current.calls, redex)
				}
			}
			t.libraryStep(frame.ID, before)
			return
		}
		if len(above) == mostFrames {
			return
		}
	}
}

// rewrite shows S.1, with the steps that lead down to the redex, and S.6 if that is the end of it.
func (t *tracer) rewrite(redex graph.Ref, before, remark string) {
	t.descendTo(redex)
	now, result := t.read(), t.resolve(redex)
	after := now.nodes[result.ID]
	if after == nil {
		after = t.term(result)
	}
	t.show(&Step{Rule: "S.1", Text: before + rewritesTo + t.part(after, now), Remark: remark}, now, after)
	if caller := now.nodes[t.current.needed[redex]]; !after.isPending() && caller != nil {
		if _, inLibrary := t.current.calls[caller.id]; !inLibrary && caller.kind == callTerm {
			t.emit(&Step{Rule: "S.6", Text: "that is in head normal form: back to " + t.part(caller, now), focus: caller})
		}
	}
}

// onStack returns the calls that S is in the middle of, up to the nearest mostFrames.
func (t *tracer) onStack() map[graph.Ref]bool {
	calls := map[graph.Ref]bool{}
	for frame := range t.watcher.Frames() {
		if calls[frame.ID] = true; len(calls) == mostFrames {
			break
		}
	}
	return calls
}

// descendTo shows how N and S come to a node, as far as that has not been shown.
func (t *tracer) descendTo(id graph.Ref) {
	if t.last.nodes[id] == nil {
		return
	}
	var caller, constructor *term
	for _, node := range pathTo(t.last.root, t.last.nodes[id], t.onStack()) {
		_, known := t.current.needed[node.id]
		switch {
		case node.kind == constructorTerm && caller == nil:
			if t.current.needed[node.id] = graph.None; !known {
				constructor = node
			}
			continue
		case node.kind != callTerm:
			continue
		case known && (caller == nil || t.current.needed[node.id] == caller.id):
		case caller != nil && (caller.form == performForm || caller.form == applyForm && caller.args[0] == node): // written as one call
		case caller != nil:
			t.current.needed[node.id] = caller.id
			t.emit(&Step{Rule: "S.5", Text: t.part(caller, t.last) + "  needs  " + t.mention(node), focus: node})
		default:
			if constructor != nil {
				t.emit(&Step{Rule: "N.3", Text: "N goes into the arguments of " + t.part(constructor, t.last), focus: constructor})
			}
			t.current.needed[node.id] = graph.None
			t.emit(&Step{Rule: "N.4", Text: "N hands " + t.mention(node) + " to S", focus: node})
		}
		caller = node
	}
}

// mention writes a node of the last state, with its name if it has one.
func (t *tracer) mention(node *term) string {
	if t.last.named[node.id] {
		return t.sharedName(node.id) + " = " + t.part(node, t.last)
	}
	return t.part(node, t.last)
}

// shownFrame returns the first of some frames that a state shows, or else the first of all.
func (t *tracer) shownFrame(frames iter.Seq[fair.Frame], now *state) (first fair.Node) {
	looked := 0
	for frame := range frames {
		if now.nodes[frame.ID] != nil {
			return t.resolve(frame.ID)
		}
		if looked++; looked == 1 {
			first = frame.Node
		} else if looked == mostFrames {
			break
		}
	}
	return first
}

// fail shows S.2.
func (t *tracer) fail(e fair.Event) {
	top, _ := t.top(graph.None)
	problem := t.describeFailure(e, top)
	if e.Cause != bytecode.SelfDependent && t.notes.of(top.Function).form == overlapForm { // a trace has a name for those rules
		problem.what, problem.call = "no rule matches", t.part(t.term(top), nil)
	}
	t.current.result = problem.String()
	now := t.read()
	call := t.shownFrame(t.watcher.Frames(), now)
	if t.last = now; e.Cause == bytecode.SelfDependent {
		call, problem.call = t.resolve(e.Node), ""
	}
	t.descendTo(call.ID)
	failure, text := &term{kind: failureTerm}, t.part(t.term(call), now)
	if redex := now.nodes[call.ID]; redex != nil {
		now = now.with(replace(now.root, redex, failure, sameIdentity))
	}
	if problem.call == text {
		problem.call = ""
	}
	t.show(&Step{Rule: "S.2", Text: text + rewritesTo + "⊥", Remark: problem.String()}, now, failure)
}

// meet notes the choice or the variable that the search is about to branch on.
func (t *tracer) meet(e fair.Event) {
	top, _ := t.top(graph.None)
	if t.notes.of(top.Function).form == choiceForm {
		t.site = place{node: top.ID, isChoice: true}
	} else {
		t.site = place{node: e.Node, narrows: len(e.Site.Patterns) == 1}
	}
	if t.searchOnly {
		return
	}
	if !t.site.isChoice {
		t.expose(e.Node)
	}
	t.last = t.read()
	t.descendTo(top.ID)
}

// bound shows a narrowing that makes no choice. A unification's bindings are part of its step.
func (t *tracer) bound(e fair.Event) {
	if t.current != nil && t.site.narrows && t.site.node == e.Node && !t.searchOnly {
		now, value := t.read(), t.resolve(e.Node)
		text := t.variableName(e.Node) + " is free, and only " + t.part(t.term(value), now) + " can match"
		t.show(&Step{Rule: "free", Text: text}, now, now.nodes[value.ID])
	}
	t.site.narrows = false
}

func (t *tracer) wait(e fair.Event) {
	if e.Site == nil {
		return
	}
	t.last = t.read()
	call := t.shownFrame(t.watcher.Frames(), t.last)
	t.descendTo(call.ID)
	text := t.part(t.term(call), t.last) + "  waits until " + t.variableName(e.Node) + " is bound"
	t.emit(&Step{Rule: "wait", Text: text, focus: t.last.nodes[call.ID]})
}
