// Package explain shows what the engine does with a goal, in the words of Curry and of the paper
// (Antoy and Jost, "Compiling a Functional Logic Language: The Fair Scheme"). It is not a supported interface.
//
// Nothing here evaluates anything. A goal's unoptimised core is put in the paper's form (prepare.go),
// compiled, and run by package fair under a Watcher. At the events that matter, a part of the heap is
// read into a term (read.go), which prints as source text (print.go).
//
//   - Goal.Steps (trace.go, rewrite.go) names each step after its rule in figure 1.
//   - Goal.Why (why.go) collects the failures and the operations that wait, and the calls
//     that lead to an error (error.go). Goal.Failure (action.go) picks the failure that has ended an action.
//   - Goal.Graph and Goal.Tree make a Film: pictures for a terminal, Graphviz or a browser.
package explain

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"pulltab/compiler/core"
	"pulltab/compiler/emit"
	"pulltab/compiler/tree"
	"pulltab/fair"
	"pulltab/fair/host"
	"pulltab/parser/source"
)

// A Goal is what there is to explain. Each explanation runs it anew, without effects: it runs
// no commands, and what it writes to files is lost.
type Goal struct {
	Text        string
	Program     *core.Program
	Free        []string // the names of its free variables
	Action      bool
	Fixity      func(name string) tree.Fixity
	MakesAction func(*core.Func) bool // reports whether a call of a function is an I/O action
	Strategy    fair.Strategy
	Memory      int64
	Outside     host.Config // but for the streams
	Input       *Input      // what it has read from standard input; nil if it has not been run
}

// An Input gets a copy of what a goal reads, and keeps the start of it for the next run.
type Input struct{ text []byte }

func (in *Input) Write(p []byte) (int, error) {
	const most = 16 << 20
	in.text = append(in.text, p[:min(len(p), most-len(in.text))]...)
	return len(p), nil
}

// errTooLong ends a run that has used up its machine steps.
var errTooLong = errors.New("too many steps")

// A run is one search for a goal's values, under a watcher.
type run struct {
	*Goal
	notes   notes
	program *core.Program
	watcher *fair.Watcher
	world   *host.World
}

func (g *Goal) newRun(style style, output io.Writer) *run {
	outside := g.Outside
	outside.Stdin, outside.Stdout, outside.Stderr, outside.DryRun = nil, output, output, true
	if g.Input != nil {
		outside.Stdin = bytes.NewReader(g.Input.text)
	}
	r := &run{Goal: g, watcher: new(fair.Watcher), world: host.NewWorld(outside)}
	r.program, r.notes = prepare(g, style)
	return r
}

// search runs until the queue is empty, which is no error, or for about mostSteps steps of
// the machine. A turn has so many of those, or the usual number if that is 0.
func (r *run) search(ctx context.Context, mostSteps int64, turn int) error {
	strategy := r.Strategy
	switch strategy {
	case fair.Par: // one watcher follows one machine
		strategy = fair.Fair
	case fair.IDS: // its rounds would show everything several times
		strategy = fair.BFS
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var search *fair.Search
	search = fair.Start(emit.Program(r.program, emit.Options{Explain: true}), fair.Options{
		Strategy: strategy, Memory: r.Memory, World: r.world, IO: r.Action, Budget: turn, Watcher: r.watcher,
		Progress: func() {
			if search.Stats().Steps > mostSteps {
				cancel(errTooLong)
			}
		},
	})
	defer search.Close()
	defer func() { _ = r.world.Close() }() // it has written to no file
	for {
		switch _, err := search.Next(ctx); {
		case errors.Is(err, fair.ErrNoMore):
			return nil
		case errors.Is(err, context.Canceled):
			return context.Cause(ctx)
		case err != nil:
			return err
		}
	}
}

// ending says why a run did not come to the end of its search.
func ending(err error, mostSteps int64) string {
	if exit, ok := errors.AsType[*host.Exit](err); ok {
		return fmt.Sprintf("the program exits with status %d", exit.Status)
	}
	switch {
	case errors.Is(err, errTooLong):
		return fmt.Sprintf("the search was stopped after %s steps of the machine", millions(mostSteps, " million"))
	case errors.Is(err, context.Canceled):
		return "the search was interrupted"
	}
	return "the search ends with an error: " + printable(source.Visible(err.Error()))
}
