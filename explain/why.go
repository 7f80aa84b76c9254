package explain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strings"

	"pulltab/fair"
	"pulltab/fair/bytecode"
	"pulltab/parser/source"
)

// WhySteps is how many steps of the machine Why usually gets.
const WhySteps = 20_000_000

// The bounds of Why.
const (
	mostReasons  = 8
	mostExamples = 3
	mostTries    = 50  // to find a reason's different examples
	mostCallers  = 200 // to look through for the user's code
)

// A reason is a group of failures, or of operations that wait, with one place in the source.
type reason struct {
	origin
	what     string
	span     source.Span
	rank     int // the lower, the more likely it is what the user is looking for
	times    int
	examples []string
	remark   string // the cause of its first problem that has one
}

// An origin tells reasons apart.
type origin struct {
	site, callerSite int // in the code
	function, caller *bytecode.Function
	cause            bytecode.Cause
	waits, inside    bool // inside an encapsulated search
}

// An inquiry collects the reasons of a run.
type inquiry struct {
	*run
	reasons                     []*reason
	byOrigin                    map[origin]*reason
	values, failures, suspended int
	mostSteps                   int64
}

func (g *Goal) newInquiry(output io.Writer, mostSteps int64) *inquiry {
	q := &inquiry{run: g.newRun(keepCalls, output), byOrigin: map[origin]*reason{}, mostSteps: mostSteps}
	q.watcher.Tell, q.watcher.FailsAlone = q.see, true
	return q
}

// Why runs the goal for at most so many steps, and says where its branches fail, are suspended or raise an error.
func (g *Goal) Why(ctx context.Context, p Palette, mostSteps int64) string {
	q := g.newInquiry(io.Discard, mostSteps)
	err := q.search(ctx, mostSteps, 0)

	var out strings.Builder
	out.WriteString(q.summary(err) + "\n")
	if fault, ok := errors.AsType[*fair.RuntimeError](err); ok {
		chain, found := g.traceError(ctx, fault, mostSteps)
		if !found {
			chain = callChain{span: fault.Span}
		}
		out.WriteString("\n")
		source.Render(&out, source.Diagnostic{Span: chain.span, Message: fault.Message, Hints: chain.lines}, bool(p))
	}
	q.reasons = merged(q.reasons)
	for _, r := range q.reasons[:min(len(q.reasons), mostReasons)] {
		d := r.diagnostic()
		if r.inside {
			d.Message += ", in an encapsulated search"
		}
		if r.times > 1 {
			d.Message += fmt.Sprintf(" (%d times)", r.times)
		}
		out.WriteString("\n")
		source.Render(&out, d, bool(p))
	}
	if rest := q.reasons[min(len(q.reasons), mostReasons):]; len(rest) > 0 {
		times := 0
		for _, r := range rest {
			times += r.times
		}
		fmt.Fprintf(&out, "\nand %s (%s)\n", count(len(rest), "more place"), count(times, "time"))
	}
	return strings.TrimSuffix(out.String(), "\n")
}

func (r *reason) diagnostic() source.Diagnostic {
	d := source.Diagnostic{Span: r.span, Message: r.what, Hints: slices.Clip(r.examples)}
	if r.remark != "" {
		d.Hints = append(d.Hints, r.remark)
	}
	return d
}

func (q *inquiry) summary(err error) string {
	values := "no value"
	if q.values > 0 {
		values = count(q.values, "value")
	}
	if errors.Is(err, errTooLong) || errors.Is(err, context.Canceled) {
		values += " so far"
	}
	var ends []string
	if q.failures > 0 {
		ends = append(ends, count(q.failures, "branch")+" failed")
	}
	if q.suspended > 0 {
		ends = append(ends, count(q.suspended, "branch")+" suspended")
	}
	if len(ends) == 0 {
		ends = []string{"no branch failed"}
	}
	text := fmt.Sprintf("`%s` has %s: %s.", clip(printable(q.Text), longestPart), values, strings.Join(ends, ", and "))
	switch {
	case errors.Is(err, errTooLong):
		further := ":why -steps " + millions(min(q.mostSteps, math.MaxInt64/100)*10, "M")
		if q.Input == nil { // it is not the last goal
			further += " EXPR"
		}
		text += fmt.Sprintf("\nThen %s; %s goes further.", ending(err, q.mostSteps), further)
	case errors.As(err, new(*fair.RuntimeError)):
		text += "\nThen the search ends with an error."
	case err != nil:
		text += "\nThen " + ending(err, q.mostSteps) + "."
	}
	if q.Action && q.Input != nil && len(q.Input.text) > 0 {
		text += "\nThe action was run again with the same input, but without effects, so it may have gone another way."
	} else if q.Action {
		text += "\nThe action was run again without input or effects, so it may have gone another way."
	}
	return text
}

