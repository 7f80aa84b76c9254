package repl

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pulltab/repl/session"
)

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

// isSource reports whether a name is that of a Curry file, whose extension may be left out.
func (c *Console) isSource(name string) bool {
	return slices.ContainsFunc([]string{".curry", ".lcurry"}, func(extension string) bool {
		return strings.HasSuffix(name, extension) || exists(c.resolve(name+extension))
	})
}

// shortened returns a path from the console's folder, if it lies in that.
func (c *Console) shortened(path string) string {
	if here, err := filepath.Abs(cmp.Or(c.config.Dir, ".")); err == nil {
		if way, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(way) {
			return way
		}
	}
	return path
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
