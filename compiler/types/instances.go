package types

import (
	"fmt"
	"slices"
	"strings"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// An instanceTable holds the instances of a module and of all that it imports, however indirectly.
type instanceTable struct {
	byClass map[*tree.Class][]*tree.Instance
	byHead  map[instanceKey][]*tree.Instance
	all     []*tree.Instance // the imported ones
	names   map[string]bool  // of the module's own
}

// An instanceKey is a class and the constructor of its first argument, if that has one.
type instanceKey struct {
	class *tree.Class
	con   *tree.TypeCon
}

func keyOf(con tree.Constraint) instanceKey {
	if len(con.Args) == 0 {
		return instanceKey{class: con.Class}
	}
	return instanceKey{con.Class, headCon(con.Args[0])}
}

func (t *instanceTable) add(inst *tree.Instance) {
	key := keyOf(inst.Head)
	t.byClass[key.class] = append(t.byClass[key.class], inst)
	t.byHead[key] = append(t.byHead[key], inst)
}

// withdraw removes a derived instance. Its class has no use for byClass, as it has
// one parameter, and only instances for type constructors.
func (t *instanceTable) withdraw(inst *tree.Instance) { delete(t.byHead, keyOf(inst.Head)) }

// candidates returns the instances that can match con as it is now.
func (t *instanceTable) candidates(con tree.Constraint) []*tree.Instance {
	key := keyOf(con)
	if general := t.byHead[instanceKey{class: con.Class}]; key.con != nil && len(general) > 0 {
		return slices.Concat(t.byHead[key], general)
	}
	return t.byHead[key]
}

// matching returns the instances that con is a case of.
func (t *instanceTable) matching(con tree.Constraint) []*tree.Instance {
	return slices.DeleteFunc(slices.Clone(t.candidates(con)), func(inst *tree.Instance) bool {
		_, ok := match(inst.Vars, inst.Head.Args, con.Args)
		return !ok
	})
}

// possible counts the instances that con may become a case of.
func (t *instanceTable) possible(con tree.Constraint) (n int) {
	instances := t.candidates(con)
	if len(con.Args) > 0 && isUnknown(headOf(con.Args[0])) {
		instances = t.byClass[con.Class]
	}
	for _, inst := range instances {
		if mayMatch(inst.Vars, inst.Head.Args, con.Args) {
			n++
		}
	}
	return n
}

// duplicate returns another instance whose head differs from inst's only in the names of variables.
func (t *instanceTable) duplicate(inst *tree.Instance) *tree.Instance {
	for _, other := range t.byHead[keyOf(inst.Head)] {
		if other == inst {
			continue
		}
		_, covers := match(other.Vars, other.Head.Args, inst.Head.Args)
		_, covered := match(inst.Vars, inst.Head.Args, other.Head.Args)
		if covers && covered {
			return other
		}
	}
	return nil
}

func (c *checker) importInstances() {
	var all []*tree.Instance
	seen := map[*tree.Module]bool{c.module: true}
	var visit func(*tree.Module)
	visit = func(m *tree.Module) {
		for _, imported := range append([]*tree.Module{m.Prelude}, m.Imports...) {
			if !seen[imported] {
				seen[imported] = true
				visit(imported)
				all = append(all, imported.Instances...)
			}
		}
	}
	visit(c.module)
	c.instances = instanceTable{
		byClass: map[*tree.Class][]*tree.Instance{},
		byHead:  make(map[instanceKey][]*tree.Instance, len(all)),
		all:     all,
		names:   map[string]bool{},
	}
	for _, inst := range all {
		c.instances.add(inst)
	}
}

func (c *checker) checkImportedInstances() {
	for _, inst := range c.instances.all {
		if other := c.instances.duplicate(inst); other != nil && inst.Module < other.Module {
			c.report(c.wholeModule(), fmt.Sprintf("the imported modules %s and %s both have an instance `%s`", inst.Module, other.Module, inst.Head),
				"An instance is always imported, whatever the import list says.")
		}
	}
}

// declareInstances checks the heads of the written instances, and drops those that cannot be used.
func (c *checker) declareInstances() {
	c.module.Instances = slices.DeleteFunc(c.module.Instances, func(inst *tree.Instance) bool {
		c.at = inst.Span
		before := len(c.errors)
		c.newKindScope().checkContext(append([]tree.Constraint{inst.Head}, inst.Context...))
		if len(c.errors) > before {
			return true
		}
		if inst.Head.Class == c.preludeClass("Data") && !c.module.Library && c.module != c.module.Prelude {
			c.report(inst.Span, "an instance of `Data` cannot be written", "Every type without a function in it has one already.")
			return true
		}
		c.checkHeadForm(inst)
		c.checkContextForm(inst.Context)
		c.checkInstanceDependencies(inst)
		return !c.checkTermination(inst) || !c.addInstance(inst)
	})
}

// missingMethods warns of the methods that neither an instance nor its class defines.
func missingMethods(m *tree.Module) (warnings source.Diagnostics) {
	for _, inst := range m.Instances {
		var names []string
		for i, method := range inst.Head.Class.Methods {
			if inst.Methods[i] == nil && inst.Head.Class.Defaults[i] == nil {
				names = append(names, method.Name)
			}
		}
		if len(names) > 0 {
			warnings = append(warnings, source.Diagnostic{
				Span:    inst.Span,
				Message: fmt.Sprintf("the instance `%s` does not define `%s`", inst.Head, strings.Join(names, "`, `")),
				Hints:   []string{"The class has no default to use instead."},
				Warning: "missing-methods",
			})
		}
	}
	return warnings
}

// addInstance names an instance and makes it known, unless there is one like it.
func (c *checker) addInstance(inst *tree.Instance) bool {
	if other := c.instances.duplicate(inst); other != nil {
		c.report(inst.Span, fmt.Sprintf("there is already an instance `%s`", other.Head),
			fmt.Sprintf("The other one is %s.", c.placeOf(other)))
		return false
	}
	cons := mapped(consIn(inst.Head.Args), func(con *tree.TypeCon) string { return con.Name })
	name := c.module.Name + "." + inst.Head.Class.Name + "@" + strings.Join(cons, "@")
	inst.Name = name
	for n := 2; c.instances.names[inst.Name]; n++ {
		inst.Name = fmt.Sprintf("%s@%d", name, n)
	}
	c.instances.names[inst.Name] = true
	c.instances.add(inst)
	return true
}

func (c *checker) checkHeadForm(inst *tree.Instance) {
	if n := len(inst.Head.Args); n != 1 {
		c.require("MultiParamTypeClasses", inst.Span, fmt.Sprintf("the instance `%s` is for %s instead of one", inst.Head, source.Count(n, "type")))
	}
	for _, arg := range inst.Head.Args {
		head, _ := tree.Head(arg)
		named, ok := head.(*tree.Named)
		con, args := tree.Split(arg)
		switch {
		case ok && named.Con.Synonym != nil && !c.enabled("TypeSynonymInstances"):
			c.require("FlexibleInstances", inst.Span, fmt.Sprintf("the instance `%s` is for the type synonym `%s`", inst.Head, named.Con.Name))
		case con == nil || slices.ContainsFunc(args, func(t tree.Type) bool { return !isRigid(t) }) || len(varsOf(args...)) < len(args):
			c.require("FlexibleInstances", inst.Span,
				fmt.Sprintf("the instance `%s` is not for a type constructor with distinct type variables", inst.Head))
		}
	}
}

// checkTermination reports whether the search for a dictionary ends with this instance.
func (c *checker) checkTermination(inst *tree.Instance) bool {
	problem := growth(inst)
	if problem != "" {
		c.report(inst.Span, problem, "The search for an instance might never end.")
	}
	return problem == ""
}

// growth says which constraint of an instance's context is not smaller than its head, or returns "".
func growth(inst *tree.Instance) string {
	headSize, inHead := occurrences(inst.Head)
	for _, con := range inst.Context {
		size, inCon := occurrences(con)
		for _, v := range inst.Vars {
			if inHead[v] == 0 && inCon[v] > 0 {
				return fmt.Sprintf("the type variable `%s` of the constraint `%s` does not occur in the instance `%s`", v.Name, con, inst.Head)
			}
			if inCon[v] > inHead[v] {
				return fmt.Sprintf("the type variable `%s` occurs more often in the constraint `%s` than in the instance `%s`", v.Name, con, inst.Head)
			}
		}
		if size >= headSize {
			return fmt.Sprintf("the constraint `%s` is not smaller than the instance `%s`", con, inst.Head)
		}
	}
	return ""
}

func occurrences(con tree.Constraint) (size int, of map[tree.Type]int) {
	of = map[tree.Type]int{}
	eachLeaf(func(leaf tree.Type) {
		size++
		of[leaf]++
	}, mapped(con.Args, expandAll)...)
	return size, of
}

// checkInstances finds the superclass dictionaries of the module's instances, and checks their methods.
func (c *checker) checkInstances() {
	for _, inst := range c.module.Instances {
		class := inst.Head.Class
		inst.DictParams = dictParams(inst.Context)

		c.startTopLevel(inst.Span)
		owner := &signed{scheme: &tree.Scheme{Vars: inst.Vars, Context: inst.Context}, instance: inst}
		c.underSignature(owner, inst.DictParams, func() {
			inst.Supers = mapped(class.Supers, func(super tree.Constraint) tree.Dict {
				return c.want(substituteIn(super, class.Params, inst.Head.Args), origin{kind: fromSuperclass, span: inst.Span, instance: inst})
			})
		})
		c.finishTopLevel()
		if c.tainted && inst.Derived {
			continue
		}
		for i, method := range inst.Methods {
			if method != nil {
				c.checkMethod(method, methodScheme(inst, class.Methods[i]), inst.DictParams, &signed{method: class.Methods[i], instance: inst})
			}
		}
	}
}

// methodScheme returns the type that a method has in an instance.
func methodScheme(inst *tree.Instance, method *tree.Var) *tree.Scheme {
	params := inst.Head.Class.Params
	scheme := &tree.Scheme{
		Vars:    slices.Concat(inst.Vars, method.Scheme.Vars[len(params):]),
		Context: slices.Clone(inst.Context),
		Type:    substitute(method.Scheme.Type, params, inst.Head.Args),
	}
	for _, con := range method.Scheme.Context[1:] {
		scheme.Context = append(scheme.Context, substituteIn(con, params, inst.Head.Args))
	}
	return scheme
}
