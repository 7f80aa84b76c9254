package editor

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"pulltab/compiler"
	"pulltab/compiler/contract"
	"pulltab/compiler/resolve"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// rename checks the program with the new name, and refuses unless each name in it means what it did.
func (s *server) rename(q *question) (*workspaceEdit, error) {
	mention, found := q.named()
	if !found {
		return nil, errors.New("there is no name here that can be renamed")
	}
	old, declaring := mention.Named.Declared().Name, keyOf(mention.Named).file
	if own, _ := s.analyser.Neighbours(q.path); s.inLibrary(declaring) || s.documents[declaring] == nil && !slices.Contains(own, declaring) {
		return nil, fmt.Errorf("`%s` belongs to the library or to another package", old)
	}
	if q.NewName == "" || strings.TrimFunc(q.NewName, syntax.InIdentifier) != "" && strings.TrimFunc(q.NewName, syntax.InOperator) != "" {
		return nil, fmt.Errorf("`%s` is not a name", q.NewName)
	}
	edit, renamed := &workspaceEdit{map[string][]textEdit{}}, map[string]string{}
	names := s.newNames(mention.Named, q.NewName)
	for _, a := range s.surroundings(q, mention.Named) {
		path := a.Parsed.File.Name
		if a.IsFaulty() && a.Reaches(mention.Named) && strings.Contains(a.Parsed.File.Text, old) {
			return nil, fmt.Errorf("%s has errors, so not every use of `%s` can be found", filepath.Base(path), old)
		}
		var changes []change
		for _, m := range a.Mentions {
			if name, changed := names[keyOf(m.Named)]; changed {
				changes = append(changes, change{m.Span, name})
			}
		}
		if changes != nil {
			renamed[path] = apply(a.Parsed.File.Text, changes)
		}
		for _, c := range changes {
			edit.Changes[s.uriOf(path)] = append(edit.Changes[s.uriOf(path)], textEdit{s.rangeOf(c.span), c.text})
		}
	}
	// A module that never mentions the old name may still clash with the new one.
	trial := s.analyser.With(renamed)
	for _, before := range s.surroundings(q, mention.Named) {
		if before.IsFaulty() {
			continue
		}
		after, diagnostics := trial.Analyse(before.Parsed.File.Name)
		if i := slices.IndexFunc(diagnostics, func(d source.Diagnostic) bool { return d.Warning == "" }); i >= 0 {
			return nil, fmt.Errorf("with that name there would be an error at %s: %s", diagnostics[i].Span, diagnostics[i].Message)
		} else if !slices.Equal(bindingsOf(before), bindingsOf(after)) {
			return nil, fmt.Errorf("in %s, `%s` would be confused with another `%[2]s`", filepath.Base(before.Parsed.File.Name), q.NewName)
		}
	}
	return edit, nil
}

// newNames says what gets which name. A function takes the conditions of its contract along, as only their names tie them to it.
func (s *server) newNames(named resolve.Named, name string) map[key]string {
	names := map[key]string{keyOf(named): name}
	function, isFunction := named.(*tree.Var)
	if !isFunction || function.Module == "" {
		return names
	}
	if declaring, _ := s.analyser.Analyse(keyOf(named).file); declaring != nil {
		c := contract.Of(declaring.Module, function)
		for _, condition := range []*tree.Var{c.Pre, c.Post, c.Spec, c.Observer} {
			if condition != nil {
				names[keyOf(condition)] = contract.Stem(name) + strings.TrimPrefix(condition.Name, contract.Stem(function.Name))
			}
		}
	}
	return names
}

type change struct {
	span source.Span
	text string
}

// apply makes changes, which are in the order of the text.
func apply(text string, changes []change) string {
	var result strings.Builder
	done := int32(0)
	for _, c := range changes {
		result.WriteString(text[done:c.span.Start] + c.text)
		done = c.span.End
	}
	return result.String() + text[done:]
}

// A binding says what a mention means, in a way that renaming does not change.
type binding struct {
	file  string
	first int // the number of the first mention that means the same
}

func bindingsOf(a *compiler.Analysis) (bindings []binding) {
	first := map[key]int{}
	for i, m := range slices.Backward(a.Mentions) {
		first[keyOf(m.Named)] = i
	}
	for _, m := range a.Mentions {
		bindings = append(bindings, binding{keyOf(m.Named).file, first[keyOf(m.Named)]})
	}
	return bindings
}
