package types

import (
	"fmt"
	"slices"

	"pulltab/compiler/recursion"
	"pulltab/compiler/tree"
)

func (c *checker) checkSynonymCycles() {
	synonyms := slices.DeleteFunc(slices.Clone(c.module.Types), func(t *tree.TypeCon) bool { return t.Synonym == nil })
	mentioned := func(t *tree.TypeCon) []*tree.TypeCon {
		c.at = t.Span
		return consIn(partsOf(t))
	}
	for _, g := range recursion.Groups(synonyms, mentioned) {
		if !g.Recursive {
			continue
		}
		names := enumerate(mapped(g.Members, func(t *tree.TypeCon) string { return t.Name }))
		message := fmt.Sprintf("the type synonyms %s are defined in terms of each other", names)
		if len(g.Members) == 1 {
			message = fmt.Sprintf("the type synonym %s is defined in terms of itself", names)
		}
		markUnsound(c, g.Members)
		c.report(g.Members[0].Span, message, "A recursive type needs a constructor: declare it with data or newtype.")
	}
}

// declareConstructors gives constructors and field labels their schemes.
func (c *checker) declareConstructors() {
	for _, t := range c.module.Types {
		self := t.Self()
		for _, con := range t.Constructors {
			con.Scheme = &tree.Scheme{Vars: t.Params, Type: functionOf(con.Fields, self)}
			for i, label := range con.Labels {
				selector := tree.Function(self, con.Fields[i])
				if label.Scheme == nil {
					label.Scheme = &tree.Scheme{Vars: t.Params, Type: selector}
				} else if !equal([]tree.Type{label.Scheme.Type}, []tree.Type{selector}) {
					_, earlier, _ := tree.SplitArrow(label.Scheme.Type)
					c.report(con.Span, fmt.Sprintf("the field `%s` has the type `%s` in `%s`, but `%s` in an earlier constructor",
						label.Name, show(con.Fields[i]), con.Name, show(earlier)))
				}
			}
		}
	}
}

func functionOf(params []tree.Type, result tree.Type) tree.Type {
	for _, param := range slices.Backward(params) {
		result = tree.Function(param, result)
	}
	return result
}
