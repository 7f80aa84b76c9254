package queue

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A branch is a made-up task: it runs for some steps, and then splits, fails or is a value.
type branch struct {
	steps int64
	sides func() []*branch
	value int // 0 for none
}

const (
	unit    = 8
	slack   = 1_000_000 * unit / Unit
	forever = 1 << 60
)

func value(n int, steps int64) *branch { return &branch{steps: steps, value: n} }
func failure(steps int64) *branch      { return &branch{steps: steps} }
func loop() *branch                    { return failure(forever) }

func choice(sides ...*branch) *branch {
	return &branch{steps: 1, sides: func() []*branch { return sides }}
}

// bush is an infinite tree without values.
func bush() *branch {
	return &branch{steps: 5, sides: func() []*branch { return []*branch{bush(), bush()} }}
}

// comb tests one candidate after another, each for so many steps, and accepts the nth.
func comb(n int, test int64) *branch {
	return &branch{steps: 1, sides: func() []*branch {
		if n == 1 {
			return []*branch{value(1, test), comb(-1, test)}
		}
		return []*branch{failure(test), comb(n-1, test)}
	}}
}

// leftComb is comb with the candidates on the right, so that no dive comes to them.
func leftComb(n int, test int64) *branch {
	return &branch{steps: 1, sides: func() []*branch {
		if n == 1 {
			return []*branch{leftComb(-1, test), value(1, test)}
		}
		return []*branch{leftComb(n-1, test), failure(test)}
	}}
}

// complete has 2^depth leaves, of which only the last is a value.
func complete(depth int, last bool) *branch {
	if depth == 0 && last {
		return value(1, 3)
	} else if depth == 0 {
		return failure(3)
	}
	return &branch{steps: 3, sides: func() []*branch { return []*branch{complete(depth-1, false), complete(depth-1, last)} }}
}

// A run drives a queue as the machine does, with one discipline or with a rota of all.
type run struct {
	queue Queue[*branch]
	rota  *Rota
	only  Discipline
	now   int64
	end   int64 // of the turn
	start int64
}

func newRun(root *branch, rota *Rota, only Discipline) *run {
	r := &run{rota: rota, only: only}
	limits := LimitsFor(unit)
	limits.Patience = 0
	r.queue.Reset(limits)
	r.queue.Add(root)
	return r
}

func fair(root *branch) *run { return newRun(root, &Rota{Unit: unit}, Leftmost) }

// next returns the next value, or 0 if there is none within so many steps in all.
func (r *run) next(most int64) int {
	q := &r.queue
	for q.Len() > 0 && r.now <= most {
		if r.now >= r.end {
			r.beginTurn()
		}
		b := q.Next()
		steps := min(b.steps, r.end-r.now)
		r.now, b.steps = r.now+steps, b.steps-steps
		switch q.Spend(steps, steps, q.Len() == 1); {
		case b.steps > 0:
		case b.sides != nil && q.Dives():
			sides := b.sides()
			*b = *sides[0]
			q.Dive(1)
			for _, other := range slices.Backward(sides[1:]) {
				q.Insert(other, 0)
			}
		case b.sides != nil:
			q.Split(b.sides(), true)
		default:
			if q.Remove(); b.value != 0 {
				return b.value
			}
		}
	}
	return 0
}

func (r *run) beginTurn() {
	if r.rota == nil {
		r.queue.StrictTurn(r.only)
		r.end = r.now + 16*unit
		return
	}
	discipline, steps := r.rota.Next(r.now - r.start)
	r.queue.Turn(discipline, r.queue.Len() == 1)
	r.start, r.end = r.now, r.now+steps
}

func (r *run) all() (values []int) {
	for v := r.next(forever); v != 0; v = r.next(forever) {
		values = append(values, v)
	}
	return values
}

