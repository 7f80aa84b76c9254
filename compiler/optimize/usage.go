package optimize

import (
	"sort"

	"pulltab/compiler/core"
)

// A use sums up the occurrences of a variable. Those in dead bindings do not count.
type use struct {
	count    int32
	together bool // one evaluation may meet two of them: they are not all in different branches
	cyclic   bool // its Let has a binding that refers to itself or to a later one
	applied  bool // one is the function of an Apply
	behind   bool // see delayed

	lastSeen int32 // the clock at the latest occurrence
	deepest  int32 // the most branches that are open at one, until its binding is found
}

// delayed reports whether an occurrence stands behind a case or a choice that comes after the binding.
// A parameter's binding is never found, and is outside all branches.
func (u use) delayed() bool { return u.behind || u.deepest > 0 }

// A usage describes the body of a function.
type usage struct {
	numbering       // of the variables that occur
	uses      []use // by their numbers
	jumps     map[*core.Label]jumps
	size      int // roughly, how many instructions it takes
}

// of returns the zero use for nil, and for a variable that does not occur.
func (u *usage) of(v *core.Var) use {
	if i := u.number(v); i >= 0 {
		return u.uses[i]
	}
	return use{}
}

// jumps sums up the jumps to a label.
type jumps struct {
	count  int
	builds uint64 // the positions at which one of them passes a Con
}

// A counter walks a body to find its usage.
type counter struct {
	usage
	clock int32    // counts occurrences
	depth int32    // how many branches are open
	cases []period // for each open case, the time that its finished branches took
}

// A period is a stretch of the counter's clock. Two occurrences exclude one another if
// the earlier fell into the period of a case that is still open at the later.
type period struct{ from, to int32 }

func countUses(body core.Expr) *usage {
	const room = 8
	c := &counter{usage: usage{numbering: numbering{vars: make([]*core.Var, 0, room)}, uses: make([]use, 0, room)}}
	c.expr(body)
	return &c.usage
}

// entry returns the use of v, to be changed before any other is made.
func (c *counter) entry(v *core.Var) *use {
	i := c.number(v)
	if i < 0 {
		i, c.uses = c.add(v), append(c.uses, use{})
	}
	return &c.uses[i]
}

// boundAt notes how many branches are open where vars are bound. It comes after
// their scope, so that those which do not occur need no entry.
func (c *counter) boundAt(depth int32, vars ...*core.Var) {
	for _, v := range vars {
		if i := c.number(v); i >= 0 {
			u := &c.uses[i]
			u.behind, u.deepest = u.behind || u.deepest > depth, 0
		}
	}
}

func (c *counter) variable(v *core.Var, applied bool) {
	u := c.entry(v)
	u.together = u.together || u.count > 0 && !c.inOtherBranch(u.lastSeen)
	u.applied = u.applied || applied
	u.deepest, u.lastSeen = max(u.deepest, c.depth), c.clock
	u.count++
	c.clock++
}

// inOtherBranch reports whether time fell into an earlier branch of an open case.
func (c *counter) inOtherBranch(time int32) bool {
	i := sort.Search(len(c.cases), func(i int) bool { return c.cases[i].to > time })
	return i < len(c.cases) && c.cases[i].from <= time
}

func (c *counter) exprs(exprs []core.Expr) {
	c.size++
	for _, e := range exprs {
		c.expr(e)
	}
}

func (c *counter) expr(e core.Expr) {
	switch e := e.(type) {
	case *core.Var:
		c.variable(e, false)
	case *core.Con:
		c.exprs(e.Args)
	case *core.Partial:
		c.exprs(e.Args)
	case *core.Prim:
		c.exprs(e.Args)
	case *core.Call:
		c.size += len(e.Args)
		c.exprs(e.Args)
	case *core.Apply:
		if v, ok := e.Fun.(*core.Var); ok {
			c.variable(v, true)
		} else {
			c.expr(e.Fun)
		}
		c.exprs(e.Args)
	case *core.Let:
		c.let(e)
	case *core.Free:
		c.size++
		c.expr(e.Body)
	case *core.Choice:
		c.size++
		c.branch(e.Left)
		c.branch(e.Right)
	case *core.Case:
		c.caseOf(e)
	case *core.Join:
		c.expr(e.Body)
		if c.jumps[e.Label].count > 0 {
			c.branch(e.Target)
			c.boundAt(c.depth+1, e.Params...)
		}
	case *core.Jump:
		c.jump(e)
	case *core.String:
		c.size += 1 + len(e.Value)/16
	}
}

func (c *counter) jump(e *core.Jump) {
	if c.jumps == nil {
		c.jumps = map[*core.Label]jumps{}
	}
	j := c.jumps[e.Label]
	j.count++
	for i, arg := range e.Args {
		if is[*core.Con](arg) {
			j.builds |= 1 << i
		}
	}
	c.jumps[e.Label] = j
	c.exprs(e.Args)
}

func (c *counter) branch(e core.Expr) {
	c.size++
	c.depth++
	c.expr(e)
	c.depth--
}

func (c *counter) caseOf(e *core.Case) {
	c.expr(e.Scrutinee)
	top := len(c.cases)
	c.cases = append(c.cases, period{c.clock, c.clock})
	for _, b := range e.Branches {
		c.branch(b.Body)
		c.boundAt(c.depth+1, b.Fields...)
		c.cases[top].to = c.clock
	}
	if e.Default != nil {
		c.branch(e.Default)
	}
	c.cases = c.cases[:top]
}

// let counts the body first and then the bindings backwards, to skip the dead ones.
func (c *counter) let(e *core.Let) {
	c.expr(e.Body)
	counts := make([]int32, len(e.Bindings))
	for i := len(e.Bindings) - 1; i >= 0; i-- {
		if counts[i] = c.of(e.Bindings[i].Var).count; counts[i] > 0 {
			c.expr(e.Bindings[i].Value)
		}
	}
	cyclic := false
	for i, b := range e.Bindings {
		cyclic = cyclic || c.of(b.Var).count > counts[i]
	}
	for i, b := range e.Bindings {
		if cyclic && counts[i] == 0 {
			c.expr(b.Value)
		}
	}
	for _, b := range e.Bindings {
		if c.boundAt(c.depth, b.Var); cyclic {
			c.entry(b.Var).cyclic = true
		}
	}
}

// isCyclic reports whether the bindings of e cannot be taken one after the other.
func (u *usage) isCyclic(e *core.Let) bool {
	return len(e.Bindings) > 0 && u.of(e.Bindings[0].Var).cyclic
}
