package recursion

// Components returns the strongly connected components of a graph, each after those
// that it has edges to. This is Tarjan's algorithm.
func Components(edges [][]int) [][]int {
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
