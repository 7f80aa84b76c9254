// Package recursion finds the definitions that are recursive together: the strongly connected
// components of the graph of their uses. It is not a supported interface.
package recursion

import "slices"

// A Group is a set of definitions that all depend on each other, or one that is in no cycle.
type Group[T comparable] struct {
	Members   []T // in the order in which they were given
	Recursive bool
}

// Groups sorts definitions into groups, each after those that it uses. Uses of anything but the definitions are ignored.
func Groups[T comparable](definitions []T, uses func(T) []T) (groups []Group[T]) {
	position := make(map[T]int, len(definitions))
	for i, d := range definitions {
		position[d] = i
	}
	edges := make([][]int, len(definitions))
	for i, d := range definitions {
		for _, used := range uses(d) {
			if j, ok := position[used]; ok {
				edges[i] = append(edges[i], j)
			}
		}
	}
	for _, members := range Components(edges) {
		group := Group[T]{Recursive: len(members) > 1 || slices.Contains(edges[members[0]], members[0])}
		slices.Sort(members)
		for _, i := range members {
			group.Members = append(group.Members, definitions[i])
		}
		groups = append(groups, group)
	}
	return groups
}
