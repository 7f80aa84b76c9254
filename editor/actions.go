package editor

import (
	"slices"
	"strings"

	"pulltab/compiler/habits"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
	"pulltab/repl/session"
)

// actions offers what can be done on the lines of a range. It runs nothing.
func (s *server) actions(q *question) ([]action, error) {
	actions := []action{}
	touches := func(span source.Span) bool {
		r := s.rangeOf(span)
		return r.Start.Line <= q.Range.End.Line && q.Range.Start.Line <= r.End.Line
	}
	for _, d := range q.Diagnostics {
		if d.Span.File == q.text.File && touches(d.Span) {
			for _, hint := range habits.Advise(d) {
				if title, c := q.repair(d.Span, hint); title != "" {
					actions = append(actions, action{Title: title, Kind: "quickfix", Edit: s.edit(q.text, c.span.Start, c.span.End, c.text)})
				}
			}
		}
	}
	for _, b := range q.Module.Bindings {
		if b.Var.Signature == nil && b.Var.Scheme != nil && !q.IsFaulty() && touches(b.Span) {
			signature := session.DescribeNamed(b.Var).Declaration
			edit := s.edit(q.text, b.Span.Start, b.Span.Start, signature+"\n"+q.margin(b.Span.Start))
			actions = append(actions, action{Title: "Add the signature " + signature, Kind: "quickfix", Edit: edit})
		}
	}
	for line := max(q.Range.Start.Line, 0); line <= q.Range.End.Line && line < len(q.text.starts); line++ {
		if _, goal := exampleIn(q.text.line(line)); goal != "" {
			c := &command{"Evaluate " + goal, evaluateCommand, []example{{q.TextDocument.URI, line}}}
			actions = append(actions, action{Title: c.Title, Kind: "refactor.rewrite", Command: c})
		}
	}
	return actions, nil
}

// margin returns what stands before a declaration on its line: nothing, or the "> " of a literate file.
func (q *question) margin(start int32) string {
	before := q.text.Text[q.text.starts[q.text.position(start).Line]:start]
	return before[:len(before)-len(strings.TrimLeft(before, "> \t"))]
}

// The hints that say just what to write.
var (
	meansName     = pattern("^Did you mean `([^` ]+)`\\?$")
	wantsImport   = pattern("[Aa]dd `(import [^`]+)`")
	wantsFree     = pattern("add `where ([^`]+ free)`")
	wantsDeriving = pattern("^Add `deriving (\\w+)` to the declaration of `([^`]+)`")
)

// repair returns the change that a hint asks for, and no title if there is none.
func (q *question) repair(at source.Span, hint string) (title string, c change) {
	if m := meansName().FindStringSubmatch(hint); m != nil {
		if old := q.text.Text[at.Start:at.End]; strings.TrimFunc(old, func(r rune) bool { return syntax.InIdentifier(r) || syntax.InOperator(r) }) == "" {
			return "Replace by " + m[1], change{at, m[1]}
		}
	} else if m := wantsImport().FindStringSubmatch(hint); m != nil && len(q.Parsed.Decls) > 0 {
		return "Add " + m[1], q.addImport(m[1])
	} else if m := wantsFree().FindStringSubmatch(hint); m != nil {
		return q.addLocal(at, m[1])
	} else if m := wantsDeriving().FindStringSubmatch(hint); m != nil {
		return q.addDeriving(m[2], m[1])
	}
	return "", change{}
}

func insertion(at int32, text string) change { return change{source.Span{Start: at, End: at}, text} }

// addImport puts it before the first import, or else before the first declaration and its comment.
func (q *question) addImport(declaration string) change {
	first := q.Parsed.Decls[0].Place().Start
	line, gap := q.text.position(first).Line, "\n\n"
	if len(q.Parsed.Imports) > 0 {
		line, gap = q.text.position(q.Parsed.Imports[0].Span.Start).Line, "\n"
	}
	for gap != "\n" && line > 0 && strings.HasPrefix(strings.TrimLeft(q.text.line(line-1), "> \t"), "--") {
		line--
	}
	return insertion(q.text.starts[line], q.margin(first)+declaration+gap)
}

// addLocal adds a declaration to the where of the top-level rule around a place.
func (q *question) addLocal(at source.Span, declaration string) (title string, c change) {
	for _, d := range q.Parsed.Decls {
		rule, ok := d.(*syntax.Equation)
		if !ok || at.Start < rule.Span.Start || at.Start >= rule.Span.End {
			continue
		} else if len(rule.Where) == 0 {
			return "Add where " + declaration, insertion(rule.Span.End, "\n"+q.margin(rule.Span.Start)+" where "+declaration)
		}
		first := rule.Where[0].Place().Start
		indentation := strings.Map(func(r rune) rune {
			if r == '\t' {
				return r
			}
			return ' '
		}, q.text.Text[q.text.starts[q.text.position(first).Line]:first])
		margin := q.margin(rule.Span.Start)
		return "Add " + declaration, insertion(first, declaration+"\n"+margin+indentation[min(len(margin), len(indentation)):])
	}
	return "", change{}
}

func (q *question) addDeriving(typ, class string) (title string, c change) {
	i := slices.IndexFunc(q.Parsed.Decls, func(d syntax.Decl) bool {
		data, ok := d.(*syntax.Data)
		return ok && data.Name.Text == typ
	})
	if i < 0 {
		return "", change{}
	}
	data, title := q.Parsed.Decls[i].(*syntax.Data), "Derive "+class+" for "+typ
	if len(data.Deriving) == 0 {
		return title, insertion(data.Span.End, " deriving "+class)
	}
	last := data.Deriving[len(data.Deriving)-1]
	if last.Span.End == data.Span.End { // it has no brackets
		return title, change{last.Span, "(" + last.String() + ", " + class + ")"}
	}
	return title, insertion(last.Span.End, ", "+class)
}
