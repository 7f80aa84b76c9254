package debug

import "pulltab/compiler/core"

// A pattern is what a variable can be narrowed to: a constructor, or else a literal.
type pattern struct {
	con     *core.Constructor
	literal value
}

func allPatterns(of *core.Constructor) (patterns []pattern) {
	for _, con := range of.Type.Constructors {
		patterns = append(patterns, pattern{con: con})
	}
	return patterns
}

// meetVariable deals with an unbound variable at a case, as core.Case describes.
func (m *machine) meetVariable(variable value, match *match) {
	first, general := match.branches[0], match.otherwise != nil || variable.level < m.level
	switch m.retryAfter(variable); {
	case !match.flexible || first.con == nil && general:
		m.wait()
	case general: // the search outside a capsule must also see the constructors for which the set is empty
		m.narrow(allPatterns(first.con))
	default:
		var patterns []pattern
		for _, b := range match.branches {
			patterns = append(patterns, pattern{b.con, b.literal})
		}
		m.narrow(patterns)
	}
}

// narrow binds the variable in the focus to each of the patterns.
func (m *machine) narrow(patterns []pattern) {
	variable := m.focus
	switch {
	case variable.born < m.epoch:
		m.stop = undecided
	case variable.level < m.level:
		m.stop, m.patterns = narrowsOuter, patterns
	case len(patterns) == 1:
		m.bind(variable, m.instantiate(patterns[0]), indirectionSymbol)
	default:
		m.fork(len(patterns), func(m *machine, i int) { m.bind(variable, m.instantiate(patterns[i]), indirectionSymbol) })
	}
}

// instantiate returns a pattern with new variables.
func (m *machine) instantiate(p pattern) value {
	if p.con == nil {
		return p.literal
	}
	n := blank(constructor(p.con), p.con.Arity)
	for i := range n.args {
		n.args[i] = m.newNode(variableSymbol)
	}
	return value{node: n}
}
