package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/fatih/color"

	"pulltab/repl/session"
)

// Prompt loads file, unless it is "", runs the commands, and then reads more from standard
// input until :quit or its end. It returns the first error of those given to it, if one of
// them quits: that is a script. What goes wrong at the prompt is only reported.
func (c *Console) Prompt(file string, commands []string) error {
	c.lines = &plainLines{c}
	defer c.dropSearch()
	if c.terminal != nil {
		editor, err := c.newEditor()
		if err != nil {
			return c.report(err)
		}
		defer func() { _ = editor.Close() }() // it has nothing left to write
		c.lines = editor
	}
	if c.typing != nil {
		// Ctrl-C must not end the process between commands either.
		ignored := make(chan os.Signal, 1)
		signal.Notify(ignored, os.Interrupt)
		defer signal.Stop(ignored)
		if len(commands) == 0 && !c.settings.quiet {
			c.note(fmt.Sprintf("pulltab %s, an interpreter for Curry.\nType :help for the commands, Ctrl-D to leave.", c.config.Version))
		}
	}
	if file != "" {
		commands = append([]string{":load " + file}, commands...)
	}
	var first error
	for _, command := range commands {
		if first = cmp.Or(first, c.enter(command)); c.quit {
			return first
		}
	}
	return c.readAndExecute()
}

func (c *Console) readAndExecute() error {
	c.atPrompt = true
	entries := &entryReader{console: c}
	for !c.quit {
		entry, err := entries.next()
		if errors.Is(err, errCancelled) {
			continue
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if _, misused := errors.AsType[*UsageError](err); misused {
			_ = c.report(err)
			continue
		} else if err != nil {
			return c.report(fmt.Errorf("cannot read standard input: %s", reason(err)))
		}
		err = c.enter(entry)
		if _, broken := errors.AsType[*outputError](err); broken || errors.Is(err, syscall.EPIPE) {
			return err
		}
	}
	return nil
}

// enter carries out one entry at the prompt: a command, declarations or an expression.
// It has already reported the error that it returns.
func (c *Console) enter(entry string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	return c.enterUntil(ctx, entry)
}

// Enter carries out an entry as if it were typed at the prompt, and reports what goes wrong. The end of the context stands for Ctrl-C.
func (c *Console) Enter(ctx context.Context, entry string) error {
	c.lines, c.atPrompt = &plainLines{c}, true
	return c.enterUntil(ctx, entry)
}

// Session returns the one in which the console runs its goals.
func (c *Console) Session() *session.Session { return c.session }

func (c *Console) enterUntil(ctx context.Context, entry string) error {
	err := session.Guard(func() error { return c.execute(ctx, entry) })
	if exit, ok := errors.AsType[*session.ExitError](err); ok && exit.Status == 0 {
		return nil
	}
	return c.report(err)
}

func (c *Console) execute(ctx context.Context, entry string) error {
	if c.settings.echo {
		if err := c.println(c.session.Module() + "> " + entry); err != nil {
			return err
		}
	}
	kind := c.classify(entry)
	if kind == emptyEntry {
		return nil
	}
	if err := c.bindLastValue(entry); err != nil {
		return err
	}
	before := c.defined
	c.defined = session.Entry{}
	err := c.dispatch(ctx, kind, before, entry)
	if kind != commandEntry {
		err = adviseOnEntry(entry, err)
	}
	if isRefusal(err) { // it counts for nothing, so the rule can be typed again
		c.defined = before
	}
	return err
}

func (c *Console) dispatch(ctx context.Context, kind entryKind, before session.Entry, entry string) error {
	switch kind {
	case commandEntry:
		return c.runCommand(ctx, strings.TrimSpace(entry))
	case declarationEntry:
		return c.define(before, entry)
	case signatureEntry:
		return c.defineSignature(ctx, before, entry)
	case bindingEntry:
		return c.bindResult(ctx, entry)
	}
	return c.evaluateEntry(ctx, entry)
}

// isRefusal reports whether err says that an entry was not carried out.
func isRefusal(err error) bool {
	return errors.As(err, new(*session.CompileError)) || errors.As(err, new(*UsageError))
}

func (c *Console) showsWarnings() bool { return c.settings.warn && !c.settings.quiet }

// warn shows the warnings of a compilation, if it succeeded and the settings ask for them.
func (c *Console) warn(warnings []session.Diagnostic, err error) error {
	if c.showsWarnings() {
		c.render(warnings...)
	}
	return err
}

func (c *Console) promptText(continued bool) string {
	name := c.session.Module()
	if continued {
		return c.paint(strings.Repeat(" ", len([]rune(name)))+"|", color.Faint) + " "
	}
	return c.paint(name+">", color.FgCyan, color.Bold) + " "
}
