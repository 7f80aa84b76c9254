package source

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/fatih/color"
	"golang.org/x/text/width"
)

// TabStop is the distance between tab stops, for the layout rule and in messages.
const TabStop = 8

// Of a long line, this many characters are shown on either side of the place.
const excerptReach = 100

// Render writes a diagnostic: its place and message, the source line with the place
// marked, and the hints.
func Render(w io.Writer, d Diagnostic, colour bool) {
	paint := func(text string, attribute color.Attribute) string { return Paint(colour, text, attribute) }
	var out strings.Builder
	d.Message = Visible(d.Message)
	if d.Span.File != nil {
		out.WriteString(paint(Visible(d.Span.String())+":", color.Bold) + " ")
	}
	tint := color.FgRed
	if d.Warning != "" {
		tint = color.FgYellow
		fmt.Fprintf(&out, "%s %s [%s]\n", paint("warning:", tint), d.Message, d.Warning)
	} else {
		out.WriteString(paint(d.Message, tint) + "\n")
	}
	if d.Span.File != nil && d.Span.File.Text != "" {
		line, _ := d.Span.Position()
		number := strconv.Itoa(line)
		text, from, to := excerpt(d.Span)
		fmt.Fprintf(&out, "  %s | %s\n", number, text)
		fmt.Fprintf(&out, "  %*s | %*s%s\n", len(number), "", from, "", paint(strings.Repeat("^", max(to-from, 1)), tint))
	}
	for _, hint := range d.Hints {
		out.WriteString("  " + strings.ReplaceAll(Visible(hint), "\n", "\n  ") + "\n")
	}
	_, _ = io.WriteString(w, out.String()) // there is nowhere else to report to
}

// excerpt returns the first line of a span, fit for a terminal, and the cells that the span covers.
func excerpt(s Span) (text string, from, to int) {
	before, after := s.File.Text[:s.Start], s.File.Text[s.Start:]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	after, _, _ = strings.Cut(after, "\n")
	if len(before) > excerptReach {
		before = "..." + strings.ToValidUTF8(before[len(before)-excerptReach:], "")
	}
	if len(after) > excerptReach {
		after = strings.ToValidUTF8(after[:excerptReach], "") + "..."
	}
	marked := min(max(int(s.End-s.Start), 0), len(after))

	var out strings.Builder
	from = writeCells(&out, before, 0)
	to = writeCells(&out, after[:marked], from)
	writeCells(&out, after[marked:], to)
	return strings.TrimRight(out.String(), " "), from, to
}

// writeCells writes text that starts in the given cell, and returns the cell after it.
func writeCells(out *strings.Builder, text string, cell int) int {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			gap := TabStop - cell%TabStop
			out.WriteString(strings.Repeat(" ", gap))
			cell += gap
			continue
		case !unicode.IsGraphic(r):
			r = unicode.ReplacementChar
		case unicode.Is(unicode.Mn, r):
			cell--
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			cell++
		}
		out.WriteRune(r)
		cell++
	}
	return cell
}
