package fair

import (
	"pulltab/fair/bytecode"
	"pulltab/fair/constraint"
	"pulltab/graph"
)

// meetVariable deals with an unbound variable that the running frame needs at point.
// A choice is the same thing: a fresh Boolean variable, narrowed at once.
func (m *machine) meetVariable(point bytecode.Point, variable graph.Ref) {
	site := m.program.Site(m.pc)
	switch outer := m.heap.Owner(variable).Level() < m.owner.Level(); {
	case !site.Choice && m.isFixed(variable):
	case outer && m.refusesBinding(variable):
	case len(site.Patterns) == 0, outer && site.Patterns[0].Symbol == bytecode.NoSymbol:
		m.wait(point, m.place(), variable)
	case outer:
		m.narrowOuter(point, variable, site.Patterns[0].Symbol)
	default:
		m.narrow(point, variable, site.Patterns)
	}
}

// narrowOuter narrows a variable of a set function's argument to every constructor of a symbol's
// type: the outer search must also see those for which the set is empty.
func (m *machine) narrowOuter(point bytecode.Point, variable graph.Ref, symbol int) {
	constructor := m.heap.Symbol(symbol)
	patterns := make([]bytecode.Pattern, constructor.Family)
	for i := range patterns {
		patterns[i] = patternOf(symbol - constructor.Index + i)
	}
	m.narrow(point, variable, patterns)
}

// narrow lifts the choice among patterns to the D of the variable's search. All the
// pull-tabs on the way (S.4, N.2) are one freeze: the copies are made when they are needed.
func (m *machine) narrow(point bytecode.Point, variable graph.Ref, patterns []bytecode.Pattern) {
	level, site := m.heap.Owner(variable).Level(), m.program.Site(m.pc)
	if site.Choice {
		m.heap.SetHeader(variable, graph.Choice|graph.Header(m.heap.Owner(variable)))
	}
	if site.Passed {
		site = m.place()
	}
	if level != m.d.level && m.stopsAtProxy(point, variable, level) {
		return
	}
	m.observe(sighting{moment: meeting, node: variable, site: site})
	if !site.Choice && m.isConstrained(variable) {
		if patterns = m.possiblePatterns(variable, patterns); len(patterns) == 0 {
			if m.ownBinding() {
				m.failInStore(&constraint.Conflict{Constraint: "domain"})
			}
			return
		}
	} else if len(patterns) == 1 && level == m.owner.Level() {
		if m.ownBinding() {
			m.yieldTo(m.bind(variable, m.instantiate(patterns[0], m.owner)))
		}
		return
	}
	for m.freeze(point, variable); m.d.level != level; m.freeze(m.here(), variable) {
		m.leaveCapsule()
	}
	m.split(variable, patterns, site)
}

func patternOf(symbol int) bytecode.Pattern {
	pattern := bytecode.Pattern{Symbol: symbol}
	switch symbol {
	case graph.FalseSymbol, graph.TrueSymbol:
		pattern.Value = graph.Bool(symbol == graph.TrueSymbol)
	case graph.NilSymbol:
		pattern.Value = graph.Nil
	case graph.UnitSymbol:
		pattern.Value = graph.Unit
	}
	return pattern
}

// instantiate returns a pattern with fresh variables.
func (s *registers) instantiate(pattern bytecode.Pattern, owner graph.Owner) graph.Ref {
	if pattern.Value != graph.None {
		return pattern.Value
	}
	fields := s.heap.Symbol(pattern.Symbol).Fields
	node := s.heap.Allocate(1 + fields)
	s.heap.SetHeader(node, graph.Label(graph.Constructor, pattern.Symbol).OwnedBy(owner))
	for i := range fields {
		s.heap.SetField(node, i, s.heap.NewVariable(owner))
	}
	return node
}
