package session

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"pulltab/compiler"
	"pulltab/compiler/core"
	"pulltab/fair"
	"pulltab/fair/bytecode"
	"pulltab/fair/host"
	"pulltab/graph"
	"pulltab/parser/source"
)

// A search that has used this much memory hands it back to the system when it ends.
const largeSearch = 32 << 20

// shortTurn is the steps in a turn under Debug.Collect, which makes each step slow.
const shortTurn = 500

// A Search is a goal under evaluation. It runs only within Next, and holds its memory
// until that has returned an error other than the context's, or until Close. Whatever
// its session loads meanwhile, it keeps the program that it was started with.
type Search struct {
	engine   *fair.Search // nil once it is closed
	world    *host.World
	limits   Limits
	answerer *answerer
	watcher  func()
	answers  int
	stats    Stats
	resumed  time.Time // when Next was called; zero between calls

	stream                stream
	chooses, hasVariables bool // the program may make choices, and free variables
}

// Stats say what a search has cost so far.
type Stats struct {
	Steps, Choices, Failures int64
	Branches                 int64 // that are still open
	Memory                   int64 // the most bytes that it has held
	Time                     time.Duration
}

func (s *Session) start(goal *compiler.Goal, code *fair.Code) *Search {
	o := s.options
	search := &Search{limits: o.Limits, answerer: newAnswerer(goal.Tree)}
	search.chooses, search.hasVariables = code.Chooses, code.HasVariables
	search.answerer.constrains = slices.ContainsFunc(code.Primitives, func(p bytecode.External) bool { return core.LookupPrimitive(p.Name).Constrains })
	search.world = o.newWorld()
	budget := 0
	if o.Debug.Collect {
		budget = shortTurn
	}
	search.engine = fair.Start(code, fair.Options{
		Strategy: o.Strategy.forEngine(), Memory: o.Limits.Memory, World: search.world, IO: search.IsAction(),
		Progress: search.progress, CollectAlways: o.Debug.Collect, Budget: budget, Native: o.Debug.native(),
	})
	return search
}

func (d Debug) native() fair.Native {
	switch {
	case slices.Contains(d.Skip, nativeStage):
		return fair.Never
	case d.Eager:
		return fair.AtOnce
	}
	return fair.WhenHot
}

// Next runs the search until its next answer. If ctx ends first, Next returns its cause,
// and the search is only paused: another call goes on with it. Any other error ends the search:
//
//   - [ErrDone], if there are no more answers;
//   - a [*SuspendedError] in its place, if there never was one and a branch was left waiting;
//   - a [*RuntimeError], [*LimitError], [*ExitError] or [*InternalError].
//
// After the answer of an I/O action, call Next again: it is an error for another branch
// of the search to reach an effect.
func (s *Search) Next(ctx context.Context) (answer Answer, err error) {
	if s.engine == nil {
		return Answer{}, ErrDone
	}
	defer func() {
		if err != nil && !errors.Is(err, context.Cause(ctx)) {
			s.Close()
		}
	}()
	defer catchPanic(&err)
	term, err := s.run(ctx)
	// If the program has failed too, that is the error to report.
	if fault := s.world.Flush(); fault != nil && !errors.As(err, new(*RuntimeError)) {
		err = &RuntimeError{Diagnostic{Message: fault.Error()}, fault}
	}
	if err != nil {
		return Answer{}, err
	}
	s.answers++
	return s.answerer.answer(term), nil
}

// run gives the engine what is left of the search's time.
func (s *Search) run(ctx context.Context) (*graph.Term, error) {
	if limit := s.limits.Timeout; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, limit-s.stats.Time, &LimitError{Limits: Limits{Timeout: limit}})
		defer cancel()
	}
	s.resumed = time.Now()
	defer func() { s.stats.Time, s.resumed = s.stats.Time+time.Since(s.resumed), time.Time{} }()
	// A term that was read at the wrong type leads the machine astray. That must not end the process.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	term, err := s.engine.Next(ctx)
	if err == nil {
		return term, nil
	} else if errors.Is(err, ctx.Err()) {
		return nil, context.Cause(ctx)
	}
	return nil, s.translate(err)
}

