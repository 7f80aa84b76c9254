package parser

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// lexed is what the lexer finds in a text.
type lexed struct {
	file        *source.File
	module      *syntax.Module // with its pragmas and tabs
	tokens      []token        // the last is an endToken
	docs        map[int]string // documentation comments, by the token that follows
	openComment bool           // the text ends inside a comment
	diagnostics source.Diagnostics
}

func (l *lexed) report(span source.Span, message string, hints ...string) {
	if len(l.diagnostics) < maxErrors {
		l.diagnostics = append(l.diagnostics, source.Diagnostic{Span: span, Message: message, Hints: hints})
	}
}

type scanner struct {
	*lexed
	text string
	pos  int

	// The column is known at an offset, and brought up to date for each token.
	column, columnAt int
	lineIsEmpty      bool

	brackets int             // how many are open
	modules  map[string]bool // names from the header and the imports
	doc      docComment
}

func newScanner(file *source.File, text string) *scanner {
	module := &syntax.Module{File: file, Pragmas: syntax.Pragmas{
		Extensions: map[string]bool{}, Silenced: map[string]bool{}, Requested: map[string]bool{},
	}}
	s := &scanner{
		lexed: &lexed{file: file, module: module, docs: map[int]string{}},
		text:  text, column: 1, lineIsEmpty: true, modules: map[string]bool{"Prelude": true},
	}
	if strings.HasPrefix(text, "#!") {
		s.pos = s.lineEnd()
	}
	return s
}

// lex reads the tokens of text, which is the file's text after preprocessing.
func lex(file *source.File, text string) *lexed {
	s := newScanner(file, text)
	s.tokens = make([]token, 0, min(len(text)/4, 1<<16)+1)
	for s.skipBlanks(); s.pos < len(text); s.skipBlanks() {
		start := s.pos
		kind, leaf := s.scanToken()
		s.add(kind, start, leaf)
		if problem := s.exceededLimit(); problem != "" {
			s.report(s.since(start), problem)
			s.tokens = s.tokens[:0]
			break
		}
		if len(s.diagnostics) >= maxErrors {
			break
		}
	}
	s.add(endToken, s.pos, nil)
	return s.lexed
}

func (s *scanner) exceededLimit() string {
	switch {
	case s.brackets > MaxNesting:
		return fmt.Sprintf("brackets are nested deeper than the limit of %d", MaxNesting)
	case len(s.tokens) > MaxTokens:
		return fmt.Sprintf("the file has more tokens than the limit of %d", MaxTokens)
	}
	return ""
}

func (s *scanner) add(kind lexer.TokenType, start int, leaf syntax.Expr) {
	for _, r := range s.text[s.columnAt:start] {
		switch r {
		case '\n':
			s.column = 1
		case '\t':
			s.column += source.TabStop - (s.column-1)%source.TabStop
		default:
			if r < utf8.RuneSelf || !unicode.Is(unicode.Mn, r) {
				s.column++
			}
		}
	}
	s.columnAt = start
	if doc := s.doc.take(); doc != "" {
		s.docs[len(s.tokens)] = doc
	}
	if len(s.tokens) == cap(s.tokens) {
		s.tokens = slices.Grow(s.tokens, len(s.tokens)) // append alone would copy a large file many times
	}
	s.tokens = append(s.tokens, token{
		kind: kind, text: s.text[start:s.pos], leaf: leaf,
		start: int32(start), end: int32(s.pos), column: int32(s.column), startsLine: s.lineIsEmpty,
	})
	s.lineIsEmpty = false
}

func (s *scanner) rest() string { return s.text[s.pos:] }

// runeAt returns the character at an offset, or -1 past the end.
func (s *scanner) runeAt(offset int) (r rune, size int) {
	if offset >= len(s.text) {
		return -1, 0
	}
	return utf8.DecodeRuneInString(s.text[offset:])
}

func (s *scanner) lineEnd() int {
	if n := strings.IndexByte(s.rest(), '\n'); n >= 0 {
		return s.pos + n
	}
	return len(s.text)
}

func (s *scanner) since(start int) source.Span {
	return source.Span{File: s.file, Start: int32(start), End: int32(s.pos)}
}

// endOf returns the offset after the characters of a class that start at an offset.
func (s *scanner) endOf(offset int, class func(rune) bool) int {
	for {
		r, size := s.runeAt(offset)
		if size == 0 || !class(r) {
			return offset
		}
		offset += size
	}
}

// skipBlanks skips white space, comments and pragmas.
func (s *scanner) skipBlanks() {
	for {
		start := s.pos
		switch r, size := s.runeAt(s.pos); {
		case r == ' ':
			s.pos++
		case r == '\n':
			s.doc.endLine(s.lineIsEmpty && (s.pos == 0 || s.doc.end != s.pos))
			s.pos++
			s.lineIsEmpty = true
		case r == '\t':
			s.pos = s.endOf(s.pos, func(r rune) bool { return r == '\t' })
			s.module.Tabs = append(s.module.Tabs, s.since(start))
		case r == '-' && strings.HasPrefix(s.rest(), "--"):
			s.lineComment()
		case r == '{' && strings.HasPrefix(s.rest(), "{-"):
			s.blockComment()
		case unicode.IsSpace(r):
			s.pos += size
		default:
			return
		}
	}
}

