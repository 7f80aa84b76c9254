package habits

import (
	"regexp"
	"slices"
	"strings"

	"pulltab/parser/source"
)

// Advise returns the hints of an error. Where its line shows a habit that explains it, which the stage
// that found the error could not see, they name that.
func Advise(d source.Diagnostic) []string {
	if d.Warning != "" {
		return d.Hints
	}
	if hint := adviseOnMessage(d.Message); hint != "" {
		return []string{hint}
	}
	if d.Span.File == nil || int(d.Span.Start) > len(d.Span.File.Text) {
		return d.Hints
	}
	l := lineOf(d.Span)
	if hint := l.prolog(d.Message); hint != "" {
		return []string{hint}
	}
	if hint := l.haskell(d.Message); hint != "" {
		return []string{hint}
	}
	if l.continuesAbove() && strings.HasPrefix(d.Message, "`") && strings.Contains(d.Message, "` takes ") {
		return []string{"This line is indented further than the one above, so it is read as more arguments of that one.", "If it is a statement of its own, line the two up."}
	}
	if hint := l.notation(d.Message, d.Hints); hint != "" {
		return append(slices.Clip(d.Hints[:max(len(d.Hints)-1, 0)]), hint) // in place of the checker's own guess
	}
	if l.matches(`\[\s*\w+(\s*,\s*\w+)*\s*\|\s*\w+\s*\]`) {
		return append(slices.Clip(d.Hints), "Prolog's [H|T] is written (h : t). With the bar it is a list comprehension.")
	}
	return d.Hints
}

func adviseOnMessage(message string) string {
	switch {
	case strings.HasPrefix(message, "non-determinism in I/O"):
		return "An action may have only one value. Collect the values first, as in `getAllValues e >>= mapM_ print`\nwith Control.Search.AllValues, or with a set function of Control.Search.SetFunctions."
	case strings.HasPrefix(message, "suspended: `==`"):
		return "`==` compares what is known. To make both sides equal, write `=:=`."
	case regexp.MustCompile("^suspended: `([-+*<>]|<=|>=|div|mod)`").MatchString(message):
		return "Arithmetic does not guess. Give the variable its candidates, as in `x =:= anyOf [0 .. 9] & x + 1 =:= 3`."
	case message == "unexpected `;`":
		return "A line needs no `;` at its end."
	case strings.Contains(message, "`enumFrom") && (strings.Contains(message, "`Fractional`") || strings.Contains(message, "`Enum Float`")):
		return "Unlike Haskell, Curry has no ranges of Floats. Convert one of whole numbers: map fromInt [1 .. 3]."
	}
	if _, name, ok := strings.Cut(message, "` does not export `"); ok {
		return Value(strings.TrimSuffix(name, "`"))
	}
	return ""
}

// A line is that of an error.
type line struct {
	code   string // with its strings emptied, and without its comment
	before string // what stands before the error's place
	above  string // all the lines before it
}

func lineOf(span source.Span) line {
	text := span.File.Text
	start := strings.LastIndexByte(text[:span.Start], '\n') + 1
	code, _, _ := strings.Cut(text[start:], "\n")
	const longest = 500 // of the lines that people write
	if len(code) > longest {
		code = ""
	}
	code, _, _ = strings.Cut(regexp.MustCompile(`"(\\.|[^"\\])*"`).ReplaceAllString(code, `""`), "--")
	return line{strings.TrimSpace(code), text[start:span.Start], text[:start]}
}

func (l line) matches(pattern string) bool { return regexp.MustCompile(pattern).MatchString(l.code) }

func (l line) prolog(message string) string {
	switch {
	case strings.HasPrefix(l.code, "?-"):
		return "A goal needs no `?-` and no full stop. Its variables are declared: `parent Tom x where x free`."
	case l.matches(`^([a-z]\w*(\(.*\))?\s*)?:-`) && (strings.HasSuffix(l.code, ".") || strings.Contains(l.code, "):-") || strings.Contains(l.code, ") :-")),
		message == "`:-` is not defined":
		return "This is a clause of Prolog. In Curry, its body is a guard, and its own variables are declared:\n  grand x z | parent x y & parent y z = True where y free"
	case l.matches(`^[a-z]\w*\(.*\)\s*\.$`):
		return "This is Prolog. In Curry, arguments follow after spaces, and there is no full stop. A fact is a rule:\n  parent Tom Bob = True, with `data Person = Tom | Bob`"
	case message == "expected an expression after `.`" && !strings.HasSuffix(l.code, " ."):
		return "A goal or a rule ends without a full stop."
	case l.matches(`\b[A-Z]\w* is `) && strings.HasSuffix(message, " is not defined"):
		return "Prolog's `is` is not needed: an expression is evaluated where it stands. To name it, write `let x = 1 + 2 in ...`."
	}
	return ""
}

func (l line) haskell(message string) string {
	switch {
	case l.matches(`\\\s*case\b`):
		return "Curry has no `\\case`. Write `\\x -> case x of ...`."
	case l.matches(`::\s*forall\b`):
		return "Curry has no `forall`. The type variables of a signature need no declaration."
	case l.matches(`^data\b.*\bwhere\b`):
		return "Curry has no GADTs. Constructors follow an `=`, as in `data T = A Int | B`."
	case l.matches(`^[^=]*[ (]![a-z_]`) && (strings.Contains(message, "`!`") || strings.Contains(message, "pattern")):
		return noBangs
	case l.matches(`^import\s+[\w.]+\s+qualified\b`):
		return "`qualified` stands before the module: `import qualified Data.Map as M`."
	}
	return ""
}

// notation explains a type error by the way in which other languages write a call.
func (l line) notation(message string, hints []string) string {
	inChoice := len(hints) > 1 && strings.Contains(hints[0], " operand of `(?) ::")
	numberApplied := strings.HasPrefix(message, "the number ") && strings.Contains(message, " -> ")
	switch {
	case (numberApplied || strings.Contains(message, " is not a function")) && l.matches(`[\w)] (mod|div|rem|quot|elem|and|or) [\w(\[]`):
		return "A function between its arguments takes backquotes, as in x `mod` y. \"And\" and \"or\" are `&&` and `||`."
	case inChoice && strings.Contains(message, "the type `Bool`") && strings.HasPrefix(message, "the number "):
		return "`?` binds least of all operators. Put the choice in brackets: (1 ? 2) == 1."
	case inChoice && strings.Contains(message, "the type `[") && strings.HasPrefix(message, "the number "):
		return "A choice is no list of its values. A set function collects them, as does allValues of Control.Search.Unsafe."
	case strings.Contains(message, " is not a function") && l.matches(`\w\[\w+\]`):
		return "The element at a place is written `xs !! 0`."
	case strings.Contains(message, "`a -> b` is expected") && l.matches(`[a-z\])"]\.[a-z]`):
		return "A function stands before its argument, as in `length xs`. The dot composes two functions."
	case strings.Contains(message, "`Bool`") && regexp.MustCompile(`\bnot $`).MatchString(l.before) && l.matches(`\bnot \w+ [=/<>]=? `):
		return "A call binds more tightly than any operator. Write `not (x == y)`."
	}
	return ""
}

// continuesAbove reports whether the error starts a line that is indented further than a statement above it.
func (l line) continuesAbove() bool {
	above := strings.TrimRight(l.above, " \t\n")
	above = above[strings.LastIndexByte(above, '\n')+1:]
	return strings.TrimSpace(l.before) == "" && above != "" && len(l.before) > len(above)-len(strings.TrimLeft(above, " \t"))
}
