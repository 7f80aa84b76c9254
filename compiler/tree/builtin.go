package tree

import (
	"strings"
	"sync"
)

// MaxTuple is the most components that a tuple in a program may have.
const MaxTuple = 64

// The types that have syntax of their own. They count as the Prelude's, have
// their kinds and schemes from the start, and never change. All other types,
// Int, Char, Float, Bool and IO among them, are declared in the Prelude.
var (
	Arrow = builtinType("(->)", 2)
	List  = listType()
	Nil   = List.Constructors[0]
	Cons  = List.Constructors[1]
)

// tuples has each tuple type by its size, from when it is first asked for. A type's identity is its pointer.
var tuples sync.Map

// Tuple returns the type of tuples with n components: the unit type for 0, and nil for 1. It goes beyond
// MaxTuple, as the compiler makes tuples of a function's arguments and of a goal's variables.
func Tuple(n int) *TypeCon {
	if n == 1 {
		return nil
	}
	known, ok := tuples.Load(n)
	if !ok {
		name := "(" + strings.Repeat(",", max(n-1, 0)) + ")"
		t := builtinType(name, n)
		t.addBuiltin(name, t.paramTypes()...)
		known, _ = tuples.LoadOrStore(n, t)
	}
	return known.(*TypeCon)
}

// IsTuple reports whether t is a tuple type or the unit type.
func (t *TypeCon) IsTuple() bool { return t != Arrow && strings.HasPrefix(t.Name, "(") }

// Applied returns the type con applied to args.
func Applied(con *TypeCon, args ...Type) Type {
	var t Type = &Named{Con: con}
	for _, arg := range args {
		t = &TypeApp{t, arg}
	}
	return t
}

// Function returns the type from -> to.
func Function(from, to Type) Type { return Applied(Arrow, from, to) }

func builtinType(name string, arity int) *TypeCon {
	t := &TypeCon{Decl: Decl{Name: name, Module: "Prelude"}}
	for i := range arity {
		t.Params = append(t.Params, &TypeVar{Name: string(rune('a' + i%26))})
		t.Kind = &Kind{To: t.Kind}
	}
	return t
}

func (t *TypeCon) paramTypes() []Type {
	types := make([]Type, len(t.Params))
	for i, p := range t.Params {
		types[i] = p
	}
	return types
}

func (t *TypeCon) addBuiltin(name string, fields ...Type) *Constructor {
	typ := Applied(t, t.paramTypes()...)
	for i := len(fields) - 1; i >= 0; i-- {
		typ = Function(fields[i], typ)
	}
	c := &Constructor{
		Decl: Decl{Name: name, Module: "Prelude"}, Fixity: DefaultFixity,
		Type: t, Index: len(t.Constructors), Fields: fields, Scheme: &Scheme{Vars: t.Params, Type: typ},
	}
	t.Constructors = append(t.Constructors, c)
	return c
}

func listType() *TypeCon {
	t := builtinType("[]", 1)
	t.addBuiltin("[]")
	cons := t.addBuiltin(":", t.Params[0], Applied(t, t.Params[0]))
	cons.Infix, cons.Fixity = true, Fixity{Right, 5}
	return t
}
