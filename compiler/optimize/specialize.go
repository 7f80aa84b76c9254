package optimize

import (
	"slices"
	"strconv"
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/place"
	"pulltab/parser/source"
)

// A pattern is the known part of an argument. The nil pattern is a hole: it stands for
// an expression that is still passed. In "map (add n) xs" the patterns are "add _" and a hole,
// so the instance of map takes n and xs.
type pattern struct {
	head     core.Expr // a Partial, a Con or a constant dictionary
	function *function // of head, unless that is a Con
	args     []*pattern
	weight   int // how many functions and constructors it is made of, with those built into them
}

const (
	maxPatternWeight   = 40
	maxPatternDepth    = 5
	maxSpecializedSize = 800 // of a function that is copied for its arguments
	maxInstanceParams  = 16
	maxActiveInstances = 6
)

// size is the weight, and 0 for a hole.
func (p *pattern) size() int {
	if p == nil {
		return 0
	}
	return p.weight
}

// specializeCall returns the best instance of f for these output arguments, and what is
// left to pass of them. The instance may take extra more arguments, for f's result.
func (s *simplifier) specializeCall(f *function, args []core.Expr, span source.Span, extra int, unpack bool) (instance *function, rest []core.Expr, saturated bool) {
	if len(f.origin.active) >= maxActiveInstances || f.Role == core.Dictionary {
		return f, args, false
	}
	patterns, found := make([]*pattern, len(f.Params)), false
	for i, arg := range args {
		if p := s.argumentPattern(f, i, arg, unpack); p != nil && (!p.takesPlace() || !place.Known(span)) {
			patterns[i], found = p, true
		}
	}
	if !found && extra == 0 {
		return f, args, false
	}
	for i, arg := range args {
		rest = s.holes(patterns[i], arg, rest)
	}
	if len(rest)+extra > max(maxInstanceParams, len(args)) {
		return f, args, false
	}
	if instance = s.instance(f, patterns, extra, &s.budget); instance == nil {
		return f, args, false
	}
	s.progress = true
	return s.demand(instance), rest, extra > 0
}

// argumentPattern returns as much of an argument as f would gain from knowing.
func (s *simplifier) argumentPattern(f *function, i int, arg core.Expr, unpack bool) *pattern {
	var wanted interest
	if con, ok := arg.(*core.Con); ok && unpack && len(con.Args) > 0 {
		// For a list or a tree, a copy of a loop would serve its first turn only.
		if len(con.Con.Type.Constructors) == 1 || !f.recursive {
			wanted = examined
		}
	} else if s.specialize && is[*core.Partial](s.known(arg)) {
		wanted = applied
	}
	if wanted == 0 || f.uses().size > maxSpecializedSize || s.interestsOf(f)[i]&wanted == 0 {
		return nil
	}
	p := s.knownPart(s.known(arg), 0)
	if wanted == applied && (f.origin.accumulates || s.accumulates(f, p)) {
		f.origin.accumulates = true
		return nil
	}
	if p.weight > maxPatternWeight {
		return nil
	}
	return p
}

// knownPart returns the pattern of a Con or a Partial, with those of the partial applications inside it.
func (s *simplifier) knownPart(value core.Expr, depth int) *pattern {
	args := valueArgs(value)
	p := &pattern{head: value, args: make([]*pattern, len(args)), weight: 1}
	if partial, ok := value.(*core.Partial); ok {
		p.function = s.functions[partial.Func]
		p.weight = p.function.weight
	}
	for i, arg := range args {
		inner, ok := s.known(arg).(*core.Partial)
		if ok && s.specialize && depth < maxPatternDepth && p.weight <= maxPatternWeight {
			p.args[i] = s.knownPart(inner, depth+1)
			p.weight += p.args[i].weight
		}
	}
	return p
}

