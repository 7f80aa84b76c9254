package editor

import (
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"

	"pulltab/parser/source"
)

var unixLines = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// pattern compiles a regular expression when it is first used, so that no other call of pulltab waits for it.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

func lineEndOf(content string) string {
	if strings.Contains(content, "\r\n") {
		return "\r\n"
	}
	return "\n"
}

// A text converts between the compiler's offsets, in bytes, and the protocol's positions.
type text struct {
	*source.File
	starts []int32 // of the lines
}

func (s *server) textOf(file *source.File) *text {
	if s.texts[file] == nil {
		t := &text{file, []int32{0}}
		for i := range len(file.Text) {
			if file.Text[i] == '\n' {
				t.starts = append(t.starts, int32(i+1))
			}
		}
		s.texts[file] = t
	}
	return s.texts[file]
}

// line returns a line without its end.
func (t *text) line(n int) string {
	line, _, _ := strings.Cut(t.Text[t.starts[n]:], "\n")
	return line
}

func (t *text) position(offset int32) position {
	offset = min(offset, int32(len(t.Text)))
	after, _ := slices.BinarySearch(t.starts, offset+1)
	p := position{Line: after - 1}
	for _, r := range t.Text[t.starts[p.Line]:offset] {
		p.Character += utf16.RuneLen(r)
	}
	return p
}

func (t *text) offset(p position) int32 {
	if p.Line < 0 || p.Line >= len(t.starts) {
		return int32(len(t.Text))
	}
	line := t.line(p.Line)
	for i, r := range line {
		if p.Character -= utf16.RuneLen(r); p.Character < 0 {
			return t.starts[p.Line] + int32(i)
		}
	}
	return t.starts[p.Line] + int32(len(line))
}

func (t *text) between(start, end int32) textRange {
	return textRange{t.position(start), t.position(max(start, end))}
}

func (s *server) rangeOf(span source.Span) textRange {
	return s.textOf(span.File).between(span.Start, span.End)
}

// pathOf gives a buffer that is no file a path too, where there is nothing to import.
func (s *server) pathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return filepath.Join(filepath.Dir(s.library), "unsaved", url.QueryEscape(uri)+".curry")
	}
	if drive := strings.TrimPrefix(parsed.Path, "/"); filepath.VolumeName(drive) != "" {
		return filepath.Clean(drive)
	}
	return filepath.Clean(parsed.Path)
}

func (s *server) uriOf(path string) string {
	if open := s.documents[path]; open != nil {
		return open.uri
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// edit replaces a part of a text. New lines end as the document's do.
func (s *server) edit(t *text, start, end int32, replacement string) *workspaceEdit {
	if open := s.documents[t.Name]; open != nil {
		replacement = strings.ReplaceAll(replacement, "\n", open.lineEnd)
	}
	return &workspaceEdit{map[string][]textEdit{s.uriOf(t.Name): {{t.between(start, end), replacement}}}}
}
