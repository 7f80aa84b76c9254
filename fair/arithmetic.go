package fair

import (
	"cmp"
	"math"
	"math/big"

	"pulltab/fair/bytecode"
	"pulltab/fair/host"
	"pulltab/graph"
)

// bigNumbers are scratch space for integers that do not fit in a word.
type bigNumbers struct{ x, y, result, rest big.Int }

// operands returns two integers. The large ones are views of the heap, which must not be written to.
func (m *machine) operands(a, b graph.Ref) (x, y *big.Int) {
	n := &m.numbers
	n.x, n.y = big.Int{}, big.Int{}
	return m.heap.Int(a, &n.x), m.heap.Int(b, &n.y)
}

// slowArithmetic evaluates an arithmetic instruction's operands, and does
// it if step cannot: for large integers, an overflow or a divisor that is not positive.
func (m *machine) slowArithmetic(op bytecode.Op) {
	first := 2
	if op <= bytecode.IfFloatLe {
		first = 1
	}
	a, ok := m.evaluatedOperand(first)
	if !ok {
		return
	}
	b := graph.Small(0)
	switch op {
	case bytecode.FloatSqrt, bytecode.IntToFloat, bytecode.Ord, bytecode.Chr:
	case bytecode.IfEqK, bytecode.IfLtK, bytecode.IfGtK, bytecode.AddK, bytecode.MulK, bytecode.DivK, bytecode.ModK:
		b = graph.Ref(m.program.Operand(m.pc, first+1))
	default:
		if b, ok = m.evaluatedOperand(first + 1); !ok {
			return
		}
	}
	switch {
	case m.heap.Kind(a) == graph.Float, op == bytecode.Ord: // step needs no help
	case first == 1:
		m.branch(op, m.compareHeads(a, b))
	case op == bytecode.Chr:
		if !a.IsSmall() || uint64(a.Small()) > maxChar {
			x, _ := m.operands(a, b)
			m.raise(errorCall, "chr: there is no character with the code "+x.String())
		}
	case op == bytecode.IntToFloat:
		x, _ := m.operands(a, b)
		f, _ := x.Float64()
		m.store(m.heap.NewFloat(f), 3)
	default:
		m.calculate(op, a, b)
	}
}

// evaluatedOperand is value, but also reports false if the operand has only now been found, as step may be able to go on.
func (m *machine) evaluatedOperand(i int) (graph.Ref, bool) {
	before := m.slot(m.slotOperand(i))
	r, ok := m.value(m.slotOperand(i))
	return r, ok && r == before
}

// store ends an instruction of so many words with its result.
func (s *registers) store(result graph.Ref, words int) {
	s.setSlot(s.slotOperand(1), result)
	s.pc += words * bytecode.WordSize
}

func (s *registers) branch(op bytecode.Op, order int) {
	var holds bool
	switch op {
	case bytecode.IfEq, bytecode.IfEqK:
		holds = order == 0
	case bytecode.IfLt, bytecode.IfLtK:
		holds = order < 0
	case bytecode.IfLe:
		holds = order <= 0
	default:
		holds = order > 0
	}
	if holds {
		s.pc += 4 * bytecode.WordSize
	} else {
		s.pc = s.program.Operand(s.pc, 3)
	}
}