// accumulates reports whether a recursion of f builds p anew on each turn, as it does a
// continuation. Copies for that would never end.
func (s *simplifier) accumulates(f *function, p *pattern) bool {
	for _, caller := range f.origin.active {
		passedOn := false
		for _, earlier := range caller.patterns {
			if earlier != nil && earlier.function != nil && p.weight > earlier.weight && p.mentions(earlier.function) {
				return true
			}
			passedOn = passedOn || earlier.size() >= p.weight
		}
		if caller == s.current && !passedOn && len(p.args) > 0 {
			return true
		}
	}
	return false
}

func (p *pattern) mentions(f *function) bool {
	if p == nil {
		return false
	}
	mentions := func(part *pattern) bool { return part.mentions(f) }
	return p.function == f || slices.ContainsFunc(p.args, mentions) ||
		p.function != nil && slices.ContainsFunc(p.function.patterns, mentions)
}

// holes appends the parts of e that p leaves open.
func (s *simplifier) holes(p *pattern, e core.Expr, parts []core.Expr) []core.Expr {
	if p == nil {
		return append(parts, e)
	}
	for i, arg := range valueArgs(s.known(e)) {
		parts = s.holes(p.args[i], arg, parts)
	}
	return parts
}

// instance returns the copy of f that has its patterns built in and takes extra more
// arguments, or nil if the budget is spent. The copy is not simplified yet.
func (s *simplifier) instance(f *function, patterns []*pattern, extra int, budget *int) *function {
	r, undivided := s.round, f.Undivided && (extra == 0 || s.current.Undivided)
	key := instanceKey(f, patterns, extra) + strconv.FormatBool(undivided)
	if instance, ok := r.instances[key]; ok {
		return instance
	}
	if *budget <= 0 {
		return nil
	}
	*budget -= 1 + f.uses().size/2 // the rest when it is known what became of it

	var params []*core.Var
	let := &core.Let{Body: f.Body}
	weight, hidden, takesPlace := f.weight, 0, f.TakesPlace
	for i, param := range f.Params {
		if p := patterns[i]; p == nil {
			params = append(params, param)
		} else {
			let.Bindings = append(let.Bindings, core.Binding{Var: param, Value: p.build(param.Name, &params)})
			weight, takesPlace = weight+p.weight, takesPlace || p.takesPlace()
		}
		if i < f.Hidden {
			hidden = len(params)
		}
	}
	var body core.Expr = let
	if extra > 0 {
		more := core.NewVars(extra, "a")
		params, body = append(params, more...), &core.Apply{Fun: let, Args: core.AsExprs(more)}
	}
	instance := r.add(r.derive(f.Func, params, body))
	instance.Dicts, instance.Hidden, instance.TakesPlace = 0, hidden, takesPlace
	instance.Undivided = undivided
	instance.origin, instance.patterns, instance.weight, instance.paidFrom = f.origin, patterns, weight, budget
	if len(params) == 0 && r.constants[f.Name] {
		r.constants[instance.Name] = true
	}
	r.instances[key] = instance
	return instance
}

// build returns the expression for p, with a new parameter in each hole.
func (p *pattern) build(name string, params *[]*core.Var) core.Expr {
	if p == nil {
		v := &core.Var{Name: name}
		*params = append(*params, v)
		return v
	}
	if len(p.args) == 0 {
		return p.head
	}
	args := make([]core.Expr, len(p.args))
	for i, arg := range p.args {
		args[i] = arg.build(name, params)
	}
	return withArgs(p.head, args)
}

func instanceKey(f *function, patterns []*pattern, extra int) string {
	var key strings.Builder
	var write func(string, []*pattern)
	write = func(name string, args []*pattern) {
		key.WriteString(name)
		key.WriteString(" (")
		for _, p := range args {
			switch {
			case p == nil:
				key.WriteString("_ ")
			case p.function != nil:
				write(p.function.Name+placeKey(p.function, p.span()), p.args)
			default:
				con := p.head.(*core.Con).Con
				write(con.Type.Name+" "+con.Name, p.args)
			}
		}
		key.WriteString(") ")
	}
	write(f.Name, patterns)
	key.WriteString(strconv.Itoa(extra))
	return key.String()
}
