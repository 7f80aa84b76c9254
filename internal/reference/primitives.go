package reference

import (
	"errors"
	"fmt"
	"math/big"

	"pulltab/compiler/core"
)

func (m *machine) primitive(n *node, name string) error {
	if core.LookupPrimitive(name).Strict {
		return m.strict(n, name)
	}
	switch name {
	case "primUnify":
		return n.answer(true, m.unify(n.decider(), n.args[0], n.args[1]))
	case "primUnifyLazy":
		return n.answer(true, m.unifyLazy(n.decider(), n.args[0], n.args[1]))
	case "primAnd":
		return n.answer(true, m.both(n.decider(), n.args[0], n.args[1]))
	case "primIsKnown":
		switch n.args[0].target().expr.(type) {
		case *core.Int, *core.Float, *core.Char, *core.Con:
			return n.answer(true, nil)
		}
		return n.answer(false, nil)
	case "primIsVar":
		value, err := m.eval(n.args[0])
		return n.answer(err == nil && value.isFree(), err)
	case "primEncapsulate", "primEncapsulateFirst":
		return m.encapsulate(n, n.args[0], n.args[1], name == "primEncapsulateFirst")
	case "primAttempt":
		_, err := m.eval(n.args[0])
		if err == nil {
			n.is = n.args[0]
		}
		return err
	case "primNormalForm":
		err := m.normalize(n.args[0])
		if err == nil {
			n.is = n.args[0]
		}
		return err
	}
	return fmt.Errorf("the reference evaluator lacks %s", name)
}

// answer overwrites n with a truth value, unless there is an error to return.
func (n *node) answer(truth bool, err error) error {
	if err == nil && truth {
		n.construct(core.True)
	} else if err == nil {
		n.construct(core.False)
	}
	return err
}

func (m *machine) strict(n *node, name string) error {
	var ints []*big.Int
	for _, arg := range n.args {
		value, err := m.evalRigid(arg)
		if err != nil {
			return err
		}
		switch e := value.expr.(type) {
		case *core.Int:
			ints = append(ints, e.Value)
		case *core.Char:
			ints = append(ints, big.NewInt(int64(e.Value)))
		}
	}
	result := new(big.Int)
	switch name {
	case "primEnsureNotFree":
		n.is = n.args[0]
		return nil
	case "primIntEq", "primCharEq":
		return n.answer(ints[0].Cmp(ints[1]) == 0, nil)
	case "primIntLt", "primCharLt":
		return n.answer(ints[0].Cmp(ints[1]) < 0, nil)
	case "primIntLe", "primCharLe":
		return n.answer(ints[0].Cmp(ints[1]) <= 0, nil)
	case "primOrd":
		result = ints[0]
	case "primIntAdd":
		result.Add(ints[0], ints[1])
	case "primIntSub":
		result.Sub(ints[0], ints[1])
	case "primIntMul":
		result.Mul(ints[0], ints[1])
		m.fuel -= len(result.Bits())
	case "primIntQuot", "primIntRem", "primIntDiv", "primIntMod":
		if ints[1].Sign() == 0 {
			return errors.New("division by zero")
		}
		result = divide(name, ints[0], ints[1])
	default:
		return fmt.Errorf("the reference evaluator lacks %s", name)
	}
	n.become(&core.Int{Value: result}, nil)
	return nil
}

func divide(name string, a, b *big.Int) *big.Int {
	q, r := new(big.Int).QuoRem(a, b, new(big.Int))
	if (name == "primIntDiv" || name == "primIntMod") && r.Sign() == -b.Sign() {
		q.Sub(q, big.NewInt(1))
		r.Add(r, b)
	}
	if name == "primIntDiv" || name == "primIntQuot" {
		return q
	}
	return r
}

// both is (&), run by the branch in. It evaluates the two sides in turn, for as long as either binds a variable.
func (m *machine) both(in *branch, sides ...*node) error {
	for before := -1; before != m.bindings; {
		before = m.bindings
		waiting := false
		for _, side := range sides {
			truth := in.alloc(&core.Con{Con: core.True}, nil)
			if err := m.unify(in, side, truth); err == errSuspended {
				waiting = true
			} else if err != nil {
				return err
			}
		}
		if !waiting {
			return nil
		}
	}
	return errSuspended
}

