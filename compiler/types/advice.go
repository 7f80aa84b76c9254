package types

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"pulltab/compiler/habits"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// advise guesses which of the common mistakes led to a mismatch. It returns "" if none fits.
func (c *checker) advise(m mismatch) string {
	for _, guess := range []func(mismatch) string{c.adviseOnOperator, c.adviseOnArity, c.adviseOnActions, c.adviseOnConversion} {
		if advice := guess(m); advice != "" {
			return advice
		}
	}
	return cmp.Or(c.adviseOnVariable(m.clash.expected), c.adviseOnVariable(m.clash.found))
}

// fits reports whether two types may be the same, and at least one is known in part.
func fits(a, b tree.Type) bool {
	return mayMatch(nil, []tree.Type{a}, []tree.Type{b}) && (!isUnknown(a) || !isUnknown(b))
}

// contentOf returns a if t is con a, and otherwise nil.
func (c *checker) contentOf(con string, t tree.Type) tree.Type {
	if _, args := tree.Split(t); c.headName(t) == con && len(args) == 1 {
		return args[0]
	}
	return nil
}

func (c *checker) adviseOnOperator(m mismatch) string {
	if m.why.kind != argument || m.why.of == nil || m.why.nested {
		return ""
	}
	isList := headCon(m.found) == tree.List
	_, _, isFunction := tree.SplitArrow(m.found)
	switch name := c.preludeName(m.why.of); {
	case m.why.index == 0 && syntax.IsOperator(m.why.of.Name) && name != "$" && name != "." && c.isOutput(m.at):
		return "A call binds more tightly than any operator, so the action is the operand. Put its argument in brackets: putStrLn (a ++ b)."
	case name == "++" && !isList && !isFunction && !c.isString(m.expected) && c.headName(m.found) != "IO":
		return "++ joins two lists. For a single item, write x : xs or xs ++ [x]."
	case name == ":" && m.why.index == 1 && !isFunction && (!isList || fits(c.itemOf(m.expected), m.found)):
		return "The operator : takes an item on the left and a list on the right. To join two lists use ++, and to add at the end, xs ++ [x]."
	case name == "." && !isFunction:
		return "The operator . composes two functions. To apply the composition, write (f . g) x or f . g $ x."
	case name == "$" && m.why.index == 0:
		return "The left of $ must be a function that still lacks an argument."
	}
	return ""
}

// isOutput reports whether an expression is a call that writes its argument.
func (c *checker) isOutput(e placed) bool {
	call, ok := e.(*tree.Apply)
	if !ok {
		return false
	}
	use, ok := call.Fun.(*tree.Use)
	return ok && slices.Contains([]string{"print", "putStr", "putStrLn"}, c.preludeName(&use.Var.Decl))
}

// noteTupledCall remembers a call such as max (1, 2), whose result is still a function.
// It has a type, so the error that it causes comes later, and somewhere else.
func (c *checker) noteTupledCall(e *tree.Apply, result tree.Type) {
	tuple, ok := e.Args[0].(*tree.Apply)
	if !ok || len(e.Args) > 1 {
		return
	}
	if con, ok := tuple.Fun.(*tree.ConUse); ok && con.Con.Type.IsTuple() && headCon(result) == tree.Arrow {
		c.tupled = e
	}
}

// adviseOnTupledCall explains a function type by such a call.
func (c *checker) adviseOnTupledCall(types ...tree.Type) string {
	if c.tupled == nil || !slices.ContainsFunc(types, func(t tree.Type) bool { return headCon(t) == tree.Arrow }) {
		return ""
	}
	return fmt.Sprintf("In %s the function gets one argument, a tuple. Arguments are separated by spaces, as in f x y.",
		excerpt(c.tupled.Span, "a call like f (x, y)"))
}

