package repl

import (
	"slices"
	"strings"
	"unicode"

	"pulltab/parser"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
	"pulltab/repl/session"
)

// An entry is what the prompt carries out at a time: one line or several. Its kind says how.
type entryKind int

const (
	emptyEntry entryKind = iota // white space or a comment
	commandEntry
	expressionEntry
	declarationEntry
	signatureEntry // of a function, or of a name that is not in scope; any other is an expression with its type
	bindingEntry   // pattern <- action
)

func isCommand(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), ":") }

func (c *Console) classify(entry string) entryKind {
	if isCommand(entry) || strings.TrimSpace(entry) == nextValue {
		return commandEntry
	}
	if !slices.ContainsFunc(strings.Split(entry, "\n"), hasCode) {
		return emptyEntry
	}
	if name, ok := signatureOf(entry); ok && !strings.Contains(entry, "\n") {
		if !c.session.InScope(name) && name != lastValueName || isFunctionSignature(entry) {
			return signatureEntry
		}
		return expressionEntry
	}
	if _, _, ok := splitBinding(entry); ok {
		return bindingEntry
	}
	if kind, _ := parser.Classify(entry); kind == parser.Declarations || session.ContinuesRule(entry) {
		return declarationEntry
	}
	return expressionEntry
}

func hasCode(line string) bool {
	line = strings.TrimSpace(line)
	return line != "" && !strings.HasPrefix(line, "--")
}

// signatureOf returns the first name of a line such as "f, g :: T" or "(+++) :: T".
func signatureOf(line string) (name string, ok bool) {
	names, _, ok := strings.Cut(line, "::")
	name, _, _ = strings.Cut(names, ",")
	name = strings.TrimSpace(name)
	if len(name) > 2 && name[0] == '(' && name[len(name)-1] == ')' {
		operator := name[1 : len(name)-1]
		return operator, ok && strings.Trim(operator, syntax.OperatorCharacters) == ""
	}
	return name, ok && isVariableName(name)
}

func isFunctionSignature(line string) bool {
	parsed, diagnostics := parser.ParseDeclarations(&source.File{Text: line})
	if diagnostics.HasErrors() || len(parsed.Decls) != 1 {
		return false
	}
	signature, ok := parsed.Decls[0].(*syntax.Signature)
	if !ok { // the "::" is in a comment
		return false
	}
	typ, _ := signature.Type.Type.(*syntax.TypeApply)
	if typ == nil {
		return false
	}
	con, _ := typ.Fun.(*syntax.Name)
	return con != nil && con.Text == "(->)"
}

func isVariableName(text string) bool {
	return text != "" && unicode.IsLower([]rune(text)[0]) && strings.TrimFunc(text, syntax.InIdentifier) == ""
}
