package haskell

import (
	"cmp"
	"fmt"
	"slices"

	"pulltab/compiler/core"
	"pulltab/compiler/plural"
	"pulltab/compiler/tree"
)

const (
	preludeModule = "Prelude"
	goalModule    = "#goal"
)

// A function is a core function with what the translation knows of it.
type function struct {
	core.Func
	module string
	typ    *typ       // nil until it is inferred, unless the tree has it
	goal   *tree.Goal // if it is one
	root   string     // for whose sake it was linked
	*typing
}

// declarations holds all that the modules define, by the names that core uses.
type declarations struct {
	funcs     map[string]*function
	order     map[string]int // of the functions, as in the source
	written   []string       // the user's top-level functions
	types     map[string]*dataType
	userTypes []*dataType
	library   map[string]bool // by module
	vars      map[*tree.TypeVar]*typ
}

func declare(modules []Module) *declarations {
	d := &declarations{
		funcs: map[string]*function{}, order: map[string]int{}, types: map[string]*dataType{},
		library: map[string]bool{}, vars: map[*tree.TypeVar]*typ{},
	}
	for _, m := range modules {
		d.library[m.Name] = m.Tree.Library
		for _, f := range m.Funcs {
			d.add(f, m.Name)
		}
		for _, t := range m.Tree.Types {
			if t.Synonym == nil && m.Tree.Library {
				d.dataType(t)
			} else if t.Synonym == nil {
				d.userTypes = append(d.userTypes, d.dataType(t))
			}
		}
		for _, v := range m.Tree.Values {
			if v.Class == nil {
				d.sign(v.Qualified(), d.valueType(v))
			}
			if v.Class == nil && !m.Tree.Library {
				d.written = append(d.written, v.Qualified())
			}
		}
		for _, class := range m.Tree.Classes {
			d.class(class)
		}
		for _, inst := range m.Tree.Instances {
			d.instance(inst)
		}
	}
	// In core, an external action takes the world as one more argument.
	d.sign(putChar, d.arrows([]*typ{d.prelude("Int"), d.prelude("Char"), d.unit()}, d.prelude("IOResult", d.unit())))
	return d
}

func (d *declarations) add(f *core.Func, module string) {
	d.funcs[f.Name], d.order[f.Name] = &function{Func: *f, module: module}, len(d.order)
}

func (d *declarations) sign(name string, t *typ) {
	if f := d.funcs[name]; f != nil {
		f.typ = t
	}
}

func (d *declarations) typ(t tree.Type) *typ {
	switch t := tree.Expand(t).(type) {
	case *tree.Named:
		return d.dataType(t.Con).of()
	case *tree.TypeApp:
		return &typ{fun: d.typ(t.Fun), arg: d.typ(t.Arg)}
	case *tree.TypeVar:
		if d.vars[t] == nil {
			d.vars[t] = &typ{name: cmp.Or(t.Name, anonymous)}
		}
		return d.vars[t]
	}
	return d.unit() // nothing has decided it
}

func (d *declarations) newType(decl *tree.Decl, params []*tree.TypeVar) *dataType {
	t := &dataType{name: decl.Name, module: decl.Module, library: d.library[decl.Module]}
	d.types[decl.Qualified()] = t
	for _, p := range params {
		t.params = append(t.params, d.typ(p))
	}
	return t
}

func (d *declarations) dataType(con *tree.TypeCon) *dataType {
	if t := d.types[con.Qualified()]; t != nil {
		return t
	}
	t := d.newType(&con.Decl, con.Params)
	t.kind, t.newtype = con.Kind, con.Newtype
	for _, c := range con.Constructors {
		t.constructors = append(t.constructors, constructor{c.Name, c, mapped(c.Fields, d.typ)})
	}
	return t
}

// typeOf returns the type of a constructor. That of a tuple or a list may be one that no signature has named.
func (d *declarations) typeOf(c *core.Constructor) *dataType {
	if t := d.types[c.Type.Name]; t != nil {
		return t
	}
	return d.dataType(tree.Tuple(c.Arity))
}

