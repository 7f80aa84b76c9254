package repl

import (
	"io"
	"os"
	"sync"

	"golang.org/x/term"

	"pulltab/repl/session"
)

const eraseLine = "\r\x1b[K"

// redrawn replaces the cursor's line by a text. That is cut off at the margin, as only one row can be erased again.
func redrawn(text string) string {
	const noWrap, wrap = "\x1b[?7l", "\x1b[?7h"
	return eraseLine + noWrap + text + wrap
}

// A terminal follows what is written to the screen, by the prompt and by the program alike,
// so that neither writes into a line of the other's. A nil terminal does nothing.
type terminal struct {
	keyboard *keyboard
	out, err *screenWriter

	mu      sync.Mutex // the commands that a program runs write from other goroutines
	midLine bool       // the cursor is after some text
	status  bool       // the cursor is after the status line
}

func isTerminal[Stream any](stream Stream) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// openTerminal returns nil unless all three streams are terminals.
func openTerminal(streams session.IO) *terminal {
	if !isTerminal(streams.Stdin) || !isTerminal(streams.Stdout) || !isTerminal(streams.Stderr) {
		return nil
	}
	t := &terminal{}
	t.keyboard = &keyboard{file: streams.Stdin.(*os.File), entered: t.lineEnded}
	t.out = &screenWriter{t, streams.Stdout.(*os.File)}
	t.err = &screenWriter{t, streams.Stderr.(*os.File)}
	return t
}

// A screenWriter is one of a terminal's output streams.
type screenWriter struct {
	terminal *terminal
	file     *os.File
}

// Fd tells the program's side that this is a terminal, to be flushed at each line.
func (w *screenWriter) Fd() uintptr { return w.file.Fd() }

// File is for the commands that a program runs, which need the terminal itself.
func (w *screenWriter) File() *os.File {
	w.terminal.clearStatus()
	return w.file
}

func (w *screenWriter) Write(p []byte) (int, error) {
	w.terminal.clearStatus()
	w.terminal.mu.Lock()
	defer w.terminal.mu.Unlock()
	if len(p) > 0 {
		w.terminal.midLine = p[len(p)-1] != '\n'
	}
	return w.file.Write(p)
}

// control writes what is no part of any output. If that fails, so will the next output.
func (t *terminal) control(text string) { _, _ = io.WriteString(t.err.file, text) }

// showStatus draws the status line, unless the line has other text.
func (t *terminal) showStatus(text string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.midLine {
		t.control(redrawn(text))
		t.status = true
	}
}

func (t *terminal) clearStatus() {
	if t == nil {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.status {
		t.control(eraseLine)
		t.status = false
	}
}

// freshLine moves the cursor to the start of an empty line, if it is not there.
func (t *terminal) freshLine() {
	if t == nil {
		return
	}
	t.clearStatus()
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.midLine {
		t.control("\n")
		t.midLine = false
	}
}

// interrupted accounts for the "^C" that the terminal has echoed.
func (t *terminal) interrupted() {
	if t == nil {
		return
	}
	t.mu.Lock()
	t.midLine = !t.status
	t.mu.Unlock()
	t.freshLine()
}

// lineEnded accounts for the echo of the Enter key.
func (t *terminal) lineEnded() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.midLine = false
}

func (t *terminal) width() int {
	if t != nil {
		if width, _, err := term.GetSize(int(t.out.Fd())); err == nil && width > 0 {
			return width
		}
	}
	return 80
}