func (c *checker) adviseOnArity(m mismatch) string {
	if advice := c.adviseOnTupledCall(m.clash.expected, m.clash.found); advice != "" {
		return advice
	}
	expected, _ := tree.Arrows(m.expected)
	found, result := tree.Arrows(m.found)
	_, isLambda := m.at.(*tree.Lambda)
	switch lacking := len(found) - len(expected); {
	case lacking > 0 && isLambda:
		return fmt.Sprintf("The function has %s too many.", source.Count(lacking, "parameter"))
	case lacking > 0:
		if len(expected) == 0 && m.why.kind == argument && !m.why.nested && m.why.of != nil &&
			!syntax.IsOperator(m.why.of.Name) && fits(result, m.expected) {
			return fmt.Sprintf("It is a function that still needs %s. A call goes in brackets when it is an argument, as in f (g x).", source.Count(lacking, "argument"))
		}
		return fmt.Sprintf("It is a function that still needs %s.", source.Count(lacking, "argument"))
	case lacking < 0 && m.why.kind == ruleResult && !m.why.nested:
		return fmt.Sprintf("The rule has %s, but the type has %d. Is a parameter missing?", source.Count(m.why.index, "parameter"), m.why.index+len(expected))
	case lacking < 0 && len(found) == 0:
		return "A function is expected. Are the arguments in the wrong order, or has this been given one too many?"
	}
	con, components := tree.Split(m.found)
	if wanted, parts := tree.Split(m.expected); con != nil && wanted != nil && con.IsTuple() && wanted.IsTuple() && con != wanted && min(len(parts), len(components)) > 1 {
		return fmt.Sprintf("Tuples of %d and of %d components are different types. A pattern takes any tuple apart, as in \\(x, _, _) -> x.", len(components), len(parts))
	}
	if con != nil && con.IsTuple() && len(components) > 1 && headCon(m.expected) == tree.List && !c.isString(m.expected) && headCon(components[0]) != tree.List {
		return "A list is written in square brackets, as [x, y]. With round ones it is a tuple."
	}
	if con != nil && con.IsTuple() && len(components) > 1 && fits(components[0], m.expected) && !m.why.nested &&
		(m.why.kind == argument || m.why.kind == parameter) {
		return "Arguments are separated by spaces, as in f x y. With a comma, f (x, y) has one argument: a pair."
	}
	return ""
}

// adviseOnExtraArgument knows other languages' notations that read as an argument for something of type t.
func (c *checker) adviseOnExtraArgument(t tree.Type, extra placed) string {
	if use, ok := extra.(*tree.Use); ok && slices.Contains([]string{"and", "or"}, c.preludeName(&use.Var.Decl)) {
		return "Between two conditions, write && for and, and || for or. The functions and and or take a list."
	}
	if headCon(t) == tree.List && strings.HasPrefix(excerpt(extra.Place(), ""), "`[") {
		return "xs !! i is the item of a list at an index, and ++ joins two lists."
	}
	return ""
}

func (c *checker) adviseOnActions(m mismatch) string {
	wantsAction, isAction := c.contentOf("IO", m.expected), c.contentOf("IO", m.found)
	_, isDo := m.at.(*tree.Do)
	switch {
	case m.why.kind == boundStatement && isAction == nil && !m.why.nested:
		return "To name a value that is not an action, write let x = ... instead of x <- ..."
	case isAction != nil && wantsAction == nil && (isDo || m.why.kind == ruleResult || m.why.kind == statement || m.why.kind == boundStatement):
		return "A function that does input or output must say so in its type: its result is IO of something."
	case isAction != nil && wantsAction == nil:
		return "This is an action, not its result. Run it in a do block, x <- ..., and use x."
	case wantsAction != nil && isAction == nil:
		return "An action is expected. return makes one that yields a value, and print one that shows it."
	}
	return ""
}

func (c *checker) adviseOnConversion(m mismatch) string {
	expected, found := c.headName(m.clash.expected), c.headName(m.clash.found)
	inExpected, inFound := c.contentOf("Maybe", m.expected), c.contentOf("Maybe", m.found)
	_, isExpr := m.at.(tree.Expr)
	switch {
	case expected == "Char" && c.isString(m.clash.found), found == "Char" && c.isString(m.clash.expected):
		return "A Char is written in single quotes, 'a'. A String is a list of them, in double quotes: \"a\" is ['a']."
	case !isExpr:
		if pattern, ok := m.at.(*tree.ConPattern); ok && pattern.Con == tree.Cons {
			return "The pattern [x] matches a list of one item. Any list is xs, and one that is not empty is (x:xs)."
		}
	case expected == "Float" && found == "Int":
		return "Numbers are never converted silently. fromInt turns an Int into a Float."
	case expected == "Int" && found == "Float":
		return "Numbers are never converted silently. round and truncate turn a Float into an Int, and div divides whole numbers."
	case c.isString(m.expected) && (found == "Int" || found == "Float" || found == "Bool") && headCon(m.found) != tree.List,
		headCon(m.expected) == tree.List && m.why.of != nil && c.preludeName(m.why.of) == "++" && headCon(m.found) != tree.List:
		return "show turns a value into a String."
	case c.isString(m.found) && (expected == "Int" || expected == "Float") && headCon(m.expected) != tree.List:
		return "read turns a String into a number."
	case inFound != nil && fits(inFound, m.expected):
		return "The value may be missing. Use a case with branches for Just x and Nothing, or the function maybe."
	case inExpected != nil && inFound == nil && fits(inExpected, m.found):
		return "Is Just missing?"
	case headCon(m.expected) == tree.List && headCon(m.found) != tree.List && fits(c.itemOf(m.expected), m.found):
		return "A list is expected. [x] is the list with the one item x."
	case headCon(m.found) == tree.List && headCon(m.expected) != tree.List && fits(c.itemOf(m.found), m.expected):
		return "This is a list, where a single item is expected."
	}
	return ""
}

