package randprog

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A divergingGoal is a goal for testdata/Diverging.curry that has the value 42 among branches that do not end.
type divergingGoal struct {
	Goal string

	Side  string // if the goal is a ? b, and the side with the value is finite: that side
	Value string // if the goal is one value among endless loops: that value
	Loops int
}

// generateDiverging returns the goal for a seed.
func generateDiverging(seed uint64) divergingGoal {
	g := divergence{rand.New(rand.NewPCG(seed, 42))}
	switch seed % 4 {
	case 0:
		return divergingGoal{Goal: g.among(g.fruitful(3), 1+g.IntN(4), g.barren)}
	case 1:
		return divergingGoal{Goal: g.among("inside ("+g.among(g.fruitful(3), g.IntN(3), g.barren)+")", g.IntN(3), g.barren)}
	case 2:
		side, other := g.among(g.finite(), g.IntN(4), g.ending), g.among(g.barren(), g.IntN(4), g.barren)
		sides := []string{side, other}
		if g.IntN(4) > 0 {
			slices.Reverse(sides)
		}
		return divergingGoal{Goal: fmt.Sprintf("(%s) ? (%s)", sides[0], sides[1]), Side: side}
	}
	value, loops := g.fruitful(1), g.upTo(40)
	return divergingGoal{Goal: g.among(value, loops, g.loop), Value: value, Loops: loops}
}

type divergence struct{ *rand.Rand }

// upTo returns a number from 1, of any size with about the same chance.
func (g divergence) upTo(most int) int { return 1 + g.IntN(max(most>>g.IntN(6), 1)) }

func (g divergence) cost() int { return []int{0, 0, g.upTo(30), g.upTo(2000)}[g.IntN(4)] }

// among returns a tree of choices, of a random shape, between a part and so many others.
func (g divergence) among(part string, others int, other func() string) string {
	parts := []string{part}
	for range others {
		parts = slices.Insert(parts, g.IntN(len(parts)+1)*g.IntN(2), other())
	}
	for chain := g.IntN(2) == 0; len(parts) > 1; {
		i := len(parts) - 2
		if !chain {
			i = g.IntN(len(parts) - 1)
		}
		parts = slices.Replace(parts, i, i+2, "("+strings.Join(parts[i:i+2], ") ? (")+")")
	}
	return parts[0]
}

func (g divergence) loop() string {
	return []string{"spin 0", "spin 1", "sink 0", "square 3", "inside (spin 0)"}[g.IntN(5)]
}

// ending returns a finite part without a value.
func (g divergence) ending() string {
	return fmt.Sprintf("finite %d %d (-1)", g.IntN(7), g.cost()/8)
}

// barren returns any part without a value.
func (g divergence) barren() string {
	switch g.IntN(8) {
	case 0:
		return g.loop()
	case 1:
		return "spins 0"
	case 2:
		return fmt.Sprint("bush ", g.cost())
	case 3:
		return fmt.Sprintf("finite 60 %d (-1)", g.cost())
	case 4:
		return g.ending()
	case 5:
		return "inside (" + g.barren() + ")"
	}
	return fmt.Sprintf("%s %d (-1)", []string{"leftward", "rightward", "natural", "numbered"}[g.IntN(4)], g.cost())
}

// finite returns a finite part with the value.
func (g divergence) finite() string {
	switch g.IntN(4) {
	case 0:
		return fmt.Sprintf("after %d 42", g.upTo(40_000))
	case 1:
		return fmt.Sprint("folded ", g.upTo(10_000))
	}
	depth := 1 + g.IntN(9)
	return fmt.Sprintf("finite %d %d %d", depth, g.cost()>>(depth/2), g.IntN(1<<depth))
}

// fruitful returns a part with the value, within at most so many wrappers.
func (g divergence) fruitful(wrappers int) string {
	if wrappers > 0 {
		inner := "(" + g.fruitful(wrappers-1) + ")"
		switch g.IntN(8) {
		case 0, 1:
			return "inside " + inner
		case 2:
			return "conjoined " + inner
		case 3:
			return fmt.Sprintf("paired %d %s", 1+g.IntN(5), inner)
		case 4:
			return fmt.Sprintf("repeatedly %d %s", g.upTo(100), inner)
		}
		return inner
	}
	cost := g.cost()
	target := g.upTo(40_000 / (cost + 40))
	switch g.IntN(6) {
	case 0:
		return fmt.Sprintf("leftward %d %d", cost, target)
	case 1:
		return fmt.Sprintf("rightward %d %d", cost, target)
	case 2:
		return fmt.Sprintf("natural %d %d", cost, min(target, g.upTo(150)))
	case 3:
		return fmt.Sprintf("numbered %d %d", cost, target)
	}
	return g.finite()
}
