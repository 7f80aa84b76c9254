package repl

import (
	"context"
	"errors"

	"pulltab/compiler/packages/executable"
	"pulltab/repl/session"
)

// A savedProgram is the payload of an executable: a goal, and the options it was built with.
type savedProgram struct {
	goal             []byte
	strategy         session.Strategy
	limits           session.Limits
	files, processes bool
	count            int
	stats, bindings  bool
}

// RunSaved runs the payload of an executable, in the surroundings that config gives. It has
// already reported the error that it returns.
func RunSaved(ctx context.Context, payload []byte, config Config) error {
	program := executable.Format[savedProgram]{}.Decode(payload)
	config.Strategy, config.Limits, config.Stats = program.strategy, program.limits, program.stats
	config.IO.Files, config.IO.Processes = program.files, program.processes
	c, err := New(config)
	if err != nil {
		return err
	}
	ctx, cancel := c.withTimeout(ctx)
	defer cancel()
	search, err := c.session.StartSaved(program.goal)
	if err != nil {
		return c.report(err)
	}
	defer search.Close()
	defer c.reportCost(&pendingSearch{Search: search})
	err = session.Guard(func() error { return program.print(ctx, c, search) })
	if _, limited := errors.AsType[*session.LimitError](err); limited { // no flag of this executable raises it
		c.render(session.Diagnostic{Message: err.Error()})
		return err
	} else if errors.Is(err, context.Canceled) {
		return err
	}
	return c.report(err)
}

// print is for the program's users, not its author: it shows no status line, and explains nothing.
func (p *savedProgram) print(ctx context.Context, c *Console, search *session.Search) error {
	for found := 0; p.count == allValues || found < p.count; found++ {
		answer, err := search.Next(ctx)
		switch {
		case errors.Is(err, session.ErrDone) && found == 0:
			return ErrNoValue
		case errors.Is(err, session.ErrDone):
			return nil
		case err != nil:
			return err
		case !p.bindings:
			answer.Bindings = nil
		}
		if isSilent(search, answer) {
			continue
		}
		if err := c.println(answer.String()); err != nil {
			return err
		}
	}
	return nil
}
