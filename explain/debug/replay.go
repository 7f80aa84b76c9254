package debug

import (
	"cmp"
	"slices"

	"pulltab/compiler/core"
	"pulltab/parser/source"
)

// A region is a part of a run that can be replayed by itself.
type region struct {
	recording *recording
	code      *delayed
	captured  []value
	start     cursor
}

// A call is one of the user's functions at work. If that returns a function, the call to ask about
// is the one that applies the result: adder 1 2 = 3, and not adder 1 = \y -> 1 + y. That is also how
// an action is seen with its effects, and a computation of a state monad with its state.
type call struct {
	function *function
	maker    *call // whose result it applies to one more argument; may be nil
	region
	end     cursor
	result  value
	effects transcript
	obscure bool // an argument is a function that cannot be shown well
}

func (c *call) number() int64 { return c.start.calls - 1 }

// arguments returns all that the function has been applied to, with the hidden ones.
func (c *call) arguments() []value { return allArguments(c.maker, c.captured) }

func allArguments(maker *call, args []value) []value {
	if maker == nil {
		return args
	}
	return append(slices.Clip(maker.arguments()), args[1])
}

// An observer is told of what a replay meets. Any of its functions may be nil.
type observer struct {
	// enter reports whether leave is to be called at the end of this call.
	enter func(f *function, maker *call, args []value) bool
	// leave is told whether the result is a function that is known by the call from now on.
	leave func(result value, made bool)

	rule     func(source.Span)
	effect   func(p *primitive, args []value, result value)
	constant func(*function)
	capsule  func(origin, result value)
}

// A replay evaluates innermost first, as the oracle guides it. It has a stack of its own, since
// it goes as deep as a list is long. A thunk runs in the frame of the function that makes it.
type replay struct {
	*setting
	observer
	cursor
	recording *recording
	cleared   []*call // those still ahead

	code    *code // nil at the end
	slots   []value
	base    int // of the running function's frame
	returns []returnPoint
	makers  []*call // one for each return point that names its result
	scratch []value
	fuel    int
	result  value
	err     error
}

// A returnPoint says what to do with a value. If it has no code, it is the end of a call.
type returnPoint struct {
	code            *code // an opDelay or opEval
	base            int32
	observed, names bool
}

func (s *setting) newReplay(r region) *replay {
	slots := append(s.spareSlots, r.code.newFrame(r.captured)...)
	s.spareSlots = nil
	return &replay{
		setting: s, cursor: r.start, recording: r.recording, cleared: r.recording.clearedFrom(r.start),
		code: r.code.body, slots: slots, scratch: make([]value, s.program.mostArgs),
	}
}

// clearedFrom returns the calls from a place on that were found right.
func (r *recording) clearedFrom(place cursor) []*call {
	calls := r.cleared[place.oracle]
	first, _ := slices.BinarySearchFunc(calls, place.calls, func(c *call, n int64) int { return cmp.Compare(c.number(), n) })
	return calls[first:]
}

func (r *recording) clear(c *call) {
	calls := r.cleared[c.start.oracle]
	r.cleared[c.start.oracle] = slices.Insert(calls, len(calls)-len(r.clearedFrom(c.start)), c)
}

// halt ends the replay early.
func (r *replay) halt() { r.code, r.returns = nil, nil }

// isTailCall reports, within enter, whether the call ends together with one that is observed.
func (r *replay) isTailCall() bool {
	return len(r.returns) > 0 && r.returns[len(r.returns)-1].observed
}

// newCall returns, within enter, the call that has just begun.
func (r *replay) newCall(f *function, maker *call, args []value) *call {
	c := &call{function: f, maker: maker, region: region{r.recording, &f.delayed, slices.Clone(args), r.cursor}, obscure: isObscure(maker, args)}
	if maker != nil {
		c.code = application
	}
	return c
}

