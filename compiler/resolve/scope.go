package resolve

import (
	"maps"
	"slices"
	"strings"

	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
)

// A Scope holds the names that are visible at the top level of a module. Once it has
// been returned, nothing changes it.
type Scope struct {
	module     *tree.Module
	values     imported[tree.Value]
	types      imported[tree.TypeName]
	qualifiers map[string]bool // under which something was imported
	imports    []*tree.Module  // those that were written
	outer      *Scope
	exporters  func(name string) []string
}

// A key is a name as it is written.
type key struct{ qualifier, text string }

func (k key) String() string {
	if k.qualifier == "" {
		return k.text
	}
	return k.qualifier + "." + k.text
}

// An entity is a tree.Value or a tree.TypeName.
type entity interface {
	comparable
	Declared() *tree.Decl
}

// imported gives all that the imports mean by a name.
type imported[E entity] map[key][]E

func (names imported[E]) add(qualifier string, entities map[string]E) {
	sole := make([]E, 0, len(entities)) // most names have one meaning, and those share this
	for text, e := range entities {
		switch k := (key{qualifier, text}); {
		case names[k] == nil:
			sole = append(sole, e)
			names[k] = slices.Clip(sole[len(sole)-1:])
		case !slices.Contains(names[k], e):
			names[k] = append(names[k], e)
		}
	}
}

func newNames() tree.Names {
	return tree.Names{Values: map[string]tree.Value{}, Types: map[string]tree.TypeName{}}
}

func newScope(m *tree.Module) *Scope {
	return &Scope{module: m, values: imported[tree.Value]{}, types: imported[tree.TypeName]{}, qualifiers: map[string]bool{}}
}

func (s *Scope) add(qualifier string, names tree.Names) {
	s.qualifiers[qualifier] = true
	s.values.add(qualifier, names.Values)
	s.types.add(qualifier, names.Types)
}

// Module returns the module whose top level the scope is.
func (s *Scope) Module() *tree.Module { return s.module }

// Values returns what a name, perhaps qualified, means as a function or a constructor.
// If that is several things, the name is ambiguous.
func (s *Scope) Values(name string) []tree.Value { return slices.Clone(s.lookupValue(splitName(name))) }

// Types is like Values, for types and classes.
func (s *Scope) Types(name string) []tree.TypeName {
	return slices.Clone(s.lookupType(splitName(name)))
}

// Names lists the names of values, types and classes, with and without qualifiers, in order.
func (s *Scope) Names() []string {
	var names []string
	for _, k := range append(s.valueKeys(), s.typeKeys()...) {
		names = append(names, k.String())
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// splitName splits at the last dot that follows an identifier: "M.." is M's ".".
func splitName(name string) key {
	for i := len(name) - 2; i > 0; i-- {
		if name[i] == '.' && strings.TrimRightFunc(name[:i], syntax.InIdentifier) != name[:i] {
			return key{name[:i], name[i+1:]}
		}
	}
	return key{"", name}
}

func (s *Scope) valueSpace() (map[string]tree.Value, imported[tree.Value]) {
	return s.module.Own.Values, s.values
}

func (s *Scope) typeSpace() (map[string]tree.TypeName, imported[tree.TypeName]) {
	return s.module.Own.Types, s.types
}

// A space picks one of the two name spaces of a scope.
type space[E entity] func(*Scope) (own map[string]E, others imported[E])

func lookup[E entity](s *Scope, in space[E], k key) []E {
	for ; s != nil; s = s.outer {
		own, others := in(s)
		if e, ok := own[k.text]; ok && (k.qualifier == "" || k.qualifier == s.module.Name) {
			return []E{e}
		}
		if found := others[k]; found != nil {
			return found
		}
	}
	return nil
}

func keys[E entity](s *Scope, in space[E]) []key {
	var all []key
	for ; s != nil; s = s.outer {
		own, others := in(s)
		for text := range own {
			all = append(all, key{"", text})
		}
		all = slices.AppendSeq(all, maps.Keys(others))
	}
	return all
}

func (s *Scope) valueKeys() []key { return keys(s, (*Scope).valueSpace) }
func (s *Scope) typeKeys() []key  { return keys(s, (*Scope).typeSpace) }

func (s *Scope) lookupValue(k key) []tree.Value {
	if k.text == ":" {
		return []tree.Value{tree.Cons}
	}
	if t := builtinType(k.text); t != nil && t != tree.Arrow {
		return []tree.Value{t.Constructors[0]}
	}
	return lookup(s, (*Scope).valueSpace, k)
}

func (s *Scope) lookupType(k key) []tree.TypeName {
	if t := builtinType(k.text); t != nil {
		return []tree.TypeName{t}
	}
	return lookup(s, (*Scope).typeSpace, k)
}

// builtinType returns the type that "[]", "(->)", "()", "(,)" and so on stand for, or nil.
func builtinType(text string) *tree.TypeCon {
	switch {
	case text == "[]":
		return tree.List
	case text == "(->)":
		return tree.Arrow
	case text == "()":
		return tree.Tuple(0)
	case strings.HasPrefix(text, "(,") && strings.Trim(text[1:], ",") == ")" && len(text)-1 <= tree.MaxTuple:
		return tree.Tuple(len(text) - 1)
	}
	return nil
}

// sees reports whether a value is in scope under some name.
func (s *Scope) sees(v tree.Value) bool {
	name := v.Declared().Name
	for ; s != nil; s = s.outer {
		if s.module.Own.Values[name] == v {
			return true
		}
		for qualifier := range s.qualifiers {
			if slices.Contains(s.values[key{qualifier, name}], v) {
				return true
			}
		}
	}
	return false
}
