package fair

import (
	"errors"
	"math/big"
	"slices"

	"pulltab/fair/host"
	"pulltab/graph"
)

// The world is what a machine keeps of its effects.
type world struct {
	effects       int64      // how many have been performed
	origin        int        // of the goal's task that ran last
	checkpoints   []*catcher // those that have one
	lastHostError error
	globals       graph.Ref // the cell of primGlobals
	hasCells      bool      // an IORef has been asked for
}

// unsafeWorld is what unsafePerformIO gives an action in place of the unit. Any task may act on it.
const unsafeWorld = graph.False

// mayAct makes the running primitive, whose last argument is the world, ready to perform its effect.
// Like head, it reports false if the primitive must return.
func (m *machine) mayAct() bool {
	world, ok := m.head(m.arity() - 1)
	switch {
	case !ok:
		return false
	case m.sendsHome(), m.endsScout():
		return false
	case world == unsafeWorld:
		return true
	default:
		return m.ownResult() && (m.d.level > 0 || !m.options.IO || m.claimEffect())
	}
}

// actsAlone reports whether an effect needs no account, as the running task is the only one.
func (m *machine) actsAlone() bool {
	d := m.d
	return d.level|len(m.checkpoints) == 0 && d.queued() == 1 && d.task.effects == m.effects && m.worker == nil && d.task.window.round == nil
}

// endsTrial is told of an effect whose outcome a trial cannot know, and reports whether this is one.
func (m *machine) endsTrial() bool {
	if m.options.Trial {
		m.stop(nil, errors.New("the trial has come to an effect"))
	}
	return m.options.Trial
}

// claimEffect reports whether the running task descends from the one that performed
// the last effect. If not, the world would have to be copied, and the goal ends.
func (m *machine) claimEffect() bool {
	t := m.d.task
	if t.effects != m.effects {
		m.stop(nil, &RuntimeError{
			Message: "non-determinism in I/O: more than one alternative of this choice leads to an action",
			Span:    m.program.Sites[t.origin].Span,
		})
		return false
	}
	m.effects++
	t.effects = m.effects
	t.window.act()
	m.dropCheckpoints()
	return true
}

func (s *registers) actionResult(r graph.Ref) { s.result(s.newConstructor(graph.IOResultSymbol, r)) }

// hostError deals with what went wrong in the outside world.
func (m *machine) hostError(err error) {
	if exit, ok := errors.AsType[*host.Exit](err); ok {
		m.stop(nil, exit)
	} else if errors.Is(err, host.ErrMemory) {
		panic(graph.Exhausted{})
	} else if m.ctx.Err() != nil && errors.Is(err, m.ctx.Err()) {
		m.stop(nil, m.ctx.Err()) // the primitive runs again if the search is resumed
	} else {
		m.lastHostError = err
		m.raise(ioError, err.Error())
	}
}

func (m *machine) primPutChar() {
	handle, ok := m.value(0)
	if !ok {
		return
	}
	if char, ok := m.value(1); !ok || !m.mayAct() {
		return
	} else if err := m.options.World.PutChar(int(handle.Small()), char.Char()); err != nil {
		m.hostError(err)
	} else {
		m.actionResult(graph.Unit)
	}
}

func (m *machine) primNewIORef() {
	if m.mayAct() {
		m.hasCells = true
		m.actionResult(m.heap.New(graph.Label(graph.Cell, 0).OwnedBy(m.owner), m.slot(0)))
	}
}

func (m *machine) primGlobals() {
	if m.mayAct() {
		m.hasCells = true
		m.actionResult(m.globals)
	}
}

func (m *machine) primReadIORef() {
	if cell, ok := m.value(0); ok && m.mayAct() && m.ownResult() {
		m.actionResult(m.heap.Field(cell, 0))
	}
}

func (m *machine) primWriteIORef() {
	cell, ok := m.value(0)
	if !ok || !m.mayAct() || !m.ownResult() {
		return
	}
	contents := m.slot(1)
	if owner := m.heap.Owner(cell); owner.Level() < m.owner.Level() { // nothing outside a capsule may point into it
		contents = m.flatten(contents, m.owner.Level(), owner, false)
	}
	m.heap.SetField(cell, 0, contents)
	m.actionResult(graph.Unit)
}

// callHost runs a primitive that knows nothing of the heap.
func (m *machine) callHost(p host.Primitive) {
	n := m.arity()
	if p.Effect {
		n--
	}
	if !m.normalizeArguments(n, true) || p.Effect && (!m.mayAct() || !p.Harmless && m.endsTrial()) {
		return
	}
	args := make([]*graph.Term, n)
	for i := range args {
		args[i] = m.heap.Extract(m.slot(i), 0)
	}
	switch term, err := p.Run(m.ctx, m.options.World, args); {
	case err != nil:
		m.hostError(err)
	case p.Effect:
		m.actionResult(m.build(term))
		if err := m.ctx.Err(); err != nil { // as after Ctrl-C in a command: the next effect waits
			m.stop(nil, err)
		}
	default:
		m.result(m.build(term))
	}
}

// build copies a host primitive's result into the heap. It nests only as deeply as its type does.
func (s *registers) build(t *graph.Term) graph.Ref {
	s.fuel--
	switch {
	case t.Kind == graph.IntTerm && t.Big != nil:
		return s.heap.NewInt(t.Big)
	case t.Kind == graph.IntTerm:
		return s.heap.NewInt(big.NewInt(t.Int))
	case t.Kind == graph.FloatTerm:
		return s.heap.NewFloat(t.Float)
	case t.Kind == graph.CharTerm:
		return graph.Char(rune(t.Int))
	case t.Kind == graph.TextTerm:
		s.fuel -= int64(len(t.Text) / graph.WordSize)
		return s.lazyString(s.heap.NewText(t.Text), graph.Nil)
	case t.Kind == graph.ListTerm:
		list := graph.Nil
		for _, item := range slices.Backward(t.Args) {
			list = s.newConstructor(graph.ConsSymbol, s.build(item), list)
		}
		return list
	case t.Name == "True", t.Name == "False":
		return graph.Bool(t.Name == "True")
	case len(t.Args) == 0:
		return graph.Unit
	}
	fields := make([]graph.Ref, len(t.Args))
	for i, arg := range t.Args {
		fields[i] = s.build(arg)
	}
	return s.newConstructor(s.program.Runtime.Tuples[len(fields)], fields...)
}
