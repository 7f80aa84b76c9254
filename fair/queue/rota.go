package queue

import "math"

// A share is a discipline's part of a round, in units.
type share struct {
	discipline Discipline
	units      int64
	dives      bool // it goes on in one place, so a longer round gives it a longer turn. Otherwise it gets more turns
}

// The shares of a round. With no slow task the last four all dive. The dive comes
// last, so that the others have had their part before a round that has grown long.
var shares = [...]share{
	{Sides, 3, true}, {Shallowest, 7, false}, {Sides, 3, true}, {Hasty, 4, false}, {Round, 16, false}, {Onward, 23, true}, {Leftmost, 72, true},
}

const roundUnits = 128

// lostUnits go from Onward to Shallowest while the dive looks lost in an infinite branch.
const lostUnits = 9

// workPerTravel is how many steps of work should come to each that goes into changing tasks.
const workPerTravel = 12

// Unit is the usual length of a unit, in steps.
const Unit = 1 << 11

// LimitsFor returns the limits that go with turns of this unit.
func LimitsFor(unit int64) Limits {
	return Limits{Slow: 3 * unit, Patience: 2048 * unit, HeadStart: 256 * unit}
}

// A Rota gives the disciplines their turns, round after round. One serves a search and all the searches inside it.
type Rota struct {
	Unit int64
	Even bool // for tests: every turn is one unit long

	// Crowding is the memory that the breadth-first disciplines hold, over what they may. Beyond 1 they slow down.
	Crowding float64

	// Lost says that each of the last dives got deeper than any before it.
	Lost bool

	turn    int
	repeats bool                 // the last turn was of the same share
	credit  [len(shares)]float64 // in steps: what a turn overruns, it owes
	stretch float64              // of this round's turns
	travel  int64                // in this round
	elapsed int64
}

// Travel says that so many steps went into changing from a search's last task to this turn's. It reports
// whether they are in no share, as another has led the search away: in the last turn, or in the search's own last.
func (r *Rota) Travel(steps int64, ledAway bool) bool {
	free := ledAway || !r.repeats
	if free {
		r.travel += steps
	}
	return free
}

// Next ends a turn that has used so many steps of its share, and begins the next.
func (r *Rota) Next(used int64) (d Discipline, steps int64) {
	r.credit[r.turn] -= float64(used)
	r.elapsed += used
	if r.repeats = !shares[r.turn].dives && r.credit[r.turn] >= float64(r.Unit); r.repeats {
		return r.grant()
	}
	for {
		if r.turn = (r.turn + 1) % len(shares); r.turn == 0 || r.stretch == 0 {
			r.beginRound()
		}
		s := shares[r.turn]
		if r.Even {
			return s.discipline, r.Unit
		}
		if r.Lost && s.discipline == Shallowest {
			s.units += lostUnits
		} else if r.Lost && s.discipline == Onward {
			s.units -= lostUnits
		}
		steps := float64(s.units*r.Unit) * r.stretch
		if r.stretch > 1 && s.discipline == Onward { // the dive falls further behind in a long round, and needs more
			r.credit[len(shares)-1] += steps / 2
			steps /= 2
		}
		if r.Crowding > 1 && (s.discipline == Shallowest || s.discipline == Hasty) {
			steps /= min(math.Pow(r.Crowding, 8), 1<<16)
		}
		if r.credit[r.turn] += steps; r.credit[r.turn] >= float64(r.Unit) {
			return r.grant()
		}
	}
}

func (r *Rota) grant() (Discipline, int64) {
	s, steps := shares[r.turn], int64(r.credit[r.turn])
	if !s.dives {
		steps = min(steps, s.units*r.Unit)
	}
	return s.discipline, steps
}

// beginRound makes the round so long that changing between deep branches stays a small part of it.
// It must stay short beside all that went before, as that is how far a discipline can be behind.
func (r *Rota) beginRound() {
	steps := min(workPerTravel*r.travel, r.elapsed/3)
	r.stretch, r.travel = max(float64(steps)/float64(roundUnits*r.Unit), 1), 0
}
