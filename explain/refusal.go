package explain

import (
	"slices"
	"strings"
	"unicode"

	"pulltab/compiler/core"
	"pulltab/fair"
	"pulltab/fair/bytecode"
	"pulltab/graph"
)

const readName = "Prelude.read"

// isRefusal reports whether a failure is that of "read", which is explained by its text and not by its rules.
func (r *run) isRefusal(failing *bytecode.Function) bool {
	owner := r.notes.of(failing).owner
	return owner != nil && owner.Name == readName
}

// describeRefusal says what text "read" has refused, if the frame is at the end of that function.
func (r *reader) describeRefusal(top fair.Node) (p problem, ok bool) {
	if !r.isRefusal(top.Function) {
		return p, false
	}
	text, whole := r.knownText(top.Args[len(r.notes.of(top.Function).owner.Params)-1])
	literal := &graph.Term{Kind: graph.ListTerm, Notation: &graph.Notation{String: true}}
	for _, c := range text {
		literal.Args = append(literal.Args, &graph.Term{Kind: graph.CharTerm, Int: int64(c)})
	}
	shown := literal.String()
	if !whole {
		shown = strings.TrimSuffix(shown, `"`) + `…"`
	}
	return problem{what: "read: " + shown + " is not " + r.readType(top.Args[0]), cause: refusalCause(text, whole)}, true
}

// readType names the type of a dictionary of Read, by the instance that its first method comes from.
func (r *reader) readType(dictionary graph.Ref) string {
	name := ""
	if methods := r.resolve(dictionary).Args; len(methods) > 0 && r.resolve(methods[0]).Function != nil {
		_, name, _ = strings.Cut(r.resolve(methods[0]).Function.Name, "@")
		name = name[:max(strings.IndexAny(name, "#@"), 0)]
	}
	switch {
	case name == "":
		return "a value of the type that is needed"
	case name == "[]":
		return "a list, or a string in quotes"
	case name[0] == '(':
		return "a tuple"
	case strings.ContainsAny(name[:1], "AEIOU"):
		return "an " + name
	}
	return "a " + name
}

// withWholeTexts makes "read" evaluate its text first. It would stop at the first character that it cannot use.
func withWholeTexts(program *core.Program) *core.Program {
	i := slices.IndexFunc(program.Funcs, func(f *core.Func) bool { return f.Name == readName })
	if i < 0 {
		return program
	}
	text, first, rest := &core.Var{Name: "text"}, &core.Var{Name: "first"}, &core.Var{Name: "rest"}
	force := &core.Func{Name: "#forceText", Role: core.Generated, Library: true, Params: []*core.Var{text}}
	force.Body = &core.Case{Scrutinee: text, Flexible: true, Branches: []core.Branch{
		{Con: core.Nil, Body: &core.Con{Con: core.Unit}},
		{Con: core.Cons, Fields: []*core.Var{first, rest}, Body: &core.Case{Scrutinee: first, Default: &core.Call{Func: force.Name, Args: []core.Expr{rest}}}},
	}}
	read := *program.Funcs[i]
	read.Body = &core.Case{Scrutinee: &core.Call{Func: force.Name, Args: []core.Expr{read.Params[len(read.Params)-1]}}, Default: read.Body}
	funcs := append(slices.Clone(program.Funcs), force)
	funcs[i] = &read
	return &core.Program{Goal: program.Goal, Funcs: funcs}
}

// knownText returns as much of the start of a string as has been evaluated.
func (r *reader) knownText(list graph.Ref) (text string, whole bool) {
	var chars []rune
	for len(chars) < longestPart {
		cell := r.resolve(list)
		if cell.Kind != fair.ConstructorNode || len(cell.Args) == 0 {
			return string(chars), cell.Kind == fair.ConstructorNode
		}
		char := r.resolve(cell.Args[0])
		if char.Kind != fair.LiteralNode {
			break
		}
		chars, list = append(chars, rune(char.Literal.Int)), cell.Args[1]
	}
	return string(chars), false
}

// refusalCause names what cannot be seen in a text that "read" has refused, or returns "".
func refusalCause(text string, whole bool) string {
	switch {
	case strings.Contains(text, "\ufeff"):
		return "The text has a byte-order mark, which some editors put at the start of a file, and which readFile keeps."
	case whole && text == "\r":
		return "The text is an empty line with a carriage return: Windows ends lines with \\r\\n, and `lines` keeps the \\r."
	case whole && strings.TrimFunc(text, unicode.IsSpace) == "":
		return "The text is blank, as that of an empty line is. `lines` keeps empty lines, and `words` leaves them out."
	case strings.Contains(text, "\r"):
		return "The text has a carriage return: Windows ends lines with \\r\\n, and `lines` keeps the \\r."
	}
	return ""
}
