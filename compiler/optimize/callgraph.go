package optimize

import (
	"slices"

	"pulltab/compiler/core"
)

// A callGraph says which functions of a program mention which, by their indices.
type callGraph struct {
	funcs   []*core.Func
	index   map[string]int
	callees [][]int // once for each Call or Partial
	callers [][]int
	traits  []traits // of a function and all that it mentions
	whole   traits   // of the program
}

func newCallGraph(p *core.Program) *callGraph {
	n := len(p.Funcs)
	g := &callGraph{
		funcs:   p.Funcs,
		index:   make(map[string]int, n),
		callees: make([][]int, n),
		callers: make([][]int, n),
		traits:  make([]traits, n),
	}
	for i, f := range p.Funcs {
		g.index[f.Name] = i
	}
	for i, f := range p.Funcs {
		core.Walk(f.Body, func(e core.Expr) bool {
			g.traits[i] |= ownTraits(e)
			if name, ok := mentioned(e); ok {
				j := g.index[name]
				g.callees[i], g.callers[j] = append(g.callees[i], j), append(g.callers[j], i)
			}
			return true
		})
	}
	for i := range p.Funcs {
		g.whole |= g.traits[i]
		g.spread(i)
	}
	return g
}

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

// mentioned returns the function that e itself calls or partially applies.
func mentioned(e core.Expr) (name string, ok bool) {
	switch e := e.(type) {
	case *core.Call:
		return e.Func, true
	case *core.Partial:
		return e.Func, true
	}
	return "", false
}

// relink drops the functions that the goal does not reach.
func relink(p *core.Program) *core.Program {
	funcs := make(map[string]*core.Func, len(p.Funcs))
	for _, f := range p.Funcs {
		funcs[f.Name] = f
	}
	return core.Link(p.Goal, func(name string) *core.Func { return funcs[name] })
}

// components returns the strongly connected components of a graph, each after those
// that it has edges to. This is Tarjan's algorithm.
func components(edges [][]int) [][]int {
	var result [][]int
	var stack []int
	low := make([]int, len(edges)) // 0 if not visited; else a height on the stack, or finished
	finished := len(edges) + 1
	var visit func(int)
	visit = func(v int) {
		stack = append(stack, v)
		height := len(stack)
		low[v] = height
		for _, w := range edges[v] {
			if low[w] == 0 {
				visit(w)
			}
			low[v] = min(low[v], low[w])
		}
		if low[v] == height {
			component := append([]int(nil), stack[height-1:]...)
			for _, w := range component {
				low[w] = finished
			}
			stack, result = stack[:height-1], append(result, component)
		}
	}
	for v := range edges {
		if low[v] == 0 {
			visit(v)
		}
	}
	return result
}

// A worklist holds the indices of the functions that an analysis has to look at again.
type worklist struct {
	queue  []int
	queued map[int]bool
}

func (w *worklist) add(i int) {
	if w.queued == nil {
		w.queued = map[int]bool{}
	}
	if !w.queued[i] {
		w.queue, w.queued[i] = append(w.queue, i), true
	}
}

// all takes the indices out, with those that are added meanwhile.
func (w *worklist) all(yield func(int) bool) {
	for len(w.queue) > 0 {
		i := w.queue[0]
		w.queue, w.queued[i] = w.queue[1:], false
		if !yield(i) {
			return
		}
	}
}
