package optimize

// A worklist holds the indices of the functions that an analysis has to look at again, each at most once.
type worklist struct {
	queue  []int
	queued []bool
}

func newWorklist(g *callGraph) *worklist { return &worklist{queued: make([]bool, len(g.funcs))} }

func (w *worklist) add(i int) {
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
