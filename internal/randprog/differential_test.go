package randprog

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"pulltab/compiler/core"
	"pulltab/compiler/emit"
	"pulltab/compiler/optimize"
	"pulltab/fair"
	"pulltab/internal/reference"
)

var (
	programs  = flag.Int("programs", 900, "how many random programs the engine and the reference evaluator must agree on")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first program of each family")
)

var strategies = []fair.Strategy{fair.Fair, fair.DFS, fair.BFS, fair.IDS, fair.Par}

// A setting is one way to run the engine.
type setting struct {
	optimized bool
	options   fair.Options
	switching bool // to the next strategy, after each value
}

func (s setting) String() string {
	return fmt.Sprintf("strategy %s, budget %d, always collecting %v, optimised %v, switching %v, machine code %v",
		s.options.Strategy, s.options.Budget, s.options.CollectAlways, s.optimized, s.switching, s.options.Native == fair.AtOnce)
}

// settings returns each strategy once, and then the user's default. The seed picks
// the other options, so that all combinations come up every few dozen programs.
func settings(seed uint64) []setting {
	random := rand.New(rand.NewPCG(seed, 0))
	var all []setting
	for _, strategy := range strategies {
		budgets := []int{0, 1, 2, 3, 5, 17}
		all = append(all, setting{random.IntN(3) == 0, fair.Options{
			Strategy:      strategy,
			Budget:        budgets[random.IntN(len(budgets))],
			CollectAlways: random.IntN(3) == 0,
			Native:        []fair.Native{fair.Never, fair.AtOnce}[random.IntN(2)],
		}, random.IntN(5) == 0})
	}
	return append(all, setting{optimized: true})
}

// values returns what the engine finds, with whatever stopped it early as a last value.
func (s setting) values(f Family, p *core.Program) []string {
	values, _ := s.run(s.compile(f, p))
	return values
}

func (s setting) compile(f Family, p *core.Program) *fair.Code {
	if s.optimized && !f.KeepsOrder() {
		p = optimize.Program(p, optimize.Options{})
	}
	return emit.Program(p, emit.Options{})
}

func (s setting) run(code *fair.Code) (values []string, stats fair.Stats) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if problem := recover(); problem != nil {
			values = append(values, fmt.Sprint("panic: ", problem))
		}
	}()
	s.options.Memory = 256 << 20
	search := fair.Start(code, s.options)
	defer search.Close()
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute) // only a hang takes so long
	defer cancel()
	for {
		value, err := search.Next(ctx)
		if errors.Is(err, fair.ErrNoMore) {
			return values, search.Stats()
		} else if err != nil {
			return append(values, "error: "+err.Error()), search.Stats()
		}
		values = append(values, value.String())
		if s.switching {
			search.SetStrategy(strategies[(slices.Index(strategies, s.options.Strategy)+len(values))%len(strategies)])
		}
	}
}

// disagreement says how the engine differs from the reference on p, or returns "".
func (s setting) disagreement(f Family, p *core.Program) string {
	want, err := reference.Values(p, fuel)
	if err != nil {
		return ""
	}
	if got, want := f.Canonical(s.values(f, p)), f.Canonical(want); !slices.Equal(got, want) {
		return fmt.Sprintf("%s\n got %q\nwant %q", p, got, want)
	}
	return ""
}

// bothWays says how generated code differs from step, or returns "". They count steps alike, apart from what the collector
// saves, and from the copies of a capsule: those cost a step for each node, the engine's own Records included, of which the two may keep a different number.
func bothWays(f Family, p *core.Program, optimized bool) string {
	code := setting{optimized: optimized}.compile(f, p)
	want, interpreted := setting{options: fair.Options{Strategy: fair.DFS, Native: fair.Never}}.run(code)
	got, generated := setting{options: fair.Options{Strategy: fair.DFS, Native: fair.AtOnce}}.run(code)
	alike := generated.Steps == interpreted.Steps || generated.Collections+interpreted.Collections > 0 ||
		f.sets && math.Abs(float64(generated.Steps-interpreted.Steps)) <= 0.05*float64(interpreted.Steps)
	if !slices.Equal(got, want) || !alike {
		return fmt.Sprintf("machine code gives %q in %d steps, and step %q in %d", got, generated.Steps, want, interpreted.Steps)
	}
	return ""
}

