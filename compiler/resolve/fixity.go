package resolve

import (
	"fmt"
	"slices"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// fixities gives the declared values the fixities that the declarations ask for.
func (r *resolver) fixities(decls []syntax.Decl, declared map[string]tree.Value) {
	seen := map[string]source.Span{}
	for _, decl := range decls {
		d, ok := decl.(*syntax.Fixity)
		if !ok {
			continue
		}
		fixity := tree.Fixity{Assoc: tree.NonAssoc, Precedence: d.Precedence}
		switch d.Keyword {
		case "infixl":
			fixity.Assoc = tree.Left
		case "infixr":
			fixity.Assoc = tree.Right
		}
		for _, name := range d.Names {
			if first, repeated := seen[name.Text]; repeated {
				r.again(name.Span, first, "`%s` has more than one fixity declaration", name)
				continue
			}
			seen[name.Text] = name.Span
			if v := declared[name.Text]; v != nil {
				*fixityOf(v) = fixity
				r.mention(name, v)
			} else {
				r.errorf(name.Span, "`%s` has a fixity declaration, but no definition beside it", name)
			}
		}
	}
}

func fixityOf(v tree.Value) *tree.Fixity {
	if con, ok := v.(*tree.Constructor); ok {
		return &con.Fixity
	}
	return &v.(*tree.Var).Fixity
}

// An operator is one of a chain, or a minus sign if it has no name.
type operator struct {
	tree.Fixity
	name      *syntax.Name
	span      source.Span
	undefined bool // reported elsewhere, so its fixity is not blamed
}

func (r *resolver) operator(name *syntax.Name) operator {
	op := operator{Fixity: tree.DefaultFixity, name: name, span: name.Span}
	if d := r.local(name); d != nil {
		op.Fixity = d.variable.Fixity
	} else if found := r.scope.lookupValue(keyOf(name)); found != nil {
		op.Fixity = *fixityOf(found[0])
	} else {
		op.undefined = true
	}
	return op
}

func (op operator) String() string {
	if op.name == nil {
		return "negation (infixl 6)"
	}
	keyword := [...]string{tree.Left: "infixl", tree.Right: "infixr", tree.NonAssoc: "infix"}[op.Assoc]
	return fmt.Sprintf("`%s` (%s %d)", op.name, keyword, op.Precedence)
}

// group turns a chain into applications and negations, by the shunting-yard algorithm.
func (r *resolver) group(c *syntax.Chain) syntax.Expr {
	var operands []syntax.Expr
	var waiting []operator // for their right operands, each binding tighter than the one before
	reduce := func() {
		op, last := waiting[len(waiting)-1], len(operands)-1
		waiting = waiting[:len(waiting)-1]
		right := operands[last]
		if op.name == nil {
			operands[last] = &syntax.Negate{Node: syntax.Node{Span: op.span.To(right.Place())}, Operand: right}
			return
		}
		left := operands[last-1]
		node := syntax.Node{Span: left.Place().To(right.Place())}
		operands = append(operands[:last-1], &syntax.Apply{Node: node, Fun: op.name, Args: []syntax.Expr{left, right}})
	}
	for i, operand := range c.Operands {
		if i > 0 {
			op := r.operator(c.Operators[i-1])
			for len(waiting) > 0 && r.groupsFirst(waiting[len(waiting)-1], op) {
				reduce()
			}
			waiting = append(waiting, op)
		}
		if negate, ok := operand.(*syntax.Negate); ok {
			minus := operator{Fixity: tree.Fixity{Assoc: tree.Left, Precedence: 6}, span: negate.Span}
			if n := len(waiting); n > 0 && waiting[n-1].Precedence >= minus.Precedence && !waiting[n-1].undefined {
				r.errorf(negate.Span, "a negation after %s needs parentheses", waiting[n-1]).Hints = []string{"Write it as in `x * (-1)`."}
			}
			waiting, operand = append(waiting, minus), negate.Operand
		}
		operands = append(operands, operand)
	}
	for len(waiting) > 0 {
		reduce()
	}
	return operands[0]
}

// groupsFirst reports whether the operand between two operators belongs to the left one.
func (r *resolver) groupsFirst(left, right operator) bool {
	if left.Precedence != right.Precedence {
		return left.Precedence > right.Precedence
	}
	if (left.Assoc != right.Assoc || left.Assoc == tree.NonAssoc) && !left.undefined && !right.undefined {
		hint := "Add parentheses to say how they group."
		if left.Assoc == right.Assoc && left.Precedence == 4 {
			hint += " Two comparisons are joined by `&&`, as in `a < b && b < c`."
		}
		r.errorf(right.span, "%s cannot follow %s without parentheses", right, left).Hints = []string{hint}
	}
	return left.Assoc != tree.Right
}

// sectionOperand groups the operand of a section, which must bind tighter than its operator.
func (r *resolver) sectionOperand(s *syntax.Section) syntax.Expr {
	c, ok := s.Operand.(*syntax.Chain)
	if !ok {
		return s.Operand
	}
	whole := &syntax.Chain{Node: s.Node}
	hole, side := []syntax.Expr{&syntax.Wildcard{Node: s.Node}}, 0
	if op := []*syntax.Name{s.Operator}; s.Left {
		whole.Operands, whole.Operators = slices.Concat(c.Operands, hole), slices.Concat(c.Operators, op)
	} else {
		whole.Operands, whole.Operators, side = slices.Concat(hole, c.Operands), slices.Concat(op, c.Operators), 1
	}
	grouped := r.group(whole)
	if root, ok := grouped.(*syntax.Apply); ok && root.Fun == syntax.Expr(s.Operator) {
		return root.Args[side]
	}
	if op := r.operator(s.Operator); !op.undefined {
		r.errorf(c.Span, "this operand of a section of %s needs parentheses", op)
	}
	return hole[0]
}