func (r *replay) run() error {
	for r.code != nil {
		slots := r.slots[r.base:]
		switch c := r.within(r.code, slots); c.op {
		case opReturn:
			r.give(c.args[0].in(slots))
		case opBuild:
			r.give(c.construct(slots))
		case opCall:
			r.collect(c, slots)
			r.call(c, c.tail, c.function)
		case opConstant:
			r.useConstant(c.function)
		case opApply:
			r.apply(c, slots)
		case opCompute:
			r.give(r.compute(c, slots))
		case opPrimitive:
			r.give(r.primitive(c, slots))
		case opRule:
			r.code = c.next
			r.rule(c.span)
		default: // it fails, or meets a value that the run did not get
			r.give(r.cut())
		}
	}
	clear(r.slots)
	r.spareSlots, r.slots = r.slots[:0], nil
	return r.err
}

// within runs the instructions that stay within a frame, and returns the first that does not, or that cannot go on.
func (r *replay) within(c *code, slots []value) *code {
	for {
		switch c.op {
		case opDelay:
			if c.simple && r.plains >= 2 { // it is made, needed and finished
				if v, ok := c.value.atOnce(slots); ok {
					c, slots[c.slot], r.plains = c.next, v, r.plains-2
					continue
				}
			}
			switch r.event() {
			case plain:
				c, r.returns = c.value, append(r.returns, returnPoint{code: c, base: int32(r.base)})
			case unneededToken:
				c, slots[c.slot] = c.next, unneeded
			default:
				return c
			}
		case opEval:
			if c.simple {
				if v, ok := c.value.atOnce(slots); ok {
					c, slots[c.slot] = c.next, v
					continue
				}
			}
			c, r.returns = c.value, append(r.returns, returnPoint{code: c, base: int32(r.base)})
		case opMatch:
			v := c.args[0].in(slots).follow()
			if v.is() > variableKind || v.is() == variableKind && len(c.match.branches) > 0 {
				return c
			}
			next := c.match.take(v, slots)
			if next == nil {
				return c
			}
			c = next
		case opChoose:
			switch r.choices++; r.event() {
			case plain:
				c = c.value
			case rightToken:
				c = c.next
			default:
				return c
			}
		case opFree, opKnot:
			if r.event() == cutToken {
				return c
			} else if c.op == opFree {
				r.choices++
			}
			c, slots[c.slot] = c.next, r.take()
		case opMove, opTie:
			c, slots[c.slot] = c.next, c.args[0].in(slots)
		case opRule:
			if r.rule != nil {
				return c
			}
			c = c.next
		default:
			return c
		}
	}
}

// collect puts the arguments of an instruction in scratch.
func (r *replay) collect(c *code, slots []value) {
	r.scratch = r.scratch[:len(c.args)]
	for i := range r.scratch {
		r.scratch[i] = c.args[i].in(slots)
	}
}

// give ends the running code with a value.
func (r *replay) give(v value) {
	for r.code = nil; len(r.returns) > 0; {
		p := r.returns[len(r.returns)-1]
		r.returns = r.returns[:len(r.returns)-1]
		if p.code != nil {
			if p.code.op == opDelay && r.event() == cutToken {
				v = r.take()
			}
			r.code, r.base = p.code.next, int(p.base)
			r.slots[r.base+p.code.slot] = v
			return
		}
		made := false
		if p.names {
			v, made = name(v, r.makers[len(r.makers)-1])
			r.makers = r.makers[:len(r.makers)-1]
		}
		if p.observed {
			r.leave(v, made)
		}
	}
	r.result = v
}

// wrapped is in the bits of a function whose call has returned it inside a constructor.
const wrapped = 1

// functionIn returns a value that is a function, or the function that it holds as the one field of its type.
func functionIn(v value) (function value, ok bool) {
	if v = v.resolve(); v.is() == dataKind && len(v.args) == 1 && len(v.con.Type.Constructors) == 1 && !v.con.Is(core.IOResult) {
		v = v.args[0].resolve()
	}
	return v, v.is() == partialKind || v.is() == madeKind
}

// name makes a function known by the call that has returned it.
func name(result value, maker *call) (named value, ok bool) {
	function, ok := functionIn(result)
	if !ok {
		return result, false
	}
	named = build(&symbol{kind: madeKind, maker: maker}, function)
	if result = result.resolve(); result.kind == dataKind {
		return build(result.symbol, value{named.node, wrapped}), true
	}
	return named, true
}

