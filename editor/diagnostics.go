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
	s.changed = slices.Insert(without(s.changed, path), 0, path)
	clear(s.packages) // the file may be new
}

func without(paths []string, path string) []string {
	return slices.DeleteFunc(paths, func(other string) bool { return other == path })
}

// checkOne reports whether there was anything to do. It puts its work off once the server is no longer idle.
func (s *server) checkOne(ctx context.Context, idle func() bool) bool {
	queue := &s.changed
	if len(s.changed) == 0 {
		queue = &s.affected
	}
	if len(*queue) == 0 {
		return false
	}
	path := (*queue)[0]
	*queue = (*queue)[1:]
	s.log(ctx, session.Guard(func() error {
		finished, err := s.check(ctx, path, idle)
		if !finished {
			*queue = slices.Insert(*queue, 0, path)
		} else if queue == &s.changed {
			s.spreadChange(path)
		}
		return err
	}))
	return true
}

func (s *server) check(ctx context.Context, path string, idle func() bool) (finished bool, err error) {
	if !s.isWatched(path) {
		return true, s.publish(ctx, path, nil)
	}
	analysis, all, finished := s.analyser.AnalyseWhile(path, idle)
	if !finished {
		return false, nil
	}
	return true, s.publish(ctx, path, s.diagnose(path, analysis, all))
}

// spreadChange queues the files that a change may affect: the open ones, those with diagnostics, and those of its package.
func (s *server) spreadChange(path string) {
	paths := slices.Concat(slices.Sorted(maps.Keys(s.documents)), slices.Sorted(maps.Keys(s.published)), s.packageOf(path), s.affected)
	seen := map[string]bool{path: true}
	s.affected = nil
	for _, other := range paths {
		if !seen[other] {
			seen[other], s.affected = true, append(s.affected, other)
		}
	}
}

// packageOf returns the modules of the package that a file is in, or nil.
func (s *server) packageOf(path string) []string {
	if s.packages[path] != nil {
		return s.packages[path]
	}
	modules, inPackage := s.analyser.Neighbours(path)
	if !inPackage {
		return nil
	}
	for _, module := range modules {
		s.packages[module] = modules
	}
	return modules
}

// publish is silent about a file that is not open, unless its diagnostics have changed.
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

// isWatched reports whether a file gets diagnostics.
func (s *server) isWatched(path string) bool {
	if s.documents[path] != nil {
		return !s.inLibrary(path)
	}
	return slices.Contains(s.packageOf(path), path)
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