func (s *scanner) scanToken() (lexer.TokenType, syntax.Expr) {
	start := s.pos
	r, size := s.runeAt(start)
	switch {
	case isNameStart(r):
		return s.identifier()
	case isDigit(r), r == '-' && s.startsNegativeLiteral():
		return s.number()
	case r == '"':
		return s.stringLiteral()
	case r == '\'':
		return s.charLiteral()
	case strings.HasPrefix(s.rest(), "``") && s.module.Currypp:
		s.integratedCode()
		return badToken, nil
	case isSymbol(r):
		s.pos = s.endOf(start, isSymbol)
		if isReservedSymbol(s.text[start:s.pos]) {
			return reservedToken, nil
		}
		return operatorToken, s.name(start, start)
	}
	s.pos += size
	switch r {
	case '(', '[', '{':
		s.brackets++
	case ')', ']', '}':
		s.brackets = max(s.brackets-1, 0)
	case ',', ';', '`':
	default:
		s.strayCharacter(r, start)
		return badToken, nil
	}
	return reservedToken, nil
}

// integratedCode skips a piece of another language in doubled quotes, and refuses the first of them.
func (s *scanner) integratedCode() {
	const message = "integrated code needs the preprocessor currypp, which pulltab does not have"
	start := s.pos
	s.pos = s.endOf(start, func(r rune) bool { return r == '`' })
	if !slices.ContainsFunc(s.diagnostics, func(d source.Diagnostic) bool { return d.Message == message }) {
		s.report(s.since(start), message)
	}
	if closing := strings.Repeat("'", s.pos-start); strings.Contains(s.rest(), closing) {
		s.pos = s.endOf(s.pos+strings.Index(s.rest(), closing), func(r rune) bool { return r == '\'' })
	}
}

// name makes the name that ends here. Its qualifier, if any, lies between start and base.
func (s *scanner) name(start, base int) *syntax.Name {
	return &syntax.Name{
		Node:      syntax.Node{Span: s.since(start)},
		Qualifier: s.text[start:max(base-1, start)], Text: s.text[base:s.pos],
	}
}

// longestModuleName keeps the look-ups for a name with very many dots from taking quadratic time.
const longestModuleName = 1000

// identifier scans a keyword, an identifier or a qualified name. A dot qualifies after
// a name in upper case or the name of a module; so f.g composes, and [A..C] is a range.
func (s *scanner) identifier() (lexer.TokenType, syntax.Expr) {
	start, base := s.pos, s.pos
	s.pos = s.endOf(start, isNamePart)
	if word := s.text[start:s.pos]; word == "_" || isKeyword(word) {
		return reservedToken, nil
	}
	namesModule := s.atModuleName()
	first, _ := s.runeAt(start)
	for strings.HasPrefix(s.rest(), ".") {
		isModule := s.pos-start < longestModuleName && s.modules[s.text[start:s.pos]]
		if !isModule && !namesModule && !unicode.IsUpper(first) {
			break
		}
		after := s.pos + 1
		if symbol := s.text[after:s.endOf(after, isSymbol)]; symbol != "" {
			if isReservedSymbol(symbol) || !isModule && symbol[0] == '.' {
				break
			}
			s.pos = after + len(symbol)
			return operatorToken, s.name(start, after)
		}
		first, _ = s.runeAt(after)
		end := s.endOf(after, isNamePart)
		if !isNameStart(first) || isKeyword(s.text[after:end]) {
			break
		}
		base, s.pos = after, end
	}
	if namesModule {
		s.modules[s.text[start:s.pos]] = true
	}
	return nameToken, s.name(start, base)
}

// atModuleName reports whether the tokens so far call for the name of a module.
func (s *scanner) atModuleName() bool {
	back := func(n int) string {
		if n > len(s.tokens) {
			return ""
		}
		return s.tokens[len(s.tokens)-n].text
	}
	switch back(1) {
	case "module", "import":
		return true
	case "qualified":
		return back(2) == "import"
	case "as":
		return back(3) == "import" || back(4) == "import"
	}
	return false
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isNameStart(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func isNamePart(r rune) bool {
	return isNameStart(r) || isDigit(r) || r == '\'' || r >= utf8.RuneSelf && (unicode.IsNumber(r) || unicode.IsMark(r))
}

func isSymbol(r rune) bool {
	if r < utf8.RuneSelf {
		return r > 0 && syntax.InOperator(r)
	}
	name, _ := lookAlike(r)
	return name == "" && (unicode.IsSymbol(r) || unicode.Is(unicode.Po, r))
}
