// Package recursion finds the definitions that are recursive together: the strongly connected
// components of the graph of their uses. It is not a supported interface.
package recursion

import "slices"

// A Group is a set of definitions that all depend on each other, or one that is in no cycle.
type Group[T comparable] struct {
	Members   []T // in the order in which they were given
	Recursive bool
}

// Groups sorts definitions into groups, each after those that it uses
// (Tarjan's algorithm). Uses of anything but the definitions are ignored.
func Groups[T comparable](definitions []T, uses func(T) []T) []Group[T] {
	const unvisited, finished = 0, -1
	position := make(map[T]int, len(definitions))
	for i, d := range definitions {
		position[d] = i
	}
	depth := make([]int, len(definitions)) // on the stack, from 1
	var stack []int
	var groups []Group[T]

	var visit func(int) int
	visit = func(i int) (lowest int) {
		stack = append(stack, i)
		depth[i] = len(stack)
		lowest = len(stack) + 1
		for _, used := range uses(definitions[i]) {
			switch j, ok := position[used]; {
			case !ok || depth[j] == finished:
			case depth[j] == unvisited:
				lowest = min(lowest, visit(j))
			default:
				lowest = min(lowest, depth[j])
			}
		}
		if lowest < depth[i] {
			return lowest
		}
		found := Group[T]{Recursive: lowest == depth[i]}
		members := stack[depth[i]-1:]
		stack = stack[:depth[i]-1]
		slices.Sort(members)
		for _, j := range members {
			found.Members = append(found.Members, definitions[j])
			depth[j] = finished
		}
		groups = append(groups, found)
		return len(definitions) + 1
	}
	for i := range definitions {
		if depth[i] == unvisited {
			visit(i)
		}
	}
	return groups
}
