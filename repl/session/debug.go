package session

import (
	"context"
	"errors"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/optimize"
	"pulltab/compiler/tree"
	"pulltab/explain/debug"
	"pulltab/fair/host"
	"pulltab/graph"
	"pulltab/parser/source"
)

// A Debugger is a dialogue about one goal, in lines of text. [Debugger.Start] runs the goal, with
// its effects, and each [Debugger.Reply] takes an answer of the user's. No effect happens twice.
//
// The limit on time applies to each turn. An error ends the dialogue, and so does the end of a
// turn's context. Whatever its session loads meanwhile, it keeps the program that it was made with.
type Debugger struct {
	dialogue debug.Dialogue // nil once it is closed
	help     string
	world    *host.World
	limits   Limits
	oracle   Size
}

// A Turn is what a [Debugger] says before it waits for an answer, or ends.
type Turn struct {
	Note string // to be shown first; may be empty
	Text string // the question, the call that a step has reached, or the verdict; may be empty
	Done bool   // it waits for no answer

	// MidLine says that the goal has just run, and has left a line of its standard output unfinished.
	MidLine bool

	// Fault is the place of the rule that the verdict blames, or nil.
	Fault *Diagnostic
}

// Diagnose returns a debugger that asks which calls of a goal are right, until it can name a wrong rule.
func (s *Session) Diagnose(goal string) (*Debugger, error) {
	return s.debugger(goal, debug.NewInterview)
}

// Walk returns a debugger that shows the calls of a goal one at a time, innermost first.
func (s *Session) Walk(goal string) (*Debugger, error) { return s.debugger(goal, debug.NewWalk) }

func (s *Session) debugger(text string, begin func(*debug.Goal) debug.Dialogue) (d *Debugger, err error) {
	defer catchPanic(&err)
	o := s.options
	if o.Semantics != CallTime {
		return nil, &OptionError{"the debugger needs call-time choice: under the other semantics an argument is not one value"}
	}
	if o.Plural != Alpha {
		return nil, &OptionError{"the debugger cannot follow the plural semantics beta: use :set plural alpha"}
	}
	compiled, err := s.compile(text)
	if err != nil {
		return nil, err
	}
	if usesConstraints(compiled.Program) {
		return nil, &OptionError{"the debugger cannot follow constraints: :why and :tree can"}
	}
	notator := newNotator()
	goal := &debug.Goal{
		Text: text, Tree: compiled.Tree, Shared: sharedConstants(compiled.Program), Modules: s.workspace.Modules(),
		Notate:   func(term **graph.Term, of tree.Type) { notator.notate(term, notator.shapeOf(of, nil)) },
		Strategy: o.Strategy.forEngine(), Memory: o.Limits.Memory, World: o.newWorld(),
	}
	goal.Program, goal.Written = s.workspace.Marked(compiled)
	dialogue := begin(goal)
	return &Debugger{dialogue: dialogue, help: dialogue.Help(), world: goal.World, limits: o.Limits}, nil
}

func usesConstraints(program *core.Program) (found bool) {
	for _, f := range program.Funcs {
		core.Walk(f.Body, func(e core.Expr) bool {
			if p, ok := e.(*core.Prim); ok && core.LookupPrimitive(p.Name).Constrains {
				found = true
			}
			return !found
		})
	}
	return found
}

// sharedConstants returns the names of the constants that the engine would evaluate only once.
func sharedConstants(program *core.Program) map[string]bool {
	shared := map[string]bool{}
	isConstant := func(f *core.Func) bool {
		return len(f.Params) == 0 && f.Role == core.Written && !f.Library && f != program.Goal
	}
	if !slices.ContainsFunc(program.Funcs, isConstant) {
		return shared
	}
	for _, f := range optimize.Program(program, optimize.Options{}).Funcs {
		shared[f.Name] = f.Shared && !f.Fallible // whose failure it is depends on who asks
	}
	return shared
}

// Start runs the goal as far as its first value, and returns the first turn.
func (d *Debugger) Start(ctx context.Context) (Turn, error) { return d.turn(ctx, debug.Dialogue.Start) }

// Reply takes the answer to the last turn. One that [Debugger.Help] does not list gets that list as a note.
func (d *Debugger) Reply(ctx context.Context, answer string) (Turn, error) {
	return d.turn(ctx, func(dialogue debug.Dialogue, ctx context.Context) (debug.Turn, error) {
		return dialogue.Reply(ctx, answer)
	})
}

// Help lists the answers, in one line.
func (d *Debugger) Help() string { return d.help }

// Oracle returns the size of what was recorded of the run: which of its expressions were needed, and
// which way its choices went. The results of its I/O and the values of its free variables are not counted.
func (d *Debugger) Oracle() Size { return d.oracle }

func (d *Debugger) turn(ctx context.Context, take func(debug.Dialogue, context.Context) (debug.Turn, error)) (turn Turn, err error) {
	if d.dialogue == nil {
		return Turn{Done: true}, nil
	}
	defer func() {
		if turn.Done = turn.Done || err != nil; turn.Done {
			d.Close()
		}
	}()
	defer catchPanic(&err)
	if limit := d.limits.Timeout; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, limit, &LimitError{Limits: Limits{Timeout: limit}})
		defer cancel()
	}
	said, err := take(d.dialogue, ctx)
	if err != nil {
		return Turn{}, d.translate(ctx, err)
	}
	d.oracle = Size(d.dialogue.Oracle())
	turn = Turn{Note: said.Note, Text: said.Line, Done: said.Done, MidLine: said.MidLine}
	if v := said.Verdict; v != nil {
		if turn.Text = v.String(); v.Span.File != nil {
			turn.Fault = new(exportDiagnostic(source.Diagnostic{Span: v.Span, Message: v.Message}))
		}
	}
	return turn, nil
}

// translate turns an error of the debugger into one of this package.
func (d *Debugger) translate(ctx context.Context, err error) error {
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.Is(err, debug.ErrMemory):
		return &LimitError{Limits: Limits{Memory: d.limits.Memory}}
	case errors.Is(err, debug.ErrHugeNumber), errors.Is(err, debug.ErrDeepCapsules):
		return &LimitError{Fixed: err.Error()}
	}
	return &RuntimeError{Diagnostic{Message: err.Error()}, err}
}

// Close ends the dialogue, closes the files that the program left open, and gives up its memory.
func (d *Debugger) Close() {
	if d.dialogue != nil {
		d.dialogue.Close()
		_ = Guard(d.world.Close) // the run has flushed it, and reported what went wrong
		d.dialogue = nil
	}
}