// unify is (=:=), run by the branch in.
func (m *machine) unify(in *branch, a, b *node) error {
	if _, err := m.eval(a); err != nil {
		return err
	}
	b, err := m.eval(b)
	if err != nil {
		return err
	}
	if a, err = m.eval(a); err != nil { // evaluating b may have bound it
		return err
	}
	if b.isFree() && (!a.isFree() || b.decider() == in) {
		a, b = b, a
	}
	switch {
	case !a.isFree():
		return m.decompose(in, a, b, m.unify)
	case a == b:
		return nil
	case a.decider() != in:
		return m.guessOuter(a, b, func() error { return m.unify(in, a, b) })
	}
	if err := m.normalize(b); err != nil {
		return err
	}
	if a.is != nil || !a.isFree() {
		return m.unify(in, a, b)
	}
	err = m.eachPart(b, func(part *node) error {
		if part == a {
			return failure{in.depth}
		}
		return nil
	})
	if err == nil {
		m.bindings++
		a.is = b
	}
	return err
}

// unifyLazy is (=:<=): a variable of the pattern is bound to the value as it is.
func (m *machine) unifyLazy(in *branch, pattern, value *node) error {
	if pattern.target() == value.target() {
		return nil // it was bound before the unification had to wait
	}
	pattern, err := m.eval(pattern)
	if err != nil {
		return err
	}
	if pattern.isFree() {
		m.bindings++
		pattern.is = value
		return nil
	}
	if value, err = m.eval(value); err != nil {
		return err
	}
	if !value.isFree() {
		return m.decompose(in, pattern, value, m.unifyLazy)
	}
	again := func() error { return m.unifyLazy(in, pattern, value) }
	if value.decider() != in {
		return m.guessOuter(value, pattern, again)
	}
	m.bindings++
	value.expr, value.args = pattern.expr, in.variables(len(pattern.args))
	return again()
}

func (m *machine) decompose(in *branch, a, b *node, unify func(in *branch, a, b *node) error) error {
	if !sameHead(a.expr, b.expr) {
		return failure{in.depth}
	}
	for i := range a.args {
		if err := unify(in, a.args[i], b.args[i]); err != nil {
			return err
		}
	}
	return nil
}

// guessOuter narrows a variable from outside the capsule to every constructor of like's type.
func (m *machine) guessOuter(v, like *node, then func() error) error {
	c, ok := like.expr.(*core.Con)
	if !ok {
		return errSuspended
	}
	m.guess(v, c.Con.Type.Constructors)
	return then()
}

// encapsulate overwrites n with the list of all values of f x. Each inner branch has
// a copy of f, and so decides f's choices; x is not copied, and its own branch decides.
// If a branch needs a failure in x, the list ends in that, but for DET only if it would be empty.
func (m *machine) encapsulate(n, f, x *node, det bool) error {
	outer := n.decider()
	f = m.copy(f, outer, outer.depth)
	list := &node{branch: outer}
	end, failed := list, failure{outer.depth + 1}
	for b := (&branch{depth: outer.depth + 1}); b != nil; b = b.next() {
		value := &node{branch: b, expr: &core.Apply{}, args: []*node{m.copy(f, b, outer.depth), x}}
		var why failure
		if err := m.normalize(value); err == nil {
			b.heir = outer
			end.construct(core.Cons, value, &node{branch: outer})
			end = end.args[1]
		} else if errors.As(err, &why) {
			failed.depth = min(failed.depth, why.depth)
		} else {
			return err
		}
	}
	switch {
	case failed.depth > outer.depth || det && end != list:
		end.construct(core.Nil)
	case end == list:
		return failed
	default:
		end.expr, end.failure = &core.Fail{}, &failed
		m.unreached = append(m.unreached, end)
	}
	n.is = list
	return nil
}
