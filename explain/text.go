package explain

import (
	"fmt"
	"strings"
	"unicode"

	"pulltab/parser/source"
)

// textAt returns a piece of source as one line.
func textAt(span source.Span) string {
	if span.File == nil || int(span.End) > len(span.File.Text) {
		return ""
	}
	return printable(strings.Join(strings.Fields(span.File.Text[span.Start:span.End]), " "))
}

// printable replaces what would control a terminal, or break a line.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return ' '
		} else if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// clip shortens a text to so many characters.
func clip(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}

func millions(n int64, unit string) string {
	if n%1e6 != 0 {
		return fmt.Sprint(n)
	}
	return fmt.Sprint(n/1e6, unit)
}

func count(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case noun == "branch":
		noun += "e"
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
