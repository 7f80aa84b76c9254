package repl

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"pulltab/compiler"
	"pulltab/repl/proptest"
	"pulltab/repl/session"
)

// Eval loads file, unless it is "", and prints the values of goal. Like Check and Test, it
// has already reported the error that it returns. Most warnings are left to Check.
func (c *Console) Eval(ctx context.Context, file, goal string) error {
	ctx, cancel := c.withTimeout(ctx)
	defer cancel()
	warnings, err := c.session.Load(file)
	if err != nil {
		return c.report(err)
	}
	c.warnOfOtherResults(warnings)
	if goal == "main" && !c.session.InScope(goal) {
		return c.report(&UsageError{
			Message: cmp.Or(file, "the Prelude") + " does not define `main`",
			Hints:   []string{"To evaluate something else, write pulltab -e EXPR FILE."},
		})
	}
	search, err := c.start(goal)
	if err != nil {
		return c.report(err)
	}
	defer search.Close()
	if err = c.printValues(ctx, search, c.config.Count); errors.Is(err, session.ErrDone) {
		err = nil
	} else if !errors.Is(err, context.Canceled) {
		err = c.report(err)
	}
	c.reportCost(search)
	return err
}

// warnOfOtherResults shows the warnings that a program may compute something else than under PAKCS.
func (c *Console) warnOfOtherResults(warnings []session.Diagnostic) {
	for _, d := range warnings {
		if d.Warning == compiler.ArgumentOrder {
			c.render(d)
		}
	}
}

// withTimeout makes the time limit cover the printing of values too, not only their search.
func (c *Console) withTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if timeout := c.session.Options().Limits.Timeout; timeout > 0 {
		return context.WithTimeoutCause(ctx, timeout, &session.LimitError{Limits: session.Limits{Timeout: timeout}})
	}
	return ctx, func() {}
}

// Check reports the errors and warnings of files, and returns the first error.
func (c *Console) Check(files []string) error {
	var first error
	seen := map[string]bool{} // files may import the same module
	for _, file := range files {
		diagnostics, err := c.session.Load(file)
		if rejected, ok := errors.AsType[*session.CompileError](err); ok {
			diagnostics = slices.Concat(rejected.Warnings, rejected.Errors)
		} else {
			err = c.report(err)
		}
		for _, d := range diagnostics {
			if !seen[d.String()] {
				seen[d.String()] = true
				c.render(d)
			}
		}
		first = cmp.Or(first, err)
	}
	return first
}

// Test runs the properties of files, and ends with how many passed and failed.
func (c *Console) Test(ctx context.Context, files []string) error {
	var total proptest.Tally
	var rejected error
	for _, file := range files {
		warnings, err := c.session.Load(file)
		if err != nil {
			rejected = c.report(err)
			continue
		}
		c.warnOfOtherResults(warnings)
		if err := total.Check(ctx, c.session, c.config.Count, c.out); errors.Is(err, context.Canceled) {
			return err
		} else if err != nil {
			return c.report(err)
		}
	}
	return c.concludeTests(total, rejected)
}

// concludeTests prints the total. A module that was rejected counts for more than a test that failed.
func (c *Console) concludeTests(total proptest.Tally, rejected error) error {
	if err := cmp.Or(c.report(c.println(total.String())), rejected); err != nil || total.Failed == 0 {
		return err
	}
	return ErrTestsFailed
}
