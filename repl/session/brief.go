package session

import (
	"context"
	"errors"
	"io"
	"runtime/debug"
	"slices"

	"pulltab/compiler"
	"pulltab/compiler/core"
	"pulltab/compiler/resolve"
	"pulltab/fair"
	"pulltab/fair/host"
	"pulltab/fair/queue"
)

// To optimise a large program takes seconds, and most goals need far less than that to run. So such a goal is first
// tried without the optimiser, in a world where it can change nothing. If it ends there soon, it is brief, and is run so for real.
const (
	leastNodesForTrial = 15_000
	trialStepsPerNode  = 64 // about a tenth of the optimiser's time
)

// A briefGoal is the unoptimised code of a goal that has ended soon with these arguments and this environment.
type briefGoal struct {
	code      *fair.Code
	args, env []string
}

func (b *briefGoal) holdsUnder(o Options) bool {
	return b != nil && divesFirst(o.Strategy) && slices.Equal(b.args, o.IO.Args) && slices.Equal(b.env, o.IO.Env)
}

// divesFirst reports whether a small search gives its values in an order that the optimiser does not change.
func divesFirst(s Strategy) bool { return s == Fair || s == DepthFirst }

// worthTrying reports whether a program of so many nodes may run without the optimiser.
func (o Options) worthTrying(nodes int64) bool {
	return nodes >= leastNodesForTrial && divesFirst(o.Strategy) && len(o.Debug.Skip)+len(o.Debug.Print) == 0
}

func countNodes(program *core.Program) (nodes int64) {
	for _, f := range program.Funcs {
		core.Walk(f.Body, func(core.Expr) bool { nodes++; return true })
	}
	return nodes
}

// A largeGoal is kept, as one such as main is often run again with other arguments or input.
type largeGoal struct {
	Goal
	scope *resolve.Scope
	nodes int64
}

// again returns the latest large goal if it has this text, and that still means the same. Otherwise it returns nil.
func (s *Session) again(text string) *Goal {
	last := s.large
	if last == nil || last.text != text || last.scope != s.workspace.Scope || !s.options.worthTrying(last.nodes) {
		return nil
	}
	goal := last.Goal
	if goal.session = s; goal.brief != nil {
		goal.brief = s.try(goal.compiled, goal.brief.code, last.nodes)
	}
	return &goal
}

// try returns nil unless a goal is brief. Its program has so many nodes.
func (s *Session) try(goal *compiler.Goal, code *fair.Code, nodes int64) *briefGoal {
	o := s.options
	brief := &briefGoal{code, slices.Clone(o.IO.Args), slices.Clone(o.IO.Env)}
	ctx, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	var trial *fair.Search
	// Past its head start, fair no longer gives values in the order of dfs, and the optimiser could change theirs.
	isLong := func() bool {
		stats := trial.Stats()
		return stats.Steps > trialStepsPerNode*nodes || stats.Choices > 0 && stats.Steps > queue.LimitsFor(queue.Unit).HeadStart/2
	}
	world := host.NewWorld(host.Config{
		DryRun: true, Stdin: unknownInput(giveUp), Program: o.IO.Program, Args: o.IO.Args, Env: o.IO.Env, Dir: o.Dir, Files: o.IO.Files,
	})
	defer func() { _ = world.Close() }() // it has written nothing
	trial = fair.Start(brief.code, fair.Options{
		Trial: true, Memory: o.Limits.Memory, IO: newAnswerer(goal.Tree).action, World: world,
		Progress: func() {
			if isLong() {
				giveUp()
			}
		},
	})
	defer trial.Close()
	if err := exhaust(ctx, trial); (errors.Is(err, fair.ErrNoMore) || errors.As(err, new(*host.Exit))) && !isLong() && ctx.Err() == nil {
		return brief
	}
	return nil
}

// An unknownInput is called when it is read: a trial cannot know how much there will be.
type unknownInput func()

func (giveUp unknownInput) Read([]byte) (int, error) {
	giveUp()
	return 0, io.EOF
}

// exhaust returns the error with which a search ends.
func exhaust(ctx context.Context, search *fair.Search) (err error) {
	defer catchPanic(&err)
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true)) // see Search.run
	for err == nil {
		_, err = search.Next(ctx)
	}
	return err
}