// TestEngine holds the engine against the reference evaluator. For a long run:
//
//	go test ./internal/randprog -run Engine -programs 100000 -timeout 0
func TestEngine(t *testing.T) {
	for _, family := range Families() {
		t.Run(family.Name, func(t *testing.T) {
			t.Parallel()
			for seed, left := *firstSeed, *programs/len(Families()); left > 0; seed++ {
				p := family.Generate(seed)
				want, err := reference.Values(p.Program, fuel)
				if errors.Is(err, reference.ErrFuel) || errors.Is(err, reference.ErrOrder) {
					continue
				} else if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				left--
				if optimized := seed%2 == 0; bothWays(family, p.Program, optimized) != "" {
					small := p.Shrink(func(p *core.Program) bool { return bothWays(family, p, optimized) != "" })
					t.Fatalf("seed %d, optimised %v: %s\n%s", seed, optimized, bothWays(family, small, optimized), small)
				}
				for _, s := range settings(seed) {
					if !slices.Equal(family.Canonical(s.values(family, p.Program)), family.Canonical(want)) {
						small := p.Shrink(func(p *core.Program) bool { return s.disagreement(family, p) != "" })
						t.Fatalf("seed %d, %s\n%s\nwithout the optimiser %q", seed, s, s.disagreement(family, small),
							setting{false, s.options, s.switching}.values(family, small))
					}
				}
			}
		})
	}
}

// A round of iterative deepening that another strategy finishes must make its choices in the same order.
func TestSwitchingInTheMiddleOfARound(t *testing.T) {
	family := familyNamed("unification")
	s := setting{options: fair.Options{Strategy: fair.IDS, Budget: 2}, switching: true}
	if difference := s.disagreement(family, family.Generate(4190).Program); difference != "" {
		t.Error(difference)
	}
}

// A decision that the nursery has noted may be used again in a new capsule, whose older decisions count too.
func TestANotedDecisionInANewCapsule(t *testing.T) {
	family, s := familyNamed("sets"), setting{options: fair.Options{Budget: 1, CollectAlways: true}}
	if difference := s.disagreement(family, family.Generate(6433).Program); difference != "" {
		t.Error(difference)
	}
}

// A task may be lent while its capsule evaluates what it has captured. That depends on timing, so it is tried often.
func TestALentCapsuleSeesNoLaterDecision(t *testing.T) {
	family, s := familyNamed("capturing"), setting{options: fair.Options{Strategy: fair.Par, Budget: 5}}
	p := family.Generate(845).Program
	want, err := reference.Values(p, fuel)
	if err != nil {
		t.Fatal(err)
	}
	code := s.compile(family, p)
	for range 1500 {
		if got, _ := s.run(code); !slices.Equal(family.Canonical(got), family.Canonical(want)) {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
}

func familyNamed(name string) Family {
	families := Families()
	return families[slices.IndexFunc(families, func(f Family) bool { return f.Name == name })]
}

// If a new node takes the owner of the running task, and not that of the redex that
// made it, one branch's decisions leak into another. The programs must show that.
func TestBrokenOwnershipIsNoticed(t *testing.T) {
	const seeds, enough = 1000, 3
	family, noticed := Families()[0], 0
	sound, broken := setting{}, setting{options: fair.Options{BreakOwnership: true}}
	for seed := uint64(0); seed < seeds && noticed < enough; seed++ {
		if p := family.Generate(seed).Program; broken.disagreement(family, p) != "" && sound.disagreement(family, p) == "" {
			t.Logf("seed %d notices", seed)
			noticed++
		}
	}
	if noticed < enough {
		t.Errorf("only %d of %d programs notice that new nodes have the wrong owner", noticed, seeds)
	}
}
