package session

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// A Definition describes a function, constructor, type or class.
type Definition struct {
	Name, Module string
	File         string // "" for a type with syntax of its own, such as lists
	Line, Column int
	Declaration  string   // as Curry source: a signature, or a declaration without its code
	Fixity       string   // such as "infixr 5 ++"; "" if it has the default
	Doc          string   // its documentation comment
	Instances    []string // of a type or class, such as "instance Eq a => Eq [a]"
}

// TypeOf returns the most general type of an expression.
func (s *Session) TypeOf(expression string) (typ string, err error) {
	defer catchPanic(&err)
	file, err := s.input(expression)
	if err != nil {
		return "", err
	}
	goal, diagnostics := s.workspace.Describe(file)
	if diagnostics.HasErrors() {
		return "", rejection(diagnostics)
	}
	return goal.Type.String(), nil
}

// Info describes everything that a name means in the loaded program: a type and a
// constructor may share one. An operator may stand in brackets or not.
func (s *Session) Info(name string) (definitions []Definition, err error) {
	defer catchPanic(&err)
	if err := s.ensureLoaded(); err != nil {
		return nil, err
	}
	if inner := strings.Trim(name, "()`"); strings.Trim(inner, ",") != "" {
		name = inner
	}
	types, values := s.workspace.Scope.Types(name), s.workspace.Scope.Values(name)
	switch {
	case name == "[]":
		types, values = []tree.TypeName{tree.List}, nil
	case name == ":":
		values = []tree.Value{tree.Cons}
	case name == "()":
		types, values = []tree.TypeName{tree.Tuple(0)}, nil
	case len(name) > 2 && len(name) <= tree.MaxTuple && name == tree.Tuple(len(name)-1).Name:
		types, values = []tree.TypeName{tree.Tuple(len(name) - 1)}, nil
	}
	for _, t := range types {
		d := describeType(t)
		d.Instances = s.instancesOf(t)
		definitions = append(definitions, d)
	}
	for _, v := range values {
		definitions = append(definitions, describeValue(v))
	}
	if definitions == nil {
		return nil, s.notInScope(name)
	}
	return definitions, nil
}

func (s *Session) notInScope(name string) error {
	hints := source.DidYouMean(name, s.workspace.Scope.Names())
	return rejection(source.Diagnostics{{Message: fmt.Sprintf("`%s` is not in scope", name), Hints: hints}})
}

// Browse describes what a module exports, in the order of its source. For "" or the
// loaded module it describes the whole top level.
func (s *Session) Browse(module string) (definitions []Definition, err error) {
	defer catchPanic(&err)
	if err := s.ensureLoaded(); err != nil {
		return nil, err
	}
	module = cmp.Or(module, s.Module())
	m, diagnostics := s.workspace.Module(module)
	if m == nil {
		return nil, rejection(diagnostics)
	}
	names := m.Exports
	if module == s.Module() && !m.Library {
		names = m.Own
	}
	for _, t := range names.Types {
		definitions = append(definitions, describeType(exportedPart(t, names)))
	}
	for _, value := range names.Values {
		if v, ok := value.(*tree.Var); ok && v.Class == nil && v.Record == nil {
			definitions = append(definitions, describeValue(v))
		}
	}
	slices.SortFunc(definitions, func(a, b Definition) int {
		return cmp.Or(cmp.Compare(a.Module, b.Module), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Name, b.Name))
	})
	return definitions, nil
}

// exportedPart hides the constructors of an abstract type.
func exportedPart(t tree.TypeName, exports tree.Names) tree.TypeName {
	con, ok := t.(*tree.TypeCon)
	if !ok {
		return t
	}
	visible := *con
	visible.Constructors = slices.DeleteFunc(slices.Clone(con.Constructors), func(c *tree.Constructor) bool {
		return exports.Values[c.Name] != c
	})
	return &visible
}

// InScope reports whether a name stands for a function or a constructor.
func (s *Session) InScope(name string) bool {
	return s.ensureLoaded() == nil && len(s.workspace.Scope.Values(name)) > 0
}

// Names returns the names in scope, qualified ones too, in order.
func (s *Session) Names() []string {
	if s.ensureLoaded() != nil {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(s.workspace.Scope.Names())))
}

// Modules returns the names of the modules that can be imported, in order.
func (s *Session) Modules() []string {
	if s.ensureLoaded() != nil {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(s.workspace.ModuleNames())))
}

