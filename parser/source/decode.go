package source

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the most bytes that a source file may have.
const MaxSize = 16 << 20

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode makes a File of bytes in UTF-8, UTF-16, UTF-32, Latin-1, Windows-1252 or Windows-1251,
// with any kind of line end. A file that is too large, or is not text, is returned
// empty, with an error.
func Decode(name string, data []byte) (*File, Diagnostics) {
	file := &File{Name: name}
	refuse := func(message, hint string) (*File, Diagnostics) {
		return file, Diagnostics{{Span: Span{File: file}, Message: message, Hints: []string{hint}}}
	}
	if len(data) > MaxSize {
		return refuse(fmt.Sprintf("the file is larger than the limit of %d MB", MaxSize>>20),
			"Split it into modules, or read large data with readFile.")
	}
	var err error
	if wide := wideEncoding(data); wide != nil {
		data, err = wide.NewDecoder().Bytes(data)
	}
	text := toUTF8(data)
	text = strings.TrimLeft(text, "\ufeff")
	text = strings.TrimRight(text, "\x00\x1a") // padding, and the end-of-file mark of DOS
	if err != nil || !isText(text) || text == "" && bytes.IndexByte(data, 0) >= 0 {
		return refuse("this is not a text file", "Save the program as plain text, best in UTF-8.")
	}
	if file.Text = text; strings.Contains(text, "\r") { // replacing is slow even with nothing to replace
		file.Text = lineEnds.Replace(text)
	}
	return file, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order marks, and UTF-16
// also by the zero bytes that ASCII characters have in it.
func wideEncoding(data []byte) encoding.Encoding {
	head := data[:min(len(data), 512)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return zeros[side] > len(head)/4 && zeros[1-side] <= len(head)/32 }
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case marked("\xff\xfe"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case marked("\xfe\xff"), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// toUTF8 reads each byte that is not part of a UTF-8 sequence as Windows-1252, which
// has all the printable characters of Latin-1. So a file edited in both comes out right.
func toUTF8(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	page := charmap.Windows1252
	if isCyrillic(data) {
		page = charmap.Windows1251
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = page.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// isCyrillic tells Windows-1251 from Windows-1252, in both of which the bytes from 0xC0 are letters. In a Western
// language these stand between ASCII letters. In a Cyrillic one they make whole words, and include those that
// are ð, ×, ÷, ý, þ and ÿ in the other.
func isCyrillic(data []byte) bool {
	const shortWord, longWord = 3, 30
	var inWords, elsewhere int
	telling := false
	for start := 0; start < len(data); start++ {
		end := start
		for end < len(data) && data[end] >= 0xC0 {
			end++
		}
		if word := data[start:end]; len(word) >= shortWord && len(word) <= longWord {
			inWords += len(word)
			telling = telling || slices.ContainsFunc(word, func(b byte) bool { return strings.IndexByte("\xD0\xD7\xDD\xDE\xF0\xF7\xFD\xFE\xFF", b) >= 0 })
		} else {
			elsewhere += len(word)
		}
		start = end
	}
	return telling && inWords > 2*elsewhere
}

// isText allows a few stray control characters, so that the lexer can point at them.
func isText(text string) bool {
	controls := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == 0:
			return false
		case c < ' ' && (c < '\t' || c > '\r'):
			controls++
		}
	}
	return controls <= 4+len(text)/50
}
