package core

import (
	"math/big"
	"strings"

	"pulltab/parser/source"
)

// A Primitive is what the compiler may assume of an operation written in Go.
// The library declares one as "name external"; the name is unqualified.
type Primitive struct {
	Strict bool // evaluates every argument to head normal form, left to right, and waits for unbound variables
	Pure   bool // its result depends on its arguments alone: no choice, binding, search or effect
	Total  bool // once its arguments are evaluated it returns at once, with no failure or error

	Constrains bool // it uses the store of constraints, and may fail or raise an error there
}

var (
	arithmetic = Primitive{Strict: true, Pure: true, Total: true}
	mayRaise   = Primitive{Strict: true, Pure: true}
	lazy       = Primitive{Pure: true}
	opaque     = Primitive{}
	constrains = Primitive{Constrains: true}
)

var primitives = map[string]Primitive{
	"primIntAdd":     arithmetic, // Int -> Int -> Int
	"primIntSub":     arithmetic,
	"primIntMul":     arithmetic,
	"primIntDiv":     mayRaise,
	"primIntMod":     mayRaise,
	"primIntQuot":    mayRaise,
	"primIntRem":     mayRaise,
	"primIntEq":      arithmetic, // Int -> Int -> Bool
	"primIntLt":      arithmetic,
	"primIntLe":      arithmetic,
	"primCharEq":     arithmetic, // Char -> Char -> Bool
	"primCharLt":     arithmetic,
	"primCharLe":     arithmetic,
	"primOrd":        arithmetic, // Char -> Int
	"primChr":        mayRaise,   // Int -> Char
	"primFloatAdd":   arithmetic, // Float -> Float -> Float
	"primFloatSub":   arithmetic,
	"primFloatMul":   arithmetic,
	"primFloatDiv":   arithmetic,
	"primFloatEq":    arithmetic, // Float -> Float -> Bool
	"primFloatLt":    arithmetic,
	"primFloatLe":    arithmetic,
	"primFloatSqrt":  arithmetic, // Float -> Float
	"primIntToFloat": arithmetic, // Int -> Float

	"primEnsureNotFree": arithmetic, // a -> a
	"primAttempt":       lazy,       // a -> a: the identity. As an argument, it is evaluated at once if that goes well
	"primShowInt":       lazy,       // Int -> String -> String: prepends the digits; lazy in the string
	"primNormalForm":    lazy,       // a -> a
	"primGroundForm":    lazy,       // a -> a: a normal form, waiting for each unbound variable
	"primThrow":         lazy,       // Int -> String -> a: 0 to 3 as IOError's constructors, 4 for "error"

	"primUnify":     opaque, // a -> a -> Bool: (=:=)
	"primUnifyLazy": opaque, // a -> a -> Bool: (=:<=), with the pattern on the left
	"primAnd":       opaque, // Bool -> Bool -> Bool: (&), which is True or fails
	"primIsVar":     opaque, // a -> Bool: whether the head normal form is an unbound variable
	"primIsKnown":   opaque, // a -> Bool: True only if it is a head normal form already, and no variable; evaluates nothing
	"primSameVar":   opaque, // a -> a -> Bool: whether both head normal forms are the same unbound variable

	// One head of a value of any type.
	"primFieldCount": lazy, // a -> Int: 0 for a number or a character, -1 for a function
	"primField":      lazy, // a -> Int -> b: counted from 0
	"primWithField":  lazy, // a -> Int -> b -> a: a copy with that field replaced; lazy in the field
	"primSameHead":   lazy, // a -> a -> Bool: whether the constructors or literals are the same

	// a -> b -> Int: binds an unbound variable to the second argument, unevaluated, and gives 1.
	// It gives 0 for anything else, and -1 for a variable of a set function's argument.
	"primOffer": opaque,

	// The store of constraints: the library's Pulltab.Constraints has their types.
	"primConstrain": constrains, "primConstrainReals": constrains, "primNumbersInStore": constrains, "primOpenBooleans": constrains,
	"primPick": constrains, "primRestrict": constrains, "primLeast": constrains,

	"primVariableNumber": opaque, // a -> Int: from 1, the same at each call for an unbound variable; otherwise 0

	// (a -> b) -> a -> [b]: the lazy list of the normal forms of f x. The choices and
	// variables of f that are still open are encapsulated; those of x are not.
	"primEncapsulate": opaque,
	// The same for DET and default rules: the strategy does not change its order, and a
	// failure in x counts only if it leaves no value.
	"primEncapsulateFirst": opaque,
	// The same for rewriteAll: the variables of f stay outside, and a branch that needs one fails.
	"primRewrite": opaque,
	// a -> t, for data t = Value a | Fail Int | Or t t: the lazy search tree. The engine
	// builds it with the three functions given first:
	// (a -> t) -> (Int -> t) -> (t -> t -> t) -> a -> t
	"primSearchTree": opaque,

	// a -> (Int, String, a): evaluates to head normal form, and gives -1 and the value,
	// or the kind and the message of what was thrown.
	"primTry":         opaque,
	"primUnsafeWorld": opaque, // (): a world on which any branch of a search may act
	"primPutChar":     opaque, // Int -> Char -> IO (): to a handle
	"primReadLazily":  opaque, // Int -> Bool -> IO [String]: the rest of a handle's input, read on demand; [] if it must be read at once
	"primNewIORef":    opaque, // a -> IO (IORef a)
	"primGlobals":     opaque, // IO (IORef [a]): the same cell throughout a goal, empty at first
	"primReadIORef":   opaque, // IORef a -> IO a
	"primWriteIORef":  opaque, // IORef a -> a -> IO ()
	"primShowTerm":    opaque, // a -> String: evaluates nothing
	"primCompare":     opaque, // a -> a -> Int: orders two normal forms by structure, as -1, 0 or 1
}

// LookupPrimitive describes a primitive. One that is not in the engine's own list
// belongs to the host: it takes ground normal forms and is assumed to have effects,
// unless its name starts with "primPure".
func LookupPrimitive(name string) Primitive {
	if p, ok := primitives[name]; ok {
		return p
	}
	return Primitive{Pure: strings.HasPrefix(name, "primPure")}
}

// Total reports whether p returns at once, with no failure or error, when its arguments are evaluated.
func (p *Prim) Total() bool {
	switch p.Name {
	case "primIntDiv", "primIntMod", "primIntQuot", "primIntRem":
		divisor, ok := p.Args[1].(*Int)
		return ok && divisor.Value.Sign() != 0
	}
	return LookupPrimitive(p.Name).Total
}

// Raise does what the Prelude's error does.
func Raise(message string, span source.Span) Expr {
	const errorCall = 4
	return &Prim{Name: "primThrow", Span: span, Args: []Expr{
		&Int{Value: big.NewInt(errorCall)}, &String{Value: []rune(message)},
	}}
}
