package session

import (
	"fmt"
	"slices"
	"sync"

	"pulltab/compiler"
	"pulltab/compiler/core"
	"pulltab/compiler/emit"
	"pulltab/compiler/optimize"
	"pulltab/compiler/place"
	"pulltab/explain"
	"pulltab/fair"
)

// A Goal is a compiled expression, which can be evaluated any number of times. It keeps the
// program that was loaded when it was compiled.
type Goal struct {
	session  *Session
	compiled *compiler.Goal
	code     func() *fair.Code // optimises it the first time
	brief    *briefGoal        // nil unless it can do without the optimiser
	text     string
}

// Compile prepares a goal for evaluation. The error is usually a [*CompileError].
func (s *Session) Compile(expression string) (goal *Goal, err error) {
	defer catchPanic(&err)
	if goal = s.again(expression); goal == nil {
		if goal, err = s.newGoal(expression); err != nil {
			return nil, err
		}
	}
	if goal.brief == nil {
		goal.code()
	}
	return goal, nil
}

func (s *Session) newGoal(expression string) (*Goal, error) {
	compiled, err := s.compile(expression)
	if err != nil {
		return nil, err
	}
	program, debug := explain.NameLambdas(compiled.Program), s.options.Debug
	goal := &Goal{session: s, compiled: compiled, text: expression}
	goal.code = sync.OnceValue(func() *fair.Code {
		code := emitGoal(compiled, debug.optimize(program))
		debug.print(codeStage, code)
		debug.print(nativeStage, fair.NativeListing(code))
		return code
	})
	if nodes := countNodes(program); s.options.worthTrying(nodes) {
		program = place.Mark(program) // once, for both the trial and the optimiser
		goal.brief = s.try(compiled, emitGoal(compiled, program), nodes)
		s.large = &largeGoal{*goal, s.workspace.Scope, nodes}
	}
	return goal, nil
}

func emitGoal(goal *compiler.Goal, program *core.Program) *fair.Code {
	code := emit.Program(program, emit.Options{})
	code.Untyped = goal.ReadsUntyped()
	return code
}

// Start returns a new search for the goal's answers, with the strategy, limits and I/O that
// its session has now.
func (g *Goal) Start() *Search {
	if g.brief.holdsUnder(g.session.options) {
		return g.session.start(g.compiled, g.brief.code)
	}
	return g.session.start(g.compiled, g.code())
}

// Start compiles a goal, and returns its search without having run any of it.
func (s *Session) Start(expression string) (*Search, error) {
	goal, err := s.Compile(expression)
	if err != nil {
		return nil, err
	}
	return goal.Start(), nil
}

func (s *Session) compile(goal string) (*compiler.Goal, error) {
	file, err := s.input(goal)
	if err != nil {
		return nil, err
	}
	compiled, diagnostics := s.workspace.Goal(file)
	if diagnostics.HasErrors() {
		return nil, rejection(diagnostics)
	}
	s.options.Debug.print(linkedStage, compiled.Program)
	return compiled, nil
}

func (d Debug) optimize(program *core.Program) *core.Program {
	if !slices.Contains(d.Skip, allPasses) {
		program = optimize.Program(program, optimize.Options{Skip: d.Skip, Print: d.Print, Out: d.Out})
	}
	d.print(optimizedStage, program)
	return program
}

func (d Debug) print(stage string, result fmt.Stringer) {
	if slices.Contains(d.Print, stage) {
		_, _ = fmt.Fprintln(d.Out, result) // a goal does not fail for want of its listing
	}
}
