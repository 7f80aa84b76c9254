package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// OperatorCharacters are those of which operators are made.
const OperatorCharacters = `~!@#$%^&*+-=<>?./|\:`

// InOperator reports whether a character is one of those.
func InOperator(r rune) bool { return strings.ContainsRune(OperatorCharacters, r) }

// InIdentifier reports whether a character can stand in an identifier.
func InIdentifier(r rune) bool {
	return r == '_' || r == '\'' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// IsOperator reports whether a name without its qualifier stands between its arguments. "[]" and "(,)" do not.
func IsOperator(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return !unicode.IsLetter(first) && !strings.ContainsRune("_([", first)
}

// Prefix returns a name as it is written before its arguments: an operator in brackets.
func Prefix(name string) string {
	if IsOperator(name) {
		return "(" + name + ")"
	}
	return name
}

// Infix returns a name as it is written between its arguments: an identifier in backquotes.
func Infix(name string) string {
	if IsOperator(name) {
		return name
	}
	return "`" + name + "`"
}
