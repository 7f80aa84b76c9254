package haskell

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"pulltab/compiler/core"
	"pulltab/parser/syntax"
)

const keywords = `case class data default deriving do else foreign forall if import in infix infixl infixr instance let
	module newtype of then type where _ .. :: = \ | <- -> @ ~ =>`

// A namespace hands out names that differ from one another, and from those of its outer one.
type namespace struct {
	taken map[string]bool
	outer *namespace
}

func newNamespace(reserved ...string) *namespace {
	n := &namespace{taken: map[string]bool{}}
	for name := range strings.FieldsSeq(strings.Join(reserved, " ")) {
		n.taken[name] = true
	}
	return n
}

func (n *namespace) inner(reserved ...string) *namespace {
	inner := newNamespace(reserved...)
	inner.outer = n
	return inner
}

func (n *namespace) has(name string) bool { return n != nil && (n.taken[name] || n.outer.has(name)) }

// claim returns wanted, or a name like it, as it is written in front of its arguments.
func (n *namespace) claim(wanted string) string {
	name, operator := wanted, isOperator(wanted)
	for i := 1; n.has(name); i++ {
		switch {
		case operator:
			name += "!"
		case i == 1:
			name = wanted + "'"
		default:
			name = wanted + "'" + strconv.Itoa(i)
		}
	}
	if n.taken[name] = true; operator {
		return "(" + name + ")"
	}
	return name
}

const symbols = syntax.OperatorCharacters

func isOperator(name string) bool { return strings.Trim(name, symbols) == "" }

// spelled makes an identifier of a name of core's, such as "Ord@[]#<=" or "f#lambda.2".
func spelled(name string) string {
	name = strings.NewReplacer("[]", "List", "()", "Unit", "(->)", "Func").Replace(name)
	for start := strings.Index(name, "(,"); start >= 0; start = strings.Index(name, "(,") {
		size := strings.Index(name[start:], ")")
		name = fmt.Sprint(name[:start], "Tuple", size, name[start+size+1:])
	}
	words := strings.Fields("Tilde Bang ' ' Dollar Percent Caret And Times Plus Minus Eq Lt Gt Query Dot Slash Bar Backslash Colon")
	var text strings.Builder
	for i, c := range name {
		switch at := strings.IndexRune(symbols, c); {
		case c == '.' && i+1 < len(name) && unicode.IsDigit(rune(name[i+1])):
		case at >= 0:
			text.WriteString(words[at])
		case unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' || c == '\'':
			text.WriteRune(c)
		default:
			fmt.Fprintf(&text, "U%X", c)
		}
	}
	return text.String()
}

// lowerName and upperName spell a name with the first letter that Haskell asks for, and Curry does not.
func lowerName(name string) string {
	return withInitial(spelled(name), unicode.ToLower, unicode.IsLower, "x")
}
func upperName(name string) string {
	return withInitial(spelled(name), unicode.ToUpper, unicode.IsUpper, "X")
}

func withInitial(name string, change func(rune) rune, suits func(rune) bool, otherwise string) string {
	letters := []rune(strings.TrimLeft(name, "_"))
	if len(letters) == 0 || !suits(change(letters[0])) {
		return otherwise + string(letters)
	}
	return string(change(letters[0])) + string(letters[1:])
}

func functionName(f *function) string {
	name := strings.TrimPrefix(strings.TrimPrefix(f.Name, f.module+"."), "#")
	if name == f.Display && isOperator(name) && name[0] != ':' {
		return name
	}
	if _, con, _ := strings.Cut(f.Name, "#"); f.Role == core.Generated && strings.HasSuffix(con, "."+f.Display) {
		return "make" + upperName(f.Display)
	}
	return lowerName(name)
}

func constructorName(name string) string {
	if isOperator(name) && name[0] == ':' {
		return name
	}
	return upperName(name)
}

// moduleName keeps the program's modules apart from Haskell's own.
func moduleName(module string) string {
	if module == goalModule {
		return "Goal"
	}
	if number, typed := strings.CutPrefix(module, "<prompt-"); typed {
		module = "Prompt" + strings.TrimSuffix(number, ">")
	}
	return "Curry." + strings.Join(mapped(strings.Split(module, "."), upperName), ".")
}

// quoted writes characters between two of quote, in ASCII.
func quoted(quote rune, text ...rune) string {
	out := string(quote)
	numeric := false
	for _, c := range text {
		if numeric && '0' <= c && c <= '9' {
			out += `\&`
		}
		switch numeric = c != '\n' && (c < ' ' || c > '~'); {
		case numeric:
			out += `\` + strconv.Itoa(int(c))
		case c == '\n':
			out += `\n`
		case c == quote || c == '\\':
			out += `\` + string(c)
		default:
			out += string(c)
		}
	}
	return out + string(quote)
}

// literal returns the type of a number or a character, and its Haskell.
func literal(e core.Expr) (typeName string, value code) {
	switch e := e.(type) {
	case *core.Int:
		typeName, value.text = "Int", e.Value.String()
	case *core.Float:
		typeName, value.text = "Float", strings.NewReplacer("+Inf", "1e999", "Inf", "1e999").Replace(strconv.FormatFloat(e.Value, 'g', -1, 64))
	case *core.Char:
		typeName, value.text = "Char", quoted('\'', e.Value)
	}
	if value.text[0] == '-' {
		value.shape = open
	}
	return typeName, value
}
