// Package tree defines the typed tree: a Curry module in which every name
// points to what it means. It is not a supported interface.
//
// Package resolve builds the tree, package types completes it in place with types
// and dictionaries, and package lower turns it into core. Fields marked "types:"
// are empty until the type checker has run. Once a module is checked nothing
// changes it, so that other modules and goals may refer to it freely.
package tree

import "pulltab/parser/source"

// A Module is a source file, or what was typed at the prompt.
type Module struct {
	Name       string
	File       *source.File
	Doc        string
	Library    bool            // comes with pulltab
	Extensions map[string]bool // from LANGUAGE and OPTIONS_FRONTEND pragmas
	Silenced   map[string]bool // warnings that its pragmas switch off
	Currypp    bool            // its pragmas ask for the preprocessor, so a function with the result DET has one value
	Imports    []*Module       // direct ones
	Prelude    *Module         // what syntax refers to, even if it is not imported; in the Prelude, itself

	// What the module itself defines, exported or not, in source order.
	Types     []*TypeCon
	Classes   []*Class
	Instances []*Instance // types: adds the derived ones
	Values    []*Var      // functions, methods and field labels

	Own      Names  // the above, by unqualified name
	Exports  Names  // by unqualified name
	Defaults []Type // of a default declaration; nil if there is none

	// The code. A module read from the library's image has none.
	Bindings []*Binding
}

// Names maps names to their meanings, in Curry's two name spaces.
type Names struct {
	Values map[string]Value
	Types  map[string]TypeName
}

// A Value is a *Var or a *Constructor.
type Value interface{ Declared() *Decl }

// A TypeName is a *TypeCon or a *Class.
type TypeName interface{ Declared() *Decl }

// A Decl is what all named things have in common.
type Decl struct {
	Name   string
	Module string // "" for a local variable
	Span   source.Span
	Doc    string
}

// Declared returns d.
func (d *Decl) Declared() *Decl { return d }

// Qualified returns the name with its module, as core uses it.
func (d *Decl) Qualified() string { return d.Module + "." + d.Name }

// A Var is a function, variable, method, field label or dictionary parameter.
type Var struct {
	Decl
	Fixity    Fixity
	Arity     int      // how many patterns its rules have; -1 unless it is defined by rules
	Signature *Scheme  // as written; a method's lacks its own class
	Scheme    *Scheme  // types: its type; a method's first constraint is its own class
	Class     *Class   // of a method
	Record    *TypeCon // of a field label
}

// A Fixity says how an operator groups.
type Fixity struct {
	Assoc      Assoc
	Precedence int
}

// DefaultFixity is that of a name without a declaration: infixl 9.
var DefaultFixity = Fixity{Left, 9}

// An Assoc is the associativity of an operator.
type Assoc uint8

// The associativities.
const (
	Left Assoc = iota
	Right
	NonAssoc
)

// A Constructor belongs to a data type or a newtype.
type Constructor struct {
	Decl
	Fixity Fixity
	Infix  bool // declared between its arguments
	Type   *TypeCon
	Index  int
	Fields []Type  // in terms of Type.Params
	Labels []*Var  // one for each field of a record; otherwise nil
	Scheme *Scheme // types:
}

// A TypeCon is a data type, newtype or synonym.
type TypeCon struct {
	Decl
	Params       []*TypeVar
	Constructors []*Constructor
	Newtype      bool
	Synonym      Type // nil unless it is one
	Deriving     []Derive
	Kind         *Kind // types:
}

// A Derive is one class of a deriving clause.
type Derive struct {
	Class *Class
	Span  source.Span
}

// A Class is a type class.
type Class struct {
	Decl
	Params   []*TypeVar
	Supers   []Constraint
	FunDeps  []FunDep
	Methods  []*Var
	Defaults []*Method // for each method, its default or nil
	Kinds    []*Kind   // types: of Params
}

// A FunDep says that some parameters of a class determine others.
type FunDep struct{ From, To []int }

// An Instance makes types members of a class.
type Instance struct {
	Module  string
	Span    source.Span
	Vars    []*TypeVar
	Context []Constraint
	Head    Constraint
	Methods []*Method // for each method of the class, its definition or nil
	Derived bool

	Name       string // types: unique in a program, for the dictionary function
	DictParams []*Var // types: one for each constraint of Context
	Supers     []Dict // types: one for each superclass of the class
}

// A Method is a definition in a class or an instance.
//
// Its Binding has a Var of its own, to which no Use points. The binding's DictParams
// are those of the instance's context (for a default, the class's own dictionary),
// then those of the method's own context.
type Method struct {
	Binding *Binding // nil in a module read from the library's image
	Arity   int      // types: how many patterns its rules have
}

// A Goal is an expression to evaluate.
type Goal struct {
	Module *Module // the scope it was resolved in
	Free   []*Var  // of a final "where x, y free", in the order in which they occur in Expr
	Expr   Expr
	Type   *Scheme // types:

	MakesFree bool // as of a Binding
}