// adviseOnVariable notices a type variable that was probably meant as the name of a type.
func (c *checker) adviseOnVariable(t tree.Type) string {
	v, ok := headOf(t).(*tree.TypeVar)
	if !ok || len(v.Name) < 3 {
		return ""
	}
	first, size := utf8.DecodeRuneInString(v.Name)
	capitalized := string(unicode.ToUpper(first)) + v.Name[size:]
	switch {
	case unicode.IsUpper(first):
		return strings.TrimSpace(fmt.Sprintf("No type `%s` is in scope, so that name is a type variable here. %s", v.Name, habits.Type(v.Name)))
	case c.module.Own.Types[capitalized] != nil || c.module.Prelude.Exports.Types[capitalized] != nil:
		return fmt.Sprintf("`%s` is a type variable. Did you mean `%s`?", v.Name, capitalized)
	}
	return ""
}

func (c *checker) adviseOnInfinite(m mismatch) string {
	if headCon(m.clash.found) == tree.List {
		return "Something is used both as a list and as one of its items. Are : and ++ mixed up, or are there brackets [ ] too many?"
	}
	if headCon(m.clash.found) == tree.Arrow {
		return "Is a function applied to itself, or does a recursive call have an argument too few or too many?"
	}
	return ""
}

// adviseOnInstance guesses which of the common mistakes asks for a missing instance.
func (c *checker) adviseOnInstance(w *wanted) string {
	if len(w.Args) != 1 || headCon(w.Args[0]) == nil {
		return ""
	}
	t, con := w.Args[0], headCon(w.Args[0])
	class, name, numeric := c.preludeName(&w.Class.Decl), c.headName(t), c.isNumeric(w)
	switch {
	case class == "Data" && con.Module == c.module.Name && c.enabled("NoDataDeriving"):
		return "Under NoDataDeriving, a type is in Data only if its declaration says `deriving Data`."
	case class == "Data":
		return "Free variables and unification work only on types with no function and no action in them."
	case con == tree.Arrow && c.tupled != nil:
		return c.adviseOnTupledCall(t)
	case con == tree.Arrow && w.origin.isNumber():
		return "The number is used as a function. Is an operator missing, or are the arguments in the wrong order?"
	case con == tree.Arrow && w.origin.kind == fromUse && numeric:
		return "An operand is a function that lacks an argument. A negative argument needs brackets, as in f (-1)."
	case con == tree.Arrow && w.origin.kind != fromDeriving:
		return "This is a function. Is an argument missing?"
	case con == tree.Arrow:
		return "The type has a function in it. Write the instance by hand."
	case name == "IO" && class != "":
		return "This is an action, not its result. Run it in a do block, x <- ..., and use x."
	case name == "Int" && numeric && w.origin.isNumber():
		return "A number with a decimal point is no Int. fromInt turns an Int into a Float."
	case name == "Int" && numeric:
		return "This works on Float. fromInt turns an Int into a Float, and div divides whole numbers."
	case name == "Float" && (class == "Integral" || class == "Enum"):
		return "This works on whole numbers. round and truncate turn a Float into an Int, and / divides Floats."
	case numeric && c.isString(t) && w.origin.isNumber():
		return "show turns a number into a String."
	case numeric && con == tree.List && !w.origin.isNumber():
		return "Arithmetic does not work on lists or strings. ++ joins them, and read turns a String into a number."
	case numeric && con == tree.List:
		return "A list is expected. [x] is the list with the one item x."
	case numeric && name == "Bool":
		return "Numbers are not truth values. Use True and False, or a comparison such as x /= 0."
	case numeric && name == "Char":
		return "Characters are not numbers. ord and chr convert between them."
	case numeric && name == "Maybe":
		return "A Maybe is not a number. Just wraps a number, and a case or the function maybe takes it out."
	case class == "MonadFail":
		return "Bind the result to a variable, and take it apart with a case."
	case c.isUsers(con) && class != "" && class != "Data" && c.obstacleToDeriving(con, w.Class) == "":
		return fmt.Sprintf("Add `deriving %s` to the declaration of `%s`, or write an instance.", class, con.Name)
	}
	return ""
}

// isUsers reports whether the user can change the declaration of a type, as far as this module can tell.
func (c *checker) isUsers(con *tree.TypeCon) bool {
	return con.Module == c.module.Name || slices.ContainsFunc(c.module.Imports, func(m *tree.Module) bool { return m.Name == con.Module && !m.Library })
}
