package repl

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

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
