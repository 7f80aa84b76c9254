package repl

import (
	"context"
	"errors"

	"pulltab/repl/proptest"
	"pulltab/repl/session"
)

func (c *Console) commandLoad(_ context.Context, target string) error {
	c.loadDir = c.session.Options().Dir
	target = c.pathArgument(target)
	return adviseOnTarget(target, c.loaded(c.session.Load(target)))
}

func (c *Console) commandReload(context.Context, string) error { return c.loaded(c.session.Reload()) }

// loaded takes the result of a load. A search of the old program ends with it.
func (c *Console) loaded(warnings []session.Diagnostic, err error) error {
	c.lastError = session.Diagnostic{}
	if rejected, ok := errors.AsType[*session.CompileError](err); ok {
		c.lastError = rejected.Errors[0]
	} else if err == nil {
		c.dropSearch()
		c.goal, c.cutShort, c.lastValue, c.explanation = "", false, nil, nil
	}
	return c.warn(warnings, err)
}

func (c *Console) commandAdd(_ context.Context, targets string) error {
	for _, target := range splitWords(targets) {
		if err := c.warn(c.session.Add(c.pathArgument(target))); err != nil {
			return err
		}
	}
	return nil
}

func (c *Console) commandMain(ctx context.Context, arguments string) error {
	if !c.session.InScope("main") {
		return &UsageError{Message: c.session.Module() + " does not define `main`", Hints: []string{"Type :load FILE for a program that does."}}
	}
	if arguments != "" {
		usual := c.session.Options().IO.Args
		if err := c.configure(func(o *session.Options) { o.IO.Args = splitWords(arguments) }); err != nil {
			return err
		}
		defer func() { _ = c.configure(func(o *session.Options) { o.IO.Args = usual }) }() // these options were in force before
	}
	return c.evaluateEntry(ctx, "main")
}

func (c *Console) commandTest(ctx context.Context, target string) error {
	if target != "" {
		if err := c.commandLoad(ctx, target); err != nil {
			return err
		}
	} else if c.session.File() == "" {
		return &UsageError{Message: "no file is loaded: write :test FILE"}
	}
	// The tests may import what they need, and the prompt's scope should not have that.
	tester, err := c.session.Under(c.session.Options().Semantics)
	if err != nil {
		return err
	}
	var tally proptest.Tally
	if err := tally.Check(ctx, tester, c.config.Count, c.out); errors.Is(err, context.Canceled) {
		c.terminal.interrupted()
		return errInterrupted
	} else if err != nil {
		return err
	}
	if err := c.println(tally.String()); err != nil || tally.Failed == 0 {
		return err
	}
	return ErrTestsFailed
}
