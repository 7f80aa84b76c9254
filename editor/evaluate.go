package editor

import (
	"context"
	"errors"
	"strings"
	"time"

	"pulltab/parser/source"
	"pulltab/repl/session"
)

const evaluateCommand = "pulltab.evaluate"

// What the evaluation of an example may take, and how much of it is written.
const (
	mostTime    = 2 * time.Second
	mostMemory  = 256 << 20
	mostValues  = 5
	mostLetters = 200
)

// An example is a comment "-- >>> EXPR". Its values go below it, each after "-- = ", and what else became of it after "-- ! ".
type example struct {
	URI  string `json:"uri"`
	Line int    `json:"line"`
}

var exampleLine = pattern(`^([>\s]*---? )>>>(.*)`)

func exampleIn(line string) (comment, goal string) {
	if m := exampleLine().FindStringSubmatch(line); m != nil {
		return m[1], strings.TrimSpace(m[2])
	}
	return "", ""
}

func (s *server) evaluate(ctx context.Context, examples []example) error {
	for _, e := range examples {
		path := s.pathOf(e.URI)
		t := s.textOf(&source.File{Name: path, Text: s.options.Buffers[path]})
		if e.Line < 0 || e.Line >= len(t.starts) || !exampleLine().MatchString(t.line(e.Line)) {
			return errors.New("there is no `-- >>> EXPR` on that line")
		}
		comment, goal := exampleIn(t.line(e.Line))
		var written strings.Builder
		for _, result := range s.results(ctx, path, goal) {
			result = source.Visible(strings.ReplaceAll(result, "\n", " ")) // a carriage return would end the comment too
			if letters := []rune(result); len(letters) > mostLetters {
				result = string(letters[:mostLetters]) + "..."
			}
			written.WriteString("\n" + comment + result)
		}
		last := e.Line
		for last+1 < len(t.starts) && (strings.HasPrefix(t.line(last+1), comment+"= ") || strings.HasPrefix(t.line(last+1), comment+"! ")) {
			last++
		}
		endOf := func(line int) int32 { return t.starts[line] + int32(len(t.line(line))) }
		if err := s.requestEdit(ctx, path, s.edit(t, endOf(e.Line), endOf(last), written.String())); err != nil {
			return err
		}
	}
	return nil
}

// requestEdit names the document's version, so that the editor refuses the edit if the user has typed meanwhile.
func (s *server) requestEdit(ctx context.Context, path string, edit *workspaceEdit) error {
	type versioned struct {
		URI     string `json:"uri"`
		Version int    `json:"version"`
	}
	type documentEdit struct {
		TextDocument versioned  `json:"textDocument"`
		Edits        []textEdit `json:"edits"`
	}
	var request struct {
		Edit struct {
			DocumentChanges []documentEdit `json:"documentChanges"`
		} `json:"edit"`
	}
	open := s.documents[path]
	request.Edit.DocumentChanges = []documentEdit{{versioned{open.uri, open.version}, edit.Changes[open.uri]}}
	_, err := s.conn.DispatchCall(ctx, "workspace/applyEdit", request)
	return err
}

// results runs a goal in a session that has no files, commands or streams.
func (s *server) results(ctx context.Context, path, expression string) (lines []string) {
	options := s.options
	options.Limits = session.Limits{Memory: mostMemory}
	running, err := session.New(options)
	if err == nil {
		_, err = running.Load(path)
	}
	var goal *session.Goal
	if err == nil {
		goal, err = running.Compile(expression)
	}
	if rejected, ok := errors.AsType[*session.CompileError](err); ok {
		return []string{"! " + rejected.Errors[0].Message}
	} else if err != nil {
		return []string{"! " + err.Error()}
	} else if goal.IsAction() {
		return []string{"! an I/O action is not run here"}
	}
	ctx, cancel := context.WithTimeoutCause(ctx, mostTime, &session.LimitError{Limits: session.Limits{Timeout: mostTime}})
	defer cancel()
	search := goal.Start()
	defer search.Close()
	for {
		var text string
		answer, err := search.Next(ctx)
		if err == nil && len(lines) == mostValues {
			return append(lines, "! and more values")
		} else if err == nil {
			text, err = showInTime(ctx, answer)
		}
		switch {
		case errors.Is(err, session.ErrDone) && lines == nil:
			return []string{"! no value"}
		case errors.Is(err, session.ErrDone):
			return lines
		case err != nil:
			return append(lines, "! "+err.Error())
		}
		lines = append(lines, "= "+text)
	}
}

// showInTime stops waiting when ctx ends. A huge number takes far longer to write than to compute, and that cannot be interrupted.
func showInTime(ctx context.Context, answer session.Answer) (string, error) {
	var text string
	done := make(chan error, 1)
	go func() {
		done <- session.Guard(func() error { text = answer.String(); return nil })
	}()
	select {
	case err := <-done:
		return text, err
	case <-ctx.Done():
		return "", context.Cause(ctx)
	}
}