func (q *inquiry) see(e fair.Event) {
	outermost := 0
	if e.Level == 0 {
		outermost = 1
	}
	switch e.Kind {
	case fair.Yielding:
		q.values += outermost
	case fair.Dropping:
		q.failures += outermost
	case fair.Failing:
		q.note(e, q.watcher.Frames())
	case fair.Suspending:
		q.suspended += outermost
		for _, frames := range q.watcher.Waiters() {
			q.note(e, frames)
		}
	}
}

// note counts the first of some frames, which fails or waits, under the first that runs the user's code.
func (q *inquiry) note(e fair.Event, frames iter.Seq[fair.Frame]) {
	var top, caller fair.Frame
	looked := 0
	for frame := range frames {
		if looked++; looked == 1 {
			top = frame
		}
		if !frame.Function.Library {
			caller = frame
		}
		if caller.Function != nil || looked == mostCallers {
			break
		}
	}
	if top.Function == nil { // a frozen call waits for itself
		top = fair.Frame{Node: q.watcher.Node(e.Node), Site: new(bytecode.Site)}
	}
	if top.Function == nil { // or a variable stands for itself, and no more is known than that
		top.Function = &bytecode.Function{Span: q.Program.Goal.Span, Library: true}
	}
	key := origin{site: top.Site.Number, function: top.Function, caller: caller.Function, cause: e.Cause}
	if key.waits, key.inside = e.Kind == fair.Suspending, e.Level > 0; caller.Function != nil {
		key.callerSite = caller.Site.Number
	}
	r := q.byOrigin[key]
	if r == nil {
		r = &reason{origin: key, span: cmp.Or(caller.Function, top.Function).Span, rank: q.rank(key)}
		q.byOrigin[key], q.reasons = r, append(q.reasons, r)
	}
	if r.times++; r.times <= mostTries && len(r.examples) < mostExamples {
		q.illustrate(r, e, top, caller)
	}
}

// rank puts what waits before what fails, and the user's code before the library's. Last come the
// failures that every search has: overlapping rules, and those that a set function is there to absorb.
func (q *inquiry) rank(o origin) (rank int) {
	for _, later := range []bool{
		o.inside, o.caller == nil, q.notes.of(o.function).form == overlapForm, o.function.Library, !o.waits,
	} {
		if rank *= 2; later {
			rank++
		}
	}
	return rank
}

// illustrate adds a call to a reason's examples, with those of the user's that led to it.
func (q *inquiry) illustrate(r *reason, e fair.Event, top, caller fair.Frame) {
	reader := q.newReader()
	reader.goalParts() // for the names of its variables
	called, p := top.Function.Library && caller.Function != nil, problem{}
	if !r.waits {
		p = reader.describeFailure(e, top.Node)
	} else if call := reader.term(caller.Node); called && slices.ContainsFunc(call.args, isVariable) && call.name != "" {
		p = waitsFor(call.name, reader.part(call, nil)) // not the primitive that it is defined by
	} else {
		p = waitsFor(cmp.Or(top.Site.Operation, top.Function.Display), reader.part(reader.term(top.Node), nil))
	}
	r.what, r.remark = cmp.Or(r.what, p.what), cmp.Or(r.remark, p.cause)
	calls := []string{p.call}
	if q.isRefusal(top.Function) {
		if r.what != p.what {
			calls[0] = p.what
		}
	} else if called && e.Cause != bytecode.SelfDependent {
		calls = append(calls, reader.part(reader.term(caller.Node), nil))
	}
	if caller.Function != nil {
		if owner := reader.writtenCall(caller.Node); owner != nil && (owner.form != lambdaForm || !q.isRefusal(top.Function)) {
			calls = append(calls, reader.part(owner, nil))
		}
	}
	calls = slices.DeleteFunc(calls, func(call string) bool { return call == "" })
	calls = slices.CompactFunc(calls, func(later, earlier string) bool { return strings.HasSuffix(within+earlier, within+later) })
	if r.addExample(strings.Join(calls, within)); q.isRefusal(top.Function) && r.times == 1 && len(calls) == 1 {
		r.examples[0] = "in " + r.examples[0]
	}
}

func isVariable(t *term) bool { return t.kind == variableTerm }

func (r *reason) addExample(example string) {
	if example != "" && len(r.examples) < mostExamples && !slices.Contains(r.examples, example) {
		r.examples = append(r.examples, example)
	}
}

// merged joins the reasons that the code tells apart and the source does not, and puts them in order.
func merged(reasons []*reason) (joined []*reason) {
	for _, r := range reasons {
		i := slices.IndexFunc(joined, func(other *reason) bool {
			return other.span == r.span && other.what == r.what && other.inside == r.inside
		})
		if i < 0 {
			joined = append(joined, r)
			continue
		}
		joined[i].times += r.times
		for _, example := range r.examples {
			joined[i].addExample(example)
		}
	}
	slices.SortStableFunc(joined, func(a, b *reason) int { return cmp.Or(a.rank-b.rank, b.times-a.times) })
	return joined
}
