package session

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"pulltab/compiler"
	"pulltab/compiler/tree"
	"pulltab/parser"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// An Entry is what [Session.DefineAfter] has made of some declarations.
type Entry struct {
	Function string // the name, if they define one function and nothing else
	Outcome  Outcome
	Hidden   []Hidden
	Warnings []Diagnostic
	Solves   bool // it declares free variables, as an equation that is meant to be solved would
	Circular bool // it is a constant that mentions itself

	text    string // of all of that function's rules
	binding *tree.Binding
}

// An Outcome says what has become of the rules of the entry before.
type Outcome int

// The outcomes.
const (
	Unrelated   Outcome = iota // they are another function's, or the entry starts this one anew
	Extended                   // the entry was added to them
	Overlapping                // they are replaced, as a new rule matches some of their calls
	Misfitting                 // they are replaced, as the new rules have another type or number of arguments
)

// A Hidden is a definition whose name means something else now.
type Hidden struct {
	Definition
	Qualified string   // the name by which it can still be had, or ""
	Users     []string // the functions that were typed before, and go on using it
}

// DefineAfter is like [Session.Define], but adds rules to those of the entry that came just before, if they
// are of the same function and overlap none of them. A signature, further guards and a where are added in the same way.
func (s *Session) DefineAfter(before Entry, declarations string) (entry Entry, err error) {
	defer catchPanic(&err)
	file, err := s.input(declarations)
	if err != nil {
		return entry, err
	}
	text, old := withoutLet(file.Text), s.workspace
	var misfit source.Diagnostics
	if before.Function != "" && !startsAnew(file) {
		joined := &source.File{Name: InputName, Text: before.text + "\n" + text}
		workspace, diagnostics := old.Define(joined)
		if b := soleFunction(workspace); b != nil && !overlaps(before.binding.Rules, b.Rules[len(before.binding.Rules):]) {
			diagnostics = slices.DeleteFunc(diagnostics, func(d source.Diagnostic) bool {
				return int(d.Span.Start) < len(before.text) && d.Warning != IncompletePatterns // it has been given
			})
			entry = Entry{Function: before.Function, Outcome: Extended, text: joined.Text, binding: b}
			entry.Warnings, err = s.adopt(workspace, diagnostics)
			return entry, err
		} else if workspace == nil {
			if misfit = diagnostics; ContinuesRule(file.Text) {
				return entry, rejection(misfit)
			}
		}
	}
	workspace, diagnostics := old.Define(file)
	if b := soleFunction(workspace); b != nil {
		entry = Entry{Function: b.Var.Name, Solves: b.MakesFree, Circular: b.Var.Arity == 0 && slices.Contains(b.Uses, b), text: text, binding: b}
		switch {
		case entry.Function != before.Function || b.Var.Signature != nil || b.Var.Arity+before.binding.Var.Arity == 0:
		case b.Var.Arity == before.binding.Var.Arity && overlaps(before.binding.Rules, b.Rules):
			entry.Outcome = Overlapping
		case before.binding.Var.Signature != nil && b.Var.Arity == before.binding.Var.Arity && misfit != nil:
			return Entry{}, rejection(misfit) // the user has said which type is meant
		default:
			entry.Outcome = Misfitting
		}
	}
	if entry.Warnings, err = s.adopt(workspace, diagnostics); err != nil {
		return Entry{}, err
	}
	entry.Hidden = hiddenBy(workspace, old)
	return entry, nil
}

// IncompletePatterns is the [Diagnostic.Warning] about a call that no rule matches.
const IncompletePatterns = "incomplete-patterns"

// ContinuesRule reports whether a text starts with a guard or a where, and so belongs to a rule before it.
func ContinuesRule(text string) bool {
	words := strings.Fields(text)
	return len(words) > 0 && (words[0] == "|" || words[0] == "where")
}

// withoutLet returns declarations as they would stand in a file.
func withoutLet(text string) string {
	if ContinuesRule(text) {
		return " " + text
	}
	start := strings.TrimLeftFunc(text, unicode.IsSpace)
	if rest, ok := strings.CutPrefix(start, "let"); ok && rest != "" && unicode.IsSpace(rune(rest[0])) {
		start = strings.TrimLeftFunc(rest, unicode.IsSpace)
	}
	skipped := text[:len(text)-len(start)]
	margin := len(skipped) - strings.LastIndexByte(skipped, '\n') - 1
	return strings.ReplaceAll(start, "\n"+strings.Repeat(" ", margin), "\n")
}

// startsAnew reports whether a text has both a signature and rules.
func startsAnew(file *source.File) bool {
	parsed, _ := parser.ParseDeclarations(file)
	return len(parsed.Decls) > 1 && slices.ContainsFunc(parsed.Decls, func(d syntax.Decl) bool {
		_, ok := d.(*syntax.Signature)
		return ok
	})
}

// soleFunction returns the function that the last entry defines, if it does nothing else.
func soleFunction(w *compiler.Workspace) *tree.Binding {
	if w == nil {
		return nil
	}
	m := w.Scope.Module()
	if len(m.Bindings) != 1 || len(m.Values) != 1 || len(m.Own.Types)+len(m.Instances) > 0 || len(m.Imports) > 1 || len(m.Bindings[0].Rules) == 0 {
		return nil
	}
	return m.Bindings[0]
}

// hiddenBy returns what the names that the last entry defines meant before it.
func hiddenBy(w, old *compiler.Workspace) (hidden []Hidden) {
	own := w.Scope.Module().Own
	for _, name := range slices.Sorted(maps.Keys(own.Types)) {
		for _, t := range old.Scope.Types(name) {
			h := Hidden{Definition: describeType(t)}
			if qualified := t.Declared().Qualified(); !h.IsTyped() && slices.Contains(w.Scope.Types(qualified), t) {
				h.Qualified = qualified
			}
			hidden = append(hidden, h)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(own.Values)) {
		for _, value := range old.Scope.Values(name) {
			h := Hidden{Definition: describeValue(value)}
			if qualified := value.Declared().Qualified(); !h.IsTyped() && slices.Contains(w.Scope.Values(qualified), value) {
				h.Qualified = qualified
			}
			if v, ok := value.(*tree.Var); ok {
				h.Users = w.TypedUsers(v)
			}
			hidden = append(hidden, h)
		}
	}
	return hidden
}

// IsTyped reports whether d comes from the prompt.
func (d Definition) IsTyped() bool { return d.File == InputName || d.File == ValueName }
