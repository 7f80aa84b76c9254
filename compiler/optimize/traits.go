package optimize

import (
	"pulltab/compiler/core"
	"pulltab/compiler/place"
)

// traits are what may happen while an expression is evaluated, apart from what
// happens in its variables.
type traits uint16

const (
	chooses      traits = 1 << iota // makes a choice
	frees                           // makes a logic variable
	impure                          // calls a primitive that is not pure
	applies                         // calls a function that is not known
	fails                           // has no value
	encapsulates                    // collects the values of a search
	recalls                         // reads a reference
	raises                          // ends with an error
	observes                        // shows, or lets the outside world see, when something is evaluated
	chosen                          // of a variable: it is known by now, but may differ from branch to branch

	searches = chooses | frees
)

func (t traits) any(of traits) bool { return t&of != 0 }

// withChosen adds what becomes of a choice or a variable once it is known.
func (t traits) withChosen() traits {
	if t.any(splitting) {
		return t | chosen
	}
	return t
}

func ownTraits(e core.Expr) traits {
	switch e := e.(type) {
	case *core.Choice:
		return chooses
	case *core.Free:
		return frees
	case *core.Apply:
		return applies
	case *core.Fail:
		return fails
	case *core.Case:
		if !exhaustive(e) {
			return fails
		}
	case *core.Prim:
		switch {
		case e.Name == place.Here, e.Name == place.At:
		case e.Name == "primEncapsulate", e.Name == "primEncapsulateFirst", e.Name == "primRewrite", e.Name == "primSearchTree":
			return impure | encapsulates
		case e.Name == "primReadIORef":
			return impure | recalls
		case e.Name == "primUnify", e.Name == "primUnifyLazy", e.Name == "primAnd":
			return impure | fails
		case core.LookupPrimitive(e.Name).Constrains:
			return impure | fails | raises
		case e.Name == "primUnsafeWorld", e.Name == "primShowTerm":
			return impure | observes
		case !core.LookupPrimitive(e.Name).Pure:
			return impure
		case mayRaise(e):
			return raises
		}
	}
	return 0
}

// mayRaise reports whether a pure primitive may end with an error of its own.
func mayRaise(p *core.Prim) bool {
	switch p.Name {
	case "primShowInt", "primNormalForm", "primGroundForm", attempt:
		return false
	}
	return !p.Total()
}
