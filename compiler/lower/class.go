package lower

import (
	"fmt"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// Classes become dictionaries, laid out as core.Role describes. For
//
//	instance Eq a => Eq [a] where xs == ys = ...
//
// there are three kinds of function:
//
//	inst d          = Eq (inst#==#field d) (inst#/=#field d)    the dictionary
//	inst#==#field d () = inst#== d                              a field, which may choose anew at each use
//	inst#== d xs ys = ...                                       the method as it was written
//
// The field of a method that the instance leaves out calls the class's default.

func dictionaryConstructor(c *tree.Class) *core.Constructor {
	fields := len(c.Supers) + len(c.Methods)
	if isEq(c) {
		fields++ // see equality.go
	}
	return core.NewDataType(c.Qualified(), core.Constructor{Name: c.Name, Arity: fields}).Constructors[0]
}

func superName(c *tree.Class, i int) string { return fmt.Sprintf("%s#super%d", c.Qualified(), i) }

func defaultName(method *tree.Var) string { return method.Qualified() + "#default" }

func methodName(inst *tree.Instance, method *tree.Var) string { return inst.Name + "#" + method.Name }

// definitionAt returns a class's or an instance's definition of method i, or nil.
func definitionAt(methods []*tree.Method, i int) *tree.Method {
	if i < len(methods) {
		return methods[i]
	}
	return nil
}

func (l *lowerer) class(c *tree.Class) {
	con := dictionaryConstructor(c)
	selector := func(name, display string, field int, span source.Span) {
		f := l.topLevel(name, display, core.Selector, span)
		f.Params, f.Dicts, f.Hidden = []*core.Var{{Name: "dict"}}, 1, 1
		body := selectField(f.Params[0], con, field, span)
		body.Flexible = false
		f.Body = body
	}
	for i, super := range c.Supers {
		selector(superName(c, i), super.Class.Name, i, c.Span)
	}
	for i, method := range c.Methods {
		selector(method.Qualified(), method.Name, len(c.Supers)+i, method.Span)
		if m := definitionAt(c.Defaults, i); m != nil {
			l.defineMethod(defaultName(method), m.Binding)
		}
	}
	if isEq(c) {
		selector(structuralSelector, "structural", con.Arity-1, c.Span)
	}
}

func (l *lowerer) instance(inst *tree.Instance) {
	class := inst.Head.Class
	f := l.topLevel(inst.Name, class.Name, core.Dictionary, inst.Span)
	l.takeDicts(f, inst.DictParams)
	f.Shared = len(f.Params) == 0
	dictionary := &core.Con{Con: dictionaryConstructor(class), Args: l.dicts(inst.Supers)}
	f.Body = dictionary

	l.derived = inst.Derived
	for i, method := range class.Methods {
		field := l.topLevel(methodName(inst, method)+"#field", method.Name, core.Generated, inst.Span)
		l.takeDicts(field, inst.DictParams)
		field.Body = l.instanceMethod(inst, i, core.AsExprs(field.Params), nil, inst.Span)
		field.Params = append(field.Params, &core.Var{Name: "_"})
		field.Hidden++
		dictionary.Args = append(dictionary.Args, &core.Partial{Func: field.Name, Args: core.AsExprs(f.Params)})

		if m := definitionAt(inst.Methods, i); m != nil {
			l.defineMethod(methodName(inst, method), m.Binding)
		}
	}
	l.derived = false
	if isEq(class) {
		dictionary.Args = append(dictionary.Args, l.structuralField(inst, f))
	}
}

// defineMethod lowers a definition in a class or an instance. No primitive is a method.
func (l *lowerer) defineMethod(name string, b *tree.Binding) {
	f := l.topLevel(name, b.Var.Name, core.Written, b.Span)
	if b.External {
		l.takeDicts(f, b.DictParams)
		f.Body = core.Raise("there is no external function "+b.Var.Name, b.Span)
		return
	}
	l.function(f, b)
}

// instanceMethod applies method i of an instance, whose context has the given dictionaries.
func (l *lowerer) instanceMethod(inst *tree.Instance, i int, context, args []core.Expr, span source.Span) core.Expr {
	class := inst.Head.Class
	method := class.Methods[i]
	ownDicts := len(method.Scheme.Context) - 1
	if m := definitionAt(inst.Methods, i); m != nil {
		return l.global(inst.Module, methodName(inst, method), len(context)+ownDicts+m.Arity).with(append(context, args...), span)
	}
	if m := definitionAt(class.Defaults, i); m != nil {
		self := l.global(inst.Module, inst.Name, len(context)).with(context, span)
		return l.global(class.Module, defaultName(method), 1+ownDicts+m.Arity).with(append([]core.Expr{self}, args...), span)
	}
	return core.Raise(fmt.Sprintf("the instance %s does not define the method %s", inst.Head, method.Name), inst.Span)
}

// method applies a method, given the evidence for its class.
func (l *lowerer) method(method *tree.Var, d tree.Dict, args []core.Expr, span source.Span) core.Expr {
	if known, ok := l.evidence(d).(*tree.DictInstance); ok {
		return l.instanceMethod(known.Instance, slices.Index(method.Class.Methods, method), l.dicts(known.Args), args, span)
	}
	return l.global(method.Module, method.Qualified(), 1).with(append([]core.Expr{l.dict(d), unit()}, args...), span)
}

// preludeMethod applies a method that syntax stands for.
func (l *lowerer) preludeMethod(name string, d tree.Dict, span source.Span, args ...core.Expr) core.Expr {
	return l.method(l.module.Prelude.Own.Values[name].(*tree.Var), d, args, span)
}

// evidence looks through holes, and through the parameters of a typed expression.
func (l *lowerer) evidence(d tree.Dict) tree.Dict {
	d = tree.Found(d)
	if param, ok := d.(*tree.DictParam); ok && l.locals[param.Var].dict != nil {
		return l.evidence(l.locals[param.Var].dict)
	}
	return d
}

func (l *lowerer) dict(d tree.Dict) core.Expr {
	switch d := l.evidence(d).(type) {
	case *tree.DictParam:
		return l.locals[d.Var].node
	case *tree.DictInstance:
		return l.global(d.Instance.Module, d.Instance.Name, len(d.Args)).with(l.dicts(d.Args), source.Span{})
	case *tree.DictSuper:
		return l.global(d.Class.Module, superName(d.Class, d.Index), 1).with([]core.Expr{l.dict(d.Of)}, source.Span{})
	}
	panic("lower: a dictionary is missing in " + l.top.Name)
}

func (l *lowerer) dicts(ds []tree.Dict) []core.Expr {
	lowered := make([]core.Expr, len(ds))
	for i, d := range ds {
		lowered[i] = l.dict(d)
	}
	return lowered
}
