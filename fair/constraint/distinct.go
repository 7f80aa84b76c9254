package constraint

import (
	"math/bits"
	"slices"
)

// Distinct adds the constraint that no two of some variables are equal.
func (e *Edit) Distinct(variables []Var) {
	const mostPairs = 128 // beyond so many variables, a watch for each pair takes too much memory
	if len(slices.Compact(slices.Sorted(slices.Values(variables)))) < len(variables) {
		e.fail()
		return
	}
	if len(variables) > mostPairs {
		for _, x := range variables {
			e.post(&unique{x, variables}, onFixed, x)
		}
		return
	}
	low, high := int64(unbounded), int64(-unbounded)
	for i, x := range variables {
		for _, y := range variables[:i] {
			e.differ(x, y, 0, true)
		}
		low, high = min(low, e.domains[x].low), max(high, e.domains[x].high)
	}
	// With values to spare, some of the variables seldom use up some of the values.
	if n := int64(len(variables)); n > 2 && n <= 64 && high-low < min(n+2, 64) {
		e.post(&matching{variables, low}, onDomain, variables...)
	}
}

// A unique variable differs from the others of a group.
type unique struct {
	x     Var
	group []Var
}

func (*unique) name() string { return "allDifferent" }

func (u *unique) run(e *Edit) bool {
	value, fixed := e.Value(u.x)
	for i := 0; fixed && i < len(u.group); i++ {
		if e.Work++; u.group[i] != u.x {
			e.Remove(u.group[i], value)
		}
	}
	return fixed
}

// A matching keeps only the values that are part of a way to give all its variables different ones, after Régin.
// If x and y are 1 or 2, for example, z is neither. All values fit in the bits of one word.
type matching struct {
	variables []Var
	origin    int64
}

func (*matching) name() string { return "allDifferent" }

// A valueGraph joins the variables that are not fixed, by their positions, to their values.
type valueGraph struct {
	values  [64]uint64 // of each variable
	holder  [64]uint8  // of each value that is taken
	taken   uint64
	visited uint64
}

// augment finds a value for a variable, for which others may have to take another.
func (g *valueGraph) augment(variable int) bool {
	if free := g.values[variable] &^ g.taken; free != 0 {
		g.taken, g.holder[bits.TrailingZeros64(free)] = g.taken|free&-free, uint8(variable)
		return true
	}
	for rest := g.values[variable]; rest&^g.visited != 0; {
		value := bits.TrailingZeros64(rest &^ g.visited)
		if g.visited |= 1 << value; g.augment(int(g.holder[value])) {
			g.holder[value] = uint8(variable)
			return true
		}
	}
	return false
}

func (m *matching) run(e *Edit) bool {
	var g valueGraph
	var open [64]Var
	n := 0
	for _, x := range m.variables {
		if d := &e.domains[x]; !d.fixed() { // the exclusions have dealt with the others
			open[n], g.values[n], g.visited = x, e.valuesFrom(d, m.origin), 0
			if n++; !g.augment(n - 1) {
				e.fail()
				return true
			}
		}
	}
	e.Work += int64(n * n / 2)

	// A value leads to those that its holder could take instead. A variable may take another's
	// value if that leads on to a free one, or round to the variable's own.
	var leads [64]uint64
	for rest := g.taken; rest != 0; rest &= rest - 1 {
		value := bits.TrailingZeros64(rest)
		leads[value] = g.values[g.holder[value]]
	}
	for via := g.taken; via != 0; via &= via - 1 {
		further := leads[bits.TrailingZeros64(via)]
		for rest := g.taken; rest != 0; rest &= rest - 1 {
			if value := bits.TrailingZeros64(rest); leads[value]&via&-via != 0 {
				leads[value] |= further
			}
		}
	}
	for own := g.taken; own != 0; own &= own - 1 {
		variable := g.holder[bits.TrailingZeros64(own)]
		for rest := g.values[variable] & g.taken; rest != 0; rest &= rest - 1 {
			if value := bits.TrailingZeros64(rest); leads[value]&(own&-own|^g.taken) == 0 {
				e.Remove(open[variable], m.origin+int64(value))
			}
		}
	}
	return n < 2
}

// valuesFrom returns a domain as bits, from a value on that is less than 64 below all of its own.
func (s *solver) valuesFrom(d *domain, origin int64) uint64 {
	values := ^uint64(0)
	if d.missing > 0 {
		word, _ := d.bit(d.low)
		shift := uint64(d.low-d.origin) % 64
		if values = s.words[word] >> shift; int64(shift)+d.high-d.low >= 64 {
			values |= s.words[word+1] << (64 - shift)
		}
	}
	return values & (^uint64(0) >> (63 - (d.high - d.low))) << (d.low - origin)
}
