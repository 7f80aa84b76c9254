// Package core defines the small first-order language that Curry is lowered
// to, and that the optimiser and the code generator see. It is not a supported
// interface.
//
// Core is lazy and has call-time choice: an argument or a let-bound expression
// is one graph node, evaluated at most once, whereas every Call is a new redex.
// Only Case and strict primitives evaluate. There are no lambdas, types, classes
// or newtypes: local functions are lifted, and a dictionary is a constructor term.
//
// Expressions are trees, and each *Var is bound in exactly one place.
package core

import (
	"math/big"

	"pulltab/parser/source"
)

// A Program is a goal with every function that it reaches.
type Program struct {
	Goal  *Func   // has no parameters
	Funcs []*Func // includes Goal

	// Operations has the names of the library's functions by the places that call them. See package place.
	Operations map[source.Span]string
}

// A Func is a top-level function. Its body is its definitional tree.
type Func struct {
	Name    string // unique in a program, such as "Data.List.nub"
	Display string // what the user calls it, such as "nub"
	Span    source.Span
	Role    Role
	Library bool // comes with pulltab
	Shared  bool // a deterministic constant, to be evaluated once for all uses
	Dicts   int  // how many leading parameters are dictionaries
	Hidden  int  // how many leading parameters the user did not write: dictionaries, then captured variables
	Params  []*Var
	Body    Expr

	Derived        bool // it belongs to a derived instance, so it is in the user's module and not the user's code
	TakesPlace     bool // a message about it may name the place of its call; see package place
	Undivided      bool // neither it nor its arguments can split the task, so it has no branches to share work between
	Fallible       bool // of a shared constant: it may fail, in a program whose capsules must know whose failure that is
	HoldsFunctions bool // of a goal: its value may have a function in it
}

// A Role says where a function comes from.
type Role uint8

// The roles. A dictionary is a constructor whose fields are the dictionaries of
// the superclasses and then the methods. A method field is always a Partial that
// lacks one argument, the unit, so that each use of a method chooses anew and
// dictionaries themselves are deterministic: they may be shared or duplicated.
const (
	Written    Role = iota // rules in the source, at top level, local or in an instance
	Lambda                 // a lambda or a section
	Generated              // any other helper
	Dictionary             // builds an instance's dictionary from those of its context
	Selector               // takes a method or a superclass out of its one argument, a dictionary
)

// A DataType lists the constructors of a type. Two with the same Name are the same type.
type DataType struct {
	Name         string // such as "Prelude.Maybe"
	Constructors []*Constructor
}

// A Constructor is identified by its type's name and its index.
type Constructor struct {
	Name  string // unqualified, such as "Just", ":" or "(,)"
	Type  *DataType
	Index int
	Arity int
}

// An Expr is a pointer to one of the types below.
type Expr interface{ expr() }

type (
	// A Var is a parameter or a local variable. The pointer is its identity.
	Var struct{ Name string }

	// An Int is an integer literal.
	Int struct{ Value *big.Int }

	// A Float is a floating-point literal.
	Float struct{ Value float64 }

	// A Char is a character literal.
	Char struct{ Value rune }

	// A String is a list of character literals. It is never a pattern.
	String struct{ Value []rune }

	// A Con is a constructor applied to all its arguments.
	Con struct {
		Con  *Constructor
		Args []Expr
	}

	// A Call is a function applied to exactly as many arguments as it has parameters.
	Call struct {
		Func string
		Args []Expr
		Span source.Span
	}

	// A Partial is a function applied to fewer arguments than it has parameters: a value.
	Partial struct {
		Func string
		Args []Expr
		Span source.Span
	}

	// An Apply evaluates Fun to a Partial and gives it one or more arguments.
	Apply struct {
		Fun  Expr
		Args []Expr
	}

	// A Prim is a primitive applied to all its arguments. See LookupPrimitive.
	Prim struct {
		Name string
		Args []Expr
		Span source.Span
	}

	// A Let binds nodes, which may refer to each other and to themselves.
	Let struct {
		Bindings []Binding
		Body     Expr
	}

	// A Free binds fresh logic variables.
	Free struct {
		Vars []*Var
		Body Expr
	}

	// A Choice has the values of both sides.
	Choice struct {
		Left, Right Expr
		Span        source.Span
	}

	// A Case evaluates Scrutinee to head normal form and takes the branch for it,
	// or else Default, or else fails because no rule matches.
	//
	// An unbound variable is a head normal form. A Case without branches (seq) goes
	// on with it. A rigid Case waits until it is bound. A flexible Case narrows it:
	// to the patterns of its branches, in their order, and, if there is a Default,
	// to the type's other constructors too. With literals and a Default it waits.
	Case struct {
		Scrutinee Expr
		Binder    *Var // the head normal form; may be nil
		Flexible  bool
		Branches  []Branch // with distinct patterns
		Default   Expr     // may be nil
		Span      source.Span
	}

	// A Join names an expression that several branches of Body go on with. A Jump to
	// it stands only in tail position of Body: never in an argument, a binding or a
	// scrutinee. Joins are not recursive.
	Join struct {
		Label  *Label
		Params []*Var
		Target Expr
		Body   Expr
	}

	// A Jump goes on with the Target of an enclosing Join. Its arguments are lazy.
	Jump struct {
		Label *Label
		Args  []Expr
	}

	// A Fail has no value.
	Fail struct {
		Reason Reason
		Span   source.Span
	}
)

// A Binding is one equation of a Let.
type Binding struct {
	Var   *Var
	Value Expr
}

// A Branch has either a constructor with a variable for each field, or a literal.
type Branch struct {
	Con     *Constructor
	Fields  []*Var
	Literal Expr // *Int, *Float or *Char
	Body    Expr
}

// A Label is the identity of a Join.
type Label struct{ Name string }

// A Reason says why an expression has no value.
type Reason uint8

// The reasons.
const (
	NoMatch     Reason = iota // no rule or branch matches
	GuardFailed               // a rule matched, and none of its guards holds
	Failed                    // the program said "failed"
)

func (*Var) expr()     {}
func (*Int) expr()     {}
func (*Float) expr()   {}
func (*Char) expr()    {}
func (*String) expr()  {}
func (*Con) expr()     {}
func (*Call) expr()    {}
func (*Partial) expr() {}
func (*Apply) expr()   {}
func (*Prim) expr()    {}
func (*Let) expr()     {}
func (*Free) expr()    {}
func (*Choice) expr()  {}
func (*Case) expr()    {}
func (*Join) expr()    {}
func (*Jump) expr()    {}
func (*Fail) expr()    {}
