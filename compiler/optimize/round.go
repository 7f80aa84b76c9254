package optimize

import (
	"cmp"

	"pulltab/compiler/core"
)

// features say what a round does besides the local rewrites.
type features struct {
	inline      bool // small functions
	usedOnce    bool // inline larger ones too, if they have one caller
	specialize  bool // calls on dictionaries and function arguments
	closures    bool // specialise partial applications too
	saturate    bool // give a call the arguments that its result is applied to
	unpack      bool // pass the fields of a constructor in its place
	fuse        bool // join a function that makes a list with the one that reads it
	fuelPerNode int  // of a function, for inlining into it
	last        bool // no round follows, so leave values nested as they are best built
}

// A round simplifies every function that the goal reaches.
type round struct {
	*optimizer
	features
	scopes
	traits    traits // of the whole program
	functions map[string]*function
	instances map[string]*function // by instanceKey
	nesting   int                  // how many functions are underway

	// How much more code instances and inlining may take. Dictionaries cost most at run time, so
	// they do not compete with the other kinds.
	dictionaryBudget, budget int
}

// A function is a core.Func with what a round knows about it.
type function struct {
	*core.Func
	state     state
	recursive bool   // it was met while it was being simplified, so it breaks a loop
	mentions  int    // in the program that the round began with
	usage     *usage // of Body; see uses
	interests []interest

	origin      *function   // what it is an instance of, through any number of steps; or itself
	patterns    []*pattern  // of an instance: one for each parameter of the function it copies
	paidFrom    *int        // of an instance: the budget for its code
	weight      int         // one more than the weights of the patterns
	accumulates bool        // of an origin: its recursion was seen to build ever larger closures
	active      []*function // of an origin: its instances that are being simplified, and itself
}

type state uint8

const (
	untouched state = iota
	underway
	finished
)

const (
	// Each sweep over a body tidies what the one before left, and may find more to do.
	maxSweeps = 5

	// A function further down a chain of calls waits for its turn, and is not inlined.
	maxNesting = 200

	// A round may add a constant and a multiple of the program.
	baseBudget       = 6000
	budgetPerNode    = 1
	dictionaryFactor = 10
)

func (o *optimizer) simplify(g *callGraph, with features) *callGraph {
	r := &round{
		optimizer: o,
		features:  with,
		traits:    g.whole,
		scopes:    scopes{facts: map[*core.Var]fact{}},
		functions: make(map[string]*function, len(g.funcs)),
		instances: map[string]*function{},
	}
	for i, f := range g.funcs {
		r.add(new(*f)).mentions = len(g.callers[i])
	}
	if o.showsFunctions && r.functions[later] == nil {
		r.add(laterFunc())
	}
	o.size = cmp.Or(o.size, g.size) // or growth would compound from round to round
	r.budget = baseBudget + budgetPerNode*o.size
	r.dictionaryBudget = dictionaryFactor * r.budget
	return link(g.goal.Name, len(g.funcs), func(name string) *summary { return summarize(r.demand(r.functions[name]).Func) })
}

func (r *round) add(f *core.Func) *function {
	fn := &function{Func: f, weight: 1}
	fn.origin = fn
	r.functions[f.Name] = fn
	return fn
}

// demand simplifies f, unless that is done or underway.
func (r *round) demand(f *function) *function {
	if f.state != untouched || r.nesting >= maxNesting {
		f.recursive = f.recursive || f.state != finished
		return f
	}
	f.state = underway
	r.nesting++
	f.origin.active = append(f.origin.active, f)
	s := &simplifier{round: r, current: f}
	if r.last {
		s.wholes = map[*core.Var]*whole{}
	}
	size := f.uses().size
	s.fuel = min(baseFuel, max(r.budget, leastFuel)) + r.fuelPerNode*size
	s.reserve = s.fuel / 3
	for range maxSweeps {
		s.progress = false
		env := newEnv(f.uses(), 0)
		params := env.rename(f.Params)
		body := s.enclosed(f.Body, env, nil)
		f.Params, f.Body, f.usage, f.interests = params, body, nil, nil
		if !s.progress {
			break
		}
	}
	f.origin.active = f.origin.active[:len(f.origin.active)-1]
	switch {
	case r.last: // it spends nothing, so the uses need not be counted again
	case f.paidFrom != nil:
		*f.paidFrom -= f.uses().size
	default:
		r.budget -= max(f.uses().size-size, 0)
	}
	f.state = finished
	r.nesting--
	return f
}

func (f *function) uses() *usage {
	if f.usage == nil {
		f.usage = countUses(f.Body)
	}
	return f.usage
}
