package core

import (
	"slices"
	"strings"
)

// The constructors that primitives and syntax rely on. Nothing changes them.
var (
	boolType = NewDataType("Prelude.Bool", Constructor{Name: "False"}, Constructor{Name: "True"})
	listType = NewDataType("Prelude.[]", Constructor{Name: "[]"}, Constructor{Name: ":", Arity: 2})

	False, True = boolType.Constructors[0], boolType.Constructors[1]
	Nil, Cons   = listType.Constructors[0], listType.Constructors[1]
	Unit        = Tuple(0)

	// An action of type IO a is a function from the world, a unit, to IOResult a.
	// Its effects happen when that result is evaluated to head normal form.
	IOResult = NewDataType("Prelude.IOResult", Constructor{Name: "IOResult", Arity: 1}).Constructors[0]
)

// NewDataType returns a type with these constructors, of which it reads Name and Arity.
func NewDataType(name string, constructors ...Constructor) *DataType {
	t := &DataType{Name: name}
	for i, c := range constructors {
		t.Constructors = append(t.Constructors, &Constructor{Name: c.Name, Type: t, Index: i, Arity: c.Arity})
	}
	return t
}

// Tuple returns the constructor of tuples with n components, for n other than 1.
func Tuple(n int) *Constructor {
	name := "(" + strings.Repeat(",", max(n-1, 0)) + ")"
	return NewDataType("Prelude."+name, Constructor{Name: name, Arity: n}).Constructors[0]
}

// List returns the term for a list of these items.
func List(items []Expr) Expr {
	list := &Con{Con: Nil}
	for _, item := range slices.Backward(items) {
		list = &Con{Con: Cons, Args: []Expr{item, list}}
	}
	return list
}

// Is reports whether c and other are the same constructor.
func (c *Constructor) Is(other *Constructor) bool {
	return c.Index == other.Index && c.Type.Name == other.Type.Name
}
