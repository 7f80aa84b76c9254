package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"pulltab/explain"
	"pulltab/repl/session"
)

// allValues is the count of values that stands for no limit.
const allValues = 0

// nextValue is short for :more, as in Prolog.
const nextValue = ";"

// A pendingSearch is a search with what has been shown of it.
type pendingSearch struct {
	*session.Search
	goal        *session.Goal
	explanation *explain.Goal
	runsOn      leftover
	values      int
	last        *session.Value // the newest that was printed, until it has been kept

	binds bool // the value is not printed, but given to the names
	names []string
}

func (c *Console) start(goal string) (*pendingSearch, error) {
	compiled, err := c.session.Compile(goal)
	if err != nil {
		return nil, err
	}
	if c.showsWarnings() {
		c.render(compiled.Warnings()...)
	}
	c.goal, c.cutShort, c.explanation = goal, false, compiled.Explain()
	c.explanation.Input = new(explain.Input)
	return &pendingSearch{Search: compiled.Start(), goal: compiled, explanation: c.explanation}, nil
}

// printValues prints the next count values. If there are fewer it returns session.ErrDone,
// or ErrNoValue if there never was one.
func (c *Console) printValues(ctx context.Context, search *pendingSearch, count int) error {
	c.input.CopyTo(search.explanation.Input)
	defer c.input.CopyTo(nil)
	for printed := 0; count == allValues || printed < count; printed++ {
		err := c.printValue(ctx, search)
		if errors.Is(err, session.ErrDone) && search.values == 0 {
			return c.noValue(ctx, search)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (c *Console) printValue(ctx context.Context, search *pendingSearch) error {
	line := c.watch(ctx, search.Search, !search.binds)
	defer line.cancel(nil)
	if search.IsAction() && search.values > 0 {
		c.watchLeftover(search, line)
	}
	answer, err := search.Next(line.ctx)
	if err != nil {
		line.abandon(err)
		c.leftoverEnded(search, err)
		return err
	}
	if search.values++; search.binds {
		c.terminal.clearStatus()
		search.last = &answer.Value
		return nil
	}
	if !c.settings.bindings {
		answer.Bindings = nil
	}
	if isSilent(search.Search, answer) {
		c.terminal.clearStatus()
		return nil
	}
	if search.last = &answer.Value; search.HasForgotten() {
		search.last = new(session.Value) // too large to keep, but the value before must not stand for it
	}
	return line.finish(answer)
}

// evaluateEntry takes an expression that was typed by itself.
func (c *Console) evaluateEntry(ctx context.Context, goal string) error {
	if c.settings.interactive {
		return c.evaluate(ctx, goal, 1)
	}
	return c.commandEval(ctx, goal)
}

// evaluate starts a goal at the prompt, in place of the pending search.
func (c *Console) evaluate(ctx context.Context, goal string, count int) error {
	search, err := c.start(goal)
	if err != nil {
		return err
	}
	return c.pursue(ctx, search, count)
}

func (c *Console) pursue(ctx context.Context, search *pendingSearch, count int) error {
	c.dropSearch()
	c.pending = search
	if err := c.resume(ctx, count); !errors.Is(err, session.ErrDone) {
		return err
	}
	return nil
}

// resume prints values of the pending search, and keeps it if it may have more.
func (c *Console) resume(ctx context.Context, count int) error {
	search := c.pending
	if search.IsAction() {
		count = allValues // or a second branch with effects would go unnoticed
	}
	err := c.printValues(ctx, search, count)
	if search.last != nil && search.binds {
		if errors.Is(err, session.ErrDone) || errors.Is(err, context.Canceled) {
			err = cmp.Or(c.bindNames(search, *search.last), err)
		}
		search.last = nil
	} else if search.last != nil {
		c.lastValue, search.last = new(search.goal.Keep(*search.last, search.Stats().Choices == 0)), nil
	}
	c.reportCost(search)
	if err == nil && c.typing != nil && search.Stats().Branches > 0 {
		c.note("type " + nextValue + " for more")
	}
	if errors.Is(err, context.Canceled) {
		return ErrPaused
	} else if err != nil {
		c.dropSearch()
		c.cutShort = !errors.Is(err, session.ErrDone) && !isFailure(err)
	}
	return err
}

// ErrPaused is a search that Ctrl-C has stopped.
var ErrPaused = errors.New("interrupted; :more goes on with the search")

// isFailure reports whether err says that a search ran to its end without a value.
func isFailure(err error) bool {
	return errors.Is(err, ErrNoValue) || errors.As(err, new(*session.SuspendedError))
}

func (c *Console) dropSearch() {
	if c.pending != nil {
		c.pending.Close()
		c.pending = nil
	}
}

func (c *Console) commandEval(ctx context.Context, goal string) error {
	if c.settings.first {
		return c.evaluate(ctx, goal, 1)
	}
	return c.evaluate(ctx, goal, c.config.Count)
}

func (c *Console) commandMore(ctx context.Context, argument string) error {
	if argument == "" {
		return c.more(ctx, 1)
	}
	count, err := strconv.Atoi(argument)
	if err != nil && (strings.ContainsAny(argument[:1], "+-*") || unicode.IsUpper([]rune(argument)[0])) {
		return &UsageError{
			Message: "`:m` is :more here, which takes a number of values",
			Hints:   []string{fmt.Sprintf("To bring a module into scope, write :add %s, or :module as in GHCi.", strings.TrimLeft(argument, "+-* "))},
		}
	} else if err != nil || count < 1 {
		return usageErrorf("`%s` is not a number of values, as in :more 3", argument)
	}
	return c.more(ctx, count)
}

func (c *Console) commandAll(ctx context.Context, _ string) error { return c.more(ctx, c.config.Count) }

func (c *Console) more(ctx context.Context, count int) error {
	if c.pending == nil && c.goal == "" {
		return &UsageError{Message: "there is no search to go on with: type an expression first"}
	}
	if c.cutShort {
		return &UsageError{Message: "the search has ended with an error, and cannot go on"}
	}
	if c.pending != nil {
		action := c.pending.IsAction()
		if err := c.resume(ctx, count); !errors.Is(err, session.ErrDone) {
			return err
		} else if action {
			return nil
		}
	}
	c.note(session.ErrDone.Error())
	return nil
}

// reportCost follows the values of a goal, if the settings ask for it.
func (c *Console) reportCost(search *pendingSearch) {
	if !c.settings.stats && !c.settings.time {
		return
	}
	stats := search.Stats()
	cost := "time: " + stats.Time.Round(10*time.Microsecond).String()
	if c.settings.stats {
		cost = fmt.Sprintf("steps: %d, choices: %d, failures: %d, %s, memory: %v", stats.Steps, stats.Choices, stats.Failures, cost, session.Size(stats.Memory))
	}
	c.note(cost)
}

// isSilent reports whether an answer is not printed: the () of an action.
func isSilent(search *session.Search, answer session.Answer) bool {
	return search.IsAction() && answer.Bindings == nil && answer.Value.Kind() == session.Tuple && len(answer.Value.Args()) == 0
}
