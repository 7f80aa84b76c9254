package constraint

import (
	"cmp"
	"math/big"
	"slices"
)

// A Relation compares a sum with zero.
type Relation uint8

// The relations. Less is for reals: for integers, add 1.
const (
	Equal Relation = iota
	NotEqual
	AtMost
	Less
)

// A Term is a multiple of a variable.
type Term struct {
	Factor int64
	Var    Var
}

// A linear constraint says that a sum stands in a relation to zero.
type linear struct {
	label    string
	relation Relation
	terms    []Term // each variable once
	constant int64
}

func (l *linear) name() string { return l.label }

// newLinear gathers like terms, and divides by what all factors have in common. It may change the terms.
func (e *Edit) newLinear(relation Relation, terms []Term, constant int64) *linear {
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Var, b.Var) })
	l, common := &linear{label: e.running, relation: relation, constant: constant}, int64(0)
	for _, t := range terms {
		if last := len(l.terms) - 1; last >= 0 && l.terms[last].Var == t.Var {
			if l.terms[last].Factor += t.Factor; abs(l.terms[last].Factor) > Limit {
				e.stop(ErrTooLarge)
				return &linear{}
			}
		} else {
			l.terms = append(l.terms, t)
		}
	}
	l.terms = slices.DeleteFunc(l.terms, func(t Term) bool { return t.Factor == 0 })
	for _, t := range l.terms {
		for other := abs(t.Factor); other != 0; {
			common, other = other, common%other
		}
	}
	if common > 1 && relation != AtMost && constant%common != 0 {
		l.terms = nil // it is never zero
	} else if common > 1 {
		for i := range l.terms {
			l.terms[i].Factor /= common
		}
		l.constant = -floorDiv(-constant, common)
	}
	return l
}

func abs(n int64) int64 { return max(n, -n) }

func floorDiv(a, b int64) int64 {
	q := a / b
	if a%b != 0 && a^b < 0 {
		q--
	}
	return q
}

func (l *linear) variables() (all []Var) {
	for _, t := range l.terms {
		all = append(all, t.Var)
	}
	return all
}

// Linear adds the constraint that a sum stands in a relation to zero. No number may be beyond the Limit.
func (e *Edit) Linear(relation Relation, terms []Term, constant int64) {
	l := e.newLinear(relation, terms, constant)
	isDifference := len(l.terms) == 2 && abs(l.terms[0].Factor) == 1 && l.terms[0].Factor == -l.terms[1].Factor
	switch {
	case len(l.terms) < 2 && l.run(e):
	case isDifference && relation == NotEqual:
		e.differ(l.terms[0].Var, l.terms[1].Var, l.terms[0].Factor*l.constant, false)
	case isDifference && relation == Equal:
		e.post(&shift{l, l.terms[0].Var, l.terms[1].Var, l.terms[0].Factor * l.constant}, onDomain, l.variables()...)
	case relation == NotEqual && len(l.terms) > 1:
		e.post(l, onFixed, l.variables()...)
	default:
		e.post(l, onBounds, l.variables()...)
	}
}

// differ adds x + offset /= y, which may be a part of allDifferent. That is so common that it needs no propagator.
func (e *Edit) differ(x, y Var, offset int64, group bool) {
	e.watch(watch{x, excludes, group, int32(y), offset})
	e.watch(watch{y, excludes, group, int32(x), -offset})
	if value, fixed := e.Value(x); fixed {
		e.Remove(y, value+offset)
	} else if value, fixed := e.Value(y); fixed {
		e.Remove(x, value-offset)
	}
}

// extent returns the least and the greatest value of the sum, if no step of that can overflow.
func (l *linear) extent(e *Edit) (low, high int64, ok bool) {
	const mostFactor, mostValue, mostSum = 1 << 20, 1 << 40, 1 << 61
	low, high = l.constant, l.constant
	e.Work += int64(len(l.terms))
	for _, t := range l.terms {
		d := &e.domains[t.Var]
		if size := max(-d.low, d.high); abs(t.Factor) > mostFactor || size > mostValue {
			if size > Limit || size > mostFactor*mostValue/abs(t.Factor) {
				return 0, 0, false
			}
		}
		a, b := t.Factor*d.low, t.Factor*d.high
		if low, high = low+min(a, b), high+max(a, b); low < -mostSum || high > mostSum {
			return 0, 0, false
		}
	}
	return low, high, true
}