// File returns the path of the loaded module, or "" if it is one of the library.
func (s *Session) File() string {
	if s.workspace == nil || s.workspace.Main == nil || s.workspace.Main.Library || s.workspace.Main.File == nil {
		return ""
	}
	return s.workspace.Main.File.Name
}

func (s *Session) instancesOf(t tree.TypeName) []string {
	found := map[string]bool{}
	for _, m := range s.workspace.Modules() {
		for _, instance := range m.Instances {
			isAbout := func(arg tree.Type) bool {
				con, _ := tree.Split(arg)
				return con == t
			}
			if instance.Head.Class == t || slices.ContainsFunc(instance.Head.Args, isAbout) {
				found["instance "+instance.String()] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

func describe(decl *tree.Decl, declaration string) Definition {
	place := exportDiagnostic(source.Diagnostic{Span: decl.Span})
	return Definition{
		Name: decl.Name, Module: decl.Module, File: place.File, Line: place.Line, Column: place.Column,
		Declaration: declaration, Doc: strings.TrimSpace(decl.Doc),
	}
}

func describeValue(value tree.Value) Definition {
	var scheme *tree.Scheme
	var fixity tree.Fixity
	switch v := value.(type) {
	case *tree.Var:
		scheme, fixity = cmp.Or(v.Scheme, v.Signature), v.Fixity
	case *tree.Constructor:
		scheme, fixity = v.Scheme, v.Fixity
	}
	name := value.Declared().Name
	d := describe(value.Declared(), syntax.Prefix(name))
	if scheme != nil { // an editor asks about faulty modules too
		d.Declaration += " :: " + scheme.String()
	}
	if fixity != tree.DefaultFixity {
		keyword := [...]string{tree.Left: "infixl", tree.Right: "infixr", tree.NonAssoc: "infix"}[fixity.Assoc]
		d.Fixity = fmt.Sprintf("%s %d %s", keyword, fixity.Precedence, syntax.Infix(name))
	}
	return d
}

func describeType(t tree.TypeName) Definition {
	if class, ok := t.(*tree.Class); ok {
		return describe(t.Declared(), classDeclaration(class))
	}
	return describe(t.Declared(), typeDeclaration(t.(*tree.TypeCon)))
}

func classDeclaration(class *tree.Class) string {
	var p tree.TypePrinter
	self := tree.Constraint{Class: class}
	for _, param := range class.Params {
		self.Args = append(self.Args, param)
	}
	p.Reserve(self.Args...)
	text := "class " + p.Context(class.Supers) + p.Constraint(self)
	if len(class.Methods) > 0 {
		text += " where"
	}
	for _, method := range class.Methods {
		own := *cmp.Or(method.Scheme, method.Signature)
		if method.Scheme != nil {
			own.Context = own.Context[1:]
		}
		text += "\n  " + syntax.Prefix(method.Name) + " :: " + own.String()
	}
	return text
}

func typeDeclaration(con *tree.TypeCon) string {
	var p tree.TypePrinter
	head := p.Type(con.Self())
	switch {
	case con.Synonym != nil:
		return "type " + head + " = " + p.Type(con.Synonym)
	case con.IsTuple():
		return "data " + head + " = " + head
	case len(con.Constructors) == 0 || con.Module == "Prelude" && con.Name == "IO":
		return "data " + head
	}
	alternatives := make([]string, len(con.Constructors))
	for i, c := range con.Constructors {
		alternatives[i] = constructorDeclaration(c, &p)
	}
	keyword := "data "
	if con.Newtype {
		keyword = "newtype "
	}
	const longestLine = 80
	if line := keyword + head + " = " + strings.Join(alternatives, " | "); len(line) <= longestLine {
		return line
	}
	return keyword + head + "\n  = " + strings.Join(alternatives, "\n  | ")
}

func constructorDeclaration(c *tree.Constructor, p *tree.TypePrinter) string {
	fields := make([]string, len(c.Fields))
	for i, field := range c.Fields {
		if len(c.Labels) > 0 {
			fields[i] = syntax.Prefix(c.Labels[i].Name) + " :: " + p.Type(field)
		} else {
			fields[i] = p.Argument(field)
		}
	}
	switch {
	case len(c.Labels) > 0:
		return syntax.Prefix(c.Name) + " { " + strings.Join(fields, ", ") + " }"
	case c.Infix:
		return strings.Join(fields, " "+syntax.Infix(c.Name)+" ")
	}
	return strings.Join(append([]string{syntax.Prefix(c.Name)}, fields...), " ")
}
