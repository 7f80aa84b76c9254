package resolve

import (
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
)

// topLevel resolves a module's declarations in three rounds, since each may mention what
// a later one declares: the names of types and classes; the names of values; the code.
func (r *resolver) topLevel(decls []syntax.Decl) {
	m := r.module
	declared := make([]tree.TypeName, len(decls))
	for i, decl := range decls {
		declared[i] = r.declareTypeName(decl)
	}

	fixities := slices.Clone(decls)
	for i, decl := range decls {
		switch decl := decl.(type) {
		case *syntax.Data:
			r.data(decl, declared[i].(*tree.TypeCon))
		case *syntax.Synonym:
			r.synonym(decl, declared[i].(*tree.TypeCon))
		case *syntax.Class:
			r.class(decl, declared[i].(*tree.Class))
			fixities = append(fixities, decl.Decls...)
		}
	}
	r.declareFunctions(decls)
	r.fixities(fixities, m.Own.Values)
	slices.SortStableFunc(m.Values, func(a, b *tree.Var) int { return int(a.Span.Start - b.Span.Start) })

	m.Bindings = r.define(r.top)
	var defaults *syntax.Default
	for i, decl := range decls {
		switch decl := decl.(type) {
		case *syntax.Class:
			class := declared[i].(*tree.Class)
			class.Defaults = r.methods(class, decl.Decls)
		case *syntax.Instance:
			r.instance(decl)
		case *syntax.Default:
			if defaults != nil {
				r.again(decl.Span, defaults.Span, "a module may have only one default declaration")
			}
			defaults, m.Defaults = decl, r.closedTypes(nil).all(decl.Types)
		}
	}
}

// splitPatternBindings lets the prompt take "(a, b) = e", as "a = let (a, b) = e in a" and
// the same for b.
func (r *resolver) splitPatternBindings(decls []syntax.Decl) (split []syntax.Decl) {
	for _, decl := range decls {
		variables := r.boundByPattern(decl)
		if len(variables) == 0 {
			split = append(split, decl)
			continue
		}
		r.pragmas.Silenced = map[string]bool{"all": true} // each copy shadows the names, and uses only one
		node := syntax.Node{Span: decl.Place()}
		for _, d := range variables {
			name := &syntax.Name{Node: syntax.Node{Span: d.variable.Span}, Text: d.variable.Name}
			body := &syntax.Let{Node: node, Decls: []syntax.Decl{decl}, Body: name}
			split = append(split, &syntax.Equation{Node: node, Left: name, Right: syntax.Right{Bodies: []syntax.Guarded{{Body: body}}}})
		}
	}
	return split
}

// boundByPattern returns the variables of a declaration if it is a sound pattern binding.
func (r *resolver) boundByPattern(decl syntax.Decl) []*definition {
	equation, ok := decl.(*syntax.Equation)
	if !ok {
		return nil
	}
	trial := newResolver(r.scope)
	if name, _ := trial.splitLeft(equation.Left, true); name != nil {
		return nil
	}
	s := trial.newPatternScope("a pattern binding")
	if s.pattern(equation.Left); trial.errors > 0 {
		return nil
	}
	return s.variables
}

func (r *resolver) newDecl(name *syntax.Name, doc string) tree.Decl {
	return tree.Decl{Name: name.Text, Module: r.module.Name, Span: name.Span, Doc: doc}
}

// declareTypeName returns the type or class that a declaration introduces, if it does.
func (r *resolver) declareTypeName(decl syntax.Decl) tree.TypeName {
	m := r.module
	var t tree.TypeName
	switch decl := decl.(type) {
	case *syntax.Data:
		con := &tree.TypeCon{Decl: r.newDecl(decl.Name, decl.Doc), Newtype: decl.Newtype}
		t, m.Types = con, append(m.Types, con)
	case *syntax.Synonym:
		con := &tree.TypeCon{Decl: r.newDecl(decl.Name, decl.Doc)}
		t, m.Types = con, append(m.Types, con)
	case *syntax.Class:
		class := &tree.Class{Decl: r.newDecl(decl.Head.Class, decl.Doc)}
		t, m.Classes = class, append(m.Classes, class)
	default:
		return nil
	}
	d := t.Declared()
	r.checkCase(d, typeName)
	if first := m.Own.Types[d.Name]; first != nil {
		r.again(d.Span, first.Declared().Span, "the type or class `%s` is defined more than once", d.Name)
	} else {
		m.Own.Types[d.Name] = t
		r.mentionDeclared(t)
	}
	return t
}

// declareGlobal adds a function, a method or a label to the module.
func (r *resolver) declareGlobal(v *tree.Var) {
	r.checkCase(&v.Decl, functionName)
	if r.declare(r.module.Own.Values, v) {
		r.module.Values = append(r.module.Values, v)
	}
}

func (r *resolver) declareFunctions(decls []syntax.Decl) {
	r.collect(r.top, decls, r.module.Name)
	for _, p := range r.top.bindings {
		r.declareGlobal(p.Var)
		r.globals[p.Var] = p.variables[0]
	}
	r.signatures(decls, r.module.Own.Values)
	for _, p := range r.top.bindings {
		if p.External && p.Var.Signature == nil {
			r.errorf(p.Var.Span, "the external function `%s` needs a type signature", p.Var.Name)
		}
	}
}

func (r *resolver) synonym(decl *syntax.Synonym, t *tree.TypeCon) {
	t.Params = r.typeParameters(decl.Params)
	t.Synonym = r.closedTypes(t.Params).typ(decl.Type)
}

func (r *resolver) data(decl *syntax.Data, t *tree.TypeCon) {
	t.Params = r.typeParameters(decl.Params)
	types := r.closedTypes(t.Params)
	labels := map[string]*tree.Var{} // several constructors may share one
	for i, c := range decl.Constructors {
		con := &tree.Constructor{
			Decl: r.newDecl(c.Name, c.Doc), Fixity: tree.DefaultFixity, Infix: c.Infix, Type: t, Index: i, Fields: types.all(c.Fields),
		}
		t.Constructors = append(t.Constructors, con)
		r.checkCase(&con.Decl, constructorName)
		r.declare(r.module.Own.Values, con)
		if con.Name == ":" {
			r.errorf(con.Span, "`:` is the constructor of lists, and cannot be defined again")
		}
		own := map[string]bool{}
		for _, name := range c.Labels {
			label := labels[name.Text]
			if label == nil || own[name.Text] {
				label = newVar(name, r.module.Name)
				label.Record, labels[name.Text] = t, label
				r.declareGlobal(label)
			}
			r.mention(name, label)
			own[name.Text], con.Labels = true, append(con.Labels, label)
		}
	}
	for _, name := range decl.Deriving {
		if class := r.className(name); class != nil {
			t.Deriving = append(t.Deriving, tree.Derive{Class: class, Span: name.Span})
		}
	}
}
