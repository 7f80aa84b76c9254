package debug

// A fault is why an expression has no value.
type fault struct {
	kind    int64 // failure, or as primThrow takes it
	message string
}

// The kinds of fault. Those in between are constructors of IOError too.
const (
	failure   = -1
	ioError   = 0
	failError = 2
	errorCall = 4
	exitCall  = 5 // no catch sees it; its message is the status
)

func faultValue(kind int64, message string) value {
	return leaf(&symbol{kind: faultKind, fault: &fault{kind, message}})
}

func isFailure(v value) bool {
	v = v.resolve()
	return v.is() == faultKind && v.fault.kind == failure
}

// A catcher is a catch that is running.
type catcher struct {
	tasks int // how many others were open when it began
	outer *catcher
}

// raise ends the task with a fault, unless something on its stack takes that. The search decides if a catch takes a failure.
func (m *machine) raise(v value) {
	switch m.end(failed, v); {
	case v.fault.kind != failure:
		m.catch(v)
	case m.shields > 0 && m.hasFrame(shieldFrame):
		m.unwind(shieldedFailure, shieldFrame)
		m.end(running, unit)
	}
}

// catch goes on at the innermost catch of the running thread, if it has one.
func (m *machine) catch(v value) {
	if m.catching != nil && m.hasFrame(tryFrame) {
		m.unwind(v, tryFrame)
		m.end(running, tuple(small(v.fault.kind), prepend([]rune(v.fault.message), nilValue), v))
	}
}

// catchesFailure hands the task's failure to its catch, if the alternatives that were opened inside that have all failed.
func (m *machine) catchesFailure() bool {
	if m.catching != nil && m.open <= m.catching.tasks && isFailure(m.focus) {
		m.catch(faultValue(failError, "the action has no value"))
	}
	return m.stop == running
}

func (m *machine) hasFrame(kind frameKind) bool {
	f := m.stack
	for f != nil && f.kind != kind {
		f = f.below
	}
	return f != nil
}

// unwind pops the stack, through the first frame of a kind. The thunks on the way get the value v, and their events are cut.
func (m *machine) unwind(v value, through frameKind) {
	for done := false; m.stack != nil && !done; {
		f := m.stack
		switch m.stack, done = f.below, f.kind == through; f.kind {
		case eagerFrame:
			m.note(cutToken, v)
		case updateFrame:
			m.note(cutToken, v)
			m.update(f, v)
		case tryFrame:
			m.catching = m.catching.outer
		case shieldFrame:
			m.shields--
		}
	}
}
