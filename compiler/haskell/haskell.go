// Package haskell translates Curry to Haskell, in two ways. It is not a supported interface.
//
//	link -> prepare -> infer -> supply or monadic -> modules
//
// Linking finds the functions that the goals reach, and refuses those that need what Haskell's side lacks
// (link.go). Preparing brings them into the form that the scheme writes (prepare.go).
//
// The code comes from core, where rules have become cases and classes dictionaries. The types come
// from the typed tree: it has the data types, and the signature of every top-level function (declare.go).
// Those of lifted functions are inferred again (infer.go). That also checks all the code, so
// a program that Haskell could not type is refused here, with its place.
//
// Under the scheme Supply, from Braßel's thesis, a choice is a constructor with an identifier (supply.go).
// Under Monadic, from Braßel, Fischer, Hanus and Reck, every expression and field is a computation in a
// search monad (monadic.go). Their run-time libraries are in the folder runtime.
package haskell

import (
	"slices"
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// A Scheme is a way to translate.
type Scheme string

// The schemes.
const (
	Supply  Scheme = "supply"
	Monadic Scheme = "monadic"
)

// A Module has its code as lower.Options.Typable asks for it.
type Module struct {
	Name  string // as in core
	Tree  *tree.Module
	Funcs []*core.Func
}

// A Goal has the code that lower.Goal returns.
type Goal struct {
	Tree  *tree.Goal
	Funcs []*core.Func
}

// Translate returns the files of a program that runs the first goal, by their paths. The module Goal
// lists all the goals. Of the user's functions it leaves out, with a comment, those that cannot be
// translated and that no goal needs. Each module must come after those that it imports.
func Translate(scheme Scheme, modules []Module, goals []Goal) (map[string]string, *source.Diagnostic) {
	d := declare(modules)
	var roots []string
	for i, g := range goals {
		name, refusal := d.addGoal(i, g)
		if refusal != nil {
			return nil, refusal
		}
		roots = append(roots, name)
	}
	roots = append(roots, d.written...)
	omitted := map[string][]string{}
	for {
		p, r := compile(scheme, d, roots)
		if r == nil {
			return newWriter(p).files(roots[:len(goals)], omitted), nil
		}
		at := slices.Index(roots, r.root)
		if at < len(goals) {
			return nil, &r.Diagnostic
		}
		f := d.funcs[r.root]
		omitted[f.module] = append(omitted[f.module], "-- `"+f.Display+"` is left out: "+r.Message+"\n")
		roots = slices.Delete(roots, at, at+1)
	}
}

// Function returns the translation of one top-level function, and of what was lifted out of it.
func Function(scheme Scheme, modules []Module, name string) (string, *source.Diagnostic) {
	p, r := compile(scheme, declare(modules), []string{name})
	if r != nil {
		return "", &r.Diagnostic
	}
	w := newWriter(p)
	var texts []string
	for _, f := range p.funcs {
		if f.Name == name || strings.HasPrefix(f.Name, name+"#") {
			texts = append(texts, w.function(f))
		}
	}
	return strings.Join(texts, "\n"), nil
}

// A program is what some roots reach, ready to be written.
type program struct {
	*declarations
	scheme    Scheme
	funcs     []*function
	byName    map[string]*function
	selected  map[field]bool     // the fields of dictionaries that anything reads
	arguments map[*core.Var]bool // bound by a Let as an argument would be, so that run-time choice does not fix them
}

// A refusal says why a root cannot be translated.
type refusal struct {
	source.Diagnostic
	root string
}

func compile(scheme Scheme, d *declarations, roots []string) (*program, *refusal) {
	p := &program{
		declarations: d, scheme: scheme,
		byName: map[string]*function{}, selected: map[field]bool{}, arguments: map[*core.Var]bool{},
	}
	if r := p.link(roots); r != nil {
		return nil, r
	}
	p.prepare()
	return p, p.infer()
}