// call calls f with the arguments in scratch.
func (r *replay) call(c *code, tail bool, f *function) {
	if r.event() == cutToken {
		r.give(r.cut())
		return
	}
	r.jump(c, tail, &f.delayed)
	if r.fuel--; r.fuel < 0 && !r.refuel(f) {
		r.halt()
	} else if f.written != nil {
		r.begin(f, nil, f.maker)
	}
}

// refuel checks the limits at the start of a function, and reports whether the replay may go on.
func (r *replay) refuel(f *function) bool {
	const callsBetweenChecks = 1 << 14
	if r.isCrowded() { // what is above the stack would count as alive
		clear(r.slots[r.base+f.size:])
	}
	r.fuel, r.err = callsBetweenChecks, r.check()
	return r.err == nil
}

func (r *replay) jump(c *code, tail bool, to *delayed) {
	if !tail {
		r.base += c.slot
	}
	if size := r.base + to.size; size > len(r.slots) {
		r.slots = slices.Grow(r.slots, size-len(r.slots))[:size]
	}
	for i, arg := range r.scratch {
		r.slots[r.base+i] = arg
	}
	r.code = to.body
}

// begin counts a call of the user's, whose arguments are in scratch.
func (r *replay) begin(f *function, maker *call, names bool) {
	for len(r.cleared) > 0 && r.cleared[0].number() < r.calls {
		r.cleared = r.cleared[1:]
	}
	if r.calls++; len(r.cleared) > 0 && r.cleared[0].number() == r.calls-1 {
		if c := r.cleared[0]; r.effect == nil || c.start.effects == c.end.effects {
			r.cursor = c.end
			r.give(c.result)
			return
		}
	}
	observed := r.enter != nil && r.enter(f, maker, r.scratch)
	if names {
		r.makers = append(r.makers, r.newCall(f, maker, r.scratch))
	}
	if observed || names {
		r.returns = append(r.returns, returnPoint{observed: observed, names: names})
	}
}

func (r *replay) apply(c *code, slots []value) {
	f, taken := c.args[0].in(slots).resolve(), 1
	if f.is() == partialKind {
		taken = f.missing()
	} else if f.is() != madeKind {
		r.give(r.cut())
		return
	}
	given := len(c.args) - 1
	if given < taken {
		r.give(c.extend(f, slots))
		return
	} else if given > taken {
		r.returns = append(r.returns, returnPoint{code: c.surplus[taken], base: int32(r.base)})
	}
	r.scratch = r.scratch[:len(f.args)+taken]
	c.gather(f, slots, r.scratch)
	if tail := c.tail && given == taken; f.kind == partialKind {
		r.call(c, tail, f.function)
	} else {
		maker := f.maker
		r.jump(c, tail, application)
		r.begin(maker.function, maker, !r.scratch[1].resolve().isWorld())
	}
}

func (r *replay) useConstant(f *function) {
	if r.constant != nil {
		r.constant(f)
	}
	if c := r.recording.constants[f]; c != nil {
		r.give(c.result)
	} else {
		r.give(unneeded)
	}
}

func (r *replay) compute(c *code, slots []value) value {
	if v, ok := c.atOnce(slots); ok {
		return v
	}
	var args [2]value
	for i := range c.args {
		args[i] = c.args[i].in(slots).resolve()
		if i < c.operation.strict && args[i].is() >= variableKind && args[i].is() != madeKind {
			return r.cut()
		}
	}
	return c.operation.compute(args[0], args[1])
}

func (r *replay) primitive(c *code, slots []value) (result value) {
	p := c.primitive
	if p.searches && r.event() != cutToken {
		origin := r.take()
		if r.capsule != nil {
			defer func() { r.capsule(origin, result) }()
		}
	}
	r.collect(c, slots)
	switch r.event() {
	case cutToken:
		return r.cut()
	case keptToken:
		result = r.take()
	default:
		result = p.again(r.scratch)
	}
	if p.acts {
		if r.effects += glance(nil, r.scratch)*31 + glance(nil, []value{result}); r.effect != nil {
			r.effect(p, r.scratch, result)
		}
	}
	return result
}
