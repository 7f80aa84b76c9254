package types

import (
	"fmt"
	"slices"

	"pulltab/compiler/derive"
	"pulltab/compiler/recursion"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// maxDerivedTuple is the size of the largest tuples that the Prelude has instances for.
const maxDerivedTuple = 15

// A derivation is an instance that the compiler writes.
type derivation struct {
	*tree.Instance
	of     *tree.TypeCon
	silent bool // nobody asked for it, so it is no error if it is impossible
	failed bool
}

// deriveInstances adds the instances of deriving clauses, and Data wherever it is possible.
func (c *checker) deriveInstances(groups []recursion.Group[*tree.TypeCon]) {
	var batches [][]*derivation
	if c.module == c.module.Prelude {
		batches = append(batches, c.tupleDerivations())
	}
	for _, g := range groups {
		var batch []*derivation
		for _, t := range g.Members {
			batch = append(batch, c.derivationsOf(t)...)
		}
		batches = append(batches, batch)
	}
	for _, batch := range batches {
		for c.growContexts(batch) {
		}
		for _, d := range batch {
			if !d.failed {
				d.Methods = derive.Methods(d.Instance, c.module.Prelude)
				c.module.Instances = append(c.module.Instances, d.Instance)
			}
		}
	}
}

func (c *checker) tupleDerivations() (all []*derivation) {
	for n := 2; n <= maxDerivedTuple; n++ {
		for _, name := range []string{"Data", "Eq", "Ord", "Show", "Read", "Bounded"} {
			all = c.propose(all, tree.Tuple(n), c.preludeClass(name), c.wholeModule(), true)
		}
	}
	return all
}

func (c *checker) derivationsOf(t *tree.TypeCon) (all []*derivation) {
	if t.Synonym != nil {
		return nil
	}
	for _, clause := range t.Deriving {
		if obstacle := c.obstacleToDeriving(t, clause.Class); obstacle != "" {
			c.report(clause.Span, fmt.Sprintf("`%s` cannot be derived for `%s`", clause.Class.Name, t.Name), obstacle)
		} else {
			all = c.propose(all, t, clause.Class, clause.Span, false)
		}
	}
	if c.enabled("NoDataDeriving") {
		return all
	}
	return c.propose(all, t, c.preludeClass("Data"), t.Span, true)
}

// obstacleToDeriving says why the shape of t rules out a derived instance, or returns "".
func (c *checker) obstacleToDeriving(t *tree.TypeCon, class *tree.Class) string {
	enumeration := len(t.Constructors) > 0 &&
		!slices.ContainsFunc(t.Constructors, func(con *tree.Constructor) bool { return len(con.Fields) > 0 })
	switch c.preludeName(&class.Decl) {
	case "Eq", "Ord", "Show", "Read", "Data":
	case "Enum":
		if !enumeration {
			return "Enum is derived only for an enumeration: one or more constructors, none with arguments."
		}
	case "Bounded":
		if !enumeration && len(t.Constructors) != 1 {
			return "Bounded is derived only for a type with one constructor, or with constructors that have no arguments."
		}
	default:
		return "Only Eq, Ord, Enum, Bounded, Show and Read can be derived. Write an instance declaration instead."
	}
	return ""
}

// propose adds a derived instance with an empty context.
func (c *checker) propose(all []*derivation, t *tree.TypeCon, class *tree.Class, at source.Span, silent bool) []*derivation {
	if class == nil {
		return all
	}
	inst := &tree.Instance{
		Module: c.module.Name, Span: at, Vars: t.Params, Derived: true,
		Head: tree.Constraint{Class: class, Args: []tree.Type{t.Self()}, Span: at},
	}
	if silent && len(c.instances.byHead[keyOf(inst.Head)]) > 0 || !c.addInstance(inst) {
		return all
	}
	return append(all, &derivation{Instance: inst, of: t, silent: silent})
}

// growContexts adds to each context what its fields and superclasses need, given the
// other contexts so far. It reports whether anything changed; they are complete once nothing does.
func (c *checker) growContexts(batch []*derivation) (changed bool) {
	for _, d := range batch {
		if d.failed {
			continue
		}
		c.startTopLevel(d.Span)
		class, known := d.Head.Class, len(d.Context)
		for _, field := range partsOf(d.of) {
			c.want(tree.Constraint{Class: class, Args: []tree.Type{field}}, origin{kind: fromDeriving, span: d.Span, instance: d.Instance})
		}
		for _, super := range class.Supers {
			c.want(substituteIn(super, class.Params, d.Head.Args), origin{kind: fromSuperclass, span: d.Span, instance: d.Instance})
		}
		for _, w := range c.solve(c.takeWanted(0)) {
			switch {
			case isDerivable(w.Constraint):
				if !c.givens.with(d.Context, nil).has(w.Constraint) {
					d.Context = append(d.Context, w.Constraint)
					changed = true
				}
			case d.silent:
				d.failed, changed = true, true
				c.instances.withdraw(d.Instance)
			default:
				d.failed = true
				c.reportMissing(w)
			}
		}
		if len(d.Context) > known && !d.failed {
			d.Context = withoutImplied(d.Context)
			if d.silent && growth(d.Instance) != "" {
				d.failed = true
				c.instances.withdraw(d.Instance)
			} else if !c.checkTermination(d.Instance) {
				d.failed, d.Context = true, nil
			}
		}
	}
	return changed
}

// isDerivable reports whether con may be in a derived context: it names no type constructor.
func isDerivable(con tree.Constraint) bool {
	return len(con.Args) > 0 && len(consIn(mapped(con.Args, expandAll))) == 0
}