func (d *declarations) prelude(name string, args ...*typ) *typ {
	return d.types[preludeModule+"."+name].of(args...)
}

func (d *declarations) unit() *typ { return d.dataType(tree.Tuple(0)).of() }

func (d *declarations) arrows(params []*typ, result *typ) *typ {
	for _, p := range slices.Backward(params) {
		result = d.dataType(tree.Arrow).of(p, result)
	}
	return result
}

// split takes the types of n parameters from a function's type.
func split(t *typ, n int) (params []*typ, result *typ) {
	for range n {
		_, parts := t.spine()
		params, t = append(params, parts[0]), parts[1]
	}
	return params, t
}

func (d *declarations) valueType(v *tree.Var) *typ {
	marks := plural.Marks(v)
	params, result := split(d.typ(v.Scheme.Type), len(marks))
	for i, marked := range marks {
		if marked {
			params[i] = d.arrows([]*typ{d.unit()}, params[i])
		}
	}
	return d.arrows(append(mapped(v.Scheme.Context, d.dictionary), params...), result)
}

func (d *declarations) dictionary(c tree.Constraint) *typ {
	return d.dictionaryType(c.Class).of(mapped(c.Args, d.typ)...)
}

// dictionaryType has the fields that package lower gives a dictionary.
func (d *declarations) dictionaryType(class *tree.Class) *dataType {
	if t := d.types[class.Qualified()]; t != nil {
		return t
	}
	t := d.newType(&class.Decl, class.Params)
	t.dictionary = true
	for _, kind := range slices.Backward(class.Kinds) {
		t.kind = &tree.Kind{From: kind, To: t.kind}
	}
	fields := mapped(class.Supers, d.dictionary)
	for _, method := range class.Methods {
		fields = append(fields, d.arrows([]*typ{d.unit()}, d.methodType(method, t.params)))
	}
	if class.Qualified() == "Prelude.Eq" {
		fields = append(fields, d.arrows([]*typ{d.unit()}, d.prelude("Bool")))
	}
	t.constructors = []constructor{{name: class.Name, fields: fields}}
	return t
}

// methodType is the type of a method at these arguments of its class, without that class's dictionary.
func (d *declarations) methodType(method *tree.Var, args []*typ) *typ {
	context := method.Scheme.Context
	t := d.arrows(mapped(context[1:], d.dictionary), d.typ(method.Scheme.Type))
	with := map[*typ]*typ{}
	for _, v := range variables(t) {
		with[v] = &typ{name: v.name}
	}
	for i, param := range context[0].Args {
		with[d.typ(param)] = args[i]
	}
	return instance(t, with)
}

func (d *declarations) class(class *tree.Class) {
	t := d.dictionaryType(class)
	self, fields := []*typ{t.of(t.params...)}, t.constructors[0].fields
	for i := range class.Supers {
		d.sign(fmt.Sprintf("%s#super%d", class.Qualified(), i), d.arrows(self, fields[i]))
	}
	for i, method := range class.Methods {
		d.sign(method.Qualified(), d.arrows(self, fields[len(class.Supers)+i]))
		d.sign(method.Qualified()+"#default", d.arrows(self, d.methodType(method, t.params)))
	}
	if len(fields) > len(class.Supers)+len(class.Methods) {
		d.sign(class.Qualified()+"#structural", d.arrows(self, fields[len(fields)-1]))
	}
}

func (d *declarations) instance(inst *tree.Instance) {
	context := mapped(inst.Context, d.dictionary)
	withUnit := slices.Concat(context, []*typ{d.unit()})
	d.sign(inst.Name, d.arrows(context, d.dictionary(inst.Head)))
	d.sign(inst.Name+"#structural#field", d.arrows(withUnit, d.prelude("Bool")))
	for _, method := range inst.Head.Class.Methods {
		t := d.methodType(method, mapped(inst.Head.Args, d.typ))
		d.sign(inst.Name+"#"+method.Name, d.arrows(context, t))
		d.sign(inst.Name+"#"+method.Name+"#field", d.arrows(withUnit, t))
	}
}

func mapped[A, B any](items []A, f func(A) B) []B {
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
