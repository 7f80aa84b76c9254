package editor

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pulltab/compiler"
	"pulltab/compiler/habits"
	"pulltab/parser/source"
	"pulltab/repl/session"
)

// checkSoon puts a file first among those to be checked.
func (s *server) checkSoon(path string) {
	s.due, s.changed = slices.Insert(slices.DeleteFunc(s.due, func(other string) bool { return other == path }), 0, path), path
	s.siblings = nil
}

// checkOne reports whether there was anything to do. It puts its work off once the server is no longer idle.
func (s *server) checkOne(ctx context.Context, idle func() bool) bool {
	if len(s.due) == 0 && s.changed == "" {
		return false
	}
	s.log(ctx, session.Guard(func() error {
		if len(s.due) == 0 {
			changed := s.changed
			s.changed = ""
			s.due = s.affectedBy(changed)
			return nil
		}
		path := s.due[0]
		s.due = s.due[1:]
		if !s.isWatched(path) {
			return s.publish(ctx, path, nil)
		}
		analysis, all, finished := s.analyser.AnalyseWhile(path, idle)
		if !finished {
			s.due = slices.Insert(s.due, 0, path)
			return nil
		}
		return s.publish(ctx, path, s.diagnose(path, analysis, all))
	}))
	return true
}

// affectedBy returns the open files, those with diagnostics, and those of a file's package.
func (s *server) affectedBy(path string) []string {
	paths := slices.Concat(slices.Sorted(maps.Keys(s.documents)), slices.Sorted(maps.Keys(s.published)))
	if neighbours, inPackage := s.analyser.Neighbours(path); inPackage {
		paths, s.siblings = append(paths, neighbours...), neighbours
	}
	seen := map[string]bool{path: true}
	return slices.DeleteFunc(paths, func(path string) bool {
		defer func() { seen[path] = true }()
		return seen[path]
	})
}

func (s *server) publish(ctx context.Context, path string, diagnostics []diagnostic) error {
	news := publication{URI: s.uriOf(path), Diagnostics: append([]diagnostic{}, diagnostics...)}
	open := s.documents[path]
	if open != nil {
		news.Version = open.version
	}
	before := s.published[path]
	if delete(s.published, path); len(news.Diagnostics) > 0 {
		s.published[path] = fmt.Sprint(news.Diagnostics)
	}
	if open == nil && s.published[path] == before {
		return nil
	}
	return s.conn.Notify(ctx, "textDocument/publishDiagnostics", news)
}

func (s *server) isWatched(path string) bool {
	if s.documents[path] != nil {
		return !s.inLibrary(path)
	} else if slices.Contains(s.siblings, path) {
		return true
	}
	neighbours, inPackage := s.analyser.Neighbours(path)
	return inPackage && slices.Contains(neighbours, path)
}

// diagnose returns what to show in a file, of all that its analysis has found.
func (s *server) diagnose(path string, analysis *compiler.Analysis, all source.Diagnostics) (diagnostics []diagnostic) {
	var elsewhere []source.Diagnostic
	for _, d := range all {
		if d.Span.File != nil && d.Span.File.Name == path {
			diagnostics = append(diagnostics, s.convert(d))
		} else if d.Warning == "" {
			elsewhere = append(elsewhere, d)
		}
	}
	if analysis == nil || elsewhere == nil || s.documents[path] == nil {
		return diagnostics
	}
	// The file could not be checked, which must not look as if it were sound.
	for _, i := range analysis.Parsed.Imports {
		if analysis.Lacks(i.Module) && !slices.ContainsFunc(all, func(d source.Diagnostic) bool { return d.Span == i.Span }) {
			diagnostics = append(diagnostics, s.convert(source.Diagnostic{
				Span: i.Span, Message: fmt.Sprintf("`%s` cannot be loaded, so this file is not checked", i.Module),
				Hints: []string{strings.TrimPrefix(elsewhere[0].Span.String()+": ", ": ") + elsewhere[0].Message},
			}))
		}
	}
	return diagnostics
}

func (s *server) convert(d source.Diagnostic) diagnostic {
	converted := diagnostic{
		Range: s.rangeOf(d.Span), Severity: errorSeverity, Code: d.Warning, Source: "pulltab",
		Message: strings.Join(append([]string{d.Message}, habits.Advise(d)...), "\n"),
	}
	if d.Warning != "" {
		converted.Severity = warningSeverity
	}
	return converted
}
