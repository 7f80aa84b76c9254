package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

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

func (c *Console) commandEdit(ctx context.Context, file string) error {
	line, named := 0, file != ""
	if file = c.pathArgument(file); file == "" {
		file, line = cmp.Or(c.lastError.File, c.session.File()), c.lastError.Line
		if file != "" && !filepath.IsAbs(file) && c.loadDir != c.session.Options().Dir {
			file, _ = filepath.Abs(filepath.Join(c.loadDir, file))
		}
	}
	if file == "" {
		return &UsageError{Message: "no file is loaded: write :edit FILE"}
	}
	if filepath.Ext(file) == "" {
		file += ".curry"
	}
	fallback := "vi"
	if runtime.GOOS == "windows" {
		fallback = "notepad"
	}
	words := splitWords(cmp.Or(strings.TrimSpace(c.getenv("VISUAL")), strings.TrimSpace(c.getenv("EDITOR")), fallback))
	if err := c.runProcess(words[0], append(words[1:], editorArguments(words[0], file, line)...)...); err != nil {
		return err
	}
	if _, err := os.Stat(c.resolve(file)); named && err == nil && strings.HasSuffix(file, "curry") && !c.isPartOfProgram(file) {
		return c.commandLoad(ctx, file)
	}
	return c.loaded(c.session.Reload())
}

// isPartOfProgram reports whether the last load has read a file.
func (c *Console) isPartOfProgram(file string) bool {
	_, paths := c.session.Files()
	if c.lastError.File != "" {
		paths = []string{c.lastError.File}
	}
	edited, _ := os.Stat(c.resolve(file))
	return slices.ContainsFunc(paths, func(path string) bool {
		if !filepath.IsAbs(path) {
			path = filepath.Join(c.loadDir, path)
		}
		part, err := os.Stat(path)
		return err == nil && os.SameFile(part, edited)
	})
}

// editorArguments opens file at a line, or wherever the editor likes if that is 0.
func editorArguments(editor, file string, line int) []string {
	name := strings.TrimSuffix(filepath.Base(editor), ".exe")
	switch place := file + ":" + strconv.Itoa(line); {
	case line == 0 || name == "notepad":
		return []string{file}
	case name == "code" || name == "codium":
		return []string{"--goto", place}
	case name == "subl" || name == "zed" || name == "hx":
		return []string{place}
	}
	return []string{"+" + strconv.Itoa(line), file}
}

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

func (c *Console) commandCd(_ context.Context, folder string) error {
	path, err := filepath.Abs(c.resolve(c.pathArgument(folder)))
	if err != nil {
		return usageErrorf("cannot find the current folder: %s", reason(err))
	}
	if folder == "" {
		return c.println(path)
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return usageErrorf("there is no folder %s", folder)
	}
	return c.configure(func(o *session.Options) { o.Dir = path })
}

// pathArgument takes the quotes off a path, if it has any, and puts in the home folder for "~".
func (c *Console) pathArgument(text string) string {
	if words := splitWords(text); len(words) == 1 && strings.ContainsAny(text[:1], `"'`) {
		text = words[0]
	}
	if home := c.getenv("HOME"); home != "" && (text == "~" || strings.HasPrefix(text, "~/")) {
		return home + text[1:]
	}
	return text
}

// resolve returns a path that the system finds, for one that starts in the prompt's folder.
func (c *Console) resolve(path string) string {
	if path = c.pathArgument(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(c.session.Options().Dir, ".", path)
}

// splitWords splits at white space, except between single or double quotes.
func splitWords(text string) []string {
	var words []string
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		separator := " "
		if slices.Contains([]byte(`"'`), text[0]) {
			separator, text = text[:1], text[1:]
		}
		var word string
		word, text, _ = strings.Cut(text, separator)
		words = append(words, word)
	}
	return words
}
