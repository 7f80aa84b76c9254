// Package host holds the primitives that reach the world outside a program, and
// the few that Curry cannot say. It is not a supported interface.
//
// A World is everything that one program can see: its streams, open files,
// arguments, environment and current directory. Worlds share nothing with one
// another, and change nothing in the process, so several can run side by side.
//
// The primitives know nothing of the heap. The engine evaluates their arguments
// to ground normal forms and copies them out as graph.Terms, and copies the
// result back in. A primitive that waits gives up when its context ends, returns
// the context's error, and has then consumed nothing: it can be run again.
package host

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"
)

// A Config says what a World may see. The zero Config sees nothing.
type Config struct {
	Stdin          io.Reader // nil is empty; give an *Input to share it with a prompt
	Stdout, Stderr io.Writer // nil discards
	Program        string    // for getProgName
	Args           []string  // for getArgs
	Env            []string  // "NAME=value", as os.Environ gives them
	Dir            string    // where relative paths start; "" is the process's directory
	Files          bool      // whether the program may use files and directories
	Processes      bool      // whether it may run commands, use sockets, and ask for the machine's name

	// DryRun takes away every effect that Files and Processes allow. Regular files can still
	// be examined and read, what is written to a file is dropped, and the rest is denied.
	DryRun bool
}

// A World is the outside of one program. Only one goroutine may use it at a time.
type World struct {
	// These may be changed between goals.
	Program string
	Args    []string
	Dir     string
	Memory  int64 // the most bytes of input to take in ahead of the program; 0 for no limit

	env              map[string]string
	files, processes bool
	dryRun           bool
	standard         [3]*handle
	opened           map[int]*handle
	nextHandle       int
	streams          []*stream
	held             int64
	started          time.Time
}

// The numbers of the standard handles.
const (
	Stdin = iota
	Stdout
	Stderr
)

// NewWorld returns a world with only the standard handles open.
func NewWorld(c Config) *World {
	w := &World{
		Program: c.Program, Args: c.Args, Dir: c.Dir,
		env: map[string]string{}, files: c.Files, processes: c.Processes && !c.DryRun, dryRun: c.DryRun,
		opened: map[int]*handle{}, nextHandle: Stderr + 1, started: time.Now(),
	}
	for _, entry := range c.Env {
		if name, value, ok := strings.Cut(entry, "="); ok {
			w.env[name] = value
		}
	}
	input := NewInput(c.Stdin)
	w.standard = [...]*handle{
		Stdin:  {name: "standard input", in: input, terminal: isTerminal(input.source)},
		Stdout: outputHandle("standard output", c.Stdout),
		Stderr: outputHandle("standard error", c.Stderr),
	}
	return w
}

// writer returns a handle to write to.
func (w *World) writer(number int) (*handle, error) {
	h, err := w.handle(number)
	switch {
	case err != nil:
		return nil, err
	case h.out == nil:
		return nil, fmt.Errorf("%s is not open for writing", h.name)
	case number <= Stderr: // the two streams often end in one place, where their order should hold
		return h, w.standard[Stdout+Stderr-number].flush()
	}
	return h, nil
}

// PutChar writes one character to a handle.
func (w *World) PutChar(number int, r rune) error {
	h, err := w.writer(number)
	if err != nil {
		return err
	}
	if _, err := h.out.WriteRune(r); err != nil {
		return h.writeFailed(err)
	}
	if r == '\n' && (h.terminal || number == Stderr) {
		return h.flush()
	}
	return nil
}

// Flush writes out what is buffered for the standard streams and all open files.
func (w *World) Flush() error {
	err := w.flushStandard()
	for _, number := range slices.Sorted(maps.Keys(w.opened)) {
		err = errors.Join(err, w.opened[number].flush())
	}
	return err
}

func (w *World) flushStandard() error {
	return errors.Join(w.standard[Stderr].flush(), w.standard[Stdout].flush())
}

// Close ends a goal: it flushes, closes the files that were left open, and opens
// the standard handles again. The world can then serve another goal.
func (w *World) Close() error {
	w.dropStreams()
	err := w.flushStandard()
	for _, number := range slices.Sorted(maps.Keys(w.opened)) {
		err = errors.Join(err, w.closeHandle(number))
	}
	for _, h := range w.standard {
		h.closed = false
	}
	return err
}

// An Exit is the error by which a program asks to end.
type Exit struct{ Status int }

func (e *Exit) Error() string { return fmt.Sprintf("the program ended with status %d", e.Status) }