func TestOrders(t *testing.T) {
	tree := func() *branch {
		return choice(choice(choice(value(1, 1), value(2, 1)), value(3, 1)), value(4, 1), choice(failure(1), value(5, 1)))
	}
	for name, c := range map[string]struct {
		run  *run
		want []int
	}{
		"leftmost":             {newRun(tree(), nil, Leftmost), []int{1, 2, 3, 4, 5}},
		"shallowest":           {newRun(tree(), nil, Shallowest), []int{4, 3, 5, 1, 2}},
		"fair, on a small one": {fair(tree()), []int{1, 2, 3, 4, 5}},
	} {
		if got := c.run.all(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestBounds(t *testing.T) {
	alone := func(root *branch, only Discipline) int64 {
		r := newRun(root, nil, only)
		if r.next(1<<24) == 0 {
			t.Fatal("the discipline alone finds no value")
		}
		return r.now
	}
	leftward := func(depth int) *branch { // every choice has an infinite search on its left
		at := value(1, 1)
		for range depth {
			at = choice(bush(), at)
		}
		return at
	}
	afterLoops := func(n int, at *branch) *branch {
		for range n {
			at = choice(loop(), at)
		}
		return at
	}
	for name, c := range map[string]struct {
		root  *branch
		bound int64
	}{
		"depth, quick tests":   {comb(20000, 2), 2*alone(comb(20000, 2), Leftmost) + slack},
		"depth, slow tests":    {comb(500, 300), 2*alone(comb(500, 300), Leftmost) + slack},
		"depth, beside a bush": {choice(complete(14, true), bush()), 2*alone(complete(14, true), Leftmost) + slack},
		"breadth":              {leftward(12), 32*alone(leftward(12), Shallowest) + slack},
		"sides":                {choice(bush(), complete(14, true)), 64*alone(complete(14, true), Leftmost) + slack},
		"one loop":             {afterLoops(1, value(1, 5000)), 64*5000 + slack},
		"many loops":           {afterLoops(40, value(1, 5000)), 40 * (64*5000 + slack)},
		"slow tests, loops":    {afterLoops(5, leftComb(400, 4*unit)), 5 * (64*alone(leftComb(400, 4*unit), Shallowest) + slack)},
	} {
		if r := fair(c.root); r.next(c.bound) == 0 {
			t.Errorf("%s: no value within %d steps", name, c.bound)
		}
	}
}

// randomTree numbers its values from left to right.
func randomTree(random *rand.Rand, size int, values *int) *branch {
	steps := int64(1) << random.IntN(9)
	if size > 1 {
		left := 1 + random.IntN(size-1)
		b := choice(randomTree(random, left, values), randomTree(random, size-left, values))
		b.steps = steps
		return b
	}
	if random.IntN(2) == 0 {
		return failure(steps)
	}
	*values++
	return value(*values, steps)
}

// Whatever the disciplines do to the tree, and however it is divided and copied, each task runs once.
func TestEveryValueComesOnce(t *testing.T) {
	for seed := range uint64(200) {
		random, count := rand.New(rand.NewPCG(seed, 0)), 0
		first := fair(randomTree(random, 2+random.IntN(400), &count))
		var got []int
		if v := first.next(random.Int64N(20000)); v != 0 {
			got = append(got, v)
		}
		second, copied := fair(failure(1)), fair(failure(1))
		if first.queue.Len() > 0 {
			first.queue.Divide(&second.queue, func(b *branch) (*branch, bool, bool) { return b, random.IntN(4) > 0, random.IntN(8) == 0 })
		}
		copied.queue.CopyFrom(&first.queue)
		got = slices.Concat(got, copied.all(), second.all())
		slices.Sort(got)
		if len(got) != count || len(slices.Compact(got)) != count {
			t.Fatalf("seed %d: of %d values, got %v", seed, count, got)
		}
	}
}

func TestBreadthSlowsDownButNeverStops(t *testing.T) {
	share := func(crowding float64) (breadth int64) {
		rota := Rota{Unit: unit, Crowding: crowding}
		for used, all := int64(0), int64(0); all < 1<<26; all += used {
			var discipline Discipline
			if discipline, used = rota.Next(used); discipline == Shallowest {
				breadth += used
			}
		}
		return breadth
	}
	if free, crowded := share(0), share(100); free < 1<<26/32 || crowded > free/100 || crowded == 0 {
		t.Errorf("breadth gets %d steps, and %d when it is crowded", free, crowded)
	}
}
