package repl

import (
	"errors"
	"io"
	"slices"
	"strings"

	"pulltab/parser"
)

// An entryReader joins lines into entries. An entry has several lines if they stand between
// :{ and :}, if they were pasted together, if the later ones are indented, or if the first is
// a signature. Nothing is read beyond an expression, as the next line may be for getLine.
type entryReader struct {
	console *Console
	held    []string // a line that was read, and belongs to the next entry
}

func (r *entryReader) readLine(continued bool) (string, error) {
	if len(r.held) > 0 {
		line := r.held[0]
		r.held = nil
		return line, nil
	}
	return r.console.lines.readLine(r.console.promptText(continued))
}

func (r *entryReader) next() (string, error) {
	defer func() { r.console.lines.endEntry(len(r.held)) }()
	line, err := r.readLine(false)
	if err != nil || strings.Contains(line, "\n") { // a block from the history
		return line, err
	}
	if strings.TrimSpace(line) == ":{" {
		return r.bracketed()
	}
	kind := r.console.classify(line)
	if _, ok := signatureOf(line); ok && r.pasted() {
		kind = signatureEntry // of a function that is being defined again
	} else if kind == emptyEntry && r.pasted() {
		kind = declarationEntry // a documentation comment, or the start of a file
	}
	switch kind {
	case declarationEntry, signatureEntry:
		return r.declarations(line, kind == signatureEntry)
	case expressionEntry, bindingEntry:
		return r.expression(line)
	}
	return line, nil
}

func (r *entryReader) pasted() bool {
	return r.console.terminal != nil && r.console.terminal.keyboard.hasMore()
}

func (r *entryReader) bracketed() (string, error) {
	var lines []string
	for {
		line, err := r.readLine(true)
		if errors.Is(err, io.EOF) {
			return "", &UsageError{Message: "the input ended before the :} that closes the block"}
		} else if err != nil {
			return "", err
		} else if strings.TrimSpace(line) == ":}" {
			return strings.Join(lines, "\n"), nil
		} else if name, _ := cutWord(strings.TrimPrefix(line, ":")); r.console.typing != nil && strings.HasPrefix(line, ":") && isVariableName(name) {
			r.console.note("commands wait until :} has closed the block; Ctrl-C drops it")
			continue
		}
		lines = append(lines, line)
	}
}

func (r *entryReader) expression(entry string) (string, error) {
	for {
		if t := r.console.terminal; t != nil && !t.keyboard.nextIsIndented() {
			return entry, nil
		} else if t == nil && r.canRun(entry) {
			return entry, nil
		}
		line, more, err := r.continuation(false, isIndented)
		if !more {
			return entry, err
		}
		if entry += "\n" + line; r.console.classify(entry) == declarationEntry {
			return r.declarations(entry, false)
		}
	}
}

// canRun reports false for an expression that ends too soon, or that may be the left side of a new rule.
func (r *entryReader) canRun(entry string) bool {
	if _, action, ok := splitBinding(entry); ok {
		_, incomplete := parser.Classify(action)
		return !incomplete
	}
	if _, incomplete := parser.Classify(entry); incomplete {
		return false
	}
	words := strings.Fields(entry)
	isKeyword := func(word string) bool {
		return slices.Contains([]string{"let", "if", "do", "case", "fcase", "where"}, word)
	}
	return !isVariableName(words[0]) || slices.ContainsFunc(words, isKeyword) || r.console.session.InScope(words[0]) || words[0] == lastValueName
}

// declarations reads on after first. If that is a signature, the block is open: it waits for
// rules even at a terminal, until an empty line.
func (r *entryReader) declarations(first string, open bool) (string, error) {
	lines := []string{first}
	open = open && !r.pasted()
	for {
		pasted := r.pasted()
		if r.console.terminal != nil && !pasted && !open {
			break
		}
		line, more, err := r.continuation(open, func(line string) bool {
			if strings.TrimSpace(line) == "" {
				return pasted
			}
			return isIndented(line) || (open || pasted) && r.continuesBlock(line)
		})
		if err != nil {
			return "", err
		} else if !more {
			break
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n"), nil
}

func (r *entryReader) continuesBlock(line string) bool {
	if strings.HasPrefix(line, "let ") { // no file has that, so it is an entry of its own
		return false
	}
	switch r.console.classify(line) {
	case commandEntry, bindingEntry:
		return false
	case expressionEntry:
		// A rule may have its guards or its "=" on the lines below.
		_, signature := signatureOf(line)
		return signature || r.console.terminal != nil && r.console.terminal.keyboard.nextIsIndented()
	}
	return true
}

// continuation reads a line, and keeps it for the next entry unless it belongs to this one.
// A user is asked for one only if the entry is open.
func (r *entryReader) continuation(open bool, belongs func(string) bool) (line string, more bool, err error) {
	if plain, ok := r.console.lines.(*plainLines); ok && r.console.typing != nil && !open {
		line = plain.readPasted()
	} else {
		line, err = r.readLine(true)
	}
	if errors.Is(err, io.EOF) {
		return "", false, nil
	} else if err != nil {
		return "", false, err
	}
	if more = belongs(line); !more && line != "" {
		r.held = []string{line}
	}
	return line, more, nil
}

func isIndented(line string) bool {
	return strings.TrimSpace(line) != "" && (line[0] == ' ' || line[0] == '\t') && !isCommand(line)
}
