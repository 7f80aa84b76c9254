// Package parser turns the text of a Curry program into a syntax tree. It is not a
// supported interface.
//
// The text goes through four steps:
//
//   - Prose in a literate file, and what CPP conditionals leave out, become blanks, so
//     that every token keeps its place (preprocess.go).
//   - The lexer cuts the text into tokens and reads the pragmas (lexer.go).
//   - The layout rule marks where each item of an indented block ends (layout.go).
//   - The grammar reads the tokens (grammar.go).
//
// The grammar is a set of participle productions with no lookahead, so nothing is
// ever read twice. They refer to each other through hooks: methods of parser that pick
// the production for the next token, run it, and build the syntax tree from it. Atoms
// and operator chains, which are most of a program, are read by their hooks directly.
//
// A syntax error abandons one top-level declaration, and parsing goes on with the next.
package parser

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// Limits that keep every stage within its stack and a fair amount of memory.
const (
	MaxNesting = 2000      // of brackets, blocks, conditionals and lambdas in one another
	MaxLength  = 100_000   // of the arguments of an application, and of a chain of operators or statements
	MaxTokens  = 2_000_000 // in a file
	maxErrors  = 100
)

// ParseModule parses a source file, as a literate one if its name ends in ".lcurry".
// After errors, the module has the imports and declarations that could be read.
func ParseModule(file *source.File) (*syntax.Module, source.Diagnostics) {
	text, diagnostics := preprocess(file)
	p := newParser(file, text)
	p.diagnostics = append(diagnostics, p.diagnostics...)
	p.attempt(p.wholeModule)
	return p.module, p.sortedDiagnostics()
}

// ParseDeclarations parses imports and declarations typed at the prompt. They may
// start with "let".
func ParseDeclarations(file *source.File) (*syntax.Module, source.Diagnostics) {
	p := newParser(file, file.Text)
	p.attempt(p.promptDeclarations)
	return p.module, p.sortedDiagnostics()
}

// ParseGoal parses an expression with an optional where clause.
func ParseGoal(file *source.File) (*syntax.Goal, source.Diagnostics) {
	p := newParser(file, file.Text)
	goal := &syntax.Goal{File: file}
	p.attempt(func() { p.wholeGoal(goal) })
	return goal, p.sortedDiagnostics()
}

// An Input is a kind of text that can be typed at the prompt.
type Input uint8

// The kinds of input.
const (
	Expression   Input = iota // for ParseGoal
	Declarations              // for ParseDeclarations
)

// Classify says how to parse a text typed at the prompt, and whether it is faulty
// only in that it ends too soon. A faulty text is of the kind that reads more of it.
func Classify(text string) (kind Input, incomplete bool) {
	file := &source.File{Text: text}
	goal := newParser(file, text)
	if goal.attempt(func() { goal.wholeGoal(&syntax.Goal{}) }) {
		return Expression, goal.openComment
	}
	decls := newParser(file, text)
	decls.attempt(decls.promptDeclarations)
	kind, best := Expression, goal
	if decls.firstError < 0 || decls.firstError > goal.firstError {
		kind, best = Declarations, decls
	}
	return kind, best.openComment || best.firstError == len(best.tokens)-1
}

type parser struct {
	*lexed
	productions map[reflect.Type]fmt.Stringer // for a production P, its *participle.Parser[P]
	cursor      lexer.PeekingLexer            // the next token, as participle sees it

	fences     []fence // of the blocks that are open, innermost last
	dedent     dedent
	depth      int // of the nesting, up to MaxNesting
	skipped    int // a token that must be indented further, and has been reported so
	firstError int // the token at which the first syntax error was found, or -1
}

func newParser(file *source.File, text string) *parser {
	p := &parser{lexed: lex(file, text), productions: map[reflect.Type]fmt.Stringer{}, firstError: -1}
	linkLines(p.tokens)
	cursor, _ := lexer.Upgrade(&tokenStream{tokens: p.tokens}) // a tokenStream has no errors
	p.cursor = *cursor
	return p
}

func (p *parser) sortedDiagnostics() source.Diagnostics {
	slices.SortStableFunc(p.diagnostics, func(a, b source.Diagnostic) int { return int(a.Span.Start - b.Span.Start) })
	return p.diagnostics
}

func (p *parser) wholeModule() {
	if p.at("module") {
		p.module.Doc = p.docs[p.index()]
		header := production[moduleHeader](p)
		p.module.Name, p.module.NameSpan = header.Name.get().String(), header.Name.get().Span
		p.module.Exports = header.Exports.build()
	}
	p.topLevel()
}

func (p *parser) promptDeclarations() {
	p.accept("let")
	p.topLevel()
}

func (p *parser) wholeGoal(goal *syntax.Goal) {
	parsed := production[goalInput](p)
	if p.kind() != endToken {
		p.unexpected("")
	}
	goal.Expr, goal.Where = parsed.Expr, optional(parsed.Where)
}

// index returns the number of the next token.
func (p *parser) index() int { return int(p.cursor.RawCursor()) }

// kind returns the kind of the next token, which may be a fence.
func (p *parser) kind() lexer.TokenType { return p.cursor.Peek().Type }

func (p *parser) at(text string) bool { return p.cursor.Peek().Value == text }

func (p *parser) next() *token {
	t := &p.tokens[p.index()]
	p.cursor.Next()
	return t
}

func (p *parser) accept(text string) bool {
	found := p.at(text)
	if found {
		p.cursor.Next()
	}
	return found
}

// ahead returns the nth token after the next one, as the grammar would see it.
func (p *parser) ahead(n int) *lexer.Token { return p.visible(min(p.index()+n, len(p.tokens)-1)) }

// visible returns participle's copy of a token.
func (p *parser) visible(index int) *lexer.Token {
	return &p.cursor.Range(lexer.RawCursor(index), lexer.RawCursor(index+1))[0]
}

// since returns a node that spans from the given token to the last one that was read.
func (p *parser) since(start int) syntax.Node {
	return syntax.Node{Span: source.Span{File: p.file, Start: p.tokens[start].start, End: p.tokens[max(p.index()-1, start)].end}}
}

func (p *parser) spanOf(index int) source.Span {
	return source.Span{File: p.file, Start: p.tokens[index].start, End: p.tokens[index].end}
}

// quote returns a token's text for a message.
func quote(text string) string {
	const longest = 40
	text, _, _ = strings.Cut(text, "\n")
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "..."
	}
	if text == "`" {
		return "backquote"
	}
	return "`" + text + "`"
}
