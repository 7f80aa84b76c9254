package session

import (
	"slices"
	"strings"

	"pulltab/compiler/tree"
	"pulltab/parser"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// A Listing is the source text of a definition, with the comment above it, or of a module.
type Listing struct {
	Definition
	Text string // "" if it is built in, or is a value that was bound
}

// Source returns the text of everything that a name means in the loaded program, or else of the module of that name.
func (s *Session) Source(name string) (listings []Listing, err error) {
	defer catchPanic(&err)
	if err := s.ensureLoaded(); err != nil {
		return nil, err
	}
	name = strings.Trim(name, "()`")
	add := func(d Definition, decl *tree.Decl, isFunction bool) {
		listing := Listing{Definition: d}
		if decl.Span.File != nil && d.File != ValueName {
			listing.Text = declarationText(decl, isFunction)
		}
		if !slices.ContainsFunc(listings, func(other Listing) bool { return other.Text == listing.Text }) {
			listings = append(listings, listing)
		}
	}
	for _, t := range s.workspace.Scope.Types(name) {
		add(describeType(t), t.Declared(), false)
	}
	for _, value := range s.workspace.Scope.Values(name) {
		v, isVar := value.(*tree.Var)
		add(describeValue(value), value.Declared(), isVar && v.Class == nil && v.Record == nil)
	}
	if listings != nil {
		return listings, nil
	}
	if name != s.Module() && !slices.Contains(s.Modules(), name) {
		return nil, s.notInScope(name)
	}
	m, diagnostics := s.workspace.Module(name)
	if m == nil {
		return nil, rejection(diagnostics)
	}
	return []Listing{{Definition{Name: name, Module: name, File: m.File.Name, Line: 1, Column: 1}, strings.TrimRight(m.File.Text, "\n")}}, nil
}

// declarationText parses the file again: the library's modules keep only the place of a name.
func declarationText(decl *tree.Decl, isFunction bool) string {
	file := decl.Span.File
	parse := parser.ParseModule
	if file.Name == InputName {
		parse = parser.ParseDeclarations
	}
	parsed, _ := parse(file)
	var text strings.Builder
	written := 0
	for i, d := range parsed.Decls {
		start, end := d.Place().Start, int32(len(file.Text))
		if i+1 < len(parsed.Decls) {
			end = parsed.Decls[i+1].Place().Start
		}
		if isFunction && syntax.Declares(d, decl.Name) || start <= decl.Span.Start && decl.Span.Start < end {
			from, to := linesOf(file.Text, d.Place())
			text.WriteString(file.Text[min(max(from, written), to):to])
			written = to
		}
	}
	return strings.TrimRight(text.String(), "\n")
}

// linesOf returns the whole lines of a span, and the comments directly above them.
func linesOf(text string, span source.Span) (from, to int) {
	from = strings.LastIndexByte(text[:span.Start], '\n') + 1
	column := indentation(text[from:])
	for from > 0 {
		above := strings.LastIndexByte(text[:from-1], '\n') + 1
		if !strings.HasPrefix(text[above:], "--") {
			break
		}
		from = above
	}
	rest, _, _ := strings.Cut(text[span.End:], "\n")
	to = min(int(span.End)+len(rest)+1, len(text))
	// The span of a class leaves out its methods.
	end := to
	for line := range strings.Lines(text[to:]) {
		if end += len(line); strings.TrimSpace(line) == "" {
			continue
		} else if indentation(line) <= column {
			break
		}
		to = end
	}
	return from, to
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
