package explain

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"pulltab/compiler/core"
	"pulltab/fair"
	"pulltab/parser/source"
)

// How many of the calls that led to an error are shown, and how many frames are looked through for them.
const (
	mostCalls       = 8
	mostErrorFrames = 10_000
)

// A callChain is the user's calls that wait for one another, innermost first.
type callChain struct {
	span  source.Span // where the innermost is at
	lines []string
}

// traceError runs the goal once more, with each of the user's calls kept on the stack, and returns
// those that lead to the error. That costs too much memory to be done in the first run.
func (g *Goal) traceError(ctx context.Context, fault *fair.RuntimeError, mostSteps int64) (chain callChain, ok bool) {
	const slowdown = 4
	r := g.newRun(keepAllCalls, io.Discard)
	r.watcher.Tell = func(e fair.Event) {
		if e.Kind == fair.Raising {
			chain = r.callsOf(r.watcher.Frames())
		}
	}
	again, _ := errors.AsType[*fair.RuntimeError](r.search(ctx, slowdown*mostSteps, 0))
	return chain, again != nil && again.Message == fault.Message && chain.span.File != nil
}

// wrapAction keeps a frame for the user's call while the action that it returns is performed, which is when that goes wrong.
func (p *preparer) wrapAction(callee *core.Func, place source.Span, args []core.Expr) core.Expr {
	shown, action, world := core.NewVars(len(args), "x"), &core.Var{Name: "action"}, &core.Var{Name: "world"}
	performer := p.lift(note{form: actionForm, name: p.notes[callee.Name].name}, place,
		slices.Concat([]*core.Var{action}, shown, []*core.Var{world}), p.kept(&core.Apply{Fun: action, Args: []core.Expr{world}}))
	performer.Hidden += 1 + callee.Hidden

	params, form := core.NewVars(len(args), "x"), callForm
	if callee.Library {
		form = libraryCallForm
	}
	call := p.wrapCall(form, callee, place).with(core.AsExprs(params)...)
	pending := performer.with(slices.Concat([]core.Expr{call}, core.AsExprs(params))...)
	maker := p.lift(note{form: form, name: performer.Display}, place, params, beforeReturn(&core.Partial{Func: pending.Func, Args: pending.Args}))
	maker.Hidden += callee.Hidden
	return maker.with(args...)
}

// callsOf lists the calls that the user's frames stand for, each with the rule that it was written in.
func (r *run) callsOf(frames iter.Seq[fair.Frame]) (chain callChain) {
	reader := r.newReader()
	reader.goalParts() // for the names of its variables
	looked, hidden, last := 0, 0, ""
	add := func(call *term, at source.Span) {
		if call == nil {
			return
		}
		text := reader.part(call, nil)
		switch {
		case text == last:
		case last == "":
			chain.lines = append(chain.lines, text)
		case at.File == nil:
			chain.lines = append(chain.lines, "in "+text)
		default:
			chain.lines = append(chain.lines, fmt.Sprintf("in %s, at %s", text, at))
		}
		last = text
	}
	for frame := range frames {
		form := r.notes.of(frame.Function).form
		if looked++; looked > mostErrorFrames {
			break
		} else if frame.Function.Library || form == plumbingForm {
			continue
		}
		isCall := form == libraryCallForm || form == methodForm || form == actionForm && !strings.HasPrefix(frame.Function.Display, ">>")
		if len(chain.lines) >= mostCalls {
			if form == callForm || form == actionForm {
				hidden++
			}
			continue
		}
		if chain.span.File == nil {
			if chain.span = frame.Function.Span; isCall {
				add(reader.term(frame.Node), source.Span{})
			}
		}
		if form == ruleForm || form == lambdaForm { // it is matching its arguments, and at no rule yet
			add(reader.writtenCall(frame.Node), source.Span{})
		} else {
			add(reader.writtenCall(frame.Node), frame.Function.Span)
		}
	}
	if looked > mostErrorFrames {
		chain.lines = append(chain.lines, "in many more calls")
	} else if hidden > 0 {
		chain.lines = append(chain.lines, "in "+count(hidden, "more call"))
	}
	return chain
}