func (m *machine) calculate(op bytecode.Op, a, b graph.Ref) {
	x, y := m.operands(a, b)
	result, rest := &m.numbers.result, &m.numbers.rest
	words := len(x.Bits()) + len(y.Bits())
	if quota := m.options.Memory; quota > 0 && int64(words)*graph.WordSize > quota/16 {
		panic(graph.Exhausted{}) // math/big needs several times that for its own work
	}
	switch op {
	case bytecode.Add, bytecode.AddK:
		result.Add(x, y)
		m.fuel -= int64(words)
	case bytecode.Sub:
		result.Sub(x, y)
		m.fuel -= int64(words)
	case bytecode.Mul, bytecode.MulK:
		if !m.paidFor(productSteps(len(x.Bits()), len(y.Bits())), func() { result.Mul(x, y) }) {
			return
		}
	default:
		if y.Sign() == 0 {
			m.raise(errorCall, "division by zero")
			return
		}
		if !m.paidFor(int64(words)+2*productSteps(max(len(x.Bits())-len(y.Bits()), 0), len(y.Bits())), func() { result.QuoRem(x, y, rest) }) {
			return
		}
		if op != bytecode.Quot && op != bytecode.Rem && rest.Sign()*y.Sign() < 0 { // round down
			result.Sub(result, big.NewInt(1))
			rest.Add(rest, y)
		}
		if op == bytecode.Mod || op == bytecode.ModK || op == bytecode.Rem {
			result = rest
		}
	}
	m.store(m.heap.NewInt(result), 4)
}

// productsPerStep is how many products of two words take as long as a step.
const productsPerStep = 8

// productSteps returns what it costs to multiply numbers of so many words. Beyond
// some length, Karatsuba's method makes a product from three of half the length.
func productSteps(a, b int) int64 {
	const karatsuba = 32
	short, long := float64(min(a, b)), float64(max(a, b))
	if short > karatsuba {
		short = karatsuba * math.Pow(short/karatsuba, math.Log2(3)-1)
	}
	return int64(a+b) + int64(short*long/productsPerStep)
}

// paidFor does work that stands for so many steps and cannot be interrupted. The running task pays for long work first, over
// as many turns as that takes, so that other tasks have had their share by then. Like head, it reports false if the instruction must return.
func (m *machine) paidFor(steps int64, work func()) bool {
	const short, long = 1 << 8, 1 << 22
	if steps <= short {
		m.fuel -= steps
		work()
		return true
	}
	if steps > long && m.sendsHome() { // nothing could interrupt a worker
		return false
	}
	t := m.d.task
	instalment := max(min(steps-t.prepaid, m.fuel+1), 1)
	m.fuel -= instalment
	if t.prepaid += instalment; t.prepaid < steps {
		return false
	}
	t.prepaid = 0
	return m.interruptibly(steps > long, work)
}

// compareHeads orders two head normal forms of one type, without their arguments.
func (m *machine) compareHeads(a, b graph.Ref) int {
	h := m.heap
	switch ka, kb := h.Kind(a), h.Kind(b); {
	case ka == graph.Unboxed && kb == graph.Unboxed:
		return cmp.Compare(int64(a), int64(b))
	case ka == graph.Big && (kb == graph.Big || b.IsSmall()), kb == graph.Big && a.IsSmall():
		x, y := m.operands(a, b)
		m.fuel -= int64(min(len(x.Bits()), len(y.Bits())) / productsPerStep)
		return x.Cmp(y)
	case ka != kb:
		return cmp.Compare(kb, ka)
	case ka == graph.Float:
		return cmp.Compare(h.Float(a), h.Float(b))
	case ka <= graph.Partial:
		return cmp.Compare(h.Header(a).Symbol(), h.Header(b).Symbol())
	default:
		return cmp.Compare(a, b)
	}
}

// callFloat runs a host primitive on floating-point numbers.
func (m *machine) callFloat(p host.Primitive) {
	var args [2]float64
	for i := range m.arity() {
		arg, ok := m.value(i)
		if !ok {
			return
		}
		args[i] = m.heap.Float(arg)
	}
	switch x := p.Float(args[0], args[1]); {
	case !p.Rounds:
		m.result(m.heap.NewFloat(x))
	case math.Abs(x) < graph.MaxSmall:
		m.result(graph.Small(int64(x)))
	case math.IsNaN(x) || math.IsInf(x, 0):
		m.raise(errorCall, "only a finite number can be rounded to an integer")
	default:
		n, _ := big.NewFloat(x).Int(nil)
		m.result(m.heap.NewInt(n))
	}
}
