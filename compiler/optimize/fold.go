package optimize

import (
	"math/big"

	"pulltab/compiler/core"
)

// Larger integers are left to run time, where their cost is counted.
const maxFoldedBits = 128

// fold returns the value of a primitive whose arguments are known, or nil.
func fold(p *core.Prim, known func(core.Expr) core.Expr) core.Expr {
	switch len(p.Args) {
	case 1:
		return foldUnary(p.Name, known(p.Args[0]))
	case 2:
		if a, ok := known(p.Args[0]).(*core.Float); ok {
			if b, ok := known(p.Args[1]).(*core.Float); ok {
				return foldFloats(p.Name, a.Value, b.Value)
			}
		}
		a, b := ordinal(known(p.Args[0])), ordinal(known(p.Args[1]))
		if a != nil && b != nil && a.BitLen()+b.BitLen() <= maxFoldedBits {
			return foldBinary(p.Name, a, b)
		}
	}
	return nil
}

// ordinal returns the number of an integer or character literal, or nil.
func ordinal(e core.Expr) *big.Int {
	switch e := e.(type) {
	case *core.Int:
		return e.Value
	case *core.Char:
		return big.NewInt(int64(e.Value))
	}
	return nil
}

func foldUnary(name string, arg core.Expr) core.Expr {
	n := ordinal(arg)
	switch {
	case n == nil:
	case name == "primOrd":
		return &core.Int{Value: n}
	case name == "primEnsureNotFree":
		return arg
	case name == "primIntToFloat" && n.IsInt64():
		return &core.Float{Value: float64(n.Int64())}
	}
	return nil
}

func foldBinary(name string, a, b *big.Int) core.Expr {
	if holds, ok := comparison(name); ok {
		return boolean(holds&orderingOf(a, b) != 0)
	}
	n := new(big.Int)
	switch {
	case name == "primIntAdd":
		n.Add(a, b)
	case name == "primIntSub":
		n.Sub(a, b)
	case name == "primIntMul":
		n.Mul(a, b)
	case b.Sign() <= 0: // Euclid's division is Curry's only for a positive divisor
		return nil
	case name == "primIntDiv":
		n.Div(a, b)
	case name == "primIntMod":
		n.Mod(a, b)
	case name == "primIntQuot":
		n.Quo(a, b)
	case name == "primIntRem":
		n.Rem(a, b)
	default:
		return nil
	}
	return &core.Int{Value: n}
}

func boolean(holds bool) core.Expr {
	if holds {
		return &core.Con{Con: core.True}
	}
	return &core.Con{Con: core.False}
}

func foldFloats(name string, a, b float64) core.Expr {
	switch name {
	case "primFloatAdd":
		return &core.Float{Value: a + b}
	case "primFloatSub":
		return &core.Float{Value: a - b}
	case "primFloatMul":
		return &core.Float{Value: a * b}
	case "primFloatDiv":
		return &core.Float{Value: a / b}
	case "primFloatEq":
		return boolean(a == b)
	case "primFloatLt":
		return boolean(a < b)
	case "primFloatLe":
		return boolean(a <= b)
	}
	return nil
}
