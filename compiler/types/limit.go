package types

import (
	"fmt"

	"pulltab/compiler/tree"
)

// MaxTypeSize is the most names that a type may consist of, once its synonyms are
// expanded. A few definitions can double a type again and again, so every walk
// over a type counts its steps.
const MaxTypeSize = 10_000

// A budget counts the steps that a walk has taken, up to MaxTypeSize.
type budget int

// tooLarge is the panic that ends the check when a budget is spent.
type tooLarge struct{}

func (b *budget) spend() {
	if *b++; *b > MaxTypeSize {
		panic(tooLarge{})
	}
}

// withinLimit runs check, and reports an error if it meets a type that is too large.
func (c *checker) withinLimit(check func()) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case tooLarge:
			c.report(c.at, fmt.Sprintf("a type here is too large: the limit is %d names", MaxTypeSize),
				"A data declaration gives a large type a single name; a type synonym does not.")
		default:
			panic(problem)
		}
	}()
	check()
}

// measure holds a written type to the limit. Each use of a synonym counts as a
// name too, as synonyms can take long to expand to very little.
func measure(t tree.Type) {
	var steps budget
	var visit func(tree.Type)
	visit = func(t tree.Type) {
		steps.spend()
		head, args := tree.Spine(t)
		if named, ok := head.(*tree.Named); ok && named.Con.Synonym != nil && len(args) >= len(named.Con.Params) {
			visit(tree.Substitute(named.Con.Synonym, named.Con.Params, args))
			args = args[len(named.Con.Params):]
		}
		for _, arg := range args {
			visit(arg)
		}
	}
	visit(t)
}
