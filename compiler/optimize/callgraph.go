package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// A callGraph is a program, and says which of its functions mention which, by their indices.
// A walk over a large program is slow, so the passes hand this on. One that adds or drops
// a mention calls relink; one that only moves expressions within a body need not.
type callGraph struct {
	goal      *core.Func
	funcs     []*core.Func
	summaries []*summary
	index     map[string]int
	callees   [][]int // once for each Call or Partial
	callers   [][]int
	traits    []traits // of a function and all that it mentions
	whole     traits   // of the program
	size      int      // how many nodes it has
}

// A summary is what the graph needs to know of one body.
type summary struct {
	function *core.Func
	mentions []mention
	traits   traits
	size     int
}

// A mention is a Call or a Partial.
type mention struct {
	name    string
	partial bool
}

func summarize(f *core.Func) *summary {
	s := &summary{function: f}
	core.Walk(f.Body, func(e core.Expr) bool {
		s.traits |= ownTraits(e)
		s.size++
		if name := core.Callee(e); name != "" {
			s.mentions = append(s.mentions, mention{name, is[*core.Partial](e)})
		}
		return true
	})
	return s
}

// link returns the graph of what a goal reaches, which is expected to be about so many functions.
// It asks lookup once for each, in the order in which they are met.
func link(goal string, expected int, lookup func(name string) *summary) *callGraph {
	g := &callGraph{index: make(map[string]int, expected)}
	reach := func(name string) int {
		i, known := g.index[name]
		if !known {
			i = len(g.summaries)
			g.index[name], g.summaries = i, append(g.summaries, lookup(name))
		}
		return i
	}
	for i := reach(goal); i < len(g.summaries); i++ {
		s := g.summaries[i]
		callees := make([]int, len(s.mentions))
		for n, m := range s.mentions {
			callees[n] = reach(m.name)
		}
		g.funcs, g.callees, g.traits = append(g.funcs, s.function), append(g.callees, callees), append(g.traits, s.traits)
		g.whole, g.size = g.whole|s.traits, g.size+s.size
	}
	g.goal, g.callers = g.funcs[0], make([][]int, len(g.funcs))
	for i, callees := range g.callees {
		for _, j := range callees {
			g.callers[j] = append(g.callers[j], i)
		}
	}
	for i := range g.funcs {
		g.spread(i)
	}
	return g
}

func newCallGraph(p *core.Program) *callGraph { return (&callGraph{goal: p.Goal}).relink(p.Funcs) }

// relink returns the graph with functions that are new, or take the place of those with their names.
func (g *callGraph) relink(changed []*core.Func) *callGraph {
	if len(changed) == 0 {
		return g
	}
	byName := make(map[string]*core.Func, len(changed))
	for _, f := range changed {
		byName[f.Name] = f
	}
	return link(g.goal.Name, max(len(g.funcs), len(changed)), func(name string) *summary {
		if f := byName[name]; f != nil {
			return summarize(f)
		}
		return g.summaries[g.index[name]]
	})
}

func (g *callGraph) program() *core.Program { return &core.Program{Goal: g.goal, Funcs: g.funcs} }

// spread gives the traits of a function to all that reach it.
func (g *callGraph) spread(callee int) {
	for _, caller := range g.callers[callee] {
		if both := g.traits[caller] | g.traits[callee]; both != g.traits[caller] {
			g.traits[caller] = both
			g.spread(caller)
		}
	}
}

func (g *callGraph) function(name string) *core.Func { return g.funcs[g.index[name]] }

func (g *callGraph) traitsOf(name string) traits { return g.traits[g.index[name]] }

// isRecursive reports whether the functions of a component call one another, or the only one itself.
func (g *callGraph) isRecursive(group []int) bool {
	return len(group) > 1 || slices.Contains(g.callees[group[0]], group[0])
}