func (s *Search) progress() {
	if s.watcher != nil {
		_ = s.world.Flush() // a fault will show again at the end of Next
		s.watcher()
	}
}

// translate turns an error of the engine into one of this package.
func (s *Search) translate(err error) error {
	switch e := err.(type) {
	case *fair.RuntimeError:
		return &RuntimeError{exportDiagnostic(source.Diagnostic{Span: e.Span, Message: e.Message}), errors.Unwrap(e)}
	case *fair.LimitError:
		if !e.Memory { // one of the machine's own, which no flag raises
			return &LimitError{Fixed: e.Message}
		}
		return &LimitError{Limits: Limits{Memory: s.limits.Memory}}
	case *host.Exit:
		return &ExitError{e.Status}
	}
	if !errors.Is(err, fair.ErrNoMore) {
		return &RuntimeError{Diagnostic{Message: err.Error()}, err}
	}
	if waiting := s.engine.Suspensions(); len(waiting) > 0 && s.answers == 0 {
		message := fmt.Sprintf("suspended: `%s` waits for a free variable that nothing binds", waiting[0].Operation)
		return &SuspendedError{exportDiagnostic(source.Diagnostic{Span: waiting[0].Span, Message: message})}
	}
	return ErrDone
}

// IsAction reports whether the goal is an I/O action.
func (s *Search) IsAction() bool { return s.answerer.action }

// SetStrategy changes the strategy for the rest of the search. No answer is lost or repeated.
func (s *Search) SetStrategy(strategy Strategy) (err error) {
	defer catchPanic(&err)
	if err := among("strategy", Strategies(), strategy); err != nil || s.engine == nil {
		return err
	}
	s.engine.SetStrategy(strategy.forEngine())
	return nil
}

// Watch has Next call watcher every so many steps, so that it can look at [Search.Stats]
// and [Search.Known]. The search waits meanwhile.
func (s *Search) Watch(watcher func()) { s.watcher = watcher }

// Known returns the start of the text of the next value, as far as it has been computed and
// lies within its first nodes. It reports false if the search has several branches, any of
// which might give that value. For an action, or with free variables, the text is empty.
func (s *Search) Known(nodes int) (prefix string, alone bool) {
	if s.engine == nil {
		return "", false
	}
	term, alone := s.engine.Known(nodes)
	if !alone || s.IsAction() || len(s.answerer.free) > 0 {
		return "", alone
	}
	s.answerer.notator.notate(&term, s.answerer.result)
	return term.Prefix(), true
}

// Stats returns the search's figures. They are kept when it ends.
func (s *Search) Stats() Stats {
	if s.engine != nil {
		now := s.engine.Stats()
		s.stats = Stats{now.Steps, now.Choices, now.Failures, now.OpenBranches, now.PeakMemory, s.stats.Time}
	}
	stats := s.stats
	if !s.resumed.IsZero() {
		stats.Time += time.Since(s.resumed)
	}
	return stats
}

// origin returns the place of the choice from which the running branch stems, if that is known.
func (s *Search) origin() source.Span {
	if s.engine == nil {
		return source.Span{}
	}
	return s.engine.Origin()
}

// Close ends the search, closes the files that the program left open, and gives up its memory.
func (s *Search) Close() {
	if s.engine == nil {
		return
	}
	_ = Guard(func() error { // after an internal error the engine may be in any state
		s.Stats()
		s.engine.Close()
		return nil
	})
	_ = Guard(s.world.Close) // Next has flushed it, and reported what went wrong
	s.engine, s.watcher = nil, nil
	if s.stats.Memory >= largeSearch {
		go debug.FreeOSMemory() // not worth waiting for: the process may be about to end
	}
}
