//go:build js

// Engine is the prompt as WebAssembly, for the playground's worker. It is not a supported interface.
//
// The page and the engine exchange messages, each a kind and a text. The worker passes the page's to the
// function "receive", and gives the engine the function "send".
//
//	program TEXT   the editor's text, which is checked    problems JSON
//	enter TEXT     an entry for the prompt                out TEXT, err TEXT, film HTML; then strategy NAME and semantics NAME;
//	                                                      and at last ready or failed, with the prompt's name
//	input TEXT     a line for a program or the debugger
//	stop           Ctrl-C
package main

import (
	"context"
	"embed"
	"encoding/json"
	"io"
	"strings"
	"syscall/js"
	"unicode/utf16"

	"pulltab/compiler"
	"pulltab/compiler/habits"
	"pulltab/explain"
	"pulltab/repl"
	"pulltab/repl/session"
)

const (
	programFile = "/Main.curry"
	memoryLimit = 512 << 20
)

func send(kind, text string) { js.Global().Call("send", kind, text) }

// A stream sends what is written as messages of one kind.
type stream string

func (s stream) Write(p []byte) (int, error) {
	send(string(s), string(p))
	return len(p), nil
}

// typedLines is standard input.
type typedLines struct {
	lines chan string
	rest  strings.Reader
}

func (t *typedLines) Read(p []byte) (int, error) {
	if t.rest.Len() == 0 {
		t.rest.Reset(<-t.lines + "\n")
	}
	return t.rest.Read(p)
}

type engine struct {
	console  *repl.Console
	analyser *compiler.Analyser
	files    map[string]string
	input    *typedLines
	stop     context.CancelFunc
}

func main() {
	const typeAhead = 64
	e := &engine{files: map[string]string{}, input: &typedLines{lines: make(chan string, typeAhead)}, stop: func() {}}
	var err error
	e.console, err = repl.New(repl.Config{
		Options: session.Options{
			FS: embed.FS{}, Buffers: e.files, Limits: session.Limits{Memory: memoryLimit},
			IO: session.IO{Stdin: e.input, Stdout: stream("out"), Stderr: stream("err")},
		},
		Show: func(film *explain.Film) { send("film", film.Sections()) },
	})
	if err != nil {
		_, _ = io.WriteString(stream("err"), err.Error()) // it cannot fail
		return
	}
	e.analyser = e.console.Session().Analyser()
	js.Global().Set("receive", js.FuncOf(func(_ js.Value, args []js.Value) any {
		e.receive(args[0].String(), args[1].String())
		return nil
	}))
	send("started", "")
	select {}
}

// receive must not wait, as nothing else runs until it returns.
func (e *engine) receive(kind, text string) {
	switch kind {
	case "program":
		e.files[programFile] = text
		_ = session.Guard(e.check) // loading the program will report it
	case "enter":
		var ctx context.Context
		ctx, e.stop = context.WithCancel(context.Background())
		go e.enter(ctx, text)
	case "input":
		if len(e.input.lines) < cap(e.input.lines) {
			e.input.lines <- text
		}
	case "stop":
		e.stop()
	}
}

func (e *engine) enter(ctx context.Context, entry string) {
	outcome := "ready"
	if e.console.Enter(ctx, entry) != nil {
		outcome = "failed"
	}
	for len(e.input.lines) > 0 {
		<-e.input.lines
	}
	options := e.console.Session().Options()
	send("strategy", string(options.Strategy))
	send("semantics", string(options.Semantics))
	send(outcome, e.console.Session().Module())
}

// A problem is a diagnostic as CodeMirror wants it, with offsets in UTF-16.
type problem struct {
	From     int    `json:"from"`
	To       int    `json:"to"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

func (e *engine) check() error {
	_, diagnostics := e.analyser.Analyse(programFile)
	problems := []problem{}
	for _, d := range diagnostics {
		p := problem{Severity: "error", Message: strings.Join(append([]string{d.Message}, habits.Advise(d)...), "\n")}
		if d.Warning != "" {
			p.Severity = "warning"
		}
		if file := d.Span.File; file != nil {
			units := func(end int32) int { return len(utf16.Encode([]rune(file.Text[:min(int(end), len(file.Text))]))) }
			p.From, p.To = units(d.Span.Start), units(max(d.Span.Start, d.Span.End))
		}
		problems = append(problems, p)
	}
	text, err := json.Marshal(problems)
	send("problems", string(text))
	return err
}
