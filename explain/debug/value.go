package debug

import (
	"math"
	"math/big"
	"slices"

	"pulltab/compiler/core"
)

// A value is a node, or a number or character that needs none. The run and the replay have the same
// values, so the oracle can hand a part of the one's graph to the other.
type value struct {
	*node       // nil for an Int that fits in bits
	bits  int64 // an Int, a character, or the bits of a Float
}

// A node is a vertex of the graph. Only thunks, variables and cells are ever overwritten.
type node struct {
	*symbol
	args  []value
	hole  *entry // of a thunk: where its part of the oracle goes; nil if it is not recorded
	born  stamp
	level uint16 // how many capsules are around it, or groundLevel
	mark  uint16 // the last compaction of the oracle that reached it
}

// groundLevel is the level of a node from which no thunk or variable can be reached.
const groundLevel = math.MaxUint16

// A symbol says what a node is. Its kind tells which other field is set.
type symbol struct {
	kind     kind
	con      *core.Constructor
	function *function
	delayed  *delayed
	large    *big.Int
	fault    *fault
	maker    *call
	capsule  *capsule
	piece    *piece
}

type kind uint8

const (
	// The head normal forms.
	smallKind    kind = iota
	bigKind           // large
	floatKind         // bits
	charKind          // bits
	dataKind          // con, args
	partialKind       // function, args
	cellKind          // an IORef, which holds args[0], or a piece of input
	capsuleKind       // capsule: what is left of an encapsulated search
	variableKind      // not bound

	thunkKind    // delayed, with what it has captured in args
	busyKind     // a thunk that is being evaluated
	unneededKind // stands in the replay for a thunk that the run never finished
	faultKind    // fault: a failure or an error

	// These stand for args[0].
	madeKind        // maker: the call that returned this function, by which it is shown
	indirectionKind // an evaluated thunk, or a bound variable
	matchedKind     // a variable that a functional pattern has bound
)

// The symbols and values that every program has. Nothing changes them.
var (
	cellSymbol        = &symbol{kind: cellKind}
	variableSymbol    = &symbol{kind: variableKind}
	busySymbol        = &symbol{kind: busyKind}
	indirectionSymbol = &symbol{kind: indirectionKind}
	matchedSymbol     = &symbol{kind: matchedKind}
	consSymbol        = constructor(core.Cons)
	ioResultSymbol    = constructor(core.IOResult)

	floatTag, charTag = leaf(&symbol{kind: floatKind}), leaf(&symbol{kind: charKind})
	unneeded          = leaf(&symbol{kind: unneededKind})
	noValue           = faultValue(failure, "")
	shieldedFailure   = faultValue(failure, "") // of a capsule's argument

	falseValue, trueValue = leaf(constructor(core.False)), leaf(constructor(core.True))
	nilValue, unit        = leaf(constructor(core.Nil)), leaf(constructor(core.Unit))

	// An action is a function of the world, which is a unit that the debugger can tell from others.
	// Any branch of a search may act on the world of unsafePerformIO.
	theWorld, unsafeWorld = value{unit.node, 1}, value{unit.node, 2}
)

func constructor(c *core.Constructor) *symbol { return &symbol{kind: dataKind, con: c} }

func leaf(s *symbol) value { return value{node: &node{symbol: s, level: groundLevel}} }

// blank returns a node with room for n arguments. The usual sizes take one allocation.
func blank(s *symbol, n int) *node {
	switch n {
	case 1:
		both := &struct {
			node
			room [1]value
		}{}
		both.symbol, both.args = s, both.room[:]
		return &both.node
	case 2:
		both := &struct {
			node
			room [2]value
		}{}
		both.symbol, both.args = s, both.room[:]
		return &both.node
	}
	return &node{symbol: s, args: make([]value, n)}
}

func build(s *symbol, args ...value) value {
	n := blank(s, len(args))
	copy(n.args, args)
	return value{node: n}
}

func tuple(parts ...value) value { return build(constructor(core.Tuple(len(parts))), parts...) }

func small(n int64) value { return value{bits: n} }

func float(x float64) value { return value{floatTag.node, int64(math.Float64bits(x))} }

func char(r rune) value { return value{charTag.node, int64(r)} }

func integer(n *big.Int) value {
	if n.IsInt64() {
		return small(n.Int64())
	}
	return leaf(&symbol{kind: bigKind, large: n})
}

func boolean(holds bool) value {
	if holds {
		return trueValue
	}
	return falseValue
}

// prepend returns the characters of text before the list rest.
func prepend(text []rune, rest value) value {
	for _, r := range slices.Backward(text) {
		rest = build(consSymbol, char(r), rest)
	}
	return rest
}

// groundText returns a string that no copy or search for thunks need look into.
func groundText(text []rune) value {
	list := prepend(text, nilValue)
	for cell := list; cell != nilValue; cell = cell.args[1] {
		cell.level = groundLevel
	}
	return list
}

func (v value) is() kind {
	if v.node == nil {
		return smallKind
	}
	return v.kind
}

// resolve looks through what the run has overwritten.
func (v value) resolve() value {
	for v.node != nil && v.kind >= indirectionKind {
		v = v.args[0]
	}
	return v
}

// follow also looks through the names that the replay gives to functions.
func (v value) follow() value {
	for v.node != nil && v.kind >= madeKind {
		v = v.args[0]
	}
	return v
}

func (v value) float() float64 { return math.Float64frombits(uint64(v.bits)) }

func (v value) big() *big.Int {
	if v.node == nil {
		return big.NewInt(v.bits)
	}
	return v.large
}

func (v value) isData(c *core.Constructor) bool { return v.is() == dataKind && v.con.Is(c) }

func (v value) isWorld() bool { return v == theWorld || v == unsafeWorld }

// isUnknown reports whether a resolved value is one that the run did not need.
func (v value) isUnknown() bool { return v.is() >= thunkKind && v.is() <= unneededKind }

// text returns a string as far as it is evaluated.
func (v value) text() string {
	var text []rune
	for v = v.follow(); v.isData(core.Cons); v = v.args[1].follow() {
		text = append(text, rune(v.args[0].follow().bits))
	}
	return string(text)
}
