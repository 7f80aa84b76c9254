//go:build !js

package repl

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"

	"pulltab/repl/lineedit"
)

// An editor reads lines at a terminal, with history and completion.
type editor struct {
	*lineedit.Editor
	terminal *terminal
}

func (c *Console) newEditor() (*editor, error) {
	e, err := lineedit.New(lineedit.Config{
		Keys: c.input, Terminal: c.typing, Control: c.terminal.control, Width: c.terminal.width,
		HistoryFile: c.historyFile(), Complete: c.complete,
	})
	return &editor{e, c.terminal}, err
}

func (e *editor) readLine(prompt string) (string, error) {
	e.terminal.freshLine()
	line, err := e.ReadLine(prompt)
	if errors.Is(err, lineedit.ErrCancelled) {
		err = errCancelled
	}
	return line, err
}

func (e *editor) endEntry(spare int) { e.EndEntry(spare) }

// historyFile returns a file in the user's state folder, or "" if there can be none.
func (c *Console) historyFile() string {
	folder := c.getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(c.getenv("HOME"), ".local", "state")
		if runtime.GOOS == "windows" {
			folder = os.Getenv("LocalAppData")
		}
	}
	if !filepath.IsAbs(folder) {
		return ""
	}
	folder = filepath.Join(folder, "pulltab")
	if os.MkdirAll(folder, 0o700) != nil {
		return ""
	}
	return filepath.Join(folder, "history")
}
