package derive

import (
	"slices"
	"strings"

	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
)

const (
	applicationPrecedence = 10
	atomic                = 11 // no context has a higher precedence
)

// A notation is how a constructor and its fields are written. Show and Read both follow it.
type notation struct {
	text            []string // before, between and after the fields
	precedence      int      // it needs brackets in a context above this
	fieldPrecedence int
}

func prefixName(name string) string {
	if syntax.IsOperator(name) {
		return "(" + tokenBreak + name + tokenBreak + ")"
	}
	return name
}

// tokenBreak separates tokens that are written without a space between them.
const tokenBreak = "\x00"

func notationOf(c *tree.Constructor) notation {
	n := len(c.Fields)
	switch {
	case c.Type.IsTuple():
		return notation{slices.Concat([]string{"("}, slices.Repeat([]string{","}, n-1), []string{")"}), atomic, 0}
	case n == 0:
		return notation{[]string{prefixName(c.Name)}, atomic, 0}
	case len(c.Labels) > 0:
		var text []string
		before := prefixName(c.Name) + " {" + tokenBreak
		for _, label := range c.Labels {
			text, before = append(text, before+prefixName(label.Name)+" = "), ", "
		}
		return notation{append(text, "}"), applicationPrecedence, 0}
	case c.Infix:
		op := c.Name
		if !syntax.IsOperator(op) {
			op = "`" + tokenBreak + op + tokenBreak + "`"
		}
		return notation{[]string{"", " " + op + " ", ""}, c.Fixity.Precedence, c.Fixity.Precedence + 1}
	}
	return notation{slices.Concat([]string{prefixName(c.Name) + " "}, slices.Repeat([]string{" "}, n-1), []string{""}), applicationPrecedence, atomic}
}

// above returns whether the context's precedence d is above n.
func (w writer) above(d *tree.Var, n int) tree.Expr {
	if n >= atomic {
		return w.call("False")
	}
	return w.call("primIntLt", w.int(n), w.use(d))
}

// showsPrec writes, for each constructor:
//
//	showsPrec d (C a b) = showParen (d > 10) (\s -> "C " ++ showsPrec 11 a (" " ++ showsPrec 11 b s))
func (w writer) showsPrec() *tree.Rule {
	d, x := w.variable("d"), w.variable("x")
	return w.rule(w.byConstructor(x, func(c *tree.Constructor, fields []*tree.Var) tree.Expr {
		n := notationOf(c)
		text := func(i int) tree.Expr { return w.string(strings.ReplaceAll(n.text[i], tokenBreak, "")) }
		if len(fields) == 0 {
			return w.call("showString", text(0))
		}
		rest := w.variable("s")
		shown := w.use(rest)
		for i := len(fields); i >= 0; i-- {
			if i < len(fields) {
				shown = w.call("showsPrec", w.int(n.fieldPrecedence), w.use(fields[i]), shown)
			}
			if n.text[i] != "" {
				shown = w.call("showString", text(i), shown)
			}
		}
		if n.precedence >= atomic {
			return w.lambda(rest, shown)
		}
		return w.call("showParen", w.above(d, n.precedence), w.lambda(rest, shown))
	}), d, x)
}

// readsPrec gives the Prelude's readDerived a reader for each constructor.
func (w writer) readsPrec() *tree.Rule {
	d, input := w.variable("d"), w.variable("input")
	forms, operators := &tree.ListOf{Node: w.node}, &tree.ListOf{Node: w.node}
	for _, c := range w.typ.Constructors {
		n := notationOf(c)
		if len(c.Labels) > 0 {
			n.precedence = atomic // Show brackets a record, but the language does not need that
		}
		if n.text[0] == "" && w.isOwnType(c.Fields[0]) {
			left := w.variable("left")
			operators.Items = append(operators.Items, w.pair(w.int(n.precedence), w.lambda(left, w.reader(c, n, left))))
		} else {
			forms.Items = append(forms.Items, w.pair(w.int(n.precedence), w.reader(c, n, nil)))
		}
	}
	return w.rule(w.call("readDerived", forms, operators, w.use(d), w.use(input)), d, input)
}

// isOwnType reports whether t is the type applied to its own parameters.
func (w writer) isOwnType(t tree.Type) bool {
	con, args := tree.Split(t)
	return con == w.typ && slices.EqualFunc(args, con.Params, func(arg tree.Type, param *tree.TypeVar) bool {
		return tree.Expand(arg) == param
	})
}

// reader writes:
//
//	\s0 -> [(C a b, s3) | s1 <- readToken "C" s0, (a, s2) <- readsPrec 11 s1, (b, s3) <- readsPrec 11 s2]
//
// If left is not nil it is the first field, which has been read already.
func (w writer) reader(c *tree.Constructor, n notation, left *tree.Var) tree.Expr {
	input := w.variable("s")
	list, rest := &tree.Comprehension{Node: w.node}, input
	read := func(pattern func(rest tree.Pattern) tree.Pattern, function string, arg tree.Expr) {
		next := w.variable("s")
		list.Statements = append(list.Statements, &tree.Statement{Node: w.node, Pattern: pattern(w.bind(next)), Expr: w.call(function, arg, w.use(rest))})
		rest = next
	}
	var fields []tree.Expr
	for i, text := range n.text {
		for token := range strings.FieldsSeq(strings.ReplaceAll(text, tokenBreak, " ")) {
			read(func(rest tree.Pattern) tree.Pattern { return rest }, "readToken", w.string(token))
		}
		if i == 0 && left != nil {
			fields = append(fields, w.use(left))
		} else if i < len(c.Fields) {
			field := w.variable("a")
			read(func(rest tree.Pattern) tree.Pattern { return w.pairPattern(w.bind(field), rest) }, "readsPrec", w.int(n.fieldPrecedence))
			fields = append(fields, w.use(field))
		}
	}
	list.Item = w.pair(w.construct(c, fields...), w.use(rest))
	return w.lambda(input, list)
}
