// Package repl is what a user of pulltab talks to: the prompt, its commands, and the calls
// that run without one. The commands are a supported interface; this package is not.
//
// A Console joins a session.Session to three streams. Values and the program's output go
// to standard output, and everything else to standard error. If the streams are a terminal
// the prompt has a line editor, and a search shows its progress; if not, the same commands
// are read as plain lines, which is how the transcripts in testdata drive it.
//
// Lines are joined into entries (entries.go). Each is a command, declarations, "x <- action" or an
// expression (classify.go), and prompt.go hands it on accordingly. An expression becomes the
// pending search, whose values are printed as they are asked for (values.go).
//
// To add a command, add a row to the table in commands.go.
package repl

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"

	"github.com/fatih/color"

	"pulltab/explain"
	"pulltab/fair/host"
	"pulltab/parser/source"
	"pulltab/repl/session"
)

// A Config is what the command line says.
type Config struct {
	session.Options // its IO has the console's own streams and environment

	Count   int  // stop after this many values; 0 for no limit
	Stats   bool // report steps, choices, failures, time and memory after each goal
	Quiet   bool // no banner, notes or warnings at the prompt
	Version string

	// LimitMemory, if it is set, is told each new limit on a goal's memory.
	LimitMemory func(bytes int64)

	// Show, if it is set, gets the pictures of :tree and :graph, which are then not printed.
	Show func(*explain.Film)
}

// A Console evaluates goals and runs commands, and reports what becomes of them.
type Console struct {
	session  *session.Session
	config   Config
	out, err io.Writer
	input    *host.Input // shared with the program
	typing   *os.File    // standard input, if that is a terminal
	terminal *terminal   // nil unless all three streams are one, and it can move its cursor
	colour   bool        // on standard error

	settings  settings
	lines     lineReader
	goal      string             // the last one that was started
	cutShort  bool               // its search ended with an error
	pending   *pendingSearch     // what :more goes on with, or nil
	lastValue *session.Kept      // until it is bound to "it"
	defined   session.Entry      // the entry before, if it was a definition
	lastError session.Diagnostic // in a file, since the last load; for :edit
	loadDir   string             // where the paths of the last load start
	atPrompt  bool               // the entry was typed, so a message may point to a command
	quit      bool

	futileLimit *session.LimitError // was reached after the action had finished, so raising it is no help
	explanation *explain.Goal       // of the last goal, for :why
}

// The failures that are not the session's. All have been reported when they are returned.
var (
	ErrNoValue     = errors.New("no value")
	ErrTestsFailed = errors.New("some tests failed")
)

// errInterrupted is Ctrl-C in :debug or :test, which cannot be resumed as a search can.
var errInterrupted = errors.New("interrupted")

// A UsageError is a command that cannot be carried out as it was given.
type UsageError struct {
	Message string
	Hints   []string
}

func (e *UsageError) Error() string { return e.Message }

func usageErrorf[Arg any](format string, arg Arg) error {
	return &UsageError{Message: fmt.Sprintf(format, arg)}
}

// New returns a console with only the Prelude loaded.
func New(config Config) (*Console, error) {
	streams := &config.IO
	c := &Console{settings: defaultSettings(config), config: config}
	c.colour = isTerminal(streams.Stderr) && c.getenv("NO_COLOR") == "" && c.getenv("TERM") != "dumb"
	if isTerminal(streams.Stdin) {
		c.typing = streams.Stdin.(*os.File)
	}
	if c.getenv("TERM") != "dumb" {
		c.terminal = openTerminal(*streams)
	}
	if c.terminal != nil {
		streams.Stdin, streams.Stdout, streams.Stderr = c.terminal.keyboard, c.terminal.out, c.terminal.err
	}
	c.input = host.NewInput(streams.Stdin)
	streams.Stdin = c.input
	c.out, c.err = streams.Stdout, streams.Stderr

	var err error
	if c.session, err = session.New(config.Options); err != nil {
		return nil, err
	}
	c.limitMemory()
	return c, nil
}

func (c *Console) limitMemory() {
	if c.config.LimitMemory != nil {
		c.config.LimitMemory(c.session.Options().Limits.Memory)
	}
}

func (c *Console) getenv(name string) string {
	for _, entry := range slices.Backward(c.config.IO.Env) {
		if value, ok := strings.CutPrefix(entry, name+"="); ok {
			return value
		}
	}
	return ""
}

// println writes a line to standard output.
func (c *Console) println(line string) error {
	if _, err := io.WriteString(c.out, line+"\n"); err != nil {
		return &outputError{err}
	}
	return nil
}

// printTable aligns the cells of rows in columns.
func (c *Console) printTable(rows [][]string) error {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	for _, row := range rows {
		_, _ = table.Write([]byte(strings.Join(row, "\t") + "\n")) // a Builder does not fail
	}
	_ = table.Flush()
	for line := range strings.Lines(text.String()) {
		if err := c.println(strings.TrimRight(line, " \n")); err != nil {
			return err
		}
	}
	return nil
}

// An outputError is a closed pipe, a full disk or the like.
type outputError struct{ cause error }

func (e *outputError) Error() string { return "cannot write to standard output: " + reason(e.cause) }
func (e *outputError) Unwrap() error { return e.cause }

// reason returns what the system said, without the name of the call that failed.
func reason(err error) string {
	for inner := errors.Unwrap(err); inner != nil; inner = errors.Unwrap(err) {
		err = inner
	}
	return err.Error()
}

// note writes a line that is neither a value nor an error.
func (c *Console) note(line string) {
	c.terminal.freshLine()
	_, _ = io.WriteString(c.err, c.paint(source.Visible(line), color.Faint)+"\n") // there is nowhere else to report to
}

func (c *Console) paint(text string, attributes ...color.Attribute) string {
	return source.Paint(c.colour, text, attributes...)
}

func (c *Console) render(diagnostics ...session.Diagnostic) {
	for _, d := range diagnostics {
		c.terminal.freshLine()
		d.Render(c.err, c.colour)
	}
}

// report says what went wrong, if anything did and it needs saying, and returns err.
func (c *Console) report(err error) error {
	if err == nil || errors.Is(err, syscall.EPIPE) || errors.Is(err, ErrTestsFailed) {
		return err
	}
	message := session.Diagnostic{Message: err.Error()}
	switch e := err.(type) {
	case *session.CompileError:
		c.render(e.Errors...)
		return err
	case *session.RuntimeError:
		message = e.Diagnostic
	case *session.SuspendedError:
		message = e.Diagnostic
	case *failedAction:
		message = e.Diagnostic
	case *session.LimitError:
		if e.Fixed == "" && e != c.futileLimit {
			message.Message += "; " + c.howToRaise(e)
		}
	case *session.ExitError:
		if !c.atPrompt { // the exit status says it
			return err
		}
	case *UsageError:
		message.Hints = e.Hints
	}
	if c.atPrompt && isFailure(err) {
		message.Hints = append(slices.Clip(message.Hints), "Type :why to see why.")
	}
	c.render(message)
	return err
}

func (c *Console) howToRaise(e *session.LimitError) string {
	name := "memory"
	if e.Timeout > 0 {
		name = "timeout"
	}
	if c.atPrompt {
		return fmt.Sprintf("raise it with :set %s, or start with -%s", name, name)
	}
	return "raise it with -" + name
}
