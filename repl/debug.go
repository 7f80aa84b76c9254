package repl

import (
	"context"
	"errors"
	"io"

	"pulltab/repl/session"
)

func (c *Console) commandDebug(ctx context.Context, argument string) error {
	begin, goal := c.session.Diagnose, argument
	if option, rest := cutOption(argument); option == "-step" {
		if begin, goal = c.session.Walk, rest; goal == "" {
			return &UsageError{Message: "an expression is missing after the options of :debug"}
		}
	}
	debugger, err := begin(goal)
	if err != nil {
		return err
	}
	defer debugger.Close()
	err = c.converse(ctx, debugger)
	if ctx.Err() != nil {
		c.terminal.interrupted()
		return errInterrupted
	}
	return err
}

// converse shows each turn of a debugger, and hands it the next line of the input.
func (c *Console) converse(ctx context.Context, debugger *session.Debugger) error {
	turn, err := debugger.Start(ctx)
	if turn.MidLine && c.terminal == nil { // a terminal sees that for itself
		err = c.println("")
	}
	if err == nil && c.settings.stats {
		c.note("oracle: " + debugger.Oracle().String())
	}
	if err == nil && !turn.Done && c.terminal != nil && !c.settings.quiet {
		c.note(debugger.Help())
	}
	for ; err == nil; turn, err = c.answer(ctx, debugger) {
		if turn.Note != "" {
			c.note(turn.Note)
		}
		if c.terminal.freshLine(); turn.Text != "" {
			err = c.println(turn.Text)
		}
		if turn.Fault != nil && turn.Fault.File != session.InputName {
			c.lastError = *turn.Fault
		}
		if turn.Done || err != nil {
			break
		}
	}
	return err
}

// answer reads past the line editor, so that answers stay out of its history. The end of the input ends the dialogue.
func (c *Console) answer(ctx context.Context, debugger *session.Debugger) (session.Turn, error) {
	if c.terminal != nil {
		_, _ = io.WriteString(c.err, c.promptText(true)) // there is nowhere else to report to
	}
	line, err := c.input.ReadLine(ctx)
	if errors.Is(err, io.EOF) {
		return session.Turn{Done: true}, nil
	} else if err != nil {
		return session.Turn{}, err
	}
	return debugger.Reply(ctx, line)
}
