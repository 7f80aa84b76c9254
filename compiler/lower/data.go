package lower

import (
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// DataType returns a type as core has it.
func DataType(t *tree.TypeCon) *core.DataType {
	constructors := make([]core.Constructor, len(t.Constructors))
	for i, c := range t.Constructors {
		constructors[i] = core.Constructor{Name: c.Name, Arity: len(c.Fields)}
	}
	return core.NewDataType(t.Qualified(), constructors...)
}

func (l *lowerer) constructor(c *tree.Constructor) *core.Constructor {
	t := l.dataTypes[c.Type]
	if t == nil {
		t = DataType(c.Type)
		l.dataTypes[c.Type] = t
	}
	return t.Constructors[c.Index]
}

// erases reports whether t is a newtype whose constructor core leaves out.
func (l *lowerer) erases(t *tree.TypeCon) bool { return t.Newtype && !l.typable }

// erased returns p without the constructors around it that core leaves out.
func (l *lowerer) erased(p tree.Pattern) tree.Pattern {
	if l.typable {
		return p
	}
	return withoutNewtypes(p)
}

// construct applies a constructor to any number of arguments.
func (l *lowerer) construct(c *tree.Constructor, args []core.Expr, span source.Span) core.Expr {
	switch {
	case len(args) < len(c.Fields):
		return &core.Partial{Func: l.constructorFunc(c, span), Args: args}
	case l.erases(c.Type):
		return applyTo(args[0], args[1:]...)
	}
	return &core.Con{Con: l.constructor(c), Args: args}
}

// constructorFunc returns the name of a function that builds c.
func (l *lowerer) constructorFunc(c *tree.Constructor, span source.Span) string {
	if l.constructors[c] == "" {
		f := l.newFunc(l.unit+"#"+c.Qualified(), c.Name, core.Generated, span)
		f.Params = newVars("x", len(c.Fields))
		f.Body = l.construct(c, core.AsExprs(f.Params), span)
		l.constructors[c] = f.Name
	}
	return l.constructors[c]
}

// fieldSelectors defines a function for each label of a record type.
func (l *lowerer) fieldSelectors(t *tree.TypeCon) {
	selectors := map[*tree.Var]*core.Case{}
	for _, c := range t.Constructors {
		for i, label := range c.Labels {
			if known := selectors[label]; known != nil {
				known.Branches = append(known.Branches, selectField(nil, l.constructor(c), i, label.Span).Branches...)
				continue
			}
			f := l.topLevel(label.Qualified(), label.Name, core.Written, label.Span)
			record := &core.Var{Name: "record"}
			f.Params, f.Body = []*core.Var{record}, record
			if !l.erases(t) {
				selectors[label] = selectField(record, l.constructor(c), i, label.Span)
				f.Body = selectors[label]
			}
		}
	}
}

func (l *lowerer) record(e *tree.Record) core.Expr {
	args := make([]core.Expr, len(e.Con.Fields))
	for i := range args {
		if i < len(e.Fields) && e.Fields[i] != nil {
			args[i] = l.expr(e.Fields[i])
		} else {
			args[i] = freeVariable()
		}
	}
	return l.construct(e.Con, args, e.Span)
}

// update has a branch for each constructor that has all the labels.
func (l *lowerer) update(e *tree.Update) core.Expr {
	t := e.Labels[0].Record
	record, values := l.expr(e.Record), l.exprs(e.Values)
	if l.erases(t) {
		return values[0]
	}
	candidates := slices.DeleteFunc(slices.Clone(t.Constructors), func(c *tree.Constructor) bool {
		return slices.ContainsFunc(e.Labels, func(label *tree.Var) bool { return !slices.Contains(c.Labels, label) })
	})
	if len(candidates) == 0 {
		return &core.Fail{Reason: core.NoMatch, Span: e.Span}
	}
	var bindings []core.Binding
	update := &core.Case{Scrutinee: l.subject(record, &bindings), Flexible: true, Span: e.Span}
	if len(candidates) > 1 {
		for i, value := range values {
			values[i] = l.subject(value, &bindings)
		}
	}
	for _, c := range candidates {
		fields := newVars("x", len(c.Fields))
		args := core.AsExprs(fields)
		for i, label := range e.Labels {
			args[slices.Index(c.Labels, label)] = values[i]
		}
		update.Branches = append(update.Branches, core.Branch{Con: l.constructor(c), Fields: fields, Body: l.construct(c, args, e.Span)})
	}
	return l.bindSubjects(bindings, update)
}
