package plural

import (
	"math/big"

	"pulltab/compiler/core"
	"pulltab/parser/source"
)

// BetaModule is the module of the library that keeps the uses of a plural pattern's variables compatible.
const BetaModule = "Pulltab.Beta"

const (
	beginCall = BetaModule + ".begin"
	useCall   = BetaModule + ".use"
)

// Begin returns the record that one call keeps of the uses of these variables. Matched is the tuple of their
// parts in the value that the rule has matched. Draw gives that tuple for another value: under call-time
// choice it is a function from (), and otherwise an expression, which RunTime has evaluated anew.
func Begin(names []string, matched, draw core.Expr, pattern source.Span) core.Expr {
	texts := make([]core.Expr, len(names))
	for i, name := range names {
		texts[i] = &core.String{Value: []rune(name)}
	}
	return &core.Call{Func: beginCall, Args: []core.Expr{core.List(texts), matched, draw}, Span: pattern}
}

// Use returns a use of variable i of a record.
func Use(record *core.Var, i int, pattern source.Span) core.Call {
	return core.Call{Func: useCall, Args: []core.Expr{record, &core.Int{Value: big.NewInt(int64(i))}}, Span: pattern}
}

// isBeta tells the two calls of the library that must not fix their arguments and results.
func isBeta(e *core.Call) bool { return e.Func == beginCall || e.Func == useCall }

// beta translates such a call to its counterpart on open values.
func (t *translator) beta(e *core.Call) core.Expr {
	call := &core.Call{Func: e.Func + "Open", Span: e.Span}
	if e.Func == useCall {
		call.Args = []core.Expr{t.plain(e.Args[0]), e.Args[1]}
		return call
	}
	call.Args = []core.Expr{t.fix(), t.plain(e.Args[0]), t.open(e.Args[1]), t.recipe(e.Args[2])}
	return construct(fixedValue, call)
}
