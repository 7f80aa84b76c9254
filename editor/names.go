package editor

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"pulltab/compiler"
	"pulltab/compiler/resolve"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
	"pulltab/repl/session"
)

// wordBefore returns the start of a name, with its qualifier, that ends at the cursor.
func (q *question) wordBefore() int32 {
	start := len(strings.TrimRightFunc(q.text.Text[:q.cursor], syntax.InIdentifier))
	for start > 0 && q.text.Text[start-1] == '.' {
		before := strings.TrimRightFunc(q.text.Text[:start-1], syntax.InIdentifier)
		if !unicode.IsUpper([]rune(q.text.Text[len(before):start])[0]) {
			break
		}
		start = len(before)
	}
	return int32(start)
}

// named finds the name under the cursor, or just before it.
func (q *question) named() (resolve.Mention, bool) {
	i, _ := slices.BinarySearchFunc(q.Mentions, q.cursor+1, func(m resolve.Mention, at int32) int { return cmp.Compare(m.Span.Start, at) })
	if i > 0 && q.cursor <= q.Mentions[i-1].Span.End {
		return q.Mentions[i-1], true
	}
	if !q.Diagnostics.HasErrors() {
		return resolve.Mention{}, false
	}
	// It may stand in a declaration that cannot be read. Then only the top level is known.
	span := source.Span{File: q.text.File, Start: q.wordBefore(), End: int32(len(q.text.Text) - len(strings.TrimLeftFunc(q.text.Text[q.cursor:], syntax.InIdentifier)))}
	if meanings := q.meanings(q.text.Text[span.Start:span.End]); meanings != nil {
		return resolve.Mention{Span: span, Named: meanings[0]}, meanings[0].Declared().Span.File != nil
	}
	return resolve.Mention{}, false
}

func (q *question) meanings(name string) (all []resolve.Named) {
	for _, v := range q.Scope.Values(name) {
		all = append(all, v)
	}
	for _, t := range q.Scope.Types(name) {
		all = append(all, t)
	}
	return all
}

func (s *server) hover(q *question) (*hover, error) {
	mention, found := q.named()
	if !found {
		return nil, nil
	}
	d := session.DescribeNamed(mention.Named)
	kind, value := "plaintext", strings.TrimSpace(d.Declaration+"\n"+d.Fixity)
	if s.showsMarkdown {
		kind, value = "markdown", "```curry\n"+value+"\n```"
	}
	if d.Doc != "" {
		value += "\n\n" + d.Doc
	}
	if d.Module != "" && d.File != q.path {
		value += "\n\nFrom `" + strings.TrimSuffix(d.Module, "'") + "`."
	}
	return &hover{markup{kind, value}, s.rangeOf(mention.Span)}, nil
}

func (s *server) definition(q *question) (*location, error) {
	span := q.imported()
	if mention, found := q.named(); found && span.File == nil {
		span = mention.Named.Declared().Span
	}
	if span.File == nil {
		return nil, nil
	}
	path, err := s.fileOf(span.File)
	return &location{s.uriOf(path), s.rangeOf(span)}, err
}

// imported returns the start of the module whose import is under the cursor, or no place.
func (q *question) imported() source.Span {
	for _, i := range q.Parsed.Imports {
		for _, m := range q.Module.Imports {
			if i.Span.Start <= q.cursor && q.cursor <= i.Span.End && m.Name == i.Module {
				return source.Span{File: m.File}
			}
		}
	}
	return source.Span{}
}

// A key tells names apart, also between two analyses: it is the place of the declaration.
type key struct {
	file  string
	start int32
}

func keyOf(named resolve.Named) key {
	return key{named.Declared().Span.File.Name, named.Declared().Span.Start}
}

// users analyses the files that may mention a name.
func (s *server) users(q *question, named resolve.Named) []*compiler.Analysis {
	return slices.DeleteFunc(s.surroundings(q, named), func(a *compiler.Analysis) bool {
		return !strings.Contains(a.Parsed.File.Text, named.Declared().Name)
	})
}

// surroundings analyses the files in which a name may be in scope.
func (s *server) surroundings(q *question, named resolve.Named) []*compiler.Analysis {
	files := []*compiler.Analysis{q.Analysis}
	if named.Declared().Module == "" {
		return files
	}
	paths, _ := s.analyser.Neighbours(q.path)
	for path := range s.documents {
		paths = append(paths, path)
	}
	if declaring := keyOf(named).file; filepath.IsAbs(declaring) {
		paths = append(paths, declaring)
	}
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		if a, _ := s.analyser.Analyse(path); a != nil && path != q.path && !s.inLibrary(path) {
			files = append(files, a)
		}
	}
	return files
}

func (s *server) references(q *question) (locations []location, err error) {
	mention, found := q.named()
	if !found {
		return nil, nil
	}
	declared := mention.Named.Declared().Span
	for _, a := range s.users(q, mention.Named) {
		for _, m := range a.Mentions {
			declares := m.Span.File.Name == declared.File.Name && declared.Start <= m.Span.Start && m.Span.Start < declared.End
			if keyOf(m.Named) == keyOf(mention.Named) && (q.Context.IncludeDeclaration || !declares) {
				locations = append(locations, location{s.uriOf(m.Span.File.Name), s.rangeOf(m.Span)})
			}
		}
	}
	return locations, nil
}
