// Package debug finds the rule that gives a wrong answer, by asking which calls are right. It follows
// section 6.10 of Braßel, "Implementing Functional Logic Programs by Translation into Purely Functional
// Programs". It is not a supported interface.
//
// A lazy run is hard to read, because a call starts long before its arguments are known. An innermost
// run is easy to read, but it may evaluate what is never needed, and not end. So there are two:
//
//  1. The run (machine.go) evaluates the goal lazily, once, with its effects and its search. It records
//     an oracle (record.go), which says of each thunk whether it was needed, and of each choice
//     which side was taken. If all of a million thunks were needed, that is one number.
//  2. The replay (replay.go) evaluates each thunk where it is made, unless the oracle says that it was
//     not needed. So each call meets its arguments as values, with _ for what nobody looked at. A replay
//     can start again at any call, from that call's arguments and its place in the oracle.
//
// For
//
//	head (from 0)  where from n = n : from (n + 1)
//
// the oracle says: from 0 is needed; n + 1 is not, nor is the next from. The replay shows from 0 = 0:_.
//
// Some values cannot be computed innermost first: that of a free variable, which is bound later, of a
// recursive let, of an input, or of a set function. The oracle keeps those, as the run left them.
//
// No tree of calls is kept. For each question, one replay weighs the calls that are still suspect
// (survey.go) and another fetches the one that halves them (fetch.go). When a call is wrong and all that
// it makes are right, its rule is wrong (diagnose.go). A call's other values, and the calls inside a
// set function, come from running it again as a goal of its own, without effects (alternatives.go).
//
// The engine in package fair is not used: its optimiser removes the calls that are asked about, and its
// tasks share work, which leaves no oracle of one branch. Both runs here execute one code (code.go),
// made from the goal's core. Tests hold the run against the engine and the reference evaluator.
package debug

import (
	"context"
	"errors"
	"runtime"
	"runtime/metrics"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/fair"
	"pulltab/fair/host"
	"pulltab/graph"
)

// A Goal is what there is to debug.
type Goal struct {
	Text    string
	Tree    *tree.Goal
	Program *core.Program            // with its rules marked
	Written map[string]*tree.Binding // the user's functions, by their names in core
	Shared  map[string]bool          // the constants that are evaluated once
	Modules []*tree.Module

	// Notate adds to a term what only its type knows.
	Notate func(term **graph.Term, of tree.Type)

	Strategy fair.Strategy
	Memory   int64
	World    *host.World
}

// The errors with which a dialogue ends, apart from the cause of its context.
var (
	ErrMemory       = errors.New("the memory limit was reached")
	ErrTwoWorlds    = errors.New("non-determinism in I/O: more than one alternative of a choice leads to an action")
	ErrHugeNumber   = errors.New("a number has more than five million digits, which is too many for the debugger")
	ErrDeepCapsules = errors.New("encapsulated searches are nested too deeply")
)

// A setting is what all the runs and replays of one goal share.
type setting struct {
	*Goal
	program     *program
	helpers     helpers
	types       map[string]*tree.TypeCon // by their names in core
	files       map[int64]string         // the names of those that the goal has opened, by handle
	tuning      tuning
	clock       stamp
	compactions uint16
	spareSlots  []value // the stack of the last replay, which the next need not grow again

	ctx      context.Context // of the turn of the dialogue
	breath   host.Breath
	baseline int64 // the memory that was in use before

	// Go collects garbage when its heap has doubled. A run makes much and often keeps little, so it would
	// spend half its time on that. These bytes make the heap larger, and are never touched.
	ballast []byte
}

// A tuning says when a run starts to save memory, and how often it changes tasks. Tests make both early.
type tuning struct {
	eagerAfter   int64 // steps
	compactAfter int   // entries
	turn         int64 // the steps of a task in a sweep; a dive is resumed after a number of those
}

func newSetting(g *Goal) *setting {
	s := &setting{
		Goal: g, program: translate(g.Program, g.Written, g.Shared), helpers: newHelpers(),
		types: map[string]*tree.TypeCon{}, files: map[int64]string{},
		tuning:  tuning{eagerAfter: 1 << 18, compactAfter: 1 << 17, turn: 1 << 10},
		ballast: make([]byte, min(g.Memory/8, 32<<20)),
	}
	if g.World != nil {
		g.World.Memory = g.Memory
	}
	s.baseline = measure(liveMemory) + int64(len(s.ballast))
	for _, m := range g.Modules {
		for _, t := range m.Types {
			s.types[t.Qualified()] = t
		}
	}
	return s
}

const (
	liveMemory = "/gc/heap/live:bytes" // as the last collection found
	heldMemory = "/memory/classes/heap/objects:bytes"
)

func measure(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// isCrowded reports whether the heap, with its garbage, is well above the limit.
func (s *setting) isCrowded() bool {
	return s.Memory > 0 && measure(heldMemory)-s.baseline > s.Memory+s.Memory/4
}

// check returns an error if the work must stop. The nodes are Go's objects, so the memory that counts is what Go's heap has gained.
func (s *setting) check() error {
	if s.isCrowded() {
		if runtime.GC(); measure(liveMemory)-s.baseline > s.Memory {
			return ErrMemory
		}
	}
	s.breath.Take()
	return context.Cause(s.ctx)
}
