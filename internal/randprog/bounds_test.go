package randprog

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"testing"

	"pulltab/compiler"
	"pulltab/compiler/emit"
	"pulltab/fair"
	"pulltab/parser/source"
)

var goals = flag.Int("goals", 160, "on how many diverging goals the bounds on fairness must hold")

// The turns and the slack of the bounds are scaled down alike, so that the factors decide.
const (
	unit       = 8
	slack      = 1_000_000 * unit / 2048
	comparable = 150_000 // a strategy that needs more steps is taken to find nothing
)

// stepsTo returns the steps that a search takes to its first value, or to its end, if those are at most so many.
func stepsTo(t *testing.T, code *fair.Code, strategy fair.Strategy, end bool, most int64) (int64, bool) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var search *fair.Search
	search = fair.Start(code, fair.Options{Strategy: strategy, Unit: unit, Memory: 2 << 30, Progress: func() {
		if search.Stats().Steps > most {
			cancel()
		}
	}})
	defer search.Close()
	for {
		value, err := search.Next(ctx)
		switch steps := search.Stats().Steps; {
		case errors.Is(err, context.Canceled):
			return steps, false
		case end && errors.Is(err, fair.ErrNoMore), !end && err == nil && value.Int == 42:
			return steps, steps <= most
		case err != nil || value.Int != 42:
			t.Fatalf("under %s: %v, %v", strategy, value, err)
		}
	}
}

// TestBounds holds the strategy fair to the bounds in docs/search.md. For a long run:
//
//	go test ./internal/randprog -run Bounds -goals 10000 -timeout 0 -v
func TestBounds(t *testing.T) {
	const parts = 2
	for part := range uint64(parts) {
		t.Run(fmt.Sprint(part), func(t *testing.T) {
			t.Parallel()
			workspace, problems := compiler.NewLoader().Load("testdata/Diverging.curry", compiler.Options{})
			if problems.HasErrors() {
				t.Fatal(problems)
			}
			compile := func(text string) *fair.Code {
				goal, problems := workspace.Goal(&source.File{Name: "goal", Text: text})
				if problems.HasErrors() {
					t.Fatal(problems)
				}
				return emit.Program(goal.Program, emit.Options{})
			}
			checked, worst := map[string]int{}, map[string]int64{}
			for seed, left := *firstSeed+part<<32, *goals/parts; left > 0; seed++ {
				g := generateDiverging(seed)
				code, bounds := compile(g.Goal), map[string]int64{}
				if steps, found := stepsTo(t, code, fair.DFS, false, comparable); found {
					bounds["depth"] = 2*steps + slack
				}
				if steps, found := stepsTo(t, code, fair.BFS, false, comparable); found {
					bounds["breadth"] = 32*steps + slack
				}
				if g.Side != "" {
					if steps, ends := stepsTo(t, compile(g.Side), fair.DFS, true, comparable); ends {
						bounds["sides"] = 64*steps + slack
					}
				}
				if n := int64(g.Loops); n > 0 {
					if steps, found := stepsTo(t, compile(g.Value), fair.Fair, false, comparable); found {
						bounds["loops"] = 64*n*steps + slack*n
					}
				}
				if len(bounds) == 0 {
					continue
				}
				left--
				least := int64(1 << 62)
				for _, bound := range bounds {
					least = min(least, bound)
				}
				steps, _ := stepsTo(t, code, fair.Fair, false, least)
				for name, bound := range bounds {
					checked[name], worst[name] = checked[name]+1, max(worst[name], 100*steps/bound)
					if steps > bound {
						t.Errorf("seed %d: %d steps or more, against %d by the %s bound: %s", seed, steps, bound, name, g.Goal)
					}
				}
			}
			t.Logf("goals for each bound: %v; the most of it that one took, in percent: %v", checked, worst)
			if len(checked) < 4 {
				t.Errorf("only these bounds were checked: %v", checked)
			}
		})
	}
}
