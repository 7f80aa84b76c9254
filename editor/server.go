// Package editor is pulltab's language server. It is not a supported interface.
//
// One goroutine does all the work. It takes the client's messages in order, and when there is none it checks one
// file: the one that was changed first, and then those that may depend on it. So a burst of changes costs one
// check, and a question waits for one module at most. A compiler.Analyser keeps the modules that have not changed.
package editor

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"log"
	"slices"

	"github.com/sourcegraph/jsonrpc2"

	"pulltab/compiler"
	"pulltab/parser/source"
	"pulltab/repl/session"
)

// ErrNoShutdown says that the client left without asking the server to shut down.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

type server struct {
	conn     *jsonrpc2.Conn
	options  session.Options // its Buffers are the texts of the open documents
	analyser *compiler.Analyser
	library  string // the folder in which the library's source is written out

	documents     map[string]*document // by path
	changed       []string             // the paths that are to be checked first, newest first
	affected      []string             // and then these, which may depend on them
	packages      map[string][]string  // the modules of each path's package, as listed since the last change
	published     map[string]string    // the last diagnostics of each path that has any
	texts         map[*source.File]*text
	showsMarkdown bool // the editor has said that it does
	shutDown      bool
}

// A document is a file that is open in the editor.
type document struct {
	uri     string
	version int
	lineEnd string
}

// Serve speaks the Language Server Protocol on the streams of options.IO, until the client leaves.
// To show a definition in the library, it writes that module below the folder cache.
func Serve(ctx context.Context, options session.Options, cache string) error {
	streams := options.IO
	options.IO, options.Buffers = session.IO{}, map[string]string{}
	compiling, err := session.New(options)
	if err != nil {
		return err
	}
	s := &server{
		options: options, analyser: compiling.Analyser(), library: libraryFolder(cache),
		documents: map[string]*document{}, published: map[string]string{}, texts: map[*source.File]*text{},
		packages: map[string][]string{},
	}
	const backlog = 1 << 10
	messages := make(inbox, backlog)
	s.conn = jsonrpc2.NewConn(ctx, jsonrpc2.NewBufferedStream(duplex{streams.Stdin, streams.Stdout}, jsonrpc2.VSCodeObjectCodec{}),
		messages, jsonrpc2.SetLogger(log.New(streams.Stderr, "pulltab: ", 0)))
	for ; ; clear(s.texts) {
		message := s.next(ctx, messages)
		if message != nil && message.Method != "exit" {
			s.handle(ctx, message)
		} else if s.shutDown {
			return nil
		} else {
			return ErrNoShutdown
		}
	}
}

type inbox chan *jsonrpc2.Request

func (in inbox) Handle(_ context.Context, _ *jsonrpc2.Conn, message *jsonrpc2.Request) { in <- message }

type duplex struct {
	io.Reader
	io.Writer
}

func (duplex) Close() error { return nil }

// next checks files until there is a message. It returns nil when no more can come.
func (s *server) next(ctx context.Context, messages inbox) *jsonrpc2.Request {
	idle := func() bool { return len(messages) == 0 }
	for idle() && !s.shutDown && s.checkOne(ctx, idle) {
		clear(s.texts)
	}
	select {
	case message := <-messages:
		return message
	case <-s.conn.DisconnectNotify():
	case <-ctx.Done():
	}
	if len(messages) > 0 {
		return <-messages
	}
	return nil
}

// handle ignores errors in writing, after which next finds the connection closed.
func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) {
	var result any // the protocol has another type for each method
	err := session.Guard(func() (err error) {
		var p params
		if message.Params != nil {
			if err := json.Unmarshal(*message.Params, &p); err != nil {
				return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
			}
		}
		if message.Notif {
			s.take(message.Method, &p)
		} else {
			result, err = s.answer(ctx, message.Method, &p)
		}
		return err
	})
	const requestFailed = -32803
	if refusal, ok := errors.AsType[*jsonrpc2.Error](err); message.Notif {
		s.log(ctx, err)
	} else if ok {
		_ = s.conn.ReplyWithError(ctx, message.ID, refusal)
	} else if err != nil {
		_ = s.conn.ReplyWithError(ctx, message.ID, &jsonrpc2.Error{Code: requestFailed, Message: err.Error()})
	} else {
		_ = s.conn.Reply(ctx, message.ID, result)
	}
}

func (s *server) log(ctx context.Context, err error) {
	if err != nil {
		_ = s.conn.Notify(ctx, "window/logMessage", struct {
			Type    int    `json:"type"`
			Message string `json:"message"`
		}{errorSeverity, err.Error()})
	}
}

// take follows a notification about a document, and ignores all others.
func (s *server) take(method string, p *params) {
	path := s.pathOf(p.TextDocument.URI)
	switch method {
	case "textDocument/didOpen":
		s.setText(path, p, p.TextDocument.Text)
	case "textDocument/didChange":
		for _, change := range p.ContentChanges {
			s.setText(path, p, change.Text)
		}
	case "textDocument/didClose":
		delete(s.documents, path)
		delete(s.options.Buffers, path)
	case "textDocument/didSave":
	default:
		return
	}
	s.checkSoon(path)
}

func (s *server) setText(path string, p *params, content string) {
	s.documents[path] = &document{p.TextDocument.URI, p.TextDocument.Version, lineEndOf(content)}
	s.options.Buffers[path] = unixLines.Replace(content)
}

func (s *server) answer(ctx context.Context, method string, p *params) (result any, err error) {
	switch method {
	case "initialize":
		s.showsMarkdown = slices.Contains(p.Capabilities.TextDocument.Hover.ContentFormat, "markdown")
		return json.RawMessage(capabilities), nil
	case "shutdown":
		s.shutDown = true
		return nil, nil
	case "workspace/executeCommand":
		return nil, s.evaluate(ctx, p.Arguments)
	case "textDocument/hover":
		return about(s, p, s.hover)
	case "textDocument/definition":
		return about(s, p, s.definition)
	case "textDocument/references":
		return about(s, p, s.references)
	case "textDocument/rename":
		return about(s, p, s.rename)
	case "textDocument/completion":
		return about(s, p, s.complete)
	case "textDocument/documentSymbol":
		return about(s, p, s.outline)
	case "textDocument/codeAction":
		return about(s, p, s.actions)
	}
	return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "pulltab does not have the method " + method}
}

// A question is a request about a file, as that is now.
type question struct {
	*params
	*compiler.Analysis
	path   string
	text   *text
	cursor int32
}

func about[Result any](s *server, p *params, answer func(*question) (Result, error)) (none Result, err error) {
	q := &question{params: p, path: s.pathOf(p.TextDocument.URI)}
	if q.Analysis, _ = s.analyser.Analyse(q.path); q.Analysis == nil {
		return none, nil
	}
	q.text = s.textOf(q.Parsed.File)
	q.cursor = q.text.offset(p.Position)
	return answer(q)
}
