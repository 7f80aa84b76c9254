package editor

import (
	"slices"
	"strings"

	"pulltab/compiler/resolve"
	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
	"pulltab/repl/session"
)

var (
	importStart = pattern(`^>?\s*import\s+(qualified\s+)?$`)
	variable    = pattern(`[\p{Ll}_][\pL\pN_']*|[\pL\pN_']+`)
	keywords    = strings.Fields("case class data deriving do else external fcase free if import in instance let module newtype of then type where")
)

// complete offers the names that start with the word before the cursor: local ones first.
func (s *server) complete(q *question) ([]completion, error) {
	start := q.wordBefore()
	typed, completions, offered := q.text.Text[start:q.cursor], []completion{}, map[string]bool{}
	offer := func(name, rank string, kind int, named resolve.Named) {
		if offered[name] || !strings.HasPrefix(name, typed) {
			return
		}
		c := completion{Label: name, Kind: kind, SortText: rank + name, TextEdit: textEdit{q.text.between(start, q.cursor), name}}
		if named != nil {
			d := session.DescribeNamed(named)
			c.Detail, c.Documentation = d.Declaration, d.Doc
		}
		offered[name], completions = true, append(completions, c)
	}
	if importStart().MatchString(q.text.Text[q.text.starts[q.text.position(start).Line]:start]) {
		for _, module := range s.analyser.Importable(q.path) {
			offer(module, "", moduleCompletion, nil)
		}
		return completions, nil
	}
	from, to, parsed := q.declarationAround()
	for _, m := range q.Mentions {
		if d := m.Named.Declared(); d.Module == "" && from <= m.Span.Start && m.Span.Start < to && m.Span.Start != start {
			offer(d.Name, "0", variableCompletion, m.Named)
		}
	}
	for _, name := range q.Scope.Names() {
		// Qualified names come once there is a qualifier, and operators would only be noise.
		if strings.Contains(name, ".") == strings.Contains(typed, ".") && strings.ContainsFunc(name, syntax.InIdentifier) && strings.HasPrefix(name, typed) {
			if meanings := q.meanings(name); meanings != nil {
				offer(name, "1", kindOf(meanings[0]), meanings[0])
			}
		}
	}
	if !parsed { // any word of it may be a local variable
		for _, word := range variable().FindAllString(q.text.Text[from:start]+" "+q.text.Text[q.cursor:to], -1) {
			if !slices.Contains(keywords, word) && strings.Trim(word, "0123456789_") != "" {
				offer(word, "0", variableCompletion, nil)
			}
		}
	}
	return completions, nil
}

// declarationAround returns the top-level declaration at the cursor, or else the gap between two, which may hold one that cannot be read.
func (q *question) declarationAround() (from, to int32, parsed bool) {
	var visit func(decls []syntax.Decl)
	to = int32(len(q.text.Text))
	visit = func(decls []syntax.Decl) {
		for _, d := range decls {
			switch span := d.Place(); {
			case parsed:
			case span.End < q.cursor:
				from = max(from, span.End)
			case span.Start > q.cursor:
				to = min(to, span.Start)
			default:
				from, to, parsed = span.Start, span.End, true
			}
			visit(membersOf(d))
		}
	}
	visit(q.Parsed.Decls)
	return from, to, parsed
}

func membersOf(d syntax.Decl) []syntax.Decl {
	switch d := d.(type) {
	case *syntax.Class:
		return d.Decls
	case *syntax.Instance:
		return d.Decls
	}
	return nil
}

func kindOf(named resolve.Named) int {
	switch named.(type) {
	case *tree.Var:
		return functionCompletion
	case *tree.Constructor:
		return constructorCompletion
	}
	return typeCompletion
}
