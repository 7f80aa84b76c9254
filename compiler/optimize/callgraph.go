package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// A callGraph is a program, and says which of its functions mention which, by their indices.
// A walk over a large program is slow, so the passes hand this on. One that adds or drops
// a mention makes a new graph; one that only moves expressions within a body need not.
type callGraph struct {
	goal    *core.Func
	funcs   []*core.Func
	index   map[string]int
	callees [][]int // once for each Call or Partial
	callers [][]int
	applied []bool   // there is a Partial of it
	own     []traits // of a function's body
	traits  []traits // of a function and all that it mentions
	whole   traits   // of the program
	size    int      // how many nodes it has
}

// link returns the graph of what goal reaches. It asks lookup once for each other function.
// It makes room for so many functions.
func link(goal *core.Func, room int, lookup func(name string) *core.Func) *callGraph {
	g := &callGraph{goal: goal, index: make(map[string]int, room)}
	g.add(goal)
	var callees []int
	for i := 0; i < len(g.funcs); i++ {
		core.Walk(g.funcs[i].Body, func(e core.Expr) bool {
			g.own[i] |= ownTraits(e)
			g.size++
			if name := core.Callee(e); name != "" {
				j, known := g.index[name]
				if !known {
					j = g.add(lookup(name))
				}
				callees, g.applied[j] = append(callees, j), g.applied[j] || is[*core.Partial](e)
			}
			return true
		})
		g.callees, callees = append(g.callees, slices.Clone(callees)), callees[:0]
	}
	g.callers, g.traits = make([][]int, len(g.funcs)), slices.Clone(g.own)
	for i, callees := range g.callees {
		for _, j := range callees {
			g.callers[j] = append(g.callers[j], i)
		}
	}
	for i := range g.funcs {
		g.whole |= g.own[i]
		g.spread(i)
	}
	return g
}

// linkAmong is link for a list of functions. A later one takes the place of an earlier one of its name.
func linkAmong(goal *core.Func, funcs []*core.Func) *callGraph {
	byName := make(map[string]*core.Func, len(funcs))
	for _, f := range funcs {
		byName[f.Name] = f
	}
	return link(byName[goal.Name], len(funcs), func(name string) *core.Func { return byName[name] })
}

// relink returns the graph after a pass has changed the functions of g, or made more.
func (g *callGraph) relink(more ...*core.Func) *callGraph {
	return linkAmong(g.goal, slices.Concat(g.funcs, more))
}

func (g *callGraph) add(f *core.Func) int {
	g.index[f.Name] = len(g.funcs)
	g.funcs, g.applied, g.own = append(g.funcs, f), append(g.applied, false), append(g.own, 0)
	return len(g.funcs) - 1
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