func (l *linear) run(e *Edit) bool {
	if l.relation == NotEqual {
		return l.runNotEqual(e)
	}
	low, high, ok := l.extent(e)
	switch {
	case !ok:
		if l.runWide(e, 1); l.relation == Equal {
			l.runWide(e, -1)
		}
		return false
	case low > 0 || l.relation == Equal && high < 0:
		e.fail()
		return true
	case high == low || l.relation == AtMost && high <= 0:
		return true
	}
	// Each term may rise from its least value by -low, and in an equation fall from its greatest by high.
	rise, fall := -low, high
	if l.relation == AtMost {
		fall = high - low
	}
	for _, t := range l.terms {
		d, factor := &e.domains[t.Var], abs(t.Factor)
		switch {
		case factor*(d.high-d.low) <= min(rise, fall):
		case t.Factor > 0:
			e.Narrow(t.Var, d.high-fall/factor, d.low+rise/factor)
		default:
			e.Narrow(t.Var, d.high-rise/factor, d.low+fall/factor)
		}
	}
	return len(l.terms) == 1
}

// runWide keeps the sum, times a sign, at most zero, where a variable lacks a bound or the numbers are large.
func (l *linear) runWide(e *Edit, sign int64) {
	const slowness = 16
	e.Work += slowness * int64(len(l.terms))
	least := func(t Term) (value *big.Int, exists bool) {
		bound := e.domains[t.Var].low
		if sign*t.Factor < 0 {
			bound = e.domains[t.Var].high
		}
		return product(sign*t.Factor, bound), abs(bound) <= Limit
	}
	room, open := big.NewInt(-sign*l.constant), 0
	for _, t := range l.terms {
		if value, exists := least(t); exists {
			room.Sub(room, value)
		} else {
			open++
		}
	}
	for _, t := range l.terms {
		most, exists := least(t)
		if exists && open == 0 {
			most.Add(most, room)
		} else if !exists && open == 1 {
			most.Set(room)
		} else {
			continue
		}
		if bound := clamp(most.Div(most, big.NewInt(abs(t.Factor)))); bound == -unbounded && !e.domains[t.Var].bounded() && l.decides(e, t) {
			e.stop(ErrTooLarge)
		} else if sign*t.Factor > 0 {
			e.Narrow(t.Var, -unbounded, bound)
		} else {
			e.Narrow(t.Var, -bound, unbounded)
		}
		if !exists {
			return
		}
	}
}

// decides reports whether the constraint leaves a term only one value.
func (l *linear) decides(e *Edit, t Term) bool {
	return l.relation == Equal && !slices.ContainsFunc(l.terms, func(other Term) bool { return other != t && !e.domains[other.Var].fixed() })
}

func product(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

// clamp returns a bound as a domain has it.
func clamp(n *big.Int) int64 {
	if !n.IsInt64() {
		return int64(n.Sign()) * unbounded
	}
	return min(max(n.Int64(), -unbounded), unbounded)
}

// lastOpen returns the one term that is not fixed, if there is only one or none, and the sum of all else.
// If that does not fit, it is some number that no term can make up for.
func (l *linear) lastOpen(e *Edit) (open *Term, rest int64, ok bool) {
	const small = 1 << 24
	e.Work += int64(len(l.terms))
	large := new(big.Int)
	for i, t := range l.terms {
		switch d := &e.domains[t.Var]; {
		case !d.fixed() && open != nil:
			return nil, 0, false
		case !d.fixed():
			open = &l.terms[i]
		case abs(t.Factor) < small && abs(d.low) < small && abs(rest) < Limit:
			rest += t.Factor * d.low
		default:
			large.Add(large, product(t.Factor, d.low))
		}
	}
	if rest += l.constant; large.Sign() == 0 {
		return open, rest, true
	}
	if large.Add(large, big.NewInt(rest)); large.IsInt64() && large.BitLen() < 63 {
		return open, large.Int64(), true
	}
	return nil, int64(large.Sign()), open == nil
}

func (l *linear) runNotEqual(e *Edit) bool {
	switch open, rest, ok := l.lastOpen(e); {
	case !ok:
		return false
	case open == nil && rest == 0:
		e.fail()
	case open != nil && rest%open.Factor == 0 && abs(rest/open.Factor) <= Limit:
		e.Remove(open.Var, -rest/open.Factor)
		return !e.has(&e.domains[open.Var], -rest/open.Factor)
	}
	return true
}

// A shift is x + offset = y. Unlike other equations, it passes on the values that are missing between the bounds.
type shift struct {
	*linear
	x, y   Var
	offset int64
}

func (s *shift) run(e *Edit) bool {
	entailed := s.linear.run(e)
	pass := func(from, to Var, offset int64) {
		for d, value := &e.domains[from], e.domains[from].low; d.missing > 0 && value < d.high && e.err == nil; value++ {
			if e.Work++; !e.has(d, value) {
				e.Remove(to, value+offset)
			}
		}
	}
	pass(s.x, s.y, s.offset)
	pass(s.y, s.x, -s.offset)
	return entailed
}
