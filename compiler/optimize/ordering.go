package optimize

import "math/big"

// An ordering is a set of the ways in which two numbers may compare.
type ordering uint8

const (
	less ordering = 1 << iota
	equal
	greater
	unordered // one of them is not a number

	anyOrdering = less | equal | greater | unordered
)

func orderingOf(a, b *big.Int) ordering { return less << (a.Cmp(b) + 1) }

// flipped returns the orderings of b and a, for those of a and b.
func (o ordering) flipped() ordering { return o&(equal|unordered) | o&less<<2 | o&greater>>2 }

// comparison returns the orderings for which a primitive gives True, if it compares.
func comparison(primitive string) (ordering, bool) {
	switch primitive {
	case "primIntEq", "primCharEq", "primFloatEq":
		return equal, true
	case "primIntLt", "primCharLt", "primFloatLt":
		return less, true
	case "primIntLe", "primCharLe", "primFloatLe":
		return less | equal, true
	}
	return 0, false
}
