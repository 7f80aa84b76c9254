package repl

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
)

func (c *Console) commandShell(_ context.Context, line string) error {
	if runtime.GOOS == "windows" {
		return c.runProcess("cmd", "/C", line)
	}
	return c.runProcess("/bin/sh", "-c", line)
}

// runProcess lends the console's streams to another program. It gets Ctrl-C itself.
func (c *Console) runProcess(name string, args ...string) error {
	process := exec.Command(name, args...)
	process.Dir, process.Env = c.session.Options().Dir, c.config.IO.Env
	process.Stdout, process.Stderr = c.out, c.err
	if c.typing != nil { // any other input would be drained of the commands that follow
		process.Stdin = c.typing
	}
	if t := c.terminal; t != nil {
		process.Stdout, process.Stderr = t.out.file, t.err.file
	}
	err := process.Run()
	if failed, ok := errors.AsType[*exec.ExitError](err); ok {
		return &UsageError{Message: fmt.Sprintf("the command ended with %v", failed)}
	} else if err != nil {
		return &UsageError{Message: fmt.Sprintf("cannot run %s: %s", name, reason(err))}
	}
	return nil
}
